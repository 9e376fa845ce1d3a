import type { Type } from "../../../compiler/chapel/model/types";
import { type Primitive, pure, touchingNothing } from "../../machine/primitives";
import type { Integer } from "../../machine/integers";
import { Axis } from "./arrays/axis";
import { IndexCursor } from "./arrays/box";
import { compact, isInfinite, least, negate, nextIndex, shareStart, subtract } from "./arrays/exact";
import { type Index, isFiniteType, limitsOf, ordinal, showAxis } from "./arrays/index-type";
import * as operations from "./arrays/range-operations";
import { chunkOf } from "./arrays/schedule";

/** A missing bound of a range of bools or enum constants is the type's own. */
function unbounded(type: Type, low: Integer | undefined, high: Integer | undefined): Axis {
  if (!isFiniteType(type)) return new Axis(low ?? -Infinity, high ?? Infinity);
  const [lowest, highest] = limitsOf(type);
  return new Axis(low ?? lowest, high ?? highest);
}

function below(type: Type, low: Integer | undefined, high: Index): Axis {
  const last = subtract(ordinal(high), 1);
  const axis = low === undefined ? unbounded(type, low, last) : new Axis(low, last);
  return last >= axis.low ? axis : operations.fitted(axis, type);
}

function aligned(axis: Axis, query: string, value: Integer): Integer {
  return axis.alignment === null ? operations.halt(`'${query}' is not defined on unaligned ranges`) : value;
}

function end(axis: Axis, query: string, value: Integer): Integer {
  return isInfinite(value) ? operations.halt(`range has no ${query} index`) : aligned(axis, query, value);
}

/** Whether the stride is one that the `strideKind` with this ordinal allows. */
export function strideFits(stride: Integer, kind: number): boolean {
  return [stride === 1, stride === -1, stride > 0, stride < 0, true][kind];
}

export const rangeNatives: Record<string, Primitive> = {
  chpl_closedAxis: pure((low: Index, high: Index) => new Axis(ordinal(low), ordinal(high))),
  chpl_openAxis: pure((type: Type, low: Index, high: Index) => below(type, ordinal(low), high)),
  chpl_axisFrom: pure((type: Type, low: Index) => unbounded(type, ordinal(low), undefined)),
  chpl_axisTo: pure((type: Type, high: Index) => unbounded(type, undefined, ordinal(high))),
  chpl_axisBelow: pure((type: Type, high: Index) => below(type, undefined, high)),
  chpl_defaultAxis: pure((type: Type, hasLow: boolean, hasHigh: boolean, descending: boolean) =>
    unbounded(type, hasLow ? 1 : undefined, hasHigh ? 0 : undefined).by(descending ? -1 : 1),
  ),

  chpl_axisLowBound: pure((axis: Axis) => axis.low),
  chpl_axisHighBound: pure((axis: Axis) => axis.high),
  chpl_axisLow: pure((axis: Axis) => aligned(axis, "low", axis.alignedLow)),
  chpl_axisHigh: pure((axis: Axis) => aligned(axis, "high", axis.alignedHigh)),
  chpl_axisFirst: pure((axis: Axis) => end(axis, "first", axis.first)),
  chpl_axisLast: pure((axis: Axis) => end(axis, "last", axis.last)),
  chpl_axisStride: pure((axis: Axis) => compact(axis.stride)),
  chpl_axisAlignment: pure((axis: Axis) => axis.alignment ?? 0),
  chpl_axisSize: pure(operations.sizeAs),
  chpl_axisIsEmpty: pure((axis: Axis) =>
    axis.alignment === null ? operations.halt("isEmpty() is invoked on an ambiguously-aligned range") : axis.size === 0,
  ),
  chpl_axisIsAligned: pure((axis: Axis) => axis.alignment !== null),
  chpl_axisIsNatural: pure((axis: Axis) => axis.naturallyAligned),
  chpl_axisHasFirst: pure((axis: Axis) => operations.hasEnd(axis, axis.first)),
  chpl_axisHasLast: pure((axis: Axis) => operations.hasEnd(axis, axis.last)),
  chpl_axisContains: pure((axis: Axis, index: Index) => axis.contains(ordinal(index))),
  chpl_axisCovers: pure((axis: Axis, other: Axis) => axis.covers(other)),
  chpl_axisEquals: pure((axis: Axis, other: Axis) => axis.equals(other)),
  chpl_axisStrideFits: pure((axis: Axis, kind: number) => strideFits(axis.stride, kind)),
  chpl_axisIndexOrder: pure((axis: Axis, index: Index) => operations.indexOrder(axis, ordinal(index))),
  chpl_axisOrderToIndex: pure(operations.orderToIndex),
  chpl_axisText: pure(showAxis),

  chpl_axisBy: pure((axis: Axis, step: Index) => operations.strided(axis, ordinal(step))),
  chpl_axisAlign: pure((axis: Axis, index: Index) => new Axis(axis.low, axis.high, axis.stride, ordinal(index))),
  chpl_axisCount: pure((axis: Axis, count: Index, type: Type) => operations.counted(axis, ordinal(count), type)),
  chpl_axisSlice: pure((axis: Axis, other: Axis, type: Type) =>
    operations.fitted(operations.sliced(axis, other), type),
  ),
  chpl_axisTranslate: pure((axis: Axis, amount: Integer, back: boolean) =>
    axis.translate(back ? negate(amount) : amount),
  ),
  chpl_axisExpand: pure(operations.expanded),
  chpl_axisInterior: pure(operations.interior),
  chpl_axisExterior: pure(operations.exterior),
  chpl_axisOffset: pure(operations.offset),
  chpl_axisWithBounds: pure((axis: Axis, low: Index, high: Index) => axis.withBounds(ordinal(low), ordinal(high))),

  chpl_axisStart: pure(operations.iterationStart),
  chpl_axisStop: pure(operations.iterationStop),
  chpl_nextIndex: touchingNothing(nextIndex),
  chpl_axisTasks: pure((axis: Axis, most: number) => least(axis.size, most)),
  chpl_axisChunk: pure(chunkOf),
  chpl_axisPositions: pure((axis: Axis) => new Axis(0, subtract(axis.size, 1))),
  chpl_axisPick: pure((axis: Axis, first: Integer, last: Integer) => axis.pick(new Axis(first, last))),
  chpl_axisFollow: pure(operations.following),
  chpl_axisCursor: pure((axis: Axis) => new IndexCursor([axis])),
  chpl_shareStart: pure(shareStart),
  chpl_advanceIndex: pure((cursor: IndexCursor) => cursor.advance()),
  chpl_cursorIndex: pure((cursor: IndexCursor, dimension: number) => cursor.indices[dimension]),
  chpl_cursorLeft: pure((cursor: { readonly left: number }) => cursor.left),
};
