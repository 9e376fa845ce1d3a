// `async`, `at`, `ateach`, `finish` and `offer`.
import type { Span } from "../../../source";
import type * as ast from "../../syntax/ast";
import { findAnnotation } from "../declarations/annotations";
import {
  type At,
  type Body,
  errorAt,
  type Expression,
  read,
  sequence,
  type Spawn,
  type Statement,
} from "../../model/bound";
import { apply, callMethod, callStaticMethod, implicitCall } from "../calls/calls";
import { convert, tryConvert, upcast } from "../types/conversions";
import { resolveExpression } from "../expressions/expressions";
import { resolveCode, settleResult } from "../declarations/functions";
import { declareIndex, iterate } from "./loops";
import { findMemberValue, reach } from "../names/names";
import type { Frame, Scope } from "../../model/scope";
import { headOf, resolveNested, step } from "./statements";
import { checkCanBe } from "../types/known-values";
import { viewAs } from "../types/subtyping";
import type { Local } from "../../model/symbols";
import { builtinName, showType, VOID } from "../../model/types";

function memberOf(value: Expression, text: string, scope: Scope): Expression | undefined {
  return findMemberValue(value, implicitCall(text, [], value.span).name, value.span, scope);
}

/** `at (ref)` means `at (ref.home)`. */
function resolvePlace(node: ast.Expression, scope: Scope): Expression {
  const value = resolveExpression(node, scope);
  const place = scope.world.builtin("Place");
  return tryConvert(value, place, scope) ?? convert(memberOf(value, "home", scope) ?? value, place, scope);
}

/** `here`, a val that holds it, or a val or home whose constraint may say so. */
function mayBeProvedHere(place: Expression): boolean {
  if (place.kind === "field") return mayBeProvedHere(place.object);
  if (place.kind === "new") return builtinName(place.type) === "GlobalRef";
  if (place.kind !== "local") return place.kind === "here" || place.kind === "error";
  const { value, declaration } = place.local;
  const type = declaration?.type;
  const isConstrained = type?.kind === "namedType" && (type.constraint !== undefined || type.args.length > 0);
  return isConstrained || (value !== undefined && mayBeProvedHere(value));
}

function moveTo(
  place: Expression,
  kind: "at" | "at expression",
  node: ast.Node,
  span: Span,
  scope: Scope,
  body: (inner: Scope) => Statement[],
): At {
  const captures = new Map<Local, Span>();
  const assigned = new Set<Local>();
  const result = kind === "at" ? VOID : undefined;
  const frame: Frame = { kind, result, returns: [], captures, assigned, leavesPlace: !mayBeProvedHere(place) };
  const inner = scope.child({ frame }, node.span);
  const statements = body(inner);
  scope.world.notesOn(node.span)?.captures.set(node, captures);
  const shared = new Set([...captures.keys()].filter((local) => local.mutable || assigned.has(local)));
  return { kind: "at", place, statements, captures, shared, type: settleResult(frame, inner), span };
}

export function resolveAtExpression(node: ast.AtExpression, scope: Scope): Expression {
  return moveTo(resolvePlace(node.place, scope), "at expression", node, node.span, scope, (inner) =>
    resolveCode(node.body, inner),
  );
}

export function resolveAtStatement(node: ast.AtStatement, scope: Scope): Statement[] {
  const span = headOf(node, node.body);
  const start = step(span, scope);
  const place = resolvePlace(node.place, scope);
  const lone = loneAsync(node.body, false);
  if (!lone)
    return [
      ...start,
      { kind: "evaluate", value: moveTo(place, "at", node, span, scope, (inner) => resolveNested(node.body, inner)) },
    ];
  // The clocks of `at (p) async clocked(c)` are registered before the move, and are not among what it captures.
  const spawns = resolveSpawn(lone.async, lone.uncounted, scope);
  const value = moveTo(place, "at", node, span, scope, (inner) => resolveActivity(lone.async.body, inner));
  return [...start, { kind: "evaluate", value: { ...value, spawns } }];
}

/** The `async` that is all of an `at`'s body: the two are one message, and the sender does not wait for it. */
function loneAsync(node: ast.Statement, uncounted: boolean): { async: ast.Async; uncounted: boolean } | undefined {
  if (node.kind === "async") return { async: node, uncounted };
  if (node.kind === "block") return node.statements.length === 1 ? loneAsync(node.statements[0], uncounted) : undefined;
  const isPlain =
    node.kind === "annotatedStatement" &&
    !["CUDA", "Ifdef", "Ifndef", "Native"].some((name) => findAnnotation(node.annotations, name));
  return isPlain ? loneAsync(node.body, isUncounted(node.annotations)) : undefined;
}

export function isUncounted(annotations: readonly ast.Annotation[]): boolean {
  return ["Uncounted", "Immediate"].some((name) => findAnnotation(annotations, name));
}

function resolveActivity(body: ast.Statement, scope: Scope): Statement[] {
  return resolveNested(body, scope.child({ frame: { kind: "async", returns: [] } }));
}

function resolveSpawn(node: ast.Async | ast.AtEach, uncounted: boolean, scope: Scope): Spawn {
  const { span } = node;
  const clocks = node.clocks.map((clock) => resolveExpression(clock, scope));
  if (node.kind === "async" && node.clocked) {
    const implicit = scope.nearest("clock");
    clocks.push(
      implicit ? reach(implicit, scope, span) : scope.reject(span, "A clocked async belongs inside a clocked finish"),
    );
  }
  return { clocks: register(clocks, span, scope), uncounted };
}

