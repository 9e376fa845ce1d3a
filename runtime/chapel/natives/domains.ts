import type { Type } from "../../../compiler/chapel/model/types";
import { type Primitive, pure } from "../../machine/primitives";
import type { Integer } from "../../machine/integers";
import type { Instance } from "../../machine/memory";
import { Axis, NOTHING } from "./arrays/axis";
import * as boxes from "./arrays/box";
import { type Box, axisOf, boxOf, componentsOf, IndexCursor } from "./arrays/box";
import { BoxSet, type IndexSet, SlotSet, SparseSet, ZERO_SLOT } from "./arrays/index-sets";
import { fitsIn, type Index, ordinal } from "./arrays/index-type";
import type { Placement } from "./arrays/placement";
import { counted, expanded, exterior, fitted, halt, interior, sliced, strided } from "./arrays/range-operations";
import { scheduleFor, type Share } from "./arrays/schedule";
import { ListWalk, type Walk } from "./arrays/walk";
import { strideFits } from "./ranges";

/** One value, or a tuple with one for each dimension. */
export function perDimension(given: Index | Instance, rank: number): Integer[] {
  if (typeof given === "object") return componentsOf<Index>(given).map(ordinal);
  return rank === 1 ? [ordinal(given)] : new Array<Integer>(rank).fill(ordinal(given));
}

const TRANSFORMS: Readonly<Record<string, (axis: Axis, amount: Integer, type: Type) => Axis>> = {
  by: strided,
  count: counted,
  align: (axis, index) => new Axis(axis.low, axis.high, axis.stride, index),
  translate: (axis, amount) => axis.translate(amount),
  expand: expanded,
  interior,
  exterior,
};

function transform(set: BoxSet, name: string, given: Index | Instance): BoxSet {
  const amounts = perDimension(given, set.box.length);
  const box = set.box.map((axis, dimension) => TRANSFORMS[name](axis, amounts[dimension], set.idxType));
  return new BoxSet(set.idxType, box, set.placement);
}

/** What a slice asks for in each dimension: a range keeps the dimension, and an index drops it. */
export interface Cut {
  readonly wanted: Box;
  readonly fixed: readonly (Integer | undefined)[];
}

function cutOf(args: Instance): Cut {
  const given = componentsOf<Index | Instance>(args);
  return {
    wanted: given.map((arg) => (typeof arg === "object" ? axisOf(arg) : new Axis(ordinal(arg), ordinal(arg)))),
    fixed: given.map((arg) => (typeof arg === "object" ? undefined : ordinal(arg))),
  };
}

export function intersect(set: BoxSet, { wanted }: Cut): Box {
  return set.box.map((axis, dimension) => fitted(sliced(axis, wanted[dimension]), set.idxType));
}

function slice(set: BoxSet, cut: Cut): BoxSet {
  const box = intersect(set, cut);
  const kept = box.filter((_, dimension) => cut.fixed[dimension] === undefined);
  if (kept.length === box.length) return new BoxSet(set.idxType, box, set.placement);
  const missed = box.some((axis, dimension) => cut.fixed[dimension] !== undefined && axis.size === 0);
  return new BoxSet(set.idxType, missed ? kept.map(() => NOTHING) : kept, set.placement?.collapsed(cut.fixed));
}

function sizeAs(set: BoxSet | SlotSet, type: Type): Integer {
  const size = set instanceof BoxSet ? boxes.sizeOf(set.box) : set.size;
  return fitsIn(size, type) ? size : halt(`domain size ${size} exceeds the largest value of its type`);
}

function axisAt(set: BoxSet, dimension: Integer): Axis {
  const { box } = set;
  return box[Number(dimension)] ?? halt(`dim(${dimension}) is out-of-bounds; must be 0..${box.length - 1}`);
}

function orderToIndex({ box }: BoxSet, order: Integer, dimension: number): Integer {
  const size = boxes.sizeOf(box);
  if (order < 0 || order >= size) halt(`Order out of bounds. Order must lie in 0..${BigInt(size) - 1n}`);
  return boxes.indicesAt(box, order)[dimension];
}

/** All the slots, or those at a leader's `positions`. */
export function slotWalk({ slots }: SlotSet, positions?: Box): Walk {
  if (!positions) return new ListWalk(slots);
  const [wanted] = boxes.follow([new Axis(0, slots.length - 1)], positions);
  return new ListWalk(Array.from({ length: Number(wanted.size) }, (_, at) => slots[Number(wanted.at(at))]));
}

const indicesOf = (set: SparseSet, index: Index | Instance): Integer[] => perDimension(index, set.parent.box.length);

