// `memmove`, between memory of any types. Values go over whole where the two sides line up, and else as bytes.
import { getField, type Instance, type Reference, setField, Storage } from "../../machine/memory";
import { reportAccess } from "./accesses";
import type { Block, Pointer } from "./blocks";
import { readBytes, writeBytes } from "./bytes";
import { instanceAt, settleType } from "./heap";
import { forEachLeaf } from "./leaves";
import { areAlike, type Leaf, type Row, type Struct } from "./shapes";

interface Found {
  readonly place: Reference;
  readonly leaf: Leaf;
  readonly offset: number;
}

function copyInstance(shape: Struct | Row, to: Instance, from: Instance): void {
  // The shape says what each slot holds.
  if (shape.kind === "struct") {
    for (const { slot, shape: part } of shape.members) {
      if (part.kind === "leaf") setField(to, slot, getField(from, slot));
      else copyInstance(part, getField(to, slot) as Instance, getField(from, slot) as Instance);
    }
    return;
  }
  const { element, count, slot } = shape;
  const [target, source] = [to, from].map((row) => (getField(row, slot) as Storage).data);
  for (let key = 0; key < count; key++) {
    if (element.kind === "leaf") target[key] = source[key];
    else copyInstance(element, target[key] as Instance, source[key] as Instance);
  }
}

function copyElements(to: Block, target: number, from: Block, source: number, count: number): void {
  const { shape } = to;
  const backwards = to === from && target > source;
  const [first, step] = backwards ? [count - 1, -1] : [0, 1];
  const [into, outOf] = [to.holder, from.holder];
  for (let at = first, left = count; left > 0; at += step, left--) {
    if (shape.kind !== "leaf") copyInstance(shape, instanceAt(to, target + at), instanceAt(from, source + at));
    else if (into instanceof Storage && outOf instanceof Storage)
      into.data[to.keyOf(target + at)] = outOf.data[from.keyOf(source + at)];
    else to.placeOf(target + at).set(from.placeOf(source + at).get());
  }
}

function leavesOf(pointer: Pointer, size: number): Found[] {
  const leaves: Found[] = [];
  forEachLeaf(pointer, size, (place, leaf, offset) => leaves.push({ place, leaf, offset }));
  return leaves;
}

/** For memory that has no bytes. False if the scalars on the two sides do not line up. */
function copyLeaves(to: Pointer, from: Pointer, size: number): boolean {
  const [targets, sources] = [leavesOf(to, size), leavesOf(from, size)];
  const linesUp = ({ leaf, offset }: Found, at: number): boolean =>
    offset === sources[at].offset && offset >= 0 && offset + leaf.size <= size && areAlike(leaf, sources[at].leaf);
  if (targets.length !== sources.length || !targets.every(linesUp)) return false;
  const values = sources.map(({ place }) => place.get());
  targets.forEach(({ place }, at) => place.set(values[at]));
  return true;
}

const isPacked = ({ holder, keys }: Block): boolean =>
  holder instanceof Storage && !keys && ArrayBuffer.isView(holder.data);

/** Both ranges have been checked. */
export function moveBytes(to: Pointer, from: Pointer, size: number): void {
  const [target, source] = [to.block, from.block];
  settleType(source, target.shape);
  settleType(target, source.shape);
  reportAccess(from, size, false);
  reportAccess(to, size, true);
  const { stride } = target;
  const whole =
    areAlike(target.shape, source.shape) &&
    size % stride === 0 &&
    to.offset % stride === 0 &&
    from.offset % stride === 0;
  const guarded = target.origin === "text" || target.adoptedAt !== undefined;
  const bulk = size > 256 && isPacked(target) && isPacked(source);
  if (whole && !guarded && !bulk) copyElements(target, to.offset / stride, source, from.offset / stride, size / stride);
  else if ((target.shape.plain && source.shape.plain) || !copyLeaves(to, from, size))
    writeBytes(to, readBytes(from, size, true), true);
}
