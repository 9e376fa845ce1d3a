import type { AssignmentOperator, Attribute, Block, Catch, Expression, Manager, Statement, When } from "../ast";
import { parseBracketHeader } from "./brackets";
import type { Cursor } from "./cursor";
import { parseAttributes, parseDeclaration, parseStorage, parseVariables } from "./declarations";
import { parseDeclaredType, parseExpression } from "./expressions";
import { parseLoopHeader, parseWithClause } from "./loops";
import { atName, startsOperand } from "./operands";

// prettier-ignore
export const ASSIGNMENT_OPERATORS: readonly AssignmentOperator[] = [
  "=", "+=", "-=", "*=", "/=", "%=", "**=", "&=", "|=", "^=", "&&=", "||=", "<<=", ">>=", "<=>", "reduce=",
];

/** Reads statements up to a closing brace or the end of the file. */
export function parseStatementsInto(cursor: Cursor, statements: Statement[], end: number = Infinity): void {
  while (!cursor.at("}") && !cursor.at("end") && cursor.start < end) {
    const start = cursor.start;
    cursor.beginStatement();
    statements.push(parseStatement(cursor));
    if (cursor.start === start) cursor.advance();
  }
}

export function parseBlock(cursor: Cursor): Block {
  const opening = cursor.tokenSpan();
  const statements: Statement[] = [];
  if (cursor.expect("{")) {
    parseStatementsInto(cursor, statements);
    if (!cursor.accept("}")) cursor.fail(opening, "This '{' is never closed with '}'");
  }
  return { kind: "block", span: cursor.spanFrom(opening.start), statements };
}

/** Any statement, held as a block. */
export function parseBody(cursor: Cursor): Block {
  const statement = parseStatement(cursor);
  return statement.kind === "block" ? statement : { kind: "block", span: statement.span, statements: [statement] };
}

/** A block, or one statement after `keyword`. */
function parseBodyAfter(cursor: Cursor, keyword: "do" | "then"): Block {
  if (cursor.accept(keyword)) return parseBody(cursor);
  if (cursor.at("{")) return parseBlock(cursor);
  cursor.expected(`'${keyword}' or '{'`);
  while (!cursor.startsLine() && !cursor.at("{") && !cursor.at(";") && !cursor.at("}") && !cursor.at("end")) {
    if (cursor.accept(keyword)) return parseBody(cursor);
    cursor.advance();
  }
  return parseBlock(cursor);
}

function parseStatement(cursor: Cursor): Statement {
  cursor.enter();
  const start = cursor.start;
  const attributes = parseAttributes(cursor);
  const statement = parseDeclaration(cursor, start, attributes) ?? parseAction(cursor, start, attributes);
  cursor.leave();
  return statement;
}

