// What a domain variable holds. It changes in place, and the arrays that are declared over it follow.
import type { Type } from "../../../../compiler/chapel/model/types";
import { touch } from "../../../machine/accesses";
import type { Integer } from "../../../machine/integers";
import { Cell } from "../../../machine/memory";
import type { Allocation, Chore } from "./allocation";
import { type Box, holds, positionIn, showBox } from "./box";
import { showIndices } from "./index-type";
import type { Placement } from "./placement";
import { halt } from "./range-operations";

export abstract class IndexSet {
  /** Elements that a change has added or dropped, which the library has yet to initialize or destroy. */
  readonly chores: Chore[] = [];
  private arrays: Set<Allocation> | undefined = undefined;
  private cell: Cell | undefined = undefined;

  constructor(
    readonly idxType: Type,
    readonly placement: Placement | undefined,
  ) {}

  adopt(array: Allocation): void {
    (this.arrays ??= new Set()).add(array);
  }

  /** False when the array was not, or is no longer, one of this domain's. */
  abandon(array: Allocation): boolean {
    return this.arrays?.delete(array) ?? false;
  }

  protected forEachArray(change: (array: Allocation) => Chore | undefined): void {
    for (const array of this.arrays ?? []) {
      const chore = change(array);
      if (chore) this.chores.push(chore);
    }
  }

  /** Lets the race detector see the set as one location. */
  protected noteChange(): void {
    touch((this.cell ??= new Cell(undefined, undefined, { name: "the indices of a domain" })), 0, true);
  }
}

export class BoxSet extends IndexSet {
  constructor(
    idxType: Type,
    public box: Box,
    placement?: Placement,
  ) {
    super(idxType, placement);
  }

  assign(box: Box): void {
    this.noteChange();
    this.box = box;
    this.forEachArray((array) => array.resize());
  }
}

/** An irregular domain gives each index a slot, which is its elements' offset in every array. */
export class SlotSet extends IndexSet {
  size = 0;
  protected readonly live: boolean[] = [];
  private readonly owners: (number | undefined)[] = [];
  protected order: number[] | undefined = undefined;

  /** All slots are below this. */
  get limit(): number {
    return this.live.length;
  }

  /** In the order of iteration. A change makes a new list, so a loop that is under way keeps its own. */
  get slots(): readonly number[] {
    return (this.order ??= this.listSlots());
  }

  has(slot: number): boolean {
    return this.live[slot] === true;
  }

  /** Undefined when the domain is not distributed. */
  ownerOf(slot: number): number | undefined {
    return this.owners[slot];
  }

  occupy(slot: number, owner: number | undefined): void {
    if (this.placement) this.owners[slot] = owner;
    this.mark(slot, true);
    this.forEachArray((array) => array.occupy(slot));
  }

  vacate(slot: number): void {
    this.mark(slot, false);
    this.forEachArray((array) => array.vacate(slot));
  }

  protected listSlots(): number[] {
    const slots: number[] = [];
    this.live.forEach((live, slot) => live && slots.push(slot));
    return this.placement
      ? slots.sort((first, second) => Number(this.owners[first]) - Number(this.owners[second]))
      : slots;
  }

  private mark(slot: number, live: boolean): void {
    this.noteChange();
    this.live[slot] = live;
    this.size += live ? 1 : -1;
    this.order = undefined;
  }
}

/** In each sparse array this slot holds the value of all the elements that are not stored. */
export const ZERO_SLOT = 0;

export class SparseSet extends SlotSet {
  private readonly indices: (readonly Integer[])[] = [[]];
  private readonly free: number[] = [];
  /** By position in `keyedBy`, which is the parent's box unless that has since been assigned. */
  private byPosition = new Map<Integer, number>();
  private keyedBy: Box;
  private lines: { slots: readonly number[]; dimension: number; byIndex: Map<Integer, number[]> } | undefined;

  constructor(
    readonly parent: BoxSet,
    readonly columnMajor: boolean = false,
  ) {
    super(parent.idxType, parent.placement);
    this.keyedBy = parent.box;
    this.live[ZERO_SLOT] = false;
  }

  indicesIn(slot: number): readonly Integer[] {
    return this.indices[slot];
  }

  /** `ZERO_SLOT` for an index that is absent. */
  find(indices: readonly Integer[]): number {
    const key = this.keyOf(indices);
    return (key < 0 ? undefined : this.byPosition.get(key)) ?? ZERO_SLOT;
  }

  add(indices: readonly Integer[]): boolean {
    const { box } = this.parent;
    if (!holds(box, indices)) {
      const expected = `expected to be within {${showBox(box, this.idxType)}}`;
      halt(`Sparse domain/array index out of bounds: ${showIndices(indices, this.idxType)} (${expected})`);
    }
    if (this.find(indices) !== ZERO_SLOT) return false;
    const slot = this.free.pop() ?? this.indices.length;
    this.indices[slot] = indices;
    this.byPosition.set(this.keyOf(indices), slot);
    this.occupy(slot, this.placement?.ownerOf(indices));
    return true;
  }

  remove(indices: readonly Integer[]): void {
    const slot = this.find(indices);
    if (slot === ZERO_SLOT) halt(`index not in domain: ${showIndices(indices, this.idxType)}`);
    this.release(slot);
  }

  /** Elements at indices that both sets have keep their values. */
  assign(other: SparseSet): void {
    for (const slot of this.slots) if (other.find(this.indices[slot]) === ZERO_SLOT) this.release(slot);
    for (const slot of other.slots) this.add(other.indices[slot]);
  }

  /** The slots of one row or column, in order. The lists are made together, and last until the set changes. */
  line(dimension: number, index: Integer): readonly number[] {
    const { slots } = this;
    if (this.lines?.slots !== slots || this.lines.dimension !== dimension) {
      const byIndex = new Map<Integer, number[]>(slots.map((slot) => [this.indices[slot][dimension], []]));
      for (const slot of slots) byIndex.get(this.indices[slot][dimension])?.push(slot);
      this.lines = { slots, dimension, byIndex };
    }
    return this.lines.byIndex.get(index) ?? [];
  }

  protected override listSlots(): number[] {
    return super.listSlots().sort((first, second) => {
      const [left, right] = [this.indices[first], this.indices[second]];
      const differs = (index: Integer, dimension: number): boolean => index !== right[dimension];
      const dimension = this.columnMajor ? left.findLastIndex(differs) : left.findIndex(differs);
      return left[dimension] < right[dimension] ? -1 : 1;
    });
  }

  private release(slot: number): void {
    const key = this.keyOf(this.indices[slot]);
    this.byPosition.delete(key);
    this.free.push(slot);
    this.vacate(slot);
  }

  private keyOf(indices: readonly Integer[]): Integer {
    const { box } = this.parent;
    if (box !== this.keyedBy) {
      this.keyedBy = box;
      this.byPosition = new Map(this.slots.map((slot) => [positionIn(box, this.indices[slot]), slot]));
    }
    return positionIn(box, indices);
  }
}
