import type { Task } from "./task";

/** What one look at the clock costs, so that a loop that waits for a time ends. */
const READING_NANOSECONDS = 1000;

/** Virtual time. It passes as tasks compute, and jumps ahead when all of them sleep. */
export class Clock {
  /** Nanoseconds since the run began. */
  now = 0;
  /** The part of that in which some task was running. */
  computed = 0;
  /** Latest first. */
  private readonly sleepers: { readonly task: Task; readonly until: number }[] = [];

  read(): number {
    return (this.now += READING_NANOSECONDS);
  }

  wakeAfter(task: Task, nanoseconds: number): void {
    const until = this.now + Math.ceil(nanoseconds);
    let low = 0;
    let high = this.sleepers.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.sleepers[middle].until > until) low = middle + 1;
      else high = middle;
    }
    this.sleepers.splice(low, 0, { task, until });
  }

  compute(nanoseconds: number, waited: number): void {
    this.computed += nanoseconds;
    this.advance(nanoseconds + waited);
  }

  private advance(nanoseconds: number): void {
    this.now += nanoseconds;
    for (let next = this.sleepers.at(-1); next && next.until <= this.now; next = this.sleepers.at(-1)) {
      this.sleepers.pop();
      next.task.machine.wake(next.task);
    }
  }

  /** Jumps to the end of the next sleep. False when no task sleeps. */
  skipAhead(): boolean {
    const next = this.sleepers.at(-1);
    if (next) this.advance(Math.max(0, next.until - this.now));
    return next !== undefined;
  }
}
