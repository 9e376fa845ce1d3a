// Finds the iterator that a loop over some value runs: serial, standalone, leader or follower.
import * as build from "../../model/build";
import { positional, tryCall } from "../calls/calls";
import { fail } from "../../model/failure";
import { resultOf } from "../calls/instances";
import { tryMethodCall } from "../names/members";
import { libraryType } from "../names/names";
import type { Actual } from "../../model/passing";
import { isConstant, preferWriting } from "../expressions/lvalues";
import { storedType } from "../types/runtime-types";
import { type Scope, addVisible, methodKey, visibleProcedures } from "../../model/scope";
import { typeName } from "../types/type-names";
import type { Expr, Instance, Stmt } from "../../model/typed";
import { NOTHING, type Type, UNKNOWN, VOID, isArray } from "../../model/types";

export type Tag = "leader" | "follower" | "standalone";

function these(scope: Scope, iterand: Expr, actuals: readonly Actual[]): Expr | undefined {
  const before: Stmt[] = [];
  const iterator = tryMethodCall(scope, iterand.type.kind === "iterator" ? build.hold(iterand, before) : iterand, {
    name: "these",
    actuals,
  });
  if (!iterator || iterator.type === UNKNOWN) return iterator;
  // `these` may be a procedure that gives something to iterate over.
  if (iterator.type.kind !== "iterator") return actuals.length === 0 ? these(scope, iterator, []) : undefined;
  return build.sequence(before, isConstant(iterand) ? iterator : preferWriting(iterator));
}

export function serialIterator(scope: Scope, iterand: Expr): Expr {
  if (iterand.type.kind === "iterator") return preferWriting(iterand);
  return these(scope, iterand, []) ?? fail(scope, `cannot iterate over a '${typeName(iterand.type)}'`);
}

export function parallelIterator(scope: Scope, iterand: Expr, tag: Tag, followThis?: Expr): Expr | undefined {
  const kinds = libraryType(scope, "iterKind");
  const ordinal = kinds.kind === "enum" ? kinds.node.constants.findIndex(({ name }) => name.text === tag) : 0;
  const actuals = [{ name: "tag", value: build.param(kinds, ordinal) }];
  return these(scope, iterand, followThis ? [...actuals, { name: "followThis", value: followThis }] : actuals);
}

/** The overload of an iterator that takes the same actuals as the call that `iterator` holds, and some more. */
export function iteratorVariant(scope: Scope, iterator: Expr, more: readonly Actual[]): Expr | undefined {
  if (iterator.type.kind !== "iterator") return undefined;
  const { symbol, slots, name } = iterator.type.instance;
  // An iterator declared in a block reaches that block's variables only from inside it.
  if (!symbol || (symbol.scope.nests && !scope.isWithin(symbol.scope) && symbol.scope.routine.instance))
    return undefined;
  let receiver: Expr | undefined;
  let index = 0;
  const actuals: Actual[] = [];
  for (const { formal, intent, type, value, omitted, local } of slots) {
    if (omitted) continue;
    const held: Expr | undefined = local && {
      kind: "held",
      type: local.type,
      iterator,
      index: index++,
      ref: local.ref === true,
    };
    const given =
      intent === "type"
        ? held
          ? storedType(type, held)
          : build.typeValue(type)
        : (held ?? build.param(type, value ?? 0n));
    if (!formal) receiver = given;
    else
      actuals.push({
        name: formal.variadic || formal.pattern.kind !== "binding" ? undefined : formal.pattern.name.text,
        value: given,
      });
  }
  actuals.push(...more.map((actual) => ({ ...actual, name: actual.name ?? "followThis" })));
  const key = receiver ? methodKey(name) : name;
  const candidates = visibleProcedures(symbol.scope, key);
  addVisible(candidates, [...visibleProcedures(scope, key).keys()], 0);
  return tryCall(scope, { name, actuals, receiver, candidates: receiver ? undefined : candidates });
}

export interface Yielded {
  readonly type: Type;
  readonly ref: boolean;
  readonly constant: boolean;
}

export function yieldOf(scope: Scope, iterator: Expr): Yielded {
  if (iterator.type.kind !== "iterator") return { type: UNKNOWN, ref: false, constant: false };
  const instance: Instance = iterator.type.instance;
  const ref = instance.returns === "ref" || instance.returns === "const ref";
  const [receiver] = iterator.kind === "call" ? iterator.args : [];
  const constantArray =
    receiver !== undefined && instance.name === "these" && isArray(receiver.type) && isConstant(receiver);
  const result = resultOf(scope, instance);
  // An array that is yielded by value is the loop's own.
  const constant = ref ? instance.returns === "const ref" || constantArray : !isArray(result);
  return { type: result === VOID ? NOTHING : result, ref, constant };
}

export function yieldType(scope: Scope, iterand: Expr): Type {
  const aside = scope.aside();
  return yieldOf(aside, serialIterator(aside, iterand)).type;
}

/** Whether a leader can drive its follower. */
export function isParallel(scope: Scope, iterand: Expr): boolean {
  const aside = scope.aside();
  const leader = parallelIterator(aside, iterand, "leader");
  return (
    leader !== undefined &&
    parallelIterator(aside, iterand, "follower", build.placeholder(yieldOf(aside, leader).type)) !== undefined
  );
}

export function isUnbounded(scope: Scope, iterand: Expr): boolean {
  const answer =
    iterand.type.kind === "record" &&
    tryCall(scope, { name: "chpl_unbounded", receiver: build.typeValue(iterand.type), actuals: positional([]) });
  return answer !== false && answer?.kind === "param" && answer.value === true;
}
