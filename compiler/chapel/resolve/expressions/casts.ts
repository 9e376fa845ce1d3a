// `value: type`
import { ancestorOf } from "../declarations/aggregates";
import * as build from "../../model/build";
import { bestMatches, callLibrary, positional, tryCall } from "../calls/calls";
import { convertNumber, instantiationFor } from "../types/conversions";
import { integerOf, ordinalOf } from "../declarations/enums";
import { fail } from "../../model/failure";
import { initialize, own, temporary } from "../flow/lifetimes";
import { hasUserOperator } from "./operators";
import { parseParam } from "./params";
import { isPromotable, promote } from "../calls/promotion";
import type { Scope } from "../../model/scope";
import { paramText, typeName } from "../types/type-names";
import type { Expr, Param, Stmt, TypeValue } from "../../model/typed";
import * as types from "../../model/types";
import type { ClassType, Type } from "../../model/types";

const isNumberOrBool = (type: Type): boolean => types.isNumber(type) || type.kind === "bool";

export function cast(scope: Scope, value: Expr, target: TypeValue): Expr {
  const to = target.type;
  if (to === types.UNKNOWN) return build.unknown;
  if (build.isUnknown(value)) return value;
  if (value.kind === "type") return castType(scope, value.type, to);
  const operands = [value, target];
  const builtIn = hasUserOperator(scope, ":", operands) ? undefined : builtInCast(scope, value, to);
  if (builtIn) return builtIn;
  const site = { name: ":", actuals: positional(operands) };
  const promotes = isPromotable(value.type) && !types.hasRuntimePart(to) && value.type !== to;
  // A library cast that takes anything, as the one to `string` may, gives way to promotion over an array.
  const [match] = promotes && !types.isScalar(value.type) ? bestMatches(scope, site) : [];
  const tooWide = match !== undefined && match.passings[0].genericity > 2;
  const declared = tooWide ? undefined : tryCall(scope, site);
  if (declared) return declared;
  if (value.type === to || instantiationFor(to, value.type) === value.type) return value;
  if (promotes) return promote(scope, [value], ["each"], (inner, [each]) => cast(inner, each, target));
  if (types.hasRuntimePart(to)) return temporary(scope, initialize(scope, value, target));
  return fail(scope, `cannot cast a '${typeName(value.type)}' to '${typeName(to)}'`);
}

function castType(scope: Scope, from: Type, to: Type): Expr {
  if (to.kind === "string" || to.kind === "bytes") return build.param(to, typeName(from));
  if (from.kind === "class" && (to.kind === "class" || to.kind === "family"))
    return build.typeValue(classTarget(from, to));
  return fail(scope, `cannot cast the type '${typeName(from)}' to '${typeName(to)}'`);
}

function builtInCast(scope: Scope, value: Expr, to: Type): Expr | undefined {
  const from = value.type;
  if (from === to && from.kind !== "record") return value;
  if (isNumberOrBool(from) && isNumberOrBool(to)) return convertNumber(value, to);
  const folded = value.kind === "param" ? castParam(value, to) : undefined;
  if (folded) return folded;
  if (from.kind === "enum" || to.kind === "enum") return undefined;
  if (from.kind === "nil" && to.kind === "class")
    return build.empty(types.classType(to.composite, to.management ?? "borrowed", true));
  if (from.kind === "class" && (to.kind === "class" || (to.kind === "family" && to.name === "class")))
    return castClass(scope, value, from, classTarget(from, to));
  if (from.kind === "class" && to.kind === "bool") return build.not(build.isNil(value));
  if (from.kind !== "tuple" || to.kind !== "tuple" || from.elements.length !== to.elements.length) return undefined;
  const before: Stmt[] = [];
  const items = build
    .componentsOf(value, before)
    .map((item, index) => cast(scope, item, build.typeValue(to.elements[index])));
  return build.sequence(before, build.tuple(items));
}

/** Undefined where the cast must be left to fail at run time. */
export function castParam({ type: from, value }: Param, to: Type): Expr | undefined {
  if (to.kind === "string" && from.kind !== "bytes") return build.param(to, paramText(from, value));
  if (to.kind === "bytes") return build.param(to, Buffer.from(paramText(from, value)).toString("latin1"));
  if (from.kind === "enum" && isNumberOrBool(to)) {
    const integer = integerOf(from, Number(value));
    return integer === undefined ? undefined : convertNumber(build.intParam(integer), to);
  }
  if (to.kind === "enum") {
    const ordinal =
      typeof value === "string"
        ? ordinalOf(to, value)
        : to.node.constants.findIndex(
            (_, index) => integerOf(to, index) === (typeof value === "boolean" ? BigInt(value) : value),
          );
    return ordinal < 0 ? undefined : build.param(to, ordinal);
  }
  const parsed = typeof value === "string" ? parseParam(value, to) : undefined;
  return parsed === undefined ? undefined : build.param(to, parsed);
}

/** What the target leaves open comes from the value. */
function classTarget(from: ClassType, to: ClassType | types.Family): ClassType {
  const management = to.management ?? from.management;
  if (to.kind === "family") return types.classType(from.composite, management, to.nilable ?? from.nilable);
  const inherited = types.isOpen(to.composite) ? ancestorOf(from.composite, to.composite.aggregate) : undefined;
  return types.classType(inherited ?? to.composite, management, to.nilable);
}

function castClass(scope: Scope, value: Expr, from: ClassType, to: ClassType): Expr {
  const up = ancestorOf(from.composite, to.composite.aggregate) === to.composite;
  if (!up && !ancestorOf(to.composite, from.composite.aggregate))
    fail(scope, `cannot cast a '${typeName(from)}' to the unrelated '${typeName(to)}'`);
  if (types.isManaged(to) && !types.isManaged(from))
    fail(scope, `cannot cast a '${typeName(from)}' to '${typeName(to)}': use '${to.management}.adopt'`);
  const take = (object: Expr): Expr =>
    types.isManaged(to) ? temporary(scope, build.retype(own(scope, object), to, true)) : build.retype(object, to);
  if (up && (to.nilable || !from.nilable)) return take(value);
  const before: Stmt[] = [];
  const object = build.holdLvalue(value, before);
  const fitting = build.intrinsic("is instance", types.BOOL, object, build.typeValue(to));
  if (to.nilable) return build.sequence(before, build.choose(fitting, take(object), build.empty(to)));
  const failure = callLibrary(scope, "chpl_failCast", [
    build.retype(object, types.classType(from.composite, "borrowed", true)),
    build.stringParam(typeName(types.classType(to.composite, undefined))),
  ]);
  before.push(build.when(build.not(fitting), [build.evaluate(failure)]));
  return build.sequence(before, take(object));
}
