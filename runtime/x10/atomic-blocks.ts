// `atomic` and `when`. As in X10's own runtime, all such blocks of one place share one lock.
import type { Steps } from "../machine/primitives";
import { RunState } from "../machine/run-state";
import { acquire, release, SyncPoint } from "../machine/synchronization";
import type { Task } from "../machine/task";
import { activityOf, isInspecting } from "./activities";

class Monitor {
  isHeld = false;
  readonly entry = new SyncPoint();
  /** Where each `when` waits for another block to end, and perhaps make its condition true. */
  readonly change = new SyncPoint();
}

const monitors = new RunState(() => new Array<Monitor | undefined>());

function monitorOf(task: Task): Monitor {
  return (monitors.of(task.machine)[task.locale] ??= new Monitor());
}

function lock(task: Task): boolean {
  const monitor = monitorOf(task);
  if (monitor.isHeld) return false;
  monitor.isHeld = true;
  monitor.entry.changedBy(task, "entered");
  acquire(task, monitor);
  return true;
}

function unlock(task: Task): Monitor {
  const monitor = monitorOf(task);
  release(task, monitor);
  monitor.isHeld = false;
  monitor.entry.wakeOne();
  return monitor;
}

/** False when another activity is inside a block, and this one must `waitToEnter`. */
export function tryToEnter(task: Task): boolean {
  if (isInspecting(task)) return true;
  const activity = activityOf(task);
  if (activity.atomicDepth === 0 && !lock(task)) return false;
  activity.atomicDepth++;
  return true;
}

export function* waitToEnter(task: Task): Steps<void> {
  while (!tryToEnter(task)) yield* monitorOf(task).entry.wait(task, "another activity to leave its atomic block");
}

export function leave(task: Task): void {
  if (!isInspecting(task) && --activityOf(task).atomicDepth === 0) unlock(task).change.wakeAll();
}

/** For a `when` whose condition is false: lets others in, and comes back once one has been. */
export function* awaitChange(task: Task, condition: string): Steps<void> {
  task.machine.refuseAside("wait for a condition");
  yield* unlock(task).change.wait(task, `the condition of ${condition}`);
  while (!lock(task)) yield* monitorOf(task).entry.wait(task, "another activity to leave its atomic block");
}
