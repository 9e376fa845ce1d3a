// Unary and binary operators. Those on numbers, scalars and tuples are built in; the rest are calls.
import { ancestorOf, fieldType, valueFields } from "../declarations/aggregates";
import * as build from "../../model/build";
import { bestMatches, callInstance, callLibrary, positional, tryCall, unresolved } from "../calls/calls";
import { cast } from "./casts";
import { complexWidth, condition, convert, convertNumber, converts, isSubtype } from "../types/conversions";
import { fail } from "../../model/failure";
import { synthesize } from "../calls/instances";
import { activeField, isActive, own } from "../flow/lifetimes";
import { fits, foldArithmetic, foldComparison } from "./params";
import { isPromotable, promote, useOf } from "../calls/promotion";
import { reduce } from "./reductions";
import { tupleOfTypes } from "../types/runtime-types";
import type { Scope } from "../../model/scope";
import { lastMismatch } from "../calls/signatures";
import { complexType } from "../types/type-expressions";
import type { ArithmeticOperator, ComparisonOperator, Expr, Stmt } from "../../model/typed";
import * as types from "../../model/types";
import type { NumberType, Type } from "../../model/types";

const ARITHMETIC: readonly ArithmeticOperator[] = ["+", "-", "*", "/", "%", "**", "&", "|", "^", "<<", ">>"];
const COMPARISONS: readonly ComparisonOperator[] = ["==", "!=", "<", "<=", ">", ">="];
const LARGEST_TUPLE = 8192;

/** A program may overload an operator on built-in types, which is rare enough to be asked first. */
export function hasUserOperator(scope: Scope, name: string, operands: readonly Expr[]): boolean {
  if (!scope.world.userOperators.has(name) || (scope.library && operands.every(({ type }) => types.isNumber(type))))
    return false;
  const [match] = bestMatches(scope, { name, actuals: positional(operands) });
  if (!match || match.symbol.scope.library) return false;
  const builtIn = operands.every(({ type }) => types.isNumber(type) || type.kind === "bool" || type.kind === "string");
  return (
    !builtIn ||
    match.passings.every(
      ({ slot, genericity }, index) =>
        slot.type === operands[index].type && (genericity === 0 || match.symbol.node.where),
    )
  );
}

const isPlain = ({ type }: Expr): boolean => type.kind !== "record" && type.kind !== "iterator";

function overloadOr(scope: Scope, name: string, operands: readonly Expr[], builtIn: () => Expr | undefined): Expr {
  if (operands.some(build.isUnknown)) return build.unknown;
  const early = operands.every(isPlain) && !hasUserOperator(scope, name, operands) ? builtIn() : undefined;
  if (early) return early;
  const site = { name, actuals: positional(operands) };
  const uses = operands.map(useOf);
  lastMismatch.failure = undefined;
  // An overload that needs promotion may be worse, element by element, than what is built in.
  const [match] = uses.includes("each") ? bestMatches(scope, site) : [];
  const found =
    match?.passings.some((passing) => passing.promoted) && match.symbol.scope.library
      ? undefined
      : tryCall(scope, site);
  if (found) return found;
  if (!uses.includes("each")) return builtIn() ?? unresolved(scope, site);
  return promote(scope, operands, uses, (inner, [a, b]) => (b ? binary(inner, name, a, b) : unary(inner, name, a)));
}

export function unary(scope: Scope, operator: string, operand: Expr): Expr {
  return overloadOr(scope, operator, [operand], () => {
    const { type } = operand;
    if (operand.kind === "type") return undefined;
    if (type.kind === "tuple") return mapTuples(scope, [operand], ([each]) => unary(scope, operator, each));
    if (operator === "!") return type.kind === "record" ? undefined : build.not(condition(scope, operand));
    if (type.kind === "bool")
      return operator === "~" ? undefined : unary(scope, operator, convertNumber(operand, types.INT));
    if (!types.isNumber(type) || (operator === "~" && !types.isIntegral(type))) return undefined;
    if (operator !== "-" && operator !== "~") return operand;
    if (operator === "-" && type.kind === "uint" && !scope.library) return negateUnsigned(scope, operand, type);
    if (operand.kind !== "param") return { kind: "unary", type, operator, operand };
    if (typeof operand.value === "number") return build.param(type, -operand.value);
    if (operator === "-" && type.kind === "uint") return negateUnsigned(scope, operand, type);
    return arithmetic("-", type, build.param(type, operator === "-" ? 0n : -1n), operand);
  });
}

/** Only a param may be negated, and becomes signed. That is how the least `int` is written. */
function negateUnsigned(scope: Scope, operand: Expr, { width }: NumberType): Expr {
  const signed = types.numberType("int", width);
  const negated = operand.kind === "param" ? -BigInt(operand.value) : undefined;
  if (negated !== undefined && fits(negated, signed)) return build.param(signed, negated);
  return fail(scope, `illegal use of '-' on operand of type uint(${width})`);
}

