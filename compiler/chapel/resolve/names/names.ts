// What an identifier means.
import type { Span } from "../../../source";
import type * as ast from "../../syntax/ast";
import { fieldNamed, parentOf } from "../declarations/aggregates";
import { empty, retype, typeValue, use } from "../../model/build";
import { call, methodsOf } from "../calls/calls";
import { instantiationFor } from "../types/conversions";
import { deprecate, noteUse } from "./deprecations";
import { fail, unsupported } from "../../model/failure";
import { procedureValue } from "../calls/first-class";
import {
  checkDeclaredEarlier,
  checkDeclaredOnce,
  checkEarlierField,
  checkModuleNamed,
  checkNotFromParent,
  checkNotHidden,
} from "../legality";
import { nestedName, resolveMember } from "./members";
import { standardModule } from "./modules";
import type { NamedSymbol, Scope, Visible } from "../../model/scope";
import { receiverTypeOf } from "../calls/signatures";
import { complexType } from "../types/type-expressions";
import { failOnName, lacksInSight } from "./undeclared";
import type { Expr, Local } from "../../model/typed";
import * as types from "../../model/types";
import type { Type } from "../../model/types";

const BUILT_IN = new Map<string, Type>([
  ["int", types.INT],
  ["uint", types.UINT],
  ["real", types.REAL],
  ["imag", types.IMAG],
  ["bool", types.BOOL],
  ["string", types.STRING],
  ["bytes", types.BYTES],
  ["void", types.VOID],
  ["nothing", types.NOTHING],
  ["enum", types.family("enum")],
  ["domain", types.family("domain")],
  ["record", types.family("record")],
  ["class", types.family("class", undefined, false)],
  ["owned", types.family("class", "owned")],
  ["shared", types.family("class", "shared")],
  ["unmanaged", types.family("class", "unmanaged")],
  ["borrowed", types.family("class", "borrowed")],
]);

/** These are not keywords, so a declaration hides them. */
const PREDECLARED = new Map<string, Type>([
  ["integral", types.family("integral")],
  ["numeric", types.family("numeric")],
  ["enumerated", types.family("enum")],

  ["_domain", types.family("domain")],
  ["_array", types.family("array")],
  ["_tuple", types.family("tuple")],
  ["_iteratorRecord", types.family("iterator")],
  ["_nilType", types.NIL],
  ["c_string", types.STRING],
]);

export type Found =
  | { readonly kind: "symbols"; readonly symbols: readonly NamedSymbol[]; readonly home: Scope }
  | { readonly kind: "member"; readonly receiver: Expr };

/** Whether a method of that name could take this receiver. */
export function hasMethod(scope: Scope, type: Type, name: string, parenless?: boolean): boolean {
  for (const symbol of methodsOf(scope, type, name).keys()) {
    if (parenless !== undefined && symbol.node.parenless !== parenless) continue;
    const declared = receiverTypeOf(symbol);
    const owner = types.compositeOf(declared)?.aggregate;
    if (declared === type || (declared.kind === "family" && instantiationFor(declared, type))) return true;
    for (let at = types.compositeOf(type); at; at = parentOf(at)) if (at.aggregate === owner) return true;
  }
  return false;
}

function isMember(scope: Scope, { type }: Expr, name: string): boolean {
  const composite = types.compositeOf(type);
  if (composite && (fieldNamed(composite.aggregate, name) || nestedName(composite, name))) return true;
  return (type.kind === "tuple" && name === "size") || hasMethod(scope, type, name, true);
}

/** Fields and parenless methods of `this` come after a method's own variables, and before everything outside it. */
export function findName(from: Scope, name: string): Found | undefined {
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    const own = scope.own(name);
    const symbols = own.length > 0 ? own : scope.imported(name);
    if (symbols.length > 0) return { kind: "symbols", symbols, home: scope };
    const receiver = scope.receiver?.();
    if (receiver && isMember(from, receiver, name)) return { kind: "member", receiver };
  }
  return undefined;
}

export function receiverOf(from: Scope): Expr | undefined {
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) if (scope.receiver) return scope.receiver();
  return undefined;
}

/** Notes that `this` is needed at run time, unless all that was asked of it is a type or a param. */
export function noteReceiver(receiver: Expr, result: Expr): Expr {
  const dynamic = result.kind === "type" ? result.maker !== undefined : result.kind !== "param";
  if (dynamic && receiver.kind === "local") receiver.local.used = true;
  return result;
}

export function libraryValue(scope: Scope, name: string): Expr {
  const [symbol] = scope.world.root.own(name);
  return symbol?.kind === "value" ? symbol.get(scope) : unsupported(scope, `'${name.replace(/^chpl_/, "")}'`);
}

