// Exact integer arithmetic, in the representation that ir.ts describes. Generated code inlines the common cases.
import type { ArithmeticOperator, IntegerType } from "../ir/ir";
import { Fault } from "./signals";
import { fromHalves, highHalf, type Integer, lowHalf, shiftWordLeft, shiftWordRight, toWord } from "./words";

export type { Integer };

const SAFE = 9007199254740991n;

/** A bigint as the machine holds it. */
export function fromBig(value: bigint): Integer {
  return value > SAFE || value < -SAFE ? value : Number(value);
}

/** The same for a value that fits `uint64`. The engine does this test in a machine word. */
export function fromUnsigned(value: bigint): Integer {
  return BigInt.asUintN(64, value >> 53n) === 0n ? Number(value) : value;
}

export function bitsOf(type: IntegerType): number {
  return Number(type.slice(type.indexOf("t") + 1));
}

export function isSigned(type: IntegerType): boolean {
  return type[0] === "i";
}

export function wrap(type: IntegerType, value: Integer): Integer {
  const big = BigInt(value);
  return fromBig(isSigned(type) ? BigInt.asIntN(bitsOf(type), big) : BigInt.asUintN(bitsOf(type), big));
}

export function truncateReal(type: IntegerType, value: number): Integer {
  if (Number.isNaN(value)) return 0;
  const limit = 2 ** (bitsOf(type) - (isSigned(type) ? 1 : 0));
  if (value >= limit) return fromBig(BigInt(limit) - 1n);
  const whole = Math.max(Math.trunc(value), isSigned(type) ? -limit : 0) + 0;
  return Number.isSafeInteger(whole) ? whole : BigInt(whole);
}

export function divisor<Value extends Integer>(value: Value): Value {
  if (value === 0) throw new Fault("division-by-zero");
  return value;
}

export function power(type: IntegerType, base: Integer, exponent: Integer): Integer {
  if (exponent < 0) return divisor(base) === 1 || base === -1 ? (BigInt(exponent) & 1n ? base : 1) : 0;
  let result = 1n;
  let square = BigInt(base);
  for (let left = BigInt(exponent); left > 0n; left >>= 1n) {
    if (left & 1n) result = BigInt.asUintN(64, result * square);
    square = BigInt.asUintN(64, square * square);
  }
  return wrap(type, result);
}

/** C's `pow`, which differs from JavaScript's at a base of 1 or -1. */
export function realPower(base: number, exponent: number): number {
  return base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;
}

type Operation = (left: Integer, right: Integer) => Integer;

function wide(type: "int64" | "uint64"): Record<ArithmeticOperator, Operation> {
  const signed = isSigned(type);
  return {
    "+": (left, right) => {
      const low = (lowHalf(left) >>> 0) + (lowHalf(right) >>> 0);
      return fromHalves(highHalf(left) + highHalf(right) + (low > 0xffffffff ? 1 : 0), low, signed);
    },
    "-": (left, right) => {
      const low = (lowHalf(left) >>> 0) - (lowHalf(right) >>> 0);
      return fromHalves(highHalf(left) - highHalf(right) - (low < 0 ? 1 : 0), low, signed);
    },
    "*": (left, right) => toWord(BigInt.asIntN(64, BigInt(left) * BigInt(right)), signed),
    "/": (left, right) => toWord(BigInt(left) / BigInt(divisor(right)), signed),
    "%": (left, right) => toWord(BigInt(left) % BigInt(divisor(right)), signed),
    "**": (left, right) => power(type, left, right),
    "&": (left, right) => fromHalves(highHalf(left) & highHalf(right), lowHalf(left) & lowHalf(right), signed),
    "|": (left, right) => fromHalves(highHalf(left) | highHalf(right), lowHalf(left) | lowHalf(right), signed),
    "^": (left, right) => fromHalves(highHalf(left) ^ highHalf(right), lowHalf(left) ^ lowHalf(right), signed),
    "<<": (left, count) =>
      typeof count !== "number" || count < 0 || count > 63 ? 0 : shiftWordLeft(left, count, signed),
    ">>": (left, count) => {
      if (typeof count !== "number" || count < 0 || count > 63) return left < 0 ? -1 : 0;
      if (typeof left === "number" && (left | 0) === left) return left >> Math.min(count, 31);
      return shiftWordRight(left, count, signed);
    },
  };
}

/** Every operator on 64-bit integers, for any operands. */
export const wideArithmetic = { int64: wide("int64"), uint64: wide("uint64") };

export function shiftLeft32(value: number, count: Integer): number {
  return count < 0 || count > 31 ? 0 : value << Number(count);
}

/** Right for signed and unsigned values alike, since each is held at its true value. */
export function shiftRight32(value: number, count: Integer): number {
  if (count < 0 || count > 31) return value < 0 ? -1 : 0;
  return value < 0 ? value >> Number(count) : value >>> Number(count);
}
