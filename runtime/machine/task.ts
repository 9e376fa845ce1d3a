import type { Span } from "../../compiler/source";
import type { Activation } from "./accesses";
import { CodeFrame, type Frame } from "./frames";
import type { Machine } from "./machine";
import { registers } from "./registers";
import type { Thrown } from "./signals";
import type { SyncPoint, TaskGroup } from "./synchronization";

/** A call that runs on another locale, or on a copy of its data at the same one. */
export interface Move {
  /** The construct: `on` or `at`. */
  readonly label: string;
  readonly from: number;
  readonly to: number;
}

export interface TraceEntry {
  readonly name: string;
  readonly span: Span;
  readonly locale: number;
}

export interface Wait {
  /** Completes "waits for …". */
  readonly what: string;
  readonly on?: SyncPoint | TaskGroup;
  /** Nothing is wrong if it never ends. */
  readonly idle?: boolean;
}

export interface TaskOrigin {
  /** The construct that made it, such as `coforall` or `async`. */
  readonly label: string;
  /** Tells it from its siblings: a loop index, as the user would write it. */
  readonly index?: string;
  /** Who waits for it, and gets its error. */
  readonly group?: TaskGroup;
  /** Where it starts; the parent's locale by default. */
  readonly locale?: number;
  /** The language's own per-task state. */
  readonly context?: unknown;
}

const LONGEST_TRACE = 200;
/**
 * How many writes to shared data after each switch point are switch points too. A few are enough for a lost update to
 * show, and all would bury the choices that matter among those of a loop over an array.
 */
export const WRITE_SWITCHES = 4;

export class Task {
  state: "ready" | "running" | "blocked" | "ended" = "ready";
  /** Outermost first. Complete whenever the task is not inside generated code. */
  readonly frames: Frame[] = [];
  wait: Wait | undefined = undefined;
  /** How often the death of a locale has taken it from what it was doing, which calls off a sleep. */
  diversions = 0;
  /** While above zero, the task is switched out only if it blocks. */
  uninterruptible = 0;
  /** What is left of `WRITE_SWITCHES`. */
  writeSwitches = WRITE_SWITCHES;
  /** The language's own per-task state: the enclosing finish, clocks, serial mode. */
  context: unknown;
  /** The user's line at which the parent made it. */
  readonly spawnedAt: Span | undefined;

  /** What the top frame resumes with: a result, or an error on its way out. */
  result: unknown = undefined;
  error: Thrown | undefined = undefined;
  savedSite: Span | undefined;
  savedActivation: Activation | undefined;

  constructor(
    readonly machine: Machine,
    /** From 1, in order of creation. */
    readonly id: number,
    readonly parent: Task | undefined,
    readonly origin: TaskOrigin,
    public locale: number,
  ) {
    this.context = origin.context;
    this.spawnedAt = this.savedSite = parent?.site;
    this.savedActivation = parent && registers.activation;
  }

  /** The user's line on whose behalf library code or a primitive is running. */
  get site(): Span | undefined {
    return registers.task === this ? registers.site : this.savedSite;
  }

  /** The user's frames, innermost first. Complete only while the task is suspended. */
  trace(): TraceEntry[] {
    const trace: TraceEntry[] = [];
    let locale = this.locale;
    for (let at = this.frames.length - 1; at >= 0 && trace.length < LONGEST_TRACE; at--) {
      const frame = this.frames[at];
      if (!(frame instanceof CodeFrame)) locale = frame.move?.from ?? locale;
      else if (frame.point.span) trace.push({ name: frame.compiled.target.name, span: frame.point.span, locale });
    }
    return trace;
  }

  /** The user's line at which a suspended task stands. */
  get position(): Span | undefined {
    const frame = this.frames.findLast((frame) => frame instanceof CodeFrame && frame.point.span);
    return frame instanceof CodeFrame ? frame.point.span : this.site;
  }

  /** Whether one of this task's own handlers would stop the error. */
  catches(error: unknown): boolean {
    return this.frames.some((frame) => {
      if (!(frame instanceof CodeFrame)) return false;
      for (let handler = frame.point.handler; handler; handler = handler.outer) {
        if (!handler.forwards && (handler.accepts?.(error) ?? true)) return true;
      }
      return false;
    });
  }
}
