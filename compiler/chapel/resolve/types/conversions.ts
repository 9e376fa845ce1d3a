// Implicit conversions, and the types that generic types stand for.
import { ancestorOf, parentOf } from "../declarations/aggregates";
import { componentsOf, empty, param, retype, sequence, tuple, typeValue } from "../../model/build";
import { callLibrary, tryMethod } from "../calls/calls";
import { cast } from "../expressions/casts";
import { fail } from "../../model/failure";
import { convertParam, fits } from "../expressions/params";
import { convertsToPointer, isPointer, pointerFor } from "./pointers";
import type { Scope } from "../../model/scope";
import { typeName } from "./type-names";
import type { Expr, Stmt } from "../../model/typed";
import * as types from "../../model/types";
import type { ClassType, Composite, Family, ParamValue, Type } from "../../model/types";

export function complexWidth(type: Type): number | undefined {
  const width = type.kind === "record" && types.isComplex(type) ? type.composite.args[0]?.value : undefined;
  return width === undefined ? undefined : Number(width);
}

function numberConverts(from: Type, to: Type, value: ParamValue | undefined): boolean {
  const complex = complexWidth(to);
  if (from.kind === "bool") return types.isIntegral(to);
  if (types.isIntegral(from)) {
    if (to.kind === "real" || complex !== undefined) return true;
    if (!types.isIntegral(to)) return false;
    if (typeof value === "bigint" && fits(value, to)) return true;
    return from.kind === "uint" && to.kind === "int" ? to.width > from.width : to.width >= from.width;
  }
  if (from.kind === "real" || from.kind === "imag") {
    const width = to.kind === from.kind ? to.width : (complex ?? 0) / 2;
    return width >= from.width || (width > 0 && value !== undefined);
  }
  return complex !== undefined && complex >= (complexWidth(from) ?? Infinity);
}

function classConverts(from: ClassType, to: ClassType): boolean {
  if (from.nilable && !to.nilable) return false;
  if (to.management !== from.management && to.management !== "borrowed") return false;
  return ancestorOf(from.composite, to.composite.aggregate) === to.composite;
}

/** The library says which ranges convert to which. */
function libraryConverts(from: Type, to: Type): boolean {
  if (from.kind !== "record" || to.kind !== "record" || from.composite.aggregate !== to.composite.aggregate)
    return false;
  if (!types.isLibraryType(from, "range") || types.isGeneric(from) || types.isGeneric(to)) return false;
  const scope = from.composite.aggregate.scope.aside();
  const answer = callLibrary(scope, "chpl_rangeConverts", [typeValue(from), typeValue(to)]);
  return answer.kind === "param" && answer.value === true;
}

/** `value` is given for a param, which also converts to any narrower type that holds it. */
export function converts(from: Type, to: Type, value?: ParamValue): boolean {
  if (from === to || numberConverts(from, to, value)) return true;
  if (to.kind === "class") return from.kind === "nil" ? to.nilable : from.kind === "class" && classConverts(from, to);
  if (from.kind === "tuple" && to.kind === "tuple") {
    return from.elements.length === to.elements.length && from.elements.every((e, i) => converts(e, to.elements[i]));
  }
  if (from.kind === "procedure" && to.kind === "procedure") {
    const same = from.formals.every((f, i) => f.type === to.formals[i]?.type && f.passing === to.formals[i].passing);
    return same && from.formals.length === to.formals.length && from.result === to.result;
  }
  return isPointer(to) ? convertsToPointer(from, to, value !== undefined) : libraryConverts(from, to);
}

export function valueConverts(value: Expr, to: Type): boolean {
  if (value.kind === "tuple" && to.kind === "tuple" && value.items.length === to.elements.length) {
    return value.items.every((item, index) => valueConverts(item, to.elements[index]));
  }
  return converts(value.type, to, value.kind === "param" ? value.value : undefined);
}

export function convert(scope: Scope, value: Expr, to: Type): Expr {
  if (value.type === to || value.type === types.UNKNOWN || to === types.UNKNOWN) return value;
  if (value.kind === "type") fail(scope, `the type '${typeName(value.type)}' stands where a value is needed`);
  if (!valueConverts(value, to)) fail(scope, `cannot convert '${typeName(value.type)}' to '${typeName(to)}'`);
  if (types.isNumber(to)) return convertNumber(value, to);
  if (value.type.kind === "nil") return empty(to);
  if (to.kind === "class" || to.kind === "procedure" || isPointer(value.type)) return retype(value, to);
  if (to.kind !== "tuple") return cast(scope, value, { kind: "type", type: to });
  const before: Stmt[] = [];
  const items = componentsOf(value, before).map((item, index) => convert(scope, item, to.elements[index]));
  return sequence(before, tuple(items));
}

/** Between numbers and `bool`, whether or not the conversion is implicit. */
export function convertNumber(value: Expr, to: Type): Expr {
  if (value.type === to) return value;
  return value.kind === "param"
    ? param(to, convertParam(value.value, to))
    : { kind: "convert", type: to, operand: value };
}

