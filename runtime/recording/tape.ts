const CHUNK = 2 ** 20;
const FIRST_CHUNK = 4096;
/** Below this length, a loop copies faster than a view and `set` do. */
const SHORT = 32;

/** Bytes that are only added to, and handed over a chunk at a time. */
export class Tape {
  private readonly full: Buffer[] = [];
  private chunk = Buffer.allocUnsafe(FIRST_CHUNK);
  private used = 0;

  get isEmpty(): boolean {
    return this.used === 0 && this.full.length === 0;
  }

  /** What is added next, up to `length` bytes, will be in one chunk. */
  reserve(length: number): void {
    if (this.used + length <= this.chunk.length) return;
    if (this.used > 0) this.full.push(this.chunk.subarray(0, this.used));
    this.chunk = Buffer.allocUnsafe(Math.max(length, Math.min(CHUNK, this.chunk.length * 2)));
    this.used = 0;
  }

  /** A varint: seven bits to a byte, low bits first. It needs up to 8 reserved bytes. */
  addNumber(value: number): void {
    const { chunk } = this;
    let rest = value;
    for (; rest > 0x7fffffff; rest = Math.floor(rest / 128)) chunk[this.used++] = (rest % 128) | 0x80;
    for (; rest > 0x7f; rest >>= 7) chunk[this.used++] = rest | 0x80;
    chunk[this.used++] = rest;
  }

  addBytes(bytes: Uint8Array, start: number, length: number): void {
    this.reserve(length);
    const { chunk, used } = this;
    if (length > SHORT) chunk.set(bytes.subarray(start, start + length), used);
    else for (let at = 0; at < length; at++) chunk[used + at] = bytes[start + at];
    this.used += length;
  }

  /** Removes the oldest chunk, and gives it in base64. */
  take(): string {
    const oldest = this.full.shift();
    if (oldest) return oldest.toString("base64");
    const text = this.chunk.toString("base64", 0, this.used);
    this.used = 0;
    return text;
  }
}
