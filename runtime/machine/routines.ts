// What a routine can do, each through `yield*`. An error of the program arrives as a `Thrown`.
import type { Request, Steps } from "./primitives";
import type { Closure } from "./closure";
import { registers } from "./registers";
import { type Fault, Thrown } from "./signals";
import type { Move, Task, Wait } from "./task";

const SUSPEND: Request = { kind: "suspend" };

export function* call(closure: Closure, ...args: unknown[]): Steps<unknown> {
  return yield { kind: "call", closure, args };
}

/** Lets another task run first, if the schedule says so. Call it before an operation that others can notice. */
export function* switchPoint(task: Task): Steps<void> {
  if (task.machine.offerSwitch()) yield SUSPEND;
}

/** Lets the other ready tasks run first. */
export function* giveWay(task: Task): Steps<void> {
  if (task.machine.preempt()) yield SUSPEND;
}

/** Suspends until `machine.wake(task)`. */
export function* block(task: Task, wait: Wait): Steps<void> {
  task.machine.block(task, wait);
  yield SUSPEND;
}

/** On the virtual clock, so it takes no real time. */
export function* sleep(task: Task, nanoseconds: number): Steps<void> {
  if (!(nanoseconds > 0)) return yield* giveWay(task);
  task.machine.block(task, { what: "the end of a sleep" });
  task.machine.clock.wakeAfter(task, nanoseconds);
  yield SUSPEND;
}

/** Moves the task, calls `closure` there, and moves it back. `label` is the construct: `on` or `at`. */
export function* callAt(task: Task, to: number, label: string, closure: Closure, ...args: unknown[]): Steps<unknown> {
  const move: Move = { label, from: task.locale, to };
  const { site, activation } = registers;
  if (task.machine.offerSwitch()) yield SUSPEND;
  arrive(task, move, false);
  try {
    return yield { kind: "call", closure, args, move };
  } finally {
    registers.site = site;
    registers.activation = activation;
    arrive(task, move, true);
  }
}

function arrive(task: Task, move: Move, returning: boolean): void {
  task.locale = registers.locale = returning ? move.from : move.to;
  if (task.machine.observed) task.machine.publish({ kind: "move", task, move, returning });
}

/** The next chunk of standard input, or undefined at its end. No other task runs while the user types. */
export function* readInput(task: Task): Steps<Uint8Array | undefined> {
  for (;;) {
    const chunk = task.machine.readInput();
    if (chunk !== "later") return chunk === "end" ? undefined : chunk;
    yield SUSPEND;
  }
}

/** Throws the language's own error for a fault. */
export function* throwFor(task: Task, fault: Fault): Steps<never> {
  throw new Thrown(yield* task.machine.program.errorFor(task, fault));
}
