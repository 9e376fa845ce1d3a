// Lowers the operators that the compiler provides: arithmetic, equality, and joining strings.
import type * as bound from "../../../compiler/x10/model/bound";
import { builtinName, isStruct, type Type } from "../../../compiler/x10/model/types";
import { arithmetic, choose, compare, constant, field, not, primitive, read } from "../../ir/build";
import type { Expression, IntegerType, NumericType } from "../../ir/ir";
import { pure } from "../../machine/primitives";
import { bitsOf } from "../../machine/integers";
import { callAnyMethod } from "./dispatch";
import { lowerExpression } from "./expressions";
import type { Linker } from "./linker";
import { holding, type Lowering } from "./lowering";
import { coerce, isPrimitive, numericType } from "./representation";
import { areEqual } from "../values";

const BOTH = pure((left: boolean, right: boolean) => left && right);
const EITHER = pure((left: boolean, right: boolean) => left || right);
const ARE_EQUAL = pure(areEqual);
const JOIN = pure((left: unknown, right: unknown) => `${left}${right}`);

// Adding, unlike `join`, leaves a long string uncopied.
const JOIN_ALL = pure((parts: unknown[]) => parts.reduce((text: string, part) => `${text}${part}`, ""));

const UNSIGNED: Partial<Record<NumericType, IntegerType>> = {
  int8: "uint8",
  int16: "uint16",
  int32: "uint32",
  int64: "uint64",
};

export function lowerOperation(operation: bound.Operation, lowering: Lowering): Expression {
  const { linker } = lowering;
  if ("operand" in operation) {
    const operand = lowerExpression(operation.operand, lowering);
    const type = numericType(operation.type);
    return operation.kind === "not" || !type ? not(operand) : { kind: operation.kind, type, operand };
  }
  if (operation.kind === "concatenate") return lowerConcatenation(operation, lowering);
  const [leftType, rightType] = [lowering.concrete(operation.left.type), lowering.concrete(operation.right.type)];
  const [left, right] = [lowerExpression(operation.left, lowering), lowerExpression(operation.right, lowering)];
  switch (operation.kind) {
    case "compare":
      return compare(operation.operator, left, right);
    case "equals":
      return lowerEquals(left, leftType, right, rightType, linker);
    case "arithmetic":
      return lowerArithmetic(operation.operator, numericType(leftType), left, right);
  }
}

/** `a + b + c` nests to the left, and is made flat so that its length does not matter. */
function lowerConcatenation(whole: bound.Expression, lowering: Lowering): Expression {
  const parts: bound.Expression[] = [];
  let rest = whole;
  for (; rest.kind === "concatenate"; rest = rest.left) parts.push(rest.right);
  const items = [rest, ...parts.reverse()].map((part) =>
    printable(lowerExpression(part, lowering), lowering.concrete(part.type), lowering.linker),
  );
  return items.length === 2 ? primitive(JOIN, items) : joined(items);
}

/** Of values that are `printable`. */
export function joined(items: readonly Expression[]): Expression {
  return primitive(JOIN_ALL, [{ kind: "list", items }]);
}

export function convert(operand: Expression, from: NumericType, to: NumericType): Expression {
  return from === to ? operand : { kind: "convert", from, to, operand };
}

/** `type` is undefined for Booleans. */
function lowerArithmetic(
  operator: bound.ArithmeticOperator,
  type: NumericType | undefined,
  left: Expression,
  right: Expression,
): Expression {
  if (!type)
    return operator === "^" ? compare("!==", left, right) : primitive(operator === "&" ? BOTH : EITHER, [left, right]);
  if (operator !== "<<" && operator !== ">>" && operator !== ">>>") return arithmetic(operator, type, left, right);
  // Only as many low bits of the count are used as it takes to number the bits of the operand.
  const mask = type === "real32" || type === "real64" ? 0 : bitsOf(type) - 1;
  const count =
    right.kind === "constant" && typeof right.value === "number"
      ? constant(right.value & mask)
      : arithmetic("&", "int32", convert(right, "int64", "int32"), constant(mask));
  if (operator !== ">>>") return arithmetic(operator, type, left, count);
  const unsigned = UNSIGNED[type] ?? type;
  return convert(arithmetic(">>", unsigned, convert(left, type, unsigned), count), unsigned, type);
}

export function lowerEquals(
  left: Expression,
  leftType: Type,
  right: Expression,
  rightType: Type,
  linker: Linker,
): Expression {
  const isReference = (type: Type): boolean =>
    type.kind === "null" || (type.kind === "class" && type.symbol.form === "class");
  const isSame = leftType.key === rightType.key;
  if (isReference(leftType) || isReference(rightType) || (isSame && isPrimitive(leftType)))
    return compare("===", left, right);
  if (isSame && builtinName(leftType) === "Place")
    return compare("===", read(field(left, 0, true)), read(field(right, 0, true)));
  const any = linker.world.builtin("Any");
  return primitive(ARE_EQUAL, [coerce(left, leftType, any, linker), coerce(right, rightType, any, linker)]);
}

/** A value that JavaScript writes as X10 does: an integer, a boolean, a string or null. */
export function printable(value: Expression, type: Type, linker: Linker): Expression {
  const isPlain = isPrimitive(type) && !["Char", "Float", "Double"].includes(builtinName(type) ?? "");
  if (isPlain || type.kind === "null") return value;
  if (isStruct(type)) return callAnyMethod("toString", value, type, linker);
  return holding([value], ([held]) =>
    choose(compare("===", held, constant(null)), held, callAnyMethod("toString", held, type, linker)),
  );
}
