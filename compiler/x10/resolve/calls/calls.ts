// Calls: of methods, of values that can be applied, and of struct constructors, which all look alike.
import { type Span, textOf } from "../../../source";
import type * as ast from "../../syntax/ast";
import { type Arguments, errorAt, type Expression, sequence } from "../../model/bound";
import { cast, tryConvert } from "../types/conversions";
import { construct } from "./creation";
import { noted, resolveExpression } from "../expressions/expressions";
import { type Candidate, findField, findMethods, showSignature } from "../names/members";
import {
  enclosingClasses,
  findMemberValue,
  findStaticField,
  findVariable,
  instanceOf,
  missingMember,
  missingName,
  resolveMeaning,
} from "../names/names";
import { tryBuiltinBinary, tryBuiltinUnary } from "../expressions/operators";
import { noneApplies } from "./misfits";
import { chooseMethod, type Match, resultOf } from "./overloads";
import type { Scope } from "../../model/scope";
import { ancestorsOf, isUnsure } from "../types/subtyping";
import type { MethodSymbol } from "../../model/symbols";
import { checkArguments } from "../types/known-values";
import { checkTypeGuards } from "../types/type-guards";
import { asTypeSyntax, findEntry, resolveGenericName, resolveType } from "../types/type-names";
import { isStruct, mentionsUnknown, showType, type Type } from "../../model/types";

export const APPLY = "operator()";

export interface CallSite {
  readonly name: ast.Name;
  readonly typeArguments?: readonly Type[];
  readonly args: Arguments;
  readonly span: Span;
}

/** A call that the language makes and the source does not spell. */
export function implicitCall(text: string, args: Arguments, span: Span): CallSite {
  return { name: { text, span: span.source.span(span.start, span.start) }, args, span };
}

export function bindCall(match: Match, receiver: Expression | undefined, site: CallSite, scope: Scope): Expression {
  const { method, owner, typeArguments, args, unsure } = match;
  const { name, span } = site;
  if (unsure) return errorAt(span);
  if (name.span.end > name.span.start) scope.world.refer(name, method);
  checkTypeGuards(match, span, scope);
  checkArguments(match, scope);
  if (match.rival) ambiguous(match.method, match.rival, span, scope);
  const call = { kind: "call", method, owner, typeArguments, args, type: resultOf(match), span } as const;
  if (!method.isStatic) return { ...call, receiver };
  return receiver ? sequence([{ kind: "evaluate", value: receiver }], call) : call;
}

function ambiguous(first: MethodSymbol, second: MethodSymbol, span: Span, scope: Scope): void {
  const [one, other] = [first, second].map(({ name, parameterTypes }) => showSignature(name, parameterTypes));
  scope.reject(span, `This call fits both ${one} and ${other}; cast an argument to choose`);
}

function choose(candidates: readonly Candidate[], site: CallSite, scope: Scope): Match | undefined {
  return chooseMethod(candidates, site.typeArguments ?? [], site.args, scope);
}

export function tryMethod(receiver: Expression, site: CallSite, scope: Scope): Expression | undefined {
  const match = choose(findMethods(receiver.type, site.name.text, site.args.length, scope), site, scope);
  return match && bindCall(match, receiver, site, scope);
}

export function tryStaticMethod(type: Type, site: CallSite, scope: Scope): Expression | undefined {
  const candidates = findMethods(type, site.name.text, site.args.length, scope).filter(({ method }) => method.isStatic);
  const match = choose(candidates, site, scope);
  return match && bindCall(match, undefined, site, scope);
}

export function callMethod(receiver: Expression, site: CallSite, scope: Scope): Expression {
  return tryMethod(receiver, site, scope) ?? noMethod(receiver.type, site, scope);
}

export function callStaticMethod(type: Type, site: CallSite, scope: Scope): Expression {
  return tryStaticMethod(type, site, scope) ?? noMethod(type, site, scope);
}

