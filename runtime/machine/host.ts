export type Stream = "stdout" | "stderr";

/** All that reaches a run from outside, files apart. A replay gives the same answers and drops the output. */
export interface Host {
  readonly cwd: string;
  readonly environment: Readonly<Record<string, string | undefined>>;
  /** Milliseconds since 1970 at which the virtual clock reads zero. */
  readonly epoch: number;
  readonly timing?: Timing;
  /** A string is written as UTF-8. */
  write(stream: Stream, data: string | Uint8Array): void;
  /** The next chunk of standard input. `later` makes the machine stop with `input`, to be asked again. */
  read(): Uint8Array | "end" | "later";
}

/** What a replay token needs to know of the virtual clock. */
export interface Timing {
  /** Work counts only in whole turns, as it did in the runs that tokens of version 1 describe. */
  readonly byTurns: boolean;
  /** Set once the program reads the clock or sleeps. Until then, the way of counting makes no difference. */
  consulted: boolean;
}
