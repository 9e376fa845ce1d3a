// What a name in an expression means: a local, a field, `this`, a type or a package.
import { type Span, textOf } from "../../../source";
import type * as ast from "../../syntax/ast";
import { adviceOnMember } from "./advice";
import { errorAt, type Expression, read } from "../../model/bound";
import { tryMethod } from "../calls/calls";
import { upcast } from "../types/conversions";
import { noted, resolveExpression } from "../expressions/expressions";
import { mayLackMember } from "./library-gaps";
import { reportMissing } from "./missing";
import { classesOf, findField, findMethods } from "./members";
import type { Scope } from "../../model/scope";
import { inheritsFrom, isUnsure } from "../types/subtyping";
import { type ClassSymbol, FieldSymbol, type Local } from "../../model/symbols";
import {
  asTypeSyntax,
  type Container,
  findEntry,
  plainName,
  resolveContainer,
  resolveGenericName,
} from "../types/type-names";
import { bindingsOf, type ClassType, showType, substitute, type Type } from "../../model/types";

export type Meaning = Container | { readonly kind: "value"; readonly value: Expression };

/** Uses a local from `scope`. Each closure, `at` or local class on the way out to its declaration captures it. */
export function reach(local: Local, scope: Scope, span: Span): Expression {
  const chain = scope.chain();
  const crossed = chain.slice(0, Math.max(chain.indexOf(local.scope), 0));
  const captor = crossed.find(({ traits }) => traits.owner?.nesting === "local")?.traits.owner;
  const inClosure = crossed.some(({ traits }) => traits.frame?.kind === "closure");
  if (local.mutable && (captor || inClosure) && !scope.nearest("inspecting")) {
    scope.reject(
      span,
      `${local.name} is a var, and a ${captor ? "local class" : "closure"} can use only the vals around it`,
    );
  }
  if (local.mutable && !captor && !inClosure && !scope.nearest("inspecting")) checkSharing(local, crossed, span, scope);
  if (!captor) {
    for (const { traits } of crossed) {
      // The code around a debugger's expression is already running, with what it captured then.
      if (traits.inspecting) break;
      if (!traits.frame?.captures?.has(local)) traits.frame?.captures?.set(local, span);
    }
    return read(local, span);
  }
  const object = instanceOf(captor, scope, span);
  if (!object || (!captor.captured.has(local) && !captor.waiting))
    return scope.reject(span, `${local.name} is not available here`);
  const field = captor.captured.get(local) ?? FieldSymbol.hidden(captor, local.name, local.type);
  captor.captured.set(local, field);
  return fieldOf(object, field, captor.type, span);
}

/** A `var` lives in a frame, which stays at its place, and which an activity may outlive unless a `finish` waits for it. */
function checkSharing({ name }: Local, crossed: readonly Scope[], span: Span, scope: Scope): void {
  const outermost = crossed.findLast(({ traits }) => traits.finish ?? traits.frame?.kind === "async");
  if (crossed.some(({ traits }) => traits.frame?.leavesPlace)) {
    scope.reject(span, `${name} is a var, so it cannot be used at another place. Use a val, or a GlobalRef to a Cell`);
  } else if (outermost && !outermost.traits.finish) {
    const cure = `Copy it to a val, or put a finish between its declaration and the async`;
    scope.reject(span, `${name} is a var, and this async may outlive it. ${cure}`);
  }
}

/** The instance of an enclosing class, unless static code lies in between. */
export function instanceOf(symbol: ClassSymbol, scope: Scope, span: Span): Expression | undefined {
  const inside = scope.chain().find(({ parent }) => parent === symbol.scope);
  if (inside?.receiver) return reach(inside.receiver, scope, span);
  const nested = inside?.traits.owner;
  const field = nested?.members.outerInstance;
  const object = nested && field && instanceOf(nested, scope, span);
  return object && fieldOf(object, field, nested.type, span);
}