export const libraryType = (scope: Scope, name: string): Type => libraryValue(scope, name).type;

/** Inside a task, a variable from outside is its shadow. */
function shadowed(from: Scope | undefined, home: Scope, local: Local, within = from?.routine.instance): Local {
  if (!from || from.world.inspecting || from === home || from.routine.instance !== within) return local;
  const outer = shadowed(from.parent, home, local, within);
  return from.shadow?.(outer) ?? outer;
}

export const candidatesOf = (symbols: readonly NamedSymbol[]): Visible =>
  new Map(symbols.flatMap((symbol) => (symbol.kind === "procedure" ? [[symbol, 0] as const] : [])));

export function valueOfSymbols(scope: Scope, symbols: readonly NamedSymbol[], mention: Span): Expr {
  const values = symbols.filter((symbol) => symbol.kind === "value");
  const symbol = values.at(-1);
  if (symbol) {
    noteUse(scope, symbol, mention);
    return symbol.get(scope);
  }
  const candidates = candidatesOf(symbols);
  const name = symbols[0].name.text;
  if (![...candidates.keys()].some(({ node }) => node.parenless)) return procedureValue(scope, candidates, mention);
  return call(scope, { name, actuals: [], parenless: true, candidates, mention });
}

/** Chapel 1.x made all of Math automatic. */
export function fromMath(scope: Scope, name: string, mention: Span): readonly NamedSymbol[] {
  const symbols = standardModule(scope.world, "Math")?.scope.exported(name, new Set()) ?? [];
  const first = scope.module?.statements[0]?.span;
  if (symbols.length > 0 && first && lacksInSight(scope, name).length === 0) {
    deprecate(
      scope,
      mention,
      `'${name}' needs 'use Math;' in Chapel 2`,
      "use Math;\n",
      first.source.span(first.start, first.start),
    );
  }
  return symbols;
}

export function resolveIdentifier(scope: Scope, node: ast.Identifier): Expr {
  const { name } = node;
  const builtIn = BUILT_IN.get(name);
  if (builtIn) return typeValue(builtIn);
  if (name === "this" || name === "super") return resolveThis(scope, name);
  if (name === "nil" || name === "none") return empty(name === "nil" ? types.NIL : types.NOTHING);
  if (name === "locale") return libraryValue(scope, "chpl_Locale");
  if (name === "complex") return typeValue(complexType(scope, 128));
  if (name === "sync" || name === "single" || name === "atomic") return libraryValue(scope, `chpl_${name}`);
  const found = findName(scope, name);
  if (found?.kind !== "member") checkNotHidden(scope, found?.home, node);
  if (!found) return undeclared(scope, node);
  checkNotFromParent(scope, name, found);
  if (found.kind === "member") checkEarlierField(scope, name);
  if (found.kind === "member")
    return noteReceiver(found.receiver, resolveMember(scope, found.receiver, name, node.span));
  checkDeclaredOnce(scope, found.symbols);
  checkDeclaredEarlier(scope, found.symbols[0], found.home, node);
  const value = valueOfSymbols(scope, found.symbols, node.span);
  if (value.kind !== "local") return value;
  if (value.local.type === types.VOID)
    fail(scope, `'${name}' is used before it is initialized`, scope.routine.mistakes ? "unknown" : "invalid-program");
  return { ...use(shadowed(scope, found.home, value.local)), mention: node };
}

function undeclared(scope: Scope, { name, span }: ast.Identifier): Expr {
  const predeclared = PREDECLARED.get(name);
  if (predeclared) return typeValue(predeclared);
  const module = scope.library ? standardModule(scope.world, name) : scope.world.modules.get(name);
  if (module) {
    checkModuleNamed(scope, module);
    scope.module?.dependOn(module, span);
    return module.value;
  }
  const mathematical = fromMath(scope, name, span);
  if (mathematical.length > 0) return valueOfSymbols(scope, mathematical, span);

  return failOnName(scope, name, `'${name}' is not declared`);
}

function resolveThis(scope: Scope, name: "this" | "super"): Expr {
  const receiver = receiverOf(scope);
  const module = name === "this" ? scope.module : scope.module?.parent;
  if (!receiver) return module?.value ?? fail(scope, `'${name}' stands outside any method`);
  if (receiver.kind === "local") receiver.local.used = true;
  if (name === "this" || receiver.type === types.UNKNOWN) return receiver;
  const parent = receiver.type.kind === "class" && parentOf(receiver.type.composite);
  if (!parent) return fail(scope, "'super' needs a class with a parent");
  const type = types.classType(parent, "borrowed");
  return receiver.kind === "type" ? typeValue(type) : retype(receiver, type);
}
