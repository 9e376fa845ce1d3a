import { lineOf, type Span } from "../../compiler/source";
import type { Steps } from "./primitives";
import { LaunchError, type Program } from "./program";
import { type AccessObserver, updateWatching } from "./accesses";
import { callAside } from "./aside";
import { Clock, POINT_COST, POINT_NANOSECONDS, TURN } from "./clock";
import type { Closure, Instrumentation } from "./closure";
import { deadlockFinding, stuckTasks } from "./deadlock";
import { type Finding, findingKey, type MachineEvent, type Observer } from "./events";
import { CodeFrame, type Frame, NativeFrame } from "./frames";
import type { Host, Stream } from "./host";
import { checkMemory, engineLimit, MOST_FRAMES, MOST_LIVE_TASKS } from "./limits";
import { registers } from "./registers";
import { call, throwFor } from "./routines";
import { inTurns, type Occasion, type Policy, ReadyQueue, STAY } from "./scheduling";
import { Exit, Fault, Halt, Refusal, Thrown } from "./signals";
import { Task, type TaskOrigin, type TraceEntry, type Wait, WRITE_SWITCHES } from "./task";
import { resumeTop } from "./trampoline";
import { spend } from "./work";

const SPAWN_NANOSECONDS = 500;
/** Loop rounds, and statements, that a debugger's expression may take. */
const MOST_ROUNDS_ASIDE = 5_000_000;
const NEVER = 2 ** 30 - 1;

export interface MachineOptions {
  /** Readies the program's code for a run, and gives its `main`. */
  readonly load: (program: Program, instrumentation: Instrumentation) => Closure;
  readonly locales: number;
  readonly seed: number;
  readonly policy: Policy;
  readonly host: Host;
  /** Compiles a check before every statement, for the debugger. It does not change the interleaving. */
  readonly steps?: boolean;
}

/** Why a run cannot go on. `refused` is a limit of ours, and `crashed` a fault of ours. */
export interface Failure {
  readonly kind: "halt" | "uncaught" | "deadlock" | "refused" | "crashed";
  readonly message: string;
  readonly task: Task;
  readonly at: Span | undefined;
}

/** Why `run` returned. At each but `ended`, every task's frames can be read, and `run` goes on from there. */
export type Stop =
  | { readonly kind: "ended"; readonly status: number }
  /** Before a statement, because of `stopAt` or an armed line; or right after a primitive, because of `interrupt`. */
  | { readonly kind: "step" | "interrupted"; readonly task: Task }
  | { readonly kind: "thrown"; readonly task: Task; readonly error: unknown }
  /** The next `run` prints the failure and ends. */
  | { readonly kind: "failed"; readonly failure: Failure }
  /** The deadline has passed; the host has no input yet; no task that `restrict` allows can move. */
  | { readonly kind: "slice" | "input" | "frozen" };

/** One run of a program, on simulated locales. Add observers before the first `run`. */
export class Machine {
  /** Grows when a program adds places. */
  locales: number;
  readonly seed: number;
  readonly host: Host;
  readonly clock: Clock;
  /** The tasks that have not ended, in order of creation. */
  readonly tasks = new Set<Task>();
  readonly findings: Finding[] = [];
  readonly accessObservers: AccessObserver[] = [];
  /** Whether anyone listens: test it before making an event. */
  observed = false;
  failure: Failure | undefined = undefined;
  /** Statements started so far by all tasks, with `steps` on: a position in the run that a replay finds again. */
  steps = 0;
  /** Stop before the statement that brings `steps` to this. */
  stopAt = Infinity;
  /** Told when a saved frame is about to go on, which is how a step sees its frame again. True stops there. */
  onResume: ((task: Task, frame: CodeFrame) => boolean) | undefined = undefined;
  /** The task whose turn it is. */
  running: Task | undefined = undefined;

  private readonly observers: Observer[] = [];
  private readonly ready = new ReadyQueue();
  private readonly findingKeys = new Set<string>();
  private readonly traces = new WeakMap<object, readonly TraceEntry[]>();
  private next: Task | undefined = undefined;
  private stop: Stop | undefined = undefined;
  private status: number | undefined = undefined;
  private failureText = "";
  private allowed: ((task: Task) => boolean) | undefined = undefined;
  private created = 0;
  private fuel = TURN;
  private polls = 0;
  private deadline = Infinity;
  private aside = false;
  private overhear: Host["write"] | undefined = undefined;

