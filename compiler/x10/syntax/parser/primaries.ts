// Literals, names, `new`, and the member accesses and calls that follow them.
import type { Call, CharLiteral, Expression, Name, NamedType, New, Type } from "../ast";
import type { TokenKind } from "../lexer";
import { numberLiteral, unquote } from "../lexer-literals";
import type { Cursor } from "./cursor";
import { parseClassBody } from "./declarations";
import { isBinaryOperator, parseArguments, parseExpression, parseParenthesized } from "./expressions";
import { asNamedType, NONE, parseClassName, parseConstraint, parseType, parseTypeArguments } from "./types";
import { isControlKeyword } from "./user-statements";

/** What can follow a type that stands as an operand outside a constraint. */
const AFTER_TYPE_OPERAND = new Set<TokenKind>(["<:", ":>", "==", "!=", "haszero", "isref"]);

export function parsePostfix(cursor: Cursor): Expression {
  const { start } = cursor.token;
  let expression = parsePrimary(cursor);
  while (expression.kind !== "error") {
    const longer = parseSuffix(cursor, start, expression);
    if (!longer) break;
    expression = longer;
    cursor.link("calls and fields");
  }
  return expression;
}

function parseSuffix(cursor: Cursor, start: number, target: Expression): Expression | undefined {
  switch (cursor.token.kind) {
    case ".":
      return parseSelection(cursor, start, target);
    case "(":
      return parseCall(cursor, start, target);
    case "[": {
      const following = cursor.kindAt(cursor.pastGroup());
      if (following === "(") return parseCall(cursor, start, target);
      // The type arguments of a call whose only argument is a trailing block.
      if (following === "{" && !cursor.inConstraint && !isTypeOperandEnd(cursor, cursor.pastGroup())) return undefined;
      return parseGenericType(cursor, start, target);
    }
    case "{": {
      const type = cursor.inConstraint || isTypeOperandEnd(cursor, cursor.index) ? asNamedType(target) : undefined;
      if (!type) return undefined;
      const constraint = parseConstraint(cursor);
      return typeExpression({ ...type, constraint, span: cursor.spanFrom(start) });
    }
    default:
      return undefined;
  }
}

function isTypeOperandEnd(cursor: Cursor, groupIndex: number): boolean {
  return AFTER_TYPE_OPERAND.has(cursor.kindAt(cursor.pastGroup(groupIndex)));
}

function typeExpression(type: Type): Expression {
  return { kind: "typeExpression", span: type.span, type };
}

function parseGenericType(cursor: Cursor, start: number, target: Expression): Expression {
  const type = asNamedType(target);
  // Either reading of `a[i]` is a mistake, and someone used to Java means an element.
  const isType =
    type && (cursor.inConstraint || /^[A-Z]/.test(type.name.text) || cursor.kindAt(cursor.pastGroup()) === "<:");
  if (isType && cursor.peek() !== "number") {
    const typeArguments = parseTypeArguments(cursor);
    return typeExpression({ ...type, typeArguments, span: cursor.spanFrom(start) });
  }
  const bracket = cursor.token.start;
  const args = cursor.bracketed("]", parseExpression);
  cursor.report(cursor.spanFrom(bracket), "Square brackets hold types. An element is written with parentheses: a(i).");
  return { kind: "call", span: cursor.spanFrom(start), callee: target, typeArguments: NONE, args };
}

function parseCall(cursor: Cursor, start: number, callee: Expression, conversionTo?: Type): Call {
  const typeArguments = parseTypeArguments(cursor);
  const args = parseArguments(cursor);
  return { kind: "call", span: cursor.spanFrom(start), callee, typeArguments, args, conversionTo };
}

/** At a dot. Gives nothing where the dot belongs to the statement: `o.for (…)` and `outer.super(…)`. */
function parseSelection(cursor: Cursor, start: number, target: Expression): Expression | undefined {
  const kind = cursor.peek();
  if (kind !== "name" && (atUserStatement(cursor) || atQualifiedConstructorCall(cursor))) return undefined;
  cursor.next();
  if (kind === "new") return parseNew(cursor, start, target);
  if (kind === "operator") return parseOperatorCall(cursor, start, target);
  const qualifier = kind === "this" || kind === "super" ? asNamedType(target) : undefined;
  if (qualifier && !cursor.startsLine()) return parseThisOrSuper(cursor, start, qualifier);
  const name = cursor.name();
  return { kind: "member", span: cursor.spanFrom(start), target, name };
}

