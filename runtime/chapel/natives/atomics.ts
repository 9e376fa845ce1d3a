// Atomic variables. Their accesses never race, so none is observed; they order other accesses instead.
import { type Primitive, routine, switching, withTask } from "../../ir/primitive";
import type { Holder, Reference } from "../../machine/memory";
import { switchPoint } from "../../machine/routines";
import { acquire, release, SyncPoint } from "../../machine/synchronization";
import { awaited } from "./awaited";

/** `waitFor` blocks where Chapel spins, so that a wait that can never end is reported as a deadlock. */
const waits = new WeakMap<Holder, SyncPoint>();

export const atomicNatives: Record<string, Primitive> = {
  chpl_atomicLoad: switching((task, place: Reference, acquires: boolean) => {
    if (acquires) acquire(task, place.holder);
    return place.get();
  }),
  chpl_atomicStore: withTask((task, place: Reference, value: unknown, releases: boolean) => {
    place.set(value);
    if (releases) release(task, place.holder);
    const point = waits.get(place.holder);
    point?.changedBy(task, `set to ${value}`);
    point?.wakeAll();
  }),
  chpl_atomicWait: routine(function* (task, place: Reference, value: unknown, acquires: boolean) {
    yield* switchPoint(task);
    while (place.get() !== value) {
      const point = waits.get(place.holder) ?? new SyncPoint();
      waits.set(place.holder, point);
      yield* point.wait(task, `${awaited(task, "atomic variable")} to be ${value}`);
    }
    if (acquires) acquire(task, place.holder);
  }),
  chpl_atomicFence: switching((task) => {
    acquire(task, task.machine);
    release(task, task.machine);
  }),
};
