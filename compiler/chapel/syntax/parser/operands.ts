// What an expression can begin with: names, literals, prefix operators and keyword forms.
import type { Constraint, Decorated, Expression, Identifier, Management, Unary } from "../ast";
import type { TokenType } from "../lexer";
import { parseBracketExpression } from "./brackets";
import type { Cursor } from "./cursor";
import { parseVariable } from "./declarations";
import {
  parseArguments,
  parseExpression,
  parseMember,
  parseRange,
  parseReduce,
  parseTighterThan,
  Precedence,
} from "./expressions";
import { parseNumber, parseString } from "./literals";
import { parseLoopHeader } from "./loops";
import { parseProcedureExpression } from "./procedures";

const MANAGEMENT: readonly Management[] = ["owned", "shared", "unmanaged", "borrowed"];

// prettier-ignore
const NAMES: ReadonlySet<TokenType> = new Set<TokenType>([
  "name", "this", "nil", "none", "noinit", "bool", "int", "uint", "real", "imag", "complex", "bytes", "string",
  "locale", "nothing", "void", "domain", "subdomain", "index", "zip", "class", "record", "enum", "union",
]);

// prettier-ignore
const OTHER_STARTS: ReadonlySet<TokenType> = new Set<TokenType>([
  "number", "quoted", "true", "false", "(", "[", "+", "-", "!", "~", "?", "new", "sparse", "atomic", "sync", "if",
  "for", "forall", "foreach", "let", "try", "try!", "proc", "implements", ...MANAGEMENT,
]);

const REDUCE_SYMBOLS: ReadonlySet<TokenType> = new Set<TokenType>(["+", "*", "&&", "||", "&", "|", "^"]);

/** Where an operand is optional, as after `1..`, a brace opens a block and not a domain literal. */
export function startsOperand(cursor: Cursor): boolean {
  return NAMES.has(cursor.type) || OTHER_STARTS.has(cursor.type);
}

export function atName(cursor: Cursor): boolean {
  return NAMES.has(cursor.type);
}

/** At the `+` of `+ reduce`. */
export function atReduceSymbol(cursor: Cursor): boolean {
  if (!REDUCE_SYMBOLS.has(cursor.type)) return false;
  const next = cursor.peek();
  return next === "reduce" || next === "scan";
}

export function takeIdentifier(cursor: Cursor): Identifier {
  const identifier = { kind: "identifier", span: cursor.tokenSpan(), name: cursor.text } as const;
  cursor.advance();
  return identifier;
}

export function parseOperand(cursor: Cursor): Expression {
  const { type, start } = cursor;
  if (type === "name") return parseNamed(cursor);
  if (NAMES.has(type)) return takeIdentifier(cursor);
  if (atReduceSymbol(cursor)) return parseReduce(cursor, start, takeIdentifier(cursor));
  switch (type) {
    case "number":
      return parseNumber(cursor);
    case "quoted":
      return parseString(cursor);
    case "true":
    case "false":
      cursor.advance();
      return { kind: "bool", span: cursor.spanFrom(start), value: type === "true" };
    case "(":
      return parseParenthesized(cursor);
    case "[":
      return parseBracketExpression(cursor);
    case "{":
      return parseDomainLiteral(cursor);
    case "+":
    case "-":
    case "!":
    case "~":
      return parseUnary(cursor, type);
    case "..":
    case "..<":
      return parseRange(cursor, start, undefined);
    case "?": {
      cursor.advance();
      const name = cursor.at("name") && cursor.start === start + 1 ? cursor.takeName() : undefined;
      return { kind: "query", span: cursor.spanFrom(start), name };
    }
    case "new":
      return parseNew(cursor);
    case "owned":
    case "shared":
    case "unmanaged":
    case "borrowed":
    case "atomic":
    case "sync":
      return parseDecorated(cursor, type);
    case "sparse": {
      cursor.advance();
      const args = cursor.expect("subdomain") && cursor.at("(") ? parseArguments(cursor) : [];
      if (args.length === 0) cursor.expected("a parent domain in parentheses");
      return { kind: "sparse-subdomain", span: cursor.spanFrom(start), args };
    }
    case "if":
      return parseIfExpression(cursor);
    case "for":
    case "forall":
    case "foreach":
      return parseLoopExpression(cursor, type);
    case "let": {
      cursor.advance();
      const variables = cursor.commaList(parseVariable);
      cursor.expect("in");
      const body = parseExpression(cursor);
      return { kind: "let", span: cursor.spanFrom(start), variables, body };
    }
    case "try":
    case "try!": {
      cursor.advance();
      const operand = parseExpression(cursor);
      return { kind: "try-expression", span: cursor.spanFrom(start), halts: type === "try!", operand };
    }
    case "implements":
      return parseConstraint(cursor, start, []);
    case "proc":
      return cursor.peek() === "(" ? parseProcedureExpression(cursor) : missingExpression(cursor);
    default:
      return missingExpression(cursor);
  }
}

/** From the keyword of `T implements I` or `implements I(T)`; `leading` holds the type before it, if any. */
export function parseConstraint(cursor: Cursor, start: number, leading: readonly Expression[]): Constraint {
  cursor.advance();
  const name = cursor.expectName("an interface's name");
  const types = [...leading, ...(cursor.at("(") ? parseArguments(cursor).map(({ value }) => value) : [])];
  return { kind: "constraint", span: cursor.spanFrom(start), name, types };
}

function missingExpression(cursor: Cursor): Expression {
  cursor.expected("an expression");
  return { kind: "error", span: cursor.gap() };
}

