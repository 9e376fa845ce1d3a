// Loop expressions and promoted calls. Both hand the library a procedure for one element, and the things to iterate.
import type * as ast from "../../syntax/ast";
import { bindingsOf } from "../../syntax/ast-walk";
import * as build from "../../model/build";
import { callLibrary } from "./calls";
import { condition } from "../types/conversions";
import { resolveExpression } from "../expressions/expressions";
import { attempt, fail, tolerate } from "../../model/failure";
import { kernelOfExpression } from "../gpu/kernels";
import { serialIterator, yieldOf, yieldType } from "../statements/iterators";
import { captured, own } from "../flow/lifetimes";
import { bindPattern, resolveIterands } from "../statements/loops";
import { mentions } from "../flow/mentions";
import type { Match } from "../../model/passing";
import { isConstant, isLvalue, preferWriting } from "../expressions/lvalues";
import type { Scope } from "../../model/scope";
import { expressionScope, isSent, taskScope } from "../statements/task-intents";
import { builtType } from "../types/type-expressions";
import type { Closure, Expr, Local, Stmt } from "../../model/typed";
import { type Node, partsOf } from "../../model/typed-walk";
import * as types from "../../model/types";
import type { ProcedureFormal, Type } from "../../model/types";

export function isPromotable(type: Type): boolean {
  return types.hasRuntimePart(type)
    ? type.kind === "record"
    : types.isIterator(type) || types.isMarked(type, "chpl.promotes");
}

const elements = new WeakMap<Type, Type | undefined>();

/** The type of the values that a promotion over this type passes. */
export function promotedElement(scope: Scope, type: Type): Type | undefined {
  if (!isPromotable(type)) return undefined;
  if (!elements.has(type)) {
    elements.set(type, undefined);
    elements.set(
      type,
      attempt(scope, () => yieldType(scope, build.placeholder(type))),
    );
  }
  return elements.get(type);
}

function elementLocals(
  scope: Scope,
  iterands: readonly Expr[],
  names: readonly (ast.Pattern | undefined)[] = [],
): Local[] {
  return iterands.map((iterand, index) => {
    const aside = scope.aside();
    const unknown = yieldOf(scope, build.unknown);
    const { type, ref, constant } = tolerate(scope, unknown, () => yieldOf(aside, serialIterator(aside, iterand)));
    const pattern = names[index];
    // The body may take an object from its owner.
    const lent = types.isManaged(type) && !ref;
    const named = pattern?.kind === "binding" && pattern.name.text !== "_";
    return {
      name: named ? pattern.name.text : "element",
      type,
      ref: ref || lent,
      constant: constant && !lent,
      span: named && !scope.library ? pattern.span : undefined,
    };
  });
}

/** Whether some code may want more of a variable than its value. A reference for each element is dear. */
function needsLvalue(node: Node, local: Local, returnsRef: boolean): boolean {
  const reads = (position: number): boolean => {
    if (node.kind === "call") return node.target.parameters[position].ref !== true;
    return node.kind === "store" ? position === 1 : node.kind === "return" ? !returnsRef : READERS.has(node.kind);
  };
  return partsOf(node).some((part, position) =>
    part.kind === "local" ? part.local === local && !reads(position) : needsLvalue(part, local, returnsRef),
  );
}

const READERS = new Set<Node["kind"]>(["arithmetic", "compare", "unary", "convert", "element"]);

function closureOf(
  scope: Scope,
  parameters: readonly Local[],
  before: readonly Stmt[],
  result: Expr,
  keepsLvalue: boolean,
): Closure {
  // The overload that gives a `ref` may not take these actuals, such as a constant receiver.
  const lvalue =
    keepsLvalue && isLvalue(result) && !isConstant(result) ? attempt(scope, () => preferWriting(result)) : undefined;
  const returnsRef = lvalue !== undefined;
  const body = [...before];
  let value = build.empty(types.NOTHING);
  if (result.type === types.VOID) body.push(build.evaluate(result));
  else value = lvalue ?? own(scope, captured(scope, result));
  body.push({ kind: "return", value });
  const formals = parameters.map((local): ProcedureFormal => {
    const refers = local.ref && body.some((statement) => needsLvalue(statement, local, returnsRef));
    return { name: "_", type: local.type, passing: refers ? (local.constant ? "const ref" : "ref") : "value" };
  });
  const name = scope.routine.instance?.name ?? scope.module?.name.text ?? "loop";
  return {
    kind: "closure",
    type: types.procedureType(formals, value.type, returnsRef),
    name,
    parameters,
    body,
    within: scope.library ? undefined : scope.world.site,
  };
}

function asKernel(scope: Scope, closure: Closure, iterands: readonly Expr[]): Closure {
  const kernel = kernelOfExpression(scope, closure.body, iterands);
  return kernel ? { ...closure, kernel } : closure;
}

function loopExpression(scope: Scope, parallel: boolean, body: Expr, iterands: readonly Expr[]): Expr {
  const refers = body.type.kind === "procedure" && body.type.returnsRef;
  return callLibrary(scope, "chpl_loopExpr", [build.boolParam(parallel), build.boolParam(refers), body, ...iterands]);
}

/** `result` is computed from `parameters`, which take one element of each of `iterands`. */
interface Promotion {
  readonly before: readonly Stmt[];
  readonly iterands: readonly Expr[];
  readonly parameters: readonly Local[];
  readonly result: Expr;
}

