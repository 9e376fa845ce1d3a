import type { Block, Expression, Formal, Intent, Modifiers, Name, Pattern, Procedure, ReturnIntent } from "../ast";
import type { TokenType } from "../lexer";
import { Cursor } from "./cursor";
import { parseAttributes, parsePattern } from "./declarations";
import { parseCopyInitName, parseDeclaredType, parseExpression, parseInitialValue, parseMember } from "./expressions";
import { atName, parseOperand, takeIdentifier } from "./operands";
import { parseBlock, parseBody } from "./statements";

// prettier-ignore
const OPERATOR_NAMES: ReadonlySet<TokenType> = new Set<TokenType>([
  "+", "-", "*", "/", "%", "**", "<<", ">>", "&", "|", "^", "~", "!", "==", "!=", "<", "<=", ">", ">=", "by", "#",
  "align", ":", "<=>", "<~>", "=", "+=", "-=", "*=", "/=", "%=", "**=", "&=", "|=", "^=", "<<=", ">>=",
]);

type Signature = Pick<Procedure, "returnIntent" | "returnType" | "throws">;

export function atOperatorName(cursor: Cursor): boolean {
  return OPERATOR_NAMES.has(cursor.type);
}

export function parseProcedure(cursor: Cursor, start: number, modifiers: Modifiers): Procedure {
  let inline = cursor.accept("inline");
  const override = cursor.accept("override");
  inline ||= cursor.accept("inline");
  const keyword = cursor.acceptOneOf(["proc", "iter", "operator"]);
  if (!keyword) cursor.expected("'proc', 'iter' or 'operator'");
  const thisIntent = parseIntent(cursor);
  const receiver = parseReceiver(cursor);
  const name = parseProcedureName(cursor, receiver !== undefined);
  const parenless = !cursor.accept("(");
  const formals = parenless ? [] : cursor.listUntil(")", parseFormal);
  const { returnIntent, returnType, throws } = parseSignature(cursor);
  const where = parseClauses(cursor);
  const bodyStart = cursor.start;
  const deferred = cursor.source.library && skipBody(cursor);
  const body = deferred ? undefined : parseProcedureBody(cursor);
  // prettier-ignore
  const procedure: Procedure = {
    kind: "procedure", span: cursor.spanFrom(start), attributes: modifiers.attributes, visibility: modifiers.visibility,
    linkage: modifiers.linkage, linkageName: modifiers.linkageName, keyword: keyword ?? "proc", inline, override,
    thisIntent, receiver, name, parenless, formals, returnIntent, returnType, throws, where,
  };
  return deferred ? withDeferredBody(procedure, bodyStart) : Object.assign(procedure, { body });
}

/** `proc(x: int) { … }`, its type `proc(x: int): int`, or a 1.x `lambda`. */
export function parseProcedureExpression(cursor: Cursor): Expression {
  const start = cursor.start;
  const name = { text: "", span: cursor.takeName().span };
  cursor.advance();
  const formals = cursor.listUntil(")", parseAnonymousFormal);
  const signature = parseSignature(cursor);
  // A procedure's type may itself stand before a body, as a return type; then a colon is what precedes it.
  const isType = /:\s*$/.test(cursor.source.text.slice(Math.max(0, start - 40), start));
  if (isType || (!cursor.at("{") && !cursor.at("do") && !cursor.at("return"))) {
    return { kind: "procedure-type", span: cursor.spanFrom(start), formals, ...signature };
  }
  const body = parseProcedureBody(cursor);
  const span = cursor.spanFrom(start);
  const plain = { attributes: [], keyword: "proc", inline: false, override: false, parenless: false } as const;
  const procedure: Procedure = { kind: "procedure", span, ...plain, name, formals, ...signature, body };
  return { kind: "procedure-expression", span, procedure };
}

function parseReceiver(cursor: Cursor): Expression | undefined {
  const start = cursor.start;
  const parenthesized = cursor.at("(");
  if (!parenthesized && cursor.peek() !== ".") return undefined;
  let receiver = parenthesized ? parseOperand(cursor) : takeIdentifier(cursor);
  while (cursor.at(".") && cursor.peek(2) === ".") receiver = parseMember(cursor, start, receiver);
  cursor.expect(".");
  return receiver;
}

