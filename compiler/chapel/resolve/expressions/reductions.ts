// `reduce` and `scan`, which the library computes.
import type * as ast from "../../syntax/ast";
import { apply } from "../calls/applications";
import { callLibrary } from "../calls/calls";
import { resolveActuals, resolveExpression } from "./expressions";
import { libraryValue } from "../names/names";
import type { Scope } from "../../model/scope";
import type { Expr } from "../../model/typed";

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

/** A class, with or without the type of its values, or in a reduce intent an object. */
export function reductionOperator(scope: Scope, operator: ast.Expression): Expr {
  const named = operator.kind === "call" ? operator.callee : operator;
  if (named.kind !== "identifier" || !CLASSES.has(named.name)) return resolveExpression(scope, operator, true);
  const found = builtIn(scope, named.name);
  return operator.kind === "call" ? apply(scope, found, resolveActuals(scope, operator.args, [])) : found;
}

export function reduce(scope: Scope, operator: string, operand: Expr): Expr {
  return callLibrary(scope, "chpl_reduce", [builtIn(scope, operator), operand]);
}

export function resolveReduce(scope: Scope, node: ast.Reduce): Expr {
  return callLibrary(scope, node.scan ? "chpl_scan" : "chpl_reduce", [
    reductionOperator(scope, node.operator),
    resolveExpression(scope, node.operand),
  ]);
}
