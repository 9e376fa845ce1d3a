// The value of a range, which is also one dimension of a rectangular domain.
import { fromBig, type Integer } from "../../../machine/integers";
import { add, divide, greatest, isInfinite, least, magnitude, modulo, multiply, negate, subtract } from "./exact";

/** Indices of every type are integers here: a bool is 0 or 1, and an enum constant its ordinal. */
export class Axis {
  readonly alignedLow: Integer;
  readonly alignedHigh: Integer;
  /** Infinite when a bound is. */
  readonly size: Integer;
  /** Below the stride's magnitude; null when ambiguous, as in `..10 by 2`. */
  readonly alignment: Integer | null;

  constructor(
    readonly low: Integer,
    readonly high: Integer,
    readonly stride: Integer = 1,
    alignment: Integer | null = 0,
  ) {
    if (stride === 1 || stride === -1) {
      this.alignment = 0;
      this.alignedLow = low;
      this.alignedHigh = high;
      this.size = high < low ? 0 : add(subtract(high, low), 1);
      return;
    }
    this.alignment = alignment === null ? null : modulo(alignment, stride);
    const first = alignment === null || isInfinite(low) ? low : add(low, modulo(subtract(alignment, low), stride));
    const last =
      alignment === null || isInfinite(high) ? high : subtract(high, modulo(subtract(high, alignment), stride));
    const span = subtract(last, first);
    this.alignedLow = first;
    this.alignedHigh = last;
    this.size = last < first ? 0 : isInfinite(span) ? span : add(divide(span, magnitude(stride)), 1);
  }

  get first(): Integer {
    return this.stride > 0 ? this.alignedLow : this.alignedHigh;
  }

  get last(): Integer {
    return this.stride > 0 ? this.alignedHigh : this.alignedLow;
  }

  /** Whether the alignment is the one that `by` would give these bounds. */
  get naturallyAligned(): boolean {
    const bound = this.stride > 0 ? this.low : this.high;
    return magnitude(this.stride) === 1 || (!isInfinite(bound) && modulo(bound, this.stride) === this.alignment);
  }

  contains(index: Integer): boolean {
    if (index < this.low || index > this.high) return false;
    return this.stride === 1 || modulo(index, this.stride) === this.alignment;
  }

  /** Whether every index of `other` is one of these. */
  covers(other: Axis): boolean {
    if (other.size === 0) return true;
    if (other.alignedLow < this.low || other.alignedHigh > this.high || other.alignment === null) return false;
    if (other.size === 1) return this.contains(other.first);
    return modulo(other.stride, this.stride) === 0 && modulo(other.alignment, this.stride) === this.alignment;
  }

  /** Counts from the first index; -1 for an index that is not a member. */
  positionOf(index: Integer): Integer {
    const { first, stride, size } = this;
    if (stride === 1) return index >= first && index <= this.high ? subtract(index, first) : -1;
    if (typeof index === "number" && typeof first === "number" && typeof stride === "number" && size < 2 ** 31) {
      const position = (index - first) / stride;
      if (Math.abs(index - first) < 2 ** 31)
        return position >= 0 && position < size && position % 1 === 0 ? position | 0 : -1;
    }
    if (!this.contains(index)) return -1;
    const distance = subtract(index, this.first);
    return this.stride === 1 ? distance : divide(distance, this.stride);
  }

  at(position: Integer): Integer {
    return add(this.first, multiply(position, this.stride));
  }

  /** The same sequence, or else the same four properties. */
  equals(other: Axis): boolean {
    if (this.alignment === null || other.alignment === null) {
      const sameBounds = this.low === other.low && this.high === other.high;
      return sameBounds && this.stride === other.stride && this.alignment === other.alignment;
    }
    if (this.size !== other.size) return false;
    if (this.size === 0) return true;
    if (this.first !== other.first || this.last !== other.last) return false;
    return this.size === 1 || (this.stride === other.stride && this.alignment === other.alignment);
  }

  withBounds(low: Integer, high: Integer): Axis {
    return new Axis(low, high, this.stride, this.alignment);
  }

  by(step: Integer): Axis {
    const stride = multiply(this.stride, step);
    const anchor = stride > 0 ? this.alignedLow : this.alignedHigh;
    const inherited = magnitude(this.stride) === 1 ? null : this.alignment;
    return new Axis(this.low, this.high, stride, isInfinite(anchor) || this.alignment === null ? inherited : anchor);
  }

  translate(distance: Integer): Axis {
    const alignment = this.alignment === null ? null : add(this.alignment, distance);
    return new Axis(add(this.low, distance), add(this.high, distance), this.stride, alignment);
  }

  /** The indices that stand at `positions` in this sequence. */
  pick(positions: Axis): Axis {
    const stride = multiply(this.stride, positions.stride);
    return positions.size === 0
      ? nothingBy(stride)
      : between(this.at(positions.first), this.at(positions.last), stride);
  }

  /** The inverse of `pick`, for a `part` that this covers. */
  positionsOf(part: Axis): Axis {
    if (part.size === 0) return NOTHING;
    const step = part.size === 1 ? 1 : divide(part.stride, this.stride);
    return between(this.positionOf(part.first), this.positionOf(part.last), step);
  }

  /** The intersection. It runs against this sequence when `other` has a negative stride. */
  slice(other: Axis): Axis {
    const low = greatest(this.low, other.low);
    const high = least(this.high, other.high);
    if (other.stride === 1) return this.withBounds(low, high);
    const own = this.alignment ?? 0;
    const period = magnitude(this.stride);
    const anchor = isInfinite(low) ? (isInfinite(high) ? own : high) : low;
    const theirs = other.alignment ?? add(anchor, modulo(subtract(own, anchor), period));
    const { stride, alignment } = commonSequence(own, period, theirs, magnitude(other.stride));
    const signed = this.stride > 0 === other.stride > 0 ? stride : negate(stride);
    return alignment === undefined ? nothingBy(signed) : new Axis(low, high, signed, alignment);
  }
}

// The engine keeps a field that has held only numbers, an infinity among them, as a real in a box of its own. Indices
// would then be reals in all the program's arithmetic. Once a field has held a bigint, small integers stay small.
new Axis(-(2n ** 62n), 2n ** 62n);
new Axis(0, 0, 2n ** 62n, 2n ** 61n);

export const NOTHING = new Axis(1, 0);

const nothingBy = (stride: Integer): Axis => NOTHING.by(stride);

function between(first: Integer, last: Integer, stride: Integer): Axis {
  return new Axis(least(first, last), greatest(first, last), stride, first);
}

/** Solves x ≡ a (mod m) and x ≡ b (mod n), by the extended Euclidean algorithm. */
function commonSequence(a: Integer, m: Integer, b: Integer, n: Integer): { stride: Integer; alignment?: Integer } {
  if (m === 1) return { stride: n, alignment: b };
  let [divisor, rest, factor, nextFactor] = [BigInt(m), BigInt(n), 1n, 0n];
  while (rest !== 0n) {
    const quotient = divisor / rest;
    [divisor, rest] = [rest, divisor - quotient * rest];
    [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
  }
  const stride = fromBig((BigInt(m) / divisor) * BigInt(n));
  const gap = BigInt(b) - BigInt(a);
  if (gap % divisor !== 0n) return { stride };
  return { stride, alignment: fromBig(BigInt(a) + (gap / divisor) * factor * BigInt(m)) };
}
