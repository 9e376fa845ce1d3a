// Clocks. One state serves every copy of a clock, at every place.
import { pure, routine, type Steps, switching, withTask } from "../../machine/primitives";
import { type Instance, isInstance } from "../../machine/memory";
import { switchPoint } from "../../machine/routines";
import { RunState } from "../../machine/run-state";
import { acquire, release, SyncPoint } from "../../machine/synchronization";
import type { Task } from "../../machine/task";
import { activityOf, ensureNotInAtomic } from "../activity";
import { railItems, raise } from "../values";
import { heldBy, membersOf, type NativeTable } from "./table";

class ClockState {
  phase = 1;
  private registered = 0;
  /** The registered activities that have not finished `phase`. */
  private working = 0;
  readonly turned = new SyncPoint();

  constructor(
    readonly id: number,
    readonly name: string,
  ) {}

  join(isWorking: boolean): void {
    this.registered++;
    if (isWorking) this.working++;
  }

  leave(task: Task, isWorking: boolean): void {
    this.registered--;
    if (isWorking) this.arrive(task);
  }

  arrive(task: Task): void {
    // No activity is ever two phases ahead of another, so two keys keep the phases apart.
    release(task, this, this.phase & 1);
    if (--this.working > 0) return;
    this.phase++;
    this.working = this.registered;
    this.turned.wakeAll();
  }
}

/** One activity's standing on one clock. After `resume`, the clock may be one phase ahead of it. */
class Registration {
  constructor(
    readonly clock: ClockState,
    public phase: number,
    private resumed: boolean,
  ) {
    clock.join(this.isWorking);
  }

  private get isWorking(): boolean {
    return !this.resumed || this.phase < this.clock.phase;
  }

  /** A child starts where its parent stands, resumed or not. */
  forChild(): Registration {
    return new Registration(this.clock, this.phase, this.resumed);
  }

  resume(task: Task): void {
    ensureNotInAtomic(task, "Resuming a clock");
    if (this.resumed) return;
    this.resumed = true;
    this.clock.arrive(task);
  }

  *advance(task: Task): Steps<void> {
    const { clock } = this;
    this.resume(task);
    const what = `the other activities on ${clock.name ? `clock "${clock.name}"` : "a clock"} to finish phase ${this.phase}`;
    while (clock.phase === this.phase) yield* clock.turned.wait(task, what);
    acquire(task, clock, this.phase & 1);
    this.phase++;
    this.resumed = false;
  }

  drop(task: Task): void {
    this.clock.leave(task, this.isWorking);
  }
}

class Registrations extends Map<ClockState, Registration> {}

function registrationsOf(task: Task): Registrations {
  const { clocks } = activityOf(task);
  return clocks instanceof Registrations ? clocks : new Registrations();
}

function stateOf(clock: Instance | null): ClockState {
  return heldBy(clock, "state", ClockState);
}

function registrationOn(task: Task, clock: Instance | null, operation: string): Registration {
  const state = stateOf(clock);
  if (operation !== "phase") task.machine.refuseAside(`${operation} on a clock`);
  return (
    registrationsOf(task).get(state) ??
    raise(
      "x10.lang.ClockUseException",
      `invalid invocation of ${operation}() on clock ${state.name}; calling activity is not clocked on this clock`,
    )
  );
}

const clocksMade = new RunState(() => ({ count: 0 }));

function start(task: Task, name: string | null): ClockState {
  task.machine.refuseAside("make a clock");
  const clock = new ClockState(++clocksMade.of(task.machine).count, name ?? "");
  activityOf(task).clocks = registrationsOf(task).set(clock, new Registration(clock, clock.phase, false));
  return clock;
}

/** Checks every clock before it joins any, so that a child that never starts holds none back. */
function registerChild(task: Task, clocks: Instance): Registrations {
  const parents = Array.from(railItems(clocks), (clock) =>
    registrationOn(task, isInstance(clock) ? clock : null, "async clocked"),
  );
  return new Registrations([...new Set(parents)].map((parent) => [parent.clock, parent.forChild()]));
}

function resumeAll(task: Task): void {
  task.machine.refuseAside("resume on a clock");
  for (const registration of registrationsOf(task).values()) registration.resume(task);
}

function* advance(task: Task, clock: Instance): Steps<void> {
  ensureNotInAtomic(task);
  yield* switchPoint(task);
  yield* registrationOn(task, clock, "advance").advance(task);
}

/** Resumes all before it waits for any, so that the order of the clocks cannot cause a deadlock. */
function* advanceAll(task: Task): Steps<void> {
  ensureNotInAtomic(task);
  yield* switchPoint(task);
  resumeAll(task);
  for (const registration of registrationsOf(task).values()) yield* registration.advance(task);
}

function drop(task: Task, clock: Instance): void {
  registrationOn(task, clock, "drop").drop(task);
  registrationsOf(task).delete(stateOf(clock));
}

function dropAll(task: Task): void {
  const registrations = registrationsOf(task);
  for (const registration of registrations.values()) registration.drop(task);
  registrations.clear();
}

export const clockNatives: NativeTable = {
  ...membersOf("Clock", {
    start: withTask(start),
    registered: withTask((task, clock: Instance) => registrationsOf(task).has(stateOf(clock))),
    phase: withTask((task, clock: Instance) => registrationOn(task, clock, "phase").phase),
    resume: switching((task, clock: Instance) => registrationOn(task, clock, "resume").resume(task)),
    advance: routine(advance),
    drop: switching(drop),
    resumeAll: switching(resumeAll),
    advanceAll: routine(advanceAll),
    hashCode: pure((clock: Instance) => stateOf(clock).id),
  }),
  ...membersOf("Runtime", { registerClocks: withTask(registerChild), dropClocks: withTask(dropAll) }),
};
