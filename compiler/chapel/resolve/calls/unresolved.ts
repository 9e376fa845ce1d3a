// The words for a call that fits no procedure.
import { nearestName } from "../../../source/nearest-name";
import { lineOf, type Span, textOf } from "../../../source";
import { counted } from "../../../source/wording";
import { parentOf, structureOf } from "../declarations/aggregates";
import { type CallSite, candidatesFor } from "./calls";
import { isOperatorName } from "../declarations/declarations";
import { type Advice, fail, unsupported } from "../../model/failure";
import { isInternalName, isLackingMethod } from "../names/lacking";
import { hasMethod } from "../names/names";
import { methodKey, type ProcedureSymbol, type Scope } from "../../model/scope";
import { lastMismatch, receiverTypeOf, rejectionOf } from "./signatures";
import { paramText, typeName } from "../types/type-names";
import type { Expr } from "../../model/typed";
import { compositeOf, isMarked, type Type } from "../../model/types";
import { adviceOnSpelling, lacksInSight } from "../names/undeclared";

export function unresolved(scope: Scope, site: CallSite): never {
  const { failure } = lastMismatch;
  if (failure?.code === "unsupported" || failure?.code === "unknown") throw failure;
  const isOurs = site.receiver && (compositeOf(site.receiver.type)?.aggregate.scope.library ?? true);
  if (isOurs && !scope.library && isInternalName(site.name))
    unsupported(scope, `'${site.name}', taken to be one of Chapel's internals`);
  if (site.receiver && (isMarked(site.receiver.type, "chpl.partial") || (isOurs && isLackingMethod(site.name))))
    unsupported(scope, `'${site.name}' of ${typeName(site.receiver.type)}`);
  const what = `unresolved ${site.parenless ? "access" : "call"} '${describeCall(site)}'`;
  if (failure) return fail(scope, `${what} (${failure.message})`, "invalid-program", failure.circumstances);
  // A module that is missing may have the overload.
  const key = site.receiver ? methodKey(site.name) : site.name;
  const isUnsure = scope.world.missing.length > 0 && lacksInSight(scope, key).some(({ missing }) => missing);
  const { site: span } = scope.world;
  return fail(scope, what, isUnsure ? "unknown" : "invalid-program", { advise: () => adviceOn(scope, site, span) });
}

const MOST_CANDIDATES_SHOWN = 3;

/** The fields and methods that a value has. */
function* memberNames(scope: Scope, type: Type): Iterable<string> {
  const composite = compositeOf(type);
  if (composite) yield* structureOf(composite.aggregate).fields.map(({ name }) => name.text);
  const homes = [scope];
  for (let at = composite; at; at = parentOf(at)) homes.push(at.aggregate.scope);
  const keys = new Set<string>();
  for (const home of homes) {
    for (let at: Scope | undefined = home; at; at = at.parent) at.ownNames().forEach((key) => keys.add(key));
  }
  for (const key of keys) if (key.startsWith(".")) yield key.slice(1);
}

function adviceOnMember(
  scope: Scope,
  { name, mention }: CallSite,
  type: Type,
  span: Span | undefined,
): Advice | undefined {
  const site = mention ?? span;
  const isNear = (each: string): boolean => nearestName(name, [each]) !== undefined;
  const isField = (each: string): boolean =>
    compositeOf(type)?.aggregate.structure?.fields.some((field) => field.name.text === each) === true;
  const names = [...memberNames(scope, type)].filter(
    (each) => isNear(each) && (isField(each) || hasMethod(scope, type, each)),
  );
  const isOurs = compositeOf(type)?.aggregate.scope.library ?? true;
  const spelling = site && adviceOnSpelling(name, site, names);
  return spelling ?? (isOurs ? { words: `: in Homeplace's library, this type has no '${name}'` } : undefined);
}

function reasonAgainst(scope: Scope, symbol: ProcedureSymbol, site: CallSite): string {
  const { parenless, formals } = symbol.node;
  if (parenless !== (site.parenless ?? false)) return parenless ? "it takes no parentheses" : "it needs parentheses";
  const { at, formal, given } = rejectionOf(symbol, site, scope);
  if (at === "where") return "its 'where' clause is false";
  if (at === "receiver")
    return `it is not a method of this ${site.receiver?.kind === "type" ? "type itself" : "value"}`;
  if (formal && given) {
    const what = given.kind === "type" ? `the type '${typeName(given.type)}'` : `a '${typeName(given.type)}'`;
    const isLate = formal.intent === "param" && given.kind !== "param";
    return `'${textOf(formal.pattern.span)}' cannot take ${what}${isLate ? " that is not a param" : ""}`;
  }
  const isFormal = (name: string): boolean => formals.some(({ pattern }) => textOf(pattern.span) === name);
  const stray = site.actuals.find(({ name }) => name !== undefined && !isFormal(name));
  return stray ? `it has no formal '${stray.name}'` : `it cannot take ${counted(site.actuals.length, "argument")}`;
}

function headingOf({ node, name }: ProcedureSymbol): string {
  const formals = node.formals.map(({ span }) => textOf(span)).join(", ");
  return `'${name.text}${node.parenless ? "" : `(${formals.replace(/\s+/g, " ")})`}'`;
}

/** What the user may have meant, or that the fault may be ours. */
function adviceOn(scope: Scope, site: CallSite, span: Span | undefined): Advice | undefined {
  const type = site.receiver?.type;
  const takesReceiver = (symbol: ProcedureSymbol): boolean =>
    !type ||
    !symbol.scope.library ||
    receiverTypeOf(symbol) === type ||
    compositeOf(receiverTypeOf(symbol))?.aggregate === compositeOf(type)?.aggregate;
  const candidates = [...candidatesFor(scope, site).keys()].filter(takesReceiver);
  const own = candidates.filter((symbol) => !symbol.scope.library);
  if (type?.kind === "class" && type.nilable && own.length > 0)
    return { words: `: a '${typeName(type)}' may be nil, so apply '!' to it first` };
  if (scope.library && own.length === 0) return { words: ", which Homeplace's library needs here" };
  if (type && candidates.length === 0) return adviceOnMember(scope, site, type, span);
  const rejected = (own.length > 0 || isOperatorName(site.name) ? own : candidates).map((symbol) => ({
    symbol,
    reason: reasonAgainst(scope, symbol, site),
  }));
  if (rejected.length === 0) return undefined;
  const shown = rejected.slice(0, MOST_CANDIDATES_SHOWN).map(({ symbol, reason }) => {
    const line = symbol.scope.library ? "" : `line ${lineOf(symbol.name.span)}: `;
    return `${headingOf(symbol)} (${line}${reason})`;
  });
  return {
    words: `; it does not fit ${shown.join(" or ")}${rejected.length > shown.length ? " or the other overloads" : ""}`,
    related: rejected
      .filter(({ symbol }) => !symbol.scope.library)
      .map(({ symbol, reason }) => ({ span: symbol.name.span, message: `It does not fit this one: ${reason}.` })),
  };
}

export function describeValue(value: Expr): string {
  if (value.kind === "param")
    return value.type.kind === "string" ? JSON.stringify(value.value) : paramText(value.type, value.value);
  return value.kind === "module"
    ? value.module.name.text
    : (value.kind === "type" ? "type " : "") + typeName(value.type);
}

export function describeCall({ name, receiver, actuals, parenless }: CallSite): string {
  const list = actuals.map((actual) => (actual.name ? `${actual.name}=` : "") + describeValue(actual.value));
  return `${receiver ? `${typeName(receiver.type)}.` : ""}${name}${parenless ? "" : `(${list.join(", ")})`}`;
}
