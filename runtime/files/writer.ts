import type { Span } from "../../compiler/source";
import type { Stream } from "../machine/host";
import type { Task } from "../machine/task";
import { spend } from "../machine/work";
import { FileError } from "./errors";
import type { Abandonment, Piece } from "./events";
import type { OpenFile } from "./open-file";
import type { TrackedFile } from "./tracked-file";

/** The size of a buffer in Chapel's runtime. */
export const CHANNEL_BUFFER = 65_536;
const SMALLEST_BUFFER = 256;
/** Below this length, a loop copies a string faster than a call into Node does. */
const SHORT_TEXT = 24;
const NO_BYTES = Buffer.alloc(0);

interface GrowingPiece {
  readonly offset: number;
  length: number;
  readonly task: Task;
  readonly locale: number;
  readonly site: Span | undefined;
}

/** A buffered channel to a file, or an unbuffered one to a standard stream. */
export class Writer {
  closed = false;
  private buffer = NO_BYTES;
  private used = 0;
  private pieces: GrowingPiece[] = [];
  private readonly marks: number[] = [];
  private readonly tracked: TrackedFile | undefined;
  private readonly channel: number;

  constructor(
    readonly target: OpenFile | Stream,
    /** Where the buffer's first byte belongs. */
    private start: number = 0,
    public end: number = Infinity,
  ) {
    const tracking = typeof target === "string" ? undefined : target.tracking;
    this.tracked = tracking?.file;
    this.channel = tracking?.newChannel() ?? 0;
  }

  /** Where the next byte goes. */
  get offset(): number {
    return this.start + this.used;
  }

  /** In `latin1`, each unit of the string is one byte. */
  writeText(task: Task, text: string, encoding: "utf8" | "latin1" = "utf8"): void {
    if (typeof this.target === "string" && encoding === "utf8" && this.marks.length === 0 && !this.closed) {
      task.machine.write(this.target, text);
      if (task === task.machine.running) this.start += Buffer.byteLength(text);
      return;
    }
    if (text.length <= SHORT_TEXT && this.writeShort(task, text)) return;
    const length = Buffer.byteLength(text, encoding);
    this.reserve(task, length);
    this.buffer.write(text, this.used, length, encoding);
    this.accept(task, length);
  }

  writeBytes(task: Task, bytes: Uint8Array): void {
    this.reserve(task, bytes.length);
    this.buffer.set(bytes, this.used);
    this.accept(task, bytes.length);
  }

  writeByte(task: Task, byte: number): void {
    this.reserve(task, 1);
    this.buffer[this.used] = byte;
    this.accept(task, 1);
  }

  /** Hands the buffer to the file, which under `nfs` means to the cache. It does nothing while there is a mark. */
  flush(task: Task): void {
    if (this.used === 0 || this.marks.length > 0) return;
    const { target, start, used: length, pieces, channel } = this;
    const bytes = this.buffer.subarray(0, length);
    if (typeof target === "string") {
      task.machine.write(target, Uint8Array.from(bytes));
      return this.empty(start + length);
    }
    target.guard(task, "write to a file");
    let offset: number;
    try {
      offset = target.writeAt(task, bytes, start);
    } catch (error) {
      if (error instanceof FileError) this.abandon(task, target.closed ? "closed" : error);
      throw error;
    }
    this.empty(offset + length);
    const shift = offset - start;
    const landed = shift === 0 ? pieces : pieces.map((piece) => ({ ...piece, offset: piece.offset + shift }));
    const client = target.locale;
    this.tracked?.publish(task, { operation: "flush", channel, offset, length, pieces: landed, shift, client });
  }

  /** Flushes, and goes on in another region. */
  seek(task: Task, start: number, end: number = Infinity): void {
    this.check(task);
    if (typeof this.target === "string") throw new FileError("ESPIPE");
    if (this.marks.length > 0 || !Number.isSafeInteger(start) || start < 0) throw new FileError("EINVAL");
    this.flush(task);
    this.start = start;
    this.end = end;
  }

  /** Holds back what is written from here on, until `commit` or `rewind`. Marks nest. */
  mark(task: Task): number {
    this.check(task);
    this.marks.push(this.used);
    return this.offset;
  }

  commit(task: Task): void {
    this.check(task);
    this.marks.pop();
    if (typeof this.target === "string") this.flush(task);
  }

  /** Takes back what was written since the last mark. */
  rewind(task: Task): void {
    this.check(task);
    this.used = this.marks.pop() ?? this.used;
    this.pieces = this.pieces.filter((piece) => piece.offset < this.offset);
    const last = this.pieces.at(-1);
    if (last) last.length = this.offset - last.offset;
  }

  /** Flushes, and leaves the file open. A second close does nothing. */
  close(task: Task): void {
    if (this.closed) return;
    this.check(task);
    this.closed = true;
    this.marks.length = 0;
    this.flush(task);
    this.buffer = NO_BYTES;
  }

  buffered(): Piece[] {
    return this.pieces.map((piece) => ({ ...piece }));
  }

  /** Drops the buffer. */
  abandon(task: Task, why: Abandonment): void {
    const { pieces, channel } = this;
    this.empty(this.offset);
    if (pieces.length > 0) this.tracked?.publish(task, { operation: "abandon", channel, pieces, why });
  }

  private empty(start: number): void {
    this.start = start;
    this.used = 0;
    this.pieces = [];
    this.tracked?.writers.delete(this);
    if (this.buffer.length > 2 * CHANNEL_BUFFER) this.buffer = NO_BYTES;
  }

  private check(task: Task): void {
    if (typeof this.target === "string") task.machine.refuseAside("write to a standard stream");
    else this.target.guard(task, "write to a file");
    if (this.closed) throw new FileError("EBADF");
  }

  /** Fails unless the text is ASCII. */
  private writeShort(task: Task, text: string): boolean {
    this.reserve(task, text.length);
    const { buffer, used } = this;
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit > 0x7f) return false;
      buffer[used + at] = unit;
    }
    this.accept(task, text.length);
    return true;
  }

  private reserve(task: Task, length: number): void {
    this.check(task);
    if (this.used + length > CHANNEL_BUFFER) this.flush(task);
    if (this.used + length <= this.buffer.length) return;
    const larger = Buffer.allocUnsafe(Math.max(SMALLEST_BUFFER, this.used + length, this.buffer.length * 2));
    this.buffer.copy(larger, 0, 0, this.used);
    this.buffer = larger;
  }

  /** Takes as many of the bytes just put behind the buffer's end as the region has room for. */
  private accept(task: Task, wanted: number): void {
    spend(wanted);
    const length = Math.max(0, Math.min(wanted, this.end - this.offset));
    if (this.tracked && length > 0) this.note(task, this.tracked, length);
    else this.used += length;
    if (this.used > CHANNEL_BUFFER || typeof this.target === "string") this.flush(task);
    if (length < wanted) throw new FileError("EEOF");
  }

  private note(task: Task, file: TrackedFile, length: number): void {
    const { offset, pieces, channel, used } = this;
    const { site, locale } = task;
    const last = pieces.length > 0 ? pieces[pieces.length - 1] : undefined;
    if (!last) file.writers.add(this);
    if (last?.task === task && last.site === site && last.locale === locale) last.length += length;
    else pieces.push({ offset, length, task, locale, site });
    this.used += length;
    task.machine.publish({
      kind: "file",
      task,
      file,
      operation: "write",
      channel,
      offset,
      length,
      buffer: this.buffer,
      at: used,
    });
  }
}
