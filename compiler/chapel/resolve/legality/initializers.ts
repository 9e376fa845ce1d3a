// What an initializer may do before `init this`, and in which order.
import type { Span } from "../../../source";
import { fieldNamed, fieldType, structureOf, valueFields } from "../declarations/aggregates";
import { fail } from "../../model/failure";
import type { Scope } from "../../model/scope";
import { paramText, typeName } from "../types/type-names";
import type { Expr, Initialization, Instance } from "../../model/typed";
import * as types from "../../model/types";
import { failAt, isExempt } from "./exemption";

/** Whether `object` is `this` in an initializer, before `init this`. */
export function isInFirstPhase(scope: Scope, object: Expr): boolean {
  const state = scope.routine.initialization;
  return state !== undefined && !state.complete && object.kind === "local" && object.local === state.self;
}

/** Whether it also has fields left to initialise. */
function isUnfinished(scope: Scope, object: Expr): boolean {
  const state = scope.routine.initialization;
  if (!state || !isInFirstPhase(scope, object) || types.isUnion(object.type)) return false;
  return state.next < structureOf(state.composite.aggregate).fields.length;
}

export function checkFieldReady(scope: Scope, object: Expr, field: types.Field): void {
  const state = scope.routine.initialization;
  if (isExempt(scope) || scope.typeOnly || !state || !isUnfinished(scope, object)) return;
  if (structureOf(state.composite.aggregate).fields.indexOf(field) >= state.next)
    fail(scope, `the field '${field.name.text}' is used before it is initialized`);
}

/** The type and the default of a field may name only the fields before it. */
export function checkEarlierField(scope: Scope, name: string): void {
  const { field } = scope;
  const named = field && !isExempt(scope) && fieldNamed(field.owner, name);
  if (!named || named.owner !== field.owner || named.generic >= 0 || field.slot < 0) return;
  if (named.slot >= field.slot) fail(scope, `the field '${name}' is used before it is initialized`);
}

/** A record holds its fields' values, so none may lead back to it. */
export function checkFinite(scope: Scope, record: types.Composite, field: types.Field, type: types.Type): void {
  const held = new Map([[type, field]]);
  const hold = (part: types.Type, holder: types.Field): void => void (held.has(part) || held.set(part, holder));
  for (const [part, holder] of held) {
    if (part.kind === "tuple") part.elements.forEach((element) => hold(element, holder));
    if (part.kind !== "record" || part.composite.aggregate.scope.library || types.isGeneric(part)) continue;
    if (part.composite === record)
      failAt(
        scope,
        holder.name.span,
        `the record '${record.aggregate.name}' cannot contain itself, as it does in '${holder.name.text}'`,
      );
    for (const inner of valueFields(part.composite)) hold(fieldType(part.composite, inner), inner);
  }
}

export function checkReceiverReady(scope: Scope, receiver: Expr, method: Instance): void {
  if (isExempt(scope) || scope.typeOnly || !isInFirstPhase(scope, receiver) || types.isUnion(receiver.type)) return;
  if (method.returns === "type" || method.returns === "param") {
    if (!isUnfinished(scope, receiver)) return;
  }
  if (types.compositeOf(method.slots[0].type)?.aggregate === types.compositeOf(receiver.type)?.aggregate)
    fail(scope, `the method '${method.name}' cannot be called before 'init this'`);
}

export function checkOutsideLoops(from: Scope, what: string): void {
  for (let scope: Scope | undefined = from; scope?.routine === from.routine; scope = scope.parent) {
    const repeats = (scope.loop && !scope.loop.unrolled) ?? scope.shadow;
    if (repeats && !isExempt(from)) fail(from, `${what} cannot stand in a loop or a parallel statement`);
  }
}

/** For an assignment, before `init this`, to a field that has its value. */
export function checkFieldOrder(scope: Scope, state: Initialization, field: types.Field): void {
  if (isExempt(scope) || types.isUnion(state.self.type)) return;
  const { text } = field.name;
  if (state.skipped.has(field))
    fail(
      scope,
      `the field '${text}' is initialized out of order: fields get their values in the order of their declarations`,
    );
  if (field.storage === "const" && field.owner === state.composite.aggregate)
    fail(scope, `the constant field '${text}' is initialized more than once`);
}

/** `first` is where the initializer has given a field its value, if it has. */
export function checkNoFieldYet(scope: Scope, first: Span | undefined, call: string): void {
  if (first && !isExempt(scope)) failAt(scope, first, `a field cannot be initialized before '${call}'`);
}

/** A type that is already instantiated cannot be made another by its initializer. */
export function checkSameArgument(scope: Scope, field: types.Field, settled: types.TypeArgument, given: Expr): void {
  const { instance } = scope.routine;
  const isSame =
    given.kind === "param"
      ? given.value === settled.value || given.type !== settled.type
      : given.kind !== "type" ||
        given.type === settled.type ||
        types.isGeneric(given.type) ||
        given.type.kind === "class";
  if (isSame || isExempt(scope)) return;
  const shown = ({ type, value }: types.TypeArgument): string =>
    value === undefined ? typeName(type) : paramText(type, value);
  failAt(
    scope,
    instance?.name === "init" ? instance.site : undefined,
    `the initializer makes the field '${field.name.text}' ${shown(given.kind === "param" ? given : { type: given.type })}, where the type says ${shown(settled)}`,
  );
}
