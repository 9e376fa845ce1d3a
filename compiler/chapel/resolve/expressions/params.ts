// Arithmetic at compile time.
import { parseImaginary, parseInteger, parseReal } from "../../../formats/chapel/numerals";
import type { ArithmeticOperator, ComparisonOperator } from "../../model/typed";
import { type NumberType, type ParamValue, type Type, isIntegral, isNumber } from "../../model/types";

function wrap(value: bigint, type: NumberType): bigint {
  return type.kind === "int" ? BigInt.asIntN(type.width, value) : BigInt.asUintN(type.width, value);
}

export function fits(value: bigint, type: NumberType): boolean {
  return wrap(value, type) === value;
}

const round = (value: number, type: NumberType): number => (type.width === 32 ? Math.fround(value) : value);

export function convertParam(value: ParamValue, to: Type): ParamValue {
  if (!isNumber(to)) return Number(value) !== 0;
  if (!isIntegral(to)) return round(Number(value), to);
  if (typeof value !== "number") return wrap(BigInt(value), to);
  return Number.isFinite(value) ? wrap(BigInt(Math.trunc(value)), to) : 0n;
}

function power(base: bigint, exponent: bigint, type: NumberType): bigint {
  if (exponent < 0n) return base === 1n ? 1n : base === -1n ? (exponent % 2n === 0n ? 1n : -1n) : 0n;
  let result = 1n;
  for (let rest = exponent, square = base; rest > 0n; rest >>= 1n, square = wrap(square * square, type)) {
    if (rest & 1n) result = wrap(result * square, type);
  }
  return result;
}

function foldIntegers(operator: ArithmeticOperator, a: bigint, b: bigint, type: NumberType): bigint | undefined {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return b === 0n ? undefined : a / b;
    case "%":
      return b === 0n ? undefined : a % b;
    case "**":
      return power(a, b, type);
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    case "<<":
      return b < 0n || b > 64n ? undefined : a << b;
    case ">>":
      return b < 0n ? undefined : a >> b;
  }
}

const REAL_OPERATIONS: Partial<Record<ArithmeticOperator, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
};

/** Undefined for an operation that must fail at run time. */
export function foldArithmetic(
  operator: ArithmeticOperator,
  a: ParamValue,
  b: ParamValue,
  type: NumberType,
): ParamValue | undefined {
  if (!isIntegral(type)) {
    const result = REAL_OPERATIONS[operator]?.(Number(a), Number(b));
    return result === undefined ? undefined : round(result, type);
  }
  const result = foldIntegers(operator, BigInt(a), BigInt(b), type);
  return result === undefined ? undefined : wrap(result, type);
}

export function foldComparison(operator: ComparisonOperator, a: ParamValue, b: ParamValue): boolean {
  switch (operator) {
    case "==":
      return a === b;
    case "!=":
      return a !== b;
    case "<":
      return a < b;
    case "<=":
      return a <= b;
    case ">":
      return a > b;
    case ">=":
      return a >= b;
  }
}

/** The value that a cast from this text gives, or undefined if the cast fails. */
export function parseParam(text: string, type: Type): ParamValue | undefined {
  if (type.kind === "bool") return text.trim() === "true" ? true : text.trim() === "false" ? false : undefined;
  if (isIntegral(type)) {
    const value = parseInteger(text);
    return value !== undefined && fits(value, type) ? value : undefined;
  }
  if (!isNumber(type)) return undefined;
  const value = type.kind === "imag" ? parseImaginary(text) : parseReal(text);
  return value === undefined ? undefined : round(value, type);
}
