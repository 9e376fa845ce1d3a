// Declares what library files hold. A top-level declaration is parsed when its name is first looked up.
import path from "node:path";
import { Source } from "../../source";
import { libraryFolder, libraryLoader } from "../../source-loader";
import type * as ast from "../ast";
import { parseLibraryStatements } from "../parser";
import { declareAll, isOperatorName } from "./declarations";
import { type Scope, methodKey } from "./scope";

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
  end: number;
  statements?: readonly ast.Statement[];
}

/** A declaration starts in column 0, with its attributes. The groups are a procedure's heading, or another name. */
const DECLARATION =
  /^(?=[a-z@])(?:@.*\r?\n)*(?:(?:private|public|inline|override|extern|config|"\w+") )*(?:(?:proc|iter|operator) +(?:(?:const|ref|type|param|in) +)*((?:\(.*?\)\.|\w+\.)?)([^\s(]+)|(?:record|class|enum|union|type|interface) +(\w+)|(?:const|var|param) +(\w+)(?= *[:=][^,\n]*\n))?/gm;

/** Under the empty name are the pieces that are always read: `use` statements, and lists of variables. */
function indexPieces(sources: readonly Source[]): Map<string, Piece[]> {
  const index = new Map<string, Piece[]>();
  for (const source of sources) {
    let previous: Piece | undefined;
    for (const match of source.text.matchAll(DECLARATION)) {
      if (previous) previous.end = match.index;
      previous = { source, start: match.index, end: source.text.length };
      const procedure = match[2] && (/^\w+=?/.exec(match[2])?.[0] ?? match[2]);
      const key = procedure
        ? match[1] && !isOperatorName(procedure)
          ? methodKey(procedure)
          : procedure
        : (match[3] ?? match[4] ?? "");
      const pieces = index.get(key);
      if (pieces) pieces.push(previous);
      else index.set(key, [previous]);
    }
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
