// Expressions as lvalues: what can be assigned to or referred to.
import type { Expr, Local } from "../../../compiler/chapel/model/typed";
import { isScalar, isUnion } from "../../../compiler/chapel/model/types";
import * as ir from "../../ir/build";
import type { Expression, Location, Statement, Variable } from "../../ir/ir";
import { lowerCallLvalue, lowerInvocation } from "./calls";
import { initializedCheck } from "./early-use";
import { lowerExpression, lowerParts } from "./expressions";
import { type Binding, type Lowering, variableFor } from "./lowering";
import { activated, checkedObject, componentPlace, storeComponent, storeInUnion, unionWith } from "./objects";
import { takesReference } from "../representation";
import { lowerSequence } from "./statements";

export interface Place {
  /** Runs first, in the scope in which the location is used. */
  readonly before: readonly Statement[];
  readonly at: Location;
}

/** The two lvalues behind `p[i]`: an element, or else what a primitive finds. Used apart, the first needs no reference. */
function alternativesOf(at: Location): { test: Expression; then: Location; otherwise: Location } | undefined {
  if (at.kind !== "referent" || at.reference.kind !== "choose") return undefined;
  const { test, then, otherwise } = at.reference;
  if (otherwise.kind !== "primitive" || then.kind !== "reference") return undefined;
  return { test, then: then.to, otherwise: ir.referent(otherwise) };
}

export function readPlace({ before, at }: Place): Expression {
  const either = alternativesOf(at);
  return ir.sequence(
    before,
    either ? ir.choose(either.test, ir.read(either.then), ir.read(either.otherwise)) : ir.read(at),
  );
}

export function isFixed(value: Expression): boolean {
  if (value.kind === "constant") return true;
  return value.kind === "read" && value.from.kind === "variable" && value.from.variable.constant === true;
}

/** Evaluates once, into `out`. */
export function fix(value: Expression, out: Statement[]): Expression {
  if (isFixed(value)) return value;
  const variable: Variable = { name: "fixed", constant: true };
  out.push(ir.declare(variable, value));
  return ir.read(variable);
}

export function fixPlace({ before, at }: Place, out: Statement[]): Location {
  out.push(...before);
  switch (at.kind) {
    case "variable":
      return at;
    case "field":
      return { ...at, object: fix(at.object, out) };
    case "element":
      return ir.element(fix(at.storage, out), fix(at.offset, out));
    case "referent":
      return ir.referent(fix(at.reference, out));
  }
}

/** An lvalue of its own for a value that has none. */
export function placeFor(value: Expression): Place {
  const variable: Variable = { name: "value" };
  return { before: [ir.declare(variable, value)], at: ir.variableAt(variable) };
}

export const referredBy = (reference: Expression): Place => ({ before: [], at: ir.referent(reference) });

export function lowerReference(node: Expr, at: Lowering): Expression {
  if (node.kind === "field" && isUnion(node.object.type) && node.type.kind !== "record") return activated(node, at);
  const lvalue = lowerLvalue(node, at);
  return ir.sequence(lvalue.before, ir.reference(lvalue.at));
}

/** A `const` record or tuple, or a part of one. Chapel sends it along with a task, so reading it is no get. */
export function isDeclaredConstant(node: Expr): boolean {
  if (node.type.kind === "class") return false;
  if (node.kind === "field") return isDeclaredConstant(node.object);
  if (node.kind !== "local") return false;
  const { constant, ref, global, extent } = node.local;
  return constant === true && !ref && (global === true || extent !== undefined);
}

/** For a record that is made only to have its one field read, as in `x.locale.id`. */
function onlyField(object: Expression): Expression | undefined {
  if (object.kind === "new") return object.fields.length === 1 ? object.fields[0] : undefined;
  const value = object.kind === "sequence" ? onlyField(object.value) : undefined;
  return object.kind === "sequence" && value ? ir.sequence(object.body, value) : undefined;
}

