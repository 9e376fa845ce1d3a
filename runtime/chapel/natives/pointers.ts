// The natives of CTypes, and the moves of memory that `memcpy` and Communication make.
import { isArray, isScalar, type Type, VOID } from "../../../compiler/chapel/model/types";
import { folding, type Primitive, pure, touchingNothing, withTask } from "../../machine/primitives";
import { touch } from "../../machine/accesses";
import type { Integer } from "../../machine/integers";
import {
  allocateElements,
  Cell,
  ElementReference,
  type Instance,
  isInstance,
  type Reference,
  Storage,
} from "../../machine/memory";
import { here, registers } from "../../machine/registers";
import { Halt, Refusal } from "../../machine/signals";
import { spend } from "../../machine/work";
import { addressOf, advanced, areEqual, distance, pointerAt } from "../c/addresses";
import { type Pointer, whereNow } from "../c/blocks";
import { readBytes, writeBytes } from "../c/bytes";
import { moveBytes } from "../c/copying";
import {
  endVariable,
  enrol,
  enrolPadded,
  pointerToElement,
  pointerToInstance,
  pointerToPlace,
  seat,
} from "../c/exposing";
import { allocate, free, instanceAt } from "../c/heap";
import { badPointer, checked, checkFreeable } from "../c/misuse";
import { objectAt } from "../c/packing";
import { checkCast, pointeeAt, storageAt } from "../c/pointees";
import { shapeOf } from "../c/shapes";
import { cString, pointerIntoText, readText, unitsOf } from "../c/texts";
import { isInstanceOf, numericType } from "../representation";
import { fieldOf } from "../display/shown-record";
import type { Allocation } from "./arrays/allocation";
import { DenseView, packed } from "./arrays/dense-view";
import type { BoxSet } from "./arrays/index-sets";
import { untrack } from "./memory-tracking";

type Address = Pointer | null;

/** The engine makes and copies a short plain array many times faster than a typed one. */
const MOST_UNPACKED = 512;

/** The offset in its storage of the element `index` places on, or -1 if reaching it takes more than a look. */
function quickOffset(pointer: Address, index: Integer, type: Type): number {
  if (pointer === null || typeof index !== "number") return -1;
  const { block } = pointer;
  if (block.type !== type || block.quickOn !== registers.locale) return -1;
  const at = pointer.offset === 0 ? index : pointer.offset / block.stride + index;
  return at >>> 0 === at && at < block.count ? block.start + (at | 0) : -1;
}

function recordAt(_: unknown, pointer: Address, index: Integer, type: Type): unknown {
  const offset = quickOffset(pointer, index, type);
  if (pointer === null || offset < 0) return pointeeAt(pointer, Number(index), type);
  const { block } = pointer;
  // Only a storage is ever quick.
  return (block.holder as Storage).data[offset] ?? instanceAt(block, offset - block.start);
}

function strideOf(pointer: Address, type: Type): number {
  return pointer?.block.type === type ? pointer.block.stride : shapeOf(type).size;
}

function move(to: Address, toLocale: number, from: Address, fromLocale: number, size: number): void {
  spend(Math.floor(size / 8));
  if (size > 0) moveBytes(checked(to, size, toLocale), checked(from, size, fromLocale), size);
}

/** The memory always moves, so that a pointer kept from before is found out. */
function reallocate(pointer: Address, size: Integer): Address {
  if (!pointer) return allocate(VOID, size, false);
  checkFreeable(pointer);
  const moved = size === 0 ? null : allocate(VOID, size, false);
  if (moved && !pointer.block.untyped)
    move(moved, here(), pointer, here(), Math.min(pointer.block.size, moved.block.size));
  free(pointer, moved ? "moved" : "freed");
  return moved;
}

/** A slice has no allocation. */
const endArray = (array: Allocation | undefined): void => array?.storage.exposure?.end("freed");

function rowIndex(index: Integer, size: number): number {
  if (typeof index === "number" && index >= 0 && index < size) return index;
  throw new Halt(`halt reached - c array index out of bounds ${index}(indices are 0..${size - 1})`);
}

