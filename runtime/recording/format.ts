// A recording of a run, as the views get it. It is read in a browser too, so this file imports nothing.

export const RECORDING_VERSION = 1;

/** An entry's kind is stored as its place in this list. */
export const KINDS = [
  // What tasks do.
  "spawn",
  "switch",
  "block",
  "wake",
  "end",
  "move",
  "return",
  "launch",
  "copy",
  "finding",
  "exit",
  "death",
  "loss",
  "birth",
  // What they do to files.
  "open",
  "truncate",
  "write",
  "flush",
  "abandon",
  "read",
  "sync",
  "close",
  "rename",
  "remove",
  "load",
  "send",
  "overlap",
  "wipe",
] as const;

/**
 * Two short entries, for the common case of a write that goes on where the one just before it ended, with all its bytes
 * kept. Each is this code, a site and a length. One is a moment of its own; the other makes that write longer.
 */
export const NEXT_WRITE = KINDS.length;
export const LONGER_WRITE = KINDS.length + 1;

export type Kind = (typeof KINDS)[number];

/** One moment of a run. It is stored as its kind and then its numbers in this order, each as a varint. */
export interface Entry {
  kind: Kind;
  task: number;
  locale: number;
  /** In `sites`, from 1; 0 for none. */
  site: number;
  file: number;
  /** For a truncation, the new size; for a rename, the old name's place in `texts`. */
  offset: number;
  length: number;
  /** The locale whose cache is used, from 1; 0 where the file has no caches. */
  cache: number;
  /**
   * A spawn's parent; the locale that a move left; where a flush's writes said they were; the file that a rename
   * replaced, from 1; and 1 for a truncation by `open`.
   */
  from: number;
  /** The channel of a write or flush; a finding's number; an exit's status; otherwise a place in `texts`. */
  detail: number;
  /** How many of its bytes come next in `bytes`. */
  kept: number;
}

/** Lines and columns count from 1. */
export interface Site {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** The whole of its first line. */
  readonly text: string;
}

export interface RecordedFinding {
  readonly kind: string;
  readonly message: string;
  readonly moment: number;
  /** The token that repeats the run up to it. */
  readonly replay: string | undefined;
  readonly locations: readonly { site: number; locale: number; task: number; note: string }[];
}

export interface RecordedFile {
  readonly id: number;
  /** As it was when the run first used it. */
  readonly name: string;
}

/** What one line caused between two locales. */
export interface Traffic {
  readonly site: number;
  /** Where the task was. */
  readonly from: number;
  /** The data's home, or where the task went. */
  readonly to: number;
  gets: number;
  puts: number;
  moves: number;
  /** Within one locale: kernels launched, and copies that involve one of its GPUs. */
  kernels: number;
  copies: number;
}

export interface RunFacts {
  readonly language: "chapel" | "x10";
  readonly program: string;
  readonly locales: number;
  readonly seed: number;
  readonly model: "posix" | "nfs";
  readonly pageSize: number;
  readonly countsTraffic: boolean;
}

/** What is new since the last update. */
export interface Update {
  readonly version: number;
  /** Given in a run's first update, which replaces all that came before. */
  readonly run?: RunFacts;
  /** Whole entries, in base64. */
  readonly entries: string;
  /** The contents of writes, in base64. */
  readonly bytes: string;
  readonly sites: readonly Site[];
  readonly texts: readonly string[];
  readonly files: readonly RecordedFile[];
  readonly findings: readonly RecordedFinding[];
  /** All of it so far, if it has changed. */
  readonly traffic?: readonly Traffic[];
  /** The first moment from which there was no room for what tasks do, or for file operations. */
  readonly cutOff: { readonly tasks?: number; readonly files?: number };
  /** How many moments and bytes there are, with those of the updates that follow at once. */
  readonly total: { readonly moments: number; readonly bytes: number };
  /** Whether another update follows at once. */
  readonly more: boolean;
}
