import type { Annotation, Block, Case, Catch, Expression, ExpressionStatement, Statement, Variable } from "../ast";
import type { TokenKind } from "../lexer";
import type { Cursor } from "./cursor";
import { atMember, parseTypeDeclaration } from "./declarations";
import { isOpening, parseArguments, parseExpression, parseParenthesized } from "./expressions";
import { atQualifiedConstructorCall, atUserStatement } from "./primaries";
import { NONE, parseAnnotations, parseTypeArguments } from "./types";
import { parseTrailingBlock, parseUserStatement } from "./user-statements";
import { isModifier, kindAfterPattern, parseLocal, parseLoopIndex, parseModifiers, parseParameter } from "./variables";

// prettier-ignore
export const STATEMENT_KEYWORDS: ReadonlySet<TokenKind> = new Set<TokenKind>([
  "assert", "async", "at", "ateach", "atomic", "break", "clocked", "continue", "do", "finish", "for", "if", "offer",
  "return", "switch", "throw", "try", "val", "var", "when", "while",
]);

const LOOP_KEYWORDS = new Set<TokenKind>(["for", "while", "do", "ateach"]);

export function parseBlock(cursor: Cursor): Block {
  return parseBraces(cursor, false);
}

/** A block that may end in an expression with no semicolon, which is its value. */
export function parseClosureBlock(cursor: Cursor): Block {
  return parseBraces(cursor, true);
}

function parseBraces(cursor: Cursor, givesValue: boolean): Block {
  const { start } = cursor.token;
  if (!cursor.expect("{")) return { kind: "block", span: cursor.spanFrom(start), statements: NONE };
  const { inConstraint } = cursor;
  cursor.inConstraint = false;
  const statements = parseStatements(cursor, givesValue, false);
  cursor.inConstraint = inConstraint;
  cursor.expect("}");
  return { kind: "block", span: cursor.spanFrom(start), statements };
}

/** Also stops at the next member of the class, where the block's closing brace has yet to be typed. */
function parseStatements(cursor: Cursor, givesValue: boolean, inSwitch: boolean): Statement[] {
  const statements: Statement[] = [];
  while (!cursor.at("}") && !cursor.at("end") && !atMember(cursor)) {
    if (inSwitch && (cursor.at("case") || cursor.at("default"))) break;
    const { index } = cursor;
    statements.push(parseStatement(cursor, givesValue));
    if (cursor.index === index) cursor.skip();
  }
  return statements;
}

export function parseStatement(cursor: Cursor, givesValue = false): Statement {
  const outer = cursor.enter();
  const { start } = cursor.token;
  const annotations = parseAnnotations(cursor);
  let statement = parseDeclaration(cursor, start, annotations);
  if (!statement) {
    const body = parseAction(cursor, givesValue);
    const isPlain = annotations.length === 0 || (body.kind === "return" && body.implicit);
    statement = isPlain ? body : { kind: "annotatedStatement", span: cursor.spanFrom(start), annotations, body };
  }
  cursor.leave(outer);
  return statement;
}

function atVariables(cursor: Cursor): boolean {
  if (cursor.at("val") || cursor.at("var")) return true;
  const following = kindAfterPattern(cursor, cursor.index);
  return (following === ":" && !LOOP_KEYWORDS.has(cursor.peek(2))) || following === "<:";
}

function atModifier(cursor: Cursor): boolean {
  const { kind } = cursor.token;
  if (kind === "clocked") return cursor.peek() === "val" || cursor.peek() === "var";
  return isModifier(kind) && kind !== "atomic" && kind !== "property";
}

function parseDeclaration(cursor: Cursor, start: number, annotations: readonly Annotation[]): Statement | undefined {
  const { kind } = cursor.token;
  const isType = kind === "class" || kind === "struct" || kind === "interface" || kind === "type";
  if (!isType && !atModifier(cursor) && !atVariables(cursor)) return undefined;
  const modified = parseModifiers(cursor, annotations);
  const type = parseTypeDeclaration(cursor, start, modified);
  if (type) return type;
  const local = parseLocal(cursor, start, modified);
  cursor.endStatement();
  return { ...local, span: cursor.spanFrom(start) };
}

