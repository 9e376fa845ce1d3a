// Whether one procedure accepts a call's actuals, and with which types.
import type * as ast from "../../syntax/ast";
import { ancestorOf, openComposite } from "../declarations/aggregates";
import { componentOf, intParam, param, placeholder, tuple, typeValue, unknown, use } from "../../model/build";
import type { CallSite } from "./calls";
import { condition, convert, converts, instantiationFor, isSubtype, valueConverts } from "../types/conversions";
import { isMethod } from "../declarations/declarations";
import { resolveExpression, resolveOpenType, resolveType } from "../expressions/expressions";
import { attempt, Failure, fail } from "../../model/failure";
import { ANYTHING, CONCRETE, type FormalType, isPattern, matchType, NARROW, WIDE } from "../types/formal-types";
import { BOX, outVariable } from "./out-intent";
import type { Actual, Passing, Match } from "../../model/passing";
import { promotedElement } from "./promotion";
import { captured, initialize } from "../flow/lifetimes";
import { makerType, storedType, tupleOfTypes } from "../types/runtime-types";
import type { ProcedureSymbol, Scope } from "../../model/scope";
import type { Expr, Local } from "../../model/typed";
import * as types from "../../model/types";
import type { Type } from "../../model/types";

export const RECEIVER = -1;

/** The last failure met in a signature, which may explain why nothing matched. */
export const lastMismatch: { failure: Failure | undefined } = { failure: undefined };

/** Where the last signature turned its call down: at a formal, with what it was given, or else at its `where`. */
export interface Rejection {
  at: "actuals" | "receiver" | "formal" | "where";
  formal?: ast.Formal;
  given?: Expr;
}

const rejection: Rejection = { at: "actuals" };

/** For a procedure that does not accept the call. */
export function rejectionOf(symbol: ProcedureSymbol, site: CallSite, from: Scope): Rejection {
  attempt(from, () => matchSignature(symbol, site, from, true));
  return rejection;
}

function rejects(at: Rejection["at"], formal?: ast.Formal, given?: Expr): undefined {
  rejection.at = at;
  rejection.formal = formal;
  rejection.given = given;
  return undefined;
}

function valueKey(value: Expr): string {
  if (value.kind === "param") return types.argumentKey(value);
  if (value.kind === "tuple") return `(${value.items.map(valueKey).join()})`;
  return value.kind === "type" ? `t${value.type.id}` : `${value.type.id}`;
}

export function siteKey({ receiver, actuals }: CallSite): string {
  let key = receiver ? valueKey(receiver) : "";
  for (const { name, value } of actuals)
    key += name === undefined ? `,${valueKey(value)}` : `,${name}:${valueKey(value)}`;
  return key;
}

function hasDefaultAfterVariadic({ formals }: ast.Procedure): boolean {
  const variadic = formals.findIndex((formal) => formal.variadic);
  return variadic >= 0 && formals.slice(variadic + 1).some(({ init }) => init);
}

export function matchCall(symbol: ProcedureSymbol, site: CallSite, key: string, from: Scope): Match | undefined {
  if (symbol.node.parenless !== (site.parenless ?? false)) return undefined;
  const known = (symbol.matches ??= new Map());
  if (known.has(key)) return known.get(key);
  // A signature that asks about its own call finds that it does not apply.
  known.set(key, undefined);
  const { world } = from;
  const { site: blamed, nesting } = world;
  try {
    const counted = !symbol.scope.library && hasDefaultAfterVariadic(symbol.node);
    const match = (counted && matchSignature(symbol, site, from, false)) || matchSignature(symbol, site, from, true);
    known.set(key, match);
    return match;
  } catch (error) {
    if (!(error instanceof Failure) || error.code === "limit") throw error;
    lastMismatch.failure = error;
    world.site = blamed;
    world.nesting = nesting;
    return undefined;
  }
}

/**
 * The actuals for each formal: named ones first, then the rest in order. A variadic formal leaves one for each formal
 * after it, or, if it is `greedy`, only for those with no default.
 */
function assignActuals(
  formals: readonly ast.Formal[],
  actuals: readonly Actual[],
  greedy: boolean,
): number[][] | undefined {
  const variadic = formals.findIndex((formal) => formal.variadic);
  if (variadic < 0 && actuals.length > formals.length) return undefined;
  const assigned = formals.map((): number[] => []);
  const positional: number[] = [];
  for (const [index, { name }] of actuals.entries()) {
    const at =
      name === undefined
        ? -1
        : formals.findIndex(({ pattern }) => pattern.kind === "binding" && pattern.name.text === name);
    if (name === undefined) positional.push(index);
    else if (at < 0 || assigned[at].length > 0) return undefined;
    else assigned[at].push(index);
  }
  for (const [at, formal] of formals.entries()) {
    if (assigned[at].length > 0) continue;
    const later = formal.variadic
      ? formals.filter((f, i) => i > at && assigned[i].length === 0 && !(greedy && f.init)).length
      : 0;
    assigned[at] = positional.splice(0, formal.variadic ? Math.max(0, positional.length - later) : 1);
    if (assigned[at].length === 0 && !formal.init) return undefined;
  }
  return positional.length === 0 ? assigned : undefined;
}

