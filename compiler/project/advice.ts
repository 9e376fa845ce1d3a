// What to tell the user of a module that is missing.
import type { Source } from "../source";
import type { Project } from ".";
import { awaitedFolder, generatorOf, placesOf } from "./missing-modules";

const MOST_PLACES_NAMED = 5;

/** A clause that says where the module is; undefined if nothing is known of it. */
export function whereaboutsOf(name: string, source: Source, project: Project): string | undefined {
  const shown = (file: string): string => project.shown(file);
  const awaited = awaitedFolder(name, source, project);
  if (awaited !== undefined) return `Mason has not downloaded it to ${shown(awaited)}, which \`mason build\` does`;
  const places = placesOf(name, source, project).map((place) => `'${shown(place)}'`);
  const more = places.length > MOST_PLACES_NAMED ? [`${places.length - MOST_PLACES_NAMED} more`] : [];
  if (places.length > 0) return `it is in ${listed([...places.slice(0, MOST_PLACES_NAMED), ...more])}`;
  const generator = generatorOf(name, source, project);
  return generator && `${shown(generator)} seems to generate it: run that step of the build, or write ${name}.chpl`;
}

export function listed(words: readonly string[]): string {
  return new Intl.ListFormat("en-GB").format(words);
}
