// Serial loops over iterators, and the indices that they declare.
import type * as ast from "../../syntax/ast";
import * as build from "../../model/build";
import { callLibrary, tryMethod } from "../calls/calls";
import { commonType, convert, valueConverts } from "../types/conversions";
import { resolveExpression, resolveList } from "../expressions/expressions";
import { fail, tolerate } from "../../model/failure";
import { makesKernels, runAsKernel } from "../gpu/kernels";
import { type Yielded, isUnbounded, serialIterator, yieldOf } from "./iterators";
import { destroyLater, needsDeinit } from "../flow/lifetimes";
import { binary } from "../expressions/operators";
import { resolveForall } from "./parallel-loops";
import { isConstant } from "../expressions/lvalues";
import type { Scope } from "../../model/scope";
import { typeName } from "../types/type-names";
import type { Expr, Label, Local, Source, Stmt } from "../../model/typed";
import * as types from "../../model/types";

/** What a loop runs over. */
export interface Iterands {
  readonly values: readonly Expr[];
  /** The index is a tuple, with a value from each. */
  readonly zippered: boolean;
  /** A `zip` of one thing, which a `forall` still leads and follows. */
  readonly lone?: boolean;
}

/** The part of a loop that does not depend on what it runs over. */
export interface LoopBody {
  readonly index: ast.Pattern | undefined;
  /** Resolves one round, in a scope that has the indices. */
  readonly resolve: (scope: Scope, out: Stmt[]) => void;
  /** The statements in which an index lives, if its last mention may move it. */
  readonly statements?: readonly ast.Statement[];
  readonly name?: string;
  readonly parallel?: boolean;
  /** `forall` needs a parallel iterator, where `[i in …]` makes do with a serial one. */
  readonly neverSerial?: boolean;
}

export function resolveIterands(scope: Scope, node: ast.Expression, before: Stmt[]): Iterands {
  if (node.kind !== "call" || node.callee.kind !== "identifier" || node.callee.name !== "zip") {
    return { values: [resolveExpression(scope, node)], zippered: false };
  }
  const values = resolveList(
    scope,
    node.args.map(({ value }) => value),
    before,
  );
  // The library's code for any number of iterables wants a tuple even from one.
  return { values, zippered: values.length > 1 || scope.library, lone: values.length === 1 };
}

function indexLocal(scope: Scope, pattern: ast.Pattern | undefined, { type, ref, constant }: Yielded): Local {
  const named = pattern?.kind === "binding" && pattern.name.text !== "_";
  return {
    name: named ? pattern.name.text : "index",
    type,
    ref,
    constant,
    span: named && !scope.library ? pattern.span : undefined,
  };
}

function checkShape(scope: Scope, pattern: ast.TuplePattern, type: types.Type): void {
  if (type === types.UNKNOWN || (type.kind === "tuple" && type.elements.length === pattern.items.length)) return;
  fail(scope, `a '${typeName(type)}' cannot be taken apart into ${pattern.items.length} names`);
}

/** Declares the names of a pattern as references to the parts of a value. */
export function bindPattern(scope: Scope, pattern: ast.Pattern | undefined, value: Expr, out: Stmt[]): void {
  if (pattern?.kind === "tuple-pattern") {
    tolerate(scope, undefined, () => checkShape(scope, pattern, value.type));
    const whole = build.hold(value, out);
    const fitting = whole.type.kind === "tuple" && whole.type.elements.length === pattern.items.length;
    pattern.items.forEach((item, index) =>
      bindPattern(scope, item, fitting ? build.componentOf(whole, index) : build.unknown, out),
    );
  } else if (pattern && pattern.name.text !== "_") {
    const own = value.kind === "local" && value.local.name === pattern.name.text;
    if (own || value.kind === "param" || value.kind === "type" || value.kind === "tuple")
      return scope.define(pattern.name, value);
    const constant = isConstant(value);
    const local = indexLocal(scope, pattern, {
      type: value.type,
      ref: !constant || !types.isScalar(value.type),
      constant,
    });
    out.push({ kind: "declare", local, value });
    scope.define(pattern.name, build.use(local));
  }
}

export function loopScope(scope: Scope, body: Pick<LoopBody, "name" | "parallel">): [Scope, Label] {
  const inner = scope.child();
  const label = { name: body.name ?? "loop" };
  inner.loop = { name: body.name, break: body.parallel ? undefined : label, continue: label };
  return [inner, label];
}

/** The part of the index that goes with each iterand. */
function patternsOf(
  scope: Scope,
  index: ast.Pattern | undefined,
  { values, zippered }: Iterands,
): (ast.Pattern | undefined)[] {
  if (!zippered) return [index];
  if (index?.kind !== "tuple-pattern") return values.map(() => undefined);
  if (index.items.length !== values.length && !values.some(build.isUnknown))
    fail(scope, `${values.length} things are zippered, but there are ${index.items.length} indices`);
  return values.map((_, at) => index.items[at]);
}

