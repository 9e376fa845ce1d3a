// Sequences of offsets into an array's storage, and the bulk operations over them.
import { touch } from "../../../machine/accesses";
import type { Elements, Storage } from "../../../machine/memory";
import { registers } from "../../../machine/registers";
import { asTransfer } from "../../../machine/transfers";
import { spend } from "../../../machine/work";

/** `rows` runs of `length` offsets each, `step` apart. */
export interface Walk {
  readonly rows: number;
  readonly length: number;
  readonly step: number;
  rowStart(row: number): number;
}

/** Row-major order over a dense array. */
export class GridWalk implements Walk {
  readonly rows: number;
  readonly length: number;
  readonly step: number;

  constructor(
    private readonly base: number,
    private readonly extents: readonly number[],
    private readonly steps: readonly number[],
  ) {
    const last = extents.length - 1;
    this.length = extents[last];
    this.step = steps[last];
    this.rows = this.length === 0 ? 0 : 1;
    for (let dimension = 0; dimension < last; dimension++) this.rows *= extents[dimension];
  }

  rowStart(row: number): number {
    const { extents, steps } = this;
    let start = this.base;
    for (let dimension = extents.length - 2, rest = row; dimension >= 0; dimension--) {
      start += (rest % extents[dimension]) * steps[dimension];
      rest = Math.floor(rest / extents[dimension]);
    }
    return start;
  }
}

export class ListWalk implements Walk {
  readonly rows: number;
  readonly length = 1;
  readonly step = 0;

  constructor(private readonly offsets: readonly number[]) {
    this.rows = offsets.length;
  }

  rowStart(row: number): number {
    return this.offsets[row];
  }
}

export function walkOver(start: number, count: number): Walk {
  return new GridWalk(start, [count], [1]);
}

/** Takes a walk one offset at a time, for zippered loops. */
export class Cursor {
  left: number;
  private row = 0;
  private leftInRow = 0;
  private offset = 0;
  private readonly step: number;

  constructor(private readonly walk: Walk) {
    this.left = walk.rows * walk.length;
    this.step = walk.step;
  }

  advance(): number {
    this.left--;
    if (this.leftInRow-- > 0) return (this.offset += this.step);
    return this.nextRow();
  }

  private nextRow(): number {
    this.leftInRow = this.walk.length - 1;
    return (this.offset = this.walk.rowStart(this.row++));
  }
}

export function forEachOffset(walk: Walk, visit: (offset: number) => void): void {
  for (const cursor = new Cursor(walk); cursor.left > 0;) visit(cursor.advance());
}

type Packed = Float64Array;

/** All typed arrays have the methods that are used here, so one stands for the rest. */
function isPacked(elements: Elements): elements is Packed {
  return ArrayBuffer.isView(elements);
}

/** Below this length a loop beats the call of a typed array's own method. */
const SHORT_ROW = 24;

/** The walks are equally long. The elements are scalars, or are moved. */
export function moveElements(target: Elements, to: Walk, source: Elements, from: Walk): void {
  const { rows, length } = to;
  spend(rows * length);
  if (length !== from.length) {
    const [reading, writing] = [new Cursor(from), new Cursor(to)];
    while (writing.left > 0) target[writing.advance()] = source[reading.advance()];
    return;
  }
  const whole = to.step === 1 && from.step === 1 && length > SHORT_ROW;
  for (let row = 0; row < rows; row++) {
    const [start, sourceStart] = [to.rowStart(row), from.rowStart(row)];
    if (whole && isPacked(target) && isPacked(source)) {
      target.set(source.subarray(sourceStart, sourceStart + length), start);
    } else {
      for (let at = 0; at < length; at++) target[start + at * to.step] = source[sourceStart + at * from.step];
    }
  }
}

/** Assigns scalars. Like Chapel's bulk transfer, it reads overlapping slices of one array before it writes them. */
export function copyElements(target: Storage, to: Walk, source: Storage, from: Walk): void {
  asTransfer(() => observe(source, from, false));
  asTransfer(() => observe(target, to, true));
  if (target !== source) return moveElements(target.data, to, source.data, from);
  const held: unknown[] = [];
  forEachOffset(from, (offset) => held.push(source.data[offset]));
  moveElements(target.data, to, held, walkOver(0, held.length));
}

export function fillElements(target: Storage, walk: Walk, value: unknown): void {
  observe(target, walk, true);
  const { data } = target;
  const { rows, length, step } = walk;
  spend(rows * length);
  for (let row = 0; row < rows; row++) {
    const start = walk.rowStart(row);
    if (step === 1 && length > SHORT_ROW && isPacked(data)) data.fill(Number(value), start, start + length);
    else for (let at = 0; at < length; at++) data[start + at * step] = value;
  }
}

function observe(storage: Storage, walk: Walk, write: boolean): void {
  if (registers.watching) forEachOffset(walk, (offset) => touch(storage, offset, write));
}
