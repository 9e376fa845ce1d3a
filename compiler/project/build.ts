// All that the compiler is told besides the name of a program's file.
import path from "node:path";
import { isInside } from "../source/path-key";
import { languageOf, type Source } from "../source";
import { type Config, parseConfig } from "./configs";
import type { MasonPackage } from "./mason";

export interface ProjectSettings {
  /** Folders of modules or classes, and Chapel files. */
  readonly sourcePath?: readonly string[];
  readonly configs?: readonly Config[];
}

export interface Build {
  /** Where modules or classes are sought, in order. */
  readonly searchPath: readonly string[];
  /** Files whose modules are known whatever the files are called. */
  readonly files: readonly string[];
  /** A later one wins. */
  readonly configs: readonly Config[];
  /** The rest of `compopts`, which only the real compiler has a use for. */
  readonly flags: readonly string[];
  /** The `execopts` of an example, less a number of locales. */
  readonly args: readonly string[];
}

const isChapelFile = (file: string): boolean => languageOf(file) === "chapel";

export function buildOf(source: Source, settings: ProjectSettings, mason: MasonPackage | undefined): Build {
  const { sourcePath = [], configs = [] } = settings;
  const { dir, name } = path.parse(source.path);
  const isExample = mason && isInside(path.join(mason.folder, "example"), source.path);
  const example = isExample ? mason.manifest?.examples.get(name) : undefined;
  const packages = mason ? [mason, ...mason.dependencies] : [];
  const words = [...packages, { manifest: example }].flatMap(({ manifest }) => manifest?.compopts ?? []);
  const options = readCompopts(words, mason?.folder ?? dir);
  const places = [
    ...sourcePath,
    ...packages.map(({ folder, manifest }) => path.join(folder, "src", manifest ? `${manifest.name}.chpl` : "")),
    ...options.places,
  ];
  return {
    searchPath: [...new Set([dir, ...places.map((place) => (isChapelFile(place) ? path.dirname(place) : place))])],
    files: [...new Set(places.filter((place) => isChapelFile(place) && place !== source.path))],
    configs: [...options.configs, ...configs],
    flags: options.flags,
    args: withoutLocales(example?.execopts ?? []),
  };
}

/** Mason is run from the package's folder, so paths start there. */
function readCompopts(
  words: readonly string[],
  folder: string,
): { places: string[]; configs: Config[]; flags: string[] } {
  const places: string[] = [];
  const configs: Config[] = [];
  const flags: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const [, flag, joined] = /^(-[Ms]|--(?:module-dir|set|ccflags|ldflags)(?:=|$))\s*(.*)$/s.exec(words[at]) ?? [];
    if (flag === undefined) {
      if (isChapelFile(words[at])) places.push(path.resolve(folder, words[at]));
      else flags.push(words[at]);
      continue;
    }
    const value = joined || (words[++at] ?? "");
    const name = flag.replace("=", "");
    if (name === "-M" || name === "--module-dir") places.push(path.resolve(folder, value));
    else if (name === "-s" || name === "--set") configs.push(parseConfig(value));
    // What these take is for the C compiler, even where it looks like `-s`.
    else flags.push(name, value);
  }
  return { places, configs, flags };
}

function withoutLocales(words: readonly string[]): string[] {
  const isCount = /^(-nl|--numLocales)(?![a-z])/i;
  return words.filter((word, at) => !isCount.test(word) && !["-nl", "--numLocales"].includes(words[at - 1]));
}
