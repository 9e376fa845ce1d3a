// A checked exception, which is any but an `Exception` or an `Error`, must be caught or declared.
import type { MethodSymbol } from "../../model/symbols";
import { showType, type Type } from "../../model/types";
import type * as ast from "../../syntax/ast";
import { walk } from "../../syntax/ast-walk";
import { isSubtype } from "../types/subtyping";
import { resolveType } from "../types/type-names";

/** These run apart from the code around them, or wrap what they throw. */
const APART = new Set<ast.Node["kind"]>([
  "class",
  "method",
  "field",
  "closure",
  "async",
  "at",
  "ateach",
  "atExpression",
  "finish",
  "finishExpression",
]);

function declaredBy({ declaration, scope }: MethodSymbol): Type[] {
  return declaration.throws.map((each) => resolveType(each, scope));
}

/** For a method whose body has been resolved. */
export function checkThrown(method: MethodSymbol): void {
  const { scope, declaration } = method;
  const { world, unit } = scope;
  const { notes } = unit;
  if (!notes || !declaration.body) return;
  const throwable = world.builtin("CheckedThrowable");
  const thrownBy = (node: ast.Node): Type[] => {
    if (node.kind === "throw") return [notes.expressions.get(node.value)?.type ?? []].flat();
    const value = node.kind === "call" || node.kind === "new" ? notes.expressions.get(node) : undefined;
    const callee =
      value?.kind === "call" ? value.method : value?.kind === "new" ? value.construction.method : undefined;
    return callee && !callee.span.source.library ? declaredBy(callee) : [];
  };
  const caughtBy = ({ parameter, span }: ast.Catch): Type =>
    parameter.type ? resolveType(parameter.type, unit.scopeAt(span.start)) : throwable;
  const visit = (root: ast.Node, allowed: readonly Type[]): void =>
    walk(root, (node) => {
      if (node.kind === "try") {
        visit(node.body, [...allowed, ...world.tentatively(() => node.catches.map(caughtBy)).result]);
        for (const part of [...node.catches, ...(node.finally ? [node.finally] : [])]) visit(part, allowed);
        return false;
      }
      for (const type of thrownBy(node)) {
        const isChecked = type.kind === "class" && isSubtype(type, throwable, scope);
        if (!isChecked || allowed.some((each) => isSubtype(type, each, scope))) continue;
        const name = showType(type);
        scope.reject(node.span, `${name} is a checked exception: catch it, or declare "throws ${name}"`);
      }
      return !APART.has(node.kind);
    });
  visit(declaration.body, [world.builtin("Exception"), world.builtin("Error"), ...declaredBy(method)]);
}