/** The nearest enclosing instance that is a `symbol`, by inheritance too. */
export function enclosingInstance(
  symbol: ClassSymbol,
  scope: Scope,
  span: Span,
  skip?: ClassSymbol,
): Expression | undefined {
  const enclosing = enclosingClasses(scope).find((each) => each !== skip && inheritsFrom(each, symbol));
  return enclosing && instanceOf(enclosing, scope, span);
}

export function enclosingClasses(scope: Scope): ClassSymbol[] {
  return scope.chain().flatMap(({ traits }) => traits.owner ?? []);
}

export function fieldOf(object: Expression, field: FieldSymbol, owner: ClassType, span: Span): Expression {
  if (field.isStatic) return { kind: "static", field, type: field.type, span };
  return { kind: "field", object, field, owner, type: substitute(field.type, bindingsOf(owner)), span };
}

export function resolveThis(node: ast.This | ast.Super, scope: Scope): Expression {
  const named = node.qualifier && resolveGenericName(node.qualifier, scope).type;
  if (named?.kind === "unknown") return errorAt(node.span);
  const symbol = named ? (named.kind === "class" ? named.symbol : undefined) : scope.nearest("owner");
  const instance = symbol && (instanceOf(symbol, scope, node.span) ?? enclosingInstance(symbol, scope, node.span));
  if (!instance) return scope.reject(node.span, `There is no ${textOf(node.span)} here: the code is static`);
  if (node.kind === "this") return instance;
  return isUnsure(symbol.type, scope)
    ? errorAt(node.span)
    : upcast(instance, symbol.superclass ?? scope.world.builtin("Any"));
}

/** The local or field that a simple name means. Reports nothing if there is none. */
export function findVariable(name: ast.Name, scope: Scope): Expression | undefined {
  const { text, span } = name;
  const before = scope.nearest("inspecting")?.start ?? Infinity;
  let constrained = scope.nearest("self");
  if (constrained && scope.nearest("selfName") === text) return constrained;
  for (const { locals, traits, parent } of scope.chain()) {
    const local = locals.get(text);
    if (local && (local.span.start < before || local.role === "parameter")) {
      scope.world.refer(name, local);
      return reach(local, scope, span);
    }
    // In a constraint, the properties of `self` come after the locals and before the members of `this`.
    if (constrained && (traits.owner || !parent)) {
      const property = isProperty(constrained.type, text, scope) && findMemberValue(constrained, name, span, scope);
      if (property) return property;
      constrained = undefined;
    }
    const member = traits.owner && findOwnMember(traits.owner, name, scope);
    if (member) return member;
  }
  return undefined;
}

function isProperty(type: Type, name: string, scope: Scope): boolean {
  return findField(type, name, scope)?.field.has("property") || hasPropertyMethod(type, name, scope);
}

function hasPropertyMethod(type: Type, name: string, scope: Scope): boolean {
  return findMethods(type, name, 0, scope).some(({ method }) => method.has("property"));
}

function findOwnMember(symbol: ClassSymbol, name: ast.Name, scope: Scope): Expression | undefined {
  const found = findField(symbol.type, name.text, scope);
  if (!found && !hasPropertyMethod(symbol.type, name.text, scope)) return undefined;
  if (found?.field.isStatic) return findStaticField(symbol.type, name, name.span, scope);
  const object = instanceOf(symbol, scope, name.span);
  if (found) scope.world.refer(name, found.field);
  if (!object)
    return scope.reject(name.span, `${name.text} belongs to each ${symbol.displayName}, and this code is static`);
  return findMemberValue(object, name, name.span, scope);
}

export function findStaticField(type: Type, name: ast.Name, span: Span, scope: Scope): Expression | undefined {
  const field = type.kind === "parameter" ? undefined : findField(type, name.text, scope)?.field;
  if (!field?.isStatic) return undefined;
  scope.world.refer(name, field);
  return { kind: "static", field, type: field.type, span };
}

