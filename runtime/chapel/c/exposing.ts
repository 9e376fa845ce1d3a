// From a variable, an element or an object to a pointer at it.
import type { Type } from "../../../compiler/chapel/model/types";
import type { Machine } from "../../machine/machine";
import {
  Cell,
  Exposure,
  getField,
  type Holder,
  type Instance,
  isInstance,
  type Reference,
  Storage,
} from "../../machine/memory";
import { currentTask } from "../../machine/registers";
import { RunState } from "../../machine/run-state";
import { Block, type Ending, Pointer, whereNow } from "./blocks";
import { type Shape, shapeOf, shapeOfInstance } from "./shapes";

/** A reference to a record is the record itself, so one that is an element has to remember where it sits. */
export interface Seated extends Instance {
  within?: Storage;
  seat?: number;
  /** For a view of other memory as a record. */
  viewed?: Pointer;
}

/** A place that was reached through a pointer, and is not simply an element. */
export abstract class PointedPlace extends Cell {
  abstract readonly pointer: Pointer | null;
}

/** The arrays of records of each type whose elements have not all been told their seats. */
const unseated = new RunState(() => new Map<Type, Set<ArrayMemory>>());

/** The elements of a storage, as one block for each locale that owns some. */
class ArrayMemory extends Exposure {
  private blocks: (Block | undefined)[] = [];
  /** For a distributed array whose shares are not runs of its storage: the index of each element in its block. */
  private indices: Int32Array | undefined = undefined;
  /** The block that the last pointer was made into, if that is a run. */
  private latest: Block | undefined = undefined;
  private seated = 0;
  /** Chapel keeps a stencil's cached elements among its own, and we keep them apart. */
  padded = false;

  constructor(
    readonly holder: Storage,
    private readonly type: Type,
    private readonly waiting?: Set<ArrayMemory>,
  ) {
    super();
    waiting?.add(this);
  }

  end(how: Ending["how"]): void {
    for (const block of this.blocks) block?.end(how);
    if (how === "freed") return void this.waiting?.delete(this);
    this.blocks = [];
    this.indices = this.latest = undefined;
    this.seated = 0;
    this.waiting?.add(this);
  }

  pointerTo(key: number): Pointer {
    const { latest } = this;
    const block =
      latest !== undefined && key >= latest.start && key - latest.start < latest.count ? latest : this.blockOf(key);
    const index = block.keys === undefined ? key - block.start : (this.indices?.[key] ?? 0);
    return new Pointer(block, index * block.stride, whereNow());
  }

  /** Goes as far as the elements have been made. */
  seatElements(from: number = this.seated): void {
    const { holder } = this;
    for (this.seated = from; this.seated < holder.data.length; this.seated++) {
      const element = holder.data[this.seated];
      if (!isInstance(element)) return;
      seat(element, holder, this.seated);
    }
    this.waiting?.delete(this);
  }

  private blockOf(key: number): Block {
    const { holder } = this;
    const { owner, data } = holder;
    if (!owner) {
      this.blocks[0] ??= new Block(holder.index ? "array" : "variable", holder, shapeOf(this.type), 0, holder.home);
      // The storage of a list grows, while its elements stay where they are.
      this.blocks[0].count = data.length;
    } else if (!holder.index || this.padded) return this.lone(key, owner(key));
    else if (this.blocks.length === 0) this.shareOut(owner);
    const block = this.blocks[owner ? owner(key) : 0];
    if (!block) throw new Error("an element has no owner");
    this.latest = block.keys ? undefined : block;
    return block;
  }

  /** For an element whose neighbours in memory are not those in its storage. */
  private lone(key: number, home: number): Block {
    const block = (this.blocks[key] ??= new Block(
      this.padded ? "stencil" : "array",
      this.holder,
      shapeOf(this.type),
      1,
      home,
    ));
    block.start = key;
    return block;
  }