/** Those that give plain values, so that `A + 2 * B` can be one loop over `A` and `B`. */
const fusible = new WeakMap<Expr, Promotion>();

/** What a promotion takes of an operand: each element, or else once its value or its lvalue. */
export type OperandUse = "each" | "value" | "lvalue";

export const useOf = (operand: Expr): OperandUse =>
  operand.kind !== "type" && isPromotable(operand.type) ? "each" : "value";

/** `actual` is an index into the actuals. */
export function useIn(match: Match | undefined, actual: number): OperandUse {
  const passing = match?.passings.find((each) => each.actual === actual);
  return passing?.promoted ? "each" : /ref|out/.test(passing?.slot.intent ?? "") ? "lvalue" : "value";
}

/** In `A /= A[0]`, each element is divided by what the first was before the loop. */
function evaluateOnce(scope: Scope, operand: Expr, use: OperandUse, out: Stmt[]): Expr {
  const fixed = operand.kind === "local" ? operand.local.constant && !operand.local.ref : build.isStable(operand);
  if (use === "lvalue" || !isSent(scope, operand.type) || (fixed && operand.kind !== "tuple"))
    return build.holdLvalue(operand, out);
  const local: Local = { name: "operand", type: operand.type, constant: true };
  out.push({ kind: "declare", local, value: own(scope, operand), lasting: true });
  return build.use(local);
}

/** Applies `each` to the elements of the promoted operands, in step. */
export function promote(
  scope: Scope,
  operands: readonly Expr[],
  uses: readonly OperandUse[],
  each: (scope: Scope, values: Expr[]) => Expr,
): Expr {
  const before: Stmt[] = [];
  const opening: Stmt[] = [];
  const iterands: Expr[] = [];
  const parameters: Local[] = [];
  const values = operands.map((operand, index) => {
    if (uses[index] !== "each") return evaluateOnce(scope, operand, uses[index], before);
    const inner = fusible.get(operand);
    if (inner) {
      before.push(...inner.before);
      iterands.push(...inner.iterands);
      parameters.push(...inner.parameters);
      return build.snapshot(inner.result, opening);
    }
    const iterand = build.hold(operand, before);
    const [parameter] = elementLocals(scope, [iterand]);
    iterands.push(iterand);
    parameters.push(parameter);
    return build.use(parameter);
  });
  const result = each(scope.child(), values);
  if (build.isUnknown(result)) return result;
  const closure = asKernel(scope, closureOf(scope, parameters, opening, result, true), iterands);
  const made = build.sequence(before, loopExpression(scope, true, closure, iterands));
  if ((types.isNumber(result.type) || result.type === types.BOOL) && !isLvalue(result) && result.kind !== "param")
    fusible.set(made, { before, iterands, parameters, result: build.sequence(opening, result) });
  return made;
}

function mentionsIndex(index: ast.Pattern, body: ast.Expression): boolean {
  return bindingsOf(index).some(({ name }) => mentions(body, name.text));
}

export function resolveLoopExpression(scope: Scope, header: ast.LoopHeader, body: ast.Expression): Expr {
  const before: Stmt[] = [];
  const { values, zippered } = resolveIterands(scope, header.iterand, before);
  const iterands = values.map((value) =>
    value.kind === "type" ? serialIterator(scope, value) : build.hold(value, before),
  );
  const { index, intents } = header;
  const parallel = header.loop === "forall" || header.loop === "bracket";
  // What does not mention its index may be an array type, which is no loop.
  const byValue = parallel && index && !scope.library && mentionsIndex(index, body);
  const tasks = intents.length > 0 ? taskScope(scope, intents) : byValue ? expressionScope(scope) : undefined;
  const names = !zippered ? [index] : index?.kind === "tuple-pattern" ? index.items : [];
  const procedure = (resolve: (inner: Scope) => Expr): Expr => {
    const inner = (tasks?.scope ?? scope).child({ ...scope.routine, exits: undefined });
    const parameters = elementLocals(scope, iterands, names);
    const opening: Stmt[] = [...(tasks?.copies ?? []), ...(tasks?.inTask ?? [])];
    if (!scope.library) opening.push({ kind: "step", span: body.span, scope: inner });
    bindPattern(inner, index, zippered ? build.tuple(parameters.map(build.use)) : build.use(parameters[0]), opening);
    const result = resolve(inner);
    return result.kind === "type" || build.isUnknown(result)
      ? result
      : closureOf(inner, parameters, opening, result, false);
  };
  const filter = body.kind === "if-expression" && !body.otherwise ? body : undefined;
  const test = filter && procedure((inner) => condition(inner, resolveExpression(inner, filter.test)));
  const each = procedure((inner) => resolveExpression(inner, filter?.then ?? body));
  // `[i in D] int` is an array type.
  if (each.kind === "type" && index && mentionsIndex(index, body))
    fail(scope, "the type of an array's elements cannot depend on their index: Chapel has no skyline arrays");
  if (each.kind === "type")
    return builtType(scope, "chpl_buildArray", [
      types.isDomain(values[0].type) ? values[0] : callLibrary(scope, "chpl_domainLiteral", values),
      each,
    ]);
  const made = test
    ? callLibrary(scope, "chpl_filterExpr", [build.boolParam(parallel), test, each, ...iterands])
    : loopExpression(
        scope,
        parallel,
        each.kind === "closure" && header.loop !== "for" ? asKernel(scope, each, iterands) : each,
        iterands,
      );
  return build.sequence([...before, ...(tasks?.captures ?? [])], made);
}
