// `memmove`, between memory of any types. Values go over whole where the two sides line up, and else as bytes.
import { type Elements, type Instance, type Reference, Storage } from "../../machine/memory";
import { reportAccess } from "./accesses";
import type { Block, Pointer } from "./blocks";
import { packedBytes, transfer } from "./bytes";
import { instanceAt, settleType } from "./heap";
import { forEachLeaf } from "./leaves";
import { areAlike, type Leaf, type Row, type Shape, type Struct } from "./shapes";

interface Found {
  readonly place: Reference;
  readonly leaf: Leaf;
  readonly offset: number;
}

type Copier = (to: Instance, from: Instance) => void;

const copiers = new WeakMap<Shape, Copier>();

/** Code of its own for each shape, so that the engine knows where each field is. It has only numbers of ours in it. */
function copierOf(shape: Struct | Row): Copier {
  const copying = (part: Shape, to: string, from: string, depth: number): string => {
    if (part.kind === "leaf") return `${to}=${from};`;
    if (part.kind === "struct")
      return part.members
        .map(({ slot, shape }) => copying(shape, `${to}.f${slot}`, `${from}.f${slot}`, depth))
        .join("");
    const element = `.f${part.slot}.data[i${depth}]`;
    return `for(let i${depth}=0;i${depth}<${part.count};i${depth}++){${copying(part.element, to + element, from + element, depth + 1)}}`;
  };
  // Its text is what makes it a copier.
  if (!copiers.has(shape)) copiers.set(shape, new Function("to", "from", copying(shape, "to", "from", 0)) as Copier);
  return copiers.get(shape) as Copier;
}

function copyRun(to: Elements, target: number, from: Elements, source: number, count: number): void {
  for (let at = 0; at < count; at++) to[target + at] = from[source + at];
}

function copyElements(to: Block, target: number, from: Block, source: number, count: number): void {
  const { shape } = to;
  const backwards = to === from && target > source;
  const step = backwards ? -1 : 1;
  const into = to.holder;
  const outOf = from.holder;
  const copy = shape.kind === "leaf" ? undefined : copierOf(shape);
  if (!copy && !backwards && !to.keys && !from.keys && into instanceof Storage && outOf instanceof Storage)
    return copyRun(into.data, to.start + target, outOf.data, from.start + source, count);
  for (let at = backwards ? count - 1 : 0, left = count; left > 0; at += step, left--) {
    if (copy) copy(instanceAt(to, target + at), instanceAt(from, source + at));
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

const small = new DataView(new ArrayBuffer(1024));

function copyAsBytes(to: Pointer, from: Pointer, size: number): void {
  if (size === 0) return;
  if (!(to.block.shape.plain && from.block.shape.plain) && copyLeaves(to, from, size)) return;
  const packed = packedBytes(from.block);
  const bytes = packed ?? (size <= small.byteLength ? small : new DataView(new ArrayBuffer(size)));
  if (!packed) transfer(from, size, bytes, 0, false);
  transfer(to, size, bytes, packed ? from.offset : 0, true);
}

/** Both ranges have been checked. */
export function moveBytes(to: Pointer, from: Pointer, size: number): void {
  const target = to.block;
  const source = from.block;
  settleType(source, target.shape);
  settleType(target, source.shape);
  reportAccess(from, size, false);
  reportAccess(to, size, true);
  const { stride } = target;
  const head = (stride - (to.offset % stride)) % stride;
  const count = Math.floor((size - head) / stride);
  const tail = head + count * stride;
  const aligned = count > 0 && areAlike(target.shape, source.shape) && (from.offset + head) % stride === 0;
  const whole =
    aligned && (target !== source || count * stride === size) && target.origin !== "text" && !target.adoptedAt;
  if (!whole || (packedBytes(target) && packedBytes(source))) return copyAsBytes(to, from, size);
  copyAsBytes(to, from, head);
  copyElements(target, (to.offset + head) / stride, source, (from.offset + head) / stride, count);
  if (tail < size) copyAsBytes(to.plus(tail), from.plus(tail), size - tail);
}
