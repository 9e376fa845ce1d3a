// The run-time part of a type is the way to make its default value. It travels as a procedure of no arguments.
import { empty, hold, retype, sequence, snapshot, tuple, typeValue, unknown } from "../../model/build";
import { tryMethod } from "../calls/calls";
import { defaultValue } from "../declarations/defaults";
import { attempt } from "../../model/failure";
import { own, temporary } from "../flow/lifetimes";
import type { Scope } from "../../model/scope";
import type { Closure, Expr, Stmt, TypeValue } from "../../model/typed";
import { type ProcedureType, type Type, UNKNOWN, hasRuntimePart, procedureType, tupleType } from "../../model/types";

export const makerType = (type: Type): ProcedureType => procedureType([], type);

/** The type whose default value `closure` makes. */
export function storedType(type: Type, closure: Expr): TypeValue {
  const signature = makerType(type);
  return typeValue(type, {
    operands: [closure],
    stored: true,
    build: (scope, [held]) => temporary(scope, { kind: "invoke", type, closure: held, signature, args: [] }),
  });
}

/** Evaluates the operands now, and makes a procedure that builds from them later. */
export function makerClosure(scope: Scope, value: TypeValue): Expr {
  const { maker } = value;
  if (maker?.stored) return maker.operands[0];
  const before: Stmt[] = [];
  const operands = maker?.operands.map((operand) => {
    if (operand.kind === "type")
      return operand.maker ? storedType(operand.type, snapshot(makerClosure(scope, operand), before)) : operand;
    // The type may outlive the statement, so nothing that it holds is destroyed with that.
    return snapshot(operand.kind === "temporary" ? operand.value : operand, before);
  });
  const closure: Closure = {
    kind: "closure",
    type: makerType(value.type),
    name: "default value",
    parameters: [],
    body: [],
  };
  const { site } = scope.world;
  // Most are never called, and resolving one at once could ask for a result type that is still being inferred.
  scope.routine.needs.push(() => {
    scope.world.site = site;
    const held = typeValue(value.type, maker && operands && { ...maker, operands });
    closure.body.push({ kind: "return", value: attempt(scope, () => defaultValue(scope, held)) ?? empty(value.type) });
  });
  return sequence(before, closure);
}

/** `x.type` */
export function typeOf(value: Expr): Expr {
  const { type } = value;
  if (value.kind === "type") return value;
  return type === UNKNOWN ? unknown : typeLike(value);
}

export function typeLike(value: Expr): TypeValue {
  const { type } = value;
  if (!hasRuntimePart(type)) return typeValue(type);
  return typeValue(type, { operands: [value], build: (scope, [like]) => defaultLike(scope, like) });
}

function defaultLike(scope: Scope, like: Expr): Expr {
  const { type } = like;
  if (type.kind !== "tuple") {
    return (
      (hasRuntimePart(type) && tryMethod(scope, like, "chpl_emptyLike", [])) || defaultValue(scope, typeValue(type))
    );
  }
  const before: Stmt[] = [];
  const object = hold(like, before);
  const items = type.elements.map((element, slot) =>
    own(scope, defaultLike(scope, { kind: "field", type: element, object, slot })),
  );
  return sequence(before, retype(tuple(items), type, true));
}

/** `(int, [D] real)` */
export function tupleOfTypes(items: readonly Expr[]): TypeValue {
  const type = tupleType(items.map((item) => item.type));
  if (!items.some((item) => item.kind === "type" && item.maker)) return typeValue(type);
  return typeValue(type, {
    operands: items,
    build: (scope, parts) =>
      retype(tuple(parts.map((part) => (part.kind === "type" ? defaultValue(scope, part) : part))), type, true),
  });
}
