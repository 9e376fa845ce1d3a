// Guards on type parameters, such as `{T <: Comparable[T]}`, at the calls and creations that give the type arguments.
import { type Span, textOf } from "../../../source";
import type * as ast from "../../syntax/ast";
import type { MethodUse } from "../../model/bound";
import type { Scope } from "../../model/scope";
import { factsIn, isSubtype, isUnsure } from "./subtyping";
import { resolveType } from "./type-names";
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

export function checkTypeGuards({ method, owner, typeArguments }: MethodUse, span: Span, scope: Scope): void {
  const { symbol } = owner;
  const guarded = [method, ...(method.isConstructor ? [symbol] : [])].filter((each) => each.declaration.guard);
  if (guarded.length === 0 || scope.unit.source.library) return;
  const bindings = bindingsOf(owner, method.typeParameters, typeArguments);
  for (const { declaration, scope: declared, name } of guarded) {
    for (const term of declaration.guard?.terms ?? []) {
      const culprit = culpritOf(term, declared, bindings, scope);
      const subject = name === "this" ? symbol.name : name;
      if (culprit)
        scope.reject(span, `${subject} needs ${textOf(term.span)}, which does not hold for ${showType(culprit)}`);
    }
  }
}
