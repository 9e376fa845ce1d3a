// Follows calls into their bodies, so that a method is judged with the places and references that it is given.
import type { Span } from "../../../../compiler/source";
import type { Body, Call, Construction, Statement } from "../../../../compiler/x10/model/bound";
import { findMethods } from "../../../../compiler/x10/resolve/names/members";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../../../../compiler/x10/model/symbols";
import { builtinName } from "../../../../compiler/x10/model/types";
import { evaluate } from "./expressions";
import { Flow, join, oneOf } from "./flow";
import { carriesReference, isGlobalRef, placeCall } from "./library-meanings";
import { execute } from "./statements";
import type { Frame, Trace } from "./trace";
import { isConstant, Value } from "./values";

const DEEPEST_CALL = 6;
/** Once a routine has cost this many statements, its further calls are not followed. */
const MOST_STEPS = 5000;
/** A method this short may be no more than a name for a place, or for a test of one. */
const ACCESSOR_STATEMENTS = 3;

/** Runs statements that `return` leaves, and gives what they return. */
export function returnFrom(statements: readonly Statement[], trace: Trace): Value {
  const frame: Frame = { returns: [] };
  trace.with({ frame, jumps: 0 }, () => execute(statements, trace));
  trace.flow = join([trace.flow, ...frame.returns.map(({ flow }) => flow)]);
  const values = frame.returns.map(({ value }) => value);
  const result = oneOf(values);
  // Which `return` is taken may turn on the place.
  return values.includes(result) || result.meaning.kind === "reference"
    ? result
    : new Value([result, trace.where.here]);
}

function mayEnter(body: Body, trace: Trace): boolean {
  return (
    trace.calls.length < DEEPEST_CALL && trace.steps < MOST_STEPS && trace.calls.every((call) => call.body !== body)
  );
}

function enter(body: Body, receiver: Value | undefined, args: readonly Value[], span: Span, trace: Trace): Value {
  const callers = new Map(trace.flow?.variables);
  if (body.receiver && receiver) trace.write(body.receiver, receiver);
  body.parameters.forEach((parameter, index) => trace.write(parameter, args[index] ?? new Value()));
  const result = trace.with({ calls: [...trace.calls, { span, body }] }, () => returnFrom(body.statements, trace));
  // The routine under analysis may be what was called, and has then had its own locals overwritten.
  for (const variable of trace.flow?.variables.keys() ?? []) {
    if ("field" in variable) continue;
    const own = callers.get(variable);
    if (own) trace.write(variable, own);
    else trace.flow?.variables.delete(variable);
  }
  return result;
}

function holdsReference({ meaning }: Value): boolean {
  if (meaning.kind !== "closure") return false;
  return [...meaning.captured].some(([local, value]) => carriesReference(local.type) || holdsReference(value));
}

export function call(node: Call, trace: Trace): Value {
  const receiver = node.receiver && evaluate(node.receiver, trace);
  const args = node.args.map((arg) => evaluate(arg, trace));
  const operands = receiver ? [receiver, ...args] : args;
  const { here } = trace.where;
  const { name, owner } = node.method;
  if (receiver && name === "operator()" && isGlobalRef(node.owner)) {
    trace.open(receiver, node.span, "dereference");
    return receiver.meaning.kind === "reference"
      ? receiver.meaning.target
      : trace.table.named("target", [receiver], undefined, [here]);
  }
  const known = placeCall(node, operands, here, trace.table);
  if (known) return known;
  const isLibrary = owner.span.source.library;
  if (isLibrary && receiver && name === "next" && args.length === 0) {
    const round = trace.rounds.at(-1);
    return receiver.meaning.kind === "place iterator" && round ? round : new Value([receiver, ...trace.rounds]);
  }
  if (isLibrary && receiver && owner.name === "File" && /^(?:openWrite|printer)$/.test(name))
    noteWriter(receiver, args[0], node.span, trace);
  const method = dispatch(node, receiver);
  if (isWorthEntering(node, method, args) && mayEnter(method.body, trace))
    return enter(method.body, receiver, args, node.span, trace);
  return trace.table.named(`${owner.key}.${name}`, operands, undefined, isLibrary ? [] : [here, ...trace.rounds]);
}

function noteWriter(file: Value, append: Value | undefined, span: Span, trace: Trace): void {
  if (!append || isConstant(append, false)) trace.truncate(file, span);
}

function dispatch({ method, exact, args }: Call, receiver: Value | undefined): MethodSymbol {
  if (exact || receiver?.meaning.kind !== "object") return method;
  const overloads = findMethods(receiver.meaning.type, method.name, args.length, method.scope);
  return overloads.length === 1 ? overloads[0].method : method;
}

