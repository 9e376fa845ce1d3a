// Operators, by precedence climbing, and the calls and member accesses that follow an operand.
import type { Argument, BinaryOperator, Expression, Name } from "../ast";
import { KEYWORDS, type TokenType } from "../lexer";
import type { Cursor } from "./cursor";
import { parseConstraint, parseOperand, startsOperand } from "./operands";

/** Chapel's table differs from C's: `&` and `<<` bind tighter than `+`, and unary `-` looser than `*`. */
export enum Precedence {
  Lowest,
  Stream,
  Stride,
  Or,
  And,
  Equality,
  Order,
  Range,
  Sum,
  BitOr,
  BitXor,
  BitAnd,
  Shift,
  Sign,
  Product,
  Not,
  Reduce,
  Power,
  Cast,
}

const BINARY: readonly (readonly [Precedence, readonly BinaryOperator[]])[] = [
  [Precedence.Stream, ["<~>"]],
  [Precedence.Stride, ["by", "#", "align"]],
  [Precedence.Or, ["||"]],
  [Precedence.And, ["&&"]],
  [Precedence.Equality, ["==", "!="]],
  [Precedence.Order, ["<", "<=", ">", ">="]],
  [Precedence.Sum, ["+", "-"]],
  [Precedence.BitOr, ["|"]],
  [Precedence.BitXor, ["^"]],
  [Precedence.BitAnd, ["&"]],
  [Precedence.Shift, ["<<", ">>"]],
  [Precedence.Product, ["*", "/", "%"]],
  [Precedence.Power, ["**"]],
];

const INFIX = new Map<TokenType, { precedence: Precedence; operator?: BinaryOperator }>([
  ...BINARY.flatMap(([precedence, all]) => all.map((operator) => [operator, { precedence, operator }] as const)),
  ["..", { precedence: Precedence.Range }],
  ["..<", { precedence: Precedence.Range }],
  ["reduce", { precedence: Precedence.Reduce }],
  ["scan", { precedence: Precedence.Reduce }],
  ["dmapped", { precedence: Precedence.Reduce }],
  ["implements", { precedence: Precedence.Cast }],
  [":", { precedence: Precedence.Cast }],
]);

export function parseExpression(cursor: Cursor): Expression {
  return parseTighterThan(cursor, Precedence.Lowest);
}

export function parseTighterThan(cursor: Cursor, floor: Precedence): Expression {
  cursor.enter();
  const start = cursor.start;
  let left = parseSuffixes(cursor, start, parseOperand(cursor));
  for (let links = 1, previous = Precedence.Lowest; ; links++) {
    const infix = INFIX.get(cursor.type);
    if (!infix || infix.precedence <= floor) break;
    cursor.checkChain(links);
    const { operator, precedence } = infix;
    if (precedence === Precedence.Order && previous === precedence)
      cursor.fail(cursor.tokenSpan(), "Comparisons cannot be chained; write 'a < b && b < c'");
    previous = precedence;
    if (operator) {
      cursor.advance();
      // `**` alone groups to the right.
      const right = parseTighterThan(cursor, operator === "**" ? Precedence.Reduce : precedence);
      left = { kind: "binary", span: cursor.spanFrom(start), operator, left, right };
    } else {
      left = parseSpecialInfix(cursor, start, left);
    }
  }
  cursor.leave();
  return left;
}

function parseSpecialInfix(cursor: Cursor, start: number, left: Expression): Expression {
  if (cursor.accept(":")) {
    const type = parseTighterThan(cursor, Precedence.Cast);
    return { kind: "cast", span: cursor.spanFrom(start), value: left, type };
  }
  if (cursor.at("implements")) return parseConstraint(cursor, start, [left]);
  if (cursor.accept("dmapped")) {
    const distribution = parseTighterThan(cursor, Precedence.Reduce);
    return { kind: "dmapped", span: cursor.spanFrom(start), domain: left, distribution };
  }
  return cursor.at("reduce") || cursor.at("scan") ? parseReduce(cursor, start, left) : parseRange(cursor, start, left);
}

