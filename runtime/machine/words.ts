// 64-bit integers as two halves. Going through typed arrays is far quicker than the engine's own operations on bigints,
// each of which allocates, and than its conversions between bigints and numbers.
import os from "node:os";

export type Integer = number | bigint;

const HALF = 2 ** 32;
const SAFE = Number.MAX_SAFE_INTEGER;
const [LOW, HIGH] = os.endianness() === "LE" ? [0, 1] : [1, 0];

const halves = new Int32Array(2);
const signed = new BigInt64Array(halves.buffer);
const unsigned = new BigUint64Array(halves.buffer);

/** The lowest 32 bits, with a sign. */
export function lowHalf(value: Integer): number {
  if (typeof value === "number") return value | 0;
  signed[0] = value;
  return halves[LOW];
}

/** The next 32. */
export function highHalf(value: Integer): number {
  if (typeof value === "number") return Math.floor(value / HALF) | 0;
  signed[0] = value;
  return halves[HIGH];
}

/** An `int64` or a `uint64`, as the machine holds it. */
export function fromHalves(high: number, low: number, isSigned: boolean): Integer {
  const value = (isSigned ? high | 0 : high >>> 0) * HALF + (low >>> 0);
  if (value <= SAFE && value >= -SAFE) return value;
  halves[HIGH] = high;
  halves[LOW] = low;
  return isSigned ? signed[0] : unsigned[0];
}

/** Wraps any integer to 64 bits. */
export function toWord(value: Integer, isSigned: boolean): Integer {
  return fromHalves(highHalf(value), lowHalf(value), isSigned);
}

/** By 0 to 63 places. */
export function shiftWordLeft(value: Integer, count: number, isSigned: boolean): Integer {
  const low = lowHalf(value);
  if (count >= 32) return fromHalves(low << count, 0, isSigned);
  return fromHalves((highHalf(value) << count) | ((low >>> 1) >>> (31 - count)), low << count, isSigned);
}

export function shiftWordRight(value: Integer, count: number, isSigned: boolean): Integer {
  const high = highHalf(value);
  const shifted = isSigned ? high >> count : high >>> count;
  if (count >= 32) return fromHalves(isSigned ? high >> 31 : 0, shifted, isSigned);
  return fromHalves(shifted, (lowHalf(value) >>> count) | ((high << 1) << (31 - count)), isSigned);
}
