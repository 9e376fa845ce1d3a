// Unary and binary operators: those of the primitive types, and those that classes declare.
import { type Span, textOf } from "../../../source";
import { abridged } from "../../../source/wording";
import type * as ast from "../../syntax/ast";
import { and, type ArithmeticOperator, errorAt, type Expression, not, or, read, sequence } from "../../model/bound";
import { bindCall, implicitCall, tryMethod, tryStaticMethod } from "../calls/calls";
import { convertNumber, respelt, tryConvert, upcast } from "../types/conversions";
import { resolveExpression } from "./expressions";
import { type Candidate, findMethods } from "../names/members";
import { isIntegral, type NumberName, numberName, promoted, widens } from "../../model/numbers";
import { chooseWith } from "../calls/overloads";
import type { Scope } from "../../model/scope";
import { ancestorsOf, areDisjoint, isUnsure, typeEquation } from "../types/subtyping";
import { resolveType } from "../types/type-names";
import { builtinName, isStruct, showType } from "../../model/types";

const ARITHMETIC = ["+", "-", "*", "/", "%"] as const;
const BITWISE = ["&", "|", "^"] as const;
const SHIFTS = ["<<", ">>", ">>>"] as const;
const ORDERS = ["<", "<=", ">", ">="] as const;

function among<Item extends string>(items: readonly Item[], operator: string): operator is Item {
  return items.some((item) => item === operator);
}

/** A value whose type parameter a guard ties to a primitive type has that type's operators. */
function asPrimitive(value: Expression, scope: Scope): Expression {
  const bound =
    value.type.kind === "parameter" &&
    ancestorsOf(value.type, scope).find((each) => isStruct(each) || builtinName(each) === "String");
  return bound ? upcast(value, bound) : value;
}

export function resolveUnary(node: ast.Unary, scope: Scope): Expression {
  const { operator, span } = node;
  const operand = asPrimitive(resolveExpression(node.operand, scope), scope);
  const name = `operator${operator}`;
  const found =
    tryBuiltinUnary(operator, operand, span) ??
    tryMethod(operand, implicitCall(name, [], span), scope) ??
    tryStaticMethod(operand.type, implicitCall(name, [operand], span), scope);
  if (found || isUnsure(operand.type, scope)) return found ?? errorAt(span);
  return scope.reject(span, `There is no operator ${operator} for ${showType(operand.type)}`);
}

export function tryBuiltinUnary(operator: string, operand: Expression, span: Span): Expression | undefined {
  const { type } = operand;
  const number = numberName(type);
  if (operator === "!" && builtinName(type) === "Boolean") return { kind: "not", operand, type, span };
  if (operator === "+" && number) return operand;
  if (operator === "-" && number) return { kind: "negate", operand, type, span };
  return operator === "~" && number && isIntegral(number) ? { kind: "complement", operand, type, span } : undefined;
}

export function resolveBinary(node: ast.Binary, scope: Scope): Expression {
  const { operator, span } = node;
  const types = typeEquation(node, scope)?.map((side) => resolveType(side, scope));
  if (types) {
    const same: Expression = { kind: "typeTest", test: "same", types, type: scope.world.builtin("Boolean"), span };
    return operator === "==" ? same : not(same);
  }
  // A long sum nests to the left, and is walked in a loop so that its length does not matter.
  const spine = [node];
  for (let left = node.left; left.kind === "binary" && left.operator === "+"; left = left.left) spine.unshift(left);
  return spine.reduce(
    (left, each) => {
      const right = resolveExpression(each.right, scope);
      checkComparable(each, left, right, scope);
      const value = binary(each.operator, left, right, each.span, scope);
      scope.world.notesOn(each.span)?.expressions.set(each, value);
      return value;
    },
    resolveExpression(spine[0].left, scope),
  );
}

