// The iterations of a `forall` may run at once on another machine, even where one task runs them in turn here.
import type { Machine } from "../machine/machine";
import { birthOf, type Holder } from "../machine/memory";
import { registers } from "../machine/registers";
import type { Task } from "../machine/task";

/** The iterations that one task runs of one loop. */
interface Share {
  readonly loop: object;
  /** Data born from this era on is the task's own, such as its private variables. */
  readonly era: number;
  /** The iteration of an enclosing loop, in the same task. */
  readonly outer: Iteration | undefined;
  current: Iteration | undefined;
}

export interface Iteration {
  readonly share: Share;
}

export class Iterations {
  private readonly current = new Map<Task, Iteration>();
  /** The era in which each task began. */
  private readonly eras = new Map<Task, number>();
  private lastTask: Task | undefined = undefined;
  private last: Iteration | undefined = undefined;

  constructor(machine: Machine) {
    machine.observe((event) => {
      if (event.kind === "iteration") this.advance(event.task, event.loop, event.index !== undefined);
      else if (event.kind === "spawn") this.eras.set(event.task, ++registers.era);
      else if (event.kind === "end") {
        this.current.delete(event.task);
        this.eras.delete(event.task);
      }
    });
  }

  of(task: Task): Iteration | undefined {
    if (task !== this.lastTask) {
      this.lastTask = task;
      this.last = this.current.get(task);
    }
    return this.last;
  }

  /** Whether an earlier iteration of the running task could run beside its present one, as far as `holder` goes. */
  runsBeside(earlier: Iteration | undefined, holder: Holder): boolean {
    for (let iteration = earlier; iteration; iteration = iteration.share.outer) {
      const { current, era } = iteration.share;
      if (current && current !== iteration) return birthOf(holder) < era;
    }
    return false;
  }

  private advance(task: Task, loop: object, starts: boolean): void {
    const present = this.of(task);
    let share = present?.share;
    while (share && share.loop !== loop) share = share.outer?.share;
    // An error can leave inner loops without a word.
    for (let inner = share && present?.share; inner && inner !== share; inner = inner.outer?.share)
      inner.current = undefined;
    if (!share && !starts) return;
    share ??= { loop, era: this.eras.get(task) ?? 0, outer: present, current: undefined };
    share.current = starts ? { share } : undefined;
    this.last = share.current ?? share.outer;
    if (this.last) this.current.set(task, this.last);
    else this.current.delete(task);
  }
}
