// A pointer to a local variable goes bad when the variable's scope ends.
import type { Source } from "../../source";
import * as build from "./build";
import { callLibrary } from "./calls";
import { isCArray } from "./pointers";
import type { Scope } from "./scope";
import type { Local, Stmt } from "./typed";

const TAKES_ADDRESS = /\bc_(?:ptrTo|addrOf)(?:Const)?\s*\(\s*([\w$]+)/g;

const addressedNames = new WeakMap<Source, ReadonlySet<string>>();

/** By name alone, since a variable is declared before its uses are resolved. Ending one too many does no harm. */
function mayBeAddressed({ name, type }: Local, source: Source): boolean {
  let names = addressedNames.get(source);
  if (!names) {
    names = new Set(Array.from(source.text.matchAll(TAKES_ADDRESS), ([, each]) => each));
    addressedNames.set(source, names);
  }
  return names.has(name) || isCArray(type);
}

/** What tells the pointers to a variable that it has gone, on the last line of its scope. */
export function endOfMemory(scope: Scope, local: Local): Stmt[] {
  const { span, global, extent } = local;
  if (!span || global || scope.world.tolerant || !mayBeAddressed(local, span.source)) return [];
  const ending = callLibrary(scope, "chpl_endVariable", [build.use(local), build.typeValue(local.type)]);
  const { end } = extent?.statements().at(-1)?.span ?? span;
  return [build.evaluate(ending.kind === "call" ? { ...ending, span: span.source.span(end - 1, end) } : ending)];
}