export function logical(scope: Scope, operator: "&&" | "||", left: Expr, resolveRight: () => Expr): Expr {
  if (left.kind !== "type" && isPromotable(left.type)) return binary(scope, operator, left, resolveRight());
  const test = condition(scope, left);
  if (test.kind === "param" && test.value === (operator === "||")) return test;
  const operand = resolveRight();
  if (isPromotable(operand.type)) return binary(scope, operator, test, operand);
  const right = condition(scope, operand);
  // What is unknown may be a param that settles the whole.
  if (build.isUnknown(test) || build.isUnknown(right)) return build.unknown;
  return operator === "&&"
    ? build.choose(test, right, build.boolParam(false))
    : build.choose(test, build.boolParam(true), right);
}

export function binary(scope: Scope, operator: string, left: Expr, right: Expr): Expr {
  return overloadOr(scope, operator, [left, right], () => {
    if (operator === "&&" || operator === "||") return logical(scope, operator, left, () => right);
    const comparison = COMPARISONS.find((candidate) => candidate === operator);
    if (left.kind === "type" || right.kind === "type") return onTypes(scope, operator, left, right);
    if (comparison) return compare(scope, comparison, left, right);
    const known = ARITHMETIC.find((candidate) => candidate === operator);
    return known && calculate(scope, known, left, right);
  });
}

function onTypes(scope: Scope, operator: string, left: Expr, right: Expr): Expr | undefined {
  if (operator === "*" && left.kind === "param" && right.kind === "type") {
    const count = Number(left.value);
    if (count > LARGEST_TUPLE)
      fail(scope, `a tuple of ${count} is beyond the limit of ${LARGEST_TUPLE} components`, "limit");
    if (count === 0 && !scope.library) fail(scope, "a tuple must have at least one component");
    return count >= 0 ? tupleOfTypes(new Array<Expr>(count).fill(right)) : undefined;
  }
  // `T.field != ?` asks whether a generic field is bound, and a param field then has a value.
  if ((operator === "==" || operator === "!=") && left.kind === "param" && right.type === types.ANY)
    return build.boolParam(operator === "!=");
  if (left.kind !== "type" || right.kind !== "type" || !/^[=!<>]=$|^[<>]$/.test(operator)) return undefined;
  const same = left.type === right.type;
  if (operator === "==" || operator === "!=") return build.boolParam(same === (operator === "=="));
  const related = operator.startsWith("<") ? isSubtype(left.type, right.type) : isSubtype(right.type, left.type);
  return build.boolParam(related && (operator.endsWith("=") || !same));
}

/** The type in which an operation on two integers, reals or bools is done. */
function operationType(left: Expr, right: Expr): NumberType | undefined {
  const [a, b] = [left, right].map(({ type }) => (types.isNumber(type) ? type : undefined));
  if ((!a && left.type.kind !== "bool") || (!b && right.type.kind !== "bool")) return undefined;
  if (!a || !b || a === b) return a ?? b ?? types.INT;
  const adapts = (value: Expr, other: Expr, to: NumberType): boolean => {
    if (
      value.kind !== "param" ||
      (other.kind === "param" && to.width === 64 && to.kind !== "uint") ||
      (value.type !== types.INT && value.type !== types.REAL)
    )
      return false;
    return typeof value.value === "bigint" ? !types.isIntegral(to) || fits(value.value, to) : !types.isIntegral(to);
  };
  if (adapts(left, right, b)) return b;
  if (adapts(right, left, a)) return a;
  const width = Math.max(a.width, b.width);
  if (!types.isIntegral(a) || !types.isIntegral(b)) return types.numberType("real", width <= 32 ? 32 : 64);
  if (a.kind === b.kind) return types.numberType(a.kind, width);
  const signed = a.kind === "int" ? a : b;
  const negative = [left, right].some(
    (value) => value.kind === "param" && typeof value.value === "bigint" && value.value < 0n,
  );
  return types.numberType(
    signed.width > (signed === a ? b : a).width || (negative && width < 64) ? "int" : "uint",
    width,
  );
}

function arithmetic(operator: ArithmeticOperator, type: NumberType, left: Expr, right: Expr): Expr {
  const folded =
    left.kind === "param" && right.kind === "param"
      ? foldArithmetic(operator, left.value, right.value, type)
      : undefined;
  return folded === undefined ? { kind: "arithmetic", type, operator, left, right } : build.param(type, folded);
}