/** Steps through a range or an array beside the loop's first iterator, with no coroutine. */
function followByCursor(
  scope: Scope,
  iterand: Expr,
  pattern: ast.Pattern | undefined,
  cursor: Expr,
  round: Stmt[],
  checks?: { readonly after: Stmt[] },
): Expr {
  if (checks) {
    const left = binary(scope, ">", callLibrary(scope, "chpl_cursorLeft", [cursor]), build.intParam(0));
    const unequal = build.evaluate(callLibrary(scope, "chpl_unequalLengths", []));
    round.push(build.when(build.not(left), [unequal]));
    if (!isUnbounded(scope, iterand)) checks.after.push(build.when(left, [unequal]));
  }
  const next = tryMethod(scope, iterand, "chpl_next", [cursor]) ?? fail(scope, "a cursor needs 'chpl_next'");
  const ref = next.kind === "call" && next.target.returns !== "value";
  const local = indexLocal(scope, pattern, { type: next.type, ref, constant: !ref || isConstant(iterand) });
  round.push({ kind: "declare", local, value: next, lasting: true });
  return build.use(local);
}

/** `iterators` has one for each iterand. With `followThis` they are followers. */
export function iterate(
  scope: Scope,
  iterands: Iterands,
  iterator: (iterand: Expr) => Expr,
  body: LoopBody,
  out: Stmt[],
  followThis?: Expr,
  perTask?: readonly Stmt[],
): void {
  const [inner, label] = loopScope(scope, body);
  // A `break` skips the check that no cursor has anything left.
  const exit = { name: "exit" };
  if (inner.loop?.break) inner.loop = { ...inner.loop, break: exit };
  const patterns = patternsOf(scope, body.index, iterands);
  const round: Stmt[] = [];
  const after: Stmt[] = [];
  const sources: Source[] = [];
  // A range with no end takes its length from the others.
  const bounded = iterands.values.findIndex((value) => iterands.values.length === 1 || !isUnbounded(scope, value));
  const driver = followThis || bounded < 0 ? 0 : bounded;
  const parts = iterands.values.map((given, at): Expr => {
    const pattern = patterns[at];
    const iterand = iterands.values.length > 1 ? build.hold(given, out) : given;
    const library =
      at !== driver &&
      iterand.kind !== "type" &&
      iterand.type.kind === "record" &&
      iterand.type.composite.aggregate.scope.library;
    const cursor = library ? tryMethod(scope, iterand, "chpl_cursor", followThis ? [followThis] : []) : undefined;
    if (cursor)
      return followByCursor(
        scope,
        iterand,
        pattern,
        build.hold(cursor, out),
        round,
        followThis ? undefined : { after },
      );
    const source = tolerate(scope, build.unknown, () => iterator(iterand));
    const yielded = tolerate(scope, yieldOf(scope, build.unknown), () => yieldOf(scope, source));
    const { type } = yielded;
    const unbounded = at !== driver && isUnbounded(scope, iterand);
    if (
      pattern?.kind === "tuple-pattern" &&
      type.kind === "tuple" &&
      type.elements.length === pattern.items.length &&
      !yielded.ref &&
      !needsDeinit(type)
    ) {
      const index = pattern.items.map((item, i) => indexLocal(scope, item, { ...yielded, type: type.elements[i] }));
      sources.splice(at === driver ? 0 : sources.length, 0, { iterator: source, index, unbounded });
      return build.tuple(index.map(build.use));
    }
    const index = indexLocal(scope, pattern, yielded);
    sources.splice(at === driver ? 0 : sources.length, 0, { iterator: source, index, unbounded });
    const { statements } = body;
    // Moving a tuple of plain values gains nothing, and would force it to be made.
    const plain = type.kind === "tuple" && type.elements.every(types.isScalar) && !needsDeinit(type);
    if (!yielded.ref && statements && !plain) {
      index.extent = { routine: scope.routine, statements: () => statements };
      destroyLater(scope, index, round);
    }
    return build.use(index);
  });
  const whole =
    parts.some(build.isUnknown) && body.index?.kind !== "tuple-pattern" ? build.unknown : build.tuple(parts);
  bindPattern(inner, body.index, iterands.zippered ? whole : parts[0], round);
  body.resolve(inner, round);
  const loop: Stmt = { kind: "iterate", sources, label, body: round, following: followThis !== undefined, perTask };
  out.push({ kind: "block", label: exit, body: [loop, ...after] });
}

