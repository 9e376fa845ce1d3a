// Atomic variables. Their accesses never race, so none is observed; they order other accesses instead.
import { type Primitive, routine, switching, withTask } from "../../machine/primitives";
import type { Instance } from "../../machine/memory";
import { switchPoint } from "../../machine/routines";
import { acquire, release, SyncPoint } from "../../machine/synchronization";
import type { Task } from "../../machine/task";
import { awaited } from "./awaited";

interface Atomic extends Instance {
  /** The value. */
  f1: unknown;
  /** `waitFor` blocks where Chapel spins, so that a wait that can never end is reported as a deadlock. */
  waits?: SyncPoint;
}

function notify(task: Task, waits: SyncPoint, value: unknown): void {
  waits.changedBy(task, `set to ${value}`);
  waits.wakeAll();
}

export const atomicNatives: Record<string, Primitive> = {
  chpl_atomicLoad: switching((task, atomic: Atomic, acquires: boolean) => {
    if (acquires) acquire(task, atomic);
    return atomic.f1;
  }),
  chpl_atomicStore: withTask((task, atomic: Atomic, value: unknown, releases: boolean) => {
    atomic.f1 = value;
    if (releases) release(task, atomic);
    if (atomic.waits) notify(task, atomic.waits, value);
  }),
  chpl_atomicWait: routine(function* (task, atomic: Atomic, value: unknown, acquires: boolean) {
    yield* switchPoint(task);
    while (atomic.f1 !== value) {
      atomic.waits ??= new SyncPoint();
      yield* atomic.waits.wait(task, `${awaited(task, "atomic variable")} to be ${value}`);
    }
    if (acquires) acquire(task, atomic);
  }),
  chpl_atomicFence: switching((task) => {
    acquire(task, task.machine);
    release(task, task.machine);
  }),
};