export const pointerNatives: Record<string, Primitive> = {
  chpl_quickOffset: touchingNothing(quickOffset),
  chpl_quickStorage: touchingNothing((pointer: Pointer) => pointer.block.holder),
  chpl_scalarAt: withTask((_, pointer: Address, index: Integer, type: Type) => pointeeAt(pointer, Number(index), type)),
  chpl_recordAt: withTask(recordAt),
  chpl_advancePointer: touchingNothing((pointer: Address, count: Integer, type: Type) =>
    advanced(pointer, Number(count) * strideOf(pointer, type)),
  ),
  chpl_pointerDistance: pure(
    (to: Address, from: Address, type: Type) => Math.trunc(distance(to, from) / strideOf(to, type)) + 0,
  ),
  chpl_samePointer: touchingNothing(areEqual),
  chpl_castPointer: withTask((_, pointer: Address, type: Type) => (checkCast(pointer, type), pointer)),
  chpl_addressOf: pure(addressOf),
  chpl_pointerAt: withTask((_, address: Integer) => pointerAt(address)),
  chpl_objectAt: withTask((_, pointer: Address, type: Type) => {
    const object = objectAt(pointer);
    if (object === null || (type.kind === "class" && isInstanceOf(object, type.composite))) return object;
    throw new Refusal(
      "Homeplace does not support a cast to a class, of a pointer that is not to an object of that class",
    );
  }),

  chpl_pointerTo: withTask((_, place: Reference | Instance, type: Type) =>
    place instanceof ElementReference
      ? pointerToElement(place.holder, place.key, type)
      : "layout" in place
        ? pointerToInstance(place, shapeOf(type))
        : pointerToPlace(place, type),
  ),
  // Chapel gives each locale that uses a constant its own copy.
  chpl_pointerToNearest: withTask((_, place: Reference, type: Type) => {
    const forwarded = place instanceof Cell && place.variable?.constant === true && place.home !== here();
    return pointerToPlace(forwarded ? new Cell(place.value) : place, type);
  }),
  chpl_pointerToObject: withTask((_, object: Instance | null) => object && pointerToInstance(object)),
  chpl_pointerToElements: withTask((_, storage: Storage, type: Type) => pointerToElement(storage, 0, type)),
  chpl_pointerToText: withTask((_, place: Reference, isString: boolean) => cString(place, isString)),
  chpl_pointerIntoText: withTask((_, place: Reference, isString: boolean) => pointerIntoText(place, isString)),
  chpl_enrolRecords: withTask(({ machine }, storage: Storage, type: Type) => enrol(machine, storage, type)),
  chpl_enrolPadded: pure(enrolPadded),
  chpl_endVariable: withTask((_, variable: Reference | Instance, type: Type) => {
    if (isArray(type) && isInstance(variable)) endArray(fieldOf(variable, "_allocation"));
    else endVariable(variable, type);
  }),
  chpl_endMemory: withTask((_, array: Allocation | undefined) => endArray(array)),

  chpl_sizeOf: folding((type: Type) => shapeOf(type).size),
  chpl_offsetOf: pure((type: Type, name: string) => {
    const shape = shapeOf(type);
    return shape.kind === "struct"
      ? shape.members.find(({ slot }) => shape.layout.fieldNames[slot] === name)?.offset
      : 0;
  }),
  chpl_allocateBlock: withTask((_, type: Type, count: Integer, cleared: boolean) => allocate(type, count, cleared)),
  chpl_reallocateBlock: withTask((_, pointer: Address, size: Integer) => reallocate(pointer, size)),
  chpl_freeBlock: withTask((_, pointer: Address) => free(pointer)),

  chpl_moveMemory: withTask((_, to: Address, toLocale: number, from: Address, fromLocale: number, size: Integer) =>
    move(to, toLocale, from, fromLocale, Number(size)),
  ),
  chpl_copyMemory: withTask((_, to: Address, from: Address, size: Integer) => {
    const apart = to && from && to.block === from.block ? Math.abs(to.offset - from.offset) : 0;
    if (apart > 0 && apart < size)
      badPointer(checked(to, Number(size)), "in a 'memcpy' between ranges that overlap, which needs 'memmove'");
    move(to, here(), from, here(), Number(size));
  }),
  chpl_fillMemory: withTask((_, to: Address, byte: number, size: Integer) => {
    spend(Math.floor(Number(size) / 8));
    if (size > 0) writeBytes(checked(to, Number(size)), new Uint8Array(Number(size)).fill(byte));
  }),
  chpl_readMemory: withTask((_, from: Address, size: Integer) =>
    size === 0 ? "" : unitsOf(readBytes(checked(from, Number(size)), Number(size))),
  ),
  chpl_writeMemory: withTask((_, to: Address, data: string) => {
    if (data) writeBytes(checked(to, data.length), Buffer.from(data, "latin1"));
  }),
  chpl_readText: withTask((_, from: Address, limit: Integer) => readText(from, limit < 0 ? Infinity : Number(limit))),
  chpl_adoptMemory: withTask((task, pointer: Address) => {
    if (!pointer) return;
    checkFreeable(pointer, "given to a string to own");
    pointer.block.adoptedAt = whereNow();
    pointer.block.slowDown();
    untrack(task, pointer.block);
  }),

  chpl_storageAt: withTask((_, pointer: Address, type: Type, count: number) => storageAt(pointer, type, count)[0]),
  chpl_viewAt: withTask(
    (_, pointer: Address, type: Type, count: number, { idxType, box }: BoxSet) =>
      new DenseView(idxType, packed(box, storageAt(pointer, type, count)[1])),
  ),

  chpl_newRow: pure((type: Type, size: number, blank: unknown) => {
    const form = size > MOST_UNPACKED && isScalar(type) ? numericType(type) : undefined;
    return new Storage(allocateElements(form ?? "", size, blank));
  }),
  chpl_cloneRow: pure((row: Storage) => {
    const { data } = row;
    touch(row, 0, false, data.length);
    return new Storage(Array.isArray(data) || data instanceof Int32Array ? data.slice() : Array.from(data));
  }),
  chpl_assignRow: pure((to: Storage, from: Storage) => {
    const [target, source] = [to.data, from.data];
    touch(from, 0, false, source.length);
    touch(to, 0, true, source.length);
    for (let key = 0; key < source.length; key++) target[key] = source[key];
  }),
  chpl_seatRecord: pure(seat),
  chpl_rowIndex: touchingNothing(rowIndex),
};
