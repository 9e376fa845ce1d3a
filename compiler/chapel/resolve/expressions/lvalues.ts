// Which expressions name an lvalue, and which of those may be changed.
import { adviceOnConstant } from "./constant-advice";
import { type Advice, fail } from "../../model/failure";
import type { Scope } from "../../model/scope";
import type { Expr } from "../../model/typed";
import { compositeOf, isArray, isScalar } from "../../model/types";

export function isLvalue(value: Expr): boolean {
  switch (value.kind) {
    case "local":
    case "field":
    case "component":
    case "element":
      return true;
    case "held":
      return value.ref;
    case "call":
      return value.forWriting !== undefined || value.target.returns === "ref" || value.target.returns === "const ref";
    case "invoke":
      return value.signature.returnsRef;
    case "sequence":
      return isLvalue(value.value);
    case "choose":
      return isLvalue(value.then) && isLvalue(value.otherwise);
    case "temporary":
      return value.value.kind === "call" && value.value.forWriting !== undefined;
    default:
      return false;
  }
}

export function isConstant(value: Expr): boolean {
  switch (value.kind) {
    case "param":
      return true;
    case "local":
      return value.local.constant === true;
    case "field":
      return value.constant === true || (value.object.type.kind !== "class" && isConstant(value.object));
    case "component":
      return isConstant(value.tuple);
    case "call": {
      const [receiver] = value.args;
      const { returns, name, scope } = value.target;
      if (value.forWriting) return false;
      // An element or a slice of a constant array is constant.
      return (
        returns === "const ref" || (name === "this" && scope.library && isArray(receiver.type) && isConstant(receiver))
      );
    }
    case "sequence":
      return isConstant(value.value);
    default:
      return false;
  }
}

/** Chooses the overloads with `ref` return intent, for an expression that may be changed. */
export function preferWriting(value: Expr): Expr {
  switch (value.kind) {
    case "temporary":
      return value.value.kind === "call" && value.value.forWriting ? preferWriting(value.value) : value;
    case "call": {
      const chosen = value.forWriting?.() ?? value;
      if (
        chosen.kind !== "call" ||
        chosen.target.returns !== "ref" ||
        chosen.target.slots[0]?.formal ||
        chosen.args.length === 0
      )
        return chosen;
      return isScalar(chosen.args[0].type)
        ? chosen
        : { ...chosen, args: chosen.args.with(0, preferWriting(chosen.args[0])) };
    }
    case "field":
      return value.object.type.kind === "class" ? value : { ...value, object: preferWriting(value.object) };
    case "component":
      return { ...value, tuple: preferWriting(value.tuple) };
    case "sequence":
      return { ...value, value: preferWriting(value.value) };
    case "choose":
      return { ...value, then: preferWriting(value.then), otherwise: preferWriting(value.otherwise) };
    default:
      return value;
  }
}

function nameOf(value: Expr): string {
  if (value.kind === "local") return ` '${value.local.name}'`;
  if (value.kind === "call") return value.target.name === "this" ? nameOf(value.args[0]) : "";
  if (value.kind !== "field") return "";
  const composite = value.constant ? compositeOf(value.object.type) : undefined;
  const field = composite?.aggregate.structure?.fields.find(({ slot }) => slot === value.slot);
  return field ? ` '${field.name.text}'` : nameOf(value.object);
}

/** `role` completes "a constant cannot be …". A `lenient` use is one that Chapel allows until it is really changed. */
export function forWriting(scope: Scope, value: Expr, role: string, lenient = false): Expr {
  const lvalue = preferWriting(value);
  if (scope.library || scope.typeOnly || lenient || lvalue.type.kind === "unknown") return lvalue;
  if (isConstant(lvalue)) {
    const { site } = scope.world;
    const advise = (): Advice | undefined => adviceOnConstant(scope, lvalue, site);
    fail(scope, `the constant${nameOf(lvalue)} cannot be ${role}`, "invalid-program", { advise });
  }
  if (isScalar(lvalue.type) && !isLvalue(lvalue)) fail(scope, `a value that is not a variable cannot be ${role}`);
  return lvalue;
}

/** Chooses the overload with `const ref` return intent over the one that returns a value. */
export function preferReference(value: Expr): Expr {
  const call = value.kind === "temporary" ? value.value : value;
  return (call.kind === "call" && call.forReferring?.()) || value;
}
