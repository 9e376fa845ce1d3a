// The operations on a range that can fail, with the messages that Chapel gives.
import type { Type } from "../../../../compiler/chapel/model/types";
import type { Integer } from "../../../machine/integers";
import { Halt } from "../../../machine/signals";
import { Axis } from "./axis";
import { add, compact, greatest, isInfinite, least, magnitude, multiply, subtract } from "./exact";
import { fitsIn, limitsOf, showAxis } from "./index-type";

export function halt(message: string): never {
  throw new Halt(`halt reached - ${message}`);
}

/** A bound that the index type cannot hold is moved to the type's limit, and an empty range then becomes `1..0`. */
export function fitted(axis: Axis, type: Type): Axis {
  // Nearly all ranges are of `int`, whose limits are bigints and slow to compare with.
  const small = typeof axis.low === "number" && typeof axis.high === "number";
  return small && type.kind === "int" && type.width === 64 ? axis : clipped(axis, type);
}

function clipped(axis: Axis, type: Type): Axis {
  const [lowest, highest] = limitsOf(type);
  const fits = (bound: Integer): boolean => (bound >= lowest && bound <= highest) || isInfinite(bound);
  if (fits(axis.low) && fits(axis.high)) return axis;
  const low = isInfinite(axis.low) ? axis.low : greatest(axis.low, lowest);
  const high = isInfinite(axis.high) ? axis.high : least(axis.high, highest);
  return fits(low) && fits(high) ? axis.withBounds(low, high) : axis.withBounds(1, 0);
}

export function strided(axis: Axis, step: Integer): Axis {
  if (step === 0) halt("the step argument of the 'by' operator is zero");
  return axis.by(step);
}

export function counted(axis: Axis, count: Integer, type: Type): Axis {
  if (axis.alignment === null) halt("count -- Cannot count off elements from a range which is ambiguously aligned.");
  if (count > 0 && isInfinite(axis.first)) halt("With a positive count, the range must have a first index.");
  if (count < 0 && isInfinite(axis.last)) halt("With a negative count, the range must have a last index.");
  if (magnitude(count) > axis.size) halt(`bounded range is too small to access ${magnitude(count)} elements`);
  const { low, high, stride } = axis;
  const span = multiply(count, stride);
  if (span > 0) return fitted(axis.withBounds(low, least(high, subtract(add(low, span), 1))), type);
  if (span < 0) return fitted(axis.withBounds(greatest(low, add(add(high, span), 1)), high), type);
  if (!isInfinite(low)) return fitted(axis.withBounds(low, subtract(low, magnitude(stride))), type);
  return isInfinite(high) ? axis.withBounds(1, 0) : fitted(axis.withBounds(add(high, magnitude(stride)), high), type);
}

export function sliced(axis: Axis, other: Axis): Axis {
  if (axis.alignment === null) halt("slicing of an unaligned range");
  return axis.slice(other);
}

export function expanded(axis: Axis, amount: Integer): Axis {
  return axis.withBounds(subtract(axis.low, amount), add(axis.high, amount));
}

/** The `amount` indices just inside the high bound or, when it is negative, the low bound. */
export function interior(axis: Axis, amount: Integer): Axis {
  if (magnitude(amount) > axis.size) {
    halt(`can't compute the interior ${amount} elements of a range with size ${axis.size}`);
  }
  if (amount < 0) return axis.withBounds(axis.low, subtract(subtract(axis.low, 1), amount));
  return amount > 0 ? axis.withBounds(subtract(add(axis.high, 1), amount), axis.high) : axis;
}

export function exterior(axis: Axis, amount: Integer): Axis {
  if (amount < 0) return axis.withBounds(add(axis.low, amount), subtract(axis.low, 1));
  return amount > 0 ? axis.withBounds(add(axis.high, 1), add(axis.high, amount)) : axis;
}

export function hasEnd(axis: Axis, end: Integer): boolean {
  return axis.alignment !== null && axis.size !== 0 && !isInfinite(end);
}

export function offset(axis: Axis, amount: Integer): Axis {
  if (!hasEnd(axis, axis.first)) halt("invoking 'offset' on a range without the first index");
  return new Axis(axis.low, axis.high, axis.stride, add(axis.first, amount));
}

export function sizeAs(axis: Axis, idxType: Type, type: Type): Integer {
  if (axis.alignment === null) halt("'size' is not defined on unaligned ranges");
  if (fitsIn(axis.size, type)) return axis.size;
  const name = type.kind === "int" || type.kind === "uint" ? `${type.kind}(${type.width})` : type.kind;
  return halt(`range.size exceeds max(${name}) for: '${showAxis(axis, idxType)}'`);
}

export function indexOrder(axis: Axis, index: Integer): Integer {
  if (axis.alignment === null) halt("indexOrder -- Undefined on a range with ambiguous alignment.");
  return isInfinite(axis.first) ? -1 : axis.positionOf(index);
}

export function orderToIndex(axis: Axis, order: Integer): Integer {
  if (isInfinite(axis.first)) halt("invoking orderToIndex on a range that has no first index");
  if (axis.alignment === null) halt("invoking orderToIndex on a range that is ambiguously aligned");
  if (order < 0) halt(`invoking orderToIndex on a negative integer: ${order}`);
  if (order >= axis.size) {
    halt(`invoking orderToIndex on an integer ${order} that is larger than the range's number of indices ${axis.size}`);
  }
  return axis.at(order);
}

export function iterationStart(axis: Axis): Integer {
  const { first } = axis;
  if (isInfinite(first)) halt("iteration over range that has no first index");
  if (axis.alignment === null) halt("these -- Attempt to iterate over a range with ambiguous alignment.");
  return compact(first);
}

/** The value that the index has after the last round. */
export function iterationStop(axis: Axis): Integer {
  return compact(axis.size === 0 ? axis.first : add(axis.last, axis.stride));
}

/** The part of `axis` that a leader's `positions` name. */
export function following(axis: Axis, positions: Axis): Axis {
  if (isInfinite(axis.first)) halt("zippered iteration over a range with no first index");
  if (positions.size !== 0 && positions.alignedHigh >= axis.size) halt("size mismatch in zippered iteration");
  return axis.pick(positions);
}