/** Chapel halts at a modulus by zero, and at a shift by less than 0 or by the whole width. */
function checked(scope: Scope, operator: ArithmeticOperator, type: NumberType, left: Expr, right: Expr): Expr {
  const applies = /^(%|<<|>>)$/.test(operator) && types.isIntegral(type) && !scope.library && !scope.world.tolerant;
  const isBad = (amount: Expr): Expr =>
    operator === "%"
      ? comparison("==", amount, build.param(type, 0n))
      : build.choose(
          comparison("<", amount, build.intParam(0)),
          build.boolParam(true),
          comparison(">=", amount, build.intParam(type.width)),
        );
  const known = applies ? isBad(right) : undefined;
  if (!known || (known.kind === "param" && !known.value)) return arithmetic(operator, type, left, right);
  const before: Stmt[] = [];
  const [a, b] = [left, right].map((operand) => build.snapshot(operand, before));
  const failure =
    operator === "%" ? callLibrary(scope, "chpl_badModulus", []) : callLibrary(scope, "chpl_badShift", [a, b]);
  before.push(build.when(isBad(b), [build.evaluate(failure)]));
  return build.sequence(before, arithmetic(operator, type, a, b));
}

function calculate(scope: Scope, operator: ArithmeticOperator, left: Expr, right: Expr): Expr | undefined {
  const [a, b] = [left.type, right.type];
  if (a.kind === "tuple" || b.kind === "tuple")
    return mapTuples(scope, [left, right], ([x, y]) => binary(scope, operator, x, y));
  if (operator === "+" && a === b && (a.kind === "string" || a.kind === "bytes")) {
    if (left.kind === "param" && right.kind === "param")
      return build.param(a, String(left.value) + String(right.value));
    return build.intrinsic("concatenate", a, left, right);
  }
  const bitwise = operator === "&" || operator === "|" || operator === "^";
  if (bitwise && a.kind === "bool" && b.kind === "bool") {
    const bits = calculate(scope, operator, convertNumber(left, types.numberType("int", 32)), right);
    return bits && convertNumber(bits, types.BOOL);
  }
  if (a.kind === "imag" || b.kind === "imag") return imaginary(scope, operator, left, right);
  const shift = operator === "<<" || operator === ">>";
  const type = shift ? operationType(left, left) : operationType(left, right);
  if (!type || ((bitwise || shift) && !types.isIntegral(type))) return undefined;
  if (!shift) return checked(scope, operator, type, convertNumber(left, type), convertNumber(right, type));
  return types.isIntegral(b) || b.kind === "bool"
    ? checked(scope, operator, type, convertNumber(left, type), convertNumber(right, types.INT))
    : undefined;
}

function imaginary(scope: Scope, operator: ArithmeticOperator, left: Expr, right: Expr): Expr | undefined {
  const magnitude = (value: Expr): Expr =>
    value.type.kind === "imag" ? convertNumber(value, types.numberType("real", value.type.width)) : value;
  const real = operationType(magnitude(left), magnitude(right));
  if (!real || !["+", "-", "*", "/", "**"].includes(operator)) return undefined;
  const both = left.type.kind === right.type.kind;
  const complex = (value: Expr): Expr => cast(scope, value, build.typeValue(complexType(scope, real.width * 2)));
  if (operator === "**") return binary(scope, operator, complex(left), complex(right));
  if (!both && (operator === "+" || operator === "-")) {
    // Each operand becomes one part as it is, so a zero keeps its sign.
    const before: Stmt[] = [];
    const parts = [convertNumber(left, real), unary(scope, operator, convertNumber(right, real))].map((part) =>
      build.snapshot(part, before),
    );
    return build.sequence(before, complex(build.tuple(left.type.kind === "imag" ? parts.toReversed() : parts)));
  }
  const result = arithmetic(operator, real, convertNumber(left, real), convertNumber(right, real));
  const negated = (operator === "*" && both) || (operator === "/" && left.type.kind !== "imag");
  const signed = negated ? unary(scope, "-", result) : result;
  return both && (operator === "*" || operator === "/")
    ? signed
    : convertNumber(signed, types.numberType("imag", real.width));
}

/** Component by component; an operand that is not a tuple goes with each. */
function mapTuples(scope: Scope, operands: readonly Expr[], combine: (parts: Expr[]) => Expr): Expr {
  const sizes = new Set(operands.flatMap(({ type }) => (type.kind === "tuple" ? [type.elements.length] : [])));
  if (sizes.size > 1) fail(scope, "the tuples have different sizes");
  const before: Stmt[] = [];
  const columns = operands.map((operand) => build.hold(operand, before));
  const items = Array.from({ length: [...sizes][0] }, (_, index) =>
    combine(columns.map((column) => (column.type.kind === "tuple" ? build.componentOf(column, index) : column))),
  );
  return build.sequence(before, own(scope, build.tuple(items)));
}

function comparison(operator: ComparisonOperator, left: Expr, right: Expr): Expr {
  if (left.kind === "param" && right.kind === "param")
    return build.boolParam(foldComparison(operator, left.value, right.value));
  return { kind: "compare", type: types.BOOL, operator, left, right };
}

