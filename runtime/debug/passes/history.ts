// The recorded run. Going back is a fresh pass from the start, which repeats what the user did on the way.
import type { Machine, Stop } from "../../machine/machine";
import type { Lookout } from "../model/lookout";
import { compareMoments, type Moment, statementStart } from "../model/moment";
import type { Pacer } from "./pacer";
import type { Reason } from "../model/protocol";
import { Run } from "./run";

/** How long the machine runs before the socket is served. */
const SLICE_MS = 15;
/** How many stops a search makes before it skips ahead, at first. */
const FIRST_PATIENCE = 32;
/** Stops that are further apart than this cost nothing to speak of, and are not counted. */
const STEPS_WORTH_A_STOP = 10_000;

/** Something to do whenever a pass comes to a moment. */
export interface Appointment {
  readonly moment: Moment;
  /** It is kept only as a pass leaves the moment, so that one which stops there sees things as they were before it. */
  readonly onLeaving?: boolean;
  keep(run: Run): void;
}

export interface Found {
  readonly moment: Moment;
  readonly reason: Reason;
}

export class History {
  run: Run;
  /** The latest moment that any pass has come to, or failing that the first after it which a replay can find. */
  frontier: Moment = statementStart(0);
  /** Earliest first. */
  private appointments: Appointment[] = [];
  private kept = 0;
  private deadline = 0;

  constructor(
    private readonly launch: () => Machine,
    private readonly pacer: Pacer,
  ) {
    this.run = new Run(launch(), false);
  }

  /** One for the present moment is kept at once; one for the past is kept by later passes. */
  schedule(appointment: Appointment): void {
    const precedes = ({ moment, onLeaving }: Appointment): boolean =>
      (compareMoments(moment, appointment.moment) || (onLeaving ? 1 : 0)) <= 0;
    const index = this.appointments.findLastIndex(precedes) + 1;
    this.appointments.splice(index, 0, appointment);
    if (compareMoments(appointment.moment, this.run.moment) < 0) this.kept++;
    else this.keepAppointments(appointment.onLeaving);
  }

  /** The run is about to be changed, so what lay ahead will not happen. */
  forgetFuture(): void {
    this.appointments.length = this.kept;
    this.frontier = this.run.moment;
  }

  /** Runs on until a lookout has a reason to stop; or to the program's end, whose status it then gives. */
  async forward(lookouts: readonly Lookout[], goal?: Moment): Promise<Reason | number> {
    let outcome: Reason | number | undefined;
    const visit = (stop: Stop): boolean => {
      outcome = stop.kind === "ended" ? stop.status : judge(lookouts, stop);
      return outcome !== undefined;
    };
    await this.drive(lookouts, undefined, visit, goal);
    return outcome ?? 0;
  }

  /** Starts a fresh pass. */
  rewind(seesWrites: boolean = this.run.seesWrites): void {
    this.run = new Run(this.launch(), seesWrites);
    this.kept = 0;
  }

  /** Goes to a moment, in either direction, and stops for nothing else. */
  async goTo(moment: Moment): Promise<void> {
    if (compareMoments(moment, this.run.moment) < 0) this.rewind();
    await this.drive([], moment, () => false);
  }

  /** Runs `travel`. If that throws, all is as it was before. */
  async attempt<Result>(travel: () => Promise<Result>): Promise<Result> {
    const { run, kept } = this;
    const takeBack = run.setAside();
    try {
      return await travel();
    } catch (error) {
      if (this.run !== run) {
        takeBack();
        Object.assign(this, { run, kept });
      }
      throw error;
    }
  }

  /**
   * The last moment before the present at which the lookouts would stop. It leaves the run anywhere.
   *
   * Stops are slow beside plain running, so a pass that meets many skips most of what is left and looks again. If it
   * finds something after its last skip, that is the answer; if not, a more patient pass covers what was skipped.
   */
  async findLast(makeLookouts: (run: Run) => readonly Lookout[]): Promise<Found | undefined> {
    let found: Found | undefined;
    let before: Moment | undefined = this.run.moment;
    for (let patience = FIRST_PATIENCE; before; patience *= 8) {
      const end: Moment = before;
      before = undefined;
      await this.goTo(found?.moment ?? statementStart(0));
      while (!this.run.hasReached(end) && !this.run.ended) {
        const lookouts = makeLookouts(this.run);
        let [stops, lastStop] = [0, this.run.machine.steps];
        const left = (): number => end.steps - this.run.machine.steps;
        await this.drive(lookouts, end, (stop) => {
          const reason = judge(lookouts, stop);
          if (reason) [found, before] = [{ moment: this.run.moment, reason }, undefined];
          if (this.run.machine.steps - lastStop < STEPS_WORTH_A_STOP) stops++;
          lastStop = this.run.machine.steps;
          return stops >= patience && left() > patience * 4;
        });
        if (this.run.hasReached(end)) break;
        await this.drive([], statementStart(end.steps - Math.ceil(left() / 4)), () => false, end);
        before = statementStart(this.run.machine.steps + 1);
      }
    }
    return found;
  }

  /** Tells `visit` of each stop before `until`, and returns when it says so. Progress is measured toward `goal`. */
  private async drive(
    lookouts: readonly Lookout[],
    until: Moment | undefined,
    visit: (stop: Stop) => boolean,
    goal: Moment | undefined = until,
  ): Promise<void> {
    const { run } = this;
    run.watchWith(lookouts);
    try {
      for (let done = until !== undefined && run.hasReached(until); !done;) {
        if (performance.now() >= this.deadline) {
          await this.pacer.breathe(goal && run.machine.steps / Math.max(goal.steps, 1));
          this.deadline = performance.now() + SLICE_MS;
        }
        if (run.exact && this.keepAppointments(true) && until && run.hasReached(until)) break;
        const next = this.appointments.at(this.kept)?.moment;
        const stop = run.advance(next && (!until || compareMoments(next, until) < 0) ? next : until, this.deadline);
        if (run.exact) this.keepAppointments();
        const arrived = until !== undefined && run.hasReached(until) && stop.kind !== "slice";
        done = arrived || visit(stop) || run.ended;
        if (!done && stop.kind === "input") await this.pacer.awaitInput();
      }
    } finally {
      run.watchWith([]);
      if (run.hasReached(this.frontier)) this.frontier = run.exact ? run.moment : statementStart(run.machine.steps + 1);
    }
  }

  /** Whether it has kept any. */
  private keepAppointments(leaving: boolean = false): boolean {
    const { appointments, run, kept } = this;
    while (this.kept < appointments.length && run.hasReached(appointments[this.kept].moment)) {
      if (appointments[this.kept].onLeaving && !leaving) break;
      appointments[this.kept++].keep(run);
    }
    return this.kept > kept;
  }
}

/** Every lookout sees the stop, and the first with a reason has its way. */
function judge(lookouts: readonly Lookout[], stop: Stop): Reason | undefined {
  let first: Reason | undefined;
  for (const lookout of lookouts) {
    const reason = lookout.judge(stop);
    first ??= reason;
  }
  return first;
}