  private shareOut(owner: (key: number) => number): void {
    const { holder } = this;
    const blocks: (Block | undefined)[] = [];
    for (let key = 0; key < holder.data.length; key++) {
      const home = owner(key);
      const block = (blocks[home] ??= new Block("array", holder, shapeOf(this.type), 0, home));
      if (block.count === 0) block.start = key;
      if (!block.keys && key !== block.start + block.count) {
        block.keys = Array.from({ length: block.count }, (_, index) => block.start + index);
        this.indices ??= new Int32Array(holder.data.length);
        for (const [index, each] of block.keys.entries()) this.indices[each] = index;
        block.slowDown();
      }
      if (block.keys && this.indices) this.indices[key] = block.keys.push(key) - 1;
      block.count++;
    }
    this.blocks = blocks;
  }
}

export function seat(element: Seated, storage: Storage, key: number): void {
  element.within = storage;
  element.seat = key;
}

/** Every array of records or tuples is enrolled when it is made. Its elements are seated only if a pointer needs it. */
export function enrol(machine: Machine, storage: Storage, type: Type): void {
  const byType = unseated.of(machine);
  let waiting = byType.get(type);
  if (!waiting) byType.set(type, (waiting = new Set()));
  storage.exposure = new ArrayMemory(storage, type, waiting);
}

export function enrolPadded(storage: Storage, type: Type): void {
  const memory = (storage.exposure ??= new ArrayMemory(storage, type));
  if (memory instanceof ArrayMemory) memory.padded = true;
}

export function pointerToElement(storage: Storage, key: number, type: Type): Pointer {
  const memory = (storage.exposure ??= new ArrayMemory(storage, type));
  if (memory instanceof ArrayMemory) return memory.pointerTo(key);
  return pointerInto(memory, key);
}

function pointerInto(exposure: Exposure, index: number): Pointer {
  if (!(exposure instanceof Block)) throw new Error("a variable is exposed as an array");
  return new Pointer(exposure, index * exposure.stride, whereNow());
}

/** Sorting moves records from one seat to another. */
function seatOf(element: Seated, { data, exposure }: Storage): number | undefined {
  if (data[element.seat ?? -1] !== element && exposure instanceof ArrayMemory) exposure.seatElements(0);
  return data[element.seat ?? -1] === element ? element.seat : undefined;
}

export function pointerToInstance(instance: Seated, shape: Shape = shapeOfInstance(instance)): Pointer {
  if (instance.viewed) return instance.viewed;
  const { type } = shape;
  let key = instance.within && seatOf(instance, instance.within);
  if (key === undefined) {
    for (const array of unseated.of(currentTask().machine).get(type) ?? []) array.seatElements();
    key = instance.within && seatOf(instance, instance.within);
  }
  if (instance.within && key !== undefined) return pointerToElement(instance.within, key, type);
  instance.exposure ??= new Block(type.kind === "class" ? "object" : "variable", instance, shape, 1, instance.home);
  return pointerInto(instance.exposure, 0);
}

/** For a scalar of that type. */
export function pointerToPlace(place: Reference, type: Type): Pointer | null {
  if (place instanceof PointedPlace) return place.pointer;
  const { holder, key } = place;
  if (holder instanceof Storage) return pointerToElement(holder, key, type);
  if (holder instanceof Cell)
    return pointerInto((holder.exposure ??= new Block("variable", holder, shapeOf(type), 1, holder.home)), 0);
  const shape = shapeOfInstance(holder);
  const member = shape.kind === "struct" ? shape.members.find(({ slot }) => slot === key) : undefined;
  return pointerToInstance(holder, shape).plus(member?.offset ?? 0);
}

/** A record that has moved on to another variable gets a new block there, if a pointer needs one. */
function endHolder(holder: Holder): void {
  holder.exposure?.end("freed");
  if (holder.exposure) holder.exposure = undefined;
}

function endInstance(instance: unknown, shape: Shape): void {
  if (shape.kind === "leaf" || !isInstance(instance)) return;
  endHolder(instance);
  if (shape.kind === "row") {
    const row = getField(instance, shape.slot);
    if (row instanceof Storage) endHolder(row);
  } else for (const member of shape.members) endInstance(getField(instance, member.slot), member.shape);
}

/** For a variable whose scope ends. */
export function endVariable(variable: Reference | Instance, type: Type): void {
  if (variable instanceof Cell) endHolder(variable);
  else endInstance(variable, shapeOf(type));
}
