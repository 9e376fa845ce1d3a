// What X10 keeps for each activity and each `finish`.
import type { Closure } from "../machine/closure";
import { TaskGroup } from "../machine/synchronization";
import type { Task } from "../machine/task";
import { raise } from "./values";

/** A collecting `finish` keeps a total for each place, and combines those at its end. */
export interface Collector {
  readonly totals: Map<number, unknown>;
  readonly zero: Closure;
  readonly combine: Closure;
}

export class Finish extends TaskGroup {
  /** The place of each of its activities that died. */
  readonly deadPlaces: number[] = [];

  constructor(
    readonly outer: Finish | undefined,
    /** Its own, or else that of the nearest collecting `finish` around it. */
    readonly collector: Collector | undefined,
  ) {
    super("finish");
  }
}

export class Activity {
  /** How many `atomic` and `when` blocks it is inside. */
  atomicDepth = 0;
  /** The place that an `at async` comes from, until it arrives. */
  sender: number | undefined = undefined;

  constructor(
    /** The `finish` that waits for the activities which this one starts. */
    public finish: Finish,
    /** The library's record of the clocks that it is registered on. */
    public clocks: unknown = null,
  ) {}
}

export function activityOf(task: Task): Activity {
  if (task.context instanceof Activity) return task.context;
  const main = new Activity(new Finish(undefined, undefined));
  task.context = main;
  return main;
}

export function ensureNotInAtomic(task: Task, what: string = "This operation"): void {
  if (activityOf(task).atomicDepth > 0)
    raise("x10.lang.IllegalOperationException", `${what} is not allowed in an atomic block`);
}
