// The expressions that make types: sized numbers, class decorators, arrays and domains.
import type * as ast from "../../syntax/ast";
import { applyTypeArguments } from "../declarations/aggregates";
import * as build from "../../model/build";
import { callLibrary, positional } from "../calls/calls";
import { defaultValue } from "../declarations/defaults";
import { resolveExpression, resolveList } from "../expressions/expressions";
import { fail } from "../../model/failure";
import { libraryType } from "../names/names";
import type { Actual } from "../../model/passing";
import { isPromotable, promote, resolveLoopExpression } from "../calls/promotion";
import type { Scope } from "../../model/scope";
import { typeName } from "./type-names";
import type { Expr, Stmt, TypeValue } from "../../model/typed";
import * as types from "../../model/types";
import type { Type } from "../../model/types";

export function complexType(scope: Scope, width: number): Type {
  return applyTypeArguments(scope, libraryType(scope, "chpl_complex"), positional([build.intParam(width)])).type;
}

/** `int(8)`, `real(?)` */
export function sizedNumber(scope: Scope, type: Type, actuals: readonly Actual[]): Expr {
  const size = actuals.length === 1 ? actuals[0].value : undefined;
  if (type.kind === "bool") return build.typeValue(type);
  if (size?.type === types.ANY)
    return build.typeValue(types.isNumber(type) ? types.family(type.kind) : libraryType(scope, "chpl_complex"));
  const width = size?.kind === "param" ? Number(size.value) : NaN;
  const allowed = types.isIntegral(type) ? [8, 16, 32, 64] : types.isNumber(type) ? [32, 64] : [64, 128];
  if (!allowed.includes(width)) fail(scope, `the width of this type must be a param, one of ${allowed.join(", ")}`);
  return build.typeValue(types.isNumber(type) ? types.numberType(type.kind, width) : complexType(scope, width));
}

export function decorate(scope: Scope, decorator: ast.Decorated["decorator"], operand: TypeValue): TypeValue {
  const { type } = operand;
  if (type === types.UNKNOWN) return operand;
  if (decorator === "sync" || decorator === "single" || decorator === "atomic") {
    return applyTypeArguments(scope, libraryType(scope, `chpl_${decorator}`), positional([operand]));
  }
  if (type.kind === "family") return build.typeValue(types.family("class", decorator, type.nilable));
  if (type.kind !== "class") return fail(scope, `'${decorator}' applies to a class, not to '${typeName(type)}'`);
  return build.typeValue(types.classType(type.composite, decorator, type.nilable));
}

/** `C?` and `object!` */
export function postfix(scope: Scope, operator: "?" | "!", operand: Expr): Expr {
  const { type } = operand;
  const nilable = operator === "?";
  if (build.isUnknown(operand)) return operand;
  if (type.kind === "family" && type.name === "class")
    return build.typeValue(types.family("class", type.management, nilable));
  if (operand.kind !== "type" && isPromotable(type))
    return promote(scope, [operand], ["each"], (inner, [each]) => postfix(inner, operator, each));
  if (type.kind !== "class") return fail(scope, `'${operator}' applies to a class, not to '${typeName(type)}'`);
  if (operand.kind === "type") return build.typeValue(types.classType(type.composite, type.management, nilable));
  if (nilable) return build.retype(operand, types.classType(type.composite, type.management, true));
  const result = types.classType(type.composite, type.management === "unmanaged" ? "unmanaged" : "borrowed");
  return type.nilable ? build.intrinsic("non-nil", result, operand) : build.retype(operand, result);
}

/** The type whose default value is what a library procedure makes from these operands. */
export function builtType(scope: Scope, name: string, operands: readonly Expr[]): Expr {
  // An array type is sound even when its elements have no default value.
  const { type } = callLibrary(scope.aside(), name === "chpl_buildArray" ? "chpl_rawArray" : name, operands);
  if (type === types.UNKNOWN) return build.unknown;
  return build.typeValue(type, { operands, build: (at, held) => callLibrary(at, name, held), by: name });
}

/** `domain(1) dmapped map` */
export function distributedType(scope: Scope, map: Expr, domain: TypeValue): Expr {
  const make = (at: Scope, [held, plain]: readonly Expr[]): Expr =>
    callLibrary(at, "chpl_dmapped", [held, plain.kind === "type" ? defaultValue(at, plain) : plain]);
  return build.typeValue(make(scope.aside(), [map, domain]).type, { operands: [map, domain], build: make });
}

export function domainOfArrayType(scope: Scope, node: ast.ArrayType): Expr {
  const before: Stmt[] = [];
  const parts = resolveList(scope, node.domain, before);
  if (parts.length === 1 && parts[0].kind === "type" && parts[0].type.kind === "enum")
    return callLibrary(scope, "chpl_enumDomain", parts);
  return build.sequence(
    before,
    parts.length === 1 && types.isDomain(parts[0].type) ? parts[0] : callLibrary(scope, "chpl_domainLiteral", parts),
  );
}

export function resolveArrayType(scope: Scope, node: ast.ArrayType): Expr {
  const [first] = node.domain;
  if (!first || first.kind === "query" || !node.element) return build.typeValue(types.family("array"));
  const element = resolveExpression(scope, node.element);
  if (element.kind === "type" && types.isGeneric(element.type)) return build.typeValue(types.family("array"));
  if (element.kind === "type" || build.isUnknown(element))
    return builtType(scope, "chpl_buildArray", [domainOfArrayType(scope, node), element]);
  const iterand: ast.Expression =
    node.domain.length === 1 ? first : { kind: "domain", span: node.span, items: node.domain };
  return resolveLoopExpression(scope, { loop: "bracket", iterand, intents: [] }, node.element);
}