function parseAction(cursor: Cursor, givesValue: boolean): Statement {
  const { kind, start } = cursor.token;
  switch (kind) {
    case "{":
      return parseBlock(cursor);
    case ";":
      return { kind: "empty", span: cursor.nextSpan() };
    case "name": {
      if (cursor.peek() !== ":") break;
      const label = cursor.name();
      cursor.next();
      const body = parseStatement(cursor);
      return { kind: "labeled", span: cursor.spanFrom(start), label, body };
    }
    case "this":
    case "super":
      if (atConstructorCall(cursor)) return parseConstructorCall(cursor, start);
      break;
    case "property": {
      cursor.next();
      parseTypeArguments(cursor);
      const args = parseArguments(cursor);
      cursor.endStatement();
      return { kind: "propertyCall", span: cursor.spanFrom(start), args };
    }
    case "finish":
      if (cursor.peek() === "(" && cursor.kindAt(cursor.pastGroup(cursor.index + 1)) === "{") break;
      return parseKeywordStatement(cursor, givesValue);
    default:
      if (STATEMENT_KEYWORDS.has(kind)) return parseKeywordStatement(cursor, givesValue);
  }
  return parseExpressionStatement(cursor, givesValue);
}

/** Outside the first line of a constructor, `this(i)` applies the object. */
function atConstructorCall(cursor: Cursor): boolean {
  if (cursor.peek() !== "(" && cursor.peek() !== "[") return false;
  return cursor.at("super") || cursor.index === cursor.constructorCallIndex;
}

function parseConstructorCall(cursor: Cursor, start: number, outer?: Expression): Statement {
  const target = cursor.next().kind === "this" ? "this" : "super";
  const typeArguments = parseTypeArguments(cursor);
  const args = parseArguments(cursor);
  cursor.endStatement();
  return { kind: "constructorCall", span: cursor.spanFrom(start), target, outer, typeArguments, args };
}

function parseExpressionStatement(cursor: Cursor, givesValue: boolean): Statement {
  const { start } = cursor.token;
  let expression = parseExpression(cursor);
  if (atQualifiedConstructorCall(cursor)) {
    cursor.next();
    return parseConstructorCall(cursor, start, expression);
  }
  if (givesValue && cursor.at("}")) {
    return { kind: "return", span: cursor.spanFrom(start), value: expression, implicit: true };
  }
  if (atUserStatement(cursor)) expression = parseUserStatement(cursor, start, expression);
  else if (takesTrailingBlock(cursor, expression)) expression = parseTrailingBlock(cursor, start, expression);
  else if (expression.kind === "finishExpression") cursor.eat(";");
  else if (expression.kind === "identifier" && cursor.at("name") && !cursor.startsLine()) {
    const { text } = cursor.token;
    cursor.expected(`';' (a variable is declared as 'var ${text}: ${expression.name.text}')`);
    cursor.endStatement();
  } else cursor.endStatement();
  const span = cursor.spanFrom(start);
  return expression.kind === "error" ? { kind: "error", span } : { kind: "expression", span, expression };
}

function takesTrailingBlock(cursor: Cursor, { kind }: Expression): boolean {
  if (!cursor.at("{") && !cursor.at("[")) return false;
  return kind === "call" || kind === "identifier" || kind === "member" || kind === "new" || kind === "this";
}

