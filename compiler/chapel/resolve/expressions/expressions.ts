// The entry point for expressions, and the forms that are sugar for a call into the library.
import type * as ast from "../../syntax/ast";
import { checkInEnum } from "../declarations/enums";
import { withDefaults } from "../declarations/aggregates";
import { resolveCall } from "../calls/applications";
import { arrayLiteral } from "./array-literals";
import * as build from "../../model/build";
import { callLibrary } from "../calls/calls";
import { cast } from "./casts";
import { commonType, condition, convert } from "../types/conversions";
import { deprecate } from "../names/deprecations";
import { callsFirst, orderActuals } from "../calls/evaluation-order";
import { Failure, fail, tolerate, unsupported } from "../../model/failure";
import { anonymousProcedure, resolveProcedureType } from "../calls/first-class";
import { construct } from "../declarations/initializers";
import { resolveConstraint } from "../declarations/interfaces";
import { captured, own, temporary } from "../flow/lifetimes";
import { resolveMemberNode } from "../names/members";
import { resolveIdentifier } from "../names/names";
import { binary, logical, unary } from "./operators";
import type { Actual } from "../../model/passing";
import { resolveLoopExpression } from "../calls/promotion";
import { resolveReduce } from "./reductions";
import { tupleOfTypes } from "../types/runtime-types";
import { lookup, type Scope } from "../../model/scope";
import { orLack, orStop, stopFor } from "../stops";
import * as typeExpressions from "../types/type-expressions";
import { typeName } from "../types/type-names";
import type { Expr, Stmt, TypeValue } from "../../model/typed";
import { failOnName } from "../names/undeclared";
import * as types from "../../model/types";
import { resolveVariables, splitAt } from "../declarations/variables";

const HEAVIEST_TYPE = 32_768;
const LONGEST_PARAM = 1_000_000;

/** A bare generic name keeps its defaults open only where `open` is set: before arguments, or as a receiver. */
export function resolveExpression(scope: Scope, node: ast.Expression, open = false): Expr {
  const { world } = scope;
  if (!world.index || scope.library) return resolveNode(scope, node, open);
  const value = tolerate(scope, build.unknown, () => resolveNode(scope, node, open));
  world.index.value(node, value);
  return value;
}

function resolveNode(scope: Scope, node: ast.Expression, open: boolean): Expr {
  const outer = scope.world.enter(scope, node.span);
  let value = resolveForm(scope, node, open);
  checkSize(scope, value);
  if (
    !open &&
    value.kind === "type" &&
    (node.kind === "identifier" || node.kind === "member") &&
    namesAggregate(value, node)
  ) {
    value = withDefaults(scope, value);
  }
  scope.world.leave(outer);
  return value;
}

/** A runaway instantiation that doubles a type or a string exhausts memory long before it is too deep. */
function checkSize(scope: Scope, value: Expr): void {
  if (types.weightOf(value.type) > HEAVIEST_TYPE)
    fail(scope, `this type is beyond the limit of ${HEAVIEST_TYPE} parts, nested ones included`, "limit");
  if (value.kind === "param" && typeof value.value === "string" && value.value.length > LONGEST_PARAM)
    fail(scope, `a param string is beyond the limit of ${LONGEST_PARAM} characters`, "limit");
}

/** An alias or a formal may hold a generic type on purpose. */
function namesAggregate({ type }: TypeValue, node: ast.Identifier | ast.Member): boolean {
  return types.compositeOf(type)?.aggregate.name === (node.kind === "identifier" ? node.name : node.name.text);
}

export function resolveType(scope: Scope, node: ast.Expression, open = false): TypeValue {
  const value = resolveExpression(scope, node, open);
  if (value.kind === "type") return value;
  // A module often has a type of its own name, which hides it.
  if (value.kind === "module" && value.module.scope.lacks)
    failOnName(scope, value.module.name.text, "", value.module.scope);
  return build.isUnknown(value)
    ? build.typeValue(types.UNKNOWN)
    : fail(scope, `a type is needed here, not a value of type '${typeName(value.type)}'`);
}

export function resolveOpenType(scope: Scope, node: ast.Expression): TypeValue {
  return resolveType(scope, node, true);
}

/** Expands `(...t)`. What that must evaluate first goes to `before`. */
export function resolveList(scope: Scope, nodes: readonly ast.Expression[], before: Stmt[]): Expr[] {
  return nodes.flatMap((node) => {
    if (node.kind !== "expand") return resolveExpression(scope, node);
    const value = resolveExpression(scope, node.tuple);
    if (build.isUnknown(value)) return value;
    if (value.type.kind !== "tuple") fail(scope, `only a tuple can be expanded, not a '${typeName(value.type)}'`);
    return build.componentsOf(value, before);
  });
}

