// Compiles each function when it is first called.
import { isDeepStrictEqual } from "node:util";
import type { IrFunction } from "../ir/ir";
import { Closure, type Instrumentation } from "../machine/closure";
import { compileFunction } from "./function-code";

const closures = new WeakMap<IrFunction, Closure>();
let instrumentation: Instrumentation = { steps: false, accesses: false, writeSwitches: false };
let compiled: WeakRef<Closure>[] = [];

function compileAndCall(this: Closure, depth: number, ...args: unknown[]): unknown {
  const shared = closureOf(this.target);
  if (shared.code === compileAndCall) {
    shared.code = compileFunction(this.target, instrumentation);
    compiled.push(new WeakRef(shared));
  }
  this.code = shared.code;
  return this.code(depth, ...args);
}

/** The function as a value, if it captures nothing. It stays good for every run. */
export function closureOf(target: IrFunction): Closure {
  let closure = closures.get(target);
  if (!closure) closures.set(target, (closure = new Closure(compileAndCall, target, [])));
  return closure;
}

/** Sets what compiled code checks and reports. A change discards all code, so it is made only as a run starts. */
export function instrument(wanted: Instrumentation): void {
  if (isDeepStrictEqual(wanted, instrumentation)) return;
  instrumentation = wanted;
  for (const reference of compiled) {
    const closure = reference.deref();
    if (closure) closure.code = compileAndCall;
  }
  compiled = [];
}
