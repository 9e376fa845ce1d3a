// The full or empty state behind sync variables and the locks of parSafe containers.
import { type Primitive, pure, routine, switching, type Steps, withTask } from "../../machine/primitives";
import { switchPoint } from "../../machine/routines";
import { acquire, release, SyncPoint } from "../../machine/synchronization";
import type { Task } from "../../machine/task";
import { awaited } from "./awaited";

/** How a deadlock's report speaks of a gate. */
const WORDS = {
  sync: {
    wait: (task: Task, state: string) => `${awaited(task, "sync variable")} to be ${state}`,
    fill: "filled",
    drain: "emptied",
  },
  lock: { wait: () => "the lock of a parSafe container", fill: "locked", drain: "unlocked" },
};

export class Gate {
  full = false;
  private last: SyncPoint["last"] = undefined;
  /** Made when a task first has to wait. */
  private points: { readonly full: SyncPoint; readonly empty: SyncPoint } | undefined = undefined;

  constructor(private readonly words: (typeof WORDS)[keyof typeof WORDS]) {}

  *enter(task: Task, whenFull: boolean): Steps<void> {
    yield* switchPoint(task);
    while (this.full !== whenFull) {
      this.points ??= { full: new SyncPoint(), empty: new SyncPoint() };
      const state = whenFull ? "full" : "empty";
      this.points[state].last = this.last;
      yield* this.points[state].wait(task, this.words.wait(task, state));
    }
    acquire(task, this);
  }

  /** One waiter is woken, and wakes the next as it leaves in turn. */
  leave(task: Task, full: boolean): void {
    if (full !== this.full) {
      if (this.words === WORDS.sync) task.machine.refuseAside("change a sync variable");
      this.full = full;
      this.last = { task, action: full ? this.words.fill : this.words.drain, at: task.site };
    }
    release(task, this);
    if (!this.points) return;
    this.points.full.last = this.points.empty.last = this.last;
    (full ? this.points.full : this.points.empty).wakeOne();
  }
}

export const gateNatives: Record<string, Primitive> = {
  chpl_newGate: pure((use: keyof typeof WORDS) => new Gate(WORDS[use])),
  chpl_fillGate: pure((gate: Gate) => void (gate.full = true)),
  chpl_enterGate: routine((task, gate: Gate, whenFull: boolean) => gate.enter(task, whenFull)),
  chpl_enterGateAnyway: switching((task, gate: Gate) => {
    acquire(task, gate);
    return gate.full;
  }),
  chpl_leaveGate: withTask((task, gate: Gate, full: boolean) => gate.leave(task, full)),
};