export function resolveActuals(scope: Scope, args: readonly ast.Argument[], before: Stmt[]): Actual[] {
  const actuals = args.flatMap((node): Actual[] => {
    const name = node.name?.text;
    const split = splitAt(scope, node.value, node);
    if (split) return [{ name, value: build.empty(types.NOTHING), node, split }];
    return resolveList(scope, [node.value], before).map((value) => ({ name, value, node }));
  });
  return orderActuals(scope, actuals, before);
}

function libraryForm(scope: Scope, name: string, nodes: readonly ast.Expression[]): Expr {
  const before: Stmt[] = [];
  return build.sequence(before, callLibrary(scope, name, resolveList(scope, nodes, before)));
}

function resolveForm(scope: Scope, node: ast.Expression, open: boolean): Expr {
  switch (node.kind) {
    case "error":
      return scope.world.tolerant ? build.unknown : fail(scope, "this does not parse", "unknown");
    case "identifier":
      return resolveIdentifier(scope, node);
    case "bool":
      return build.boolParam(node.value);
    case "int":
      return build.param(node.value >= 2n ** 63n ? types.UINT : types.INT, node.value);
    case "real":
      return build.param(node.imaginary ? types.IMAG : types.REAL, node.value);
    case "string":
      return build.param(node.type === "bytes" ? types.BYTES : types.STRING, node.value);
    case "query":
      return build.typeValue(types.ANY);
    case "tuple":
      return resolveTuple(scope, node);
    case "expand":
      return fail(scope, "a tuple can be expanded only into a list of values");
    case "array": {
      const before: Stmt[] = [];
      return build.sequence(before, arrayLiteral(scope, resolveList(scope, node.items, before), node.shape));
    }
    case "associative-array":
      return libraryForm(
        scope,
        "chpl_associativeLiteral",
        node.keys.flatMap((key, index) => [key, node.values[index]]),
      );
    case "domain":
      return libraryForm(scope, "chpl_domainLiteral", node.items);
    case "range":
      return resolveRange(scope, node);
    case "unary":
      return unary(scope, node.operator, resolveExpression(scope, node.operand));
    case "postfix":
      return typeExpressions.postfix(scope, node.operator, resolveExpression(scope, node.operand, open));
    case "binary": {
      const left = resolveExpression(scope, node.left);
      // `t.field == ?` asks whether a generic field is still open.
      if (node.right.kind === "query" && !build.isUnknown(left) && /^[=!]=$/.test(node.operator))
        return build.boolParam((left.type === types.ANY) === (node.operator === "=="));
      if (node.operator === "&&" || node.operator === "||")
        return logical(scope, node.operator, left, () => {
          const right = (): Expr => resolveExpression(scope, node.right);
          return left.kind === "param" ? right() : orStop(scope, node.right.span, types.BOOL, right);
        });
      const before: Stmt[] = [];
      const [a, b] = callsFirst(scope, [left, resolveExpression(scope, node.right)], before);
      return build.sequence(before, binary(scope, node.operator, a, b));
    }
    case "cast": {
      const [value, to] = [resolveExpression(scope, node.value), resolveType(scope, node.type)];
      if (value.kind === "param" && to.type.kind === "enum" && !scope.library) checkInEnum(scope, value, to.type);
      return cast(scope, value, to);
    }
    case "member":
      return resolveMemberNode(scope, node);
    case "call":
      return resolveCall(scope, node);
    case "new":
      return resolveNew(scope, node);
    case "decorated":
      return typeExpressions.decorate(scope, node.decorator, resolveType(scope, node.operand, open));
    case "array-type":
      return typeExpressions.resolveArrayType(scope, node);
    case "sparse-subdomain":
      return typeExpressions.builtType(
        scope,
        "chpl_buildSparseSubdomain",
        node.args.map(({ value }) => resolveExpression(scope, value)),
      );
    case "dmapped":
      return resolveDmapped(scope, node);
    case "reduce":
      return resolveReduce(scope, node);
    case "if-expression":
      return resolveIf(scope, node);
    case "loop-expression":
      return resolveLoopExpression(scope, node, node.body);
    case "let":
      return resolveLet(scope, node);
    case "try-expression":
      return resolveTry(scope, node);
    case "procedure-expression":
      return anonymousProcedure(scope, node.procedure);
    case "procedure-type":
      return resolveProcedureType(scope, node);
    case "constraint":
      return resolveConstraint(scope, node);
    case "declaration-expression":
      return unsupported(scope, "a declaration in this place");
  }
}

function resolveTuple(scope: Scope, node: ast.Tuple): Expr {
  const before: Stmt[] = [];
  const items = resolveList(scope, node.items, before);
  if (items.some(build.isUnknown)) return build.unknown;
  if (items.every(({ kind }) => kind === "type")) return tupleOfTypes(items);
  if (items.some(({ kind }) => kind === "type")) fail(scope, "a tuple cannot mix types and values");
  return build.sequence(before, build.tuple(callsFirst(scope, items, before)));
}

