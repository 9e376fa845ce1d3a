// `file-overlap` and `file-truncate`: bytes that one task wrote and another destroys.
import type { Task } from "../../machine/task";
import type { EventOf, Fetch, FileIdentity, Piece } from "../events";
import { RangeMap } from "../range-map";
import { Batch, eachWrite, LastWrites } from "./last-writes";
import { type Act, bytesText, countText, remember, type Witness } from "./witness";

/** Watches one file. A write counts from its flush, as that is when it can meet another. */
export class Overwrites {
  readonly written = new LastWrites();
  private readonly unread = new RangeMap<true>();
  private fetches: Fetch[] = [];
  private truncations: Act[] = [];

  constructor(
    private readonly witness: Witness,
    private readonly file: FileIdentity,
  ) {}

  flush({ task, pieces, offset, length }: EventOf<"flush">): void {
    const { witness, written } = this;
    this.settleReads();
    const rival = this.truncations.find((truncation) => !witness.precedes(truncation, task));
    if (rival) this.reportRace(rival, witness.act(task, pieces[0]), offset, offset + length);
    const actOf = (piece: Piece): Act => witness.act(task, piece);
    const flushed = pieces.length === 1 ? actOf(pieces[0]) : new Batch(pieces, actOf);
    written.each(offset, offset + length, (start, end, earlier) => {
      if (witness.precedes(earlier, task)) return;
      eachWrite(flushed, start, end, (from, to, later) => this.reportOverlap(task, earlier, later, from, to));
    });
    written.set(offset, offset + length, flushed);
    this.unread.set(offset, offset + length, true);
  }

  read({ fetch }: EventOf<"read">): void {
    if (!this.unread.isEmpty) this.fetches.push(fetch);
  }

  truncate({ task, size, byOpen }: EventOf<"truncate">): void {
    const { witness } = this;
    if (byOpen) {
      const act = witness.act(task);
      const wiped = new Map<Act, number>();
      const wipe = (from: number, to: number, write: Act): void => {
        wiped.set(write, (wiped.get(write) ?? 0) + to - from);
        this.damage(task, "wipe", from, to);
      };
      this.settleReads();
      this.written.each(0, Infinity, (start, end, write) => {
        if (!witness.precedes(write, task)) wipe(start, end, write);
        else if (write.locale !== act.locale) this.unread.each(start, end, (from, to) => wipe(from, to, write));
      });
      for (const [write, count] of wiped) this.reportWipe(act, write, count);
      this.truncations = remember(witness, this.truncations, act);
    }
    this.written.clear(size);
    this.unread.clear(size);
  }

  /** How far a reader has got is known only later than its fetch. */
  private settleReads(): void {
    if (this.fetches.length === 0) return;
    for (const { offset, used } of this.fetches) this.unread.clear(offset, offset + used);
    this.fetches = [];
  }

  private damage(task: Task, operation: "overlap" | "wipe", start: number, end: number): void {
    task.machine.publish({ kind: "file", task, file: this.file, operation, offset: start, length: end - start });
  }

  private reportOverlap(task: Task, earlier: Act, later: Act, start: number, end: number): void {
    const { witness, file } = this;
    this.damage(task, "overlap", start, end);
    const sides = [
      [later, "write"],
      [earlier, "other write"],
    ] as const;
    witness.report(
      "file-overlap",
      sides,
      () =>
        `${witness.name(later, earlier)} and ${witness.name(earlier, later)} both write ${bytesText(start, end)} of ` +
        `${file.name}, and nothing orders the two. Give each task a region of its own, or have one flush before it ` +
        `lets the other write.`,
    );
  }

  private reportWipe(open: Act, write: Act, count: number): void {
    const what = `wiping ${countText(count)} that ${this.witness.name(write, open)} wrote`;
    this.reportTruncation(open, write, what);
  }

  private reportRace(open: Act, write: Act, start: number, end: number): void {
    const { witness } = this;
    const what = `and nothing orders that before ${witness.name(write, open)} writes ${bytesText(start, end)}`;
    this.reportTruncation(open, write, `${what}, which another schedule would wipe`);
  }

  private reportTruncation(open: Act, write: Act, what: string): void {
    const { witness, file } = this;
    const sides = [
      [open, "open that empties the file"],
      [write, "write"],
    ] as const;
    witness.report(
      "file-truncate",
      sides,
      () =>
        `${witness.name(open, write)} opens ${file.name} in a mode that empties it, ${what}. ` +
        `Create the file once, before the writers start, and ${witness.words.reopen}.`,
    );
  }
}
