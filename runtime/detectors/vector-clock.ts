// Vector clocks as persistent tries over task ids. A child shares its parent's, and merging skips what two share,
// so a run with 100,000 tasks does not need 100,000 entries in each.

const BITS = 4;
const WIDTH = 1 << BITS;

/** A leaf holds times. A branch holds tries of any lesser height, each indexed by the rest of the id. */
type Trie =
  | { readonly height: 0; readonly times: readonly number[] }
  | { readonly height: number; readonly branches: readonly VectorClock[] };

/** Undefined is the clock that knows of nothing. */
export type VectorClock = Trie | undefined;

export function timeIn(clock: VectorClock, task: number): number {
  let rest = task;
  for (let trie = clock; trie;) {
    const shift = trie.height * BITS;
    const digit = rest >>> shift;
    if (digit >= WIDTH) return 0;
    if ("times" in trie) return trie.times[digit];
    rest -= digit << shift;
    trie = trie.branches[digit];
  }
  return 0;
}

function single(task: number, time: number): Trie {
  if (task < WIDTH) {
    const times = new Array<number>(WIDTH).fill(0);
    times[task] = time;
    return { height: 0, times };
  }
  const height = Math.floor((31 - Math.clz32(task)) / BITS);
  const digit = task >>> (height * BITS);
  const branches = new Array<VectorClock>(WIDTH).fill(undefined);
  branches[digit] = single(task - (digit << (height * BITS)), time);
  return { height, branches };
}

export function withTime(clock: VectorClock, task: number, time: number): VectorClock {
  return merge(clock, single(task, time));
}

/** The later time for each task. Gives one of its arguments whenever that is the answer, to keep tries shared. */
export function merge(first: VectorClock, second: VectorClock): VectorClock {
  if (!first || first === second) return second;
  if (!second) return first;
  if (first.height < second.height) return merge(second, first);
  if ("times" in first) {
    const other = "times" in second ? second.times : first.times;
    const times = combine(first.times, other, Math.max);
    return times === first.times ? first : times === other ? second : { height: 0, times };
  }
  // A shorter trie holds only low ids, which all lie under the first branch.
  const other = "branches" in second && second.height === first.height ? second.branches : [second];
  const branches = combine(first.branches, other, merge);
  return branches === first.branches ? first : branches === other ? second : { height: first.height, branches };
}

function combine<Item>(
  first: readonly Item[],
  second: readonly Item[],
  later: (first: Item, second: Item) => Item,
): readonly Item[] {
  const items = first.map((item, index) => later(item, second[index]));
  if (second.length === WIDTH && items.every((item, index) => item === second[index])) return second;
  return items.every((item, index) => item === first[index]) ? first : items;
}