function resolveRange(scope: Scope, { low, high, open }: ast.Range): Expr {
  if (low && high) return libraryForm(scope, open ? "chpl_openRange" : "chpl_range", [low, high]);
  if (high) return libraryForm(scope, open ? "chpl_openRangeTo" : "chpl_rangeTo", [high]);
  return low ? libraryForm(scope, "chpl_rangeFrom", [low]) : libraryForm(scope, "chpl_rangeAll", []);
}

function resolveNew(scope: Scope, node: ast.New): Expr {
  const before: Stmt[] = [];
  // The 1.x `new dmap(new Block(…))` is the distribution itself.
  if (node.type.kind === "identifier" && node.type.name === "dmap" && node.args.length === 1)
    return resolveExpression(scope, node.args[0].value);
  const named = resolveOpenType(scope, node.type);
  const actuals = resolveActuals(scope, node.args, before);
  const { type } =
    node.management && named.type.kind !== "record" ? typeExpressions.decorate(scope, node.management, named) : named;
  return build.sequence(before, construct(scope, type, actuals, node.type.span));
}

/** A method's name counts too: only a plain or a qualified name can be a distribution's type. */
function namesProcedure(scope: Scope, callee: ast.Expression): boolean {
  if (callee.kind === "member") return resolveExpression(scope.aside(), callee.object).kind !== "module";
  return callee.kind === "identifier" && (lookup(scope, callee.name)[0]?.kind ?? "procedure") === "procedure";
}

function resolveDmapped(scope: Scope, { domain, distribution }: ast.Dmapped): Expr {
  const before: Stmt[] = [];
  let map: Expr;
  const called =
    distribution.kind === "call" && !namesProcedure(scope, distribution.callee)
      ? resolveExpression(scope.aside(), distribution.callee, true)
      : undefined;
  if (distribution.kind === "call" && called?.kind === "type") {
    const { start, source } = distribution.span;
    deprecate(
      scope,
      distribution.callee.span,
      "Chapel 2 needs 'new' after 'dmapped'",
      "new ",
      source.span(start, start),
    );
    map = construct(scope, called.type, resolveActuals(scope, distribution.args, before));
  } else {
    map = resolveExpression(scope, distribution);
    if (map.kind === "type") map = construct(scope, map.type, []);
  }
  map = build.sequence(before, map);
  const left = resolveExpression(scope, domain);
  return left.kind === "type"
    ? typeExpressions.distributedType(scope, map, left)
    : callLibrary(scope, "chpl_dmapped", [map, left]);
}

function resolveIf(scope: Scope, node: ast.IfExpression): Expr {
  const test = condition(scope, resolveExpression(scope, node.test));
  if (!node.otherwise) return fail(scope, "an 'if' expression needs an 'else'");
  if (test.kind === "param") return resolveExpression(scope, test.value ? node.then : node.otherwise);
  const nodes = [node.then, node.otherwise];
  const tried = nodes.map((branch) => orLack(scope, () => captured(scope, resolveExpression(scope, branch))));
  const branches = tried.map((branch, index) => {
    const other = tried[1 - index];
    if (!(branch instanceof Failure)) return branch;
    if (other instanceof Failure) throw new Failure(branch.code, branch.message, node.span);
    return stopFor(scope, branch, nodes[index].span, other.type);
  });
  if (build.isUnknown(test) || branches.some(build.isUnknown)) return build.unknown;
  const [then, otherwise] = branches;
  if (then.kind === "type" || otherwise.kind === "type") {
    return then.type === otherwise.type ? then : fail(scope, "a choice between types must be known at compile time");
  }
  const type =
    commonType(branches) ??
    fail(scope, `the branches have different types: '${typeName(then.type)}' and '${typeName(otherwise.type)}'`);
  return build.choose(test, convert(scope, then, type), convert(scope, otherwise, type));
}

function resolveLet(scope: Scope, { span, variables, body }: ast.Let): Expr {
  const inner = scope.child();
  const before: Stmt[] = [];
  resolveVariables(
    inner,
    { kind: "variables", span, attributes: [], storage: "const", config: false, variables },
    () => [],
    before,
  );
  return build.sequence(
    before.filter(({ kind }) => kind !== "defer"),
    resolveExpression(inner, body),
  );
}

function resolveTry(scope: Scope, node: ast.TryExpression): Expr {
  const operand = resolveExpression(scope, node.operand);
  const plain = operand.kind === "temporary" || (operand.kind === "call" && operand.target.returns === "value");
  if (!node.halts || !plain || types.isIterator(operand.type)) return operand;
  if (operand.type === types.VOID) {
    return {
      kind: "sequence",
      type: types.VOID,
      body: [{ kind: "try", body: [build.evaluate(operand)], handlers: [], halts: true }],
      value: build.empty(types.VOID),
    };
  }
  const local = { name: "result", type: operand.type };
  const attempt: Stmt = {
    kind: "try",
    body: [{ kind: "initialize", local, value: own(scope, operand) }],
    handlers: [],
    halts: true,
  };
  return temporary(
    scope,
    build.retype(build.sequence([{ kind: "declare", local }, attempt], build.use(local)), local.type, true),
  );
}