  constructor(
    readonly program: Program,
    private readonly options: MachineOptions,
  ) {
    this.locales = options.locales;
    this.seed = options.seed;
    this.host = options.host;
    this.clock = new Clock(options.host.timing);
  }

  observe(observer: Observer): void {
    this.observers.push(observer);
    this.observed = true;
  }

  publish(event: MachineEvent): void {
    if (this.observed) for (const observer of this.observers) observer(event);
  }

  report(finding: Finding): void {
    const key = findingKey(finding);
    if (this.aside || this.findingKeys.has(key)) return;
    this.findingKeys.add(key);
    this.findings.push(finding);
    this.publish({ kind: "finding", finding });
  }

  write(stream: Stream, data: string | Uint8Array): void {
    if (this.aside) this.overhear?.(stream, data);
    else this.host.write(stream, data);
  }

  readInput(): ReturnType<Host["read"]> {
    this.refuseAside("read input");
    const chunk = this.host.read();
    if (chunk === "later") this.stop = { kind: "input" };
    return chunk;
  }

  /** Where an error value was first thrown. */
  traceOf(error: unknown): readonly TraceEntry[] {
    return (typeof error === "object" && error !== null && this.traces.get(error)) || [];
  }

  /** Gives a copy of an error the trace of its original. */
  shareTrace(original: unknown, copy: object): void {
    this.traces.set(copy, this.traceOf(original));
  }

  /** Makes a task that calls `body` or, given a routine, runs that. The parent goes on first. */
  spawn(
    parent: Task | undefined,
    origin: TaskOrigin,
    body: Closure | ((task: Task) => Steps<unknown>),
    ...args: unknown[]
  ): Task {
    this.refuseAside("start a task");
    if (this.tasks.size >= MOST_LIVE_TASKS) throw new Refusal(`more than ${MOST_LIVE_TASKS} tasks are alive at once`);
    const task = new Task(this, ++this.created, parent, origin, origin.locale ?? parent?.locale ?? 0);
    task.frames.push(new NativeFrame(typeof body === "function" ? body(task) : call(body, ...args)));
    spend(SPAWN_NANOSECONDS);
    if (origin.group) origin.group.pending++;
    this.tasks.add(task);
    this.ready.add(task);
    if (this.observed) this.publish({ kind: "spawn", task, parent });
    return task;
  }

  /** The task must suspend next. */
  block(task: Task, wait: Wait): void {
    this.refuseAside(`wait for ${wait.what}`);
    task.state = "blocked";
    task.wait = wait;
    if (this.observed) this.publish({ kind: "block", task, wait });
  }

  wake(task: Task): void {
    if (task.state !== "blocked") return;
    this.refuseAside("wake another task");
    task.state = "ready";
    task.wait = undefined;
    this.ready.add(task);
    if (this.observed) this.publish({ kind: "wake", task });
  }

  /** At a switch point: true when the running task must suspend. */
  offerSwitch(): boolean {
    if (registers.task) registers.task.writeSwitches = WRITE_SWITCHES;
    spend(POINT_NANOSECONDS);
    if ((registers.fuel -= POINT_COST) < 0) return this.preempt(true);
    return !this.aside && this.decide("point");
  }

  /** Before a write to shared data. It uses up none of the turn, so tasks that take turns need not ask. */
  offerWriteSwitch(task: Task): boolean {
    task.writeSwitches--;
    return !this.aside && this.decide("point");
  }

  /** At the end of a turn: true when the running task must suspend. */
  preempt(polling: boolean = false): boolean {
    this.refuseAside("take too long");
    this.clock.endTurn(polling);
    this.poll();
    return this.decide("budget") || this.stop !== undefined;
  }

  /** Generated code calls this before it suspends at a step check or an interrupt. */
  pauseAt(kind: "step" | "interrupted"): boolean {
    if (this.aside || !this.running) return false;
    registers.interrupted = false;
    this.stop = { kind, task: this.running };
    return true;
  }

  /** For an observer, with `steps` on: stop once the primitive in progress returns, or else at the next statement. */
  interrupt(): void {
    registers.interrupted = true;
    registers.stopAt = 0;
  }

  /** Freezes the tasks that fail the test. It changes the schedule, so a replay must repeat it at the same step. */
  restrict(allowed: ((task: Task) => boolean) | undefined): void {
    this.allowed = allowed;
    if (this.next && allowed && !allowed(this.next)) {
      this.ready.add(this.next);
      this.next = undefined;
    }
    if (this.running?.state !== "running" || !allowed || allowed(this.running)) return;
    this.running.state = "ready";
    this.ready.add(this.running);
    this.running = undefined;
  }