/** The test of an `if` or a `while`. */
export function condition(scope: Scope, value: Expr): Expr {
  const { type } = value;
  if (value.kind === "type") fail(scope, "a type cannot be used as a condition");
  if (type.kind === "bool" || type.kind === "unknown") return value;
  if (types.isIntegral(type)) return convertNumber(value, types.BOOL);
  if (type.kind === "class" || type.kind === "nil" || type.kind === "procedure" || isPointer(type)) {
    return { kind: "compare", type: types.BOOL, operator: "!=", left: value, right: empty(type) };
  }
  if (type.kind === "enum" || type.kind === "real") return cast(scope, value, { kind: "type", type: types.BOOL });
  if (type.kind === "string" || type.kind === "bytes")
    return { kind: "compare", type: types.BOOL, operator: "!=", left: value, right: param(type, "") };
  return tryMethod(scope, value, "chpl_test", []) ?? fail(scope, `a '${typeName(type)}' cannot be used as a condition`);
}

function belongs(type: Type, group: Family): boolean {
  switch (group.name) {
    case "any":
      return true;
    case "integral":
      return types.isIntegral(type);
    case "numeric":
      return types.isNumber(type) || types.isComplex(type);
    case "record":
      return type.kind === "record" && !types.isComplex(type) && !isPointer(type);
    case "array":
      return types.isArray(type);
    case "domain":
      return types.isDomain(type);
    case "iterator":
      return types.isIterator(type);
    default:
      return type.kind === group.name;
  }
}

function agrees(generic: Composite, actual: Composite): boolean {
  return generic.args.every((wanted, index) => {
    const given = actual.args[index];
    if (!wanted || !given) return !wanted;
    if (wanted.value !== undefined) return wanted.value === given.value;
    return (
      wanted.type === given.type ||
      (types.isGeneric(wanted.type) && instantiationFor(wanted.type, given.type) === given.type)
    );
  });
}

/** The type that `generic` stands for when it is given a value of the type `actual`. A conversion may remain. */
export function instantiationFor(generic: Type, actual: Type): Type | undefined {
  if (generic === actual) return actual;
  switch (generic.kind) {
    case "family": {
      if (generic.name !== "class") return belongs(actual, generic) ? actual : undefined;
      if (actual.kind === "nil") return generic.nilable === false ? undefined : actual;
      if (actual.kind !== "class" || (actual.nilable && generic.nilable === false)) return undefined;
      const management = generic.management ?? actual.management;
      if (management !== actual.management && management !== "borrowed") return undefined;
      return types.classType(actual.composite, management, generic.nilable ?? actual.nilable);
    }
    case "record":
      if (actual.kind !== "record" || actual.composite.aggregate !== generic.composite.aggregate)
        return pointerFor(generic, actual);
      return agrees(generic.composite, actual.composite) ? actual : undefined;
    case "class": {
      if (actual.kind === "nil" && !types.isOpen(generic.composite)) {
        return types.classType(generic.composite, generic.management ?? "borrowed", generic.nilable);
      }
      const ancestor = actual.kind === "class" && ancestorOf(actual.composite, generic.composite.aggregate);
      if (!ancestor || !agrees(generic.composite, ancestor)) return undefined;
      return types.classType(ancestor, generic.management ?? actual.management, generic.nilable);
    }
    case "tuple": {
      if (actual.kind !== "tuple" || actual.elements.length !== generic.elements.length) return undefined;
      const elements = generic.elements.flatMap((element, i) => instantiationFor(element, actual.elements[i]) ?? []);
      return elements.length === generic.elements.length ? types.tupleType(elements) : undefined;
    }
    default:
      return generic;
  }
}

export function isSubtype(sub: Type, sup: Type): boolean {
  const target = types.isGeneric(sup) ? instantiationFor(sup, sub) : sup;
  return target === sub || (sub.kind === "class" && target?.kind === "class" && classConverts(sub, target));
}

/** The type that all the values convert to: that of the branches of an `if`, or of a procedure's returns. */
export function commonType(values: readonly Expr[]): Type | undefined {
  const all = [...new Set(values.map((value) => value.type))];
  if (all.length === 1) return all[0];
  if (all.includes(types.UNKNOWN)) return types.UNKNOWN;
  // A literal takes the type of the other values, if that holds it.
  const isLiteral = ({ kind, type }: Expr): boolean => kind === "param" && (type === types.INT || type === types.REAL);
  const given = values.find((value) => !isLiteral(value) && types.isNumber(value.type))?.type;
  const adapts = (value: Expr): boolean =>
    value.type === given || (isLiteral(value) && given !== undefined && valueConverts(value, given));
  if (values.every(adapts)) return given;
  const nilable = all.some((type) => type.kind === "nil" || (type.kind === "class" && type.nilable));
  const candidates = all.flatMap((type): Type[] => {
    if (type.kind !== "class") return [type];
    const chain: Type[] = [];
    for (let at: Composite | undefined = type.composite; at; at = parentOf(at)) {
      chain.push(types.classType(at, type.management, nilable));
    }
    return chain;
  });
  return (
    candidates.find((to) => all.every((from) => converts(from, to))) ??
    candidates.find((to) => values.every((value) => valueConverts(value, to)))
  );
}
