// One recorded run of a program, and the ways to move through it.
import { resetGlobals } from "../emit/globals";
import { FileJournal } from "../files/files";
import { launch } from "../launch";
import { deathsOf } from "../machine/deaths";
import type { Observer } from "../machine/events";
import type { Stream } from "../machine/host";
import type { Machine } from "../machine/machine";
import type { Task } from "../machine/task";
import { ProcessJournal } from "../processes/journal";
import type { Program } from "../machine/program";
import { Recorder } from "../recording/recorder";
import { unmetWishes } from "../report";
import type { Settings } from "../settings";
import type { CodeBreakpoints } from "./breakpoints/code-breakpoints";
import { DataBreakpoints } from "./breakpoints/data-breakpoints";
import { UserExpression } from "./inspection/expressions";
import type { Filters } from "./breakpoints/filters";
import { Freezing } from "./passes/freezing";
import { InspectionState, requireTask, type Sighting } from "./inspection/inspection-state";
import { Journal } from "./passes/journal";
import type { Lookout } from "./model/lookout";
import { statementStart } from "./model/moment";
import { onLocale, sourceLineOf } from "./model/names";
import { Pacer, TravelCancelled } from "./passes/pacer";
import type { Arguments, Motion, Notice, Reason } from "./model/protocol";
import type { Run } from "./passes/run";
import { RequestError } from "./model/request-error";
import { firstStatement, stepBackLookouts, StepIn, StepOut, StepOver } from "./stepping/stepping";
import { History } from "./passes/history";
import type { Transcript } from "./passes/transcript";
import type { Pass } from "./breakpoints/trigger";

const STEPS = { over: StepOver, in: StepIn, out: StepOut };

/** What outlasts a restart. */
export interface Surroundings {
  readonly transcript: Transcript;
  readonly breakpoints: CodeBreakpoints;
  readonly filters: Filters;
  readonly observer: Observer | undefined;
  tell(notice: Notice): void;
  print(stream: Stream, data: string | Uint8Array): void;
  askForInput(): void;
}

export class Playback {
  readonly journal: Journal;
  readonly data: DataBreakpoints;
  readonly pacer: Pacer;
  /** Present while the run is stopped. */
  stopped: InspectionState | undefined = undefined;
  private readonly history: History;
  private readonly freezing: Freezing;
  private readonly files: FileJournal;
  private readonly processes: ProcessJournal;
  private readonly recorders = new WeakMap<Machine, Recorder>();
  private readonly notedFindings = new Set<string>();
  private readonly countsCommunication: boolean;
  private focus = 1;
  private motion: Promise<void> | undefined = undefined;
  private debugging: boolean;

  /** Throws `LaunchError`. */
  constructor(
    private readonly program: Program,
    private readonly settings: Settings,
    private options: Pick<Arguments<"open">, "noDebug" | "views">,
    private readonly around: Surroundings,
  ) {
    const { transcript } = around;
    this.debugging = !options.noDebug;
    this.countsCommunication =
      options.views?.communication === true &&
      settings.locales > 1 &&
      program.sources.some((source) => program.inspector.mayReachRemoteData(source));
    this.journal = new Journal(settings.cwd, around.print, () =>
      transcript.note("From here the output differs from what the program printed before you changed its run."),
    );
    this.files = new FileJournal(() =>
      transcript.note(
        "The changed run writes files differently. The disk keeps what it has; further writes stay in memory.",
      ),
    );
    this.processes = new ProcessJournal(this.debugging);
    this.pacer = new Pacer({ ...around, showRun: () => this.sendRecording() });
    this.history = new History(() => this.launch(), this.pacer);
    this.data = new DataBreakpoints(this.history);
    this.freezing = new Freezing(this.history);
  }

  get machine(): Machine {
    return this.history.run.machine;
  }

  requireStopped(): InspectionState {
    if (this.stopped) return this.stopped;
    throw new RequestError(
      this.history.run.ended ? "The program has ended." : "The program is running. Pause it first.",
    );
  }

  start(stopOnEntry: boolean): void {
    this.move(() => this.forward(stopOnEntry ? [firstStatement("entry")] : []));
  }

