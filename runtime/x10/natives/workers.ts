// The worker threads behind a WorkerLocalHandle. Activities interleave, so each needs a worker to itself while it lives.
import { withTask } from "../../machine/primitives";
import { RunState } from "../../machine/run-state";
import { acquire } from "../../machine/synchronization";
import type { Task } from "../../machine/task";
import type { NativeTable } from "./table";

/** For each place, the activity that last took each of its workers. */
const workers = new RunState(() => new Array<Task[] | undefined>());

function takeWorker(task: Task): number {
  task.machine.refuseAside("take a worker");
  const holders = (workers.of(task.machine)[task.locale] ??= []);
  const own = holders.indexOf(task);
  if (own >= 0) return own;
  const free = holders.findIndex(({ state }) => state === "ended");
  if (free < 0) return holders.push(task) - 1;
  // The last holder released its group as it ended.
  const { group } = holders[free].origin;
  if (group) acquire(task, group);
  holders[free] = task;
  return free;
}

export const workerNatives: NativeTable = { "Runtime.takeWorker": withTask(takeWorker) };