/** From the `..` or `..<`. */
export function parseRange(cursor: Cursor, start: number, low: Expression | undefined): Expression {
  const open = cursor.at("..<");
  cursor.advance();
  const high = open || startsOperand(cursor) ? parseTighterThan(cursor, Precedence.Range) : undefined;
  return { kind: "range", span: cursor.spanFrom(start), low, high, open };
}

/** From the `reduce` or `scan`. */
export function parseReduce(cursor: Cursor, start: number, operator: Expression): Expression {
  const scan = cursor.at("scan");
  cursor.advance();
  const operand = parseTighterThan(cursor, Precedence.Reduce);
  return { kind: "reduce", span: cursor.spanFrom(start), scan, operator, operand };
}

function parseSuffixes(cursor: Cursor, start: number, first: Expression): Expression {
  if (first.kind === "error") return first;
  let operand: Expression = first;
  for (let links = 1; ; links++) {
    const { type } = cursor;
    if (type === "(" || type === "[") {
      const args = parseArguments(cursor);
      operand = { kind: "call", span: cursor.spanFrom(start), callee: operand, args, square: type === "[" };
    } else if (type === ".") {
      operand = parseMember(cursor, start, operand);
    } else if (type === "?" || type === "!") {
      cursor.advance();
      operand = { kind: "postfix", span: cursor.spanFrom(start), operator: type, operand };
    } else {
      return operand;
    }
    cursor.checkChain(links);
  }
}

/** From the dot. */
export function parseMember(cursor: Cursor, start: number, object: Expression): Expression {
  cursor.advance();
  const name = parseMemberName(cursor);
  return { kind: "member", span: cursor.spanFrom(start), object, name };
}

function parseMemberName(cursor: Cursor): Name {
  if (cursor.atWord("init") && cursor.source.text.startsWith("=(", cursor.end)) return parseCopyInitName(cursor);
  if (cursor.at("name") || cursor.at("this") || cursor.at("domain") || cursor.at("locale")) return cursor.takeName();
  // After a dot at the end of a line, a keyword more likely begins the next statement.
  if ((KEYWORDS.has(cursor.text) || INFIX.has(cursor.type)) && !cursor.startsLine()) return cursor.takeName();
  return cursor.missingName("a field or method name");
}

/** Takes `init` and `=` as one name. */
export function parseCopyInitName(cursor: Cursor): Name {
  const start = cursor.start;
  cursor.advance();
  cursor.advance();
  return { text: "init=", span: cursor.spanFrom(start) };
}

/** From the opening bracket, round or square. */
export function parseArguments(cursor: Cursor): Argument[] {
  const closer = cursor.at("[") ? "]" : ")";
  cursor.advance();
  return cursor.listUntil(closer, parseArgument);
}

function parseArgument(cursor: Cursor): Argument {
  const start = cursor.start;
  let value = parseExpression(cursor);
  if (value.kind !== "identifier" || !cursor.accept("=")) {
    return { kind: "argument", span: cursor.spanFrom(start), value };
  }
  const name = { text: value.name, span: value.span };
  value = parseExpression(cursor);
  return { kind: "argument", span: cursor.spanFrom(start), name, value };
}

/** The type after a colon, if there is one. */
export function parseDeclaredType(cursor: Cursor): Expression | undefined {
  return cursor.accept(":") ? asType(parseExpression(cursor)) : undefined;
}

/** Where a type is due, `[D]` is an array type with no element type and not an array literal. */
function asType(type: Expression): Expression {
  if (type.kind === "array" && !type.shape) return { kind: "array-type", span: type.span, domain: type.items };
  return type.kind === "array-type" && type.element ? { ...type, element: asType(type.element) } : type;
}

export function parseInitialValue(cursor: Cursor): Expression | undefined {
  return cursor.accept("=") ? parseExpression(cursor) : undefined;
}
