// `new`, and the initializers that build a record or an object field by field.
import type { Span } from "../../source";
import type * as ast from "../ast";
import { walk } from "../ast-walk";
import * as aggregates from "./aggregates";
import * as build from "./build";
import {
  type Actual,
  type CallSite,
  bestMatches,
  callInstance,
  methodsOf,
  passActual,
  tryCall,
  unresolved,
} from "./calls";
import { defaultValue } from "./defaults";
import { noteUse } from "./deprecations";
import { resolveActuals, resolveExpression, resolveType } from "./expressions";
import { fail, tolerate } from "./failure";
import { instanceOf, resolveInstance } from "./instances";
import { checkOutsideLoops, checkOverrides } from "./legality";
import { captured, initialize, own, temporary } from "./lifetimes";
import { mentions } from "./mentions";
import { findName } from "./names";
import { isPromotable, promote } from "./promotion";
import { makerClosure } from "./runtime-types";
import type { Scope, Visible } from "./scope";
import { type Match, RECEIVER, receiverTypeOf } from "./signatures";
import { resolveStatements } from "./statements";
import { typeName } from "./type-names";
import type { Expr, Instance, Local, Stmt } from "./typed";
import * as types from "./types";
import type { ClassType, Composite, Field, RecordType, Type } from "./types";

/** An object on its way through the first phase of an initializer. */
export interface Initialization {
  readonly self: Local;
  /** Its generic fields are bound as they are initialised. */
  composite: Composite;
  /** The index of the next field to initialise. */
  next: number;
  complete: boolean;
  readonly types: Map<Field, Type>;
}

function begin(self: Local, composite: Composite): Initialization {
  return { self, composite, next: 0, complete: false, types: new Map() };
}

function rebind(state: Initialization, composite: Composite): void {
  state.composite = composite;
  state.self.type = types.typeOfComposite(composite, "borrowed");
  for (const [field, type] of state.types) composite.fieldTypes.set(field, type);
}

const fieldsOf = (state: Initialization): Field[] => aggregates.structureOf(state.composite.aggregate).fields;

function fieldValue(scope: Scope, state: Initialization, field: Field, given: Expr | undefined): Expr | undefined {
  // What the compiler writes for the library is the library's code, wherever it is asked for.
  const declared = (): Scope => aggregates.fieldScope(field, () => build.use(state.self), scope.routine);
  const bound = field.generic >= 0 ? state.composite.args[field.generic] : undefined;
  const settled = bound && !types.isGeneric(bound.type) ? bound : undefined;
  if (field.storage === "type" || field.storage === "param") {
    const value =
      given ??
      (settled ? aggregates.valueOfArgument(settled) : field.init && resolveExpression(declared(), field.init));
    const fallback =
      field.storage === "param" && field.type
        ? () => defaultValue(scope, resolveType(declared(), field.type ?? fail(scope, "")))
        : undefined;
    const chosen =
      value ??
      fallback?.() ??
      fail(scope, `the field '${field.name.text}' of '${field.owner.name}' needs a ${field.storage}`);
    if (!settled)
      rebind(
        state,
        aggregates.bindField(state.composite, field, aggregates.argumentFor(scope, field, chosen, declared)),
      );
    return chosen.kind === "type" && types.hasRuntimePart(chosen.type) ? makerClosure(scope, chosen) : undefined;
  }
  const known = state.composite.fieldTypes.get(field);
  const plain = known && !types.hasRuntimePart(known) && known.kind !== "record" ? build.typeValue(known) : undefined;
  let type = settled ? build.typeValue(settled.type) : (plain ?? (field.type && resolveType(declared(), field.type)));
  if (!type && given && field.init) type = build.typeValue(aggregates.fieldType(state.composite, field));
  const source = given ?? (field.init && resolveExpression(declared(), field.init));
  let value: Expr;
  if (aggregates.isRefField(field) && source)
    value = type && types.isScalar(type.type) ? initialize(scope, source, type) : source;
  else if (!source)
    value = defaultValue(
      field.owner.scope.library ? declared() : scope,
      type ?? fail(scope, `the generic field '${field.name.text}' of '${field.owner.name}' needs a value`),
    );
  else if (type) value = initialize(scope, source, type, !field.type || settled !== undefined);
  else value = own(scope, field.owner.scope.library ? source : captured(scope, source));
  if (value.type === types.UNKNOWN) fail(scope, `the value of '${field.name.text}' is unknown`);
  if (field.generic < 0) state.types.set(field, value.type);
  rebind(
    state,
    field.generic >= 0 ? aggregates.bindField(state.composite, field, { type: value.type }) : state.composite,
  );
  return value;
}

