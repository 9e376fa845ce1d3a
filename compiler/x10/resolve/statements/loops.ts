// Loops, all reduced to one form: a body, and what runs between two rounds.
import type { Span } from "../../../source";
import type * as ast from "../../syntax/ast";
import { type Expression, type Label, literal, read, type Statement, store, unless } from "../../model/bound";
import { apply, callMethod, implicitCall } from "../calls/calls";
import { convert, convertNumber } from "../types/conversions";
import { resolveCondition, resolveExpression } from "../expressions/expressions";
import { destructure } from "../declarations/functions";
import { findField } from "../names/members";
import { checkUnshadowed } from "../names/shadowing";
import { fieldOf } from "../names/names";
import { binary } from "../expressions/operators";
import type { Scope } from "../../model/scope";
import { declareLocal, headOf, resolveNested, step } from "./statements";
import { resolveType } from "../types/type-names";
import { builtinName } from "../../model/types";

function enter(names: readonly string[], span: Span, scope: Scope): { label: Label; inner: Scope } {
  const label = { name: names[0] ?? "loop" };
  return { label, inner: scope.child({ jump: { kind: "loop", label, names } }, span) };
}

/** A step stands before every loop, so that the first step of a routine is reached only once in a call. */
export function resolveWhile(node: ast.While, names: readonly string[], scope: Scope): Statement[] {
  const { label, inner } = enter(names, node.span, scope);
  const check = step(node.test.span, inner);
  const test = unless(resolveCondition(node.test, inner), { kind: "break", label });
  const body = resolveNested(node.body, inner);
  return node.kind === "while"
    ? [...check, { kind: "loop", label, body: [test, ...body], next: check }]
    : [...step(headOf(node, node.body), inner), { kind: "loop", label, body, next: [...check, test] }];
}

export function resolveFor(node: ast.For, names: readonly string[], scope: Scope): Statement[] {
  const { label, inner } = enter(names, node.span, scope);
  const head = step(headOf(node, node.body), inner);
  const evaluate = (each: ast.Expression): Statement => ({ kind: "evaluate", value: resolveExpression(each, inner) });
  const init = node.init.flatMap((each) =>
    each.kind === "local"
      ? each.variables.flatMap((variable) => declareLocal(variable, inner))
      : evaluate(each.expression),
  );
  const test = node.test ? [unless(resolveCondition(node.test, inner), { kind: "break", label })] : [];
  const next = [...head, ...node.update.map(evaluate)];
  return [
    {
      kind: "block",
      body: [...head, ...init, { kind: "loop", label, body: [...test, ...resolveNested(node.body, inner)], next }],
    },
  ];
}

export function resolveForIn(node: ast.ForIn, names: readonly string[], scope: Scope): Statement[] {
  const head = step(headOf(node, node.body), scope);
  const iterable = resolveExpression(node.iterable, scope);
  const { label, inner } = enter(names, node.span, scope);
  const body = (element: Expression): Statement[] => [
    ...declareIndex(node.index, element, inner),
    ...resolveNested(node.body, inner),
  ];
  return [...head, iterate(iterable, label, head, body, inner)];
}

export function declareIndex(index: ast.Variable | undefined, element: Expression, scope: Scope): Statement[] {
  if (!index) return [{ kind: "evaluate", value: element }];
  const value = index.type && !index.bounded ? convert(element, resolveType(index.type, scope), scope) : element;
  if (index.name) checkUnshadowed(index.name, scope);
  const details = { role: "index", mutable: index.mutable, declaration: index } as const;
  const local = index.name ? scope.declare(index.name, value.type, details) : scope.temporary(value.type, index.span);
  return [{ kind: "declare", local, value }, ...destructure(index, local, scope)];
}

/** Runs `body` on each element. Ranges and rails are counted through; all else has an `iterator()`. */
export function iterate(
  iterable: Expression,
  label: Label,
  between: readonly Statement[],
  body: (element: Expression) => Statement[],
  scope: Scope,
): Statement {
  const { span } = iterable;
  const setup: Statement[] = [];
  const hold = (value: Expression, mutable: boolean = false): ReturnType<typeof read> => {
    const local = scope.temporary(value.type, span, mutable);
    setup.push({ kind: "declare", local, value });
    return read(local, span);
  };
  const field = (object: Expression, name: string): Expression => {
    const found = findField(object.type, name, scope);
    return found ? fieldOf(object, found.field, found.owner, span) : scope.reject(span, `This has no field ${name}`);
  };
  const loop = (test: Expression, element: Expression, advance: Statement[]): Statement => ({
    kind: "block",
    body: [
      ...setup,
      {
        kind: "loop",
        label,
        body: [unless(test, { kind: "break", label }), ...body(element)],
        next: [...between, ...advance],
      },
    ],
  });
  const count = (
    first: Expression,
    order: "<" | "<=",
    end: Expression,
    element: (index: Expression) => Expression,
  ): Statement => {
    const index = hold(first, true);
    const advance = store(index, binary("+", index, literal(1, index.type, span), span, scope));
    return loop(binary(order, index, hold(end), span, scope), element(index), [advance]);
  };
  const name = builtinName(iterable.type);
  if (name === "LongRange" || name === "IntRange") {
    const isLiteral =
      iterable.kind === "call" &&
      iterable.method.name === "operator.." &&
      iterable.method.span.source.library &&
      iterable.args.length === 2;
    const range = isLiteral ? iterable : hold(iterable);
    const [min, max] = isLiteral ? iterable.args : [field(range, "min"), field(range, "max")];
    return count(min, "<=", convertNumber(max, min.type), (index) => index);
  }
  if (name === "Rail") {
    const rail = hold(iterable);
    return count(literal(0, scope.world.builtin("Long"), span), "<", field(rail, "size"), (index) =>
      apply(rail, [index], span, scope),
    );
  }
  const call = (receiver: Expression, method: string): Expression =>
    callMethod(receiver, implicitCall(method, [], span), scope);
  const iterator = hold(call(iterable, "iterator"));
  return loop(call(iterator, "hasNext"), call(iterator, "next"), []);
}
