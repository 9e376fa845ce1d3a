// What the run time does for the resolver.
import { isLvalue } from "../../../compiler/chapel/resolve/expressions/lvalues";
import type { Expr } from "../../../compiler/chapel/model/typed";
import { compositeOf, isScalar, type Type } from "../../../compiler/chapel/model/types";
import * as ir from "../../ir/build";
import type { Expression } from "../../ir/ir";
import { pure, touchingNothing } from "../../machine/primitives";
import type { Integer } from "../../machine/integers";
import { allocateElements, isInstance, type Reference, Storage } from "../../machine/memory";
import { here } from "../../machine/registers";
import { Halt, Refusal } from "../../machine/signals";
import { lowerExpression } from "./expressions";
import type { Lowering } from "./lowering";
import { activeSlot } from "./objects";
import { lowerReference } from "./lvalues";
import { classNameOf, classOf, emptyValue, isInstanceOf, numericType } from "../representation";

/** By code point, as Chapel compares UTF-8 bytes; JavaScript's own order differs beyond the basic plane. */
function compareText(left: string, right: string): number {
  let at = 0;
  while (at < left.length && left.charCodeAt(at) === right.charCodeAt(at)) at++;
  return (left.codePointAt(at) ?? -1) - (right.codePointAt(at) ?? -1);
}

const CONCATENATE = pure((left: string, right: string) => left + right);
const COMPARE_TEXT = pure(compareText);
const ACTIVE_FIELD = pure(activeSlot);
const CLASS_NAME = pure(classNameOf);
const IS_INSTANCE = pure(isInstanceOf);
const HOME = pure((value: unknown) => (isInstance(value) ? value.home : here()));
/** An object is at its own home. Any other scalar, `nil` included, is where its variable is. */
const HOME_AT = pure((lvalue: Reference) => {
  const value = lvalue.get();
  return isInstance(value) && classOf(value)?.aggregate.node.keyword === "class" ? value.home : lvalue.home;
});
const PLACE_HOME = touchingNothing((lvalue: Reference) => lvalue.home);
const ALLOCATE = pure(
  (type: string, count: Integer, initial: unknown) => new Storage(allocateElements(type, count, initial)),
);
const NON_NIL = pure((object: unknown) => {
  if (object === null) throw new Halt("halt reached - argument to ! is nil");
  return object;
});

const STOP = pure((message: string) => {
  throw new Refusal(`${message}. \`homeplace run --toolchain\` hands the program to the real compiler`);
});

function allocate(element: Type, count: Expression): Expression {
  const numeric = numericType(element);
  const initial = numeric ? 0 : element.kind === "bool" ? false : emptyValue(element);
  return ir.primitive(ALLOCATE, [ir.constant(numeric ?? ""), count, ir.constant(initial)]);
}

export function lowerIntrinsic(
  { name, type, args, span }: Extract<Expr, { kind: "intrinsic" }>,
  at: Lowering,
): Expression {
  const [first] = args;
  if (name === "home" && isScalar(first.type) && isLvalue(first) && (first.type.kind !== "class" || first.type.nilable))
    return ir.primitive(first.type.kind === "class" || first.type.kind === "nil" ? HOME_AT : PLACE_HOME, [
      lowerReference(first, at),
    ]);
  const operands = args.map((argument) => lowerExpression(argument, at));
  switch (name) {
    case "concatenate":
      return ir.primitive(CONCATENATE, operands);
    case "compare text":
      return ir.primitive(COMPARE_TEXT, operands);
    case "non-nil":
      return ir.primitive(NON_NIL, operands);
    case "home":
      return ir.primitive(HOME, operands);
    case "storage size":
      return ir.property(ir.property(operands[0], "data"), "length");
    case "allocate":
      return allocate(type.kind === "storage" ? type.element : type, operands[0]);
    case "is instance":
      return ir.primitive(IS_INSTANCE, [operands[0], ir.constant(compositeOf(args[1].type))]);
    case "class name":
      return ir.primitive(CLASS_NAME, operands);
    case "active field":
      return ir.primitive(ACTIVE_FIELD, operands);
    case "stop":
      return ir.primitive(STOP, operands, span);
    case "identity":
      return { kind: "list", items: [] };
  }
}
