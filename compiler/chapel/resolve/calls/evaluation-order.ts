// Operands are evaluated as they are written, even where they are used in another order.
import { isStable, retype, snapshot } from "../../model/build";
import { temporary } from "../flow/lifetimes";
import type { Actual } from "../../model/passing";
import { isConstant, isLvalue } from "../expressions/lvalues";
import type { Scope } from "../../model/scope";
import type { Expr, Stmt } from "../../model/typed";
import { type Node, partsOf } from "../../model/typed-walk";
import { isManaged, isScalar, VOID } from "../../model/types";

/** Whether evaluating it could have an effect. */
export function makesCall(node: Node): boolean {
  if (
    node.kind === "invoke" ||
    (node.kind === "call" && !(node.target.scope.library && node.target.symbol?.node.inline))
  )
    return true;
  return partsOf(node).some(makesCall);
}

/** Computes a new value into `out`, and still lets its taker move it. An lvalue is left as it is. */
function computeEarly(scope: Scope, value: Expr, out: Stmt[]): Expr {
  const { type } = value;
  if (isStable(value) || isLvalue(value) || type === VOID || type.kind === "iterator") return value;
  if (isScalar(type) && !isManaged(type)) return snapshot(value, out);
  const made = value.kind === "temporary" ? value.value : value;
  return made.kind === "call" ? temporary(scope, retype(snapshot(made, out), type, true)) : value;
}

function isVariable(value: Expr): boolean {
  return value.kind === "field" ? isVariable(value.object) : value.kind === "local";
}

/** An operand that names a variable is read when it is used, after the calls among the operands: `x + change(x)`. */
export function callsFirst(scope: Scope, operands: readonly Expr[], out: Stmt[]): readonly Expr[] {
  if (scope.library || scope.world.tolerant) return operands;
  const first = operands.findIndex((value) => isScalar(value.type) && isVariable(value) && !isConstant(value));
  if (first < 0 || !operands.slice(first + 1).some(makesCall)) return operands;
  // Any other lvalue may yet be passed by reference, so it could not keep its turn.
  if (operands.some((value) => isLvalue(value) && !isVariable(value))) return operands;
  return operands.map((value) => computeEarly(scope, value, out));
}

/** As `callsFirst`. Names may also give the actuals to the formals in another order, so their calls are made beforehand. */
export function orderActuals(scope: Scope, actuals: Actual[], out: Stmt[]): Actual[] {
  if (scope.library || scope.world.tolerant) return actuals;
  const given = actuals.map(({ value }) => value);
  const reorders = actuals.some(({ name }) => name !== undefined) && given.filter(makesCall).length > 1;
  const values = reorders
    ? given.map((value) => (makesCall(value) ? computeEarly(scope, value, out) : value))
    : callsFirst(scope, given, out);
  return actuals.map((actual, index) => ({ ...actual, value: values[index] }));
}
