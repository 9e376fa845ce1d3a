// What the tasks of one parallel loop share: the result of a reduction, a `parSafe` domain, or the work that is left.
import { type Primitive, pure, switching, withTask } from "../../machine/primitives";
import { acquire, release } from "../../machine/synchronization";
import type { Task } from "../../machine/task";
import { Axis } from "./arrays/axis";
import { taskContextNatives } from "./task-context";

/** The label of the tasks that the library starts. */
export const DATA_PARALLEL = "forall";

/** Positions from `next` up to `end` that no task has claimed yet. */
interface Stretch {
  next: number;
  end: number;
}

/** A task takes from its own stretch while that lasts, and then from those of the tasks after it. */
function claim(work: readonly Stretch[], task: number, chunkSize: number, fraction: number): Axis {
  const stretch = work.map((_, turn) => work[(task + turn) % work.length]).find(({ next, end }) => next < end);
  if (!stretch) return new Axis(1, 0);
  const { next, end } = stretch;
  stretch.next = Math.min(end, next + (fraction > 0 ? Math.max(1, Math.floor((end - next) / fraction)) : chunkSize));
  return new Axis(next, stretch.next - 1);
}

export const dataParallelNatives: Record<string, Primitive> = {
  ...taskContextNatives,
  // No other task runs in between, so the section needs no queue; the race detector is told of the order.
  chpl_enterExclusive: withTask((task: Task, guarded: object) => {
    task.uninterruptible++;
    acquire(task, guarded);
  }),
  chpl_leaveExclusive: withTask((task: Task, guarded: object) => {
    release(task, guarded);
    task.uninterruptible--;
  }),
  chpl_inParallelLoop: withTask((task: Task) => task.origin.label === DATA_PARALLEL),
  chpl_newWork: pure((size: number, stretches: number): Stretch[] =>
    Array.from({ length: stretches }, (_, part) => ({
      next: Math.ceil((size * part) / stretches),
      end: Math.ceil((size * (part + 1)) / stretches),
    })),
  ),
  chpl_claimWork: switching((_task: Task, ...args: Parameters<typeof claim>) => claim(...args)),
};
