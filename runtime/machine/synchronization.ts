// The parts from which both languages build sync variables, locks, barriers, clocks, finish and coforall.
import type { Span } from "../../compiler/source";
import type { Steps } from "./primitives";
import { block } from "./routines";
import type { Task } from "./task";

/** Publishes what the task has done so far to those who later `acquire` the same object and key. */
export function release(task: Task, object: object, key: number = 0): void {
  if (task.machine.observed) task.machine.publish({ kind: "release", task, object, key });
}

export function acquire(task: Task, object: object, key: number = 0): void {
  if (task.machine.observed) task.machine.publish({ kind: "acquire", task, object, key });
}

/** False if the task waits there no longer, as when its locale has died. */
function wakeFrom(point: SyncPoint | TaskGroup, task: Task): boolean {
  if (task.wait?.on !== point) return false;
  task.machine.wake(task);
  return true;
}

/** Something that tasks wait at. A woken task tests its condition again: another may have run first. */
export class SyncPoint {
  /** For a deadlock's report. */
  last: { readonly task: Task; readonly action: string; readonly at: Span | undefined } | undefined = undefined;
  private waiters: Task[] = [];

  /** `what` completes "waits for …". */
  wait(task: Task, what: string): Steps<void> {
    this.waiters.push(task);
    return block(task, { what, on: this });
  }

  /** Notes who last changed it. `action` completes "was last … by", as "locked" or "filled" do. */
  changedBy(task: Task, action: string): void {
    this.last = { task, action, at: task.site };
  }

  wakeOne(): void {
    for (let task = this.waiters.shift(); task; task = this.waiters.shift()) if (wakeFrom(this, task)) return;
  }

  wakeAll(): void {
    if (this.waiters.length === 0) return;
    const waiters = this.waiters;
    this.waiters = [];
    for (const task of waiters) wakeFrom(this, task);
  }
}

/** Tasks that one task waits for together. */
export class TaskGroup {
  pending = 0;
  /** The errors that ended its tasks, in the order in which they did. */
  readonly errors: unknown[] = [];
  private waiter: Task | undefined = undefined;

  /** `label` is the construct: `finish`, `coforall`, `sync`. */
  constructor(readonly label: string) {}

  /** Waits until no task is left, and gives `errors`. */
  *join(task: Task): Steps<unknown[]> {
    while (this.pending > 0) {
      this.waiter = task;
      yield* block(task, { what: `the tasks of a ${this.label}`, on: this });
    }
    acquire(task, this);
    return this.errors;
  }

  /** The machine calls this as one of the group's tasks ends. */
  leave(task: Task): void {
    release(task, this);
    if (--this.pending > 0 || !this.waiter) return;
    wakeFrom(this, this.waiter);
    this.waiter = undefined;
  }
}
