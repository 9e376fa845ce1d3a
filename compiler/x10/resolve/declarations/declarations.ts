// The rules that the members of a class obey, among themselves and towards those that it inherits.
import {
  type Candidate,
  classesOf,
  findField,
  findMethods,
  overrides,
  parametersOf,
  showSignature,
} from "../names/members";
import { textOf } from "../../../source";
import type { Scope } from "../../model/scope";
import { ACCESS, accessOf } from "../names/access";
import type * as ast from "../../syntax/ast";
import { findAnnotation } from "./annotations";
import { resultOf } from "../calls/overloads";
import { areDisjoint, factsIn, inheritsFrom, isSubtype } from "../types/subtyping";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../../model/symbols";
import { resolveGenericName, resolveType } from "../types/type-names";
import { keysOf, mentionsUnknown, showType, type Type, VOID } from "../../model/types";

/** For a class whose supertypes are all known. */
export function checkDeclarations(symbol: ClassSymbol): void {
  const { scope, members } = symbol;
  if (symbol.typeParameters.length > 0 && inheritsFrom(symbol, scope.world.builtin("CheckedThrowable").symbol)) {
    scope.reject(symbol.span, `${symbol.name} is an exception, so it cannot have type parameters`);
  }
  for (const field of members.fields.values()) checkField(field);
  for (const overloads of [members.constructors, ...members.methods.values()]) {
    checkDistinct(overloads);
    for (const method of overloads) (method.isConstructor ? checkConstructor : checkMethod)(method);
  }
  checkImplemented(symbol);
  checkInherited(symbol);
}

/** Only the type of a `val` is inferred. */
export function checkVarIsTyped(
  { name, mutable, type: syntax, bounded }: ast.Variable,
  type: Type,
  scope: Scope,
): void {
  if (!name || !mutable || (syntax && !bounded) || scope.unit.source.library) return;
  const span = name.span.source.span(name.span.end, syntax?.span.end ?? name.span.end);
  const text = `:${syntax ? textOf(syntax.span) : showType(type)}`;
  const canSpell = syntax ?? (type.kind === "class" && type.symbol.builtin && type.args.length === 0);
  const fixes = canSpell ? [{ title: `Declare ${name.text}${text}`, edits: [{ span, text }] }] : [];
  scope.reject(name.span, `${name.text} is a var, so its type must be declared`, { fixes });
}

function checkField(field: FieldSymbol): void {
  const { owner, name, span, mutable, declaration } = field;
  const { scope } = owner;
  if (mutable && owner.form === "struct") scope.reject(span, `${name} must be a val: a struct cannot change`);
  else if (mutable && field.isStatic) scope.reject(span, `${name} must be a val: X10 has no static var. Use a Cell`);
  else if (field.isStatic && !declaration?.initializer && field.modified.annotations.length === 0)
    scope.reject(span, `${name} is static, so it needs a value`);
  if (declaration?.initializer) checkVarIsTyped(declaration, field.type, scope);
  if (field.has("property") && owner.superclass && findField(owner.superclass, name, scope)?.field.has("property"))
    scope.reject(span, `${name} is already a property of ${owner.superclass.symbol.name}`);
  const bound = declaration?.bounded && declaration.type && resolveType(declaration.type, owner.initializerScope);
  if (bound && !isSubtype(field.type, bound, scope))
    scope.reject(span, `${name} is ${showType(field.type)}, which is no ${showType(bound)}`);
}

function asCandidate(method: MethodSymbol): Candidate {
  return { method, owner: method.owner.type };
}

/** Constraints do not tell overloads apart. Conversions differ by their results. */
function checkDistinct(overloads: readonly MethodSymbol[]): void {
  if (overloads.length < 2 || /^operator_(implicit_)?as$/.test(overloads[0].name)) return;
  const seen = new Map<string, MethodSymbol[]>();
  for (const method of overloads) {
    if (method.parameterTypes.some(mentionsUnknown)) continue;
    const key = `${method.isStatic} ${method.typeParameters.length || keysOf(method.parameterTypes)}`;
    const earlier = seen.get(key) ?? [];
    if (earlier.some((other) => overrides(asCandidate(method), asCandidate(other)))) {
      const signature = showSignature(method.name, method.parameterTypes);
      method.scope.reject(method.span, `${method.owner.displayName} already has ${signature}`);
    }
    seen.set(key, [...earlier, method]);
  }
}

function checkConstructor({ declaration: { returnType }, owner, scope }: MethodSymbol): void {
  const type = returnType?.kind === "namedType" && resolveGenericName(returnType, scope).type;
  if (type && type.kind === "class" && !inheritsFrom(owner, type.symbol))
    scope.reject(returnType.span, `A constructor of ${owner.name} cannot return ${showType(type)}`);
}

