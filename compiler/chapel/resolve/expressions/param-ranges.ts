// The values that a `param` loop counts through.
import type * as ast from "../../syntax/ast";
import * as build from "../../model/build";
import { commonType } from "../types/conversions";
import { resolveExpression } from "./expressions";
import { fail } from "../../model/failure";
import type { Scope } from "../../model/scope";
import { typeName } from "../types/type-names";
import type { Expr, Param } from "../../model/typed";
import { INT, type Type } from "../../model/types";

const MOST_ROUNDS = 10_000;

/** A range in its order of iteration. An end that it lacks is undefined. */
interface Progression {
  readonly type: Type;
  readonly first: bigint | undefined;
  readonly last: bigint | undefined;
  readonly step: bigint;
}

function unknownBounds(scope: Scope): never {
  return fail(scope, "a 'param' loop needs a range whose bounds are known at compile time");
}

function constant(scope: Scope, node: ast.Expression): Param {
  const value = resolveExpression(scope, node);
  if (value.kind !== "param") return unknownBounds(scope);
  if (typeof value.value !== "bigint" && !/^(bool|enum)$/.test(value.type.kind))
    fail(scope, `a 'param' loop cannot count with a '${typeName(value.type)}'`);
  return value;
}

function literal(scope: Scope, node: ast.Range): Progression {
  const [low, high] = [node.low, node.high].map((bound) => bound && constant(scope, bound));
  const bounds = [low, high].filter((bound) => bound !== undefined);
  if (bounds.length === 0) unknownBounds(scope);
  const last = high && BigInt(high.value) - (node.open ? 1n : 0n);
  return { type: commonType(bounds) ?? bounds[0].type, first: low && BigInt(low.value), last, step: 1n };
}

function strided({ type, first, last, step }: Progression, by: bigint): Progression {
  const [from, to] = by < 0n ? [last, first] : [first, last];
  const stride = step * by;
  if (from === undefined || to === undefined || (to - from) * stride < 0n)
    return { type, first: from, last: to, step: stride };
  return { type, first: from, last: to - ((to - from) % stride), step: stride };
}

function counted(scope: Scope, range: Progression, count: bigint): Progression {
  const { first, last, step } = range;
  const size = sizeOf(range);
  if (size !== undefined && (count > size || -count > size)) fail(scope, `the range has fewer than ${count} indices`);
  if (count < 0n) return { ...range, first: (last ?? unknownBounds(scope)) + (count + 1n) * step };
  return { ...range, last: (first ?? unknownBounds(scope)) + (count - 1n) * step };
}

function sizeOf({ first, last, step }: Progression): bigint | undefined {
  if (first === undefined || last === undefined) return undefined;
  return (last - first) * step < 0n ? 0n : (last - first) / step + 1n;
}

function progressionOf(scope: Scope, node: ast.Expression): Progression {
  if (node.kind === "range") return literal(scope, node);
  if (node.kind === "binary" && (node.operator === "by" || node.operator === "#")) {
    const range = progressionOf(scope, node.left);
    const amount = BigInt(constant(scope, node.right).value);
    if (node.operator === "#") return counted(scope, range, amount);
    return amount === 0n ? fail(scope, "the step argument of the 'by' operator is zero") : strided(range, amount);
  }
  const whole = node.kind === "member" && node.name.text === "indices" && resolveExpression(scope, node.object).type;
  if (!whole || whole.kind !== "tuple") return fail(scope, "a 'param' loop needs a range literal");
  return { type: INT, first: 0n, last: BigInt(whole.elements.length - 1), step: 1n };
}

export function paramRange(scope: Scope, node: ast.Expression): Expr[] {
  const range = progressionOf(scope, node);
  const size = sizeOf(range) ?? unknownBounds(scope);
  if (size > MOST_ROUNDS)
    fail(scope, `a 'param' loop of ${size} rounds is beyond the limit of ${MOST_ROUNDS}`, "limit");
  const { type, first = 0n, step } = range;
  return Array.from({ length: Number(size) }, (_, round) => {
    const value = first + BigInt(round) * step;
    return build.param(type, type.kind === "bool" ? value > 0n : type.kind === "enum" ? Number(value) : value);
  });
}
