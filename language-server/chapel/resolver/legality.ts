// Mistakes that Chapel refuses although the program could be given types.
import { textOf } from "../../source";
import type * as ast from "../ast";
import { walk } from "../ast-walk";
import { fieldNamed, fieldType, parentOf, structureOf, valueFields } from "./aggregates";
import { procedureSymbol } from "./declarations";
import { fail } from "./failure";
import { hasMethod } from "./names";
import { isPlace } from "./places";
import { type NamedSymbol, type ProcedureSymbol, type Scope } from "./scope";
import type { Expr, Instance, Slot, Stmt } from "./typed";
import { partsOf, someStatement } from "./typed-walk";
import * as types from "./types";

/** The checker leaves these to the launch. */
const isExempt = (scope: Scope): boolean => scope.library || scope.world.tolerant;

function stops(node: Stmt | Expr): boolean {
  if (node.kind === "intrinsic" && node.name === "stop") return true;
  return (node.kind === "call" && /^(halt|exit|assert)$/.test(node.target.name)) || partsOf(node).some(stops);
}

/** False unless some path plainly gets to the end. */
function fallsThrough(statements: readonly Stmt[]): boolean {
  return statements.every((node) => {
    if (node.kind === "if") return fallsThrough(node.then) || fallsThrough(node.otherwise);
    if (node.kind === "block" && !node.label?.used) return fallsThrough(node.body);
    return (
      !someStatement([node], ({ kind }) => kind === "return" || kind === "throw" || kind === "loop") && !stops(node)
    );
  });
}

export function checkReturns(
  { scope, result, returns, iterator, name }: Instance,
  node: ast.Block,
  body: readonly Stmt[],
): void {
  if (isExempt(scope) || iterator || returns === "type" || returns === "param" || !result) return;
  if (result.kind === "void" || result.kind === "nothing" || !fallsThrough(body)) return;
  // A `select` may cover every constant of an enum.
  let selects = false;
  walk(node, ({ kind }) => void (selects ||= kind === "select"));
  if (!selects) fail(scope, `control reaches the end of '${name}', which must return a value`);
}

export function checkReturnedReference(scope: Scope, value: Expr): void {
  if (isExempt(scope)) return;
  const local = value.kind === "local" && value.local.extent?.routine === scope.routine;
  if (local || (types.isScalar(value.type) && value.type.kind !== "class" && !isPlace(value)))
    fail(scope, "a local variable or a temporary value cannot be returned by reference");
}

/** A module's statements run in order, so none may mention a variable that the module declares later. */
export function checkDeclaredEarlier(
  scope: Scope,
  { node, name }: NamedSymbol,
  home: Scope,
  mention: ast.Identifier,
): void {
  if (isExempt(scope) || node?.kind !== "variables" || node.storage === "type" || node.storage === "param") return;
  const inOrder = home.module?.scope === home && scope.routine === home.routine && home.own(name.text).length > 0;
  if (
    inOrder &&
    mention.span.end > 0 &&
    mention.span.source === name.span.source &&
    mention.span.start < name.span.start
  )
    fail(scope, `'${name.text}' is used before it is defined`);
}

export function checkDeclaredOnce(scope: Scope, symbols: readonly NamedSymbol[]): void {
  const variables = symbols.filter((symbol) => symbol.kind === "value" && symbol.node?.kind === "variables");
  if (
    isExempt(scope) ||
    new Set(variables.filter(({ name }) => !name.span.source.library).map(({ name }) => name)).size < 2
  )
    return;
  fail(scope, `'${variables[0].name.text}' is defined more than once`);
}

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
  const held = new Set([type]);
  for (const part of held) {
    if (part.kind === "tuple") part.elements.forEach((element) => held.add(element));
    if (part.kind !== "record" || part.composite.aggregate.scope.library || types.isGeneric(part)) continue;
    if (part.composite === record)
      fail(scope, `the record '${record.aggregate.name}' cannot contain itself, as it does in '${field.name.text}'`);
    for (const inner of valueFields(part.composite)) held.add(fieldType(part.composite, inner));
  }
}

export function checkReceiverReady(scope: Scope, receiver: Expr, method: Instance): void {
  if (isExempt(scope) || scope.typeOnly || !isUnfinished(scope, receiver)) return;
  if (types.compositeOf(method.slots[0].type)?.aggregate === types.compositeOf(receiver.type)?.aggregate)
    fail(scope, `the method '${method.name}' cannot be called before 'init this'`);
}

export function checkOutsideLoops(from: Scope, what: string): void {
  for (let scope: Scope | undefined = from; scope?.routine === from.routine; scope = scope.parent) {
    const repeats = (scope.loop && !scope.loop.unrolled) ?? scope.shadow;
    if (repeats && !isExempt(from)) fail(from, `${what} cannot stand in a loop or a parallel statement`);
  }
}

function failAt({ scope, name }: ProcedureSymbol, message: string): never {
  scope.world.site = name.span;
  return fail(scope, message);
}

export function checkOverrideKeyword(method: ProcedureSymbol, overridden: Instance): void {
  if (isExempt(method.scope) || method.node.override || overridden.scope.library || overridden.name === "postinit")
    return;
  failAt(method, `'${overridden.name}' overrides a method of a parent class, so it needs the keyword 'override'`);
}

/** A caller passes its actuals as the overridden method asks. */
export function checkOverrideIntents(method: ProcedureSymbol, own: readonly Slot[], overridden: readonly Slot[]): void {
  const passing = ({ out, local, type }: Slot): string =>
    out ? "out" : types.isScalar(type) && local?.ref ? "ref" : "";
  const differing = own.find((slot, index) => passing(slot) !== passing(overridden[index]));
  if (differing?.formal && !isExempt(method.scope))
    failAt(
      method,
      `the intent of '${textOf(differing.formal.span)}' differs from that in the method that it overrides`,
    );
}

/** Each method of a class that says `override` must have a namesake in some parent. */
export function checkOverrides(from: Scope, composite: types.Composite): void {
  const { scope, node } = composite.aggregate;
  const parent = parentOf(composite);
  if (isExempt(scope) || !parent) return;
  for (const member of node.members) {
    if (
      member.kind !== "procedure" ||
      !member.override ||
      /^(serialize|deserialize|writeThis|readThis|hash|deinit)$/.test(member.name.text)
    )
      continue;
    if (hasMethod(from, types.classType(parent, "borrowed"), member.name.text)) continue;
    failAt(
      procedureSymbol(scope, member),
      `'${member.name.text}' says 'override', but no parent class has such a method`,
    );
  }
}
