import { isNegative } from "../../../compiler/formats/x10/reals";
import { erf, erfc } from "../../numerics/special-functions";
import { type Primitive, pure, withTask } from "../../machine/primitives";
import { locationOf } from "../../machine/events";
import type { Integer } from "../../machine/integers";
import { scale } from "./reals";
import { membersOf, type NativeTable } from "./table";

// prettier-ignore
const SAME_AS_JAVA = [
  "abs", "max", "min", "ceil", "floor", "pow", "sqrt", "cbrt", "hypot", "exp", "expm1", "log", "log10", "log1p",
  "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh",
] as const;

function integerAbs(typeName: string, least: Integer): Primitive {
  return withTask((task, value: Integer) => {
    if (value !== least) return value < 0 ? -value : value;
    const message = `Math.abs(${value}) overflows: the least ${typeName} has no absolute value, so the result is negative.`;
    task.machine.report({ kind: "integer-overflow", message, locations: [locationOf(task)] });
    return value;
  });
}

function rint(x: number): number {
  const nearest = Math.round(x);
  return nearest - x === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

/** What is left after taking away the nearest multiple of `b`, and of two the even one. */
function remainder(a: number, b: number): number {
  const size = Math.abs(b);
  let left = Math.abs(a % (2 * size));
  if (size === Infinity) return a % b;
  if (2 * left > size) {
    left -= size;
    if (2 * left >= size) left -= size;
  }
  return isNegative(a) ? -left : left;
}

export const mathNatives: NativeTable = membersOf("Math", {
  ...Object.fromEntries(SAME_AS_JAVA.map((name) => [name, pure(Math[name])])),
  "abs(Int)": integerAbs("Int", -(2 ** 31)),
  "abs(Long)": integerAbs("Long", -(2n ** 63n)),
  signum: pure(Math.sign),
  copySign: pure((magnitude: number, sign: number) => (isNegative(sign) ? -Math.abs(magnitude) : Math.abs(magnitude))),
  rint: pure(rint),
  // The Java back end rounds through a long.
  round: pure((x: number) => Math.max(-(2 ** 63), Math.min(Math.round(x), 2 ** 63)) || 0),
  IEEEremainder: pure(remainder),
  scalb: pure(scale),
  erf: pure(erf),
  erfc: pure(erfc),
});