/** `callee(args)`, for a function or an object with an `operator this`. */
function tryApply(callee: Expression, site: CallSite, scope: Scope): Expression | undefined {
  if (callee.type.kind === "unknown") return errorAt(site.span);
  const declared = tryMethod(
    callee,
    { ...implicitCall(APPLY, site.args, site.span), typeArguments: site.typeArguments },
    scope,
  );
  if (declared) return declared;
  for (const signature of ancestorsOf(callee.type, scope)) {
    if (signature.kind !== "function" || signature.parameters.length !== site.args.length) continue;
    const args = site.args.map((arg, index) => tryConvert(arg, signature.parameters[index], scope));
    if (args.every((arg) => arg !== undefined))
      return { kind: "apply", callee, signature, args, type: signature.result, span: site.span };
  }
  return undefined;
}

export function apply(callee: Expression, args: Arguments, span: Span, scope: Scope): Expression {
  const site = implicitCall(APPLY, args, span);
  return tryApply(callee, site, scope) ?? cannotApply(callee, site, scope);
}

function cannotApply(callee: Expression, { args, span }: CallSite, scope: Scope): Expression {
  if (isUnsure(callee.type, scope) || args.some((arg) => mentionsUnknown(arg.type))) return errorAt(span);
  const given = showSignature(
    "",
    args.map((arg) => arg.type),
  );
  return scope.reject(span, `${textOf(callee.span)} is ${showType(callee.type)}, which cannot be applied to ${given}`);
}

export function noMethod(type: Type, site: CallSite, scope: Scope): Expression {
  const candidates = findMethods(type, site.name.text, undefined, scope);
  if (candidates.length === 0) return missingMember(type, site.name, "method", scope);
  return isUnsure(type, scope) ? errorAt(site.span) : noneApplies(candidates, site.name.text, site, scope);
}

export function resolveCall(node: ast.Call, scope: Scope): Expression {
  const { callee, span } = node;
  const resolveSite = (name: ast.Name): CallSite => ({
    name,
    typeArguments: node.typeArguments.map((each) => resolveType(each, scope)),
    args: node.args.map((arg) => resolveExpression(arg, scope)),
    span,
  });
  // Parentheses, as in `(a.f)(x)`, pick a field over a method of the same name.
  const isBare = !/^\s*\)/.test(span.source.text.slice(callee.span.end, span.end));
  if (isBare && callee.kind === "identifier") return callSimpleName(node, callee, resolveSite(callee.name), scope);
  if (isBare && callee.kind === "member") return callMember(node, callee, resolveSite(callee.name), scope);
  const value = resolveExpression(callee, scope);
  const site = resolveSite(implicitCall(APPLY, [], span).name);
  return tryApply(value, site, scope) ?? cannotApply(value, site, scope);
}

function callSimpleName(node: ast.Call, callee: ast.Identifier, site: CallSite, scope: Scope): Expression {
  const { name } = callee;
  if (node.conversionTo) return convertByName(node.conversionTo, site, scope);
  const applyVariable = (): { variable?: Expression; applied?: Expression } => {
    const variable = findVariable(name, scope);
    return { variable, applied: variable && tryApply(noted(callee, variable, scope), site, scope) };
  };
  const isLocal = scope.chain().some(({ locals }) => locals.has(name.text));
  const first = isLocal ? applyVariable() : undefined;
  if (first?.applied) return first.applied;

  const self = scope.nearest("self");
  const ofSelf =
    self && findMethods(self.type, name.text, site.args.length, scope).some(({ method }) => method.has("property"));
  if (ofSelf) return callMethod(self, site, scope);
  const classes = enclosingClasses(scope);
  for (const symbol of classes) {
    const match = choose(findMethods(symbol.type, name.text, site.args.length, scope), site, scope);
    if (!match) continue;
    const receiver = match.method.isStatic ? undefined : instanceOf(symbol, scope, name.span);
    if (match.method.isStatic || receiver) return bindCall(match, receiver, site, scope);
    if (classes.some((each) => findField(each.type, name.text, scope)) || findEntryFor(node, scope)) break;
    return scope.reject(name.span, `${name.text} is a method of each ${symbol.displayName}, and this code is static`);
  }

  const { variable, applied } = first ?? applyVariable();
  const called = applied ?? propertyCalled(variable, site) ?? tryType(node, site, scope);
  if (called) return called;
  const having = classes.find((symbol) => findMethods(symbol.type, name.text, undefined, scope).length > 0);
  if (having) return noMethod(having.type, site, scope);
  if (variable) return cannotApply(variable, site, scope);
  scope.world.searchPackage(scope.unit.packageName, name.text);
  return tryType(node, site, scope) ?? missingName(callee, scope);
}

