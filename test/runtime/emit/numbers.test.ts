import fc from "fast-check";
import { expect, it } from "vitest";
import { closureOf } from "../../../runtime/emit/compiler";
import * as ir from "../../../runtime/ir/build";
import type { Expression, IntegerType } from "../../../runtime/ir/ir";

const types: IntegerType[] = ["int8", "int16", "int32", "int64", "uint8", "uint16", "uint32", "uint64"];
const bits = (type: string) => Number(type.match(/\d+/)![0]);
const fit = (type: string, value: bigint) => (type[0] === "i" ? BigInt.asIntN : BigInt.asUintN)(bits(type), value);
const held = (value: bigint) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);

const nearEdges = fc
  .tuple(fc.constantFrom(0, 7, 8, 15, 26, 31, 32, 52, 53, 63), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n))
  .map(([power, offset, sign]) => sign * 2n ** BigInt(power) + offset);
const integers = fc.oneof(nearEdges, fc.bigInt(-(2n ** 64n), 2n ** 64n), fc.bigInt(-(2n ** 53n), 2n ** 53n));

function compiled(make: (a: Expression, b: Expression) => Expression) {
  const [a, b] = [{ name: "a" }, { name: "b" }];
  const closure = closureOf({
    name: "f",
    parameters: [a, b],
    body: () => [{ kind: "return", value: make(ir.read(a), ir.read(b)) }],
  });
  return (...args: unknown[]) => closure.code(0, ...args);
}

const exact = {
  "+": (a: bigint, b: bigint) => a + b,
  "-": (a: bigint, b: bigint) => a - b,
  "*": (a: bigint, b: bigint) => a * b,
  "/": (a: bigint, b: bigint) => a / b,
  "%": (a: bigint, b: bigint) => a % b,
  "&": (a: bigint, b: bigint) => a & b,
  "|": (a: bigint, b: bigint) => a | b,
  "^": (a: bigint, b: bigint) => a ^ b,
  "<<": (a: bigint, b: bigint) => a << b,
  ">>": (a: bigint, b: bigint) => a >> b,
  "**": (a: bigint, b: bigint) => a ** b,
};

it.each(types)("%s arithmetic equals BigInt's, wrapped", (type) => {
  for (const operator of Object.keys(exact) as (keyof typeof exact)[]) {
    const run = compiled((a, b) => ir.arithmetic(operator, type, a, b));
    const counts = ["<<", ">>", "**"].includes(operator);
    const property = fc.property(integers, counts ? fc.bigInt(0n, 70n) : integers, (left, right) => {
      const [a, b] = [fit(type, left), fit(type, right)];
      fc.pre(b !== 0n || !"/%".includes(operator));
      expect(run(held(a), held(b))).toBe(held(fit(type, exact[operator](a, b))));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  }
});

it.each(types)("nested %s arithmetic equals BigInt's, wrapped at each step", (type) => {
  const run = compiled((a, b) => {
    const mixed = ir.arithmetic("^", type, a, ir.arithmetic("<<", type, b, ir.constant(5)));
    return ir.arithmetic("+", type, ir.arithmetic("*", type, mixed, b), ir.arithmetic(">>", type, a, ir.constant(3)));
  });
  const property = fc.property(integers, integers, (left, right) => {
    const [a, b] = [fit(type, left), fit(type, right)];
    expect(run(held(a), held(b))).toBe(held(fit(type, (a ^ (b << 5n)) * b + (a >> 3n))));
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

it.each(types)("conversions from %s wrap", (from) => {
  for (const to of types) {
    const run = compiled((operand) => ({ kind: "convert", from, to, operand }));
    const property = fc.property(integers, (value) => {
      expect(run(held(fit(from, value)))).toBe(held(fit(to, fit(from, value))));
    });
    fc.assert(property, { seed: 2, numRuns: 60 });
  }
});

it("truncates and saturates reals", () => {
  const toLong = compiled((operand) => ({ kind: "convert", from: "real64", to: "int64", operand }));
  const results = [-0.5, 2.9, NaN, 2 ** 60, Infinity, -1e300].map((value) => toLong(value));
  expect(results).toEqual([0, 2, 0, 2n ** 60n, 2n ** 63n - 1n, -(2n ** 63n)]);
});