/** `==` converts neither operand, and no comparison mixes signed and unsigned. A debugger's expression may do both. */
function checkComparable({ operator, span }: ast.Binary, left: Expression, right: Expression, scope: Scope): void {
  const [first, second] = [numberName(left.type), numberName(right.type)];
  if (!first || !second || first === second || scope.unit.source.library || scope.nearest("inspecting")) return;
  const mixesSigns = isIntegral(first) && isIntegral(second) && first.startsWith("U") !== second.startsWith("U");
  if (operator === "==" || operator === "!=" || (mixesSigns && among(ORDERS, operator))) {
    const advice =
      (right.kind === "literal" && respelt(right, left.type)) || `${abridged(textOf(right.span))} as ${first}`;
    scope.reject(span, `${operator} cannot compare ${first} with ${second}; give both one type, as with ${advice}`);
  }
}

export function binary(
  operator: ast.BinaryOperator,
  first: Expression,
  second: Expression,
  span: Span,
  scope: Scope,
): Expression {
  const [left, right] = [asPrimitive(first, scope), asPrimitive(second, scope)];
  if (operator === "==") return equality(left, right, span, scope);
  if (operator === "!=") return { ...not(equality(left, right, span, scope)), span };
  // An unknown operand may bring the operator with it.
  if (left.type.kind === "unknown" || right.type.kind === "unknown")
    return tryConcatenate(operator, left, right, span, scope) ?? errorAt(span);
  const found =
    tryBuiltinBinary(operator, left, right, span, scope) ??
    tryDeclared(operator, left, right, false, span, scope) ??
    tryConcatenate(operator, left, right, span, scope) ??
    tryDeclared(operator, left, right, true, span, scope) ??
    tryConvertingOperand(operator, left, right, span, scope);
  if (found || isUnsure(left.type, scope) || isUnsure(right.type, scope)) return found ?? errorAt(span);
  const isRange = /^(Long|Int)Range$/.test(builtinName(left.type) ?? "") && numberName(right.type);
  const advice = isRange ? `; .. binds more tightly, so write a..(b ${operator} c)` : "";
  return scope.reject(
    span,
    `There is no operator ${operator} for ${showType(left.type)} and ${showType(right.type)}${advice}`,
  );
}

function equality(left: Expression, right: Expression, span: Span, scope: Scope): Expression {
  const type = scope.world.builtin("Boolean");
  const [first, second] = [numberName(left.type), numberName(right.type)];
  if (first && second) return { kind: "equals", ...promote(left, right, promoted(first, second), scope), type, span };
  const isVoid = left.type.kind === "void" || right.type.kind === "void";
  if (isVoid || areDisjoint(left.type, right.type, scope)) {
    scope.reject(span, `${showType(left.type)} and ${showType(right.type)} cannot be compared`);
    return errorAt(span, type);
  }
  return { kind: "equals", left, right, type, span };
}

function promote(
  left: Expression,
  right: Expression,
  name: NumberName,
  scope: Scope,
): { left: Expression; right: Expression } {
  const type = scope.world.builtin(name);
  return { left: convertNumber(left, type), right: convertNumber(right, type) };
}