export function receiverTypeOf(symbol: ProcedureSymbol): Type {
  const { owner, node, scope } = symbol;
  if (owner) return types.typeOfComposite(openComposite(owner));
  if (!node.receiver || isPattern(node.receiver)) return types.ANY;
  return (symbol.receiverType ??= resolveOpenType(scope.aside(), node.receiver).type);
}

function receiverType(scope: Scope, symbol: ProcedureSymbol, receiver: Expr, self: () => Expr): FormalType | undefined {
  const { node } = symbol;
  const actual = receiver.type;
  if (node.receiver && isPattern(node.receiver)) return matchType(scope, node.receiver, actual, self);
  const declared = receiverTypeOf(symbol);
  const genericity = types.isGeneric(declared) ? NARROW : CONCRETE;
  if (declared.kind === "class" && actual.kind === "class") {
    const ancestor = ancestorOf(actual.composite, declared.composite.aggregate);
    if (
      !ancestor ||
      !instantiationFor(types.classType(declared.composite, "borrowed"), types.classType(ancestor, "borrowed"))
    )
      return undefined;
    if (types.isGeneric(types.classType(declared.composite, "borrowed")) === false && ancestor !== declared.composite)
      return undefined;
    if (receiver.kind === "type") {
      const type = scope.library ? actual : types.classType(ancestor, actual.management, actual.nilable);
      return { type, genericity: depthBetween(actual, ancestor) };
    }
    if (declared.management && declared.management !== "borrowed") {
      const type = types.classType(ancestor, declared.management, declared.nilable);
      return converts(actual, type) ? { type, genericity } : undefined;
    }
    if (actual.nilable && !declared.nilable && !scope.library) return undefined;
    return {
      type: types.classType(ancestor, "borrowed", declared.nilable),
      genericity: types.isOpen(declared.composite) ? NARROW : CONCRETE,
    };
  }
  const type = types.isGeneric(declared) ? instantiationFor(declared, actual) : declared;
  if (!type || (receiver.kind === "type" ? type !== actual : !converts(actual, type))) return undefined;
  return { type, genericity: declared.kind === "family" ? ANYTHING : genericity };
}

/** A type method of a nearer class hides that of a farther one. */
function depthBetween(actual: types.ClassType, ancestor: types.Composite): number {
  return actual.composite === ancestor ? CONCRETE : NARROW + 1 / (1 + ancestor.id);
}

function passReceiver(scope: Scope, symbol: ProcedureSymbol, receiver: Expr): Passing | undefined {
  const intent = symbol.node.thisIntent;
  if ((intent === "type") !== (receiver.kind === "type") || (intent === "param" && receiver.kind !== "param"))
    return undefined;
  let self: Expr = receiver;
  const matched = receiverType(scope, symbol, receiver, () => self);
  if (!matched) return undefined;
  const { type, genericity } = matched;
  const name = { text: "this", span: symbol.name.span };
  const byValue =
    types.isScalar(type) && intent !== "ref" && intent !== "const ref" && !/^init=?$/.test(symbol.name.text);
  const constant = intent === "const" || intent === "const ref";
  const span = scope.library ? undefined : name.span;
  const ref = !byValue && type.kind !== "class" && !(types.isScalar(type) && /^init=?$/.test(symbol.name.text));
  const local: Local | undefined =
    intent === "type" || intent === "param" ? undefined : { name: "this", type, ref, constant, span };
  const value = receiver.kind === "param" && intent === "param" ? receiver.value : undefined;
  self = local ? use(local) : value === undefined ? typeValue(type) : param(type, value);
  scope.receiver = () => (local ? use(local) : self);
  return {
    slot: { formal: undefined, intent, type, value, omitted: false, local },
    actual: RECEIVER,
    genericity,
    promoted: false,
  };
}

function declaredType(scope: Scope, formal: ast.Formal, actual: Type, subject: () => Expr): FormalType | undefined {
  if (formal.type) return matchType(scope, formal.type, actual, subject);
  if (formal.pattern.kind === "tuple-pattern" && !fitsPattern(formal.pattern, actual)) return undefined;
  if (!formal.init || formal.intent === "type") return { type: actual, genericity: ANYTHING };
  // With a default and no type, a formal has its default's type.
  const { type } = resolveExpression(scope.aside(), formal.init);
  const open = types.hasRuntimePart(type) || type.kind === "nil" || type.kind === "nothing";
  return open ? { type: actual, genericity: ANYTHING } : { type, genericity: CONCRETE };
}

