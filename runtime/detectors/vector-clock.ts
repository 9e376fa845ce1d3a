// Vector clocks as persistent tries over task ids. A child shares its parent's, and merging skips what two share,
// so a run with 100,000 tasks does not need 100,000 entries in each.

const BITS = 4;
const WIDTH = 1 << BITS;

// The two have one shape, which keeps the code that walks them fast.
interface Leaf {
  readonly height: 0;
  readonly times: readonly number[];
  readonly branches: undefined;
}

/** It holds tries of any lesser height, each indexed by the rest of the id. */
interface Branch {
  readonly height: number;
  readonly times: undefined;
  readonly branches: readonly VectorClock[];
}

/** Undefined is the clock that knows of nothing. */
export type VectorClock = Leaf | Branch | undefined;

export function timeIn(clock: VectorClock, task: number): number {
  let rest = task;
  for (let trie = clock; trie;) {
    const shift = trie.height * BITS;
    const digit = rest >>> shift;
    if (digit >= WIDTH) return 0;
    if (trie.times) return trie.times[digit];
    rest -= digit << shift;
    trie = trie.branches[digit];
  }
  return 0;
}

const NO_TIMES: readonly number[] = new Array<number>(WIDTH).fill(0);
const NO_BRANCHES: readonly VectorClock[] = new Array<VectorClock>(WIDTH).fill(undefined);

function heightFor(task: number): number {
  return task < WIDTH ? 0 : Math.floor((31 - Math.clz32(task)) / BITS);
}

/** A shorter trie holds only low ids, which all lie under the first branch. */
function branchesAt(height: number, clock: VectorClock): readonly VectorClock[] {
  if (clock?.branches && clock.height === height) return clock.branches;
  const branches = NO_BRANCHES.slice();
  branches[0] = clock;
  return branches;
}

/** The clock with `time` for the task, unless it has a later one. */
export function withTime(clock: VectorClock, task: number, time: number): VectorClock {
  const height = Math.max(clock?.height ?? 0, heightFor(task));
  if (height === 0) {
    const times = (clock?.times ?? NO_TIMES).slice();
    times[task] = Math.max(times[task], time);
    return { height, times, branches: undefined };
  }
  const digit = task >>> (height * BITS);
  const branches = branchesAt(height, clock).slice();
  branches[digit] = withTime(branches[digit], task - (digit << (height * BITS)), time);
  return { height, times: undefined, branches };
}

/** The later time for each task. Gives one of its arguments whenever that is the answer, to keep tries shared. */
export function merge(first: VectorClock, second: VectorClock): VectorClock {
  if (!first || first === second) return second;
  if (!second) return first;
  if (first.times && second.times) return mergeLeaves(first, second);
  const height = Math.max(first.height, second.height);
  const ours = branchesAt(height, first);
  const theirs = branchesAt(height, second);
  let branches: VectorClock[] | undefined;
  let isSecond = second.height === height;
  for (let digit = 0; digit < WIDTH; digit++) {
    if (ours[digit] === theirs[digit]) continue;
    const later = merge(ours[digit], theirs[digit]);
    if (later !== theirs[digit]) isSecond = false;
    if (later !== ours[digit]) (branches ??= ours.slice())[digit] = later;
  }
  if (isSecond) return second;
  return !branches && first.height === height ? first : { height, times: undefined, branches: branches ?? ours };
}

function mergeLeaves(first: Leaf, second: Leaf): Leaf {
  let times: number[] | undefined;
  let isSecond = true;
  for (let task = 0; task < WIDTH; task++) {
    if (first.times[task] > second.times[task]) isSecond = false;
    else if (first.times[task] < second.times[task]) (times ??= first.times.slice())[task] = second.times[task];
  }
  return isSecond ? second : times ? { height: 0, times, branches: undefined } : first;
}
