// `new`: choosing an initializer, or writing the default one.
import type { Span } from "../../../source";
import * as aggregates from "./aggregates";
import * as build from "../../model/build";
import { type CallSite, bestMatches, callInstance, methodsOf, passActual, tryCall, unresolved } from "../calls/calls";
import { noteUse } from "../names/deprecations";
import { fail } from "../../model/failure";
import { begin, fieldsOf, fieldValue, rebind, storeField } from "./first-phase";
import { instanceOf, resolveInstance } from "../calls/instances";
import { checkOverrides } from "../legality";
import { temporary } from "../flow/lifetimes";
import type { Actual, Match } from "../../model/passing";
import { isPromotable, type OperandUse, promote, useIn, useOf } from "../calls/promotion";
import type { Scope, Visible } from "../../model/scope";
import { RECEIVER, receiverTypeOf } from "../calls/signatures";
import { typeName } from "../types/type-names";
import type { Expr, Local, Stmt, Initialization } from "../../model/typed";
import * as types from "../../model/types";
import type { ClassType, Composite, Field, RecordType, Type } from "../../model/types";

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
export function runInitializer(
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
  // One that is declared on all classes, or on all records, is no type's own, and is an ordinary method.
  const all = [...methodsOf(scope, object.type, "postinit")];
  const candidates = new Map(all.filter(([symbol]) => types.compositeOf(receiverTypeOf(symbol))));
  const call = tryCall(scope, { name: "postinit", receiver: object, actuals: [], candidates, direct: true });
  if (call) out.push(build.evaluate(call));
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
  const uses = usesOfActuals(scope, type.composite, actuals);
  if (uses.includes("each")) {
    const operands = actuals.map(({ value }) => value);
    return promote(scope, operands, uses, (inner, values) =>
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

function usesOfActuals(scope: Scope, composite: Composite, actuals: readonly Actual[]): OperandUse[] {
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
    return actuals.map((_, index) => useIn(match, index));
  }
  if (types.isOpen(composite)) return [];
  const given = [
    ...aggregates.assignToFields(scope, types.typeOfComposite(composite), aggregates.valueFields(composite), actuals),
  ];
  return actuals.map(({ value }) => {
    const field = given.find(([, each]) => each === value)?.[0];
    return field && aggregates.fieldType(composite, field).kind !== "record" ? useOf(value) : "value";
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