function fitsPattern(pattern: ast.Pattern, type: Type): boolean {
  if (pattern.kind === "binding") return true;
  return (
    type.kind === "tuple" &&
    type.elements.length === pattern.items.length &&
    pattern.items.every((item, i) => fitsPattern(item, type.elements[i]))
  );
}

function accepts(intent: ast.Intent | undefined, value: Expr, type: Type): boolean {
  switch (intent) {
    case "type":
      return (
        isSubtype(value.type, type) ||
        (type.kind === "class" && type.management === undefined && instantiationFor(type, value.type) === type)
      );
    case "ref":
      return value.type === type;
    case "out":
      return converts(type, value.type);
    case "param":
      return value.kind === "param" && valueConverts(value, type);
    case "in":
    case "const in":
      return (
        valueConverts(value, type) ||
        (type.kind === "class" && type.management === "shared" && adoptable(value.type, type))
      );
    default:
      return valueConverts(value, type);
  }
}

function adoptable(from: Type, to: types.ClassType): boolean {
  return (
    from.kind === "class" &&
    from.management === "owned" &&
    converts(types.classType(from.composite, "shared", from.nilable), to)
  );
}

/** With no intent, these are passed by a reference through which they can be changed. */
function isChangeable(type: Type): boolean {
  return type.kind === "tuple"
    ? type.elements.some(isChangeable)
    : types.isArray(type) || types.isMarked(type, "chpl.byRef");
}

function localFor(scope: Scope, formal: ast.Formal, type: Type, suffix: string): Local | undefined {
  const { intent, pattern } = formal;
  const name = pattern.kind === "binding" ? pattern.name.text + suffix : "tuple";
  if (intent === "param") return undefined;
  if (intent === "type")
    return types.hasRuntimePart(type) ? { name, type: makerType(type), constant: true } : undefined;
  const span = scope.library || pattern.kind !== "binding" ? undefined : pattern.span;
  const copied = intent === "in" || intent === "const in";
  const explicit = intent === "ref" || intent === "const ref" || intent === "out" || intent === "inout";
  const changeable = isChangeable(type) || (type.kind === "tuple" && scope.library);
  const constant = intent === undefined ? !changeable : intent.startsWith("const");
  return { name, type, ref: explicit || (!copied && !types.isScalar(type)), constant, span };
}

/** What a formal's name means in the body. */
function valueOf({ slot, inner }: Passing): Expr {
  const { intent, type, value, local } = slot;
  if (intent === "type") return local ? storedType(type, use(local)) : typeValue(type);
  return local ? use(inner ?? local) : value === undefined ? unknown : param(type, value);
}

function pass(
  scope: Scope,
  formal: ast.Formal,
  given: Expr,
  actual: number | undefined,
  promotes: boolean,
  suffix: string,
): Passing | undefined {
  const { intent } = formal;
  if (
    (intent === "type") !== (given.kind === "type") ||
    given.kind === "module" ||
    (given.type === types.VOID && intent !== "type")
  )
    return undefined;
  let passing: Passing | undefined = undefined;
  const takesCopy = !formal.type && /^(const )?in$/.test(intent ?? "") && !scope.library;
  const captures =
    (takesCopy || formal.type?.kind === "array-type") && intent !== "type" && types.isIterator(given.type);
  const whole = captures ? placeholder(captured(scope.aside(), placeholder(given.type)).type) : given;
  let value = whole;
  let matched: FormalType | undefined;
  for (;;) {
    const tried = value;
    matched = declaredType(scope, formal, value.type, () => (passing ? valueOf(passing) : tried));
    if (matched && accepts(intent, value, matched.type)) break;
    const element =
      promotes && intent !== "type" && intent !== "param" ? promotedElement(scope, value.type) : undefined;
    if (!element) return undefined;
    value = placeholder(element);
  }
  const writesBack = (intent === "out" || intent === "inout") && actual !== undefined;
  // A type formal of a class is bound to that class, even when it is given a subclass.
  const keepsActual = intent === "type" && (scope.library || matched.type.kind !== "class");
  const type = keepsActual || writesBack ? value.type : matched.type;
  const converted = intent === "param" ? convert(scope, value, type) : undefined;
  if (converted && converted.kind !== "param") return undefined;
  const local = localFor(scope, formal, type, suffix);
  const inner = writesBack && local ? { ...local, type: matched.type, ref: false } : undefined;
  const slot = {
    formal,
    intent,
    type,
    value: converted?.value,
    omitted: actual === undefined,
    local: inner ? { ...inner, type, ref: true, span: undefined } : local,
  };
  const fallback = actual === undefined ? given : undefined;
  const genericity =
    intent === "type" && matched.type !== value.type ? Math.max(matched.genericity, NARROW) : matched.genericity;
  passing = { slot, actual, genericity, promoted: value !== whole, fallback, inner };
  return passing;
}