/** One method must be able to stand for all those that an interface inherits under one signature. */
function checkInherited({ form, supertypes, scope, span, name }: ClassSymbol): void {
  if (form !== "interface" || supertypes.length < 2) return;
  const inherited = supertypes
    .flatMap((parent) => classesOf(parent, scope))
    .flatMap((owner) => [...owner.symbol.members.methods.values()].flat().map((method) => ({ method, owner })))
    .filter(({ method }) => method.typeParameters.length === 0);
  const resultFor = (each: Candidate): Type => resultOf({ ...each, typeArguments: [] });
  const clashes = (one: Candidate, other: Candidate): boolean =>
    one.method.name === other.method.name &&
    overrides(one, other) &&
    (resultFor(one) === VOID
      ? !isSubtype(resultFor(other), VOID, scope)
      : areDisjoint(resultFor(one), resultFor(other), scope));
  const clash = inherited.find((one) => inherited.some((other) => clashes(one, other)));
  if (clash) scope.reject(span, `${name} inherits ${clash.method.name} twice, with results that do not agree`);
}

function checkMethod(method: MethodSymbol): void {
  const { owner, name, span, scope, declaration } = method;
  const mayBeAbstract = owner.form === "interface" || method.has("abstract");
  if (method.isAbstract && !mayBeAbstract) scope.reject(span, `${name} needs a body, or else to be declared abstract`);
  else if (declaration.body && mayBeAbstract) scope.reject(span, `${name} is abstract, so it cannot have a body`);
  else if (method.has("abstract") && owner.form !== "interface" && !owner.has("abstract"))
    scope.reject(span, `${name} is abstract, so ${owner.displayName} must be declared abstract too`);
  const bound = declaration.returnBounded && declaration.returnType && resolveType(declaration.returnType, scope);
  if (bound && !isSubtype(method.result, bound, scope))
    scope.reject(span, `${name} returns ${showType(method.result)}, which is no ${showType(bound)}`);
  if (method.isStatic || method.parameterTypes.some(mentionsUnknown)) return;
  for (const parent of [...owner.supertypes, scope.world.builtin("Any")]) {
    const inherited = findMethods(parent, name, method.parameters.length, scope).find(
      (other) => other.method !== method && !other.method.has("private") && overrides(asCandidate(method), other),
    );
    const fault = inherited && overridingFault(method, inherited);
    if (fault)
      return void scope.reject(span, `${name} cannot override that of ${inherited.owner.symbol.name}, ${fault}`);
  }
}

function overridingFault(method: MethodSymbol, inherited: Candidate): string | undefined {
  if (inherited.method.isStatic) return "which is static";
  // The library's `final`s and result types are not always upstream's, so only the user's own are held against them.
  const isOwn = !inherited.method.span.source.library;
  if (isOwn && inherited.method.has("final")) return "which is final";
  const access = accessOf(inherited.method);
  if (
    (isOwn || inherited.owner.symbol.form === "interface") &&
    ACCESS.indexOf(accessOf(method)) < ACCESS.indexOf(access)
  )
    return access === "package" ? "which is not private" : `which is ${access}; declare it ${access} too`;
  if (isOwn && inherited.method.has("property") && !method.has("property")) return "which is a property";
  const demand = method.declaration.guard?.terms.find((term) =>
    factsIn(term, method.scope).some(({ subtype, supertype }) => !isSubtype(subtype, supertype, method.owner.scope)),
  );
  if (isOwn && demand && !inherited.method.declaration.guard) return `which does not demand ${textOf(demand.span)}`;
  const hasNoThis = ({ declaration }: MethodSymbol): boolean =>
    !!findAnnotation(declaration.annotations, "NoThisAccess");
  if (hasNoThis(inherited.method) && !hasNoThis(method)) return "which is @NoThisAccess; annotate it so too";
  const promised = resultOf({ ...inherited, typeArguments: method.typeParameters });
  const isKept = isSubtype(method.result, promised, method.scope) || (!isOwn && promised.kind === "void");
  return isKept ? undefined : `which returns ${showType(promised)} and not ${showType(method.result)}`;
}

/** A concrete class has a body for every method. Those of `Any` come with the language. */
function checkImplemented(symbol: ClassSymbol): void {
  const { scope, type } = symbol;
  if (symbol.form === "interface" || symbol.has("abstract")) return;
  const declaring = classesOf(type, scope).filter(
    (each) => each.symbol.form === "interface" || each.symbol.has("abstract"),
  );
  const provided = scope.world.builtin("Any").symbol.members.methods;
  for (const name of new Set(declaring.flatMap((each) => [...each.symbol.members.methods.keys()]))) {
    if (provided.has(name) || findField(type, name, scope)?.field.has("property")) continue;
    const methods = findMethods(type, name, undefined, scope);
    const missing = methods.find(({ method }) => method.isAbstract);
    if (!missing || methods.some((each) => parametersOf(each).some(mentionsUnknown))) continue;
    const signature = `${missing.owner.symbol.name}.${showSignature(name, parametersOf(missing))}`;
    scope.reject(symbol.span, `${symbol.displayName} does not implement ${signature}`);
  }
}
