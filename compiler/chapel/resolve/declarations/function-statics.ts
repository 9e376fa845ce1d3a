// `@functionStatic`: a variable that is computed once and outlives the calls of its procedure.
import type * as ast from "../../syntax/ast";
import * as build from "../../model/build";
import { callLibrary } from "../calls/calls";
import { fail } from "../../model/failure";
import type { Scope } from "../../model/scope";
import type { Expr, Stmt } from "../../model/typed";
import * as types from "../../model/types";

function isPerLocale(scope: Scope, { args }: ast.Attribute): boolean {
  if (args.length === 0) return false;
  const { value } = args[0];
  const kind = value.kind === "member" ? value.name.text : undefined;
  if (args.length > 1 || (kind !== "computePerLocale" && kind !== "computeOrRetrieve"))
    fail(scope, "'@functionStatic' takes 'sharingKind.computeOrRetrieve' or 'sharingKind.computePerLocale'");
  return kind === "computePerLocale";
}

/** What the declaration starts from in place of `initial`: the kept value, which only the first to arrive computes. */
export function keptValue(
  scope: Scope,
  declaration: ast.Variables,
  initial: Expr | undefined,
  out: Stmt[],
): Expr | undefined {
  const attribute = types.attributeOf(declaration, "functionStatic");
  if (!attribute || (initial && build.isUnknown(initial))) return initial;
  if (!scope.routine.instance) fail(scope, "only a variable in a procedure can be function-static");
  if (!initial) fail(scope, "a function-static variable needs an initial value in its declaration");
  if (types.hasRuntimePart(initial.type) || types.isIterator(initial.type))
    fail(scope, "an array or a domain cannot be function-static");
  // Each instantiation of the procedure resolves the declaration anew, and so has a variable of its own.
  const key = [build.intParam(types.freshId()), build.boolParam(isPerLocale(scope, attribute))];
  const slot = build.hold(callLibrary(scope, "chpl_staticSlot", key), out);
  const keep = build.evaluate(callLibrary(scope, "chpl_keepStatic", [slot, initial]));
  out.push(build.when(callLibrary(scope, "chpl_mustCompute", [slot]), [keep]));
  return callLibrary(scope, "chpl_staticValue", [slot, build.typeValue(initial.type)]);
}
