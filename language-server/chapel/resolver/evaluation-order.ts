// Operands are evaluated as they are written, even where they are used in another order.
import { isStable, retype, snapshot } from "./build";
import { temporary } from "./lifetimes";
import { isPlace } from "./places";
import type { Scope } from "./scope";
import type { Expr, Stmt } from "./typed";
import { type Node, partsOf } from "./typed-walk";
import { isManaged, isScalar, VOID } from "./types";

/** Whether evaluating it could have an effect. */
export function makesCall(node: Node): boolean {
  if (
    node.kind === "invoke" ||
    (node.kind === "call" && !(node.target.scope.library && node.target.symbol?.node.inline))
  )
    return true;
  return partsOf(node).some(makesCall);
}

/** Computes a new value into `out`, and still lets its taker move it. A place is left as it is. */
export function computeEarly(scope: Scope, value: Expr, out: Stmt[]): Expr {
  const { type } = value;
  if (isStable(value) || isPlace(value) || type === VOID || type.kind === "iterator") return value;
  if (isScalar(type) && !isManaged(type)) return snapshot(value, out);
  const made = value.kind === "temporary" ? value.value : value;
  return made.kind === "call" ? temporary(scope, retype(snapshot(made, out), type, true)) : value;
}
