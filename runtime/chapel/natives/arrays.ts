import { type Primitive, pure, touchingNothing } from "../../machine/primitives";
import type { Instance, Storage } from "../../machine/memory";
import { here } from "../../machine/registers";
import { Allocation, capacityFor, type Chore } from "./arrays/allocation";
import { type Box, holds, sizeOf } from "./arrays/box";
import { DenseView, outOfBounds, select } from "./arrays/dense-view";
import { BoxSet, type IndexSet, type SlotSet, type SparseSet, ZERO_SLOT } from "./arrays/index-sets";
import { type Index, showAxis, showIndices } from "./arrays/index-type";
import { halt } from "./arrays/range-operations";
import {
  copyElements,
  Cursor,
  fillElements,
  forEachOffset,
  ListWalk,
  moveElements,
  type Walk,
  walkOver,
} from "./arrays/walk";
import { type Cut, intersect, perDimension, slotWalk } from "./domains";

export type View = DenseView | SlotSet;

// An index that is a bigint fails the comparisons in these three, so the arithmetic sees only numbers. It wraps at 32
// bits, which spares the tests for overflow: an offset always fits.

function offset1(view: DenseView, i: number): number {
  return i >= view.low0 && i <= view.high0 ? (view.origin + Math.imul(i, view.step0)) | 0 : view.locate([i]);
}

function offset2(view: DenseView, i: number, j: number): number {
  if (i >= view.low0 && i <= view.high0 && j >= view.low1 && j <= view.high1) {
    return (view.origin + Math.imul(i, view.step0) + Math.imul(j, view.step1)) | 0;
  }
  return view.locate([i, j]);
}

function offset3(view: DenseView, i: number, j: number, k: number): number {
  if (i >= view.low0 && i <= view.high0 && j >= view.low1 && j <= view.high1 && k >= view.low2 && k <= view.high2) {
    return (view.origin + Math.imul(i, view.step0) + Math.imul(j, view.step1) + Math.imul(k, view.step2)) | 0;
  }
  return view.locate([i, j, k]);
}

function sparseOffset(set: SparseSet, index: Index | Instance, reading: boolean): number {
  const { box } = set.parent;
  const indices = perDimension(index, box.length);
  const slot = set.find(indices);
  if (slot !== ZERO_SLOT) return slot;
  if (!holds(box, indices)) outOfBounds(box, indices, set.idxType);
  if (!reading)
    halt(`attempting to assign a 'zero' value in a sparse array at index ${showIndices(indices, set.idxType)}`);
  return ZERO_SLOT;
}

function sliceView(view: DenseView, set: BoxSet, cut: Cut): DenseView {
  view.checkSlice(cut.wanted);
  const box = intersect(set, cut);
  const missed = cut.fixed.findIndex((index, dimension) => index !== undefined && box[dimension].size === 0);
  if (missed >= 0) halt(`array slice out of bounds in dimension ${missed}: ${cut.fixed[missed]}`);
  return view.slice(
    box,
    cut.fixed.map((index) => index === undefined),
  );
}

function domainView(view: DenseView, { box }: BoxSet): DenseView {
  view.checkSlice(box);
  const missed = sizeOf(box) === 0 ? -1 : box.findIndex((axis, d) => !view.arrangement.box[d].covers(axis));
  if (missed >= 0) halt(`array slice out of bounds in dimension ${missed}: ${showAxis(box[missed], view.idxType)}`);
  return new DenseView(view.idxType, select(view.arrangement, box));
}

function ascendingWalk(view: View): Walk {
  if (!(view instanceof DenseView)) return slotWalk(view);
  const box = view.arrangement.box.map((axis) => (axis.stride < 0 ? axis.by(-1) : axis));
  return new DenseView(view.idxType, select(view.arrangement, box)).walk();
}

function extentsOf(view: View): readonly (number | bigint)[] {
  return view instanceof DenseView ? view.arrangement.box.map((axis) => axis.size) : [view.size];
}

function checkShapes(doing: string, target: View, source: View): void {
  const [left, right] = [extentsOf(target), extentsOf(source)];
  const dimension = left.findIndex((extent, d) => extent !== right[d]);
  if (dimension < 0) return;
  halt(
    `${doing} between arrays of different shapes in dimension ${dimension}: ${left[dimension]} vs. ${right[dimension]}`,
  );
}

