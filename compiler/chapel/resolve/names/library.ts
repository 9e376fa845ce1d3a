// Declares what library files hold. A top-level declaration is parsed when its name is first looked up.
import path from "node:path";
import { Source } from "../../../source";
import { libraryFolder, libraryLoader } from "../../../source/loader";
import type * as ast from "../../syntax/ast";
import { parseLibraryStatements } from "../../syntax/parser";
import { declareAll } from "../declarations/declarations";
import { indexOf } from "./library-index";
import type { Scope } from "../../model/scope";

function sourcesIn(folder: string): Source[] {
  return libraryLoader.list(folder).flatMap((name) => libraryLoader.read(path.join(folder, name)) ?? []);
}

const modules = new Map<string, Source[]>();

export function internalSources(): Source[] {
  const sources = modules.get("") ?? sourcesIn(path.join(libraryFolder("chapel"), "internal"));
  modules.set("", sources);
  return sources;
}

/** All that these modules hold is declared with the internal files, so each is only a name. */
const AUTOMATIC = ["AutoMath", "ChapelIO", "Errors", "Types"];

let standardNames: readonly string[] | undefined;

const standardFolder = (): string => path.join(libraryFolder("chapel"), "standard");

export const standardModuleNames = (): string[] =>
  libraryLoader.list(standardFolder()).map((name) => path.parse(name).name);

/** A standard module is one file, or a folder of them. */
export function standardSources(name: string): Source[] {
  const folder = standardFolder();
  // Going by the listing keeps names case-sensitive on file systems that are not.
  standardNames ??= libraryLoader.list(folder);
  let sources = modules.get(name);
  if (!sources) {
    const file = standardNames.includes(`${name}.chpl`)
      ? libraryLoader.read(path.join(folder, `${name}.chpl`))
      : undefined;
    sources = file ? [file] : standardNames.includes(name) ? sourcesIn(path.join(folder, name)) : [];
    if (AUTOMATIC.includes(name)) sources = [new Source(path.join(folder, `${name}.chpl`), "", true)];
    modules.set(name, sources);
  }
  return sources;
}

interface Piece {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
  statements?: readonly ast.Statement[];
}

function indexPieces(sources: readonly Source[]): Map<string, Piece[]> {
  const index = new Map<string, Piece[]>();
  for (const source of sources) {
    const [names, ends] = indexOf(source);
    names.forEach((name, at) => {
      const piece = { source, start: at === 0 ? 0 : ends[at - 1], end: ends[at] };
      const pieces = index.get(name);
      if (pieces) pieces.push(piece);
      else index.set(name, [piece]);
    });
  }
  return index;
}

const indexes = new WeakMap<readonly Source[], Map<string, Piece[]>>();

export function declareLibrary(scope: Scope, sources: readonly Source[]): void {
  const index = indexes.get(sources) ?? indexPieces(sources);
  indexes.set(sources, index);
  const declared = new Set<string>();
  const declare = (name: string): void => {
    const pieces = index.get(name);
    if (!pieces || declared.has(name)) return;
    declared.add(name);
    for (const piece of pieces) {
      piece.statements ??= parseLibraryStatements(piece.source, piece.start, piece.end);
      declareAll(scope, piece.statements, true);
    }
  };
  scope.lazy = { declare, names: () => index.keys() };
  declare("");
}
