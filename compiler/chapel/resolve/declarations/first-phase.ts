// The first phase of an initializer, which gives each field its value, in order.
import type * as ast from "../../syntax/ast";
import { walk } from "../../syntax/ast-walk";
import * as aggregates from "./aggregates";
import * as build from "../../model/build";
import { defaultValue } from "./defaults";
import { resolveActuals, resolveExpression, resolveType } from "../expressions/expressions";
import { fail, tolerate } from "../../model/failure";
import { runInitializer, runPostinit } from "./initializers";
import { checkFieldOrder, checkFinite, checkNoFieldYet, checkOutsideLoops, checkSameArgument } from "../legality";
import { captured, initialize, own } from "../flow/lifetimes";
import { mentions } from "../flow/mentions";
import { findName } from "../names/names";
import type { Actual } from "../../model/passing";
import { makerClosure } from "../types/runtime-types";
import type { Scope } from "../../model/scope";
import { resolveStatements } from "../statements/statements";
import type { Expr, Instance, Local, Stmt, Initialization } from "../../model/typed";
import * as types from "../../model/types";
import type { Composite, Field } from "../../model/types";

export function begin(self: Local, composite: Composite): Initialization {
  return { self, composite, next: 0, complete: false, types: new Map(), skipped: new Set() };
}

export function rebind(state: Initialization, composite: Composite): void {
  state.composite = composite;
  state.self.type = types.typeOfComposite(composite, "borrowed");
  for (const [field, type] of state.types) composite.fieldTypes.set(field, type);
}

export const fieldsOf = (state: Initialization): Field[] => aggregates.structureOf(state.composite.aggregate).fields;

export function fieldValue(
  scope: Scope,
  state: Initialization,
  field: Field,
  given: Expr | undefined,
): Expr | undefined {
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
    if (settled && given) checkSameArgument(scope, field, settled, given);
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
  if (type && !field.owner.scope.library) checkFinite(scope, state.composite, field, type.type);
  const source = given ?? (field.init && resolveExpression(declared(), field.init));
  if (!source && settled && types.isArray(settled.type) && !field.owner.scope.library)
    fail(scope, `the generic field '${field.name.text}' holds an array, so '${field.owner.name}' has no default value`);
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

export function storeField(state: Initialization, field: Field, value: Expr | undefined, out: Stmt[]): void {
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
  const field = fieldsOf(state)[index];
  if (index >= 0 && index < state.next) checkFieldOrder(scope, state, field);
  if (index < state.next) return false;
  state.skipped = new Set([...state.skipped, ...fieldsOf(state).slice(state.next, index)]);
  state.started ??= target.span;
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
  const { next: start, skipped, started } = state;
  const results = branches.map((branch) => {
    Object.assign(state, { next: start, complete: false, skipped, started });
    return { body: branch(), next: state.next, complete: state.complete };
  });
  const furthest = Math.max(...results.map(({ next }) => next));
  for (const { body, next } of results) {
    state.next = next;
    initializeUpTo(scope, state, furthest, body);
  }
  state.skipped = skipped;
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
  if (name === "init") checkNoFieldYet(scope, state.started, `${object}.init`);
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

/** A class's `postinit` starts with its parent's, unless it says where that runs. */
export function callParentPostinit(scope: Scope, self: Local, body: ast.Block, out: Stmt[]): void {
  const parent = self.type.kind === "class" && aggregates.parentOf(self.type.composite);
  if (parent && !(mentions(body, "super") && callsOn(body, ["super"], "postinit"))) {
    runPostinit(scope, build.retype(build.use(self), types.classType(parent, "borrowed")), out);
  }
}
