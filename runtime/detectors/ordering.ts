// Happens-before, from the event stream. Detectors ask it whether something that they saw earlier is ordered
// before what a task does now.
import type { MachineEvent } from "../machine/events";
import type { Machine } from "../machine/machine";
import { RunState } from "../machine/run-state";
import type { Task } from "../machine/task";
import { type VectorClock, merge, timeIn, withTime } from "./vector-clock";

/** A moment in one task. */
export interface Stamp {
  readonly task: number;
  readonly time: number;
}

interface Knowledge {
  /** What it has learnt of other tasks. */
  known: VectorClock;
  now: Stamp;
}

export class Ordering {
  private readonly byTask = new Map<Task, Knowledge>();
  private readonly released = new WeakMap<object, Map<number, VectorClock>>();
  private lastTask: Task | undefined = undefined;
  private lastKnowledge: Knowledge | undefined = undefined;

  constructor(machine: Machine) {
    machine.observe((event) => this.observe(event));
  }

  /** The same object until the task next publishes what it has done. */
  stamp(task: Task): Stamp {
    return this.knowledgeOf(task).now;
  }

  happensBefore(stamp: Stamp, task: Task): boolean {
    return stamp.task === task.id || this.hasAcquired(stamp, task);
  }

  /** Whether synchronisation orders the stamp before the task, leaving aside the order within one task. */
  hasAcquired(stamp: Stamp, task: Task): boolean {
    return timeIn(this.knowledgeOf(task).known, stamp.task) >= stamp.time;
  }

  private knowledgeOf(task: Task): Knowledge {
    if (task === this.lastTask && this.lastKnowledge) return this.lastKnowledge;
    let knowledge = this.byTask.get(task);
    if (!knowledge) this.byTask.set(task, (knowledge = { known: undefined, now: { task: task.id, time: 1 } }));
    this.lastTask = task;
    return (this.lastKnowledge = knowledge);
  }

  /** All that the task has done and learnt so far. What it does next is not part of that. */
  private publish(task: Task): VectorClock {
    const knowledge = this.knowledgeOf(task);
    const clock = withTime(knowledge.known, task.id, knowledge.now.time);
    knowledge.now = { task: task.id, time: knowledge.now.time + 1 };
    return clock;
  }

  private observe(event: MachineEvent): void {
    if (event.kind === "spawn" && event.parent) {
      const known = this.publish(event.parent);
      this.knowledgeOf(event.task).known = known;
    } else if (event.kind === "release") {
      let clocks = this.released.get(event.object);
      if (!clocks) this.released.set(event.object, (clocks = new Map()));
      clocks.set(event.key, merge(clocks.get(event.key), this.publish(event.task)));
    } else if (event.kind === "acquire") {
      const knowledge = this.knowledgeOf(event.task);
      knowledge.known = merge(knowledge.known, this.released.get(event.object)?.get(event.key));
    } else if (event.kind === "end") {
      this.byTask.delete(event.task);
    }
  }
}

const orderings = new RunState((machine) => new Ordering(machine));

/** Knows only of what happens after it is first asked for, which is enough for stamps taken from then on. */
export function orderingOf(machine: Machine): Ordering {
  return orderings.of(machine);
}
