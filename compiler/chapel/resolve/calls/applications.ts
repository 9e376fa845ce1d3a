// `callee(actuals)`: a call, an indexing or the instantiation of a type, by what the callee turns out to be.
import type * as ast from "../../syntax/ast";
import { checkNotFromParent } from "../legality";
import { applyTypeArguments } from "../declarations/aggregates";
import * as build from "../../model/build";
import { type CallSite, call, callLibrary, candidatesFor, methodsOf, passActual, tryCall, unresolved } from "./calls";
import { convert, convertNumber } from "../types/conversions";
import { resolveActuals, resolveExpression } from "../expressions/expressions";
import { fail } from "../../model/failure";
import { resolveIntrinsic } from "./intrinsics";
import { initialize, temporary } from "../flow/lifetimes";
import { moduleMembers, resolveMethodCall, tryMethodCall } from "../names/members";
import { candidatesOf, findName, fromMath, hasMethod, noteReceiver, receiverOf, valueOfSymbols } from "../names/names";
import type { Actual } from "../../model/passing";
import { preferWriting } from "../expressions/lvalues";
import { isPromotable, type OperandUse, promote } from "./promotion";
import type { Scope } from "../../model/scope";
import { lastMismatch } from "./signatures";
import { builtType, decorate, sizedNumber } from "../types/type-expressions";
import { typeName } from "../types/type-names";
import { declaresMethod } from "../types/type-traits";
import type { Expr, Stmt } from "../../model/typed";
import * as types from "../../model/types";

export function resolveCall(scope: Scope, node: ast.Call): Expr {
  const { callee } = node;
  if (callee.kind === "identifier" && callee.name === "__primitive") return resolveIntrinsic(scope, node);
  const before: Stmt[] = [];
  const object = callee.kind === "member" ? resolveExpression(scope, callee.object) : undefined;
  const actuals = resolveActuals(scope, node.args, before);
  let result: Expr;
  if (callee.kind === "identifier") result = callName(scope, node, callee, actuals);
  else if (callee.kind !== "member" || !object) result = apply(scope, resolveExpression(scope, callee, true), actuals);
  else {
    const { object: qualifier } = callee;
    const direct =
      (qualifier.kind === "identifier" ? qualifier.name : qualifier.kind === "member" && qualifier.name.text) ===
      "super";
    const site = { name: callee.name.text, actuals, mention: callee.name.span, direct };
    if (object.kind === "module") result = callQualified(scope, node, object, site);
    else result = resolveMethodCall(scope, object, recorded(scope, node, { ...site, receiver: object }));
  }
  return build.sequence(before, result);
}

function recorded(scope: Scope, node: ast.Call, site: CallSite): CallSite {
  const { index } = scope.world;
  if (!index || scope.library) return site;
  const candidates = [...candidatesFor(scope, site).keys()];
  const record = { within: scope.routine.instance, receiver: site.receiver, actuals: site.actuals, candidates };
  index.call(node, record);
  return { ...site, record };
}

function callQualified(scope: Scope, node: ast.Call, module: Expr & { kind: "module" }, site: CallSite): Expr {
  const symbols = moduleMembers(scope, module, site.name);
  if (symbols.every((symbol) => symbol.kind === "procedure" && !symbol.node.parenless)) {
    return call(scope, recorded(scope, node, { ...site, candidates: candidatesOf(symbols) }));
  }
  return apply(scope, valueOfSymbols(scope, symbols, site.mention ?? node.span), site.actuals);
}

function keywordCall(scope: Scope, name: string, actuals: readonly Actual[]): Expr | undefined {
  const values = actuals.map(({ value }) => value);
  switch (name) {
    case "domain":
      return values.some(({ type }) => type === types.ANY)
        ? build.typeValue(types.family("domain"))
        : call(scope, { name: "chpl_domainType", actuals });
    case "subdomain":
      return builtType(scope, "chpl_buildSubdomain", values);
    case "index":
      return call(scope, { name: "chpl_indexType", actuals });
    case "zip":
      return callLibrary(scope, "chpl_zip", values);
    case "chpl_allocate":
      return build.intrinsic("allocate", types.storageType(values[0].type), values[1]);
    case "chpl_initialize": {
      const [lvalue, value] = values;
      const stored = build.store(lvalue, initialize(scope, value, build.typeValue(lvalue.type), true));
      return build.sequence([stored], build.empty(types.VOID));
    }
    case "chpl_storage":
      return build.typeValue(types.storageType(values[0].type));
    default:
      return undefined;
  }
}

/** The methods that every record and class gets do not hide a procedure of their name. */
function isLastResort(scope: Scope, receiver: Expr, name: string): boolean {
  const methods = [...methodsOf(scope, receiver.type, name).keys()];
  return (
    methods.some(({ node }) => types.attributeOf(node, "chpl.lastResort")) &&
    !declaresMethod(scope, receiver.type, name)
  );
}