function parseKeywordStatement(cursor: Cursor, givesValue: boolean): Statement {
  const clocked = cursor.at("clocked");
  const { start } = cursor.token;
  if (clocked && cursor.peek() !== "async" && cursor.peek() !== "finish") {
    cursor.next();
    return cursor.missing("'async' or 'finish'");
  }
  if (clocked) cursor.next();
  const { kind } = cursor.next();
  switch (kind) {
    case "if":
      return parseIf(cursor, start);
    case "while":
    case "when": {
      const test = parseParenthesized(cursor);
      const body = parseStatement(cursor);
      return { kind, span: cursor.spanFrom(start), test, body };
    }
    case "do": {
      const body = parseStatement(cursor);
      const test = cursor.expect("while") ? parseParenthesized(cursor) : cursor.missing("a condition");
      cursor.endStatement();
      return { kind: "doWhile", span: cursor.spanFrom(start), test, body };
    }
    case "for":
      return parseFor(cursor, start);
    case "ateach": {
      const { index, iterable } = parseIteration(cursor);
      const clocks = parseClocks(cursor);
      const body = parseStatement(cursor);
      return { kind, span: cursor.spanFrom(start), index, iterable, clocks, body };
    }
    case "break":
    case "continue": {
      const label = cursor.at("name") ? cursor.name() : undefined;
      cursor.endStatement();
      return { kind, span: cursor.spanFrom(start), label };
    }
    case "return": {
      const value = cursor.at(";") ? undefined : parseExpression(cursor);
      cursor.endStatement();
      return { kind, span: cursor.spanFrom(start), value, implicit: false };
    }
    case "throw":
    case "offer": {
      const value = parseExpression(cursor);
      cursor.endStatement();
      return { kind, span: cursor.spanFrom(start), value };
    }
    case "assert": {
      const test = parseExpression(cursor);
      const message = cursor.eat(":") ? parseExpression(cursor) : undefined;
      cursor.endStatement();
      return { kind, span: cursor.spanFrom(start), test, message };
    }
    case "try":
      return parseTry(cursor, start);
    case "switch":
      return parseSwitch(cursor, start);
    case "async": {
      const clocks = parseClocks(cursor);
      const body = parseStatement(cursor);
      return { kind, span: cursor.spanFrom(start), clocks, clocked, body };
    }
    case "at":
      return parseAt(cursor, start, givesValue);
    case "atomic": {
      const body = parseStatement(cursor);
      return { kind, span: cursor.spanFrom(start), body };
    }
    case "finish": {
      const body = parseStatement(cursor);
      return { kind, span: cursor.spanFrom(start), clocked, body };
    }
    default:
      return cursor.missing("a statement");
  }
}

function parseClocks(cursor: Cursor): readonly Expression[] {
  if (!cursor.at("clocked") || cursor.peek() !== "(") return NONE;
  cursor.next();
  return parseArguments(cursor);
}

/** An `else if` ladder is read in a loop, so that its length does not count as nesting. */
function parseIf(cursor: Cursor, firstStart: number): Statement {
  const branches: { start: number; test: Expression; then: Statement }[] = [];
  let otherwise: Statement | undefined;
  for (let start = firstStart; ; start = cursor.next().start) {
    branches.push({ start, test: parseParenthesized(cursor), then: parseStatement(cursor) });
    cursor.link();
    if (!cursor.eat("else")) break;
    if (cursor.at("if")) continue;
    otherwise = parseStatement(cursor);
    break;
  }
  const [first, ...rest] = branches;
  for (const { start, test, then } of rest.reverse()) {
    otherwise = { kind: "if", span: cursor.spanFrom(start), test, then, otherwise };
  }
  return { kind: "if", span: cursor.spanFrom(firstStart), test: first.test, then: first.then, otherwise };
}

/** Last in a closure's block, `at (p) e` with no semicolon is an expression, and the block's value. */
function parseAt(cursor: Cursor, start: number, givesValue: boolean): Statement {
  const place = parseParenthesized(cursor);
  const isLastBlock = givesValue && cursor.at("{") && cursor.kindAt(cursor.pastGroup()) === "}";
  const body = isLastBlock ? parseClosureBlock(cursor) : parseStatement(cursor, givesValue);
  const span = cursor.spanFrom(start);
  const last = body.kind === "block" ? body.statements.at(-1) : body;
  if (last?.kind !== "return" || !last.value || !(last.implicit || isLastBlock)) {
    return { kind: "at", span, place, body };
  }
  const value: Expression = { kind: "atExpression", span, place, body: body.kind === "block" ? body : last.value };
  return { kind: "return", span, value, implicit: true };
}

