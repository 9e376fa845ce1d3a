// Reads Mason.toml and Mason.lock.
import { parse, TomlError, type TomlTable, type TomlValue } from "smol-toml";
import type { Source, Span } from "../source";

export const MANIFEST = "Mason.toml";
export const LOCK = "Mason.lock";

/** A manifest that Mason would refuse too. */
export class BadManifest extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

/** A package from a registry has a version, and one from git a branch. */
export type Requirement = { readonly name: string } & ({ readonly version: string } | { readonly branch: string });

export interface Manifest {
  readonly name: string;
  readonly compopts: readonly string[];
  readonly dependencies: readonly Requirement[];
  /** By the name of the example's file, without `.chpl`. */
  readonly examples: ReadonlyMap<
    string,
    { readonly compopts: readonly string[]; readonly execopts: readonly string[] }
  >;
}

/** Throws `BadManifest`. */
export function readManifest(source: Source): Manifest {
  const toml = parseToml(source);
  const refuse = (keys: string[], must: string): never => {
    throw new BadManifest(`'${keys.join(".")}' must be ${must}`, spanOfKey(source, keys));
  };
  const tableAt = (key: string): TomlTable => {
    const value = toml[key] ?? {};
    return isTable(value) ? value : refuse([key], `a table, headed [${key}]`);
  };
  const wordsAt = (table: TomlTable, ...keys: string[]): string[] => {
    const value = table[keys[keys.length - 1]] ?? [];
    if (typeof value === "string") return value.split(/\s+/).filter((word) => word !== "");
    const isWords = Array.isArray(value) && value.every((word) => typeof word === "string");
    return isWords ? value : refuse(keys, "a string or an array of strings");
  };
  if (!("brick" in toml)) throw new BadManifest("there is no [brick] table", source.span(0, 0));
  const brick = tableAt("brick");
  const examples = Object.entries(tableAt("examples")).flatMap(([name, example]) => {
    if (!isTable(example)) return [];
    const [compopts, execopts] = ["compopts", "execopts"].map((key) => wordsAt(example, "examples", name, key));
    return [[name, { compopts, execopts }] as const];
  });
  return {
    name: typeof brick.name === "string" ? brick.name : refuse(["brick", "name"], "the package's name, in quotes"),
    compopts: wordsAt(brick, "brick", "compopts"),
    dependencies: Object.entries(tableAt("dependencies")).map(([name, wanted]): Requirement => {
      if (typeof wanted === "string") return { name, version: wanted };
      if (isTable(wanted) && typeof wanted.git === "string") return fromGit(name, wanted);
      return refuse(["dependencies", name], 'a version in quotes, or { git = "URL" }');
    }),
    examples: new Map(examples),
  };
}

/** The packages that Mason last settled on. It writes the file anew at each build, so a broken one holds none. */
export function readLock(source: Source): Requirement[] {
  try {
    return Object.entries(parseToml(source)).flatMap(([name, locked]): Requirement[] => {
      if (name === "root" || !isTable(locked)) return [];
      if ("rev" in locked) return [fromGit(name, locked)];
      return typeof locked.version === "string" ? [{ name, version: locked.version }] : [];
    });
  } catch (error) {
    if (error instanceof BadManifest) return [];
    throw error;
  }
}

function fromGit(name: string, { branch }: TomlTable): Requirement {
  return { name, branch: typeof branch === "string" ? branch : "HEAD" };
}

function isTable(value: TomlValue): value is TomlTable {
  return typeof value === "object" && !Array.isArray(value) && !(value instanceof Date);
}

function parseToml(source: Source): TomlTable {
  try {
    return parse(source.text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const at = source.offsetAt(error);
    const reason = error.message.split("\n")[0].replace(/^Invalid TOML document: /, "");
    throw new BadManifest(`this is not valid TOML: ${reason}`, source.span(at, at));
  }
}

/** The parser keeps no positions, so each key is sought after the one before it, as far as they are found. */
function spanOfKey(source: Source, keys: readonly string[]): Span {
  let span = source.span(0, 0);
  for (const key of keys) {
    const words = source.text.matchAll(/#.*|([\w-]+)["']?(?=[ \t]*[=.\]])/g);
    const found = [...words].find((match) => match.index >= span.end && match[1] === key);
    if (!found) break;
    span = source.span(found.index, found.index + key.length);
  }
  return span;
}