function defaultFor(scope: Scope, formal: ast.Formal, init: ast.Expression): Expr {
  const value = resolveExpression(scope, init);
  const { type } = formal;
  const sized =
    type?.kind === "array-type" && type.element && type.domain.length > 0 && type.domain[0].kind !== "query";
  return sized && !types.isArray(value.type) ? initialize(scope, value, resolveType(scope, type)) : value;
}

function declarePattern(scope: Scope, pattern: ast.Pattern, value: Expr, formal: ast.Formal): void {
  if (pattern.kind === "binding") scope.define(pattern.name, value, formal);
  else pattern.items.forEach((item, index) => declarePattern(scope, item, componentOf(value, index), formal));
}

function matchCount(scope: Scope, count: ast.Expression | undefined, given: number): boolean {
  if (count?.kind === "query" && count.name) scope.define(count.name, intParam(given));
  if (!count || count.kind === "query") return true;
  const wanted = resolveExpression(scope.aside(), count);
  return wanted.kind === "param" && Number(wanted.value) === given;
}

function matchSignature(symbol: ProcedureSymbol, site: CallSite, from: Scope, greedy: boolean): Match | undefined {
  const { node } = symbol;
  const assigned = assignActuals(node.formals, site.actuals, greedy);
  if (!assigned || isMethod(symbol) !== (site.receiver !== undefined)) return rejects("actuals");
  const scope = symbol.scope.child({ needs: [] });
  scope.caller = from;
  const passings: Passing[] = [];
  if (site.receiver) {
    const passing = passReceiver(scope, symbol, site.receiver);
    if (!passing) return rejects("receiver");
    passings.push(passing);
  }
  const promotes = !/^(=|init=|:)$/.test(node.name.text);
  for (const [at, formal] of node.formals.entries()) {
    const out =
      assigned[at].length === 1 &&
      site.actuals[assigned[at][0]].value.kind !== "type" &&
      outVariable(scope, node, formal);
    if (out) {
      const { value, split } = site.actuals[assigned[at][0]];
      const exact = value.type === out.local.type;
      if (
        !exact &&
        !split &&
        out.declared &&
        !types.isGeneric(out.declared.type) &&
        value.type.kind !== "record" &&
        !converts(out.local.type, value.type)
      )
        return rejects("formal", formal, value);
      const slot = {
        formal,
        intent: formal.intent,
        type: BOX,
        omitted: false,
        local: { name: "box", type: BOX },
        out: out.local,
      };
      passings.push({ slot, actual: assigned[at][0], genericity: exact ? CONCRETE : NARROW, promoted: false, out });
      scope.add(out.local.name, out.symbol);
      continue;
    }
    const group: Passing[] = [];
    for (const index of assigned[at].length > 0 ? assigned[at] : [undefined]) {
      const given =
        index === undefined ? formal.init && defaultFor(scope, formal, formal.init) : site.actuals[index].value;
      // Each of a variadic formal's actuals answers its queries afresh; the first answer stands.
      const suffix = formal.variadic ? `(${group.length})` : "";
      const passing =
        given &&
        pass(group.length > 0 ? scope.child() : scope, formal, given, index, promotes && index !== undefined, suffix);
      if (!passing) return rejects("formal", formal, given);
      // A named query stands for one type.
      const queried = formal.type?.kind === "query" && formal.type.name && !scope.library;
      if (queried && group.length > 0 && passing.slot.type !== group[0].slot.type)
        return rejects("formal", formal, given);
      group.push(queried && formal.variadic ? { ...passing, genericity: WIDE } : passing);
    }
    if (formal.variadic && !matchCount(scope, formal.count, group.length)) return rejects("actuals");
    declarePattern(scope, formal.pattern, formal.variadic ? gather(group.map(valueOf)) : valueOf(group[0]), formal);
    passings.push(...group);
  }
  const key = passings.map(({ slot }) => types.argumentKey(slot) + (slot.omitted ? "-" : "")).join();
  if (node.where && !symbol.instances?.has(key)) {
    const aside = scope.aside();
    const holds = condition(aside, resolveExpression(aside, node.where));
    if (holds.kind !== "param") fail(scope, "a 'where' clause must be known at compile time");
    if (!holds.value) return rejects("where");
  }
  return { symbol, scope, passings, key };
}

function gather(items: readonly Expr[]): Expr {
  return items[0].kind === "type" ? tupleOfTypes(items) : tuple(items);
}
