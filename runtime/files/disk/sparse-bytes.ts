const BLOCK = 65_536;
const SMALLEST_BLOCK = 256;

/** What a file held before it was first written. */
export interface Backdrop {
  readonly size: number;
  read(into: Uint8Array, offset: number): void;
}

/** A file's contents in memory. Holes, and the parts of `backdrop` that were never written, take no room. */
export class SparseBytes {
  size: number;
  /** A block may be short; the rest of it is zeros. */
  private readonly blocks = new Map<number, Uint8Array>();
  /** How much of the backdrop has not been cut off. */
  private showing: number;

  constructor(private readonly backdrop?: Backdrop) {
    this.size = this.showing = backdrop?.size ?? 0;
  }

  read(into: Uint8Array, offset: number): number {
    const count = Math.max(0, Math.min(into.length, this.size - offset));
    into.fill(0, 0, count);
    for (let done = 0; done < count;) {
      const at = offset + done;
      const within = at % BLOCK;
      const length = Math.min(BLOCK - within, count - done);
      const block = this.blocks.get((at - within) / BLOCK);
      if (block) into.set(block.subarray(within, within + length), done);
      else this.readBackdrop(into.subarray(done, done + length), at);
      done += length;
    }
    return count;
  }

  write(bytes: Uint8Array, offset: number): void {
    for (let done = 0; done < bytes.length;) {
      const at = offset + done;
      const within = at % BLOCK;
      const length = Math.min(BLOCK - within, bytes.length - done);
      this.blockFor((at - within) / BLOCK, within + length).set(bytes.subarray(done, done + length), within);
      done += length;
      this.size = Math.max(this.size, at + length);
    }
  }

  truncate(size: number): void {
    for (const [index, block] of this.blocks) {
      if (index * BLOCK >= size) this.blocks.delete(index);
      else block.fill(0, Math.min(size - index * BLOCK, BLOCK));
    }
    this.size = size;
    this.showing = Math.min(this.showing, size);
  }

  private readBackdrop(into: Uint8Array, offset: number): void {
    if (offset < this.showing) this.backdrop?.read(into.subarray(0, this.showing - offset), offset);
  }

  private blockFor(index: number, length: number): Uint8Array {
    const old = this.blocks.get(index);
    if (old && old.length >= length) return old;
    const behind = this.showing - index * BLOCK;
    const block = new Uint8Array(Math.min(BLOCK, Math.max(SMALLEST_BLOCK, length * 2, behind)));
    if (old) block.set(old);
    else this.readBackdrop(block, index * BLOCK);
    this.blocks.set(index, block);
    return block;
  }
}
