// The barriers of the Collectives module.
import { type Primitive, pure, routine, type Steps, switching } from "../../machine/primitives";
import { switchPoint } from "../../machine/routines";
import { Halt } from "../../machine/signals";
import { acquire, release, SyncPoint } from "../../machine/synchronization";
import type { Task } from "../../machine/task";
import { awaited } from "./awaited";

/** Phases alternate between two keys, so that a slow task does not acquire what a fast one did in the next phase. */
export class Barrier {
  private phase = 0;
  private arrived = 0;
  private readonly phaseOf = new WeakMap<Task, number>();
  private readonly point = new SyncPoint();

  constructor(private tasks: number) {}

  get progress(): string {
    return `${this.arrived} of ${this.tasks} tasks have arrived`;
  }

  reset(tasks: number): void {
    this.tasks = tasks;
    this.arrived = 0;
  }

  reach(task: Task): void {
    task.machine.refuseAside("enter a barrier");
    if (this.tasks <= 0) throw new Halt("halt reached - Too many callers to barrier()");
    release(task, this, this.phase % 2);
    this.phaseOf.set(task, this.phase);
    this.point.changedBy(task, "reached");
    if (++this.arrived < this.tasks) return;
    this.arrived = 0;
    this.phase++;
    this.point.wakeAll();
  }

  /** Whether all tasks have reached the phase that this one last did. */
  isComplete(task: Task): boolean {
    const phase = this.phaseOf.get(task) ?? (this.arrived === 0 ? Math.max(this.phase - 1, 0) : this.phase);
    if (phase < this.phase) acquire(task, this, phase % 2);
    return phase < this.phase;
  }

  *wait(task: Task): Steps<void> {
    yield* switchPoint(task);
    while (!this.isComplete(task))
      yield* this.point.wait(task, `all ${this.tasks} tasks to reach ${awaited(task, "barrier")}`);
  }
}

export const barrierNatives: Record<string, Primitive> = {
  chpl_newBarrier: pure((tasks: number) => new Barrier(tasks)),
  chpl_resetBarrier: pure((barrier: Barrier, tasks: number) => barrier.reset(tasks)),
  chpl_reachBarrier: switching((task, barrier: Barrier) => barrier.reach(task)),
  chpl_awaitBarrier: routine((task, barrier: Barrier) => barrier.wait(task)),
  chpl_barrierIsComplete: switching((task, barrier: Barrier) => barrier.isComplete(task)),
};