  resume(motion: Motion, id: number | undefined, alone: boolean): void {
    this.requireStopped();
    const needsTask = motion === "continue" ? alone : motion !== "reverse";
    const chosen = needsTask ? requireTask(this.history.run, id ?? this.focus) : undefined;
    if (motion === "back" || motion === "reverse") {
      const lookouts = motion === "back" && chosen ? stepBackLookouts(chosen) : (run: Run) => this.lookouts(run, true);
      return this.move(() => this.travel(() => this.backTo(lookouts)));
    }
    if (!alone || !chosen) this.freezing.thaw();
    else if (!this.freezing.isAlone(chosen)) this.change(() => this.freezing.runAlone(chosen));
    this.move(async () => {
      if (this.data.needsReplay) await this.history.attempt(() => this.replaySeeingWrites());
      const task = chosen && requireTask(this.history.run, chosen.id);
      if (!task) return this.forward([]);
      const step = motion === "continue" ? [] : [new STEPS[motion](task)];
      return this.forward(alone ? [...step, this.freezing.lookout(task)] : step);
    });
  }

  /** To an event of the recording. */
  goTo(event: number): void {
    this.requireStopped();
    if (!this.options.views) throw new RequestError("This run is not being recorded for the views.");
    const { history } = this;
    const seek = (): Promise<Reason | number> => {
      history.rewind();
      const recorder = this.recorders.get(this.machine);
      recorder?.stopAt(event);
      const judge: Lookout["judge"] = (stop) =>
        recorder?.reached && history.run.exact
          ? { kind: "goto", task: "task" in stop ? stop.task.id : this.focus, description: "Paused at event" }
          : undefined;
      return history.forward([{ judge }], history.frontier);
    };
    this.freezing.thaw();
    this.move(() => this.travel(seek));
  }

  assign({ entry, frame }: Sighting, text: string): Sighting {
    const { name, type, value, set } = entry.now;
    if (!set) throw new RequestError(`${name} is not a variable, a field or an element, so it cannot be set.`);
    if (value === undefined) throw new RequestError(`${name} has not been initialized yet.`);
    const expression = new UserExpression(text, type);
    this.edit((run) => {
      const target = entry.find(run);
      target.set?.(expression.perform(frame.find(run), target.value).value);
    });
    return { frame, entry: { ...entry, now: entry.find(this.history.run) } };
  }

  /** Changes the program's data, now and whenever a replay comes to this moment. If `make` throws, nothing is recorded. */
  edit(make: (run: Run) => unknown): void {
    const { history } = this;
    const { run } = history;
    this.requireExact();
    make(run);
    this.change(() => history.schedule({ moment: run.moment, keep: (later) => void (later === run || make(later)) }));
  }

  /** Kills a place, now and whenever a replay comes to this moment. The run then stops again. */
  kill(place: number): void {
    const { history, machine } = this;
    const deaths = deathsOf(machine);
    this.requireStopped();
    if (!deaths.resilient)
      throw new RequestError('Only a resilient X10 program outlives a place. Launch it with "resilient": true.');
    if (place === 0) throw new RequestError("No program outlives Place 0.");
    if (place >= machine.locales) throw new RequestError(`There is no Place ${place}.`);
    if (deaths.has(place)) throw new RequestError(`Place ${place} is dead already.`);
    if (machine.failure) throw new RequestError("The program has failed. Step back first.");
    this.change(() =>
      history.schedule({
        moment: history.run.moment,
        onLeaving: true,
        keep: (run) => deathsOf(run.machine).kill(place),
      }),
    );
    this.move(async () => ({ kind: "pause", task: this.focus, description: `Place ${place} has died` }));
  }

  /** The debugger has left, and the program runs on to its end. */
  release(started: boolean): void {
    this.debugging = false;
    this.pacer.cancel();
    this.freezing.thaw();
    if (this.stopped || !started) this.move(() => this.forward([]));
  }

  /** Ends the run where it is, and lets go of its files and its child processes. */
  abandon(): void {
    this.pacer.abandon();
    this.files.seal();
    this.processes.seal();
  }

  /** The session has ended. What is needed to repeat the run stays, and the real disk is never written again. */
  async shelve(): Promise<void> {
    this.abandon();
    await this.motion;
    this.freezing.thaw();
    this.options = { ...this.options, noDebug: false };
    this.stopped = undefined;
    this.history.rewind();
    resetGlobals(this.program.globals);
  }

  /** Makes a shelved run ready to start again, in a console that has seen none of it. */
  async revisit(): Promise<void> {
    await this.shelve();
    this.pacer.abandoned = false;
    this.debugging = true;
    this.journal.forgetOutput();
    this.notedFindings.clear();
    this.around.transcript.note(
      "This repeats the run that ended, with its files as they were. It writes nothing to disk.",
    );
  }

