// `file-torn-read`: a read that can see a file part-way through being rewritten.
import type { EventOf, Fetch, FileIdentity } from "../events";
import type { LastWrites } from "./last-writes";
import { type Act, remember, type Witness } from "./witness";

interface Reading {
  readonly act: Act;
  readonly fetch: Fetch;
}

/** A change to bytes that a reader has fetched. It matters only if the program gets as far as `offset`. */
interface Suspicion extends Reading {
  readonly offset: number;
  readonly change: Act;
}

/** From an `open` that wiped what this run had written, until that task closes the file. */
interface Rewrite {
  readonly open: Act;
  reader: Act | undefined;
}

const MOST_REMEMBERED = 1024;

/** Watches one file. */
export class TornReads {
  private readings: Reading[] = [];
  private suspicions: Suspicion[] = [];
  private truncations: Act[] = [];
  private rewrite: Rewrite | undefined = undefined;

  constructor(
    private readonly witness: Witness,
    private readonly file: FileIdentity,
    private readonly written: LastWrites,
  ) {}

  read({ task, fetch }: EventOf<"read">): void {
    const { witness, rewrite } = this;
    const act = witness.act(task);
    const rival = this.truncations.find((truncation) => !witness.precedes(truncation, task));
    if (rival) this.report(act, rival);
    if (rewrite && rewrite.open.task !== task) rewrite.reader = act;
    let last: Act | undefined;
    this.written.each(fetch.offset, fetch.offset + fetch.length, (offset, _end, change) => {
      if (change !== last && !witness.precedes(change, task)) this.suspicions.push({ act, fetch, offset, change });
      last = change;
    });
    if (act.stamp && this.readings.push({ act, fetch }) > 2 * MOST_REMEMBERED) this.readings.splice(0, MOST_REMEMBERED);
    this.settle();
  }

  flush({ task, offset, length, pieces }: EventOf<"flush">): void {
    const { witness, rewrite } = this;
    // Synchronisation can pin a read between two flushes of a rewrite, and it is torn all the same.
    if (rewrite?.reader && rewrite.open.task === task) this.report(rewrite.reader, rewrite.open);
    for (const reading of this.readings) {
      const start = Math.max(offset, reading.fetch.offset);
      const end = Math.min(offset + length, reading.fetch.offset + reading.fetch.length);
      if (start >= end || witness.precedes(reading.act, task)) continue;
      const piece = pieces.find((piece) => piece.offset + piece.length > start);
      this.suspicions.push({ ...reading, offset: start, change: witness.act(task, piece) });
    }
    this.settle();
  }

  /** Call it while `written` still holds what is cut off. */
  truncate({ task, size, byOpen }: EventOf<"truncate">): void {
    const { witness } = this;
    const change = witness.act(task);
    for (const reading of this.readings) {
      if (!witness.precedes(reading.act, task)) this.suspicions.push({ ...reading, offset: size, change });
    }
    if (size === 0) this.truncations = remember(witness, this.truncations, change);
    if (byOpen && !this.written.isEmpty) this.rewrite = { open: change, reader: undefined };
    this.settle();
  }

  close({ task, mode }: EventOf<"close">): void {
    if (mode.truncate && this.rewrite?.open.task === task) this.rewrite = undefined;
    this.settle();
  }

  /** Reports the suspicions that have come true. */
  settle(): void {
    if (this.suspicions.length === 0) return;
    this.suspicions = this.suspicions.slice(-MOST_REMEMBERED).filter(({ act, fetch, offset, change }) => {
      const reached = offset < fetch.offset + fetch.used;
      if (reached) this.report(act, change);
      return !reached && !fetch.settled;
    });
  }

  private report(read: Act, change: Act): void {
    const { witness, file } = this;
    const sides = [
      [read, "read"],
      [change, "rewrite"],
    ] as const;
    witness.report(
      "file-torn-read",
      sides,
      () =>
        `${witness.name(read, change)} reads ${file.name} while ${witness.name(change, read)} may be part-way ` +
        `through rewriting it. Write a new file and rename it over the old one, or read only after the writer has ` +
        `closed the file.`,
    );
  }
}