function parseAction(cursor: Cursor, start: number, attributes: readonly Attribute[]): Statement {
  const { type } = cursor;
  switch (type) {
    case "{":
      return parseBlock(cursor);
    case ";":
      cursor.advance();
      return { kind: "empty", span: cursor.spanFrom(start) };
    case "if":
      return parseIf(cursor, start);
    case "select":
      return parseSelect(cursor, start);
    case "while": {
      cursor.advance();
      const test = parseTest(cursor);
      const body = parseBodyAfter(cursor, "do");
      return { kind: "while", span: cursor.spanFrom(start), test, body };
    }
    case "do": {
      cursor.advance();
      const body = parseBody(cursor);
      const test = cursor.expect("while") ? parseTest(cursor) : ({ kind: "error", span: cursor.gap() } as const);
      cursor.endStatement();
      return { kind: "do-while", span: cursor.spanFrom(start), body, test };
    }
    case "for":
    case "foreach":
    case "forall":
    case "coforall": {
      cursor.advance();
      const param = type === "for" && cursor.accept("param");
      const header = parseLoopHeader(cursor, type);
      const body = parseBodyAfter(cursor, "do");
      return { kind: "loop", span: cursor.spanFrom(start), ...header, param, attributes, body };
    }
    case "[": {
      const offset = cursor.previousEnd;
      const header = parseBracketHeader(cursor);
      if (!header.index && cursor.at(".")) {
        cursor.restartAt(offset);
        return parseSimpleStatement(cursor, start);
      }
      const body = parseBody(cursor);
      return { kind: "loop", span: cursor.spanFrom(start), ...header, param: false, attributes, body };
    }
    case "label": {
      cursor.advance();
      const name = cursor.expectName("a label");
      const body = parseStatement(cursor);
      return { kind: "label", span: cursor.spanFrom(start), name, body };
    }
    case "break":
    case "continue": {
      cursor.advance();
      const label = cursor.at("name") && cursor.peek() === ";" ? cursor.takeName() : undefined;
      cursor.endStatement();
      return { kind: type, span: cursor.spanFrom(start), label };
    }
    case "return":
    case "yield": {
      cursor.advance();
      const value = cursor.at(";") ? undefined : parseExpression(cursor);
      cursor.endStatement();
      return { kind: type, span: cursor.spanFrom(start), value };
    }
    case "throw": {
      cursor.advance();
      const value = parseExpression(cursor);
      cursor.endStatement();
      return { kind: "throw", span: cursor.spanFrom(start), value };
    }
    case "delete":
    case "require": {
      cursor.advance();
      const values = cursor.commaList(parseExpression);
      cursor.endStatement();
      return { kind: type, span: cursor.spanFrom(start), values };
    }
    case "try":
    case "try!":
      return parseTry(cursor, start);
    case "defer":
    case "sync":
    case "atomic": {
      cursor.advance();
      const body = parseBody(cursor);
      return { kind: type, span: cursor.spanFrom(start), body };
    }
    case "on":
      return parseOn(cursor, start, attributes);
    case "begin":
    case "cobegin": {
      cursor.advance();
      const intents = parseWithClause(cursor);
      const body = type === "begin" ? parseBody(cursor) : parseBlock(cursor);
      return { kind: type, span: cursor.spanFrom(start), intents, body };
    }
    case "serial":
    case "local": {
      cursor.advance();
      if (type === "local" && cursor.at("on")) {
        const on = parseStatement(cursor);
        return { kind: type, span: cursor.spanFrom(start), body: { kind: "block", span: on.span, statements: [on] } };
      }
      const test = cursor.at("do") || cursor.at("{") ? undefined : parseExpression(cursor);
      const body = parseBodyAfter(cursor, "do");
      return { kind: type, span: cursor.spanFrom(start), test, body };
    }
    case "manage": {
      cursor.advance();
      const managers = cursor.commaList(parseManager);
      const body = parseBodyAfter(cursor, "do");
      return { kind: "manage", span: cursor.spanFrom(start), managers, body };
    }
    default:
      return parseSimpleStatement(cursor, start);
  }
}

function parseSimpleStatement(cursor: Cursor, start: number): Statement {
  if (!startsOperand(cursor)) {
    cursor.expected("a statement");
    return { kind: "error-statement", span: cursor.gap() };
  }
  if (cursor.atWord("init") && cursor.peek() === "this") {
    cursor.advance();
    cursor.advance();
    cursor.endStatement();
    return { kind: "init-this", span: cursor.spanFrom(start) };
  }
  const expression = parseExpression(cursor);
  if (expression.kind === "constraint") {
    const members = cursor.at("{") ? parseBlock(cursor).statements : undefined;
    if (!members) cursor.endStatement();
    return { ...expression, kind: "implements", span: cursor.spanFrom(start), members: members ?? [] };
  }
  const operator = cursor.acceptOneOf(ASSIGNMENT_OPERATORS);
  if (operator) {
    const value = parseExpression(cursor);
    cursor.endStatement();
    return { kind: "assignment", span: cursor.spanFrom(start), operator, target: expression, value };
  }
  if (cursor.at(";") && !canStandAlone(expression)) {
    cursor.fail(expression.span, "This expression cannot stand alone as a statement");
  }
  cursor.endStatement();
  return { kind: "expression", span: cursor.spanFrom(start), expression };
}

