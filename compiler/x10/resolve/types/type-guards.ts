// Guards on type parameters, such as `{T <: Comparable[T]}`, at the calls and creations that give the type arguments.
import { type Span, textOf } from "../../../source";
import type * as ast from "../../syntax/ast";
import type { MethodUse } from "../../model/bound";
import type { Scope } from "../../model/scope";
import { factsIn, isSubtype, isUnsure } from "./subtyping";
import type { TopLevel } from "../../model/world";
import { definitionScope, resolveType } from "./type-names";
import { bindingsOf, isStruct, showType, substitute, type Substitution, type Type } from "../../model/types";

/** What a type parameter may stand for is left to the uses of its own declaration. */
function isConcrete(type: Type): boolean {
  if (type.kind === "class") return type.args.every(isConcrete);
  return type.kind === "function" ? [...type.parameters, type.result].every(isConcrete) : type.kind === "void";
}

function culpritOf(term: ast.Expression, declared: Scope, bindings: Substitution, scope: Scope): Type | undefined {
  if (term.kind === "typeTest") {
    const type = substitute(resolveType(term.type, declared), bindings);
    return term.test === "isref" && isStruct(type) ? type : undefined;
  }
  return factsIn(term, declared)
    .map((fact) => [substitute(fact.subtype, bindings), substitute(fact.supertype, bindings)])
    .find(
      ([subtype, supertype]) =>
        isConcrete(subtype) &&
        isConcrete(supertype) &&
        !isUnsure(subtype, scope) &&
        !isSubtype(subtype, supertype, scope),
    )?.[0];
}

/** For a class or a definition, where `node` gives it type arguments. */
export function checkGuardOfType(symbol: TopLevel, node: ast.NamedType, scope: Scope): void {
  if (node.typeArguments.length === 0) return;
  const culpritFor = (term: ast.Expression): Type | undefined => {
    if (symbol.kind === "typedef")
      return culpritOf(term, definitionScope(symbol, node, scope, symbol.scope), new Map(), scope);
    const type = resolveType(node, scope);
    return type.kind === "class" ? culpritOf(term, symbol.scope, bindingsOf(type), scope) : undefined;
  };
  for (const term of symbol.declaration.guard?.terms ?? []) {
    const culprit = scope.world.tentatively(() => culpritFor(term)).result;
    if (culprit) scope.reject(node.span, unmet(symbol.name, term, culprit));
  }
}

function unmet(subject: string, term: ast.Expression, culprit: Type): string {
  return `${subject} needs ${textOf(term.span)}, which does not hold for ${showType(culprit)}`;
}

export function checkTypeGuards({ method, owner, typeArguments }: MethodUse, span: Span, scope: Scope): void {
  const { symbol } = owner;
  const guarded = [method, ...(method.isConstructor ? [symbol] : [])].filter((each) => each.declaration.guard);
  if (guarded.length === 0 || scope.unit.source.library) return;
  const bindings = bindingsOf(owner, method.typeParameters, typeArguments);
  for (const { declaration, scope: declared, name } of guarded) {
    for (const term of declaration.guard?.terms ?? []) {
      const culprit = culpritOf(term, declared, bindings, scope);
      const subject = name === "this" ? symbol.name : name;
      if (culprit) scope.reject(span, unmet(subject, term, culprit));
    }
  }
}
