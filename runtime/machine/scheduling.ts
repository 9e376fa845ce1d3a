// Who runs next. Every choice goes through a policy, so the policy alone fixes the interleaving.
import type { Task } from "./task";

/** The tasks that could run, longest waiting first. */
export class ReadyQueue {
  private tasks: Task[] = [];
  private head = 0;

  get size(): number {
    return this.tasks.length - this.head;
  }

  at(index: number): Task {
    return this.tasks[this.head + index];
  }

  findIndex(test: (task: Task) => boolean): number {
    for (let index = 0; index < this.size; index++) if (test(this.at(index))) return index;
    return -1;
  }

  add(task: Task): void {
    this.tasks.push(task);
  }

  /** The first task takes the place of the one removed, which keeps this constant in time. */
  take(index: number): Task {
    const task = this.at(index);
    this.tasks[this.head + index] = this.tasks[this.head];
    if (++this.head > 64 && this.head * 2 > this.tasks.length) {
      this.tasks = this.tasks.slice(this.head);
      this.head = 0;
    }
    return task;
  }
}

/**
 * `point`: the running task is about to synchronise, communicate or do I/O. `budget`: it has had its turn, or gives
 * way. `idle`: it has blocked or ended.
 */
export type Occasion = "point" | "budget" | "idle";

export const STAY = -1;

export interface Policy {
  /** An index into `ready`, which is not empty; or `STAY`, unless the occasion is `idle`. */
  choose(occasion: Occasion, ready: ReadyQueue, running: Task | undefined): number;
}

/** Each task runs until it blocks or has had its turn; then the longest waiting goes. */
export const inTurns: Policy = { choose: (occasion) => (occasion === "point" ? STAY : 0) };

/** Mulberry32: numbers in [0, 1) that depend on the seed alone. */
export function seededRandom(seed: number): () => number {
  let state = Math.imul(seed | 0, 0x9e3779b1) ^ Math.floor(seed / 2 ** 32);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

export function policyForSeed(seed: number): Policy {
  if (seed === 0) return inTurns;
  const random = seededRandom(seed);
  // Some faults need many switches and others a long run of one task, so the seed also picks how restless to be.
  const restlessness = [0.5, 0.25, 0.1][Math.floor(random() * 3)];
  return {
    choose: (occasion, ready) =>
      occasion === "point" && random() >= restlessness ? STAY : Math.floor(random() * ready.size),
  };
}