function register(clocks: readonly Expression[], span: Span, scope: Scope): Expression | undefined {
  if (clocks.length === 0) return undefined;
  const { world } = scope;
  const clock = world.builtin("Clock");
  const rail = world.builtin("Rail", clock);
  const given = clocks.length === 1 && clocks[0].type.key === rail.key;
  const all: Expression = given
    ? clocks[0]
    : { kind: "rail", elements: clocks.map((each) => convert(each, clock, scope)), type: rail, span };
  return callStaticMethod(
    world.libraryClass("x10.xrx.Runtime").type,
    implicitCall("registerClocks", [all], span),
    scope,
  );
}

export function resolveAsync(node: ast.Async, uncounted: boolean, scope: Scope): Statement[] {
  const span = headOf(node, node.body);
  return [
    ...step(span, scope),
    { kind: "async", span, spawn: resolveSpawn(node, uncounted, scope), body: resolveActivity(node.body, scope) },
  ];
}

/** `ateach (i in d) S` starts an activity at each place of `d`, which starts one for each of its points there. */
export function resolveAtEach(node: ast.AtEach, scope: Scope): Statement[] {
  const span = headOf(node, node.body);
  const start = step(span, scope);
  const given = resolveExpression(node.iterable, scope);
  const value = memberOf(given, "dist", scope) ?? given;
  const dist = scope.temporary(value.type, span);
  const call = (from: Scope, name: string, args: Expression[]): Expression =>
    callMethod(reach(dist, from, span), implicitCall(name, args, span), from);
  const atPlace = (inner: Scope): Statement[] => {
    const points = call(inner, "get", [{ kind: "here", type: scope.world.builtin("Place"), span }]);
    const each = inner.child({}, node.span);
    const spawnOne = (point: Expression): Statement[] => [
      ...declareIndex(node.index, point, each),
      { kind: "async", span, spawn: resolveSpawn(node, false, each), body: resolveActivity(node.body, each) },
    ];
    return [iterate(points, { name: "ateach" }, [], spawnOne, each)];
  };
  const visit = (place: Expression): Statement[] => [
    {
      kind: "evaluate",
      value: { ...moveTo(place, "at", node, span, scope, atPlace), spawns: resolveSpawn(node, false, scope) },
    },
  ];
  return [
    ...start,
    { kind: "declare", local: dist, value },
    iterate(call(scope, "places", []), { name: "ateach" }, [], visit, scope),
  ];
}

export function resolveFinish(node: ast.Finish, scope: Scope): Statement[] {
  const span = headOf(node, node.body);
  const start = step(span, scope);
  if (!node.clocked)
    return [...start, { kind: "finish", span, body: resolveNested(node.body, scope.child({ finish: true })) }];
  const type = scope.world.builtin("Clock");
  const clock = scope.temporary(type, span);
  const drop: Statement = {
    kind: "evaluate",
    value: callMethod(read(clock, span), implicitCall("drop", [], span), scope),
  };
  const body: Statement[] = [
    { kind: "declare", local: clock, value: callStaticMethod(type, implicitCall("make", [], span), scope) },
    { kind: "finally", body: resolveNested(node.body, scope.child({ finish: true, clock })), cleanup: [drop] },
  ];
  return [...start, { kind: "finish", span, body }];
}

export function resolveCollect(node: ast.FinishExpression, scope: Scope): Expression {
  const span = headOf(node, node.body);
  const { world } = scope;
  const value = resolveExpression(node.reducer, scope);
  const reducible = viewAs(value.type, world.libraryClass("x10.lang.Reducible"), scope);
  const statements = resolveNested(node.body, scope.child({ finish: true, offers: reducible?.args[0] }));
  if (!reducible) {
    return value.type.kind === "unknown"
      ? errorAt(span)
      : scope.reject(value.span, `A collecting finish needs a Reducible, not ${showType(value.type)}`);
  }
  const [type] = reducible.args;
  const any = world.builtin("Any");
  const [reducer, left, right] = [reducible, any, any].map((each) => scope.temporary(each, span));
  const narrow = (operand: Expression): Expression => ({ kind: "downcast", operand, type, span });
  const code = (parameters: Local[], result: Expression): Body => ({
    parameters,
    statements: [{ kind: "return", value: upcast(result, any) }],
    result: any,
  });
  const zero = code([], callMethod(read(reducer, span), implicitCall("zero", [], span), scope));
  const combine = code(
    [left, right],
    apply(read(reducer, span), [narrow(read(left, span)), narrow(read(right, span))], span, scope),
  );
  const total = narrow({ kind: "collect", zero, combine, statements, type: any, span });
  return sequence([{ kind: "declare", local: reducer, value: upcast(value, reducible) }], total, node.span);
}

export function resolveOffer(node: ast.Offer, scope: Scope): Statement[] {
  const found = resolveExpression(node.value, scope);
  const { offers: type, offersSyntax } = scope.chain().find(({ traits }) => traits.offers)?.traits ?? {};
  checkCanBe(found, offersSyntax, scope);
  return [
    { kind: "offer", value: convert(type ? convert(found, type, scope) : found, scope.world.builtin("Any"), scope) },
  ];
}
