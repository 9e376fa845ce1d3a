import type { IrFunction, Variable } from "../ir/ir";
import type { Closure, Instrumentation } from "../machine/closure";
import { closureOf, instrument } from "./compiler";
import { resetGlobals } from "./globals";

/** Readies a program's code for a run, and gives its `main`. */
export function loadProgram(
  { main, globals }: { readonly main: IrFunction; readonly globals: readonly Variable[] },
  instrumentation: Instrumentation,
): Closure {
  instrument(instrumentation);
  resetGlobals(globals);
  return closureOf(main);
}
