// An instance of a procedure that no call asks for. What only a call could tell about its formals is unknown.
import type * as ast from "../syntax/ast";
import { bindingsOf, walk } from "../syntax/ast-walk";
import { openComposite } from "./declarations/aggregates";
import { placeholder, typeValue, unknown, use } from "../model/build";
import { positional } from "./calls/calls";
import { isMethod } from "./declarations/declarations";
import { resolveExpression, resolveType } from "./expressions/expressions";
import { attempt } from "../model/failure";
import { isPattern } from "./types/formal-types";
import { instanceOf } from "./calls/instances";
import type { ProcedureSymbol, Scope } from "../model/scope";
import { matchCall, receiverTypeOf, siteKey } from "./calls/signatures";
import { resolveFocused } from "./skim";
import type { Expr, Instance } from "../model/typed";
import * as types from "../model/types";

export function uncalledInstance(symbol: ProcedureSymbol): { instance: Instance; isGeneric: boolean } {
  const scope = symbol.scope.child({ needs: [] });
  let isGeneric = false;
  if (isMethod(symbol)) {
    const receiver = receiverOf(symbol);
    scope.receiver = () => receiver;
    isGeneric = receiver === unknown || types.isGeneric(receiver.type);
    declareQueries(scope, symbol.node.receiver);
  }
  for (const formal of symbol.node.formals) {
    const { pattern, intent } = formal;
    const type = declaredType(scope, formal, borrowed);
    isGeneric ||= type === undefined;
    for (const { name } of bindingsOf(pattern)) {
      const local = type && { name: name.text, type, ref: true, span: name.span };
      scope.define(name, local ? use(local) : intent === "type" ? typeValue(types.UNKNOWN) : unknown, formal);
    }
    declareQueries(scope, formal.type);
    declareQueries(scope, formal.count);
  }
  const { formals, returnType } = symbol.node;
  const focus = scope.world.index?.focus;
  if (focus) for (const node of [...formals, ...(returnType ? [returnType] : [])]) resolveFocused(scope, focus, node);
  const instance = instanceOf(scope, { symbol, scope, passings: [], key: "uncalled" });
  instance.generic = isGeneric;
  // No caller waits for it.
  instance.result = types.UNKNOWN;
  return { instance, isGeneric };
}

/** The one instance of a procedure that is not generic, as any call would make it. */
export function onlyInstance(symbol: ProcedureSymbol): Instance | undefined {
  const scope = symbol.scope.aside();
  const receiver = isMethod(symbol) ? receiverOf(symbol) : undefined;
  if (receiver === unknown || (receiver && types.isGeneric(receiver.type))) return undefined;
  if (receiver) scope.receiver = () => receiver;
  const formals = symbol.node.formals.map((formal) => declaredType(scope, formal, (type) => type));
  if (!formals.every((type) => type !== undefined)) return undefined;
  const { name, parenless } = symbol.node;
  const site = { name: name.text, receiver, parenless, actuals: positional(formals.map(placeholder)) };
  const match = matchCall(symbol, site, siteKey(site), scope);
  return match && instanceOf(scope, match);
}

/** The types and defaults of fields, which are otherwise resolved only for an object that is made. */
export function resolveFields(aggregate: types.Aggregate): void {
  const scope = aggregate.scope.aside();
  scope.receiver = () => placeholder(types.typeOfComposite(openComposite(aggregate), "borrowed"));
  const focus = scope.world.index?.focus;
  for (const member of aggregate.node.members) {
    const parts = member.kind === "variables" ? member.variables.flatMap(({ type, init }) => [type, init]) : [];
    for (const part of parts.filter((each) => each !== undefined)) {
      if (focus) resolveFocused(scope, focus, part);
      else resolveExpression(scope, part);
    }
  }
}

/** A generic record or class stays as it is, since those of its fields that are not generic still have their types. */
function receiverOf(symbol: ProcedureSymbol): Expr {
  const type = attempt(symbol.scope, () => borrowed(receiverTypeOf(symbol)));
  if (!type || type === types.UNKNOWN || type.kind === "family" || symbol.node.thisIntent === "param") return unknown;
  return symbol.node.thisIntent === "type" ? typeValue(type) : placeholder(type);
}

/** The one type that a formal has, whatever the call. */
function declaredType(
  scope: Scope,
  { pattern, intent, variadic, type, init }: ast.Formal,
  settle: (type: types.Type) => types.Type,
): types.Type | undefined {
  if (variadic || pattern.kind !== "binding" || intent === "type" || intent === "param") return undefined;
  const declared = attempt(scope, () => {
    if (type) return isPattern(type) ? undefined : settle(resolveType(scope.aside(), type).type);
    return init && resolveExpression(scope.aside(), init).type;
  });
  const isOpen = !declared || types.isGeneric(declared) || types.hasRuntimePart(declared);
  return isOpen || ["unknown", "nil", "nothing"].includes(declared.kind) ? undefined : declared;
}

/** A class has the same members however it is managed. */
function borrowed(type: types.Type): types.Type {
  return type.kind === "class" && !type.management ? types.classType(type.composite, "borrowed", type.nilable) : type;
}

function declareQueries(scope: Scope, pattern: ast.Expression | undefined): void {
  if (!pattern) return;
  walk(pattern, (node) => {
    if (node.kind === "query" && node.name) scope.define(node.name, unknown);
  });
}