/** At the `(` of a loop: the first `in`, `;` or `)` of its header, which tells the forms of `for` apart. */
function headerDivider(cursor: Cursor): TokenKind {
  for (let index = cursor.index + 1; ;) {
    const kind = cursor.kindAt(index);
    if (kind === "in" || kind === ";" || kind === ")" || kind === "}" || kind === "end") return kind;
    index = isOpening(kind) ? cursor.pastGroup(index) : index + 1;
  }
}

function parseIteration(cursor: Cursor): { index?: Variable; iterable: Expression } {
  if (headerDivider(cursor) !== "in") return { iterable: parseParenthesized(cursor) };
  cursor.expect("(");
  const index = parseLoopIndex(cursor);
  cursor.expect("in");
  const iterable = parseExpression(cursor);
  cursor.expect(")");
  return { index, iterable };
}

function parseFor(cursor: Cursor, start: number): Statement {
  if (headerDivider(cursor) !== ";") {
    const { index, iterable } = parseIteration(cursor);
    const body = parseStatement(cursor);
    return { kind: "forIn", span: cursor.spanFrom(start), index, iterable, body };
  }
  cursor.expect("(");
  const init = cursor.at(";")
    ? NONE
    : cursor.at("@") || atModifier(cursor) || atVariables(cursor)
      ? [parseLocal(cursor, cursor.token.start, parseModifiers(cursor))]
      : cursor.separated(parseExpression).map(asStatement);
  cursor.expect(";");
  const test = cursor.at(";") ? undefined : parseExpression(cursor);
  cursor.expect(";");
  const update = cursor.at(")") ? NONE : cursor.separated(parseExpression);
  cursor.expect(")");
  const body = parseStatement(cursor);
  return { kind: "for", span: cursor.spanFrom(start), init, test, update, body };
}

function asStatement(expression: Expression): ExpressionStatement {
  return { kind: "expression", span: expression.span, expression };
}

function parseTry(cursor: Cursor, start: number): Statement {
  const body = parseBlock(cursor);
  const catches: Catch[] = [];
  while (cursor.at("catch")) {
    const catchStart = cursor.next().start;
    cursor.expect("(");
    const parameter = parseParameter(cursor);
    cursor.expect(")");
    const handler = parseBlock(cursor);
    catches.push({ kind: "catch", span: cursor.spanFrom(catchStart), parameter, body: handler });
  }
  const cleanup = cursor.eat("finally") ? parseBlock(cursor) : undefined;
  if (catches.length === 0 && !cleanup) cursor.expected("'catch' or 'finally'");
  return { kind: "try", span: cursor.spanFrom(start), body, catches, finally: cleanup };
}

function parseSwitch(cursor: Cursor, start: number): Statement {
  const value = parseParenthesized(cursor);
  const cases: Case[] = [];
  if (cursor.expect("{")) {
    while (!cursor.at("}") && !cursor.at("end") && !atMember(cursor)) cases.push(parseCase(cursor));
    cursor.expect("}");
  }
  return { kind: "switch", span: cursor.spanFrom(start), value, cases };
}

function parseCase(cursor: Cursor): Case {
  const { start } = cursor.token;
  let value: Expression | undefined;
  if (cursor.eat("case")) value = parseExpression(cursor);
  else if (!cursor.eat("default")) value = cursor.missing("'case' or 'default'");
  cursor.expect(":");
  const statements = parseStatements(cursor, false, true);
  return { kind: "case", span: cursor.spanFrom(start), value, statements };
}