/** A keyword on the line after a dot more likely starts the statement that follows a half-typed `a.`. */
export function atUserStatement(cursor: Cursor): boolean {
  return cursor.at(".") && isControlKeyword(cursor.peek()) && !cursor.startsLine(1);
}

export function atQualifiedConstructorCall(cursor: Cursor): boolean {
  return cursor.at(".") && cursor.peek() === "super" && (cursor.peek(2) === "(" || cursor.peek(2) === "[");
}

function parseThisOrSuper(cursor: Cursor, start: number, qualifier?: NamedType): Expression {
  if (cursor.next().kind === "this") return { kind: "this", span: cursor.spanFrom(start), qualifier };
  if (!cursor.at(".")) cursor.expected("'.'");
  return { kind: "super", span: cursor.spanFrom(start), qualifier };
}

function parsePrimary(cursor: Cursor): Expression {
  const { kind, start } = cursor.token;
  switch (kind) {
    case "name": {
      const name = cursor.name();
      return { kind: "identifier", span: name.span, name };
    }
    case "number": {
      const afterMinus = cursor.previous.kind === "-";
      return numberLiteral(cursor.nextSpan(), afterMinus, cursor.report);
    }
    case "string": {
      const span = cursor.nextSpan();
      return { kind: "string", span, value: unquote(span, cursor.report) };
    }
    case "char":
      return parseChar(cursor);
    case "true":
    case "false":
      return { kind: "boolean", span: cursor.nextSpan(), value: kind === "true" };
    case "null":
    case "here":
    case "self":
      return { kind, span: cursor.nextSpan() };
    case "this":
    case "super":
      return parseThisOrSuper(cursor, start);
    case "(":
      return parseParenthesized(cursor);
    case "[": {
      const elements = cursor.bracketed("]", parseExpression);
      return { kind: "rail", span: cursor.spanFrom(start), elements };
    }
    case "new":
      return parseNew(cursor, start);
    case "operator":
      return parseOperatorCall(cursor, start);
    case "void":
      return cursor.inConstraint ? typeExpression(parseType(cursor)) : cursor.missing("an expression");
    default:
      return cursor.missing("an expression");
  }
}

function parseChar(cursor: Cursor): CharLiteral {
  const span = cursor.nextSpan();
  const errors = cursor.diagnostics.length;
  const text = unquote(span, cursor.report);
  if (text.length !== 1 && cursor.diagnostics.length === errors) {
    cursor.report(span, "Single quotes hold exactly one character. A string takes double quotes.");
  }
  return { kind: "char", span, value: text.charCodeAt(0) || 0 };
}

function parseNew(cursor: Cursor, start: number, outer?: Expression): New {
  cursor.next();
  const type = parseClassName(cursor);
  const args = parseArguments(cursor);
  const members = cursor.at("{") ? parseClassBody(cursor) : undefined;
  return { kind: "new", span: cursor.spanFrom(start), outer, type, args, members };
}

/** `a.operator+(b)` and its kin, which call an operator by the name that `MethodDeclaration` gives it. */
function parseOperatorCall(cursor: Cursor, start: number, target?: Expression): Call {
  const nameStart = cursor.next().start;
  const isExplicit = cursor.eat("as");
  const isConversion = isExplicit || cursor.at("[");
  const text = isConversion ? (isExplicit ? "operator_as" : "operator_implicit_as") : parseOperatorName(cursor);
  const name: Name = { text, span: cursor.spanFrom(nameStart) };
  const span = cursor.spanFrom(start);
  const callee: Expression = target ? { kind: "member", span, target, name } : { kind: "identifier", span, name };
  return parseCall(cursor, start, callee, isConversion ? parseTypeArguments(cursor).at(0) : undefined);
}

function parseOperatorName(cursor: Cursor): string {
  const { kind } = cursor.token;
  if (isBinaryOperator(kind)) return `operator${cursor.next().kind}`;
  if (isControlKeyword(kind)) return `operator_${cursor.next().kind}`;
  if (kind !== "(") {
    cursor.expected("an operator");
    return "";
  }
  cursor.next();
  cursor.expect(")");
  if (isBinaryOperator(cursor.token.kind)) return `inverse_operator${cursor.next().kind}`;
  return cursor.eat("=") ? "operator()=" : "operator()";
}
