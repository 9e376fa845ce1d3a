// `=`, the compound assignments and the swap.
import type * as ast from "../../syntax/ast";
import { fieldType, isRefField, valueFields } from "../declarations/aggregates";
import * as build from "../../model/build";
import { bestMatches, callInstance, positional, tryCall } from "../calls/calls";
import { cast } from "./casts";
import { convert, valueConverts } from "../types/conversions";
import { makesCall } from "../calls/evaluation-order";
import { resolveExpression } from "./expressions";
import { fail } from "../../model/failure";
import { initializeField } from "../declarations/first-phase";
import { synthesize } from "../calls/instances";
import { declareOwned, destroy, initialize, isActive, own } from "../flow/lifetimes";
import { runToEnd } from "../statements/loops";
import { resolveMethodCall } from "../names/members";
import { findName } from "../names/names";
import { binary, hasUserOperator } from "./operators";
import { forWriting, isLvalue } from "./lvalues";
import { isPromotable, promote, useOf } from "../calls/promotion";
import type { Scope } from "../../model/scope";
import { typeName } from "../types/type-names";
import type { Expr, Local, Stmt } from "../../model/typed";
import * as types from "../../model/types";
import { initializeSplit } from "../declarations/variables";

export function resolveAssignment(scope: Scope, node: ast.Assignment, out: Stmt[]): void {
  const { operator } = node;
  if (operator === "=" && (initializeSplit(scope, node, out) || initializeField(scope, node, out))) return;
  if (operator === "=" && node.target.kind === "tuple") return destructure(scope, node.target, node.value, out);
  const target = forWriting(scope, resolveExpression(scope, node.target), "assigned to");
  const value = resolveExpression(scope, node.value);
  if (build.isUnknown(target) || build.isUnknown(value)) return;
  if (target.kind === "type" || target.kind === "param") fail(scope, "a type or a param cannot be assigned to");
  const body: Stmt[] = [];
  if (operator === "=") assign(scope, target, value, body);
  else if (operator === "<=>") swap(scope, target, forWriting(scope, value, "swapped"), body);
  else if (operator === "reduce=") accumulate(scope, node.target, target, value, body);
  else update(scope, operator, target, value, body);
  out.push(body.length === 1 ? body[0] : { kind: "block", body });
}

/**
 * The targets are found, and then the right side is evaluated whole, before anything is assigned. A tuple expression
 * refers to the records, arrays and strings in it, so `(a, b) = (b, a)` does not swap those.
 */
function destructure(scope: Scope, targets: ast.Tuple, valueNode: ast.Expression, out: Stmt[]): void {
  const body: Stmt[] = [];
  const assignerFor = (target: ast.Expression): ((value: Expr) => void) => {
    if (target.kind === "identifier" && target.name === "_") return () => undefined;
    if (target.kind !== "tuple") {
      const found = forWriting(scope, resolveExpression(scope, target), "assigned to");
      const lvalue = found.kind === "call" || makesCall(found) ? build.holdLvalue(found, body) : found;
      return (value) => assign(scope, lvalue, value, body);
    }
    const parts = target.items.map(assignerFor);
    return (value) => {
      if (!build.isUnknown(value) && (value.type.kind !== "tuple" || value.type.elements.length !== parts.length))
        fail(scope, `a '${typeName(value.type)}' cannot be assigned to a tuple of ${parts.length}`);
      parts.forEach((assignPart, index) => assignPart(build.componentOf(value, index)));
    };
  };
  const assignAll = assignerFor(targets);
  const keep = (value: Expr): Expr => {
    if (value.kind === "tuple") return build.tuple(value.items.map(keep));
    if (value.kind === "param" || types.isArray(value.type)) return build.hold(value, body);
    if (!scope.library && isLvalue(value) && isReferredByTuples(value.type)) return build.holdLvalue(value, body);
    const kept = own(scope, value);
    const local: Local = { name: "kept", type: kept.type };
    declareOwned(scope, local, kept, body);
    return build.use(local);
  };
  assignAll(keep(resolveExpression(scope, valueNode)));
  out.push({ kind: "block", body });
}

function isReferredByTuples(type: types.Type): boolean {
  return type.kind === "string" || type.kind === "bytes" || (type.kind === "record" && !types.isCopied(type));
}

function overloaded(scope: Scope, name: string, target: Expr, value: Expr, out: Stmt[]): boolean {
  const builtin = target.type.kind !== "record" && value.type.kind !== "record";
  if (builtin && !hasUserOperator(scope, name, [target, value])) return false;
  const result = tryCall(scope, { name, actuals: positional([target, value]) });
  if (result) runToEnd(scope, result, out);
  return result !== undefined;
}

