import type { Piece } from "../events";
import { firstWhere, RangeMap } from "../range-map";
import type { Act } from "./witness";

type Visit = (start: number, end: number, write: Act) => void;

/** The writes in one flush, packed: a loop that writes from two lines by turns makes thousands. */
export class Batch {
  private readonly acts: Act[] = [];
  /** For each piece, its end, counted from `start`, and its place in `acts`. */
  private readonly table: Uint32Array;
  private readonly start: number;

  constructor(pieces: readonly Piece[], actOf: (piece: Piece) => Act) {
    this.start = pieces[0].offset;
    this.table = new Uint32Array(2 * pieces.length);
    pieces.forEach((piece, index) => {
      const act = actOf(piece);
      const known = this.acts.indexOf(act);
      this.table[2 * index] = piece.offset + piece.length - this.start;
      this.table[2 * index + 1] = known >= 0 ? known : this.acts.push(act) - 1;
    });
  }

  each(start: number, end: number, visit: Visit): void {
    const endOf = (index: number): number => this.start + this.table[2 * index];
    let index = firstWhere(this.table.length / 2, (each) => endOf(each) > start);
    for (let from = start; from < end; from = endOf(index++)) {
      visit(from, Math.min(end, endOf(index)), this.acts[this.table[2 * index + 1]]);
    }
  }
}

/** The last write of each byte of a file. */
export class LastWrites {
  private readonly writes = new RangeMap<Act | Batch>();

  get isEmpty(): boolean {
    return this.writes.isEmpty;
  }

  set(start: number, end: number, write: Act | Batch): void {
    this.writes.set(start, end, write);
  }

  clear(start: number): void {
    this.writes.clear(start);
  }

  each(start: number, end: number, visit: Visit): void {
    this.writes.each(start, end, (from, to, write) => eachWrite(write, from, to, visit));
  }
}

export function eachWrite(write: Act | Batch, start: number, end: number, visit: Visit): void {
  if (write instanceof Batch) write.each(start, end, visit);
  else visit(start, end, write);
}
