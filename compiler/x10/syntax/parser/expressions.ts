// Operators by precedence, and the expressions that reach as far right as they can: closures, `at` and `finish`.
import type { BinaryOperator, Block, Closure, Expression, UnaryOperator } from "../ast";
import type { TokenKind } from "../lexer";
import { wrapToType } from "../lexer-literals";
import type { Cursor } from "./cursor";
import { parsePostfix } from "./primaries";
import { parseBlock, parseClosureBlock } from "./statements";
import { asType, NONE, parseAnnotations, parseConstraint, parseType } from "./types";
import { kindAfterPattern, parseParameters } from "./variables";

/** Loosest first. All associate to the left. `..` binds tightest, so `0..n-1` is `(0..n) - 1`. */
const LEVELS: readonly (readonly TokenKind[])[] = [
  ["||"],
  ["&&"],
  ["|"],
  ["^"],
  ["&"],
  ["~", "!~"],
  ["==", "!="],
  ["<", ">", "<=", ">="],
  ["instanceof"],
  ["<<", ">>", ">>>", "->", "<-", "-<", ">-", "!", "<>", "><"],
  ["<:", ":>"],
  ["haszero", "isref"],
  ["+", "-"],
  ["*", "/", "%", "**"],
  [".."],
];

const PRECEDENCE = new Map<string, number>(LEVELS.flatMap((kinds, level) => kinds.map((kind) => [kind, level])));
const TYPE_OPERATORS = new Set<string>(["instanceof", "<:", ":>", "haszero", "isref"]);
const UNARY_OPERATORS = new Set<string>(["+", "-", "!", "~", "^", "|", "&", "*", "/", "%"] satisfies UnaryOperator[]);

export function isBinaryOperator(kind: string): kind is BinaryOperator {
  return PRECEDENCE.has(kind) && !TYPE_OPERATORS.has(kind);
}

export function isUnaryOperator(kind: string): kind is UnaryOperator {
  return UNARY_OPERATORS.has(kind);
}

export function parseArguments(cursor: Cursor): readonly Expression[] {
  if (cursor.at("(")) return cursor.bracketed(")", parseExpression);
  cursor.expected("'('");
  return NONE;
}

/** `(e)`, as after `if` or `at`. */
export function parseParenthesized(cursor: Cursor): Expression {
  if (!cursor.expect("(")) return cursor.missing("an expression");
  const expression = parseExpression(cursor);
  cursor.expect(")");
  return expression;
}

export function parseExpression(cursor: Cursor): Expression {
  const outer = cursor.enter();
  const expression = parseAssignment(cursor);
  cursor.leave(outer);
  return expression;
}

function parseAssignment(cursor: Cursor): Expression {
  const { start } = cursor.token;
  const target = parseConditional(cursor);
  const { kind } = cursor.token;
  if (!kind.endsWith("=")) return target;
  // Comparisons were taken as binary operators, so this is `=` or a compound assignment.
  const operator = kind.slice(0, -1);
  cursor.next();
  requireAssignable(cursor, target);
  const value = parseExpression(cursor);
  const span = cursor.spanFrom(start);
  return { kind: "assign", span, operator: isBinaryOperator(operator) ? operator : undefined, target, value };
}

function requireAssignable(cursor: Cursor, { kind, span }: Expression): void {
  if (kind === "identifier" || kind === "member" || kind === "call" || kind === "error") return;
  if (kind === "typeExpression") return;
  cursor.report(span, "Only a variable, a field or an element can be assigned to.");
}

function parseConditional(cursor: Cursor): Expression {
  const { start } = cursor.token;
  const test = parseBinary(cursor, 0);
  if (!cursor.eat("?")) return test;
  const then = parseExpression(cursor);
  const outer = cursor.enter();
  const otherwise = cursor.expect(":") ? parseConditional(cursor) : cursor.missing("an expression");
  cursor.leave(outer);
  return { kind: "conditional", span: cursor.spanFrom(start), test, then, otherwise };
}

function parseBinary(cursor: Cursor, loosest: number): Expression {
  const { start } = cursor.token;
  let left = parseUnary(cursor);
  for (;;) {
    const { kind } = cursor.token;
    const level = PRECEDENCE.get(kind);
    if (level === undefined || level < loosest) return left;
    cursor.next();
    if (isBinaryOperator(kind)) {
      const right = parseBinary(cursor, level + 1);
      left = { kind: "binary", span: cursor.spanFrom(start), operator: kind, left, right };
    } else if (kind === "haszero" || kind === "isref") {
      left = { kind: "typeTest", span: cursor.spanFrom(start), test: kind, type: asType(cursor, left) };
    } else if (kind === "instanceof") {
      const type = parseType(cursor);
      left = { kind: "instanceof", span: cursor.spanFrom(start), value: left, type };
    } else {
      const sides = [asType(cursor, left), parseType(cursor)];
      const [subtype, supertype] = kind === "<:" ? sides : sides.reverse();
      left = { kind: "subtype", span: cursor.spanFrom(start), subtype, supertype };
    }
    cursor.link();
  }
}