/** Undefined for a value that is not kept anywhere. */
export function tryPlace(node: Expr, at: Lowering): Place | undefined {
  switch (node.kind) {
    case "local": {
      const binding = at.bindingOf(node.local);
      return binding.kind === "lvalue" ? { before: initializedCheck(node.local, at), at: binding.at } : undefined;
    }
    case "field": {
      if (node.object.kind === "local" && at.bindingOf(node.object.local).kind === "parts") return undefined;
      const before: Statement[] = [];
      let object = lowerExpression(node.object, at);
      const only = node.object.type.kind === "record" && isScalar(node.object.type) ? onlyField(object) : undefined;
      if (only) return placeFor(only);
      if (node.object.type.kind === "class" && !node.raw && !at.library) object = checkedObject(object, before);
      else if (isUnion(node.object.type) && !node.raw) object = unionWith(object, node.slot);
      const unwatched = node.constant || node.raw || !isScalar(node.type) || isDeclaredConstant(node.object);
      return { before, at: ir.field(object, node.slot, unwatched) };
    }
    case "element":
      return { before: [], at: ir.element(lowerExpression(node.storage, at), lowerExpression(node.offset, at)) };
    case "component":
      return componentPlace(node, at);
    case "held": {
      const { type } = node.iterator;
      const refers = type.kind === "iterator" && takesReference(type.instance, type.instance.parameters[node.index]);
      return refers ? referredBy(ir.property(lowerExpression(node.iterator, at), node.index)) : undefined;
    }
    case "call":
      return lowerCallLvalue(node, at);
    case "invoke":
      return node.signature.returnsRef && isScalar(node.type) ? referredBy(lowerInvocation(node, at)) : undefined;
    default:
      return undefined;
  }
}

export function lowerLvalue(node: Expr, at: Lowering): Place {
  if (node.kind === "sequence") {
    const before = lowerSequence(node.body, at);
    const lvalue = lowerLvalue(node.value, at);
    return { before: [...before, ...lvalue.before], at: lvalue.at };
  }
  if (node.kind === "choose") {
    const test = lowerExpression(node.test, at);
    return referredBy(ir.choose(test, lowerReference(node.then, at), lowerReference(node.otherwise, at)));
  }
  return tryPlace(node, at) ?? placeFor(lowerExpression(node, at));
}

export function lowerStore(target: Expr, value: Expr, at: Lowering): Statement[] {
  if (target.kind === "field" && isUnion(target.object.type)) return storeInUnion(target, value, at);
  if (target.kind === "component" && target.tuple.kind !== "tuple") return storeComponent(target, value, at);
  const lvalue = lowerLvalue(target, at);
  const either = alternativesOf(lvalue.at);
  if (!either) return [...lvalue.before, ir.assign(lvalue.at, lowerExpression(value, at))];
  const out = [...lvalue.before];
  const stored = fix(lowerExpression(value, at), out);
  return [...out, ir.when(either.test, [ir.assign(either.then, stored)], [ir.assign(either.otherwise, stored)])];
}

/** What a name for `node` means. With `refers`, it is a name for the place of a scalar. */
export function bindingFor(local: Local, node: Expr, refers: boolean, from: Lowering, out: Statement[]): Binding {
  if (refers) return { kind: "lvalue", at: fixPlace(lowerLvalue(node, from), out) };
  const exploded = node.kind === "local" && local.name === "held" && from.bindingOf(node.local).kind === "parts";
  // Only a variable can remember that its value has been moved away.
  const parts = !local.span && !local.moved && (local.constant || exploded) ? lowerParts(node, from, out) : undefined;
  return parts ? { kind: "parts", parts } : { kind: "value", value: lowerExpression(node, from) };
}

/** Declares `local` in `at`. The library's names, which the debugger does not show, need no variable of their own. */
export function declareAs(local: Local, binding: Binding, at: Lowering, out: Statement[]): void {
  if (binding.kind === "parts") return at.bind(local, binding);
  if (local.global) at.unit.declared.add(local);
  if (binding.kind === "lvalue") {
    if (local.global) return void out.push(ir.declare(at.linker.globalFor(local), ir.reference(binding.at)));
    if (local.span)
      out.push(ir.declare(Object.assign(variableFor(local, true), { onlyShown: true }), ir.reference(binding.at)));
    return at.bind(local, binding);
  }
  if (local.global) return void out.push(ir.declare(at.linker.globalFor(local), binding.value));
  const unchanging = local.constant === true || !isScalar(local.type);
  if (unchanging && !local.span && !local.moved && isFixed(binding.value)) return at.bind(local, binding);
  const variable = variableFor(local);
  out.push(ir.declare(variable, binding.value), ...at.adopt(local, variable));
}