export function tryBuiltinBinary(
  operator: string,
  left: Expression,
  right: Expression,
  span: Span,
  scope: Scope,
): Expression | undefined {
  const { world } = scope;
  const [first, second] = [numberName(left.type), numberName(right.type)];
  const arithmetic = (sign: ArithmeticOperator, operands: { left: Expression; right: Expression }): Expression => ({
    kind: "arithmetic",
    operator: sign,
    ...operands,
    type: operands.left.type,
    span,
  });
  if (first && second) {
    const common = promoted(first, second);
    if (among(ARITHMETIC, operator)) return arithmetic(operator, promote(left, right, common, scope));
    if (among(ORDERS, operator)) {
      return {
        kind: "compare",
        operator,
        ...promote(left, right, common, scope),
        type: world.builtin("Boolean"),
        span,
      };
    }
    if (!isIntegral(first) || !isIntegral(second)) return undefined;
    if (among(SHIFTS, operator))
      return arithmetic(operator, { left, right: convertNumber(right, world.builtin("Long")) });
    // An unsigned type has bitwise operators that take its signed twin.
    const unsigned = first === `U${second}` ? first : second === `U${first}` ? second : common;
    return among(BITWISE, operator) ? arithmetic(operator, promote(left, right, unsigned, scope)) : undefined;
  }
  const names = `${builtinName(left.type)} ${builtinName(right.type)}`;
  if (names === "Boolean Boolean") {
    if (operator === "&&") return and(left, right, span);
    if (operator === "||") return or(left, right, span);
    return among(BITWISE, operator) ? arithmetic(operator, { left, right }) : undefined;
  }
  if (names === "Char Char" && among(ORDERS, operator))
    return { kind: "compare", operator, left, right, type: world.builtin("Boolean"), span };
  const isOffset = (name: NumberName | undefined): boolean => name !== undefined && widens(name, "Int");
  const movesChar =
    (names.startsWith("Char ") && isOffset(second)) || (operator === "+" && names.endsWith(" Char") && isOffset(first));
  if (operator === "-" && names === "Char Char") return arithmetic(operator, promote(left, right, "Int", scope));
  if ((operator === "+" || operator === "-") && movesChar) {
    return convertNumber(arithmetic(operator, promote(left, right, "Int", scope)), world.builtin("Char"));
  }
  const isPrimitive = (value: Expression): boolean =>
    /^(String|Char|Boolean)$/.test(builtinName(value.type) ?? "") || !!numberName(value.type);
  return isPrimitive(left) && isPrimitive(right) ? tryConcatenate(operator, left, right, span, scope) : undefined;
}

function tryConcatenate(
  operator: string,
  left: Expression,
  right: Expression,
  span: Span,
  scope: Scope,
): Expression | undefined {
  const hasString = builtinName(left.type) === "String" || builtinName(right.type) === "String";
  if (operator !== "+" || !hasString || left.type.kind === "void" || right.type.kind === "void") return undefined;
  return { kind: "concatenate", left, right, type: scope.world.builtin("String"), span };
}

/** An operator is a method of the left operand, an inverse method of the right, or a static method of either's class. */
function tryDeclared(
  operator: string,
  left: Expression,
  right: Expression,
  converting: boolean,
  span: Span,
  scope: Scope,
): Expression | undefined {
  const name = `operator${operator}`;
  const site = implicitCall(name, [], span);
  const methods = (value: Expression, text: string, arity: number): Candidate[] =>
    findMethods(value.type, text, arity, scope).filter(({ method }) => method.isStatic === (arity === 2));
  const direct = chooseWith(converting, methods(left, name, 1), [], [right], scope);
  if (direct) return bindCall(direct, left, site, scope);
  const shared = chooseWith(
    converting,
    [...methods(left, name, 2), ...methods(right, name, 2)],
    [],
    [left, right],
    scope,
  );
  if (shared) return bindCall(shared, undefined, site, scope);
  // The left operand is evaluated first, although it is the argument.
  const local = scope.temporary(left.type, left.span);
  const inverse = chooseWith(converting, methods(right, `inverse_${name}`, 1), [], [read(local, left.span)], scope);
  return inverse && sequence([{ kind: "declare", local, value: left }], bindCall(inverse, right, site, scope));
}

/** Last, one operand may be converted to the type of the other, which then has the operator. */
function tryConvertingOperand(
  operator: string,
  left: Expression,
  right: Expression,
  span: Span,
  scope: Scope,
): Expression | undefined {
  if (left.type.key === right.type.key) return undefined;
  const attempt = (first?: Expression, second?: Expression): Expression | undefined =>
    first &&
    second &&
    (tryBuiltinBinary(operator, first, second, span, scope) ?? tryDeclared(operator, first, second, true, span, scope));
  return attempt(tryConvert(left, right.type, scope), right) ?? attempt(left, tryConvert(right, left.type, scope));
}
