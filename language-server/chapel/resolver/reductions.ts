// `reduce` and `scan`, which the library computes.
import type * as ast from "../ast";
import { callLibrary } from "./calls";
import { resolveExpression, resolveOpenType } from "./expressions";
import { libraryValue } from "./names";
import type { Scope } from "./scope";
import type { Expr } from "./typed";

const CLASSES = new Map([
  ["+", "Sum"],
  ["*", "Product"],
  ["&&", "LogicalAnd"],
  ["||", "LogicalOr"],
  ["&", "BitwiseAnd"],
  ["|", "BitwiseOr"],
  ["^", "BitwiseXor"],
  ["min", "Min"],
  ["max", "Max"],
  ["minmax", "MinMax"],
  ["minloc", "MinLoc"],
  ["maxloc", "MaxLoc"],
]);

const builtIn = (scope: Scope, operator: string): Expr => libraryValue(scope, `${CLASSES.get(operator)}ReduceScanOp`);

export function reductionClass(scope: Scope, operator: ast.Expression): Expr {
  return operator.kind === "identifier" && CLASSES.has(operator.name)
    ? builtIn(scope, operator.name)
    : resolveOpenType(scope, operator);
}

export function reduce(scope: Scope, operator: string, operand: Expr): Expr {
  return callLibrary(scope, "chpl_reduce", [builtIn(scope, operator), operand]);
}

export function resolveReduce(scope: Scope, node: ast.Reduce): Expr {
  return callLibrary(scope, node.scan ? "chpl_scan" : "chpl_reduce", [
    reductionClass(scope, node.operator),
    resolveExpression(scope, node.operand),
  ]);
}
