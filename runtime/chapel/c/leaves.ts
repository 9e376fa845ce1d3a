// The scalars that lie in a range of memory.
import {
  ElementReference,
  FieldReference,
  getField,
  type Instance,
  type Reference,
  type Storage,
} from "../../machine/memory";
import type { Pointer } from "./blocks";
import { instanceAt, settleType } from "./heap";
import { BYTE, type Leaf, type Shape } from "./shapes";

/** `offset` is that of the leaf, counted from the start of the range. It is negative if the range starts inside it. */
export type LeafVisitor = (place: Reference, leaf: Leaf, offset: number) => void;

function visitPlace(place: Reference, shape: Shape, offset: number, size: number, visit: LeafVisitor): void {
  if (shape.kind === "leaf") return visit(place, shape, offset);
  // The shape says what the place holds.
  const instance = place.get() as Instance;
  if (shape.kind === "struct") {
    for (const member of shape.members) {
      const start = offset + member.offset;
      if (start < size && start + member.shape.size > 0)
        visitPlace(new FieldReference(instance, member.slot), member.shape, start, size, visit);
    }
    return;
  }
  const storage = getField(instance, shape.slot) as Storage;
  const stride = shape.element.size;
  for (let key = Math.max(0, Math.floor(-offset / stride)); key < shape.count && offset + key * stride < size; key++)
    visitPlace(new ElementReference(storage, key), shape.element, offset + key * stride, size, visit);
}

/** Visits the scalars that overlap `size` bytes, which are within bounds. */
export function forEachLeaf({ block, offset }: Pointer, size: number, visit: LeafVisitor): void {
  settleType(block, BYTE);
  const { shape, stride } = block;
  for (let index = Math.floor(offset / stride); index * stride < offset + size; index++) {
    if (shape.kind !== "leaf") instanceAt(block, index);
    visitPlace(block.placeOf(index), shape, index * stride - offset, size, visit);
  }
}
