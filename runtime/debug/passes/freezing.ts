// Running one task while the others stay frozen. It changes the schedule, so it is part of the recorded run.
import type { Task } from "../../machine/task";
import type { Lookout } from "../model/lookout";
import { compareMoments, type Moment } from "../model/moment";
import { stateOf } from "../model/names";
import type { Run } from "./run";
import type { History } from "./history";

/** The tasks that the chosen one starts from now on may run too, or it could not get through a parallel loop. */
function freezeAllBut(id: number | undefined, { machine, newestTask }: Run): void {
  machine.restrict(id === undefined ? undefined : (task) => task.id === id || task.id > newestTask);
}

export class Freezing {
  /** Which task runs alone from each moment on, earliest first. */
  private choices: { readonly moment: Moment; readonly task: number | undefined }[] = [];

  constructor(private readonly history: History) {}

  /** Whether the record has this task running alone from the present on. */
  isAlone(task: Task): boolean {
    const last = this.choices.at(-1);
    return last?.task === task.id && this.history.run.hasReached(last.moment);
  }

  /** The future must have been forgotten. */
  runAlone(task: Task): void {
    this.choose(this.history.run.moment, task.id);
  }

  /** What has been recorded stands: all tasks run again from where the record ends. */
  thaw(): void {
    if (this.choices.at(-1)?.task !== undefined) this.choose(this.history.frontier, undefined);
  }

  forgetAfter(moment: Moment): void {
    this.choices = this.choices.filter((choice) => compareMoments(choice.moment, moment) <= 0);
  }

  /** Stops when the task that runs alone can go no further. */
  lookout(task: Task): Lookout {
    return {
      judge: (stop) => {
        if (stop.kind !== "frozen") return undefined;
        const state = task.state === "ended" ? "has ended" : stateOf(task);
        return { kind: "step", task: task.id, description: `Task ${task.id} ${state}, and the others are frozen` };
      },
    };
  }

  private choose(moment: Moment, task: number | undefined): void {
    this.choices.push({ moment, task });
    this.history.schedule({ moment, keep: (run) => freezeAllBut(task, run) });
  }
}