function canStandAlone(expression: Expression): boolean {
  if (expression.kind === "binary") return expression.operator === "<~>";
  return !["unary", "int", "real", "string", "bool", "range"].includes(expression.kind);
}

function parseTest(cursor: Cursor): Expression {
  const start = cursor.start;
  const storage = cursor.acceptOneOf(["var", "const"]);
  if (storage) {
    const name = cursor.expectName();
    cursor.expect("=");
    const value = parseExpression(cursor);
    return { kind: "declaration-expression", span: cursor.spanFrom(start), storage, name, value };
  }
  const test = parseExpression(cursor);
  if (cursor.at("=")) cursor.fail(cursor.tokenSpan(), "A condition cannot assign; write '==' to compare");
  return test;
}

function parseIf(cursor: Cursor, start: number): Statement {
  cursor.advance();
  const test = parseTest(cursor);
  const then = parseBodyAfter(cursor, "then");
  const otherwise = cursor.accept("else") ? parseBody(cursor) : undefined;
  return { kind: "if", span: cursor.spanFrom(start), test, then, otherwise };
}

function parseSelect(cursor: Cursor, start: number): Statement {
  cursor.advance();
  const subject = parseExpression(cursor);
  const cases: When[] = [];
  // After a subject that makes no sense, the cases may still be sound.
  while (subject.kind === "error" && !cursor.at("{") && !cursor.at("end") && !cursor.startsLine()) cursor.advance();
  if (cursor.expect("{")) {
    while (!cursor.at("}") && !cursor.at("end")) cases.push(parseWhen(cursor));
    cursor.expect("}");
  }
  return { kind: "select", span: cursor.spanFrom(start), subject, cases };
}

function parseWhen(cursor: Cursor): When {
  const start = cursor.start;
  cursor.beginStatement();
  if (cursor.accept("when")) {
    const values = cursor.commaList(parseExpression);
    const body = parseBodyAfter(cursor, "do");
    return { kind: "when", span: cursor.spanFrom(start), values, body };
  }
  if (cursor.accept("otherwise")) cursor.accept("do");
  else cursor.fail(cursor.tokenSpan(), `Expected 'when' or 'otherwise', but found '${cursor.text}'`);
  const body = parseBody(cursor);
  if (cursor.start === start) cursor.advance();
  return { kind: "when", span: cursor.spanFrom(start), values: [], body };
}

function parseTry(cursor: Cursor, start: number): Statement {
  const halts = cursor.at("try!");
  cursor.advance();
  const unscoped = !cursor.at("{");
  const body = parseBody(cursor);
  const catches: Catch[] = [];
  while (!unscoped && cursor.at("catch")) catches.push(parseCatch(cursor));
  return { kind: "try", span: cursor.spanFrom(start), halts, unscoped, body, catches };
}

function parseCatch(cursor: Cursor): Catch {
  const start = cursor.start;
  cursor.advance();
  const parenthesized = cursor.accept("(");
  const name = parenthesized || atName(cursor) ? cursor.expectName() : undefined;
  const type = name && parseDeclaredType(cursor);
  if (parenthesized) cursor.close(")");
  const body = parseBlock(cursor);
  return { kind: "catch", span: cursor.spanFrom(start), name, type, body };
}

function parseOn(cursor: Cursor, start: number, attributes: readonly Attribute[]): Statement {
  cursor.advance();
  const target = parseExpression(cursor);
  if (cursor.at("var") || cursor.at("const")) {
    return { ...parseVariables(cursor, start, { attributes }), on: target };
  }
  const body = parseBodyAfter(cursor, "do");
  return { kind: "on", span: cursor.spanFrom(start), target, body };
}

function parseManager(cursor: Cursor): Manager {
  const start = cursor.start;
  const value = parseExpression(cursor);
  if (!cursor.accept("as")) return { kind: "manager", span: cursor.spanFrom(start), value };
  const storage = parseStorage(cursor);
  const name = cursor.expectName();
  return { kind: "manager", span: cursor.spanFrom(start), value, storage, name };
}
