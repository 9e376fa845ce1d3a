// What a pointer points at: the variable itself if one of that type lies there, and else a view of the bytes.
import type { Type } from "../../../compiler/chapel/model/types";
import {
  ElementReference,
  type Elements,
  FieldReference,
  getField,
  type Instance,
  type Reference,
  Storage,
} from "../../machine/memory";
import { here } from "../../machine/registers";
import { reportAccess } from "./accesses";
import { advanced } from "./addresses";
import type { Pointer } from "./blocks";
import { transfer } from "./bytes";
import { PointedPlace, type Seated } from "./exposing";
import { instanceAt, settleType } from "./heap";
import { forEachLeaf } from "./leaves";
import { badPointer, checked, faultOf } from "./misuse";
import { packLeaf, refuseBytesOf, unpackLeaf } from "./packing";
import { areAlike, type Leaf, type Row, type Shape, shapeOf, type Struct } from "./shapes";

const scalar = new DataView(new ArrayBuffer(8));

/** It tells of its own accesses, as those of the scalars under it. */
class ViewedPlace extends PointedPlace {
  constructor(
    readonly pointer: Pointer,
    private readonly leaf: Leaf,
  ) {
    super(undefined, pointer.block.home);
  }

  override get(): unknown {
    const { pointer, leaf } = this;
    reportAccess(checked(pointer, leaf.size, this.home), leaf.size, false);
    transfer(pointer, leaf.size, scalar, 0, false);
    return unpackLeaf(leaf, scalar, 0);
  }

  override set(value: unknown): void {
    const { pointer, leaf } = this;
    reportAccess(checked(pointer, leaf.size, this.home), leaf.size, true);
    packLeaf(leaf, value, scalar, 0);
    transfer(pointer, leaf.size, scalar, 0, true);
  }
}

/** To name a place is no use of it: `c_ptrTo(p[n])` only adds. So the fault waits for a read or a write. */
class FaultyPlace extends PointedPlace {
  constructor(
    readonly pointer: Pointer | null,
    private readonly fail: () => never,
  ) {
    super(undefined);
  }

  override get(): never {
    return this.fail();
  }

  override set(): never {
    return this.fail();
  }
}

function computedElements(
  length: number,
  get: (key: number) => unknown,
  set: (key: number, value: unknown) => void,
): Elements {
  const isIndex = (key: string | symbol): boolean => typeof key === "string" && /^\d/.test(key);
  return new Proxy<Elements>(
    { length },
    {
      get: (target, key) => (isIndex(key) ? get(Number(key)) : Reflect.get(target, key)),
      set: (_, key, value) => (set(Number(key), value), true),
    },
  );
}

type LeafAt = (pointer: Pointer | null, leaf: Leaf) => Reference;

/** A record whose fields are worked out from other memory at each access. */
function viewOf(pointer: Pointer | null, shape: Struct | Row, leafAt: LeafAt): Instance {
  const home = pointer?.block.home ?? here();
  const get = (offset: number, part: Shape): unknown =>
    part.kind === "leaf"
      ? leafAt(advanced(pointer, offset), part).get()
      : viewOf(advanced(pointer, offset), part, leafAt);
  const set = (offset: number, part: Shape, value: unknown): void => {
    if (part.kind !== "leaf") refuseBytesOf(part);
    leafAt(advanced(pointer, offset), part).set(value);
  };
  const view: Seated = { layout: shape.layout, home, viewed: pointer ?? undefined };
  if (shape.kind === "struct") {
    for (const { slot, offset, shape: part } of shape.members)
      Object.defineProperty(view, `f${slot}`, {
        get: () => get(offset, part),
        set: (value) => set(offset, part, value),
      });
    return view;
  }
  const { element, count } = shape;
  const elements = computedElements(
    count,
    (key) => get(key * element.size, element),
    (key, value) => set(key * element.size, element, value),
  );
  view[`f${shape.slot}`] = new Storage(elements, home);
  return view;
}

