// Reads and writes of shared data. They are far too many to be event objects, so observers get plain arguments.
import type { Span } from "../../compiler/source";
import type { IrFunction, Variable } from "../ir/ir";
import type { Machine } from "./machine";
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
  /** True while it needs no accesses. After a change, call `updateWatching`. */
  readonly idle?: boolean;
  /** True if it needs only each access and its line: no activations, iterations or births. */
  readonly onlyCounts?: boolean;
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
  /** The task starts an iteration of a parallel loop, or else leaves its share of that loop. */
  iteration?(task: Task, loop: object, starts: boolean): void;
}

export function updateWatching({ accessObservers }: Machine): void {
  const active = accessObservers.filter((observer) => !observer.idle);
  registers.observing = accessObservers.some((observer) => !observer.onlyCounts);
  registers.watching = active.length > 0;
  registers.watcher = active.length === 1 ? active[0] : allOf(active);
}

function allOf(observers: readonly AccessObserver[]): AccessObserver {
  return {
    access(task, holder, key, write, at, activation) {
      for (const observer of observers) observer.access(task, holder, key, write, at, activation);
    },
  };
}

export function enter(target: IrFunction): Activation | undefined {
  if (!registers.observing) return undefined;
  return { function: target, locale: registers.locale, calledAt: registers.site, caller: registers.activation };
}

/** Only while `registers.watching`. */
export function noteAccess(
  holder: Holder,
  key: number,
  write: boolean,
  at: Span | undefined,
  activation: Activation | undefined,
): void {
  const { task, watcher } = registers;
  if (task !== undefined) watcher?.access(task, holder, key, write, at, activation);
}

export function noteIteration(loop: object, starts: boolean): void {
  const task = registers.task;
  if (task === undefined) return;
  const observers = task.machine.accessObservers;
  for (let index = 0; index < observers.length; index++) observers[index].iteration?.(task, loop, starts);
}

export function noteLocal(variable: Variable, activation: Activation | undefined): void {
  const task = registers.task;
  if (!task || !registers.observing) return;
  for (const observer of task.machine.accessObservers) observer.local?.(task, variable, activation);
}

/** For a primitive that reads or writes program data itself: tells of `count` locations from `key` on. */
export function touch(holder: Holder, key: number, write: boolean, count: number = 1): void {
  if (!registers.watching) return;
  for (let at = key; at < key + count; at++) noteAccess(holder, at, write, registers.site, registers.activation);
}

/** The code that has reached only some bytes of a holder's locations. */
const partial = new WeakMap<Holder, Set<Span | undefined>>();

/** For an access to some bytes of a location. Its maker also tells of those bytes, as locations of another holder. */
export function touchPart(holder: Holder, key: number, write: boolean): void {
  partial.set(holder, (partial.get(holder) ?? new Set<Span | undefined>()).add(registers.site));
  touch(holder, key, write);
}

export const touchesPart = (holder: Holder, at: Span | undefined): boolean => partial.get(holder)?.has(at) ?? false;
