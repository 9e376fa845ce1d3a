/** Runs of bytes, kept in parallel arrays: a million of them must stay small. */
interface Chunk<Value> {
  readonly starts: number[];
  readonly ends: number[];
  readonly values: Value[];
}

const LONGEST_CHUNK = 256;

/** The first index whose item passes a test that all later items pass too. */
export function firstWhere(length: number, test: (index: number) => boolean): number {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A value for some of a file's bytes. Each `end` is exclusive. */
export class RangeMap<Value> {
  /** In order; none is empty. */
  private readonly chunks: Chunk<Value>[] = [];

  get isEmpty(): boolean {
    return this.chunks.length === 0;
  }

  /** Where the last run ends. */
  get end(): number {
    const last = this.chunks[this.chunks.length - 1];
    return this.isEmpty ? 0 : last.ends[last.ends.length - 1];
  }

  get(offset: number): Value | undefined {
    let found: Value | undefined;
    this.each(offset, offset + 1, (_start, _end, value) => (found = value));
    return found;
  }

  /** Visits the runs in order, cut to the range. `visit` must not change this map. */
  each(start: number, end: number, visit: (start: number, end: number, value: Value) => void): void {
    if (start >= end || start >= this.end) return;
    let index = this.chunkAfter(start);
    for (let at = runAfter(this.chunks[index], start); index < this.chunks.length; index++, at = 0) {
      const { starts, ends, values } = this.chunks[index];
      for (; at < starts.length; at++) {
        if (starts[at] >= end) return;
        visit(Math.max(starts[at], start), Math.min(ends[at], end), values[at]);
      }
    }
  }

  /** Visits the stretches of the range that have no value. */
  eachGap(start: number, end: number, visit: (start: number, end: number) => void): void {
    let reached = start;
    this.each(start, end, (from, to) => {
      if (from > reached) visit(reached, from);
      reached = to;
    });
    if (reached < end) visit(reached, end);
  }

  count(start: number = 0, end: number = Infinity): number {
    let total = 0;
    this.each(start, end, (from, to) => (total += to - from));
    return total;
  }

  set(start: number, end: number, value: Value): void {
    if (start >= end) return;
    if (this.isEmpty) return void this.chunks.push({ starts: [start], ends: [end], values: [value] });
    this.clear(start, end);
    if (this.isEmpty) return this.set(start, end, value);
    const last = start >= this.end;
    const index = last ? this.chunks.length - 1 : this.chunkAfter(start - 1);
    const chunk = this.chunks[index];
    const at = last ? chunk.ends.length : runAfter(chunk, start);
    if (at > 0 && chunk.ends[at - 1] === start && chunk.values[at - 1] === value) chunk.ends[at - 1] = end;
    else this.insert(index, at, start, end, value);
  }

  clear(start: number, end: number = Infinity): void {
    if (start >= end || start >= this.end) return;
    for (let index = this.chunkAfter(start); index < this.chunks.length;) {
      const chunk = this.chunks[index];
      const { starts, ends, values } = chunk;
      let first = runAfter(chunk, start);
      if (starts[first] >= end) return;
      if (starts[first] < start) {
        const oldEnd = ends[first];
        ends[first++] = start;
        if (oldEnd > end) return this.insert(index, first, end, oldEnd, values[first - 1]);
      }
      const count = runAfter(chunk, end) - first;
      for (const column of [starts, ends, values]) column.splice(first, count);
      if (first < starts.length) return void (starts[first] = Math.max(starts[first], end));
      if (starts.length === 0) this.chunks.splice(index, 1);
      else index++;
    }
  }

  /** Makes the range here the same as it is in `other`. */
  copyFrom(other: RangeMap<Value>, start: number, end: number): void {
    this.clear(start, end);
    other.each(start, end, (from, to, value) => this.set(from, to, value));
  }

  private chunkAfter(offset: number): number {
    const { chunks } = this;
    return firstWhere(chunks.length, (index) => chunks[index].ends[chunks[index].ends.length - 1] > offset);
  }

  private insert(index: number, at: number, start: number, end: number, value: Value): void {
    const { starts, ends, values } = this.chunks[index];
    insertAt(starts, at, start);
    insertAt(ends, at, end);
    insertAt(values, at, value);
    if (starts.length <= LONGEST_CHUNK) return;
    // Files mostly grow at their end, and a chunk that is left behind should be full.
    const cut = at === LONGEST_CHUNK ? at : LONGEST_CHUNK / 2;
    this.chunks.splice(index + 1, 0, {
      starts: starts.splice(cut),
      ends: ends.splice(cut),
      values: values.splice(cut),
    });
  }
}

function insertAt<Item>(items: Item[], at: number, item: Item): void {
  if (at === items.length) items.push(item);
  else items.splice(at, 0, item);
}

/** The first run of the chunk that ends after `offset`. */
function runAfter<Value>({ ends }: Chunk<Value>, offset: number): number {
  return firstWhere(ends.length, (index) => ends[index] > offset);
}
