// Where in the workspace the modules lie that a Chapel program misses, and what to add to its source path.
import path from "node:path";
import { parseChapel } from "../chapel/syntax/parser";
import type * as ast from "../chapel/syntax/ast";
import { languageOf, type Source } from "../source";
import { oncePerSource, type Project } from ".";
import { directivesOf } from "./directives";
import { type MissingModule, moduleGraphOf } from "./module-graph";

const MOST_REMEDIES = 12;
/** In a larger workspace, modules are sought by the names of files alone. */
const MOST_FILES_READ = 1_000;
const BUILD_SCRIPT = /^(GNUm|M|m)akefile$|\.(mk|py|sh|bash|cmake|in)$/;

/** One way to find all that can be found. */
export interface Remedy {
  /** Folders, and files that are not named after their module. Those that the found modules need are among them. */
  readonly additions: readonly string[];
  /** What is missing even then. */
  readonly lost: readonly MissingModule[];
}

/** Several where a module lies in several folders, since only the user knows which is meant. */
export const remediesFor = oncePerSource((source, project): Remedy[] => {
  const remedies: Remedy[] = [];
  const extend = (additions: readonly string[]): void => {
    if (remedies.length === MOST_REMEDIES) return;
    const { missing } = moduleGraphOf(source, additions.length > 0 ? project.over(project, additions) : project);
    // What lies in one place only goes first: it may bring the others along.
    const [choice] = [...new Set(missing.map(({ name }) => name))]
      .map((name) => placesOf(name, source, project).filter((place) => !additions.includes(place)))
      .filter((places) => places.length > 0)
      .sort((a, b) => a.length - b.length);
    if (choice) choice.forEach((place) => extend([...additions, place]));
    else remedies.push({ additions, lost: missing });
  };
  extend([]);
  return remedies;
});

/** The folders that hold a module's file; or else the files of other names that declare it. */
export function placesOf(name: string, source: Source, project: Project): string[] {
  if (awaitedFolder(name, source, project) !== undefined) return [];
  const files = chapelFilesOf(source, project);
  const declares = (each: Source): boolean => directivesOf(each).modules.includes(name) && !outlineIn(each, name);
  const named = files
    .filter((file) => path.basename(file) === `${name}.chpl`)
    .flatMap((file) => project.read(file) ?? []);
  const folders = named.filter(declares).map((each) => path.dirname(each.path));
  return folders.length > 0
    ? folders
    : declaring(name, files, project)
        .filter(declares)
        .map((each) => each.path);
}

/** Where Mason will put a dependency that it has yet to download. */
export function awaitedFolder(name: string, source: Source, project: Project): string | undefined {
  return project.packageOf(source)?.dependencies.find((each) => each.name === name && !each.manifest)?.folder;
}

/** A script that holds the start of the module, and so probably writes it. */
export function generatorOf(name: string, source: Source, project: Project): string | undefined {
  const scripts = (project.options.workspaceOf?.(source) ?? []).filter((file) =>
    BUILD_SCRIPT.test(path.basename(file)),
  );
  return declaring(name, scripts, project).at(0)?.path;
}

/** A version of the module that only lists what it must declare. */
export function outlineOf(name: string, source: Source, project: Project): ast.Module | undefined {
  return declaring(name, chapelFilesOf(source, project), project)
    .map((each) => outlineIn(each, name))
    .find((module) => module);
}

/** Such a module is kept for `chpldoc`, and does not compile: its `param`s and `type`s never get a value. */
function outlineIn(source: Source, name: string): ast.Module | undefined {
  const isBare = (node: ast.Statement): boolean =>
    node.kind === "variables" &&
    (node.storage === "param" || node.storage === "type") &&
    !node.config &&
    !node.linkage &&
    node.variables.every(({ init }) => !init);
  return parseChapel(source)
    .tree.statements.filter((node) => node.kind === "module")
    .find((node) => node.name.text === name && node.statements.length > 0 && node.statements.every(isBare));
}

const chapelFilesOf = oncePerSource((source, project) =>
  (project.options.workspaceOf?.(source) ?? []).filter((file) => languageOf(file) === "chapel"),
);

function declaring(name: string, files: readonly string[], project: Project): Source[] {
  const start = new RegExp(`\\bmodule\\s+${name.replaceAll("$", "\\$")}\\s*\\{`);
  const sources = files.length > MOST_FILES_READ ? [] : files.flatMap((file) => project.read(file) ?? []);
  return sources.filter(({ text }) => text.includes(name) && start.test(text));
}
