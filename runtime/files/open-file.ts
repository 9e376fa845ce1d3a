import type { Task } from "../machine/task";
import type { DiskFile, FileStatus, OpenMode } from "./disk/disk";
import { attempt, FileError } from "./errors";
import type { PageCache } from "./page-cache";
import { Reader } from "./reader";
import type { TrackedFile } from "./tracked-file";
import { Writer } from "./writer";

const MOST_PEEKED = 64 * 2 ** 20;

/** What the run knows of a file. Memory files and devices have none of it, and make no events. */
export interface Tracking {
  readonly file: TrackedFile;
  readonly cache: PageCache | undefined;
  readonly newChannel: () => number;
}

function checkOffset(offset: number): void {
  if (!Number.isSafeInteger(offset) || offset < 0) throw new FileError("EINVAL");
}

/** The result of one `open`. It has no position: each reader and writer has its own. */
export class OpenFile {
  closed = false;
  /** Where it was opened. Its bytes go through that locale's cache, whichever locale writes them. */
  readonly locale: number;

  constructor(
    readonly opener: Task,
    /** Absolute; empty for a memory file or a temporary one. */
    readonly path: string,
    readonly mode: OpenMode,
    private readonly disk: DiskFile,
    readonly tracking?: Tracking,
    private readonly onClose?: (file: OpenFile) => void,
  ) {
    this.locale = opener.locale;
  }

  /** Writes the bytes from `start` up to `end`, which is exclusive. In append mode it starts at the file's end. */
  writer(start: number = 0, end: number = Infinity): Writer {
    this.demand(this.mode.write);
    checkOffset(start);
    return new Writer(this, this.mode.append ? this.size() : start, this.mode.append ? Infinity : end);
  }

  reader(start: number = 0, end: number = Infinity): Reader {
    this.demand(this.mode.read);
    checkOffset(start);
    return new Reader(this, start, end);
  }

  /** Without what its writers still hold. */
  size(): number {
    this.demand(true);
    return this.tracking?.cache?.size ?? this.disk.status().size;
  }

  status(): FileStatus {
    return { ...this.disk.status(), size: this.size() };
  }

  truncate(task: Task, size: number): void {
    this.guard(task, "change a file");
    this.demand(true);
    if (!this.mode.write) throw new FileError("EINVAL");
    checkOffset(size);
    this.disk.truncate(size);
    this.tracking?.cache?.truncate(size);
    this.tracking?.file.publish(task, { operation: "truncate", size, byOpen: false, client: this.locale });
  }

  /** `fsync`. It flushes no writer. */
  sync(task: Task): void {
    this.guard(task, "sync a file");
    this.demand(true);
    this.tracking?.file.publish(task, { operation: "sync", buffered: this.tracking.file.buffered() });
    this.tracking?.cache?.send(task, this.disk);
    this.disk.sync();
  }

  /** It flushes no writer, and one that still holds bytes fails from now on. A second close does nothing. */
  close(task: Task): void {
    if (this.closed) return;
    this.guard(task, "close a file");
    this.closed = true;
    this.onClose?.(this);
    this.tracking?.file.publish(task, { operation: "close", mode: this.mode, client: this.locale });
    if (this.mode.write) this.tracking?.cache?.send(task, this.disk);
    this.disk.close();
  }

  /** For the debugger: the first bytes as this file's locale would read them now. It makes no event, and caches nothing. */
  peek(): Uint8Array {
    if (this.closed || this.awaitMore) return new Uint8Array();
    const bytes = new Uint8Array(Math.min(this.size(), MOST_PEEKED));
    attempt(() => this.disk.read(bytes, 0));
    this.tracking?.cache?.overlay(bytes);
    return bytes;
  }

  /** Only a pipe from a child process has it. */
  get awaitMore(): DiskFile["awaitMore"] {
    return this.disk.awaitMore;
  }

  /** For a reader. */
  readAt(task: Task, into: Uint8Array, offset: number): number {
    this.demand(true);
    const cache = this.tracking?.cache;
    return cache ? cache.read(task, this.disk, into, offset) : this.disk.read(into, offset);
  }

  /** For a writer. Gives the offset at which the bytes landed. */
  writeAt(task: Task, bytes: Uint8Array, offset: number): number {
    this.demand(true);
    const at = this.mode.append ? this.size() : offset;
    const cache = this.tracking?.cache;
    if (cache) cache.write(task, this.disk, bytes, at);
    else this.disk.write(bytes, at);
    return at;
  }

  /** A debugger's expression may use only a memory file that it opened itself, as a cast to a string does. */
  guard(task: Task, action: string): void {
    if (task !== this.opener) task.machine.refuseAside(action);
  }

  private demand(allowed: boolean | undefined): void {
    if (this.closed || !allowed) throw new FileError("EBADF");
  }
}
