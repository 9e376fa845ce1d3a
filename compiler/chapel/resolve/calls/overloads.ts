// Picks the most specific of the procedures that accept a call.
import type { CallSite } from "./calls";
import { complexWidth, converts } from "../types/conversions";
import { isMethod, isOperatorName } from "../declarations/declarations";
import { ANYTHING } from "../types/formal-types";
import type { Match, Passing } from "../../model/passing";
import type { Visible } from "../../model/scope";
import { RECEIVER } from "./signatures";
import type { Expr } from "../../model/typed";
import { type Type, attributeOf, isIntegral, isNumber } from "../../model/types";

function keepLeast(matches: Match[], cost: (match: Match) => number): Match[] {
  if (matches.length < 2) return matches;
  const costs = matches.map(cost);
  const least = Math.min(...costs);
  return matches.filter((_, index) => costs[index] === least);
}

/** A number would rather keep its kind, and then its width; `bool` counts as a default-sized `int`. */
function numericCost(from: Type, to: Type): number | undefined {
  const complex = complexWidth(to);
  if (!(isNumber(from) || from.kind === "bool") || !(isNumber(to) || complex)) return undefined;
  const width = isNumber(to) ? to.width : (complex ?? 0) / 2;
  const own = isNumber(from) ? from.width : 64;
  const kind =
    to.kind === from.kind || (from.kind === "bool" && to.kind === "int") ? 0 : isIntegral(to) ? 1 : complex ? 3 : 2;
  const preferred = kind > 1 && isIntegral(from) ? 64 : own;
  return kind * 1000 + (width >= preferred ? width - preferred : 200 + width);
}

/** Negative when `a` is the better formal for the actual, positive when `b` is. */
function compare(a: Passing, b: Passing, actual: Expr): number {
  if (a.promoted !== b.promoted) return a.promoted ? 1 : -1;
  const first = a.slot.type;
  const second = b.slot.type;
  if (first === second) {
    const params = Number(b.slot.intent === "param") - Number(a.slot.intent === "param");
    return params || a.genericity - b.genericity;
  }
  if (actual.kind === "type" && (a.genericity === ANYTHING) !== (b.genericity === ANYTHING))
    return a.genericity - b.genericity;
  if (first === actual.type || second === actual.type) return first === actual.type ? -1 : 1;
  const costs = [numericCost(actual.type, first), numericCost(actual.type, second)];
  if (costs[0] !== undefined && costs[1] !== undefined) return costs[0] - costs[1];
  return Number(converts(second, first)) - Number(converts(first, second));
}

function actualOf(site: CallSite, index: number | undefined): Expr | undefined {
  return index === undefined ? undefined : index === RECEIVER ? site.receiver : site.actuals[index].value;
}

function isBetter(a: Match, b: Match, site: CallSite): boolean {
  let better = false;
  for (const passing of a.passings) {
    const actual = actualOf(site, passing.actual);
    const other = b.passings.find((candidate) => candidate.actual === passing.actual);
    const order = actual && other ? compare(passing, other, actual) : 0;
    if (order > 0) return false;
    better ||= order < 0;
  }
  return better;
}

function conversionCost({ passings }: Match, site: CallSite): number {
  let cost = 0;
  for (const { actual, slot } of passings) {
    const value = actualOf(site, actual);
    if (!value || value.type === slot.type || slot.type.kind === "class") continue;
    const narrows = value.kind === "param" && !converts(value.type, slot.type);
    cost +=
      (value.kind === "param" ? 1 : 1.25) + (narrows ? 0.01 : 0) + (numericCost(value.type, slot.type) ?? 0) / 1e6;
  }
  return cost;
}

/** Several are left when they differ in return intent alone, or when the call is ambiguous. */
export function mostSpecific(applicable: Match[], site: CallSite, visible: Visible): Match[] {
  if (applicable.length < 2) return applicable;
  const distance = (match: Match): number => visible.get(match.symbol) ?? 0;
  let matches = keepLeast(applicable, ({ symbol }) => (attributeOf(symbol.node, "chpl.lastResort") ? 1 : 0));
  matches = keepLeast(matches, ({ passings }) => Number(passings.some((passing) => passing.promoted)));
  // Methods and operators belong to their types, and the library is one whole: neither hides its like.
  if (!isMethod(matches[0].symbol) && !isOperatorName(site.name)) {
    matches = keepLeast(matches, (match) => (match.symbol.scope.library ? Infinity : distance(match)));
  }
  const all = matches;
  matches = all.filter((match) => !all.some((other) => other !== match && isBetter(other, match, site)));
  if (matches.length === 0) matches = all;
  matches = keepLeast(matches, (match) => conversionCost(match, site));
  // A `where` clause wins only over the overloads with the same return intent.
  const guarded = new Set(
    matches.filter(({ symbol }) => symbol.node.where).map(({ symbol }) => symbol.node.returnIntent),
  );
  const paired =
    guarded.size > 0 &&
    matches.every(({ symbol }) => symbol.node.returnIntent !== "param" && symbol.node.returnIntent !== "type");
  matches = keepLeast(matches, ({ symbol: { node } }) =>
    Number(!node.where && !(paired && !guarded.has(node.returnIntent))),
  );
  matches = keepLeast(matches, ({ symbol }) => Number(symbol.scope.library));
  matches = keepLeast(matches, ({ symbol }) => Number(symbol.node.formals.some((formal) => formal.variadic)));
  const intents = new Set(matches.map(({ symbol }) => symbol.node.returnIntent));
  return intents.size === matches.length ? matches : keepLeast(matches, distance);
}
