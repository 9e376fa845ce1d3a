import { Sleepers } from "./sleepers";
import type { Task } from "./task";

/** What one look at the clock costs, so that a loop that waits for a time ends. */
const READING_NANOSECONDS = 1000;

/** Virtual time. It passes as tasks compute, and jumps ahead when all of them sleep. */
export class Clock {
  /** Nanoseconds since the run began. */
  now = 0;
  /** The part of that in which some task was running. */
  computed = 0;
  private readonly sleepers = new Sleepers();

  read(): number {
    return (this.now += READING_NANOSECONDS);
  }

  wakeAfter(task: Task, nanoseconds: number): void {
    this.sleepers.add(task, this.now + Math.ceil(nanoseconds));
  }

  compute(nanoseconds: number, waited: number): void {
    this.computed += nanoseconds;
    this.advance(nanoseconds + waited);
  }

  private advance(nanoseconds: number): void {
    this.now += nanoseconds;
    for (let next = this.sleepers.first; next && next.until <= this.now; next = this.sleepers.first) {
      this.sleepers.removeFirst();
      next.task.machine.wake(next.task);
    }
  }

  /** Jumps to the end of the next sleep. False when no task sleeps. */
  skipAhead(): boolean {
    const next = this.sleepers.first;
    if (next) this.advance(Math.max(0, next.until - this.now));
    return next !== undefined;
  }
}
