// What a procedure must return, and what it must not.
import type * as ast from "../../syntax/ast";
import { walk } from "../../syntax/ast-walk";
import { fail } from "../../model/failure";
import { isLvalue } from "../expressions/lvalues";
import type { Scope } from "../../model/scope";
import type { Expr, Instance, Stmt } from "../../model/typed";
import { partsOf, someStatement } from "../../model/typed-walk";
import * as types from "../../model/types";
import { isExempt } from "./exemption";

function stops(node: Stmt | Expr): boolean {
  if (node.kind === "intrinsic" && node.name === "stop") return true;
  return (node.kind === "call" && /^(halt|exit|assert)$/.test(node.target.name)) || partsOf(node).some(stops);
}

/** False unless some path plainly gets to the end. */
function fallsThrough(statements: readonly Stmt[]): boolean {
  return statements.every((node) => {
    if (node.kind === "if") return fallsThrough(node.then) || fallsThrough(node.otherwise);
    if (node.kind === "block" && !node.label?.used) return fallsThrough(node.body);
    if (node.kind === "try") return fallsThrough(node.body) || node.handlers.some(({ body }) => fallsThrough(body));
    return (
      !someStatement([node], ({ kind }) => kind === "return" || kind === "throw" || kind === "loop") && !stops(node)
    );
  });
}

export function checkReturns(
  { scope, result, returns, iterator, name }: Instance,
  node: ast.Block,
  body: readonly Stmt[],
): void {
  if (isExempt(scope) || iterator || returns === "type" || returns === "param" || !result) return;
  if (result.kind === "void" || result.kind === "nothing" || !fallsThrough(body)) return;
  // A `select` may cover every constant of an enum.
  let selects = false;
  walk(node, ({ kind }) => void (selects ||= kind === "select"));
  if (!selects) fail(scope, `control reaches the end of '${name}', which must return a value`);
}

export function checkReturnedReference(scope: Scope, value: Expr): void {
  if (isExempt(scope)) return;
  const local = value.kind === "local" && value.local.extent?.routine === scope.routine;
  if (local || (types.isScalar(value.type) && value.type.kind !== "class" && !isLvalue(value)))
    fail(scope, "a local variable or a temporary value cannot be returned by reference");
}
