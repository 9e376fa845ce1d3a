// A pointer to a local variable goes bad when the variable's scope ends.
import type { Source } from "../../../source";
import * as build from "../../model/build";
import { callLibrary } from "../calls/calls";
import { isCArray } from "../types/pointers";
import type { Scope } from "../../model/scope";
import type { Local, Stmt } from "../../model/typed";

const TAKES_ADDRESS = /\bc_(?:ptrTo|addrOf)(?:Const)?\s*\(\s*([\w$]+)/g;

/** For each name, the offsets at which its address is taken. */
const addressed = new WeakMap<Source, ReadonlyMap<string, readonly number[]>>();

function addressesIn(source: Source): ReadonlyMap<string, readonly number[]> {
  const known = addressed.get(source);
  if (known) return known;
  const found = new Map<string, number[]>();
  for (const { 1: name, index } of source.text.matchAll(TAKES_ADDRESS))
    found.set(name, [...(found.get(name) ?? []), index]);
  addressed.set(source, found);
  return found;
}

/**
 * What tells the pointers to a variable that it has gone, on the last line of its scope. It goes by the text, since a
 * variable is declared before its uses are resolved; to end one that has no pointers does no harm.
 */
export function endOfMemory(scope: Scope, local: Local): Stmt[] {
  const { name, type, span, global, extent } = local;
  if (!span || global || scope.world.tolerant) return [];
  const { source, start } = span;
  const uses = addressesIn(source).get(name);
  if (!uses && !isCArray(type)) return [];
  const { end } = extent?.statements().at(-1)?.span ?? span;
  if (!isCArray(type) && !uses?.some((at) => at > start && at < end)) return [];
  const ending = callLibrary(scope, "chpl_endVariable", [build.use(local), build.typeValue(type)]);
  return [build.evaluate(ending.kind === "call" ? { ...ending, span: source.span(end - 1, end) } : ending)];
}
