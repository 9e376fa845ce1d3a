// Types, constraints and annotations.
import type { Annotation, Constraint, Expression, FunctionType, NamedType, Type } from "../ast";
import type { TokenKind } from "../lexer";
import type { Cursor } from "./cursor";
import { parseArguments, parseExpression, startsClosure } from "./expressions";
import { STATEMENT_KEYWORDS } from "./statements";
import { parseParameters, parseTypeParameters } from "./variables";

/** Shared by every node that has none of something. */
export const NONE: readonly never[] = Object.freeze([]);

// prettier-ignore
const AFTER_HEADER_CONSTRAINT = new Set<TokenKind>([
  "{", "=", ":", "<:", "=>", ",", ".", ";", "@", "extends", "implements", "throws", "offers",
]);

export function parseType(cursor: Cursor): Type {
  return parseAnyType(cursor, false);
}

/** A type in the header of a class or method, where braces after it may be the body instead of its constraint. */
export function parseHeaderType(cursor: Cursor): Type {
  return parseAnyType(cursor, true);
}

function parseAnyType(cursor: Cursor, inHeader: boolean): Type {
  const outer = cursor.enter();
  let type: Type;
  if (cursor.at("name")) type = parseNamedType(cursor, inHeader);
  else if (cursor.at("void")) type = { kind: "voidType", span: cursor.nextSpan() };
  else if (cursor.at("(") || cursor.at("[")) type = parseFunctionType(cursor, inHeader);
  else type = cursor.missing("a type");
  if (cursor.at("@")) {
    const annotations = parseAnnotations(cursor);
    if (type.kind === "namedType") type = { ...type, annotations, span: cursor.spanFrom(type.span.start) };
  }
  cursor.leave(outer);
  return type;
}

function parseNamedType(cursor: Cursor, inHeader: boolean): NamedType {
  const { start } = cursor.token;
  let qualifier: NamedType | undefined;
  for (;;) {
    const name = cursor.name();
    const typeArguments = parseTypeArguments(cursor);
    const args = cursor.at("(") ? parseArguments(cursor) : NONE;
    const constraint = inHeader ? parseHeaderConstraint(cursor) : parseConstraint(cursor);
    const span = cursor.spanFrom(start);
    qualifier = { kind: "namedType", span, qualifier, name, typeArguments, args, constraint, annotations: NONE };
    if (!cursor.eat(".")) return qualifier;
    cursor.link();
  }
}

/** `a.b.C[T]`, as after `new` or `@`. */
export function parseClassName(cursor: Cursor): NamedType {
  const { start } = cursor.token;
  let qualifier: NamedType | undefined;
  for (;;) {
    const name = cursor.name();
    const typeArguments = parseTypeArguments(cursor);
    const span = cursor.spanFrom(start);
    qualifier = { kind: "namedType", span, qualifier, name, typeArguments, args: NONE, annotations: NONE };
    if (!cursor.eat(".")) return qualifier;
    cursor.link();
  }
}

function parseFunctionType(cursor: Cursor, inHeader: boolean): FunctionType {
  const { start } = cursor.token;
  parseTypeParameters(cursor);
  const parameters = parseParameters(cursor);
  const guard = parseConstraint(cursor);
  if (cursor.eat("offers")) parseType(cursor);
  const returnType = cursor.expect("=>") ? parseAnyType(cursor, inHeader) : cursor.missing("a type");
  return { kind: "functionType", span: cursor.spanFrom(start), parameters, guard, returnType };
}

export function parseTypeArguments(cursor: Cursor): readonly Type[] {
  if (!cursor.at("[")) return NONE;
  if (cursor.peek() === "]") cursor.report(cursor.source.span(cursor.token.start, cursor.token.end), NO_ARRAY_TYPES);
  return cursor.bracketed("]", parseType);
}

const NO_ARRAY_TYPES = "Expected a type inside the brackets. An array of T is written Rail[T].";

export function parseConstraint(cursor: Cursor): Constraint | undefined {
  if (!cursor.at("{")) return undefined;
  const { start } = cursor.token;
  const { inConstraint } = cursor;
  cursor.inConstraint = true;
  const terms = cursor.bracketed("}", parseExpression);
  cursor.inConstraint = inConstraint;
  return { kind: "constraint", span: cursor.spanFrom(start), terms };
}

/** A guard or constraint in a header: the braces hold no statement, and the header goes on after them. */
export function parseHeaderConstraint(cursor: Cursor): Constraint | undefined {
  if (!cursor.at("{")) return undefined;
  const past = cursor.pastGroup();
  const following = cursor.kindAt(past);
  if (!AFTER_HEADER_CONSTRAINT.has(following)) return undefined;
  const first = cursor.peek();
  if (first === "}" && (following === ";" || following === "@")) return undefined;
  if (first === "{" || first === "@" || STATEMENT_KEYWORDS.has(first)) return undefined;
  for (let index = cursor.index; index < past; index++) {
    const kind = cursor.kindAt(index);
    if (kind === ";" || kind === "def" || kind === "class" || kind === "struct" || kind === "interface") {
      return undefined;
    }
  }
  return parseConstraint(cursor);
}

export function parseAnnotations(cursor: Cursor): readonly Annotation[] {
  if (!cursor.at("@")) return NONE;
  const annotations: Annotation[] = [];
  while (cursor.at("@")) {
    const { start } = cursor.next();
    let type = parseClassName(cursor);
    if (cursor.at("(") && !startsClosure(cursor)) {
      type = { ...type, args: parseArguments(cursor), span: cursor.spanFrom(type.span.start) };
    }
    annotations.push({ kind: "annotation", span: cursor.spanFrom(start), type });
  }
  return annotations;
}

/** Reads as a type what was parsed as an expression, once a token such as `<:` or `.this` shows that it is one. */
export function asNamedType(expression: Expression): NamedType | undefined {
  const plain = { span: expression.span, typeArguments: NONE, args: NONE, annotations: NONE };
  switch (expression.kind) {
    case "identifier":
      return { kind: "namedType", ...plain, name: expression.name };
    case "member": {
      const qualifier = asNamedType(expression.target);
      return qualifier && { kind: "namedType", ...plain, qualifier, name: expression.name };
    }
    case "call": {
      const type = asNamedType(expression.callee);
      return type && { ...type, span: expression.span, typeArguments: expression.typeArguments, args: expression.args };
    }
    case "typeExpression":
      return expression.type.kind === "namedType" ? expression.type : undefined;
    default:
      return undefined;
  }
}

export function asType(cursor: Cursor, expression: Expression): Type {
  if (expression.kind === "typeExpression") return expression.type;
  const type = asNamedType(expression);
  if (type) return type;
  if (expression.kind !== "error") cursor.report(expression.span, "Expected a type here.");
  return { kind: "error", span: expression.span };
}
