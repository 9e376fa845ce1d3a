// Finds the procedure that a call means, and passes it the actuals.
import { type Span } from "../../../source";
import type * as ast from "../../syntax/ast";
import { parentOf } from "../declarations/aggregates";
import { empty, isUnknown, retype, typeValue, unknown } from "../../model/build";
import { convert } from "../types/conversions";
import { isOperatorName } from "../declarations/declarations";
import { noteUse } from "../names/deprecations";
import { markVirtual } from "./dispatch";
import { fail, unsupported } from "../../model/failure";
import { instanceOf, lacksForeign, resolveInstance, resultOf } from "./instances";
import { siteFact } from "./intrinsics";
import { checkReceiverReady, isInFirstPhase } from "../legality";
import { captured, initialize, own, temporary } from "../flow/lifetimes";
import { changes } from "../flow/mentions";
import { OutArguments } from "./out-intent";
import { mostSpecific } from "./overloads";
import type { Actual, Match } from "../../model/passing";
import { forWriting, isConstant, isLvalue, preferReference, preferWriting } from "../expressions/lvalues";
import { promote, useIn } from "./promotion";
import { makerClosure, storedType } from "../types/runtime-types";
import { addVisible, callerOf, methodKey, type Scope, type Visible, visibleProcedures } from "../../model/scope";
import { lastMismatch, matchCall, RECEIVER, siteKey } from "./signatures";
import type { ResolvedCall } from "../../model/source-index";
import { LackingResult, listStop } from "../stops";
import type { Call, Expr, Instance, Slot } from "../../model/typed";
import {
  classType,
  type Composite,
  compositeOf,
  isArray,
  isComplex,
  iteratorType,
  type Type,
  UNKNOWN,
  VOID,
} from "../../model/types";
import { describeCall, unresolved } from "./unresolved";

export { unresolved };

export interface CallSite {
  readonly name: string;
  readonly actuals: readonly Actual[];
  readonly receiver?: Expr;
  readonly parenless?: boolean;
  /** For a qualified name; otherwise they are those in sight. */
  readonly candidates?: Visible;
  /** The name, where the user wrote it. */
  readonly mention?: Span;
  /** `super.f()` is not dispatched dynamically. */
  readonly direct?: boolean;
  readonly record?: ResolvedCall;
}

export const positional = (values: readonly Expr[]): Actual[] => values.map((value) => ({ value }));

/** A type brings its methods and operators wherever it goes. */
function addFromType(found: Visible, type: Type, key: string): void {
  if (type.kind === "enum") visibleProcedures(type.scope, key, found);
  for (let at: Composite | undefined = compositeOf(type); at; at = parentOf(at)) {
    addVisible(found, at.aggregate.operators.get(key) ?? [], 0);
    visibleProcedures(at.aggregate.scope, key, found);
  }
}

/** A method that is declared in sight hides one that only its type brings. */
const FARTHEST = 1e6;

export function methodsOf(scope: Scope, type: Type, name: string): Visible {
  const found: Visible = new Map();
  visibleProcedures(scope, methodKey(name), found);
  const brought: Visible = new Map();
  addFromType(brought, type, methodKey(name));
  addVisible(found, [...brought.keys()], FARTHEST);
  return found;
}

export function candidatesFor(scope: Scope, site: CallSite): Visible {
  if (site.candidates) return site.candidates;
  if (site.receiver) return methodsOf(scope, site.receiver.type, site.name);
  const found = visibleProcedures(scope, site.name);
  if (isOperatorName(site.name) || site.name.startsWith("chpl_")) {
    for (const { value } of site.actuals) addFromType(found, value.type, site.name);
  }
  return found;
}

/** The best overloads: first among those in sight, then among those in sight of each point of instantiation. */
export function bestMatches(scope: Scope, site: CallSite): Match[] {
  let key: string | undefined;
  let visible = candidatesFor(scope, site);
  for (let from: Scope | undefined = scope; ;) {
    const applicable: Match[] = [];
    for (const symbol of visible.keys()) {
      const match = matchCall(symbol, site, (key ??= siteKey(site)), scope);
      if (match) applicable.push(match);
    }
    if (applicable.length > 0) return mostSpecific(applicable, site, visible);
    do from = callerOf(from);
    while (from?.library && !from.imports && from.module === undefined && callerOf(from));
    if (!from || site.candidates) return [];
    visible = visibleProcedures(from, site.receiver ? methodKey(site.name) : site.name);
  }
}

