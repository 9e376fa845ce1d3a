import type { IrFunction } from "../ir/ir";

/** What a run needs compiled code to check and to report. */
export interface Instrumentation {
  /** A check before each statement. */
  readonly steps: boolean;
  /** A report of each access to shared data. */
  readonly accesses: boolean;
  /** An offer to switch tasks between computing a shared value and storing it. */
  readonly writeSwitches: boolean;
}

/** Gives the function's result, or `SUSPENDED`. `depth` estimates the words of native stack in use. */
export type Code = (this: Closure, depth: number, ...args: unknown[]) => unknown;

/** A function value. Routines call one through `call`, in routines.ts. */
export class Closure {
  constructor(
    public code: Code,
    readonly target: IrFunction,
    /** One for each of `capturesOf(target)`: a `Cell` where the variable can change, else its value. */
    readonly captures: unknown[],
  ) {}

  /** The same function over copies of what it captured. `register` sees the copy first, so that cycles can end. */
  copy(copyValue: (value: unknown) => unknown, register?: (copy: Closure) => void): Closure {
    const copy = new Closure(this.code, this.target, []);
    register?.(copy);
    for (const captured of this.captures) copy.captures.push(copyValue(captured));
    return copy;
  }
}
