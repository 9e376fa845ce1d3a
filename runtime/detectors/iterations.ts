// The iterations of a `forall` may run at once on another machine, even where one task runs them in turn here.
import type { Machine } from "../machine/machine";
import { birthOf, type Holder } from "../machine/memory";
import { registers } from "../machine/registers";
import type { Task } from "../machine/task";

/** The iterations that one task runs of one loop. */
export interface Share {
  readonly loop: object;
  /** Data born from this era on is the task's own, such as its private variables. */
  readonly era: number;
  /** The share of an enclosing loop, in the same task, and its round when this one began. */
  readonly outer: Share | undefined;
  readonly outerRound: number;
  /** Counts the iterations from 1; 0 once the task has left the loop. */
  round: number;
}

/** Whether an earlier iteration of the running task could run beside its present one, as far as `holder` goes. */
export function runsBeside(earlier: Share | undefined, earlierRound: number, holder: Holder): boolean {
  for (let share = earlier, round = earlierRound; share; round = share.outerRound, share = share.outer) {
    if (share.round !== 0 && share.round !== round) return birthOf(holder) < share.era;
  }
  return false;
}

/** The innermost share that each task is in. */
export class Shares {
  private readonly current = new Map<Task, Share>();
  /** The era in which each task began. */
  private readonly eras = new Map<Task, number>();

  constructor(machine: Machine) {
    machine.observe((event) => {
      // A kernel's threads share all that their task made before the launch.
      if (event.kind === "spawn" || (event.kind === "gpu" && event.operation === "launch"))
        this.eras.set(event.task, ++registers.era);
      else if (event.kind === "end") {
        this.current.delete(event.task);
        this.eras.delete(event.task);
      }
    });
  }

  of(task: Task): Share | undefined {
    return this.current.get(task);
  }

  advance(task: Task, loop: object, starts: boolean): void {
    const present = this.of(task);
    let share = present;
    while (share && share.loop !== loop) share = share.outer;
    // An error can leave inner loops without a word.
    for (let inner = share && present; inner && inner !== share; inner = inner.outer) inner.round = 0;
    if (!share && !starts) return;
    share ??= { loop, era: this.eras.get(task) ?? 0, outer: present, outerRound: present?.round ?? 0, round: 0 };
    share.round = starts ? share.round + 1 : 0;
    const innermost = starts ? share : share.outer;
    if (innermost) this.current.set(task, innermost);
    else this.current.delete(task);
  }
}