function storeField(state: Initialization, field: Field, value: Expr | undefined, out: Stmt[]): void {
  if (value)
    out.push(
      build.store(
        { kind: "field", type: value.type, object: build.use(state.self), slot: field.slot, raw: true },
        value,
      ),
    );
}

/** The fields that an initializer skips get their defaults. */
function initializeUpTo(scope: Scope, state: Initialization, end: number, out: Stmt[]): void {
  for (const fields = fieldsOf(state); state.next < end; state.next++) {
    const field = fields[state.next];
    if (!types.isUnion(state.self.type)) storeField(state, field, fieldValue(scope, state, field, undefined), out);
  }
}

/** `init this;` */
export function completeInitialization(scope: Scope, out: Stmt[]): void {
  const { initialization: state, instance } = scope.routine;
  if (!state || !instance) return fail(scope, "'init this' stands outside any initializer");
  if (!state.complete) initializeUpTo(scope, state, fieldsOf(state).length, out);
  state.complete = true;
  instance.built = state.composite;
}

/** The first assignment to a field, in the first phase, initialises it. */
export function initializeField(scope: Scope, { target, value }: ast.Assignment, out: Stmt[]): boolean {
  const state = scope.routine.initialization;
  if (!state || state.complete) return false;
  const qualified = target.kind === "member" && target.object.kind === "identifier" && target.object.name === "this";
  const name = qualified
    ? target.name.text
    : target.kind === "identifier" && findName(scope, target.name)?.kind === "member"
      ? target.name
      : undefined;
  const index = fieldsOf(state).findLastIndex((field) => field.name.text === name);
  if (index < state.next) return false;
  const field = fieldsOf(state)[index];
  initializeUpTo(scope, state, index, out);
  checkOutsideLoops(scope, `the initialization of '${field.name.text}'`);
  try {
    storeField(state, field, fieldValue(scope, state, field, resolveExpression(scope, value)), out);
  } finally {
    state.next = index + 1;
  }
  return true;
}

/** Both branches of a conditional must leave the same fields initialised. */
export function resolveBranches(scope: Scope, branches: readonly (() => Stmt[])[]): Stmt[][] {
  const state = scope.routine.initialization;
  if (!state || state.complete) return branches.map((branch) => branch());
  const start = state.next;
  const results = branches.map((branch) => {
    state.next = start;
    state.complete = false;
    return { body: branch(), next: state.next, complete: state.complete };
  });
  const furthest = Math.max(...results.map(({ next }) => next));
  for (const { body, next } of results) {
    state.next = next;
    initializeUpTo(scope, state, furthest, body);
  }
  state.complete = results.some(({ complete }) => complete);
  return results.map(({ body }) => body);
}

function callsOn(body: ast.Node, objects: readonly string[], method: string): boolean {
  let found = false;
  walk(body, (node) => {
    if (node.kind !== "call") return;
    const { callee } = node;
    if (callee.kind === "identifier") found ||= callee.name === method && objects.includes("this");
    else if (callee.kind === "member" && callee.object.kind === "identifier") {
      found ||= callee.name.text === method && objects.includes(callee.object.name);
    }
  });
  return found;
}

export function resolveInitializer(scope: Scope, instance: Instance, self: Local, body: ast.Block, out: Stmt[]): void {
  const composite = types.compositeOf(self.type);
  if (!composite) return resolveStatements(scope, body.statements, out);
  const state = begin(self, composite);
  scope.routine.initialization = state;
  if (self.type.kind === "class" && !callsOn(body, ["this", "super"], "init")) initializeParent(scope, state, [], out);
  const inner: Stmt[] = [];
  resolveStatements(scope, body.statements, inner);
  if (!scope.world.tolerant || scope.library) completeInitialization(scope, inner);
  else tolerate(scope, undefined, () => completeInitialization(scope, inner));
  out.push(...inner);
  instance.built ??= state.composite;
}