/** A field of `object`, or a property method, which needs no parentheses. */
export function findMemberValue(object: Expression, name: ast.Name, span: Span, scope: Scope): Expression | undefined {
  const found = findField(object.type, name.text, scope);
  if (found) {
    scope.world.refer(name, found.field);
    return fieldOf(object, found.field, found.owner, span);
  }
  return hasPropertyMethod(object.type, name.text, scope)
    ? tryMethod(object, { name, args: [], span }, scope)
    : undefined;
}

/** For an expression that may also be a type or a package, as before a dot. */
export function resolveMeaning(node: ast.Expression, scope: Scope): Meaning {
  const value = (found: Expression): Meaning => ({ kind: "value", value: noted(node, found, scope) });
  if (node.kind === "typeExpression" && node.type.kind === "namedType") return resolveContainer(node.type, scope);
  if (node.kind === "identifier") {
    const variable = findVariable(node.name, scope);
    if (variable) return value(variable);
    const container = resolveContainer(plainName(node.name), scope);
    if (container.kind === "type" || isPackage(container.name, scope)) return container;
    scope.world.searchPackage(scope.unit.packageName, node.name.text);
    return resolveContainer(plainName(node.name), scope);
  }
  if (node.kind !== "member") return { kind: "value", value: resolveExpression(node, scope) };
  const target = resolveMeaning(node.target, scope);
  const { name, span } = node;
  if (target.kind === "value") {
    return value(
      findMemberValue(target.value, name, span, scope) ?? missingMember(target.value.type, name, "field", scope),
    );
  }
  const field = target.kind === "type" && findStaticField(target.type, name, span, scope);
  if (field) return value(field);
  const syntax = asTypeSyntax(node);
  if (syntax?.kind === "namedType" && (target.kind === "package" || findEntry(syntax, scope)))
    return resolveContainer(syntax, scope);
  return value(target.kind === "type" ? missingMember(target.type, name, "static field", scope) : errorAt(span));
}

function isPackage(name: string, scope: Scope): boolean {
  return scope.world.namesIn("").packages.includes(name);
}

export function resolveName(node: ast.Identifier | ast.MemberAccess, scope: Scope): Expression {
  const meaning = resolveMeaning(node, scope);
  if (meaning.kind === "value") return meaning.value;
  if (meaning.kind === "package") return missingName(node, scope);
  return meaning.type.kind === "unknown"
    ? errorAt(node.span)
    : scope.reject(node.span, `${textOf(node.span)} is a type, not a value`);
}

/** Reports a name that turned out to be nothing, unless a class that could not be resolved may have it. */
export function missingName(node: ast.Expression, scope: Scope): Expression {
  const pathOf = (part: ast.Expression): ast.Name[] =>
    part.kind === "member" ? [...pathOf(part.target), part.name] : part.kind === "identifier" ? [part.name] : [];
  const path = pathOf(node);
  if (path[0]?.text && !enclosingClasses(scope).some((each) => isUnsure(each.type, scope)))
    reportMissing(path, node.span, scope);
  return errorAt(node.span);
}

export function missingMember(type: Type, name: ast.Name, what: string, scope: Scope): Expression {
  if (name.text === "" || isUnsure(type, scope)) return errorAt(name.span);
  const classes = classesOf(type, scope);
  const declares = ({ symbol: { members } }: ClassType): boolean =>
    what.endsWith("field") ? members.fields.get(name.text)?.has("private") === true : members.methods.has(name.text);
  const hidden = classes.find(declares);
  if (hidden) return scope.reject(name.span, `${name.text} is private to ${hidden.symbol.displayName}`);
  const lacks = `${showType(type)} has no ${what} ${name.text}`;
  const advice = adviceOnMember(type, name, what !== "method", scope);
  const message = lacks + (advice?.text ?? "");
  const help = { fixes: advice?.fixes };
  if (!classes.some(({ symbol }) => mayLackMember(symbol, name.text))) return scope.reject(name.span, message, help);
  return scope.miss(name.span, advice ? message : `${lacks} in Homeplace's X10 library`, help);
}