export const domainNatives: Record<string, Primitive> = {
  chpl_boxSet: pure((type: Type, box: Box, placement?: Placement) => new BoxSet(type, box, placement)),
  chpl_rangesSet: pure((type: Type, ranges: Instance) => new BoxSet(type, boxOf(ranges))),
  chpl_emptyBox: pure((rank: number, descending: boolean) =>
    new Array<Axis>(rank).fill(NOTHING.by(descending ? -1 : 1)),
  ),
  chpl_rangesBox: pure(boxOf),
  chpl_setBox: pure((set: BoxSet) => set.box),
  chpl_setPlacement: pure((set: IndexSet) => set.placement),
  chpl_assignBox: pure((set: BoxSet, box: Box) => set.assign(box)),
  chpl_setAxis: pure(axisAt),
  chpl_setSize: pure(sizeAs),
  chpl_setText: pure((set: BoxSet) => `{${boxes.showBox(set.box, set.idxType)}}`),
  chpl_sameSet: pure((first: IndexSet, second: IndexSet) => first === second),
  chpl_transformSet: pure(transform),
  chpl_argsCut: pure(cutOf),
  chpl_boxCut: pure((wanted: Box): Cut => ({ wanted, fixed: wanted.map(() => undefined) })),
  chpl_sliceSet: pure(slice),
  chpl_orderToIndex: pure(orderToIndex),

  chpl_boxAxis: pure((box: Box, dimension: number) => box[dimension]),
  chpl_boxHolds: pure((box: Box, index: Index | Instance) => boxes.holds(box, perDimension(index, box.length))),
  chpl_boxPosition: pure((box: Box, index: Index | Instance) => boxes.positionIn(box, perDimension(index, box.length))),
  chpl_boxCovers: pure(
    (box: Box, other: Box) => boxes.sizeOf(other) === 0 || box.every((axis, d) => axis.covers(other[d])),
  ),
  chpl_boxEquals: pure((box: Box, other: Box) => box.every((axis, d) => axis.equals(other[d]))),
  chpl_boxStridesFit: pure((box: Box, kind: number) => box.every((axis) => strideFits(axis.stride, kind))),
  chpl_followBox: pure(boxes.follow),
  chpl_boxCursor: pure((box: Box) => new IndexCursor(box)),

  chpl_slotSet: pure((type: Type, placement: Placement | undefined) => new SlotSet(type, placement)),
  chpl_occupySlot: pure((set: SlotSet, slot: number, owner: number) => set.occupy(slot, owner)),
  chpl_vacateSlot: pure((set: SlotSet, slot: number) => set.vacate(slot)),
  chpl_hasSlot: pure((set: SlotSet, slot: number) => set.has(slot)),
  chpl_slotWalk: pure(slotWalk),

  chpl_sparseSet: pure((parent: BoxSet, columnMajor: boolean) => new SparseSet(parent, columnMajor)),
  chpl_sparseLike: pure((set: SparseSet) => new SparseSet(set.parent, set.columnMajor)),
  chpl_sparseParent: pure((set: SparseSet) => set.parent),
  chpl_sparseHolds: pure((set: SparseSet, index: Index | Instance) => set.find(indicesOf(set, index)) !== ZERO_SLOT),
  chpl_sparseAdd: pure((set: SparseSet, index: Index | Instance) => Number(set.add(indicesOf(set, index)))),
  chpl_sparseRemove: pure((set: SparseSet, index: Index | Instance) => set.remove(indicesOf(set, index))),
  chpl_sparseAssign: pure((set: SparseSet, other: SparseSet) => set.assign(other)),
  chpl_sparseLine: pure(
    (set: SparseSet, dimension: number, index: Index) => new ListWalk(set.line(dimension, ordinal(index))),
  ),
  chpl_sparseIndex: pure((set: SparseSet, slot: number, dimension: number) => set.indicesIn(slot)[dimension]),

  chpl_schedule: pure(scheduleFor),
  chpl_shareCount: pure((schedule: readonly Share[]) => schedule.length),
  chpl_shareLocale: pure((schedule: readonly Share[], share: number) => schedule[share].locale),
  chpl_taskCount: pure((schedule: readonly Share[], share: number) => schedule[share].tasks.length),
  chpl_taskPieces: pure((schedule: readonly Share[], share: number, task: number) => schedule[share].tasks[task]),
  chpl_boxCount: pure((list: readonly Box[]) => list.length),
  chpl_boxAt: pure((list: readonly Box[], position: number) => list[position]),
};