export function tryCall(scope: Scope, site: CallSite): Expr | undefined {
  if ((site.receiver && isUnknown(site.receiver)) || site.actuals.some(({ value }) => isUnknown(value))) return unknown;
  const inherited =
    site.receiver && !scope.library && isInFirstPhase(scope, site.receiver) && asParent(scope, site, site.receiver);
  if (inherited) return inherited;
  const matches = bestMatches(scope, site);
  if (matches.length === 0) return undefined;
  const byIntent = (intent: ast.ReturnIntent): Match | undefined =>
    matches.find(({ symbol }) => symbol.node.returnIntent === intent);
  const intents = new Set(matches.map(({ symbol }) => symbol.node.returnIntent));
  if (intents.size < matches.length && !matches[0].symbol.scope.library)
    fail(scope, `ambiguous call '${describeCall(site)}'`);
  const writer = byIntent("ref");
  const reader =
    matches.find((match) => match !== writer && match !== byIntent("const ref")) ?? byIntent("const ref") ?? matches[0];
  if (site.record) site.record.chosen = reader.symbol;
  if (site.mention) noteUse(scope, reader.symbol, site.mention, site.actuals);
  if (reader.passings.some((passing) => passing.promoted)) return promoteCall(scope, site, reader);
  const call = callMatch(scope, site, reader);
  const variant = (match: Match | undefined): (() => Expr) | undefined =>
    match && match !== reader ? () => callMatch(scope, site, match) : undefined;
  const variants = { forWriting: variant(writer), forReferring: variant(byIntent("const ref")) };
  if (!variants.forWriting && !variants.forReferring) return call;
  if (call.kind === "temporary" && call.value.kind === "call")
    return { ...call, value: { ...call.value, ...variants } };
  return call.kind === "call" ? { ...call, ...variants } : call;
}

/** Until `init this`, an object is one of its parent class. */
function asParent(scope: Scope, site: CallSite, object: Expr): Expr | undefined {
  const parent = object.type.kind === "class" && parentOf(object.type.composite);
  return parent
    ? tryCall(scope, { ...site, receiver: retype(object, classType(parent, "borrowed")), direct: true })
    : undefined;
}

function promoteCall(scope: Scope, site: CallSite, match: Match): Expr {
  const uses = site.actuals.map((_, index) => useIn(match, index));
  const operands = site.actuals.map(({ value }) => value);
  if (site.receiver) {
    operands.push(site.receiver);
    uses.push("lvalue");
  }
  return promote(scope, operands, uses, (inner, values) => {
    const actuals = site.actuals.map(({ name }, index) => ({ name, value: values[index] }));
    return call(inner, { ...site, actuals, receiver: values[actuals.length], mention: undefined });
  });
}

function callMatch(scope: Scope, site: CallSite, match: Match): Expr {
  const fact = scope.library ? undefined : siteFact(scope, match.symbol.node);
  if (fact) return fact;
  const instance = instanceOf(scope, match);
  if (instance.returns === "param" || instance.returns === "type") {
    resolveInstance(instance);
    const constant = instance.constant ?? (instance.state === "resolved" ? empty(VOID) : undefined);
    if (!constant) fail(scope, `the value of '${instance.name}' depends on itself`);
    if (constant.kind !== "type" || !constant.maker) return constant;
  }
  const args: Expr[] = [];
  const outs = new OutArguments();
  match.passings.forEach(({ actual }, index) => {
    const slot = instance.slots[index];
    const value = actual === undefined ? undefined : actual === RECEIVER ? site.receiver : site.actuals[actual].value;
    const given = actual === undefined ? undefined : site.actuals[actual];
    if (given && slot.out) args.push(outs.pass(slot.out, given));
    else if (given?.split) unsupported(scope, `initializing a variable through this formal of '${instance.name}'`);
    else if (value && slot.local) args.push(passActual(scope, slot, value, instance));
  });
  if (site.receiver) checkReceiverReady(scope, site.receiver, instance);
  // While an initializer runs, its object is of the initializer's own class.
  const initializing = site.receiver?.kind === "local" && site.receiver.local === scope.routine.initialization?.self;
  const virtual = !site.direct && !initializing && site.receiver?.kind !== "type" && markVirtual(instance, site);
  const result = outs.around(scope, instance, callInstance(scope, instance, args, virtual));
  return instance.constant?.kind === "type" ? storedType(instance.constant.type, result) : result;
}

