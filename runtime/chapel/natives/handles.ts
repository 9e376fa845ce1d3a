// What a `file`, `fileReader` or `fileWriter` refers to. Copies share it, and the last to go closes it.
import type { OpenFile, Reader, Writer } from "../../files/files";
import { touch } from "../../machine/accesses";
import { type Instance, Layout } from "../../machine/memory";
import type { Task } from "../../machine/task";
import { reporting, systemFault } from "./system-errors";

export abstract class Handle {
  private owners = 1;

  retain(): void {
    this.owners++;
  }

  release(task: Task): void {
    if (--this.owners === 0) this.close(task);
  }

  abstract get isOpen(): boolean;
  abstract close(task: Task): void;
}

/** A record that was only default-initialised has no handle. */
export function opened<Kind extends Handle>(handle: Kind | undefined, what: string): Kind {
  if (handle?.isOpen) return handle;
  throw systemFault("EBADF", `Operation attempted on ${handle ? "a closed" : "an invalid"} ${what}`);
}

export class FileHandle extends Handle {
  /** `name` is the path as the program gave it. */
  constructor(
    readonly file: OpenFile,
    readonly name: string,
  ) {
    super();
  }

  get isOpen(): boolean {
    return !this.file.closed;
  }

  close(task: Task): void {
    reporting(`in file.close with path "${this.name}"`, () => this.file.close(task));
  }
}

const unguarded = (noun: string): Layout =>
  new Layout(noun, ["buffer"], {
    noun,
    cure: "Open it with locking=true, or give each task one of its own over a region of the file.",
  });
const UNGUARDED = { fileReader: unguarded("fileReader"), fileWriter: unguarded("fileWriter") };

export class Channel<Stream extends Reader | Writer> extends Handle {
  /** Stands for the buffer of a channel without a lock, so that two tasks that share it are seen to race. */
  private readonly unguarded: Instance | undefined;
  /** The part of a byte that `readBits` has left, or `writeBits` has begun. */
  bits = { value: 0n, count: 0 };

  /** A standard stream has no `file`. */
  constructor(
    readonly stream: Stream,
    readonly typeName: "fileReader" | "fileWriter",
    readonly file: FileHandle | undefined,
    locking: boolean,
  ) {
    super();
    file?.retain();
    this.unguarded = locking ? undefined : UNGUARDED[typeName].create([]);
  }

  /** Where it stands, as Chapel ends its error messages. */
  get place(): string {
    return this.file?.name
      ? ` with path "${this.file.name}" offset ${this.stream.offset}`
      : ' with path "unknown" offset -1';
  }

  get isOpen(): boolean {
    return !this.stream.closed;
  }

  noteUse(): void {
    if (this.unguarded) touch(this.unguarded, 0, true);
  }

  close(task: Task): void {
    if (this.stream.closed) return;
    try {
      reporting(`in ${this.typeName}.close${this.place}`, () => this.stream.close(task));
    } finally {
      this.file?.release(task);
    }
  }
}
