// Operations written in TypeScript. They raise errors by throwing the signals of machine/signals.ts.
import type { Primitive } from "../ir/ir";
import type { Closure } from "./closure";
import type { Move, Task } from "./task";

/** What a routine asks of the machine by yielding. `machine/routines.ts` wraps each. */
export type Request =
  | { readonly kind: "call"; readonly closure: Closure; readonly args: readonly unknown[]; readonly move?: Move }
  | { readonly kind: "suspend" };

/** Native code that can block and can call the program's own functions. */
export type Steps<Result> = Generator<Request, Result, unknown>;

export type { Primitive };

/** A plain call, which the JavaScript engine can inline. */
export function pure(run: (...args: never[]) => unknown): Primitive {
  return { kind: "pure", run };
}

/** Like `pure`, for one in inner loops that never calls `touch`, and so need not be told on whose behalf it runs. */
export function touchingNothing(run: (...args: never[]) => unknown): Primitive {
  return { kind: "pure", run, touchesNothing: true };
}

/** For one whose result depends on its arguments alone. Where they are constants, it is called as the code is written. */
export function folding(run: (...args: never[]) => unknown): Primitive {
  return { kind: "pure", run, touchesNothing: true, folds: true };
}

/** Also gets the running task, and through it the locale, the user's line and the machine. */
export function withTask(run: (task: Task, ...args: never[]) => unknown): Primitive {
  return { kind: "task", run };
}

/** Like `withTask`, and other tasks may run first: for atomics, I/O and the like, which never block. */
export function switching(run: (task: Task, ...args: never[]) => unknown): Primitive {
  return { kind: "switching", run };
}

/** A generator that may block or call back; the slowest kind. */
export function routine(run: (task: Task, ...args: never[]) => Steps<unknown>): Primitive {
  return { kind: "routine", run };
}
