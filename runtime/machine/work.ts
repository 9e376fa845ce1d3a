// Work that the clock counts beside loop rounds. It takes nothing from a task's turn, so it never causes a switch.
import { type Primitive, pure } from "./primitives";
import { registers } from "./registers";

export const CALL_NANOSECONDS = 5;

/** For a primitive whose work grows with its data: a nanosecond for each element, character or byte that it handles. */
export function spend(nanoseconds: number): void {
  registers.work += nanoseconds;
}

/** Like `pure`, for one that goes through all the text that it is given, and all the text or items that it gives. */
export function overText(run: (...args: never[]) => unknown): Primitive {
  return pure((...args) => {
    const result = run(...args);
    for (const value of [...args, result]) if (typeof value === "string" || Array.isArray(value)) spend(value.length);
    return result;
  });
}

/** Counts a search from `start` that ended at `found`, or with -1 at `end`, and gives `found`. */
export function searched(found: number, start: number, end: number): number {
  spend(Math.abs((found < 0 ? end : found) - start));
  return found;
}