  /** Runs until the next stop. `deadline` is a `performance.now()` time; passing it changes nothing in the run. */
  run(deadline: number = Infinity): Stop {
    if (this.status !== undefined) return { kind: "ended", status: this.status };
    if (this.failure) return this.end();
    if (this.created === 0) this.start();
    this.deadline = deadline;
    registers.observing = this.accessObservers.length > 0;
    updateWatching(this);
    registers.fuel = this.fuel;
    this.clock.start();
    while (!this.stop) {
      const task = this.pick();
      if (task) this.runTask(task);
    }
    this.clock.stop();
    this.fuel = registers.fuel;
    const stop = this.stop;
    this.stop = undefined;
    return stop;
  }

  /**
   * Calls a function for the debugger, between two `run`s, as `task` would on `locale`. It is unseen by observers, and
   * what it prints goes to `overhear` alone. It throws `Refusal` rather than block or loop long, and `Halt` with a message if it fails.
   */
  evaluate(task: Task, locale: number, closure: Closure, args: readonly unknown[], overhear?: Host["write"]): unknown {
    const rounds = MOST_ROUNDS_ASIDE;
    const scratch = new Task(this, task.id, task.parent, task.origin, locale);
    scratch.context = task.context;
    const { observed } = this;
    Object.assign(registers, { task: scratch, locale, fuel: rounds, steps: 0, stopAt: rounds });
    registers.observing = registers.watching = false;
    this.observed = false;
    this.aside = true;
    this.overhear = overhear;
    try {
      return callAside(scratch, closure, args);
    } finally {
      registers.task = undefined;
      this.observed = observed;
      this.aside = false;
    }
  }

  /** For an operation that a debugger's expression must not do. `action` completes "it would …". */
  refuseAside(action: string): void {
    if (this.aside) throw new Refusal(`it would ${action}`);
  }

  /** Generated code calls this when `steps` reaches its limit or a line is armed. */
  reachStep(armed: boolean): boolean {
    if (this.aside) {
      if (registers.steps >= registers.stopAt) this.refuseAside("take too long");
      return false;
    }
    if (armed || registers.interrupted || this.steps + registers.steps >= this.stopAt) return this.pauseAt("step");
    // The count in the register stays a small integer, which the engine adds fastest.
    this.steps += registers.steps;
    this.loadSteps();
    return false;
  }

  /** `steps`, exact even while a task runs. */
  get stepsNow(): number {
    return this.steps + (registers.task?.machine === this && !this.aside ? registers.steps : 0);
  }

  private loadSteps(): void {
    registers.steps = 0;
    registers.stopAt = registers.interrupted ? 0 : Math.max(0, Math.min(this.stopAt - this.steps, NEVER)) | 0;
  }

  private start(): void {
    this.program.prepare?.(this);
    const { steps = false, policy } = this.options;
    const main = this.options.load(this.program, {
      steps,
      accesses: this.accessObservers.length > 0,
      writeSwitches: policy !== inTurns,
    });
    registers.interrupted = false;
    this.spawn(undefined, { label: "main" }, main);
  }

  private decide(occasion: Occasion): boolean {
    if (this.ready.size === 0 || this.running?.uninterruptible) return false;
    const index = this.choose(occasion);
    if (index !== STAY) this.next = this.ready.take(index);
    return index !== STAY;
  }

  private choose(occasion: Occasion): number {
    if (this.allowed) return occasion === "point" ? STAY : this.ready.findIndex(this.allowed);
    return this.options.policy.choose(occasion, this.ready, this.running);
  }

  /** The task to run now; or none, with `stop` set or the clock moved on. */
  private pick(): Task | undefined {
    if (this.running?.state === "running") {
      if (!this.next) return this.running;
      this.running.state = "ready";
      this.ready.add(this.running);
    }
    this.running = undefined;
    if (!this.next && !this.decide("idle")) {
      if (this.clock.skipAhead()) return undefined;
      if (this.ready.size > 0) this.stop = { kind: "frozen" };
      else this.deadlock();
      return undefined;
    }
    const task = (this.running = this.next);
    this.next = undefined;
    if (!task) return undefined;
    task.state = "running";
    this.clock.handOver();
    if (this.observed) this.publish({ kind: "switch", task });
    return task;
  }

