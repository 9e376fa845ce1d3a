// Reads and writes of shared data. They are far too many to be event objects, so observers get plain arguments.
import type { Span } from "../../language-server/source";
import type { IrFunction, Variable } from "../ir/ir";
import type { Holder } from "./memory";
import { registers } from "./registers";
import type { Task } from "./task";

/** One call of a user's function. The chain is a stack that a detector can keep after the call has returned. */
export interface Activation {
  readonly function: IrFunction;
  readonly locale: number;
  /** Where `caller` stood when it made this call. */
  readonly calledAt: Span | undefined;
  readonly caller: Activation | undefined;
}

export interface AccessObserver {
  /** Told before the access happens. It is a get or a put when `homeOf(holder, key)` is not the task's locale. */
  access(
    task: Task,
    holder: Holder,
    key: number,
    write: boolean,
    at: Span | undefined,
    activation: Activation | undefined,
  ): void;
  /** A write to a named variable that lives in its frame. Only code with step checks tells of these. */
  local?(task: Task, variable: Variable, activation: Activation | undefined): void;
}

export function enter(target: IrFunction): Activation {
  return { function: target, locale: registers.locale, calledAt: registers.site, caller: registers.activation };
}

export function noteAccess<Held extends Holder>(
  holder: Held,
  key: number,
  write: boolean,
  at: Span | undefined,
  activation: Activation | undefined,
): Held {
  const task = registers.task;
  if (!task || !registers.observing) return holder;
  for (const observer of task.machine.accessObservers) observer.access(task, holder, key, write, at, activation);
  return holder;
}

export function noteLocal(variable: Variable, activation: Activation | undefined): void {
  const task = registers.task;
  if (!task || !registers.observing) return;
  for (const observer of task.machine.accessObservers) observer.local?.(task, variable, activation);
}

/** For a primitive that reads or writes program data itself: tells of `count` locations from `key` on. */
export function touch(holder: Holder, key: number, write: boolean, count: number = 1): void {
  if (!registers.observing) return;
  for (let at = key; at < key + count; at++) noteAccess(holder, at, write, registers.site, registers.activation);
}