/** A property can be read as `p()` too. */
function propertyCalled(value: Expression | undefined, site: CallSite): Expression | undefined {
  return value?.kind === "field" && value.field.has("property") && site.args.length === 0 ? value : undefined;
}

function callMember(node: ast.Call, callee: ast.MemberAccess, site: CallSite, scope: Scope): Expression {
  const { name } = callee;
  const target = resolveMeaning(callee.target, scope);
  if (target.kind === "package") return tryType(node, site, scope) ?? missingName(callee, scope);
  if (node.conversionTo) return convertByName(node.conversionTo, site, scope);
  const type = target.kind === "type" ? target.type : target.value.type;
  const called =
    target.kind === "type"
      ? (tryStaticMethod(type, site, scope) ?? tryOperatorByName(site.args, site, scope))
      : (tryMethod(target.value, site, scope) ?? tryOperatorByName([target.value, ...site.args], site, scope));
  if (called) return called.kind === "call" && callee.target.kind === "super" ? { ...called, exact: true } : called;
  // The conversions of the numeric types are the compiler's, and have no declaration to find.
  if (target.kind === "type" && /^operator_(implicit_)?as$/.test(name.text) && site.args.length === 1)
    return cast(site.args[0], type, site.span, scope);
  if (target.kind === "value" && name.text === APPLY) return apply(target.value, site.args, site.span, scope);
  const field =
    target.kind === "type"
      ? findStaticField(type, name, callee.span, scope)
      : findMemberValue(target.value, name, callee.span, scope);
  const applied = field && (tryApply(noted(callee, field, scope), site, scope) ?? propertyCalled(field, site));
  if (applied) return applied;
  const made = target.kind === "type" ? tryType(node, site, scope) : undefined;
  if (made) return made;
  const hasMethod = findMethods(type, name.text, undefined, scope).length > 0;
  return field && !hasMethod ? cannotApply(field, site, scope) : noMethod(type, site, scope);
}

/** `a.operator+(b)` reaches the operators that the compiler provides too. */
function tryOperatorByName(operands: Arguments, { name, span }: CallSite, scope: Scope): Expression | undefined {
  const operator = /^operator(\W+)$/.exec(name.text)?.[1];
  if (!operator) return undefined;
  if (operands.length === 1) return tryBuiltinUnary(operator, operands[0], span);
  return operands.length === 2 ? tryBuiltinBinary(operator, operands[0], operands[1], span, scope) : undefined;
}

function convertByName(target: ast.Type, { name, args, span }: CallSite, scope: Scope): Expression {
  const type = resolveType(target, scope);
  if (args.length !== 1) return scope.reject(span, "A conversion takes one argument");
  return (name.text === "operator_implicit_as" && tryConvert(args[0], type, scope)) || cast(args[0], type, span, scope);
}

function findEntryFor(node: ast.Call, scope: Scope): ast.NamedType | undefined {
  const plain = asTypeSyntax(node.callee);
  if (plain?.kind !== "namedType") return undefined;
  return [{ ...plain, typeArguments: node.typeArguments }, plain].find((syntax) => findEntry(syntax, scope));
}

/** `T(args)` is a static `operator this` of `T`, or else makes a struct. */
function tryType(node: ast.Call, site: CallSite, scope: Scope): Expression | undefined {
  const syntax = findEntryFor(node, scope);
  if (!syntax) return undefined;
  const { type, raw } = resolveGenericName(syntax, scope);
  const applied = tryStaticMethod(
    type,
    { ...implicitCall(APPLY, site.args, site.span), typeArguments: site.typeArguments },
    scope,
  );
  if (applied || type.kind === "unknown") return applied ?? errorAt(site.span);
  if (isStruct(type)) return construct(type, raw, { ...site, typeArguments: [] }, undefined, scope);
  return scope.reject(site.span, `${showType(type)} is not a struct; make one with new ${textOf(site.span)}`);
}