/** `super.init(…)`, `this.init(…)` and the 1.x `this.complete()`. */
export function resolveInitCall(scope: Scope, { callee, args }: ast.Call, out: Stmt[]): boolean {
  const state = scope.routine.initialization;
  const object = callee.kind === "member" ? callee.object.kind === "identifier" && callee.object.name : "this";
  const name = callee.kind === "member" ? callee.name.text : callee.kind === "identifier" && callee.name;
  if (!state || (object !== "this" && object !== "super")) return false;
  if (name === "init") checkOutsideLoops(scope, `'${object}.init'`);
  if (name === "complete" && object === "this" && args.length === 0) completeInitialization(scope, out);
  else if (name !== "init") return false;
  else if (object === "super") initializeParent(scope, state, resolveActuals(scope, args, out), out);
  else {
    rebind(state, runInitializer(scope, state.self, state.composite, resolveActuals(scope, args, out), out));
    state.next = fieldsOf(state).length;
    completeInitialization(scope, out);
  }
  return true;
}

function initializeParent(scope: Scope, state: Initialization, actuals: readonly Actual[], out: Stmt[]): void {
  const parent = aggregates.parentOf(state.composite);
  if (!parent) return;
  const self: Local = { name: "parent", type: types.classType(parent, "borrowed") };
  out.push({ kind: "declare", local: self, value: build.use(state.self) });
  const built = runInitializer(scope, self, parent, actuals, out);
  const args = state.composite.args.map((argument, index) => built.args[index] ?? argument);
  rebind(state, aggregates.instantiate(state.composite.aggregate, args));
  state.next = aggregates.structureOf(parent.aggregate).fields.length;
}

/** Initializers are not inherited. */
function initializersOf(scope: Scope, composite: Composite, name: string): Visible {
  const found = methodsOf(scope, types.typeOfComposite(composite), name);
  for (const symbol of found.keys()) {
    if (types.compositeOf(receiverTypeOf(symbol))?.aggregate !== composite.aggregate) found.delete(symbol);
  }
  return found;
}

/** A type that is already instantiated passes its arguments by name, to the initializers that take them. */
function chooseInitializer(
  scope: Scope,
  site: CallSite,
  composite: Composite,
  given?: ReadonlyMap<Field, Expr>,
): [CallSite, Match[]] {
  const named = aggregates.structureOf(composite.aggregate).generics.flatMap((field): Actual[] => {
    const argument = composite.args[field.generic];
    const passed =
      argument &&
      (field.storage === "type" || field.storage === "param") &&
      !site.actuals.some(({ name }) => name === field.name.text);
    return passed ? [{ name: field.name.text, value: given?.get(field) ?? aggregates.valueOfArgument(argument) }] : [];
  });
  const full = { ...site, actuals: [...site.actuals, ...named] };
  const matches = named.length > 0 && site.name === "init" ? bestMatches(scope, full) : [];
  return matches.length > 0 ? [full, matches] : [site, bestMatches(scope, site)];
}

function callInitializer(scope: Scope, site: CallSite, match: Match, self: Local, out: Stmt[]): Composite {
  if (site.mention) noteUse(scope, match.symbol, site.mention, site.actuals);
  const instance = instanceOf(scope, match);
  const start = types.compositeOf(instance.slots[0].type);
  if (start && !types.isOpen(start)) instance.built ??= start;
  else resolveInstance(instance);
  const built = instance.built ?? fail(scope, "the type that this initializer makes depends on itself");
  const args = match.passings.flatMap(({ actual }, index) => {
    const slot = instance.slots[index];
    if (actual === undefined || !slot.local) return [];
    return [actual === RECEIVER ? build.use(self) : passActual(scope, slot, site.actuals[actual].value)];
  });
  out.push(build.evaluate(callInstance(scope, instance, args)));
  return built;
}