function isWorthEntering(node: Call, method: MethodSymbol, args: readonly Value[]): boolean {
  if (method.isAbstract || method.has("native")) return false;
  if (args.some(holdsReference)) return true;
  if (method.span.source.library) return /^Global(?:Ref|Rail)$/.test(method.owner.name);
  if ([node, ...(node.receiver ? [node.receiver] : []), ...node.args].some(({ type }) => carriesReference(type)))
    return true;
  const result = builtinName(node.type);
  return (result === "Place" || result === "Boolean") && method.body.statements.length <= ACCESSOR_STATEMENTS;
}

export function applyClosure(closure: Value, args: readonly Value[], span: Span, trace: Trace): Value {
  const { meaning } = closure;
  if (meaning.kind !== "closure" || !mayEnter(meaning.node.body, trace))
    return new Value([closure, ...args, trace.where.here]);
  if (!trace.silent) trace.uncalled.delete(closure);
  for (const [local, value] of meaning.captured) trace.write(local, value);
  return enter(meaning.node.body, undefined, args, span, trace);
}

export function create(construction: Construction, span: Span, trace: Trace): Value {
  const { owner: type } = construction;
  const { name } = type.symbol;
  const args = construction.args.map((arg) => evaluate(arg, trace));
  if (builtinName(type) === "Place") return args[0];
  if (isGlobalRef(type)) {
    // The library makes references on its caller's behalf.
    const made = span.source.library ? (trace.calls.findLast((each) => !each.span.source.library)?.span ?? span) : span;
    return new Value([trace.where.here], { kind: "reference", target: args[0], made, where: trace.where });
  }
  const isLibrary = type.symbol.span.source.library;
  if (isLibrary && name === "FileWriter") noteWriter(args[0], args[1], span, trace);
  const object = new Value(isLibrary ? args : [...args, trace.where.here], { kind: "object", type });
  const matters = isLibrary
    ? name === "GlobalRail"
    : [type, ...construction.args.map((arg) => arg.type)].some(carriesReference);
  if (matters || args.some(holdsReference)) initialize(object, construction, args, span, trace);
  return object;
}

export function construct(object: Value, construction: Construction, span: Span, trace: Trace): void {
  const args = construction.args.map((arg) => evaluate(arg, trace));
  initialize(object, construction, args, span, trace);
}

function initialize(
  object: Value,
  { method, hidden }: Construction,
  args: readonly Value[],
  span: Span,
  trace: Trace,
): void {
  for (const { field, value } of hidden) object.slot(field).initial = evaluate(value, trace);
  if (method.has("native") || !mayEnter(method.body, trace)) return;
  enter(method.body, object, args, span, trace);
  settleFields(object, trace);
}

/** A `val` field keeps for good what its constructor gave it. */
function settleFields(object: Value, trace: Trace): void {
  for (const slot of object.slots.values()) {
    if (slot.field.mutable) continue;
    slot.initial = trace.read(slot);
    trace.flow?.variables.delete(slot);
  }
}

export function initializeFields(object: Value, symbol: ClassSymbol, trace: Trace): void {
  for (const field of symbol.instanceFields) {
    const { initializer } = field;
    if (!initializer || !mayEnter(initializer, trace)) continue;
    trace.write(object.slot(field), enter(initializer, object, [], field.span, trace));
  }
}

/**
 * An object that was made out of sight was still made by its class's code, at some one place. That ties its fields to
 * each other, as in `val home = here; val root = GlobalRef(this);`.
 */
export function learnFields(object: Value, symbol: ClassSymbol, trace: Trace): void {
  const isNew = symbol.instanceFields.every((field) => field.mutable || !object.slots.has(field));
  if (!isNew || symbol.span.source.library || !carriesReference(symbol.type)) return;
  for (const field of symbol.instanceFields) object.slot(field);
  const here = object.part();
  const [only, ...others] = symbol.members.constructors;
  trace.with({ flow: new Flow(), silent: true, calls: [], where: { here, start: here, moves: [] } }, () => {
    if (only && others.length === 0)
      enter(
        only.body,
        object,
        only.parameters.map(() => object.part()),
        symbol.span,
        trace,
      );
    else initializeFields(object, symbol, trace);
    settleFields(object, trace);
  });
}

/** Each place initializes a static field for itself. */
export function staticValue(field: FieldSymbol, trace: Trace): Value {
  const { here } = trace.where;
  const key = `${field.owner.key}.${field.name}`;
  const matters = /^(?:Place|PlaceGroup|Long|Int)$/.test(builtinName(field.type) ?? "") || carriesReference(field.type);
  const initializer = matters ? field.initializer : undefined;
  if (!initializer || !mayEnter(initializer, trace)) return trace.table.named(key, []);
  return trace.table.remember(`${key} ${here.age}`, () =>
    trace.with({ flow: new Flow(), silent: true }, () => enter(initializer, undefined, [], field.span, trace)),
  );
}
