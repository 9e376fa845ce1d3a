// Conversions of a value to a type: implicit ones, and those that `as` asks for.
import { type Span, textOf } from "../../../source";
import { errorAt, type Expression, literal } from "../../model/bound";
import { inferTypeArguments } from "./inference";
import { findMethods, parametersOf } from "../names/members";
import { numberName, widens } from "../../model/numbers";
import { resultOf } from "../calls/overloads";
import type { Scope } from "../../model/scope";
import { areDisjoint, isSubtype } from "./subtyping";
import { builtinName, showType, type Type } from "../../model/types";

export function upcast(operand: Expression, type: Type): Expression {
  return operand.type.key === type.key ? operand : { kind: "upcast", operand, type, span: operand.span };
}

export function convertNumber(operand: Expression, type: Type, span: Span = operand.span): Expression {
  if (operand.type.key === type.key) return operand;
  const isExact = ["Long", "Double"].includes(builtinName(type) ?? "");
  if (isExact && operand.kind === "literal" && Number.isSafeInteger(operand.value) && !Object.is(operand.value, -0)) {
    return literal(operand.value, type, span);
  }
  return { kind: "number", operand, type, span };
}

/** The implicit conversion of `value` to `type`, if there is one. */
export function tryConvert(value: Expression, type: Type, scope: Scope): Expression | undefined {
  return tryStandard(value, type, scope) ?? tryOperator("operator_implicit_as", value, type, scope);
}

export function convert(value: Expression, type: Type, scope: Scope): Expression {
  const converted = tryConvert(value, type, scope);
  if (converted) return converted;
  const advice = adviceOnNumber(value, type);
  const message = `Expected ${showType(type)}, but this is ${showType(value.type)}${advice && `; ${advice}`}`;
  const text = respelt(value, type);
  scope.reject(value.span, message, {
    fixes: text ? [{ title: `Change to ${text}`, edits: [{ span: value.span, text }] }] : [],
  });
  return errorAt(value.span, type);
}

/** The literal of `type` that has the value of a plain number. */
export function respelt({ kind, span }: Expression, type: Type): string | undefined {
  const text = textOf(span);
  if (kind !== "literal") return undefined;
  if (numberName(type) === "Int" && /^-?\d+$/.test(text) && Math.abs(Number(text)) < 2 ** 31) return `${text}n`;
  return numberName(type) === "Float" && /^-?[\d.]+$/.test(text) ? `${text}f` : undefined;
}

/** Empty when there is none. */
export function adviceOnNumber(value: Expression, type: Type): string {
  const [from, to] = [numberName(value.type), numberName(type)];
  if (!from || !to) return "";
  const text = respelt(value, type);
  if (text) return `${to === "Int" ? "an" : "a"} ${to} literal is written ${text}`;
  return `narrow it with "as ${to}"`;
}

function tryStandard(value: Expression, type: Type, scope: Scope): Expression | undefined {
  if (isSubtype(value.type, type, scope)) return upcast(value, type);
  const [from, to] = [numberName(value.type), numberName(type)];
  if (from && to) return widens(from, to) ? convertNumber(value, type) : undefined;
  if (value.kind === "rail" && type.kind === "class" && builtinName(type) === "Rail") {
    const elements = value.elements.map((element) => tryConvert(unwrapped(element), type.args[0], scope));
    if (elements.every((element) => element !== undefined)) return { ...value, elements, type };
  }
  return undefined;
}

function unwrapped(value: Expression): Expression {
  return value.kind === "upcast" ? value.operand : value;
}

/** A conversion that the target's class or the value's class declares. */
function tryOperator(name: string, value: Expression, type: Type, scope: Scope): Expression | undefined {
  const offers = [type, value.type].flatMap((each) => (each.kind === "class" ? findMethods(each, name, 1, scope) : []));
  let best: { call: Expression; from: Type; widened: boolean } | undefined;
  for (const { method, owner } of offers) {
    const formals = [...method.parameterTypes, method.result];
    const typeArguments = inferTypeArguments(method.typeParameters, formals, [value.type, type], [], scope);
    const use = { method, owner, typeArguments };
    const [from] = parametersOf(use, typeArguments);
    const arg = tryStandard(value, from, scope);
    if (!arg || !isSubtype(resultOf(use), type, scope)) continue;
    const widened = !isSubtype(value.type, from, scope);
    if (best && (widened === best.widened ? !isSubtype(from, best.from, scope) : widened)) continue;
    best = { call: { kind: "call", ...use, args: [arg], type: resultOf(use), span: value.span }, from, widened };
  }
  return best && upcast(best.call, type);
}

/** `value as type`, less the type's constraint. */
export function cast(value: Expression, type: Type, span: Span, scope: Scope): Expression {
  if (isSubtype(value.type, type, scope)) return { kind: "upcast", operand: value, type, span };
  if (numberName(value.type) && (numberName(type) || builtinName(type) === "Char"))
    return convertNumber(value, type, span);
  const downcast: Expression = { kind: "downcast", operand: value, type, span };
  if (isSubtype(type, value.type, scope)) return downcast;
  const converted = tryOperator("operator_as", value, type, scope) ?? tryConvert(value, type, scope);
  if (converted) return converted;
  if (value.type.kind !== "void" && !areDisjoint(value.type, type, scope)) return downcast;
  scope.reject(span, `Cannot cast ${showType(value.type)} to ${showType(type)}`);
  return errorAt(span, type);
}