/** The initializer that the compiler writes takes an actual for each field, inherited ones too. */
function defaultInitializer(
  scope: Scope,
  state: Initialization,
  actuals: readonly Actual[],
  out: Stmt[],
  preset?: ReadonlyMap<Field, Expr>,
): Map<Field, Expr> {
  let ancestor = aggregates.parentOf(state.composite);
  while (ancestor && initializersOf(scope, ancestor, "init").size === 0) ancestor = aggregates.parentOf(ancestor);
  if (ancestor) {
    const self: Local = { name: "parent", type: types.classType(ancestor, "borrowed") };
    state.self.used = true;
    out.push({ kind: "declare", local: self, value: build.use(state.self) });
    const built = runInitializer(scope, self, ancestor, [], out);
    rebind(
      state,
      aggregates.instantiate(
        state.composite.aggregate,
        state.composite.args.map((argument, index) => built.args[index] ?? argument),
      ),
    );
    state.next = aggregates.structureOf(ancestor.aggregate).fields.length;
  }
  const fields = types.isUnion(state.self.type) ? [] : fieldsOf(state).slice(state.next);
  const isStatic = ({ storage }: Field): boolean => storage === "type" || storage === "param";
  // `super.init` repeats the arguments of a parent that was inherited with them.
  const repeats =
    state.self.name === "parent" &&
    actuals.length > 0 &&
    !actuals[0].name &&
    fields.length > 0 &&
    fields[0].storage === "type" &&
    actuals[0].value.kind === "type";
  const isOpen = (field: Field): boolean =>
    repeats ||
    field.generic < 0 ||
    !state.composite.args[field.generic] ||
    !isStatic(field) ||
    actuals.some(({ name }) => name === field.name.text);
  const given = aggregates.assignToFields(scope, state.self.type, fields.filter(isOpen), actuals);
  const values = new Map<Field, Expr>();
  for (const field of fields) {
    const value = fieldValue(scope, state, field, given.get(field) ?? preset?.get(field));
    if (value) values.set(field, value);
    state.next++;
  }
  return values;
}

/** Initialises an object that exists, and gives its type. */
function runInitializer(
  scope: Scope,
  self: Local,
  composite: Composite,
  actuals: readonly Actual[],
  out: Stmt[],
  preset?: ReadonlyMap<Field, Expr>,
  mention?: Span,
): Composite {
  const candidates = initializersOf(scope, composite, "init");
  if (candidates.size === 0) {
    const state = begin(self, composite);
    for (const [field, value] of defaultInitializer(scope, state, actuals, out, preset))
      storeField(state, field, value, out);
    return state.composite;
  }
  const receiver = build.placeholder(types.typeOfComposite(composite, "borrowed"));
  const [site, [match]] = chooseInitializer(
    scope,
    { name: "init", receiver, actuals, candidates, mention },
    composite,
    preset,
  );
  if (!match || match.passings.some(({ promoted }) => promoted)) unresolved(scope, site);
  return callInitializer(scope, site, match, self, out);
}

export function runPostinit(scope: Scope, object: Expr, out: Stmt[]): void {
  const call = tryCall(scope, { name: "postinit", receiver: object, actuals: [], direct: true });
  if (call) out.push(build.evaluate(call));
}

/** A class's `postinit` starts with its parent's, unless it says where that runs. */
export function callParentPostinit(scope: Scope, self: Local, body: ast.Block, out: Stmt[]): void {
  const parent = self.type.kind === "class" && aggregates.parentOf(self.type.composite);
  if (parent && !(mentions(body, "super") && callsOn(body, ["super"], "postinit"))) {
    runPostinit(scope, build.retype(build.use(self), types.classType(parent, "borrowed")), out);
  }
}

