// Any range of memory as bytes. Callers have checked that it is within bounds.
import { Cell, Storage } from "../../machine/memory";
import { Refusal } from "../../machine/signals";
import { reportAccess } from "./accesses";
import type { Block, Pointer } from "./blocks";
import { instanceAt, settleType } from "./heap";
import { forEachLeaf } from "./leaves";
import { pack, packLeaf, unpack, unpackLeaf } from "./packing";
import { BYTE } from "./shapes";

/** Holds a scalar of which only some bytes are wanted. */
const part = new DataView(new ArrayBuffer(8));

/** The bytes of the block themselves, if its elements are a typed array. */
export function packedBytes(block: Block): DataView | undefined {
  const { holder, keys } = block;
  if (!(holder instanceof Storage) || keys) return undefined;
  const { data } = holder;
  if (block.packed?.data === data) return block.packed.view;
  if (!ArrayBuffer.isView(data)) return undefined;
  block.packed = { data, view: new DataView(data.buffer, data.byteOffset + block.start * block.stride) };
  return block.packed.view;
}

const bytesOf = (view: DataView, at: number, size: number): Uint8Array =>
  new Uint8Array(view.buffer, view.byteOffset + at, size);

/** Making arrays to copy between takes longer than this many bytes do, one at a time. */
const MOST_COPIED_SINGLY = 64;

function copyBytes(to: DataView, target: number, from: DataView, source: number, size: number): void {
  if (size > MOST_COPIED_SINGLY || to === from) bytesOf(to, target, size).set(bytesOf(from, source, size));
  else for (let at = 0; at < size; at++) to.setUint8(target + at, from.getUint8(source + at));
}

function valueAt(block: Block, index: number): unknown {
  const { holder, shape } = block;
  if (shape.kind !== "leaf") return instanceAt(block, index);
  return holder instanceof Storage ? holder.data[block.keyOf(index)] : holder instanceof Cell && holder.value;
}

/** For some of the bytes of one element. */
function transferPart(pointer: Pointer, size: number, view: DataView, at: number, write: boolean): void {
  if (!write) for (let byte = 0; byte < size; byte++) view.setUint8(at + byte, 0);
  forEachLeaf(pointer, size, (place, leaf, offset) => {
    const first = Math.max(0, -offset);
    const count = Math.min(leaf.size, size - offset) - first;
    if (!write || count < leaf.size) packLeaf(leaf, place.get(), part, 0);
    if (!write) return copyBytes(view, at + offset + first, part, first, count);
    copyBytes(part, first, view, at + offset + first, count);
    place.set(unpackLeaf(leaf, part, 0));
  });
}

/** Copies memory to `view`, or with `write` from it. Observers are not told. */
export function transfer(pointer: Pointer, size: number, view: DataView, at: number, write: boolean): void {
  const { block, offset } = pointer;
  settleType(block, BYTE);
  if (write && block.adoptedAt)
    throw new Refusal("Homeplace does not support writing to a buffer that a string has adopted");
  if (write && block.origin === "text" && !block.mirror)
    throw new Refusal("Homeplace does not support writing through 'c_str()'");
  const packed = packedBytes(block);
  const { shape, stride, holder } = block;
  if (packed && write) copyBytes(packed, offset, view, at, size);
  else if (packed) copyBytes(view, at, packed, offset, size);
  for (let done = packed ? size : 0; done < size;) {
    const index = Math.floor((offset + done) / stride);
    const count = Math.min(size - done, (index + 1) * stride - offset - done);
    if (count < stride) transferPart(pointer.plus(done), count, view, at + done, write);
    else if (!write) pack(shape, valueAt(block, index), view, at + done);
    else if (shape.kind !== "leaf") unpack(shape, valueAt(block, index), view, at + done);
    else if (holder instanceof Storage) holder.data[block.keyOf(index)] = unpackLeaf(shape, view, at + done);
    else block.placeOf(index).set(unpackLeaf(shape, view, at + done));
    done += count;
  }
  if (write) block.mirror?.update();
}

/** A copy. Observers are told unless it is `quiet`. */
export function readBytes(pointer: Pointer, size: number, quiet: boolean = false): Uint8Array {
  const bytes = Buffer.allocUnsafe(size);
  transfer(pointer, size, new DataView(bytes.buffer, bytes.byteOffset, size), 0, false);
  if (!quiet) reportAccess(pointer, size, false);
  return bytes;
}

export function writeBytes(pointer: Pointer, { buffer, byteOffset, length }: Uint8Array): void {
  settleType(pointer.block, BYTE);
  reportAccess(pointer, length, true);
  transfer(pointer, length, new DataView(buffer, byteOffset, length), 0, true);
}