export function serialLoop(scope: Scope, iterands: Iterands, body: LoopBody, out: Stmt[]): void {
  const { values, zippered } = iterands;
  const isMixed = ({ type, kind }: Expr): boolean =>
    type.kind === "tuple" && (kind === "type" || type.elements.some((element) => element !== type.elements[0]));
  const refers = (value: Expr): boolean =>
    value.kind === "tuple" && value.items.some((item) => item.kind === "local" && item.local.ref);
  if (!values.every(({ type }) => type.kind === "tuple") || !values.some((value) => isMixed(value) || refers(value))) {
    return iterate(scope, iterands, (iterand) => serialIterator(scope, iterand), body, out);
  }
  // The components of a tuple may differ in type, so each gets its own copy of the body.
  const columns = values.map((value) => build.componentsOf(value, out));
  unroll(
    scope,
    columns[0].map((first, row) => (zippered ? build.tuple(columns.map((column) => column[row])) : first)),
    body,
    out,
  );
}

export function unroll(scope: Scope, indices: Iterable<Expr>, body: LoopBody, out: Stmt[]): void {
  const whole = { name: body.name ?? "loop" };
  const rounds: Stmt[] = [];
  for (const index of indices) {
    const inner = scope.child();
    const label = { name: "round" };
    inner.loop = { name: body.name, break: whole, continue: label, unrolled: true };
    const round: Stmt[] = [];
    bindPattern(inner, body.index, index, round);
    body.resolve(inner, round);
    rounds.push({ kind: "block", label, body: round });
    const last = lastOf(round);
    if (last?.kind === "return" || last?.kind === "leave") break;
    if (last?.kind === "break" && last.label === whole) break;
  }
  out.push({ kind: "block", label: whole, body: rounds });
}

/** The statement that certainly runs last, looking into blocks. */
export function lastOf(statements: readonly Stmt[]): Stmt | undefined {
  const last = statements.at(-1);
  return last?.kind === "block" && !last.label?.used ? lastOf(last.body) : last;
}

/** `a..b`, `a..<b` and `a..#n` of integers need no range. Otherwise gives what to iterate over. */
export function countOrIterands(scope: Scope, node: ast.Expression, body: LoopBody, out: Stmt[]): Iterands | undefined {
  const counted = node.kind === "binary" && node.operator === "#" ? node : undefined;
  const range = counted?.left ?? node;
  const end = range.kind === "range" && (counted ? !range.high && counted.right : range.high);
  if (range.kind !== "range" || !range.low || !end || scope.world.tolerant || body.index?.kind === "tuple-pattern")
    return resolveIterands(scope, node, out);
  const bounds = [resolveExpression(scope, range.low), resolveExpression(scope, end)];
  const adapted = bounds.find(
    (bound) => bound.kind !== "param" && bounds.every((other) => valueConverts(other, bound.type)),
  )?.type;
  const type = counted ? bounds[0].type : (adapted ?? commonType(bounds));
  if (type?.kind !== "int" || !bounds.every((bound) => types.isIntegral(bound.type) && valueConverts(bound, type))) {
    const values = counted
      ? binary(scope, "#", callLibrary(scope, "chpl_rangeFrom", [bounds[0]]), bounds[1])
      : callLibrary(scope, range.open ? "chpl_openRange" : "chpl_range", bounds);
    return { values: [values], zippered: false };
  }
  const low = build.snapshot(convert(scope, bounds[0], type), out);
  let high = convert(scope, bounds[1], type);
  if (counted) high = binary(scope, "+", low, high);
  if (counted || range.open) high = binary(scope, "-", high, build.param(type, 1n));
  const [inner, label] = loopScope(scope, body);
  const index = indexLocal(scope, body.index, { type, ref: false, constant: true });
  const round: Stmt[] = [];
  bindPattern(inner, body.index, build.use(index), round);
  body.resolve(inner, round);
  out.push({ kind: "count", index, low, high, label, body: round });
  return undefined;
}

/** An expression that stands as a statement. An iterator or a promoted call is run to its end. */
export function runToEnd(scope: Scope, value: Expr, out: Stmt[]): void {
  if (value.kind === "type" || value.kind === "param" || value.kind === "module" || value.kind === "unknown") return;
  if (!types.isIterator(value.type)) return void out.push(build.evaluate(value));
  const body = { index: undefined, resolve: () => undefined, statements: [], parallel: true };
  if (value.type.kind === "iterator") serialLoop(scope, { values: [value], zippered: false }, body, out);
  else if (!makesKernels(scope)) resolveForall(scope, { values: [value], zippered: false }, [], body, out);
  else
    out.push(
      runAsKernel(scope, value, body, (held, threads, loop) =>
        resolveForall(scope, { values: [held], zippered: false }, [], threads, loop),
      ),
    );
}