function parseProcedureName(cursor: Cursor, method: boolean): Name {
  if (cursor.atWord("init") && cursor.peek() === "=") return parseCopyInitName(cursor);
  if (cursor.at("name") && cursor.peek() === "!") {
    const { text, span } = cursor.takeName();
    cursor.advance();
    return { text: `${text}!`, span: cursor.spanFrom(span.start) };
  }
  // The library declares what the language spells with reserved words, such as an array's `domain`.
  const reserved = cursor.at("this") || (atName(cursor) && (method || cursor.source.library));
  return reserved || atOperatorName(cursor) ? cursor.takeName() : cursor.expectName();
}

function parseIntent(cursor: Cursor): Intent | undefined {
  if (cursor.at("name")) return undefined;
  if (!cursor.accept("const")) return cursor.acceptOneOf(["in", "out", "inout", "ref", "param", "type"]);
  return cursor.accept("in") ? "const in" : cursor.accept("ref") ? "const ref" : "const";
}

function parseFormal(cursor: Cursor): Formal {
  const start = cursor.start;
  const attributes = parseAttributes(cursor);
  const intent = parseIntent(cursor);
  const pattern = parsePattern(cursor);
  const type = parseDeclaredType(cursor);
  const variadic = cursor.accept("...");
  const count = variadic && !cursor.at(")") && !cursor.at(",") ? parseExpression(cursor) : undefined;
  const init = parseInitialValue(cursor);
  return { kind: "formal", span: cursor.spanFrom(start), attributes, intent, pattern, type, init, variadic, count };
}

/** In a procedure's type a formal may be a bare type. */
function parseAnonymousFormal(cursor: Cursor): Formal {
  const { start, previousEnd } = cursor;
  const intent = parseIntent(cursor);
  if (cursor.at("name") && cursor.peek() === ":") {
    cursor.restartAt(previousEnd);
    return parseFormal(cursor);
  }
  const span = cursor.source.span(cursor.start, cursor.start);
  const pattern: Pattern = { kind: "binding", span, name: { text: "_", span } };
  const type = parseExpression(cursor);
  return { kind: "formal", span: cursor.spanFrom(start), attributes: [], intent, pattern, type, variadic: false };
}

function parseSignature(cursor: Cursor): Signature {
  let returnIntent: ReturnIntent | undefined = cursor.acceptOneOf(["ref", "const", "out", "param", "type"]);
  if (returnIntent === "const" && cursor.accept("ref")) returnIntent = "const ref";
  const returnType = parseDeclaredType(cursor);
  return { returnIntent, returnType, throws: cursor.accept("throws") };
}

/** Gives the `where` clause. Lifetime clauses only guide the real compiler's checks, so they leave no node. */
function parseClauses(cursor: Cursor): Expression | undefined {
  let where: Expression | undefined;
  while (cursor.at("where") || cursor.at("lifetime")) {
    if (cursor.accept("where")) where = parseExpression(cursor);
    else if (cursor.accept("lifetime")) cursor.commaList(parseLifetime);
  }
  return where;
}

function parseLifetime(cursor: Cursor): void {
  cursor.accept("return");
  parseExpression(cursor);
  parseInitialValue(cursor);
}

/** 1.x allowed a bare `return` statement for a body. */
function parseProcedureBody(cursor: Cursor): Block | undefined {
  if (cursor.accept(";")) return undefined;
  if (cursor.accept("do") || cursor.at("return")) return parseBody(cursor);
  if (!cursor.at("{")) cursor.expected("'{' or 'do'");
  return parseBlock(cursor);
}

/** A program uses few of the library's procedures, so their bodies are skipped where the end is easy to find. */
function skipBody(cursor: Cursor): boolean {
  const closer = cursor.at("{") ? "}" : cursor.at("do") && cursor.peek() === "return" ? ";" : undefined;
  if (closer) cursor.skipThrough(closer);
  return closer !== undefined;
}

function withDeferredBody(procedure: Procedure, offset: number): Procedure {
  let body: Block | undefined;
  const parse = (): Block | undefined => {
    const cursor = new Cursor(procedure.span.source, offset);
    const parsed = parseProcedureBody(cursor);
    cursor.assertFlawless();
    return parsed;
  };
  return Object.defineProperty(procedure, "body", { enumerable: true, get: () => (body ??= parse()) });
}
