// What a constraint may say, and whether a type's arguments meet its guard. For a file whose bodies are resolved.
import { contains } from "../../../source/spans";
import { builtinName, showType } from "../../model/types";
import type { Notes, Unit } from "../../model/world";
import type * as ast from "../../syntax/ast";
import { walk } from "../../syntax/ast-walk";
import { checkGuardOfType } from "./type-guards";

export function checkWrittenTypes(unit: Unit): void {
  const { notes, scope, syntax } = unit;
  if (!notes) return;
  // The choice of a constructor has looked at the guard of the class that is made.
  const made = new Set<ast.Node>();
  walk(syntax.tree, (node) => {
    if (node.kind === "new") made.add(node.type);
    if (node.kind === "annotation") return false;
    if (node.kind === "closure") {
      const term = node.guard?.terms.find(({ kind }) => kind === "subtype");
      if (term) scope.reject(term.span, "The guard of a closure cannot constrain types");
    } else if (node.kind === "constraint") {
      for (const term of node.terms) {
        const type = notes.expressions.get(term)?.type;
        if (type?.kind === "class" && builtinName(type) !== "Boolean")
          scope.reject(term.span, `A constraint must be Boolean, but this is ${showType(type)}`);
        checkTerm(term, notes, unit);
      }
    } else if (node.kind === "namedType") {
      for (const arg of node.args) {
        checkOperand(arg, unit);
        checkTerm(arg, notes, unit);
      }
      const symbol = notes.names.get(node.name);
      if (
        (symbol?.kind === "class" || symbol?.kind === "typedef") &&
        symbol.declaration.guard &&
        !(symbol.kind === "class" && made.has(node))
      )
        checkGuardOfType(symbol, node, unit.scopeAt(node.span.start));
    }
    return true;
  });
}

function checkOperand(node: ast.Expression, { scope }: Unit): void {
  if (node.kind === "binary" && (node.operator === "&&" || node.operator === "=="))
    scope.reject(node.span, `In a constraint, ${node.operator} cannot stand inside a comparison`);
}

/** A constraint must mean the same for as long as the value lives. */
function checkTerm(term: ast.Expression, notes: Notes, unit: Unit): void {
  const { scope } = unit;
  walk(term, (node) => {
    if (node.kind === "binary" && node.operator === "==")
      for (const side of [node.left, node.right]) checkOperand(side, unit);
    if (node.kind === "closure" || node.kind === "new" || node.kind === "assign" || node.kind === "increment") {
      scope.reject(node.span, "A constraint can only compare vals, properties and literals");
      return false;
    }
    if (node.kind !== "identifier" && node.kind !== "member") return node.kind !== "namedType";
    const symbol = notes.names.get(node.name);
    if (symbol?.kind !== "local" && symbol?.kind !== "field") return true;
    // In its own type, a variable's name means `self`.
    const isSelf = symbol.declaration?.type && contains(symbol.declaration.type.span, node.span);
    if (symbol.mutable && !isSelf) scope.reject(node.span, `${symbol.name} is a var, so a constraint cannot use it`);
    else if (
      node.kind === "member" &&
      node.target.kind === "self" &&
      symbol.kind === "field" &&
      !symbol.has("property") &&
      !symbol.span.source.library
    )
      scope.reject(node.span, `${symbol.name} is not a property, so a constraint cannot ask it of self`);
    return true;
  });
}
