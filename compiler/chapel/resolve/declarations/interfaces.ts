// Interfaces. A constrained procedure is instantiated like any generic one, for the types that claim the interface.
import type * as ast from "../../syntax/ast";
import { parentOf } from "./aggregates";
import * as build from "../../model/build";
import { isSubtype } from "../types/conversions";
import { isMethod, procedureSymbol } from "./declarations";
import { resolveOpenType, resolveType } from "../expressions/expressions";
import { attempt } from "../../model/failure";
import { lookup, methodKey, type Scope } from "../../model/scope";
import type { Expr } from "../../model/typed";
import { ANY, compositeOf, type Type, UNKNOWN } from "../../model/types";

/** A default implementation becomes a generic procedure beside the interface, which any type's own one hides. */
export function declareDefaults(outer: Scope, { formals, members, name }: ast.Interface): void {
  const scope = outer.child();
  const associated = members.flatMap((member) => (member.kind === "variables" ? member.variables : []));
  const names = associated.flatMap(({ pattern }) => (pattern.kind === "binding" ? [pattern.name] : []));
  for (const formal of [{ text: "Self", span: name.span.source.span(0, 0) }, ...formals, ...names])
    scope.add(formal.text, { kind: "value", name: formal, get: () => build.typeValue(ANY) });
  for (const member of members) {
    if (member.kind !== "procedure" || !member.body) continue;
    const symbol = procedureSymbol(scope, member);
    outer.add(isMethod(symbol) ? methodKey(member.name.text) : member.name.text, symbol);
  }
}

/** The user's interface that a formal's type names, if it is one. */
export function interfaceNamed(scope: Scope, node: ast.Expression): string | undefined {
  const declaration = node.kind === "identifier" && !scope.library ? lookup(scope, node.name)[0]?.node : undefined;
  return declaration?.kind === "interface" && !declaration.span.source.library ? declaration.name.text : undefined;
}

export function isImplemented({ world }: Scope, name: string, types: readonly Type[]): boolean {
  const isNamed = (parent: ast.Expression): boolean =>
    parent.kind === "identifier" ? parent.name === name : parent.kind === "member" && parent.name.text === name;
  for (let at = compositeOf(types[0]); at; at = parentOf(at)) if (at.aggregate.node.parents.some(isNamed)) return true;
  return world.implementations.some(({ node, scope }) => {
    const fits = (written: ast.Expression, index: number): boolean => {
      const type = attempt(scope, () => resolveOpenType(scope.aside(), written).type);
      return type !== undefined && isSubtype(types[index], type);
    };
    return node.name.text === name && node.types.length === types.length && node.types.every(fits);
  });
}

/** `T implements I`. Chapel makes the library's interfaces hold for most types by itself, so they are taken on trust. */
export function resolveConstraint(scope: Scope, node: ast.Constraint): Expr {
  const name = interfaceNamed(scope, { kind: "identifier", name: node.name.text, span: node.name.span });
  const types = node.types.map((type) => resolveType(scope, type).type);
  if (types.includes(UNKNOWN)) return build.unknown;
  return build.boolParam(name === undefined || isImplemented(scope, name, types));
}
