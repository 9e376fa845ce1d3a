// Loop headers and `with` clauses, which statements and expressions share.
import type { Expression, LoopHeader, LoopKind, Pattern, TaskIntent, WithItem } from "../ast";
import type { Cursor } from "./cursor";
import { parseDeclaredType, parseExpression, parseInitialValue, parseTighterThan, Precedence } from "./expressions";
import { atReduceSymbol, takeIdentifier } from "./operands";

/** From just after the loop's keyword. */
export function parseLoopHeader(cursor: Cursor, loop: LoopKind): LoopHeader {
  return finishLoopHeader(cursor, loop, parseExpression(cursor));
}

/** `first` is the index if `in` follows it, and otherwise the iterand. */
export function finishLoopHeader(cursor: Cursor, loop: LoopKind, first: Expression): LoopHeader {
  const index = cursor.accept("in") ? asPattern(cursor, first) : undefined;
  const iterand = index ? parseExpression(cursor) : first;
  return { loop, index, iterand, intents: parseWithClause(cursor) };
}

function asPattern(cursor: Cursor, written: Expression): Pattern {
  const { span } = written;
  if (written.kind === "tuple") {
    return { kind: "tuple-pattern", span, items: written.items.map((item) => asPattern(cursor, item)) };
  }
  if (written.kind !== "identifier") cursor.fail(span, "A loop's index is a name, or a tuple of names in parentheses");
  return { kind: "binding", span, name: { text: written.kind === "identifier" ? written.name : "", span } };
}

export function parseWithClause(cursor: Cursor): WithItem[] {
  return cursor.accept("with") && cursor.expect("(") ? cursor.listUntil(")", parseWithItem) : [];
}

function parseWithItem(cursor: Cursor): WithItem {
  const start = cursor.start;
  const intent = parseTaskIntent(cursor);
  if (intent) {
    const name = cursor.at("this") ? cursor.takeName() : cursor.expectName();
    const type = parseDeclaredType(cursor);
    const init = parseInitialValue(cursor);
    return { kind: "task-intent", span: cursor.spanFrom(start), intent, name, type, init };
  }
  const operator = atReduceSymbol(cursor) ? takeIdentifier(cursor) : parseTighterThan(cursor, Precedence.Reduce);
  if (!cursor.accept("reduce")) cursor.fail(operator.span, "Expected an intent, such as 'ref x' or '+ reduce x'");
  const name = cursor.expectName();
  return { kind: "reduce-intent", span: cursor.spanFrom(start), operator, name };
}

function parseTaskIntent(cursor: Cursor): TaskIntent["intent"] | undefined {
  if (!cursor.accept("const")) return cursor.acceptOneOf(["var", "in", "ref"]);
  return cursor.accept("in") ? "const in" : cursor.accept("ref") ? "const ref" : "const";
}
