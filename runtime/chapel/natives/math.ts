// AutoMath, Math and BitOps.
import { isNegative } from "../../../compiler/formats/chapel/reals";
import { type Primitive, pure, withTask } from "../../machine/primitives";
import { locationOf } from "../../machine/events";
import type { Integer } from "../../machine/integers";
import { Halt } from "../../machine/signals";
import { besselJ, besselY, erf, erfc, gamma, logGamma } from "../../numerics/special-functions";

const SAME_AS_C = [
  ...(["sqrt", "cbrt", "ceil", "floor", "trunc", "exp", "expm1", "log", "log2", "log10", "log1p", "hypot"] as const),
  ...([
    "sin",
    "cos",
    "tan",
    "asin",
    "acos",
    "atan",
    "atan2",
    "sinh",
    "cosh",
    "tanh",
    "asinh",
    "acosh",
    "atanh",
  ] as const),
];

/** Halves go away from zero, where JavaScript's go up. */
function round(x: number): number {
  return x < 0 ? -Math.round(-x) : Math.round(x);
}

function roundToEven(x: number): number {
  return Math.abs(x % 1) === 0.5 ? 2 * round(x / 2) : round(x);
}

/** The halves of a real, whose products are exact. */
function halvesOf(x: number): [number, number] {
  const scaled = x * (2 ** 27 + 1);
  const high = scaled - (scaled - x);
  return [high, x - high];
}

/** Adds back what the product and the sum lose to rounding, by the methods of Dekker and Knuth. */
function fusedMultiplyAdd(x: number, y: number, z: number): number {
  const [[xHigh, xLow], [yHigh, yLow]] = [halvesOf(x), halvesOf(y)];
  const product = x * y;
  const sum = product + z;
  const share = sum - product;
  const lost =
    xHigh * yHigh - product + xHigh * yLow + xLow * yHigh + xLow * yLow + (product - (sum - share) + (z - share));
  return Number.isFinite(lost) && lost !== 0 ? sum + lost : sum;
}

/** The two 32-bit words of an integer's pattern, when it is `bits` wide. */
function wordsOf(value: Integer, bits: number): [high: number, low: number] {
  if (bits < 64) return [0, (Number(value) << (32 - bits)) >>> (32 - bits)];
  if (typeof value === "number") return [Math.floor(value / 2 ** 32) >>> 0, value >>> 0];
  return [Number(BigInt.asUintN(32, value >> 32n)), Number(BigInt.asUintN(32, value))];
}

function onesIn(word: number): number {
  let ones = 0;
  for (let rest = word; rest !== 0; rest &= rest - 1) ones++;
  return ones;
}

function trailingZeros(word: number): number {
  return 31 - Math.clz32(word & -word);
}

export const mathNatives: Record<string, Primitive> = {
  ...Object.fromEntries(SAME_AS_C.map((name) => [`chpl_${name}`, pure(Math[name])])),
  chpl_fabs: pure(Math.abs),
  chpl_round: pure(round),
  chpl_rint: pure(roundToEven),
  chpl_isFinite: pure(Number.isFinite),
  chpl_isInf: pure((x: number) => Math.abs(x) === Infinity),
  chpl_isNan: pure(Number.isNaN),
  chpl_signbit: pure(isNegative),
  chpl_exp2: pure((x: number) => 2 ** x),
  chpl_ldexp: pure((x: number, power: number) => x * 2 ** (power >> 1) * 2 ** (power - (power >> 1))),
  chpl_fma: pure(fusedMultiplyAdd),
  chpl_erf: pure(erf),
  chpl_erfc: pure(erfc),
  chpl_gamma: pure(gamma),
  chpl_lnGamma: pure(logGamma),
  chpl_besselJ: pure(besselJ),
  chpl_besselY: pure(besselY),
  chpl_absOfLeast: withTask((task, typeName: string, value: Integer) => {
    const message = `abs(${value}) overflows: the least ${typeName} has no absolute value in its type`;
    task.machine.report({ kind: "integer-overflow", message: `${message}.`, locations: [locationOf(task)] });
    throw new Halt(`halt reached - ${message}`);
  }),
  chpl_leadingZeros: pure((value: Integer, bits: number) => {
    const [high, low] = wordsOf(value, bits);
    return high === 0 ? bits - 32 + Math.clz32(low) : Math.clz32(high);
  }),
  chpl_trailingZeros: pure((value: Integer, bits: number) => {
    const [high, low] = wordsOf(value, bits);
    return low !== 0 ? trailingZeros(low) : high !== 0 ? 32 + trailingZeros(high) : bits;
  }),
  chpl_popCount: pure((value: Integer, bits: number) => {
    const [high, low] = wordsOf(value, bits);
    return onesIn(high) + onesIn(low);
  }),
};
