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

interface Timeline {
  /** What it has learnt of other tasks. */
  known: VectorClock;
  now: Stamp;
}

export class Ordering {
  private readonly timelines = new Map<Task, Timeline>();
  private readonly released = new WeakMap<object, Map<number, VectorClock>>();
  private lastTask: Task | undefined = undefined;
  private lastTimeline: Timeline | undefined = undefined;

  constructor(machine: Machine) {
    machine.observe((event) => this.observe(event));
  }

  /** The same object until the task next publishes what it has done. */
  stamp(task: Task): Stamp {
    return this.timelineOf(task).now;
  }

  happensBefore(stamp: Stamp, task: Task): boolean {
    return stamp.task === task.id || this.hasAcquired(stamp, task);
  }

  /** Whether synchronisation orders the stamp before the task, leaving aside the order within one task. */
  hasAcquired(stamp: Stamp, task: Task): boolean {
    return timeIn(this.timelineOf(task).known, stamp.task) >= stamp.time;
  }

  private timelineOf(task: Task): Timeline {
    if (task === this.lastTask && this.lastTimeline) return this.lastTimeline;
    let timeline = this.timelines.get(task);
    if (!timeline) this.timelines.set(task, (timeline = { known: undefined, now: { task: task.id, time: 1 } }));
    this.lastTask = task;
    return (this.lastTimeline = timeline);
  }

  /** All that the task has done and learnt so far. What it does next is not part of that. */
  private publish(task: Task): VectorClock {
    const timeline = this.timelineOf(task);
    const clock = withTime(timeline.known, task.id, timeline.now.time);
    timeline.now = { task: task.id, time: timeline.now.time + 1 };
    return clock;
  }

  private observe(event: MachineEvent): void {
    if (event.kind === "spawn" && event.parent) {
      const known = this.publish(event.parent);
      this.timelineOf(event.task).known = known;
    } else if (event.kind === "release") {
      let clocks = this.released.get(event.object);
      if (!clocks) this.released.set(event.object, (clocks = new Map()));
      clocks.set(event.key, merge(clocks.get(event.key), this.publish(event.task)));
    } else if (event.kind === "acquire") {
      const timeline = this.timelineOf(event.task);
      timeline.known = merge(timeline.known, this.released.get(event.object)?.get(event.key));
    } else if (event.kind === "end") {
      this.timelines.delete(event.task);
    }
  }
}

const orderings = new RunState((machine) => new Ordering(machine));

/** Knows only of what happens after it is first asked for, which is enough for stamps taken from then on. */
export function orderingOf(machine: Machine): Ordering {
  return orderings.of(machine);
}