export function passActual(
  scope: Scope,
  slot: Pick<Slot, "intent" | "type" | "formal">,
  given: Expr,
  callee?: Instance,
): Expr {
  const value = isArray(slot.type) ? captured(scope, given) : given;
  switch (slot.intent) {
    case "type":
      return value.kind === "type" ? makerClosure(scope, value) : value;
    case "in":
    case "const in":
      return initialize(scope, value.type === slot.type ? value : captured(scope, value), typeValue(slot.type), true);
    case "ref":
    case "out":
    case "inout":
      // Calling a method on a class changes the object, not the variable.
      if (!slot.formal && slot.type.kind === "class") return value;
      // A loop may take a constant's elements from an iterator that could hand them out for changing.
      if (!slot.formal && callee?.iterator && isConstant(value)) return value;
      return forWriting(scope, value, slot.formal ? "passed by reference" : "the receiver of a method that changes it");
    default:
      // An array or a receiver with no intent may be changed by the procedure.
      if (slot.intent === undefined && (isArray(slot.type) || (!slot.formal && slot.type.kind === "record"))) {
        return isConstant(value) || (callee && !mayChange(callee, slot.formal)) ? value : preferWriting(value);
      }
      if (slot.intent === "const ref") return convert(scope, preferReference(value), slot.type);
      if (
        slot.formal &&
        callee?.scope.library === false &&
        isComplex(value.type) &&
        isLvalue(value) &&
        !isConstant(value)
      )
        return convert(scope, own(scope, value), slot.type);
      return slot.formal || slot.type.kind !== "class" ? convert(scope, value, slot.type) : value;
  }
}

/** Whether a procedure seems to change what it is given with no intent. */
function mayChange({ symbol, scope, name, slots }: Instance, formal: ast.Formal | undefined): boolean {
  if (scope.library)
    return isArray(slots[0].type) && !formal
      ? !/^(this|these)$/.test(name) && !symbol?.node.parenless
      : formal !== undefined;
  const body = symbol?.node.body;
  return body !== undefined && changes(body, formal?.pattern.kind === "binding" ? formal.pattern.name.text : "this");
}

/** Takes one argument for each of the instance's parameters. */
export function callInstance(scope: Scope, target: Instance, args: readonly Expr[], virtual = false): Expr {
  scope.routine.needs.push(target);
  const span = scope.library ? undefined : scope.world.site;
  let type: Type;
  try {
    type = target.iterator ? iteratorType(target) : resultOf(scope, target);
  } catch (error) {
    if (!target.lacksResult) throw error;
    throw new LackingResult(target.lacksResult, { kind: "call", type: VOID, target, args, virtual, span }, scope);
  }
  if (type === UNKNOWN) return unknown;
  if (target.unknownForeign) listStop(scope, lacksForeign(target.unknownForeign));
  const made: Call = { kind: "call", type, target, args, virtual, span };
  return target.returns === "value" ? temporary(scope, made) : made;
}

export function call(scope: Scope, site: CallSite): Expr {
  lastMismatch.failure = undefined;
  return tryCall(scope, site) ?? unresolved(scope, site);
}

export function callLibrary(scope: Scope, name: string, values: readonly Expr[]): Expr {
  return call(scope, { name, actuals: positional(values) });
}

export function tryMethod(scope: Scope, receiver: Expr, name: string, values: readonly Expr[]): Expr | undefined {
  return tryCall(scope, { name, receiver, actuals: positional(values) });
}
