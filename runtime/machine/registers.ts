import type { Span } from "../../compiler/source";
import type { AccessObserver, Activation } from "./accesses";
import type { Frame } from "./frames";
import type { Task } from "./task";

/** Returned in place of a value by a function that has saved its frame. */
export const SUSPENDED: object = { suspended: true };
/** What a coroutine gives once it has ended. */
export const DONE: object = { done: true };
/** Sent to a coroutine to end it early. */
export const CLOSE: object = { close: true };

/** The state that generated code shares with the machine. One machine runs at a time, and loads it on entry. */
class Registers {
  task: Task | undefined = undefined;
  locale = 0;
  /** Loop rounds left before the scheduler is consulted. */
  fuel = 0;
  /** Nanoseconds of other work that the clock has yet to count. */
  work = 0;
  /** The user's line that called the library code or primitive now running. */
  site: Span | undefined = undefined;
  activation: Activation | undefined = undefined;
  /** Statements started so far; counted only when the code has step checks. */
  steps = 0;
  stopAt = 0;
  interrupted = false;
  /** Whether the run has observers of accesses, and whether one of them needs to be told of any now. */
  observing = false;
  watching = false;
  /** Stands for all those that do. */
  watcher: AccessObserver | undefined = undefined;
  /** Raised by the race detector, so that it can tell data made before a moment from data made after. */
  era = 0;
  /** The frames saved by the unwinding in progress, innermost first. */
  readonly unwound: Frame[] = [];
  /** What was thrown to start that unwinding, if anything. */
  raised: unknown = undefined;
}

export const registers = new Registers();

export function currentTask(): Task {
  if (!registers.task) throw new Error("no task is running");
  return registers.task;
}

/** The running task's locale. */
export function here(): number {
  return registers.locale;
}