/** The place of that very shape which starts where the pointer points, if there is one. */
function exactPlace({ block, offset }: Pointer, wanted: Shape): Reference | undefined {
  const index = Math.floor(offset / block.stride);
  let { shape } = block;
  if (shape.kind !== "leaf") instanceAt(block, index);
  let place = block.placeOf(index);
  let rest = offset - index * block.stride;
  while (rest !== 0 || !areAlike(shape, wanted)) {
    if (shape.kind === "leaf") return undefined;
    // The shape says what the place holds.
    const instance = place.get() as Instance;
    if (shape.kind === "row") {
      const key = Math.floor(rest / shape.element.size);
      if (key >= shape.count) return undefined;
      place = new ElementReference(getField(instance, shape.slot) as Storage, key);
      shape = shape.element;
      rest -= key * shape.size;
    } else {
      const member = shape.members.findLast((each) => each.offset <= rest);
      if (!member) return undefined;
      place = new FieldReference(instance, member.slot);
      shape = member.shape;
      rest -= member.offset;
    }
  }
  return place;
}

/** A `Reference` for a scalar, and for anything else the `Instance`. */
export function pointee(pointer: Pointer | null, shape: Shape, locale: number = here()): unknown {
  const fault = faultOf(pointer, shape.size, locale);
  if (!pointer || fault !== undefined) {
    const leafAt: LeafAt = (at) => new FaultyPlace(at, () => badPointer(pointer, fault ?? ""));
    return shape.kind === "leaf" ? leafAt(pointer, shape) : viewOf(pointer, shape, leafAt);
  }
  const { block } = pointer;
  settleType(block, shape);
  const place = block.mirror || block.adoptedAt ? undefined : exactPlace(pointer, shape);
  if (place) return shape.kind === "leaf" ? place : place.get();
  if (!shape.plain) refuseBytesOf(shape);
  const leafAt: LeafAt = (at, leaf) => new ViewedPlace(at ?? pointer, leaf);
  return shape.kind === "leaf" ? leafAt(pointer, shape) : viewOf(pointer, shape, leafAt);
}

export function pointeeAt(pointer: Pointer | null, index: number, type: Type): unknown {
  const shape = shapeOf(type);
  return pointee(advanced(pointer, index * shape.size), shape);
}

/** Refuses a cast after which the pointer could not be used. */
export function checkCast(pointer: Pointer | null, type: Type): void {
  if (!pointer || pointer.block.type === type) return;
  const shape = shapeOf(type);
  const { block } = pointer;
  if (faultOf(pointer, 1, block.home) !== undefined) return;
  settleType(block, shape);
  if ((shape.plain && block.shape.plain) || exactPlace(pointer, shape)) return;
  if (!shape.plain) refuseBytesOf(shape);
  forEachLeaf(
    pointer,
    Math.min(shape.size, block.size - pointer.offset),
    (_, leaf) => leaf.plain || refuseBytesOf(leaf),
  );
}

/** For an array over `count` elements: the storage that holds them, and the offset of the first. */
export function storageAt(from: Pointer | null, type: Type, count: number): [Storage, number] {
  if (count === 0) return [new Storage([]), 0];
  const shape = shapeOf(type);
  const { block, offset } = checked(from, count * shape.size);
  settleType(block, shape);
  const { holder, stride, start, quickOn } = block;
  if (holder instanceof Storage && quickOn === here() && areAlike(block.shape, shape) && offset % stride === 0) {
    if (shape.kind !== "leaf") for (let at = 0; at < count; at++) instanceAt(block, offset / stride + at);
    return [holder, start + offset / stride];
  }
  const at = (key: number): unknown => pointee(advanced(from, key * shape.size), shape, block.home);
  // `pointee` gives a reference for a leaf.
  const get = (key: number): unknown => (shape.kind === "leaf" ? (at(key) as Reference).get() : at(key));
  const set = (key: number, value: unknown): void =>
    shape.kind === "leaf" ? (at(key) as Reference).set(value) : refuseBytesOf(shape);
  return [new Storage(computedElements(count, get, set)), 0];
}
