// The fields and methods that a type has, its own and those it inherits.
import type { Scope } from "../../model/scope";
import { ancestorsOf } from "../types/subtyping";
import type { FieldSymbol, MethodSymbol } from "../../model/symbols";
import { bindingsOf, type ClassType, keysOf, showType, substituteAll, type Type } from "../../model/types";

/** A method, with its class as the receiver's type sees it. */
export interface Candidate {
  readonly method: MethodSymbol;
  readonly owner: ClassType;
}

/** The classes whose members a type has, nearest first. */
export function classesOf(type: Type, scope: Scope): ClassType[] {
  if (type.kind === "void" || type.kind === "unknown") return [];
  return [...ancestorsOf(type, scope).filter((each) => each.kind === "class"), scope.world.builtin("Any")];
}

export function isAccessible(member: FieldSymbol | MethodSymbol, scope: Scope): boolean {
  if (!member.has("private") || scope.nearest("inspecting")) return true;
  const { topLevel } = member.owner;
  return scope.nearest("owner")?.topLevel === topLevel || (scope.unit.source.library && topLevel.span.source.library);
}

export function findField(
  type: Type,
  name: string,
  scope: Scope,
): { field: FieldSymbol; owner: ClassType } | undefined {
  for (const owner of classesOf(type, scope)) {
    const field = owner.symbol.members.fields.get(name);
    if (field && isAccessible(field, scope)) return { field, owner };
  }
  return undefined;
}

/** The methods of this name and number of parameters, less those that are overridden. */
export function findMethods(type: Type, name: string, arity: number | undefined, scope: Scope): Candidate[] {
  const found: Candidate[] = [];
  for (const owner of classesOf(type, scope)) {
    const inherited = found.length;
    for (const method of owner.symbol.members.methods.get(name) ?? []) {
      if (arity !== undefined && method.declaration.parameters.length !== arity) continue;
      const candidate = { method, owner };
      const hidden = found.some((nearer, index) => index < inherited && overrides(nearer, candidate));
      if (!hidden && isAccessible(method, scope)) found.push(candidate);
    }
  }
  return found;
}

export function parametersOf({ method, owner }: Candidate, typeArguments: readonly Type[] = []): Type[] {
  return substituteAll(method.parameterTypes, bindingsOf(owner, method.typeParameters, typeArguments));
}

export function overrides(nearer: Candidate, farther: Candidate): boolean {
  const { typeParameters } = nearer.method;
  return (
    typeParameters.length === farther.method.typeParameters.length &&
    keysOf(parametersOf(nearer)) === keysOf(parametersOf(farther, typeParameters))
  );
}

/** How a message names a method: `size()`, `Point(Long, Long)`, `operator+(Long)`. */
export function showSignature(name: string, parameters: readonly Type[]): string {
  return `${name.replace(/^operator\(\)/, "operator this")}(${parameters.map((type) => showType(type)).join(", ")})`;
}
