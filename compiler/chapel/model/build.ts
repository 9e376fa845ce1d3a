// Makes nodes of the typed tree.
import type { Expr, IntrinsicName, Local, LocalUse, Maker, Param, Stmt, TypeValue } from "./typed";
import { BOOL, INT, type ParamValue, STRING, type Type, UNKNOWN, tupleType } from "./types";

export const unknown: Expr = { kind: "unknown", type: UNKNOWN };

export const param = (type: Type, value: ParamValue): Param => ({ kind: "param", type, value });
export const intParam = (value: number | bigint): Param => param(INT, BigInt(value));
export const boolParam = (value: boolean): Param => param(BOOL, value);
export const stringParam = (value: string): Param => param(STRING, value);
export const typeValue = (type: Type, maker?: Maker): TypeValue => ({ kind: "type", type, maker });
export const empty = (type: Type): Expr => ({ kind: "empty", type });
export const use = (local: Local): LocalUse => ({ kind: "local", type: local.type, local });
export const evaluate = (value: Expr): Stmt => ({ kind: "evaluate", value });
export const store = (target: Expr, value: Expr): Stmt => ({ kind: "store", target, value });
export const isUnknown = (value: Expr): boolean => value.type === UNKNOWN;

/** Stands for any variable of a type, in code that is resolved and never run. */
export const placeholder = (type: Type): LocalUse => use({ name: "value", type, ref: true });

export function intrinsic(name: IntrinsicName, type: Type, ...args: Expr[]): Expr {
  return { kind: "intrinsic", type, name, args };
}

export function tuple(items: readonly Expr[]): Expr {
  return { kind: "tuple", type: tupleType(items.map((item) => item.type)), items };
}

export function retype(operand: Expr, type: Type, owned = false): Expr {
  return { kind: "retype", type, operand, owned };
}

export function sequence(body: readonly Stmt[], value: Expr): Expr {
  if (body.length === 0 || value.kind === "param" || value.kind === "type") return value;
  return { kind: "sequence", type: value.type, body, value };
}

export function not(operand: Expr): Expr {
  return operand.kind === "param" ? boolParam(!operand.value) : { kind: "unary", type: BOOL, operator: "!", operand };
}

export function choose(test: Expr, then: Expr, otherwise: Expr): Expr {
  if (test.kind === "param") return test.value ? then : otherwise;
  return { kind: "choose", type: then.type, test, then, otherwise };
}

export function when(test: Expr, then: readonly Stmt[], otherwise: readonly Stmt[] = []): Stmt {
  return { kind: "if", test, then, otherwise };
}

export function isNil(value: Expr): Expr {
  return { kind: "compare", type: BOOL, operator: "==", left: value, right: empty(value.type) };
}

/** Whether it can be used twice, or not at all, with no change in meaning. */
export function isStable(value: Expr): boolean {
  switch (value.kind) {
    case "param":
    case "type":
    case "local":
    case "empty":
    case "unknown":
      return true;
    case "tuple":
      return value.items.every(isStable);
    default:
      return false;
  }
}

/** Evaluates once, into `out`, and gives the value a name. It is not copied. */
export function hold(value: Expr, out: Stmt[]): Expr {
  return isStable(value) ? value : snapshot(value, out);
}

/** Like `hold`, and later assignments to a scalar variable do not show through. */
export function snapshot(value: Expr, out: Stmt[]): Expr {
  if (value.kind === "param" || value.kind === "type") return value;
  const local: Local = { name: "held", type: value.type };
  out.push({ kind: "declare", local, value, lasting: true });
  return use(local);
}

/** Like `hold`, and the name refers to the lvalue itself. */
export function holdLvalue(value: Expr, out: Stmt[]): Expr {
  if (isStable(value)) return value;
  const local: Local = { name: "lvalue", type: value.type, ref: true };
  out.push({ kind: "declare", local, value, lasting: true });
  return use(local);
}

/** The component at a constant index. */
export function componentOf(value: Expr, index: number): Expr {
  if (value.type.kind !== "tuple") return unknown;
  const type = value.type.elements[index];
  if (value.kind === "type") return typeValue(type, makerAt(value, index));
  if (value.kind === "tuple" && isStable(value)) return value.items[index];
  return { kind: "field", type, object: value, slot: index };
}

function makerAt(tupleOfTypes: TypeValue, index: number): Maker | undefined {
  const part = tupleOfTypes.maker?.operands[index];
  return part?.kind === "type" ? part.maker : undefined;
}

/** Every component of a tuple, which is evaluated once into `out`. */
export function componentsOf(value: Expr, out: Stmt[]): readonly Expr[] {
  if (value.kind === "tuple") return value.items;
  const held = hold(value, out);
  return value.type.kind === "tuple" ? value.type.elements.map((_, index) => componentOf(held, index)) : [];
}