  private launch(): Machine {
    const { noDebug, views } = this.options;
    const files = { journal: noDebug && !views ? undefined : this.files, runsOnce: noDebug, listWrites: true };
    const machine = launch(this.program, this.settings, this.journal.host(), {
      steps: true,
      files,
      processes: { journal: this.processes },
    });
    if (this.around.observer) machine.observe(this.around.observer);
    if (views) this.recorders.set(machine, new Recorder(machine, { communication: this.countsCommunication }));
    machine.observe((event) => {
      if (event.kind !== "finding" || event.finding.kind === "deadlock") return;
      const { kind, message, locations } = event.finding;
      const span = locations.at(0)?.span;
      if (!this.notedFindings.has(message))
        this.around.transcript.note(`${kind}: ${message}`, span && sourceLineOf(span));
      this.notedFindings.add(message);
    });
    return machine;
  }

  private requireExact(): void {
    if (this.history.run.exact) return;
    throw new RequestError("The program is paused inside a long operation. Step once before you change its run.");
  }

  /** Makes a change to the run at the present moment, after which the future is no longer known. */
  private change(record: () => void): void {
    const { moment } = this.history.run;
    this.requireExact();
    this.history.forgetFuture();
    for (const part of [this.freezing, this.data, this.around.breakpoints]) part.forgetAfter(moment);
    record();
  }

  private lookouts(run: Run, searching: boolean): Lookout[] {
    const { filters, breakpoints, transcript } = this.around;
    const pass: Pass = { searching, now: () => run.moment, note: (text, place) => transcript.note(text, place) };
    return [filters.lookout(run.machine), this.data.lookout(run, pass), breakpoints.lookout(pass)];
  }

  private forward(more: readonly Lookout[]): Promise<Reason | number> {
    const { history, pacer } = this;
    const watching = this.debugging ? [...this.lookouts(history.run, false), ...more] : [];
    return history.forward([...watching, pacer.pauseLookout(history.run.machine)]);
  }

  private travel(go: () => Promise<Reason | number>): Promise<Reason | number> {
    return this.history.attempt(async () => {
      if (this.data.needsReplay) await this.replaySeeingWrites();
      return go();
    });
  }

  private replaySeeingWrites(): Promise<void> {
    const { moment } = this.history.run;
    this.history.rewind(true);
    return this.history.goTo(moment);
  }

  private async backTo(lookouts: (run: Run) => readonly Lookout[]): Promise<Reason> {
    const found = await this.history.findLast(lookouts);
    await this.history.goTo(found?.moment ?? statementStart(1));
    return (
      found?.reason ?? { kind: "entry", task: this.machine.running?.id ?? 1, description: "At the start of the run" }
    );
  }

  /** Runs the motion after the request for it has been answered, and tells how it ended. */
  private move(motion: () => Promise<Reason | number>): void {
    const { transcript } = this.around;
    this.stopped = undefined;
    this.motion = this.pacer
      .pace(motion)
      .catch((error: unknown): Reason => {
        const cancelled = error instanceof TravelCancelled;
        if (!cancelled) transcript.note(`A fault in Homeplace itself, not in the program: ${String(error)}`);
        return { kind: "pause", task: this.focus, description: cancelled ? "Going back was cancelled" : undefined };
      })
      .then((outcome) => this.arrive(outcome));
  }

  private arrive(outcome: Reason | number): void {
    const { transcript, tell } = this.around;
    if (this.pacer.abandoned) return;
    transcript.settle();
    this.sendRecording();
    for (const missed of typeof outcome === "number" ? unmetWishes(this.machine) : [])
      transcript.note(`warning: ${missed}`);
    if (typeof outcome === "number") return tell({ kind: "ended", status: outcome });
    if (!this.debugging && !this.options.noDebug) return this.move(() => this.forward([]));
    const task = this.livingTask(outcome.task);
    const { machine } = this;
    // An editor hides the name of a lone thread, and with it the locale.
    const where =
      task && machine.tasks.size === 1 && task.locale !== 0 ? `Paused ${onLocale(machine, task.locale)}` : undefined;
    this.focus = task?.id ?? outcome.task;
    this.stopped = new InspectionState(this.history.run, this.focus);
    tell({ kind: "stopped", reason: { ...outcome, task: this.focus, description: outcome.description ?? where } });
  }

  private livingTask(id: number): Task | undefined {
    const { run } = this.history;
    const { running, tasks } = run.machine;
    return run.findTask(id) ?? (running && tasks.has(running) ? running : tasks.values().next().value);
  }

  private sendRecording(): void {
    for (const update of this.recorders.get(this.machine)?.updates() ?? [])
      this.around.tell({ kind: "recording", update });
  }
}
