// The words for a call that fits no procedure.
import { lineOf, textOf } from "../../source";
import { type CallSite, candidatesFor } from "./calls";
import { isOperatorName } from "./declarations";
import { fail, unsupported } from "./failure";
import { isInternalName } from "./lacking";
import type { ProcedureSymbol, Scope } from "./scope";
import { lastMismatch, receiverTypeOf } from "./signatures";
import { paramText, typeName } from "./type-names";
import type { Expr } from "./typed";
import { compositeOf, isMarked } from "./types";

export function unresolved(scope: Scope, site: CallSite): never {
  const { failure } = lastMismatch;
  if (failure?.code === "unsupported") throw failure;
  const isOurs = site.receiver && (compositeOf(site.receiver.type)?.aggregate.scope.library ?? true);
  if (isOurs && !scope.library && isInternalName(site.name))
    unsupported(scope, `'${site.name}', taken to be one of Chapel's internals`);
  if (site.receiver && isMarked(site.receiver.type, "chpl.partial"))
    unsupported(scope, `'${site.name}' of ${typeName(site.receiver.type)}`);
  const what = `unresolved ${site.parenless ? "access" : "call"} '${describeCall(site)}'`;
  return fail(
    scope,
    scope.world.tolerant ? what : `${what}${failure ? ` (${failure.message})` : hintFor(scope, site)}`,
  );
}

const MOST_CANDIDATES_SHOWN = 3;

/** What the user may have meant, or that the fault may be ours. */
function hintFor(scope: Scope, site: CallSite): string {
  const type = site.receiver?.type;
  const takesReceiver = (symbol: ProcedureSymbol): boolean =>
    !type ||
    (symbol.scope.library
      ? receiverTypeOf(symbol) === type ||
        compositeOf(receiverTypeOf(symbol))?.aggregate === compositeOf(type)?.aggregate
      : true);
  const candidates = [...candidatesFor(scope, site).keys()].filter(takesReceiver);
  const own = candidates.filter((symbol) => !symbol.scope.library);
  if (type?.kind === "class" && type.nilable && own.length > 0)
    return `: a '${typeName(type)}' may be nil, so apply '!' to it first`;
  if (scope.library && own.length === 0) return ", which Homeplace's library needs here";
  if (type && candidates.length === 0 && (compositeOf(type)?.aggregate.scope.library ?? true))
    return `: in Homeplace's library, this type has no '${site.name}'`;
  const shown = own.length > 0 || isOperatorName(site.name) ? own : candidates;
  const headings = shown.slice(0, MOST_CANDIDATES_SHOWN).map(({ node, name, scope: home }) => {
    const formals = node.parenless
      ? ""
      : `(${node.formals
          .map(({ span }) => textOf(span))
          .join(", ")
          .replace(/\s+/g, " ")})`;
    return `'${name.text}${formals}'${node.where ? " with a 'where' clause" : ""}${home.library ? "" : ` (line ${lineOf(name.span)})`}`;
  });
  return headings.length === 0
    ? ""
    : `; it does not fit ${headings.join(" or ")}${shown.length > headings.length ? " or the other overloads" : ""}`;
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
