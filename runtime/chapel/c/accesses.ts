// Tells observers of the reads and writes that go through pointers.
import { touch, touchPart } from "../../machine/accesses";
import { type Holder, Storage } from "../../machine/memory";
import { registers } from "../../machine/registers";
import { asTransfer } from "../../machine/transfers";
import type { Block, Pointer } from "./blocks";
import { forEachLeaf } from "./leaves";

/** Tasks may write different bytes of one scalar without a race, so such accesses are also told of byte by byte. */
function bytesOf(block: Block): Storage {
  if (block.bytewise) return block.bytewise;
  const bytes = new Storage({ length: block.size }, block.home);
  const { shadow } = block.holder;
  bytes.shadow = typeof shadow === "object" ? shadow.birth : shadow;
  return (block.bytewise = bytes);
}

/** The range is within bounds. */
export function reportAccess(pointer: Pointer, size: number, write: boolean): void {
  if (!registers.watching) return;
  asTransfer(() => {
    const { block, offset } = pointer;
    const { mirror, shape, stride } = block;
    const scalar = (holder: Holder, key: number, start: number, end: number): void => {
      if (start >= 0 && end <= size) return touch(holder, key, write);
      touchPart(holder, key, write);
      const first = Math.max(start, 0);
      touch(bytesOf(block), offset + first, write, Math.min(end, size) - first);
    };
    if (mirror) scalar(mirror.place.holder, mirror.place.key, -offset, block.size - offset);
    else if (shape.kind !== "leaf")
      forEachLeaf(pointer, size, ({ holder, key }, leaf, at) => scalar(holder, key, at, at + leaf.size));
    else {
      for (let index = Math.floor(offset / stride); index * stride < offset + size; index++)
        scalar(block.holder, block.keyOf(index), index * stride - offset, (index + 1) * stride - offset);
    }
  });
}
