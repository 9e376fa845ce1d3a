// Runs hand-built IR, with no language in front of it.
import { Source } from "../../compiler/source";
import { loadProgram } from "../../runtime/emit/loading";
import * as ir from "../../runtime/ir/build";
import type { Expression, IrFunction, Statement, Variable } from "../../runtime/ir/ir";
import { routine, withTask } from "../../runtime/machine/primitives";
import { runToEnd } from "../../runtime/launch";
import { Machine } from "../../runtime/machine/machine";
import { sleep } from "../../runtime/machine/routines";
import { policyForSeed } from "../../runtime/machine/scheduling";
import { MemoryHost } from "../../runtime/memory-host";
import type { Program } from "../../runtime/machine/program";

const source = new Source("/program", "x\n".repeat(100));
export const line = (number: number) => source.span(2 * number - 2, 2 * number - 1);
export const step = (number: number): Statement => ({ kind: "step", span: line(number) });

export const fn = (parameters: Variable[], body: () => Statement[], more: Partial<IrFunction> = {}): IrFunction => ({
  name: "f",
  span: line(1),
  parameters,
  body,
  ...more,
});

const printer = withTask((task, value: unknown) => task.machine.write("stdout", `${value} `));
export const print = (value: Expression | string) =>
  ir.evaluate(ir.primitive(printer, [typeof value === "string" ? ir.constant(value) : value]));

const pauser = routine(function* (task, value: unknown) {
  yield* sleep(task, 1);
  return value;
});
/** The same value, after the whole stack has been saved and resumed. */
export const afterSuspending = (value: Expression) => ir.primitive(pauser, [value]);

export function machineFor(body: Statement[], { steps = false, seed = 0 } = {}) {
  const program: Program = {
    language: "chapel",
    sources: [source],
    warnings: [],
    globals: [],
    main: fn([], () => body),
    get inspector(): never {
      throw new Error("bare IR has no inspector");
    },
    errorFor: (_task, fault) => giving(fault.kind),
    summarize: (error) => ({ type: "error", message: String(error) }),
    reportUncaught: (_task, error) => giving(`uncaught ${error}`),
    reportHalt: (message) => `halt ${message}`,
  };
  const host = new MemoryHost("/", new Uint8Array());
  return {
    host,
    machine: new Machine(program, { load: loadProgram, locales: 2, seed, policy: policyForSeed(seed), host, steps }),
  };
}

function* giving<T>(value: T): Generator<never, T> {
  yield* [];
  return value;
}

export function outputOf(body: Statement[], options = {}) {
  const { host, machine } = machineFor(body, options);
  runToEnd(machine);
  return host.text().trim();
}