function finish(
  scope: Scope,
  self: Local,
  built: Composite,
  steps: readonly Stmt[],
  type: RecordType | ClassType,
): Expr {
  self.type = types.typeOfComposite(built, "borrowed");
  const result = type.kind === "class" ? types.classType(built, type.management ?? "owned", type.nilable) : self.type;
  if (type.kind === "class") checkOverrides(scope, built);
  if (type.kind === "class") scope.routine.needs.push(() => scope.world.constructed.add(built));
  // When no field's value looks at the object, it is made whole in one step.
  const stores = steps.flatMap((step) =>
    step.kind === "store" && step.target.kind === "field" ? [{ slot: step.target.slot, value: step.value }] : [],
  );
  const whole = !self.used && stores.length === steps.length;
  const fields = new Array<Expr | undefined>(aggregates.structureOf(built.aggregate).slots).fill(undefined);
  if (whole) for (const { slot, value } of stores) fields[slot] = value;
  const made: Expr = { kind: "construct", type: self.type, fields };
  const after: Stmt[] = whole ? [] : [...steps];
  runPostinit(scope, build.use(self), after);
  const value =
    after.length === 0
      ? made
      : build.sequence([{ kind: "declare", local: self, value: made }, ...after], build.use(self));
  return temporary(scope, build.retype(value, result, true));
}

/** `new T(actuals)` */
export function construct(
  scope: Scope,
  type: Type,
  actuals: readonly Actual[],
  mention?: Span,
  preset?: ReadonlyMap<Field, Expr>,
): Expr {
  if (type === types.UNKNOWN || actuals.some(({ value }) => build.isUnknown(value)))
    return types.isGeneric(type) || type === types.UNKNOWN ? build.unknown : build.retype(build.unknown, type, true);
  if (type.kind !== "record" && type.kind !== "class")
    return fail(scope, `'new' needs a class or a record, not '${typeName(type)}'`);
  if (type.kind === "class" && type.management === "borrowed") {
    const object = construct(scope, types.classType(type.composite, "owned", type.nilable), actuals);
    return object.type.kind === "class"
      ? build.retype(object, types.classType(object.type.composite, "borrowed", type.nilable))
      : object;
  }
  const promoted = promotedActuals(scope, type.composite, actuals);
  if (promoted.includes(true)) {
    const operands = actuals.map(({ value }) => value);
    return promote(scope, operands, promoted, (inner, values) =>
      construct(
        inner,
        type,
        actuals.map(({ name }, i) => ({ name, value: values[i] })),
      ),
    );
  }
  const self: Local = { name: "new", type: types.typeOfComposite(type.composite, "borrowed") };
  const steps: Stmt[] = [];
  return finish(scope, self, runInitializer(scope, self, type.composite, actuals, steps, preset, mention), steps, type);
}

function promotedActuals(scope: Scope, composite: Composite, actuals: readonly Actual[]): boolean[] {
  if (
    composite.aggregate.scope.library ||
    !actuals.some(({ value }) => value.kind !== "type" && isPromotable(value.type))
  )
    return [];
  const candidates = initializersOf(scope, composite, "init");
  if (candidates.size > 0) {
    const [match] = bestMatches(scope, {
      name: "init",
      receiver: build.placeholder(types.typeOfComposite(composite, "borrowed")),
      actuals,
      candidates,
    });
    return actuals.map((_, index) => match?.passings.some(({ promoted, actual }) => promoted && actual === index));
  }
  if (types.isOpen(composite)) return [];
  const given = [
    ...aggregates.assignToFields(scope, types.typeOfComposite(composite), aggregates.valueFields(composite), actuals),
  ];
  return actuals.map(({ value }) => {
    const field = given.find(([, each]) => each === value)?.[0];
    return field !== undefined && isPromotable(value.type) && aggregates.fieldType(composite, field).kind !== "record";
  });
}

/** `preset` has the type arguments that carry a run-time part. */
export function defaultOfComposite(scope: Scope, type: RecordType, preset?: ReadonlyMap<Field, Expr>): Expr {
  return construct(scope, type, [], undefined, preset);
}

/** Through an `init=`, if one accepts the value. */
export function copyInitialize(scope: Scope, type: RecordType, value: Expr): Expr | undefined {
  const candidates = initializersOf(scope, type.composite, "init=");
  const site = { name: "init=", receiver: build.placeholder(type), actuals: [{ value }], candidates };
  const [match] = candidates.size > 0 ? bestMatches(scope, site) : [];
  if (!match) return undefined;
  const self: Local = { name: "copy", type };
  const steps: Stmt[] = [];
  return finish(scope, self, callInitializer(scope, site, match, self, steps), steps, type);
}