function parseOperand(cursor: Cursor): Expression {
  const outer = cursor.enter();
  const operand = parseUnary(cursor);
  cursor.leave(outer);
  return operand;
}

function parseUnary(cursor: Cursor): Expression {
  const { kind, start } = cursor.token;
  switch (kind) {
    case "name":
      return parseCast(cursor);
    case "(":
      return startsClosure(cursor) ? parseClosure(cursor) : parseCast(cursor);
    case "++":
    case "--": {
      cursor.next();
      const target = parseOperand(cursor);
      requireAssignable(cursor, target);
      return { kind: "increment", span: cursor.spanFrom(start), operator: kind, prefix: true, target };
    }
    case "@": {
      const annotations = parseAnnotations(cursor);
      const value = parseOperand(cursor);
      return { kind: "annotatedExpression", span: cursor.spanFrom(start), annotations, value };
    }
    case "at": {
      cursor.next();
      const place = parseParenthesized(cursor);
      const body = parseClosureBody(cursor);
      return { kind: "atExpression", span: cursor.spanFrom(start), place, body };
    }
    case "finish": {
      cursor.next();
      const reducer = parseParenthesized(cursor);
      const body = parseBlock(cursor);
      return { kind: "finishExpression", span: cursor.spanFrom(start), reducer, body };
    }
  }
  if (!isUnaryOperator(kind)) return parseCast(cursor);
  cursor.next();
  const operand = parseOperand(cursor);
  const span = cursor.spanFrom(start);
  if (kind === "-" && operand.kind === "integer") {
    return { ...operand, span, value: wrapToType(operand.type, -operand.value) };
  }
  if (kind === "-" && operand.kind === "real") return { ...operand, span, value: -operand.value };
  return { kind: "unary", span, operator: kind, operand };
}

/** `as` binds tighter than any prefix operator. */
function parseCast(cursor: Cursor): Expression {
  const { start } = cursor.token;
  let value = parsePostfix(cursor);
  for (;;) {
    const { kind } = cursor.token;
    if (kind !== "as" && kind !== "++" && kind !== "--") return value;
    cursor.next();
    if (kind === "as") {
      const type = parseType(cursor);
      value = { kind: "cast", span: cursor.spanFrom(start), value, type };
    } else {
      requireAssignable(cursor, value);
      value = { kind: "increment", span: cursor.spanFrom(start), operator: kind, prefix: false, target: value };
    }
    cursor.link();
  }
}

/** At a `(`: whether it opens the formals of a closure. */
export function startsClosure(cursor: Cursor): boolean {
  let index = cursor.pastGroup();
  const first = cursor.peek();
  if (first === "val" || first === "var" || kindAfterPattern(cursor, cursor.index + 1) === ":") return true;
  if (cursor.kindAt(index) === "{") index = cursor.pastGroup(index);
  const kind = cursor.kindAt(index);
  if (kind === "=>" || kind === "offers") return true;
  if (kind !== ":" && kind !== "<:") return false;
  if (first === ")") return true;
  // `(Long): Long => …` against `c ? (a) : b`: only the first has an arrow after a named type.
  for (index++; cursor.kindAt(index) === "name" || cursor.kindAt(index) === "void"; index++) {
    index++;
    while (isOpening(cursor.kindAt(index))) index = cursor.pastGroup(index);
    if (cursor.kindAt(index) !== ".") return cursor.kindAt(index) === "=>";
  }
  return false;
}

export function isOpening(kind: TokenKind): boolean {
  return kind === "(" || kind === "[" || kind === "{";
}

function parseClosure(cursor: Cursor): Closure {
  const { start } = cursor.token;
  const parameters = parseParameters(cursor);
  const guard = parseConstraint(cursor);
  const returnBounded = cursor.eat("<:");
  const returnType = returnBounded || cursor.eat(":") ? parseType(cursor) : undefined;
  const offers = cursor.eat("offers") ? parseType(cursor) : undefined;
  const body = cursor.expect("=>") ? parseClosureBody(cursor) : cursor.missing("an expression");
  const span = cursor.spanFrom(start);
  return {
    kind: "closure",
    span,
    typeParameters: NONE,
    parameters,
    guard,
    offers,
    throws: NONE,
    returnType,
    returnBounded,
    body,
  };
}

function parseClosureBody(cursor: Cursor): Block | Expression {
  // Annotations on a closure's body are hints to the compiler, such as `@Inline`.
  parseAnnotations(cursor);
  return cursor.at("{") ? parseClosureBlock(cursor) : parseExpression(cursor);
}