function related(a: Type, b: Type): boolean {
  if (a.kind !== "class" || b.kind !== "class")
    return [a, b].every(({ kind }) => kind === "class" || kind === "nil" || kind === "procedure");
  return (
    ancestorOf(a.composite, b.composite.aggregate) !== undefined ||
    ancestorOf(b.composite, a.composite.aggregate) !== undefined ||
    a.composite.aggregate.node.keyword === "class"
  );
}

function compare(scope: Scope, operator: ComparisonOperator, left: Expr, right: Expr): Expr | undefined {
  const [a, b] = [left.type, right.type];
  const equality = operator === "==" || operator === "!=";
  // Integers of any two types compare by their true values.
  if (
    (types.isIntegral(a) && types.isIntegral(b)) ||
    (a === b && ["bool", "enum", "bytes", "imag", "real"].includes(a.kind))
  )
    return comparison(operator, left, right);
  if (a === b && a.kind === "string") {
    if (equality || (left.kind === "param" && right.kind === "param")) return comparison(operator, left, right);
    return comparison(operator, build.intrinsic("compare text", types.INT, left, right), build.intParam(0));
  }
  const complex = complexWidth(a) ?? complexWidth(b) ?? ((a.kind === "imag") !== (b.kind === "imag") ? 128 : undefined);
  if (complex && a !== b) {
    const wide = complexType(scope, 128);
    return equality && converts(a, wide) && converts(b, wide)
      ? binary(scope, operator, convert(scope, left, wide), convert(scope, right, wide))
      : undefined;
  }
  const type = operationType(left, right);
  if (type) return comparison(operator, convertNumber(left, type), convertNumber(right, type));
  if (a.kind === "tuple" && b.kind === "tuple") {
    if (a.elements.length !== b.elements.length) return equality ? build.boolParam(operator === "!=") : undefined;
    const before: Stmt[] = [];
    const [x, y] = [left, right].map((operand) => build.hold(operand, before));
    return build.sequence(
      before,
      inOrder(
        scope,
        operator,
        a.elements.map((_, index) => [build.componentOf(x, index), build.componentOf(y, index)]),
      ),
    );
  }
  if (a === b && a.kind === "record" && !types.hasRuntimePart(a))
    return compareRecords(scope, operator, a, [left, right]);
  if (a.kind === "nothing" && a === b && equality) return build.boolParam(operator === "==");
  return equality && (related(a, b) || (a === b && (a.kind === "opaque" || a.kind === "storage")))
    ? comparison(operator, left, right)
    : undefined;
}

/** Lexicographic order. */
function inOrder(scope: Scope, operator: ComparisonOperator, pairs: readonly (readonly Expr[])[]): Expr {
  const holds = (name: string, [a, b]: readonly Expr[]): Expr => {
    const result = binary(scope, name, a, b);
    return isPromotable(result.type) ? reduce(scope, name === "!=" ? "||" : "&&", result) : condition(scope, result);
  };
  return pairs.reduceRight<Expr>(
    (rest, pair) => {
      if (operator === "==") return build.choose(holds("==", pair), rest, build.boolParam(false));
      if (operator === "!=") return build.choose(holds("!=", pair), build.boolParam(true), rest);
      const strict = operator[0];
      return build.choose(
        holds(strict, pair),
        build.boolParam(true),
        build.choose(holds(strict, pair.toReversed()), build.boolParam(false), rest),
      );
    },
    build.boolParam(operator.endsWith("=") && operator !== "!="),
  );
}

function compareRecords(
  scope: Scope,
  operator: ComparisonOperator,
  type: types.RecordType,
  operands: readonly Expr[],
): Expr {
  const { composite } = type;
  const parameters = [
    { name: "left", type },
    { name: "right", type },
  ];
  const signature = { name: operator, parameters, result: types.BOOL, home: composite.aggregate.scope };
  const instance = synthesize(scope, `${operator} ${composite.id}`, signature, (inner, sides) => {
    const pairs = valueFields(composite).map((field) =>
      sides.map((object): Expr => ({
        kind: "field",
        type: fieldType(composite, field),
        object,
        slot: field.slot,
        raw: types.isScalar(type) || types.isUnion(type),
      })),
    );
    if (!types.isUnion(type)) return [{ kind: "return", value: inOrder(inner, operator, pairs) }];
    const active = sides.map(activeField);
    const byField = valueFields(composite).map(({ slot }, index) =>
      build.when(isActive(sides[0], slot), [
        { kind: "return", value: inOrder(inner, operator, [active, pairs[index]]) },
      ]),
    );
    return [...byField, { kind: "return", value: inOrder(inner, operator, [active]) }];
  });
  return callInstance(scope, instance, operands);
}
