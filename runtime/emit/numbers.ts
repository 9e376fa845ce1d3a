// JavaScript for arithmetic. The common case stands inline, so that the engine profiles each operation by itself.
import type { ArithmeticOperator, IntegerType, NumericType } from "../ir/ir";
import {
  bitsOf,
  divisor,
  isSigned,
  power,
  realPower,
  shiftLeft32,
  shiftRight32,
  truncateReal,
  wideArithmetic,
} from "../machine/integers";
import { lowHalf, toWord } from "../machine/words";
import type { FunctionText } from "./function-text";

type Wide = "int64" | "uint64";

const SAFE = Number.MAX_SAFE_INTEGER;
const NAME = /^(v|w\d+_)\d+$/;
const LITERAL = /^\(-?\d+\)$/;

function isWide(type: NumericType): type is Wide {
  return type === "int64" || type === "uint64";
}

function isReal(type: NumericType): type is "real32" | "real64" {
  return type === "real32" || type === "real64";
}

/** Wraps a number to a type of 32 bits or fewer. */
function narrow(type: IntegerType, code: string): string {
  const spare = 32 - bitsOf(type);
  if (spare === 0) return isSigned(type) ? `(${code}|0)` : `(${code}>>>0)`;
  return isSigned(type) ? `(${code}<<${spare}>>${spare})` : `(${code}&${2 ** bitsOf(type) - 1})`;
}

/** Gives each operand a name that can be repeated, and wraps `use` in the assignments that this takes. */
function named(out: FunctionText, depth: number, operands: string[], use: (...names: string[]) => string): string {
  let assignments = "";
  const names = operands.map((code, index) => {
    if (NAME.test(code) || LITERAL.test(code)) return code;
    const name = out.scratchName(index === 0 ? "a" : "b", depth);
    assignments += `${name}=${code},`;
    return name;
  });
  return `(${assignments}${use(...names)})`;
}

function wideOperation(
  out: FunctionText,
  depth: number,
  operator: ArithmeticOperator,
  type: Wide,
  left: string,
  right: string,
): string {
  const general = out.constant(wideArithmetic[type][operator]);
  if (operator === "**" || operator === "<<" || operator === ">>") return `${general}(${left},${right})`;
  return named(out, depth, [left, right], (a, b) => {
    const tests = [a, b].filter((name) => !LITERAL.test(name)).map((name) => `typeof ${name}==="number"`);
    const either = (test: string, quick: string): string =>
      `${[...tests, test].join("&&")}?${quick}:${general}(${a},${b})`;
    // Adding 0 turns -0 into 0.
    if (operator === "/") return either(`${b}!==0`, `Math.trunc(${a}/${b})+0`);
    if (operator === "%") return either(`${b}!==0`, `${a}%${b}+0`);
    if (operator === "&" || operator === "|" || operator === "^") {
      return either(`(${a}|0)===${a}&&(${b}|0)===${b}`, `${a}${operator}${b}`);
    }
    const t = out.scratchName("t", depth);
    const result = `${a}${operator}${b}${operator === "*" ? "+0" : ""}`;
    return either(`(${t}=${result})<=${SAFE}&&${t}>=${type === "int64" ? -SAFE : 0}`, t);
  });
}

export function arithmeticText(
  out: FunctionText,
  depth: number,
  operator: ArithmeticOperator,
  type: NumericType,
  left: string,
  right: string,
): string {
  if (isWide(type)) return wideOperation(out, depth, operator, type, left, right);
  if (isReal(type)) {
    const exact = operator === "**" ? `${out.constant(realPower)}(${left},${right})` : `(${left}${operator}${right})`;
    return type === "real32" ? `Math.fround(${exact})` : exact;
  }
  switch (operator) {
    case "*":
      return narrow(type, `Math.imul(${left},${right})`);
    case "/":
    case "%":
      return narrow(type, `(${left}${operator}${out.constant(divisor)}(${right}))`);
    case "**":
      return `${out.constant(power)}(${out.constant(type)},${left},${right})`;
    case "<<":
      return narrow(type, `${out.constant(shiftLeft32)}(${left},${right})`);
    case ">>":
      return `${out.constant(shiftRight32)}(${left},${right})`;
    default:
      return narrow(type, `(${left}${operator}${right})`);
  }
}

export function negationText(out: FunctionText, depth: number, type: NumericType, operand: string): string {
  return isReal(type) ? `(-${operand})` : arithmeticText(out, depth, "-", type, "(0)", operand);
}

export function complementText(out: FunctionText, depth: number, type: NumericType, operand: string): string {
  return arithmeticText(out, depth, "-", type, "(-1)", operand);
}

export function conversionText(
  out: FunctionText,
  depth: number,
  from: NumericType,
  to: NumericType,
  operand: string,
): string {
  if (from === to) return operand;
  if (isReal(to)) {
    const real = isWide(from)
      ? named(out, depth, [operand], (a) => `typeof ${a}==="number"?${a}:Number(${a})`)
      : operand;
    return to === "real32" ? `Math.fround(${real})` : real;
  }
  if (isReal(from)) {
    const general = (a: string): string => `${out.constant(truncateReal)}(${out.constant(to)},${a})`;
    const most = Math.min(SAFE, 2 ** (bitsOf(to) - 1) - 1);
    const least = isSigned(to) ? -most : 0;
    return named(out, depth, [operand], (a) => `${a}<=${most}&&${a}>=${least}?Math.trunc(${a})+0:${general(a)}`);
  }
  if (bitsOf(to) > bitsOf(from) && (isSigned(to) || !isSigned(from))) return operand;
  if (!isWide(from) && !isWide(to)) return narrow(to, operand);
  return named(out, depth, [operand], (a) => {
    if (isWide(to)) return `typeof ${a}==="number"&&${a}>=0?${a}:${out.constant(toWord)}(${a},${isSigned(to)})`;
    return narrow(to, `(typeof ${a}==="number"?${a}:${out.constant(lowHalf)}(${a}))`);
  });
}