/** What is written before the element at `position`: a space, or a line break for each dimension that starts anew. */
function separator(view: View, position: number): string {
  if (position === 0) return "";
  if (!(view instanceof DenseView)) return " ";
  const { box } = view.arrangement;
  let breaks = "";
  for (let dimension = box.length - 1, block = 1; dimension > 0; dimension--) {
    block *= Number(box[dimension].size);
    if (position % block === 0) breaks += "\n";
  }
  return breaks || " ";
}

function setBlank(array: Allocation, blank: unknown, fill: boolean): void {
  array.blank = blank;
  const { data } = array.storage;
  if (fill) for (let offset = 0; offset < data.length; offset++) data[offset] = blank;
}

function ownedBy({ storage }: Allocation, walk: Walk, locale: number): Walk {
  const offsets: number[] = [];
  forEachOffset(walk, (offset) => (storage.owner?.(offset) ?? storage.home) === locale && offsets.push(offset));
  return new ListWalk(offsets);
}

export const arrayNatives: Record<string, Primitive> = {
  chpl_capacityFor: pure(capacityFor),
  chpl_newAllocation: pure((set: BoxSet | SlotSet, storage: Storage) => new Allocation(set, storage)),
  chpl_noAllocation: pure(() => undefined),
  chpl_allocationView: pure((array: Allocation) => array.view),
  chpl_allocationStorage: pure((_eltType: unknown, array: Allocation) => array.storage),
  chpl_everything: pure((array: Allocation) => array.everything),
  chpl_ownedBy: pure(ownedBy),
  chpl_setBlank: pure(setBlank),
  chpl_setKeeper: pure((array: Allocation, keeper: Instance) => void (array.keeper = keeper)),
  chpl_releaseAllocation: pure((array: Allocation | undefined) => array?.set.abandon(array) ?? false),
  chpl_adoptElements: pure(({ data }: Storage, source: Storage) => {
    const all = walkOver(0, data.length);
    moveElements(data, all, source.data, all);
  }),

  chpl_hasChore: pure((set: IndexSet) => set.chores.length > 0),
  chpl_takeChore: pure((set: IndexSet) => set.chores.shift()),
  chpl_choreKeeper: pure((chore: Chore) => chore.keeper),
  chpl_choreAllocation: pure((chore: Chore) => chore.array),
  chpl_choreAdded: pure((chore: Chore) => chore.added),
  chpl_choreDropCount: pure((chore: Chore) => chore.dropped.length),
  chpl_choreDropped: pure((_eltType: unknown, chore: Chore, position: number) => chore.dropped[position]),

  chpl_offset1: touchingNothing(offset1),
  chpl_offset2: touchingNothing(offset2),
  chpl_offset3: touchingNothing(offset3),
  chpl_elementOffset: pure((view: DenseView, index: Instance) => view.locate(perDimension(index, 1))),
  chpl_readingView: pure((view: DenseView) => view.forReading()),
  chpl_sparseOffset: pure(sparseOffset),

  chpl_sliceView: pure(sliceView),
  chpl_domainView: pure(domainView),
  chpl_reindexView: pure((view: DenseView, set: BoxSet) => view.reindex(set.box, set.idxType)),
  chpl_reindexSet: pure(
    (before: BoxSet, after: BoxSet) =>
      new BoxSet(after.idxType, after.box, before.placement?.reindexed(before.box, after.box)),
  ),
  chpl_replicandView: pure((view: DenseView, locale: number) => view.replicand(locale)),
  chpl_checkShapes: pure(checkShapes),
  chpl_separator: pure(separator),

  chpl_walk: pure((view: View, positions?: Box) =>
    view instanceof DenseView ? view.walk(positions) : slotWalk(view, positions),
  ),
  chpl_ascendingWalk: pure(ascendingWalk),
  chpl_listWalk: pure(({ data }: Storage) => new ListWalk(Array.from(data, Number))),
  chpl_keepEverywhere: pure((storage: Storage) => void (storage.owner = here)),
  chpl_storageHome: pure((storage: Storage) => storage.home),
  chpl_walkRows: pure((walk: Walk) => walk.rows),
  chpl_walkLength: pure((walk: Walk) => walk.length),
  chpl_walkStep: pure((walk: Walk) => walk.step),
  chpl_rowStart: pure((walk: Walk, row: number) => walk.rowStart(row)),
  chpl_walkCursor: pure((walk: Walk) => new Cursor(walk)),
  chpl_advance: pure((cursor: Cursor) => cursor.advance()),
  chpl_copyElements: pure(copyElements),
  chpl_fillElements: pure(fillElements),
};
