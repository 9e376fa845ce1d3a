import type { Steps } from "../machine/primitives";
import { registers } from "../machine/registers";
import { switchPoint } from "../machine/routines";
import type { Task } from "../machine/task";
import { spend } from "../machine/work";
import { FileError } from "./errors";
import type { Fetch } from "./events";
import type { OpenFile } from "./open-file";
import { CHANNEL_BUFFER } from "./writer";

const FIRST_FETCH = 4096;

/** Thrown through a scan when the user has not typed enough yet, or a child process has not printed enough. */
export const INPUT_PENDING = Symbol("input pending");

class OpenFetch implements Fetch {
  private reached = 0;

  constructor(
    readonly offset: number,
    readonly length: number,
    private reader: Reader | undefined,
  ) {}

  get used(): number {
    return Math.max(1, Math.min(this.length, (this.reader?.offset ?? this.reached) - this.offset));
  }

  get settled(): boolean {
    return !this.reader;
  }

  settle(reached: number): void {
    this.reached = reached;
    this.reader = undefined;
  }
}

/** A buffered channel from a file or from standard input. Scan standard input inside `scanning`. */
export class Reader {
  closed = false;
  private buffer = Buffer.alloc(0);
  private position = 0;
  private filled = 0;
  private marks: number[] = [];
  /** Where the scan in progress began. */
  private scanStart = Infinity;
  private fetchSize = FIRST_FETCH;
  private lastFetch: OpenFetch | undefined = undefined;

  constructor(
    readonly source: OpenFile | "stdin",
    /** Where the buffer's first byte came from. */
    private start: number = 0,
    public end: number = Infinity,
  ) {}

  /** Where the next byte comes from. */
  get offset(): number {
    return this.start + this.position;
  }

  /** The byte `ahead` places after the next, or -1 past the end. It moves nothing. */
  peek(task: Task, ahead: number = 0): number {
    return this.position + ahead < this.filled || this.fill(task, ahead + 1) ? this.buffer[this.position + ahead] : -1;
  }

  /** -1 at the end. */
  readByte(task: Task): number {
    this.guard(task);
    return this.position < this.filled || this.fill(task, 1) ? this.buffer[this.position++] : -1;
  }

  /** Fewer than `count` only at the end; `Infinity` reads all. The result is valid until the reader is next used. */
  readBytes(task: Task, count: number): Buffer {
    this.guard(task);
    this.fill(task, count);
    return this.take(Math.min(count, this.filled - this.position));
  }

  /** Up to and with the next `byte`, or to the end, and at most `most` bytes. Valid as the result of `readBytes` is. */
  readThrough(task: Task, byte: number, most: number = Infinity): Buffer {
    this.guard(task);
    let length = 0;
    while (length < most && this.fill(task, length + 1)) {
      const found = this.buffer.subarray(0, this.filled).indexOf(byte, this.position + length);
      length = (found < 0 ? this.filled : found + 1) - this.position;
      if (found >= 0) break;
    }
    return this.take(Math.min(length, most));
  }

  /** Remembers this place, for `rewind` or `commit`. Marks nest. */
  mark(task: Task): number {
    this.guard(task);
    this.marks.push(this.offset);
    return this.offset;
  }

  commit(task: Task): void {
    this.guard(task);
    this.marks.pop();
  }

  rewind(task: Task): void {
    this.guard(task);
    this.position = (this.marks.pop() ?? this.offset) - this.start;
  }

  /** Drops the buffer, and goes on in another region. */
  seek(task: Task, start: number, end: number = Infinity): void {
    this.guard(task);
    if (this.closed) throw new FileError("EBADF");
    if (this.source === "stdin" || this.source.awaitMore) throw new FileError("ESPIPE");
    if (this.marks.length > 0 || !Number.isSafeInteger(start) || start < 0) throw new FileError("EINVAL");
    this.drop(start);
    this.end = end;
  }

  /** Leaves the file open. */
  close(task: Task): void {
    this.guard(task);
    this.drop(this.offset);
    this.closed = true;
  }

  /**
   * A switch point, and then `scan`. If standard input or a pipe has nothing yet, the reader goes back to where it was, and
   * `scan` is called again when there is more. So it should change nothing else until it has read all that it needs.
   */
  *scanning<Result>(task: Task, scan: () => Result): Steps<Result> {
    yield* switchPoint(task);
    const awaitMore = this.source === "stdin" ? undefined : this.source.awaitMore;
    if (this.source !== "stdin" && !awaitMore) return scan();
    for (;;) {
      const marks = [...this.marks];
      const offset = this.offset;
      const { work } = registers;
      this.scanStart = Math.min(offset, ...marks);
      try {
        return scan();
      } catch (error) {
        if (error !== INPUT_PENDING) throw error;
        this.position = offset - this.start;
        this.marks = marks;
        // The clock must not depend on how the input happened to arrive.
        registers.work = work;
      } finally {
        this.scanStart = Infinity;
      }
      if (awaitMore) yield* awaitMore(task);
      else yield { kind: "suspend" };
    }
  }

  private guard(task: Task): void {
    if (this.source === "stdin") task.machine.refuseAside("read input");
    else this.source.guard(task, "read from a file");
  }

  private drop(start: number): void {
    this.lastFetch?.settle(this.offset);
    this.lastFetch = undefined;
    this.start = start;
    this.position = this.filled = 0;
    this.marks = [];
    this.fetchSize = FIRST_FETCH;
  }

  private take(count: number): Buffer {
    spend(count);
    return this.buffer.subarray(this.position, (this.position += count));
  }

  /** Whether `count` bytes could be made ready. */
  private fill(task: Task, count: number): boolean {
    if (this.closed) throw new FileError("EBADF");
    while (this.filled - this.position < count) {
      this.guard(task);
      const got = this.source === "stdin" ? this.fetchInput(task) : this.fetch(task, this.source);
      if (got === 0) return false;
      this.filled += got;
    }
    return true;
  }

  private fetchInput(task: Task): number {
    for (;;) {
      const chunk = task.machine.readInput();
      if (chunk === "end") return 0;
      if (chunk === "later") throw INPUT_PENDING;
      this.makeRoom(chunk.length);
      this.buffer.set(chunk, this.filled);
      if (chunk.length > 0) return chunk.length;
    }
  }

  private fetch(task: Task, file: OpenFile): number {
    const offset = this.start + this.filled;
    const wanted = Math.min(this.fetchSize, this.end - offset);
    if (wanted <= 0) return 0;
    this.fetchSize = CHANNEL_BUFFER;
    this.makeRoom(wanted);
    const got = file.readAt(task, this.buffer.subarray(this.filled, this.filled + wanted), offset);
    if (file.tracking) {
      this.lastFetch?.settle(offset);
      const fetch = (this.lastFetch = new OpenFetch(offset, Math.max(got, 1), this));
      file.tracking.file.publish(task, { operation: "read", fetch, atEnd: got === 0, client: file.locale });
    }
    return got;
  }

  /** Forgets the bytes that no mark can come back to, and grows the buffer if that is not enough. */
  private makeRoom(count: number): void {
    if (this.filled + count <= this.buffer.length) return;
    const first = Math.min(this.offset, this.marks[0] ?? Infinity, this.scanStart) - this.start;
    const kept = this.filled - first;
    const buffer = 2 * kept + count <= this.buffer.length ? this.buffer : Buffer.allocUnsafe(2 * kept + count);
    this.buffer.copy(buffer, 0, first, this.filled);
    this.buffer = buffer;
    this.start += first;
    this.position -= first;
    this.filled = kept;
  }
}
