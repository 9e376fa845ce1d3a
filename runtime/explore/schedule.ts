// A schedule is the list of choices at which a run departs from taking turns.
import { inTurns, type Occasion, type Policy, type ReadyQueue, STAY } from "../machine/scheduling";
import type { Task } from "../machine/task";

/**
 * At its `choice`th choice, `task` gives way to `to`, or with 0 goes on. Counting by task, not over the whole run,
 * lets a departure keep its meaning when an earlier one is dropped.
 */
export interface Departure {
  readonly task: number;
  readonly choice: number;
  readonly to: number;
}

export type Schedule = readonly Departure[];

/** Numbers each choice by the task that last ran. */
abstract class CountingPolicy implements Policy {
  choices = 0;
  private readonly counts: number[] = [];
  private last = 0;

  choose(occasion: Occasion, ready: ReadyQueue, running: Task | undefined): number {
    const task = running?.id ?? this.last;
    const choice = (this.counts[task] = (this.counts[task] ?? 0) + 1);
    const index = this.chooseAt({ task, choice }, occasion, ready, running);
    this.choices++;
    if (index !== STAY) this.last = ready.at(index).id;
    return index;
  }

  protected abstract chooseAt(at: Omit<Departure, "to">, ...situation: Parameters<Policy["choose"]>): number;
}

/** Follows another policy, and notes the schedule that it makes. */
export class RecordingPolicy extends CountingPolicy {
  readonly schedule: Departure[] = [];

  constructor(private readonly policy: Policy) {
    super();
  }

  protected chooseAt(
    at: Omit<Departure, "to">,
    occasion: Occasion,
    ready: ReadyQueue,
    running: Task | undefined,
  ): number {
    const index = this.policy.choose(occasion, ready, running);
    if (index !== inTurns.choose(occasion, ready, running)) {
      this.schedule.push({ ...at, to: index === STAY ? 0 : ready.at(index).id });
    }
    return index;
  }
}

/** Repeats a schedule. A departure that the run no longer allows is passed over. */
export class RepeatingPolicy extends CountingPolicy {
  private readonly targets: (Map<number, number> | undefined)[] = [];

  constructor(schedule: Schedule) {
    super();
    for (const { task, choice, to } of schedule) (this.targets[task] ??= new Map()).set(choice, to);
  }

  protected chooseAt(
    at: Omit<Departure, "to">,
    occasion: Occasion,
    ready: ReadyQueue,
    running: Task | undefined,
  ): number {
    const to = this.targets[at.task]?.get(at.choice);
    if (to === 0 && occasion !== "idle") return STAY;
    const index = to ? ready.findIndex((task) => task.id === to) : -1;
    return index >= 0 ? index : inTurns.choose(occasion, ready, running);
  }
}
