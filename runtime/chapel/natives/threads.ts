// The threads that C code sees. A task has one to itself on each locale, and a later task takes it over.
import { type Primitive, withTask } from "../../machine/primitives";
import { RunState } from "../../machine/run-state";
import { acquire } from "../../machine/synchronization";
import type { Task } from "../../machine/task";
import { strayPointer } from "../c/addresses";

interface Thread {
  /** From 1, on its locale. */
  readonly number: number;
  readonly values: unknown[];
  task: Task;
}

/** The threads by locale, and how many keys there are. */
const pools = new RunState(() => ({ threads: new Array<Thread[] | undefined>(), keys: 0 }));

function threadOf(task: Task): Thread {
  const threads = (pools.of(task.machine).threads[task.locale] ??= []);
  const own = threads.find((thread) => thread.task === task);
  if (own) return own;
  task.machine.refuseAside("take a thread");
  const free = threads.find((thread) => thread.task.state === "ended");
  if (!free) return threads[threads.push({ number: threads.length + 1, values: [], task }) - 1];
  // The task before has ended, which the race detector hears of through its group.
  const { group } = free.task.origin;
  if (group) acquire(task, group);
  free.task = task;
  return free;
}

export const threadNatives: Record<string, Primitive> = {
  chpl_newThreadKey: withTask(({ machine }) => pools.of(machine).keys++),
  chpl_threadValue: withTask((task, key: number) => threadOf(task).values[key] ?? null),
  chpl_setThreadValue: withTask((task, key: number, value: unknown) => {
    const known = key < pools.of(task.machine).keys;
    if (known) threadOf(task).values[key] = value;
    return known;
  }),
  chpl_threadNumber: withTask((task) => threadOf(task).number),
  // It tells tasks apart, and points at nothing.
  chpl_taskToken: withTask(({ id }) => strayPointer(64 * id)),
};