/** `single` and `lambda` were keywords in 1.x and are plain names now. */
function parseNamed(cursor: Cursor): Expression {
  if (cursor.text === "single" && startsType(cursor.peek())) return parseDecorated(cursor, "single");
  if (cursor.text === "lambda" && cursor.peek() === "(") {
    const formalsFollow = cursor.peek(2) === ")" || (cursor.peek(2) === "name" && cursor.peek(3) === ":");
    if (formalsFollow) return parseProcedureExpression(cursor);
  }
  return takeIdentifier(cursor);
}

function parseUnary(cursor: Cursor, operator: Unary["operator"]): Expression {
  const start = cursor.start;
  cursor.advance();
  const operand = parseTighterThan(cursor, operator === "+" || operator === "-" ? Precedence.Sign : Precedence.Not);
  return { kind: "unary", span: cursor.spanFrom(start), operator, operand };
}

function parseParenthesized(cursor: Cursor): Expression {
  const start = cursor.start;
  cursor.advance();
  const expands = cursor.accept("...");
  const first = parseExpression(cursor);
  if (!expands && cursor.accept(",")) {
    const items = [first, ...cursor.listUntil(")", parseExpression, true)];
    return { kind: "tuple", span: cursor.spanFrom(start), items };
  }
  cursor.close(")");
  return expands ? { kind: "expand", span: cursor.spanFrom(start), tuple: first } : first;
}

function parseDomainLiteral(cursor: Cursor): Expression {
  // In half-typed code such as `if x == {`, the brace opens the block.
  const { start, previousEnd } = cursor;
  cursor.advance();
  if (!startsOperand(cursor) && !cursor.at("..") && !cursor.at("{")) return abandon(cursor, previousEnd);
  const first = parseExpression(cursor);
  if (cursor.at(";") || cursor.at("=")) return abandon(cursor, previousEnd);
  const items = [first];
  if (cursor.accept(",")) items.push(...cursor.listUntil("}", parseExpression, true));
  else cursor.close("}");
  return { kind: "domain", span: cursor.spanFrom(start), items };
}

/** What looked like an expression is the statement after an unfinished one: leaves it to be read as such. */
function abandon(cursor: Cursor, offset: number): Expression {
  cursor.restartAt(offset);
  return missingExpression(cursor);
}

function startsType(token: TokenType): boolean {
  return NAMES.has(token) || token === "atomic" || token === "sync" || MANAGEMENT.some((word) => word === token);
}

function parseDecorated(cursor: Cursor, decorator: Decorated["decorator"]): Expression {
  const bare = takeIdentifier(cursor);
  const query = cursor.at("?") && /\w/.test(cursor.source.text.charAt(cursor.end));
  const tuple = cursor.at("(") || cursor.at("number");
  if (!startsType(cursor.type) && !tuple && !query) return bare;
  const precedence = decorator === "atomic" || decorator === "sync" ? Precedence.Sign : Precedence.Cast;
  const operand = parseTighterThan(cursor, precedence);
  return { kind: "decorated", span: cursor.spanFrom(bare.span.start), decorator, operand };
}

function parseNew(cursor: Cursor): Expression {
  const start = cursor.start;
  cursor.advance();
  const management = cursor.acceptOneOf(MANAGEMENT);
  const typeStart = cursor.start;
  if (!atName(cursor) && !cursor.at("(")) return missingExpression(cursor);
  let type = cursor.at("(") ? parseParenthesized(cursor) : takeIdentifier(cursor);
  while (cursor.at(".")) type = parseMember(cursor, typeStart, type);
  type = nilableIfMarked(cursor, type);
  const bracketed = cursor.at("(") || cursor.at("[");
  if (!bracketed) cursor.expected("the initializer's arguments in parentheses");
  let args = bracketed ? parseArguments(cursor) : [];
  // In `new C(int)(3)` only the last list goes to the initializer.
  for (let links = 1; cursor.at("("); links++) {
    cursor.checkChain(links);
    type = { kind: "call", span: cursor.spanFrom(typeStart), callee: type, args, square: false };
    args = parseArguments(cursor);
  }
  type = nilableIfMarked(cursor, type);
  return { kind: "new", span: cursor.spanFrom(start), management, type, args };
}

function nilableIfMarked(cursor: Cursor, type: Expression): Expression {
  return cursor.accept("?") ? { kind: "postfix", span: type.span, operator: "?", operand: type } : type;
}

function parseIfExpression(cursor: Cursor): Expression {
  const { start, previousEnd } = cursor;
  const startsLine = cursor.startsLine();
  cursor.advance();
  const test = parseExpression(cursor);
  if (startsLine && cursor.at("{")) return abandon(cursor, previousEnd);
  cursor.expect("then");
  const then = parseExpression(cursor);
  const otherwise = cursor.accept("else") ? parseExpression(cursor) : undefined;
  return { kind: "if-expression", span: cursor.spanFrom(start), test, then, otherwise };
}

function parseLoopExpression(cursor: Cursor, loop: "for" | "forall" | "foreach"): Expression {
  const { start, previousEnd } = cursor;
  const startsLine = cursor.startsLine();
  cursor.advance();
  const header = parseLoopHeader(cursor, loop);
  if (startsLine && cursor.at("{")) return abandon(cursor, previousEnd);
  cursor.expect("do");
  const body = parseExpression(cursor);
  return { kind: "loop-expression", span: cursor.spanFrom(start), ...header, body };
}
