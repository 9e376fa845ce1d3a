import type { Span } from "../../compiler/source";
import type { Task } from "../machine/task";
import type { DiskFile, OpenMode } from "./disk/disk";
import type { FileError } from "./errors";

/** One file, whatever it is renamed to. */
export interface FileIdentity {
  /** From 0, in order of first use. */
  readonly id: number;
  /** Absolute. */
  readonly path: string;
  /** The path as it is shown: from the working folder, if the file is inside it. */
  readonly name: string;
}

export interface ByteRange {
  readonly offset: number;
  readonly length: number;
}

/** Neighbouring bytes that one task wrote from one line. */
export interface Piece extends ByteRange {
  readonly task: Task;
  readonly locale: number;
  readonly site: Span | undefined;
}

/** What a reader took into its buffer. Finding the end of the file counts as reading the byte that is not there. */
export interface Fetch extends ByteRange {
  /** How much of it the program has looked at so far. The rest is only read ahead. */
  readonly used: number;
  /** Whether the reader has left it, so that `used` is final. */
  readonly settled: boolean;
}

/** The program ended, the file was closed before its writer, or the flush failed. */
export type Abandonment = "exit" | "closed" | FileError;

/** `channel` tells a run's writers apart. `client` is the locale that opened the file, and whose cache it uses. */
export type FileOperation =
  /** `size` is from before any truncation, which is an event of its own. */
  | {
      readonly operation: "open";
      readonly mode: OpenMode;
      readonly created: boolean;
      /** Whether it is under the `nfs` model. */
      readonly cached: boolean;
      /** The file on the disk or server, for an observer that shows what it held already. */
      readonly contents: Pick<DiskFile, "read">;
      readonly size: number;
      readonly client: number;
    }
  | { readonly operation: "truncate"; readonly size: number; readonly byOpen: boolean; readonly client: number }
  /** Into a channel's buffer. During the event, the bytes are in `buffer` from `at` on. */
  | ({
      readonly operation: "write";
      readonly channel: number;
      readonly buffer: Uint8Array;
      readonly at: number;
    } & ByteRange)
  /** Out of that buffer. In append mode the bytes land `shift` further on than their writes said. */
  | ({
      readonly operation: "flush";
      readonly channel: number;
      readonly pieces: readonly Piece[];
      readonly shift: number;
      readonly client: number;
    } & ByteRange)
  /** Buffered bytes that will never reach the file. */
  | {
      readonly operation: "abandon";
      readonly channel: number;
      readonly pieces: readonly Piece[];
      readonly why: Abandonment;
    }
  | { readonly operation: "read"; readonly fetch: Fetch; readonly atEnd: boolean; readonly client: number }
  /** `buffered` is what the file's writers still hold. */
  | { readonly operation: "sync"; readonly buffered: readonly Piece[] }
  | { readonly operation: "close"; readonly mode: OpenMode; readonly client: number }
  /** The file already has its new path. */
  | {
      readonly operation: "rename";
      readonly from: FileIdentity;
      readonly replaced: FileIdentity | undefined;
      readonly buffered: readonly Piece[];
    }
  | { readonly operation: "remove" }
  /** The `nfs` model: whole pages go from the server to a client's cache, or back. */
  | ({ readonly operation: "load" | "send"; readonly client: number } & ByteRange)
  /** The detectors' verdict on the flush or truncation just before: these bytes were written twice, or wiped. */
  | ({ readonly operation: "overlap" | "wipe" } & ByteRange);

export type FileEvent =
  | ({ readonly kind: "file"; readonly task: Task; readonly file: FileIdentity } & FileOperation)
  /** An `open` found nothing at the path. */
  | { readonly kind: "file"; readonly task: Task; readonly operation: "miss"; readonly path: string };

type Narrowed<Event, Operation> = Event extends { operation: infer Own }
  ? Operation extends Own
    ? Event
    : never
  : never;

export type EventOf<Operation extends FileEvent["operation"]> = Narrowed<FileEvent, Operation>;

declare module "../machine/events" {
  interface AddedEvents {
    readonly file: FileEvent;
  }
}