  private runTask(task: Task): void {
    registers.task = task;
    registers.locale = task.locale;
    registers.site = task.savedSite;
    registers.activation = task.savedActivation;
    try {
      while (task.state === "running" && !this.next && !this.stop) {
        const frame = task.frames.pop();
        if (frame) this.resume(task, frame);
        else this.finish(task);
      }
      if (++this.polls % 256 === 0) this.poll();
    } catch (thrown) {
      this.raise(task, thrown);
    }
    task.savedSite = registers.site;
    task.savedActivation = registers.activation;
    registers.task = undefined;
  }

  private resume(task: Task, frame: Frame): void {
    if (frame instanceof CodeFrame && this.onResume?.(task, frame)) {
      task.frames.push(frame);
      this.pauseAt("interrupted");
      return;
    }
    this.loadSteps();
    const raised = resumeTop(task, frame);
    this.steps += registers.steps;
    registers.steps = 0;
    if (raised !== undefined) this.raise(task, raised);
    else if (task.frames.length > MOST_FRAMES) {
      throw new Refusal(`calls are nested more than ${MOST_FRAMES} deep; is this recursion endless?`);
    } else if (registers.fuel < 0) {
      const top = task.frames.at(-1);
      this.preempt(top instanceof CodeFrame && top.point.polls === true);
    }
  }

  private poll(): void {
    if (this.deadline !== Infinity && performance.now() >= this.deadline) this.stop ??= { kind: "slice" };
    if (++this.polls % 8 === 0) checkMemory();
  }

  private raise(task: Task, raised: unknown): void {
    const at = task.position;
    if (raised instanceof Thrown) {
      task.error = raised;
      const { value, again } = raised;
      if (typeof value === "object" && value !== null && !this.traces.has(value)) this.traces.set(value, task.trace());
      if (!again) this.stop = { kind: "thrown", task, error: value };
    } else if (raised instanceof Fault) {
      registers.site = at;
      task.frames.push(new NativeFrame(throwFor(task, raised)));
    } else if (raised instanceof Exit) {
      this.stop = this.exit(raised.status, true);
    } else if (raised instanceof Halt) {
      this.fail({ kind: "halt", message: raised.message, task, at }, this.program.reportHalt(raised.message, at));
    } else if (raised instanceof RangeError) {
      this.fail({ kind: "refused", message: engineLimit(raised), task, at });
    } else if (raised instanceof Refusal || raised instanceof LaunchError) {
      const span = raised instanceof LaunchError && !raised.span?.source.library ? (raised.span ?? at) : at;
      this.fail({ kind: "refused", message: raised.message, task, at: span });
    } else {
      const detail = raised instanceof Error && process.env.HOMEPLACE_TRACE ? raised.stack : String(raised);
      this.fail({ kind: "crashed", message: `a fault in Homeplace itself, not in the program: ${detail}`, task, at });
    }
  }

  private finish(task: Task): void {
    const { error } = task;
    const { group } = task.origin;
    task.error = undefined;
    if (error && !group) {
      task.frames.push(new NativeFrame(this.reportUncaught(task, error.value)));
      return;
    }
    if (error) group?.errors.push(error.value);
    task.state = "ended";
    this.tasks.delete(task);
    group?.leave(task);
    if (this.observed) this.publish({ kind: "end", task });
    if (!task.parent) this.stop = this.exit(0, true);
  }

  private *reportUncaught(task: Task, error: unknown): Steps<void> {
    const trace = this.traceOf(error);
    const text = yield* this.program.reportUncaught(task, error, trace);
    const { type, message } = this.program.summarize(error);
    this.fail({ kind: "uncaught", message: message ? `${type}: ${message}` : type, task, at: trace[0]?.span }, text);
  }

  private deadlock(): void {
    const stuck = stuckTasks([...this.tasks]);
    const finding = deadlockFinding(stuck);
    this.report(finding);
    this.fail({ kind: "deadlock", message: finding.message, task: stuck[0], at: stuck[0].position });
  }

  private fail(failure: Failure, text?: string): void {
    const place = failure.at ? `${failure.at.source.name}:${lineOf(failure.at)}: ` : "";
    this.failure = failure;
    this.failureText = text ?? `${place}homeplace: ${failure.message}\n`;
    this.stop = { kind: "failed", failure };
  }

  private end(): Stop {
    const stop = this.exit(1, false);
    this.host.write("stderr", this.failureText);
    return stop;
  }

  private exit(status: number, orderly: boolean): Stop {
    this.status = status;
    this.publish({ kind: "exit", status, orderly });
    return { kind: "ended", status };
  }
}