function callName(scope: Scope, node: ast.Call, callee: ast.Identifier, actuals: readonly Actual[]): Expr {
  const { name } = callee;
  const special = keywordCall(scope, name, actuals);
  if (special) return special;
  const found = findName(scope, name);
  if (found && !receiverOf(scope)) checkNotFromParent(scope, name, found);
  const isProcedure =
    found?.kind === "symbols" && found.symbols.every((symbol) => symbol.kind === "procedure" && !symbol.node.parenless);
  const site = { name, actuals, mention: callee.span };
  const receiver = receiverOf(scope);
  const local =
    found?.kind === "symbols" &&
    receiver !== undefined &&
    found.home.routine.instance !== undefined &&
    receiverOf(found.home) !== undefined;
  lastMismatch.failure = undefined;
  if (
    receiver &&
    name !== "this" &&
    !local &&
    found?.kind !== "member" &&
    hasMethod(scope, receiver.type, name, false) &&
    !(isProcedure && isLastResort(scope, receiver, name))
  ) {
    const result = tryMethodCall(scope, receiver, recorded(scope, node, { ...site, receiver }));
    if (result) return noteReceiver(receiver, result);
    if (!found) unresolved(scope, { ...site, receiver });
  }
  if (isProcedure) return call(scope, recorded(scope, node, site));
  if (found || KEYWORDS.test(name)) return apply(scope, resolveExpression(scope, callee, true), actuals);
  // A generic procedure may call what is visible only where it is instantiated.
  const distant = tryCall(scope, recorded(scope, node, site));
  if (distant) return distant;
  const mathematical = fromMath(scope, name, callee.span);
  if (mathematical.length > 0) return call(scope, { ...site, candidates: candidatesOf(mathematical) });
  const forwarded = receiver && tryMethodCall(scope, receiver, site);
  return forwarded ?? apply(scope, resolveExpression(scope, callee, true), actuals);
}

const KEYWORDS = /^(this|int|uint|real|imag|complex|bool|owned|shared|borrowed|unmanaged|_tuple)$/;

/** Applies a value or a type to actuals. */
export function apply(scope: Scope, callee: Expr, actuals: readonly Actual[]): Expr {
  const { type } = callee;
  if (build.isUnknown(callee) || actuals.some(({ value }) => build.isUnknown(value))) return build.unknown;
  const index = actuals.length === 1 && !actuals[0].name ? actuals[0].value : undefined;
  if (type.kind === "tuple" && index && index.kind !== "type") {
    const component = indexTuple(scope, callee, type, index);
    if (component) return component;
  }
  if (callee.kind === "type") {
    if (types.isNumber(type) || types.isComplex(type) || type.kind === "bool") return sizedNumber(scope, type, actuals);
    if (type.kind === "family" && index?.kind === "type")
      return type.management ? decorate(scope, type.management, index) : callee;
    const indexed = types.isGeneric(type) ? undefined : tryCall(scope, { name: "this", receiver: callee, actuals });
    return indexed ?? applyTypeArguments(scope, type, actuals);
  }
  if (type.kind === "storage" && index)
    return { kind: "element", type: type.element, storage: callee, offset: convertNumber(index, types.INT) };
  if (type.kind === "procedure") return invoke(scope, callee, type, actuals);
  return resolveMethodCall(scope, callee, { name: "this", actuals });
}

function indexTuple(scope: Scope, tuple: Expr, type: types.TupleType, index: Expr): Expr | undefined {
  const { elements } = type;
  if (isPromotable(index.type) && !types.isLibraryType(index.type, "range"))
    return promote(scope, [tuple, index], ["value", "each"], (inner, [whole, each]) =>
      apply(inner, whole, [{ value: each }]),
    );
  if (!types.isIntegral(index.type) && index.type.kind !== "bool") return undefined;
  if (index.kind === "param") {
    const at = Number(index.value);
    if (at < 0 || at >= elements.length)
      fail(scope, `the index ${at} is outside a tuple of ${elements.length}, which counts from 0`);
    return build.componentOf(tuple, at);
  }
  if (elements.some((element) => element !== elements[0])) {
    fail(scope, `the components of a '${typeName(type)}' differ in type, so its index must be known at compile time`);
  }
  return tuple.kind === "type"
    ? build.typeValue(elements[0])
    : { kind: "component", type: elements[0], tuple, index: convertNumber(index, types.INT) };
}

function invoke(scope: Scope, closure: Expr, signature: types.ProcedureType, actuals: readonly Actual[]): Expr {
  const { formals, result } = signature;
  if (actuals.length !== formals.length)
    fail(scope, `a '${typeName(signature)}' cannot take ${actuals.length} arguments`);
  const uses = formals.map(({ type, passing }, index): OperandUse => {
    if (isPromotable(actuals[index].value.type) && type.kind !== "record") return "each";
    return passing === "value" ? "value" : "lvalue";
  });
  if (uses.includes("each")) {
    return promote(
      scope,
      [closure, ...actuals.map(({ value }) => value)],
      ["value", ...uses],
      (inner, [held, ...values]) =>
        invoke(
          inner,
          held,
          signature,
          values.map((value) => ({ value })),
        ),
    );
  }
  const unnamed = actuals.filter(({ name }) => name === undefined);
  const args = formals.map(({ name, type, passing }) => {
    const actual =
      actuals.find((candidate) => candidate.name === name) ??
      unnamed.shift() ??
      fail(scope, `no argument is given for '${name}'`);
    if (actual.value.type === type && passing !== "in")
      return passing === "ref" ? preferWriting(actual.value) : actual.value;
    return passing === "value" || passing === "const ref"
      ? convert(scope, actual.value, type)
      : passActual(scope, { intent: passing, type, formal: undefined }, actual.value);
  });
  const invoked: Expr = { kind: "invoke", type: result, closure, signature, args };
  return signature.returnsRef ? invoked : temporary(scope, invoked);
}
