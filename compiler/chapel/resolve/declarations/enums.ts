// Enums: their constants and the integers behind them.
import type * as ast from "../../syntax/ast";
import { param } from "../../model/build";
import { resolveExpression } from "../expressions/expressions";
import { fail } from "../../model/failure";
import type { Scope } from "../../model/scope";
import type { Param } from "../../model/typed";
import { type EnumType, freshId } from "../../model/types";

export function declareEnum(outer: Scope, node: ast.Enum): EnumType {
  const type: EnumType = { kind: "enum", id: freshId(), node, scope: outer.child() };
  node.constants.forEach((constant, ordinal) => type.scope.define(constant.name, param(type, ordinal), constant));
  return type;
}

/** Constants count up from the last one given a value. Those before the first such have none. */
export function integerOf(type: EnumType, ordinal: number): bigint | undefined {
  const { constants } = type.node;
  const from = constants.findLastIndex((constant, index) => index <= ordinal && constant.value !== undefined);
  const given = constants[from]?.value;
  if (!given) return undefined;
  const value = resolveExpression(type.scope.aside(), given);
  const base =
    value.kind === "param" && value.type.kind === "enum" ? integerOf(value.type, Number(value.value)) : undefined;
  if (base !== undefined) return base + BigInt(ordinal - from);
  if (value.kind !== "param" || (typeof value.value !== "bigint" && typeof value.value !== "boolean")) {
    type.scope.world.site = given.span;
    fail(type.scope, `the value of '${constants[from].name.text}' must be an integer known at compile time`);
  }
  return BigInt(value.value) + BigInt(ordinal - from);
}

export function constantName(type: EnumType, ordinal: number): string {
  return type.node.constants[ordinal].name.text;
}

export function ordinalOf(type: EnumType, text: string): number {
  const name = text.trim().replace(`${type.node.name.text}.`, "");
  return type.node.constants.findIndex((constant) => constant.name.text === name);
}

/** An integer that is known at compile time is cast then, so it must be some constant's. */
export function checkInEnum(scope: Scope, { value }: Param, type: EnumType): void {
  if (typeof value !== "bigint") return;
  const integers = type.node.constants.map((_, ordinal) => integerOf(type, ordinal));
  if (!integers.includes(value) && integers.some((integer) => integer !== undefined))
    fail(scope, `no constant of the enum '${type.node.name.text}' has the value ${value}`);
}
