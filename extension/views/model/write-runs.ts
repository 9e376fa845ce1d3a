import { firstWhere } from "../../../runtime/files/range-map";
import type { Recording } from "./recording";

type Visit = (start: number, end: number, run: number) => void;

/**
 * A file's writes, in runs: those that one task on one locale put end to end into one channel, between two flushes.
 * A run goes by the moment of its first write. Pictures are made of runs, so a million writes draw as a few hundred.
 */
export class WriteRuns {
  private readonly writesOf = new Map<number, number[]>();
  /** The runs that each channel still holds. */
  private readonly held = new Map<number, number[][]>();

  constructor(private readonly recording: Recording) {}

  /** Tells whether the write starts a run. */
  add(write: number): boolean {
    const { detail, task, locale, offset, length } = this.recording;
    let runs = this.held.get(detail[write]);
    if (!runs) this.held.set(detail[write], (runs = []));
    const run = runs.length > 0 ? runs[runs.length - 1] : undefined;
    const last = run ? run[run.length - 1] : write;
    const follows =
      task[last] === task[write] && locale[last] === locale[write] && offset[last] + length[last] === offset[write];
    if (run && follows) {
      run.push(write);
      return false;
    }
    const started = [write];
    runs.push(started);
    this.writesOf.set(write, started);
    return true;
  }

  /** The write of a run that has this byte. Any other origin stands for itself. */
  writeAt(origin: number, offset: number): number {
    const writes = this.writesOf.get(origin);
    return writes ? writes[firstWhere(writes.length, (index) => this.recording.endOf(writes[index]) > offset)] : origin;
  }

  eachHeld(visit: Visit): void {
    for (const runs of this.held.values()) this.each(runs, 0, Infinity, visit);
  }

  /** Empties a channel. A write that was taken back lies outside the range, or under a later one. */
  drain(channel: number, start: number, end: number, visit: Visit): void {
    this.each(this.held.get(channel) ?? [], start, end, visit);
    this.held.delete(channel);
  }

  private each(runs: readonly number[][], start: number, end: number, visit: Visit): void {
    const { recording } = this;
    for (const run of runs) {
      visit(Math.max(start, recording.offset[run[0]]), Math.min(end, recording.endOf(run[run.length - 1])), run[0]);
    }
  }
}
