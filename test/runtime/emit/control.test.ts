import { describe, expect, it } from "vitest";
import * as ir from "../../../runtime/ir/build";
import type { Expression, IrFunction, Statement, Variable } from "../../../runtime/ir/ir";
import { CodeFrame } from "../../../runtime/machine/frames";
import { DONE } from "../../../runtime/machine/registers";
import { afterSuspending, fn, machineFor, outputOf, print, step } from "../ir-program";

const { constant: c, read } = ir;
const plus = (left: Expression, right: Expression) => ir.arithmetic("+", "int64", left, right);
const returns = (value: Expression): Statement => ({ kind: "return", value });
const throws = (value: string): Statement => ({ kind: "throw", value: c(value) });

function count(i: Variable, to: number, body: (label: { name: string }) => Statement[]): Statement[] {
  const label = { name: "loop" };
  const test = ir.when(ir.compare(">", read(i), c(to)), [{ kind: "break", label }]);
  const next = [ir.assign(i, plus(read(i), c(1)))];
  return [ir.declare(i, c(1)), { kind: "loop", label, body: [test, ...body(label)], next }];
}

describe.each([
  ["running straight", (value: Expression) => value],
  ["suspended at every value", afterSuspending],
])("%s", (_, via) => {
  const say = (text: string) => print(via(c(text)));

  it("keeps operands in order", () => {
    const x = { name: "x" };
    const bump = ir.sequence([ir.assign(x, via(c(10)))], read(x));
    expect(outputOf([ir.declare(x, c(1)), print(plus(read(x), plus(bump, via(read(x)))))])).toBe("21");
  });

  it("evaluates one side of a choice", () => {
    const loud = (text: string) => ir.sequence([say(text)], c(true));
    expect(outputOf([print(ir.or(ir.and(via(c(false)), loud("no")), loud("yes")))])).toBe("yes true");
  });

  it("runs nested loops with continue", () => {
    const [i, j] = [{ name: "i" }, { name: "j" }];
    const body = count(i, 3, (outer) =>
      count(j, 3, () => [
        ir.when(ir.compare(">", via(read(j)), read(i)), [{ kind: "continue", label: outer }]),
        print(via(read(j))),
      ]),
    );
    expect(outputOf(body)).toBe("1 1 2 1 2 3");
  });

  it("runs cleanups from the inside out, and keeps the returned value", () => {
    const inner: Statement = { kind: "finally", body: [returns(via(c(7)))], cleanup: [say("inner")] };
    const f = fn([], () => [{ kind: "finally", body: [inner], cleanup: [say("outer")] }]);
    expect(outputOf([print(ir.call(f, []))])).toBe("inner outer 7");
  });

  it("carries an error past handlers that do not accept it", () => {
    const error = { name: "e" };
    const f = fn([], () => [{ kind: "finally", body: [say("body"), throws("b")], cleanup: [say("cleanup")] }]);
    const picky: Statement = {
      kind: "try",
      body: [ir.evaluate(ir.call(f, []))],
      accepts: (e) => e === "a",
      error,
      handler: [say("wrong")],
    };
    expect(outputOf([{ kind: "try", body: [picky], error, handler: [print(via(read(error)))] }, say("after")])).toBe(
      "body cleanup b after",
    );
  });

  it("does not catch what is thrown after leaving the try by a jump", () => {
    const [i, error] = [{ name: "i" }, { name: "e" }];
    const loop = count(i, 1, (label) => [
      { kind: "try", body: [say("in"), { kind: "break", label }], error, handler: [say("wrong")] },
    ]);
    expect(outputOf([...loop, print(ir.arithmetic("/", "int32", c(1), c(0)))])).toBe("in uncaught division-by-zero");
  });

  it("shares an assigned variable with its closures", () => {
    const [x, g] = [{ name: "x" }, { name: "g" }];
    const bump = fn([], () => [ir.assign(x, plus(read(x), via(c(1))))]);
    const twice = ir.evaluate({ kind: "invoke", closure: read(g), args: [] });
    const body = [ir.declare(x, c(0)), ir.declare(g, { kind: "closure", target: bump }), twice, twice, print(read(x))];
    expect(outputOf(body)).toBe("2");
  });

  it("resumes a coroutine, and runs its cleanup when it is closed early", () => {
    const [i, co] = [{ name: "i" }, { name: "co" }];
    const loop = count(i, 9, () => [{ kind: "yield", value: via(read(i)) }]);
    const numbers = fn([], () => [{ kind: "finally", body: loop, cleanup: [say("closed")] }], { coroutine: true });
    const next: Expression = { kind: "resume", coroutine: read(co) };
    const close = ir.evaluate({ kind: "close", coroutine: read(co) });
    const body = [
      ir.declare(co, ir.call(numbers, [])),
      print(next),
      print(next),
      close,
      print(ir.compare("===", next, c(DONE))),
    ];
    expect(outputOf(body)).toBe("1 2 closed true");
  });
});

describe("recursion", () => {
  const n = { name: "n" };
  const sum: IrFunction = fn([n], () => [
    ir.when(ir.compare("===", read(n), c(0)), [returns(c(0))]),
    returns(plus(read(n), ir.call(sum, [plus(read(n), c(-1))]))),
  ]);

  it("goes far deeper than the native stack", () => {
    expect(outputOf([print(ir.call(sum, [c(100_000)]))])).toBe("5000050000");
  });

  it("names the limit when it is endless", () => {
    expect(outputOf([print(ir.call(sum, [c(-1)]))])).toMatch(/nested more than 500000 deep/);
  });
});

it("stops before a statement, where a variable can be read and set", () => {
  const x = { name: "x" };
  const { machine, host } = machineFor([step(1), ir.declare(x, c(1)), step(2), print(read(x))], { steps: true });
  machine.stopAt = 2;
  const stop = machine.run();
  const frame = stop.kind === "step" && stop.task.frames.at(-1);
  if (!(frame instanceof CodeFrame)) throw new Error(`stopped for ${stop.kind}`);
  expect(frame.variables.map((scope) => frame.read(scope))).toEqual([1]);
  frame.write(frame.variables[0], 5);
  machine.stopAt = Infinity;
  expect(machine.run()).toEqual({ kind: "ended", status: 0 });
  expect(host.text()).toBe("5 ");
});

it("keeps the program's text out of generated code", () => {
  const hostile = '"`${process.exit(9)}*/\n';
  const x = { name: hostile };
  const f = fn([x], () => [print(read(x))], { name: hostile });
  expect(outputOf([ir.evaluate(ir.call(f, [c(hostile)])), print("end")])).toBe(`${hostile} end`);
});
