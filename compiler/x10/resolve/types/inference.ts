// Infers the type arguments of a call from the types of its arguments.
import type { Scope, TypeFact } from "../../model/scope";
import { ancestorsOf, commonSupertype, isSubtype, viewAs } from "./subtyping";
import { NULL, substitute, type Type, type TypeParameter } from "../../model/types";

type Relation = "same" | "lower" | "upper";

/**
 * `formals` and `guard` mention the `variables`; `actuals` are the caller's types. A recursive call has the same
 * parameters on both sides, which is why only one side is ever searched for them.
 */
export function inferTypeArguments(
  variables: readonly TypeParameter[],
  formals: readonly Type[],
  actuals: readonly Type[],
  guard: readonly TypeFact[],
  scope: Scope,
): Type[] {
  const bounds = new Map(variables.map((each) => [each, new Array<{ relation: Relation; type: Type }>()]));

  const match = (formal: Type, actual: Type, relation: Relation): void => {
    if (formal.kind === "parameter") bounds.get(formal)?.push({ relation, type: actual });
    else if (formal.kind === "class") {
      if (formal.args.length === 0) return;
      if (actual.kind === "unknown") return formal.args.forEach((arg) => match(arg, actual, "lower"));
      const seen = relation === "upper" && actual.kind === "class" ? viewAs(formal, actual.symbol, scope) : formal;
      const view = seen && viewAs(actual, seen.symbol, scope);
      if (view) seen.args.forEach((arg, index) => match(arg, view.args[index], "same"));
    } else if (formal.kind === "function") {
      const arity = formal.parameters.length;
      const view = ancestorsOf(actual, scope).find(
        (each) => each.kind === "function" && each.parameters.length === arity,
      );
      if (view?.kind !== "function") return;
      const opposite = relation === "same" ? "same" : relation === "lower" ? "upper" : "lower";
      formal.parameters.forEach((parameter, index) => match(parameter, view.parameters[index], opposite));
      match(formal.result, view.result, relation);
    }
  };

  const solve = (variable: TypeParameter): Type | undefined => {
    const having = (relation: Relation): Type[] =>
      (bounds.get(variable) ?? []).flatMap((bound) =>
        bound.relation === relation && bound.type !== NULL ? [bound.type] : [],
      );
    const [same, lower, upper] = [having("same"), having("lower"), having("upper")];
    if (same.length > 0) return same[0];
    if (lower.length > 0) return lower.reduce((left, right) => commonSupertype(left, right, scope));
    return upper.find((each) => upper.every((other) => isSubtype(each, other, scope))) ?? upper[0];
  };

  formals.forEach((formal, index) => match(formal, actuals[index], "lower"));
  const solved = new Map<TypeParameter, Type>();
  const settle = (): void => {
    for (const variable of variables) {
      const type = solved.get(variable) ?? solve(variable);
      if (type) solved.set(variable, type);
    }
  };
  settle();
  // What the arguments leave open, a guard such as `C <: Iterable[T]` may fix.
  for (const { subtype, supertype } of solved.size < variables.length ? guard : []) {
    const isOpen = (type: Type): boolean => type.kind === "parameter" && bounds.has(type) && !solved.has(type);
    if (!isOpen(subtype)) match(supertype, substitute(subtype, solved), "lower");
    else if (!isOpen(supertype)) match(subtype, substitute(supertype, solved), "upper");
    settle();
  }
  return variables.map((variable) => solved.get(variable) ?? scope.world.builtin("Any"));
}
