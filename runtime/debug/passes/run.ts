// One pass of a machine over the recorded run: it knows its moment, and can stop at any other that lies ahead.
import { globalCell } from "../../emit/globals";
import type { MachineEvent } from "../../machine/events";
import type { Machine, Stop } from "../../machine/machine";
import type { Task } from "../../machine/task";
import type { DataKey, Lookout } from "../model/lookout";
import { compareMoments, type Moment } from "../model/moment";

/** The machine looks at the clock only in loops, so this is what lets a pause into a long recursion. */
const MOST_STEPS_AT_ONCE = 1_000_000;

export class Run {
  /** False after a stop that depended on real time, and that a replay therefore cannot find. */
  exact = true;
  ended = false;
  /** How many holders have been written to so far. */
  holders = 0;
  newestTask = 0;
  private lookouts: readonly Lookout[] = [];
  private target: Moment | undefined = undefined;
  private readonly serials = new WeakMap<object, number>();
  private events = 0;
  /** The latest moment that a write or a return made. */
  private fine: Moment | undefined = undefined;

  /** `seesWrites` slows the run, and cannot be turned on once it has started. */
  constructor(
    readonly machine: Machine,
    readonly seesWrites: boolean,
  ) {
    machine.observe((event) => this.onEvent(event));
    machine.onResume = (task) => this.onResume(task);
    if (!seesWrites) return;
    machine.accessObservers.push({
      access: (task, holder, key, write) => void (write && this.onWrite(task, holder, key)),
      local: (task, variable, activation) => void (activation && this.onWrite(task, activation, variable)),
    });
  }

  get moment(): Moment {
    const { fine, events } = this;
    const steps = this.machine.stepsNow;
    return fine?.steps === steps && fine.events === events ? fine : { steps, events, writes: 0 };
  }

  hasReached(moment: Moment): boolean {
    return compareMoments(this.moment, moment) >= 0;
  }

  /** The order of a holder's first write, which names the same holder in every replay. */
  serialOf(holder: object): number | undefined {
    return this.serials.get(holder);
  }

  findTask(id: number): Task | undefined {
    for (const task of this.machine.tasks) if (task.id === id) return task;
    return undefined;
  }

  watchWith(lookouts: readonly Lookout[]): void {
    for (const lookout of this.lookouts) lookout.engage?.(false);
    this.lookouts = lookouts;
    for (const lookout of lookouts) lookout.engage?.(true);
  }

  /** Runs to the machine's next stop, which comes at `target` at the latest. */
  advance(target: Moment | undefined, deadline: number): Stop {
    this.target = target;
    this.aim();
    const stop = this.machine.run(deadline);
    if (stop.kind === "thrown" || stop.kind === "failed" || stop.kind === "frozen") this.events++;
    this.exact = stop.kind !== "slice" && stop.kind !== "input";
    this.ended = stop.kind === "ended";
    return stop;
  }

  /** All runs of a program share its globals. Call this before another starts; what it gives takes them back. */
  setAside(): () => void {
    const saved = this.machine.program.globals.map(globalCell).map((cell) => ({ cell, ...cell }));
    return () => saved.forEach(({ cell, value, home }) => Object.assign(cell, { value, home }));
  }

  private aim(): void {
    const { machine, target } = this;
    const { running, stepsNow } = machine;
    if (running && this.lookouts.some((lookout) => lookout.wantsStatement?.(running))) machine.stopAt = stepsNow + 1;
    else machine.stopAt = Math.max(Math.min(target?.steps ?? Infinity, stepsNow + MOST_STEPS_AT_ONCE), stepsNow + 1);
  }

  /** Whether the target is the present moment, or a return that follows it with nothing between. */
  private nearsTarget(): boolean {
    const { target } = this;
    return (
      target?.events === this.events && target.steps === this.machine.stepsNow && target.writes === this.moment.writes
    );
  }

  private onEvent(event: MachineEvent): void {
    if (event.kind === "spawn") this.newestTask = event.task.id;
    this.events++;
    let stops = this.nearsTarget() && this.target?.returnedTo === undefined;
    for (const lookout of this.lookouts) if (lookout.event?.(event)) stops = true;
    if (stops) this.machine.interrupt();
    else if (event.kind === "switch") this.aim();
  }

  private onWrite(task: Task, holder: object, key: DataKey): void {
    const { steps, events, writes } = this.moment;
    this.fine = { steps, events, writes: writes + 1 };
    if (!this.serials.has(holder)) this.serials.set(holder, this.holders++);
    let stops = this.nearsTarget() && this.target?.returnedTo === undefined;
    for (const lookout of this.lookouts) if (lookout.write?.(task, holder, key)) stops = true;
    if (stops) this.machine.interrupt();
  }

  private onResume(task: Task): boolean {
    const returnedTo = task.frames.length;
    let stops = this.target?.returnedTo === returnedTo && this.nearsTarget();
    for (const lookout of this.lookouts) if (lookout.resumes?.(task)) stops = true;
    if (stops) this.fine = { ...this.moment, returnedTo };
    else if (this.lookouts.length > 0) this.aim();
    return stops;
  }
}
