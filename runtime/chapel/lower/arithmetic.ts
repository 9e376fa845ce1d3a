// Arithmetic, with the checks that Chapel makes on a shift's count and a remainder's divisor.
import { typeName } from "../../../compiler/chapel/resolve/types/type-names";
import type { Expr } from "../../../compiler/chapel/model/typed";
import { isIntegral, type Type } from "../../../compiler/chapel/model/types";
import * as ir from "../../ir/build";
import type { Expression, Statement } from "../../ir/ir";
import { pure } from "../../machine/primitives";
import type { Integer } from "../../machine/integers";
import { Halt } from "../../machine/signals";
import { fix } from "./lvalues";
import { numericType } from "../representation";

const BAD_MODULUS = pure(() => {
  throw new Halt("halt reached - Attempt to compute a modulus by zero");
});

const BAD_SHIFT = pure((value: Integer, count: Integer, type: Type) => {
  const reason = count < 0 ? "less than 0" : `>= the bitwidth of ${typeName(type)}`;
  throw new Halt(`halt reached - Cannot bitshift ${value} by ${count} because ${count} is ${reason}`);
});

export function checkedArithmetic(
  { operator, type }: Extract<Expr, { kind: "arithmetic" }>,
  left: Expression,
  right: Expression,
  trusted: boolean,
): Expression {
  const numeric = numericType(type) ?? "int64";
  const shifts = operator === "<<" || operator === ">>";
  const known = right.kind === "constant" ? Number(right.value) : NaN;
  const safe =
    !isIntegral(type) || (shifts ? known >= 0 && known < type.width : operator !== "%" || Math.abs(known) > 0);
  if (safe || trusted) return ir.arithmetic(operator, numeric, left, right);
  const before: Statement[] = [];
  const [value, other] = [fix(left, before), fix(right, before)];
  const wrong = shifts
    ? ir.or(ir.compare("<", other, ir.constant(0)), ir.compare(">=", other, ir.constant(type.width)))
    : ir.compare("===", other, ir.constant(0));
  before.push(
    ir.when(wrong, [ir.evaluate(ir.primitive(shifts ? BAD_SHIFT : BAD_MODULUS, [value, other, ir.constant(type)]))]),
  );
  return ir.sequence(before, ir.arithmetic(operator, numeric, value, other));
}