export function assign(scope: Scope, target: Expr, value: Expr, out: Stmt[]): void {
  const { type } = target;
  if (build.isUnknown(target) || build.isUnknown(value)) return;
  if (value.kind === "type") fail(scope, "a type cannot be assigned to a variable");
  if (target.kind === "field" && types.isUnion(target.object.type) && !target.raw) {
    return void out.push(build.store(target, initialize(scope, value, build.typeValue(type))));
  }
  if (!(types.isScalar(type) && type === value.type && scope.library) && overloaded(scope, "=", target, value, out))
    return;
  if (types.isManaged(type)) {
    const taken = build.snapshot(initialize(scope, value, build.typeValue(type)), out);
    const lvalue = build.holdLvalue(target, out);
    const old = build.snapshot(lvalue, out);
    return void out.push(build.store(lvalue, taken), ...destroy(scope, old));
  }
  if (type.kind === "tuple" && value.type.kind === "tuple" && type.elements.length === value.type.elements.length) {
    // Scalars are read first, since the right side may refer to the left.
    const sources = build
      .componentsOf(value, out)
      .map((item) => (types.isScalar(item.type) && !types.isManaged(item.type) ? build.snapshot(item, out) : item));
    return build.componentsOf(target, out).forEach((component, index) => assign(scope, component, sources[index], out));
  }
  if (types.isIterator(type)) {
    return runToEnd(
      scope,
      promote(scope, [target, value], ["each", useOf(value)], (inner, [a, b]) =>
        statements((body) => assign(inner, a, b, body)),
      ),
      out,
    );
  }
  if (!valueConverts(value, type)) fail(scope, `cannot assign a '${typeName(value.type)}' to a '${typeName(type)}'`);
  const converted = convert(scope, value, type);
  if (type.kind !== "record" || types.isScalar(type)) return void out.push(build.store(target, converted));
  const { composite } = type;
  const parameters = [
    { name: "target", type },
    { name: "source", type },
  ];
  const signature = { name: "=", parameters, result: types.VOID, home: composite.aggregate.scope };
  const instance = synthesize(scope, `assign ${composite.id}`, signature, (inner, [to, from]) =>
    valueFields(composite).flatMap((field) => {
      const part = (object: Expr): Expr => ({
        kind: "field",
        type: fieldType(composite, field),
        object,
        slot: field.slot,
      });
      if (isRefField(field)) return [build.store(part(to), part(from))];
      const body: Stmt[] = [];
      assign(inner, part(to), part(from), body);
      return types.isUnion(type) ? [build.when(isActive(from, field.slot), body)] : body;
    }),
  );
  out.push(build.evaluate(callInstance(scope, instance, [target, converted])));
}

function statements(write: (out: Stmt[]) => void): Expr {
  const body: Stmt[] = [];
  write(body);
  return { kind: "sequence", type: types.VOID, body, value: build.empty(types.VOID) };
}

function update(scope: Scope, operator: string, target: Expr, value: Expr, out: Stmt[]): void {
  const logical = operator === "&&=" || operator === "||=";
  if (!logical && overloaded(scope, operator, target, value, out)) return;
  if (
    (isPromotable(target.type) && !types.isDomain(target.type) && !types.isScalar(target.type)) ||
    types.isIterator(target.type) ||
    (isPromotable(value.type) && types.isNumber(target.type))
  ) {
    return runToEnd(
      scope,
      promote(scope, [target, value], [isPromotable(target.type) ? "each" : "lvalue", useOf(value)], (inner, [a, b]) =>
        statements((body) => update(inner, operator, a, b, body)),
      ),
      out,
    );
  }
  const lvalue = build.holdLvalue(target, out);
  // A call on the right may change the target, which is read after it.
  const operand = logical || !makesCall(value) ? value : build.hold(value, out);
  const plain = operator.slice(0, -1);
  const shifts = (plain === "<<" || plain === ">>") && types.isIntegral(lvalue.type) && types.isIntegral(operand.type);
  assign(
    scope,
    lvalue,
    shifts ? shifted(scope, plain, lvalue, operand, out) : binary(scope, plain, lvalue, operand),
    out,
  );
}

/**
 * Chapel does not check the count of a compound shift. C shifts a small integer as one of 32 bits, and zero stays zero.
 * Any other result of too large a count depends on the machine, so there the check remains.
 */
function shifted(scope: Scope, operator: string, lvalue: Expr, given: Expr, out: Stmt[]): Expr {
  const { type } = lvalue;
  const wide = types.isIntegral(type) && type.width < 32 ? types.numberType(type.kind, 32) : type;
  const value = build.snapshot(cast(scope, lvalue, build.typeValue(wide)), out);
  const zero = binary(scope, "==", value, build.param(wide, 0n));
  const count =
    given.kind === "param" ? given : build.choose(zero, build.param(given.type, 0n), build.hold(given, out));
  return cast(scope, binary(scope, operator, value, count), build.typeValue(type));
}

function swap(scope: Scope, left: Expr, right: Expr, out: Stmt[]): void {
  const site = { name: "<=>", actuals: positional([left, right]) };
  if (bestMatches(scope, site).length > 0 && overloaded(scope, "<=>", left, right, out)) return;
  const first = build.holdLvalue(left, out);
  const second = build.holdLvalue(right, out);
  if (types.isScalar(left.type) && left.type === right.type) {
    const saved = build.snapshot(first, out);
    return void out.push(build.store(first, second), build.store(second, saved));
  }
  const value = own(scope, first.kind === "local" ? build.use(first.local) : first);
  const local: Local = { name: "saved", type: value.type };
  declareOwned(scope, local, value, out);
  assign(scope, first, second, out);
  assign(scope, second, build.use(local), out);
}

function accumulate(scope: Scope, node: ast.Expression, target: Expr, value: Expr, out: Stmt[]): void {
  const found = node.kind === "identifier" ? findName(scope, node.name) : undefined;
  const symbol = found?.kind === "symbols" ? found.symbols[0] : undefined;
  const reduction = symbol?.kind === "value" ? symbol.reduction : undefined;
  if (!reduction) fail(scope, "'reduce=' needs a variable with a reduce intent on its left");
  out.push(
    build.evaluate(
      resolveMethodCall(scope, reduction, { name: "accumulateOntoState", actuals: positional([target, value]) }),
    ),
  );
}
