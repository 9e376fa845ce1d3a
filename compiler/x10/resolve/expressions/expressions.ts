// Resolves an expression, by handing each kind to the module that knows its rules.
import type * as ast from "../../syntax/ast";
import { checkAnnotations } from "../declarations/annotations";
import { resolveAssignment, resolveIncrement } from "./assignments";
import { errorAt, type Expression, literal } from "../../model/bound";
import { resolveCall } from "../calls/calls";
import { resolveAtExpression, resolveCollect } from "../statements/concurrency";
import { resolveCast, resolveHasZero, resolveInstanceOf } from "../types/constraints";
import { convert, tryConvert, upcast } from "../types/conversions";
import { resolveNew } from "../calls/creation";
import { resolveClosure } from "../declarations/functions";
import { isTooLarge, TOO_LARGE_TYPE } from "../../model/limits";
import { resolveName, resolveThis } from "../names/names";
import { integerValue } from "../../model/numbers";
import { resolveBinary, resolveUnary } from "./operators";
import type { Scope } from "../../model/scope";
import { commonSupertype } from "../types/subtyping";
import { resolveType } from "../types/type-names";
import { NULL, type Type, UNKNOWN } from "../../model/types";

export function resolveExpression(node: ast.Expression, scope: Scope): Expression {
  const value = resolve(node, scope);
  return noted(node, isTooLarge(value.type.key) ? scope.exceed(node.span, TOO_LARGE_TYPE) : value, scope);
}

export function noted(node: ast.Expression, value: Expression, scope: Scope): Expression {
  scope.world.notesOn(node.span)?.expressions.set(node, value);
  return value;
}

export function resolveCondition(node: ast.Expression, scope: Scope): Expression {
  return convert(resolveExpression(node, scope), scope.world.builtin("Boolean"), scope);
}

function resolve(node: ast.Expression, scope: Scope): Expression {
  const { span } = node;
  const { world } = scope;
  switch (node.kind) {
    case "error":
      return errorAt(span);
    case "integer":
      return literal(integerValue(node.value), world.builtin(node.type), span);
    case "real":
      return literal(node.type === "Float" ? Math.fround(node.value) : node.value, world.builtin(node.type), span);
    case "boolean":
      return literal(node.value, world.builtin("Boolean"), span);
    case "char":
      return literal(node.value, world.builtin("Char"), span);
    case "string":
      return literal(node.value, world.builtin("String"), span);
    case "null":
      return literal(null, NULL, span);
    case "here":
      return { kind: "here", type: world.builtin("Place"), span };
    case "self":
      return scope.nearest("self") ?? scope.reject(span, "self has a meaning only in the constraint of a type");
    case "this":
    case "super":
      return resolveThis(node, scope);
    case "identifier":
    case "member":
      return resolveName(node, scope);
    case "call":
      return resolveCall(node, scope);
    case "new":
      return resolveNew(node, scope);
    case "rail":
      return resolveRail(node, scope);
    case "unary":
      return resolveUnary(node, scope);
    case "binary":
      return resolveBinary(node, scope);
    case "increment":
      return resolveIncrement(node, scope);
    case "assign":
      return resolveAssignment(node, scope);
    case "conditional":
      return resolveConditional(node, scope);
    case "cast":
      return resolveCast(node, scope);
    case "instanceof":
      return resolveInstanceOf(node, scope);
    case "closure":
      return resolveClosure(node, scope);
    case "atExpression":
      return resolveAtExpression(node, scope);
    case "finishExpression":
      return resolveCollect(node, scope);
    case "subtype": {
      if (node.supertype.kind === "namedType" && node.supertype.constraint)
        return scope.refuse(span, "testing at run time that one constraint implies another");
      const types = [resolveType(node.subtype, scope), resolveType(node.supertype, scope)];
      return { kind: "typeTest", test: "subtype", types, type: world.builtin("Boolean"), span };
    }
    case "typeTest":
      if (node.test === "haszero") return resolveHasZero(node, scope);
      return {
        kind: "typeTest",
        test: node.test,
        types: [resolveType(node.type, scope)],
        type: world.builtin("Boolean"),
        span,
      };
    case "typeExpression":
      return scope.reject(span, "This is a type, not a value");
    case "annotatedExpression":
      checkAnnotations(node.annotations, scope);
      return resolveExpression(node.value, scope);
  }
}

export function commonTypeOf(values: readonly Expression[], scope: Scope): Type {
  const types = values.map((value) => value.type);
  return types.length === 0
    ? scope.world.builtin("Any")
    : types.reduce((left, right) => commonSupertype(left, right, scope));
}

function resolveRail(node: ast.RailLiteral, scope: Scope): Expression {
  const values = node.elements.map((element) => resolveExpression(element, scope));
  const common = commonTypeOf(values, scope);
  const element = common.kind === "null" ? scope.world.builtin("Any") : common;
  const elements = values.map((value) => convert(value, element, scope));
  return { kind: "rail", elements, type: scope.world.builtin("Rail", element), span: node.span };
}

function resolveConditional(node: ast.Conditional, scope: Scope): Expression {
  const test = resolveCondition(node.test, scope);
  const [first, second] = [resolveExpression(node.then, scope), resolveExpression(node.otherwise, scope)];
  const join = (then: Expression, otherwise: Expression): Expression => {
    const type = first.type === UNKNOWN || second.type === UNKNOWN ? UNKNOWN : then.type;
    return { kind: "conditional", test, then, otherwise, type, span: node.span };
  };
  const asFirst = tryConvert(second, first.type, scope);
  if (asFirst) return join(first, asFirst);
  const asSecond = tryConvert(first, second.type, scope);
  if (asSecond) return join(asSecond, second);
  const type = commonSupertype(first.type, second.type, scope);
  return join(upcast(first, type), upcast(second, type));
}
