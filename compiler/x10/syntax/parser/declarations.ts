// Classes, structs, interfaces and type definitions, and their members.
import type {
  Block,
  ClassDeclaration,
  ConstructorDeclaration,
  Expression,
  Member,
  MethodDeclaration,
  Modified,
  Name,
  Signature,
  Type,
  TypeDefinition,
  Variable,
} from "../ast";
import type { Cursor } from "./cursor";
import { isBinaryOperator, isUnaryOperator, parseExpression } from "./expressions";
import { parseBlock, parseStatement } from "./statements";
import { NONE, parseAnnotations, parseConstraint, parseHeaderConstraint, parseHeaderType, parseType } from "./types";
import { isControlKeyword } from "./user-statements";
import {
  isModifier,
  kindAfterPattern,
  parseModifiers,
  parseParameters,
  parseTypeParameters,
  parseVariables,
} from "./variables";

/** The part of a method's header that differs between named methods and each kind of operator. */
interface Heading {
  readonly name: Name;
  readonly typeParameters: readonly Name[];
  readonly parameters: readonly Variable[];
  readonly conversionTo?: Type;
}

/** Whether something starts here that can only be a member of a class, and never a statement. */
export function atMember(cursor: Cursor): boolean {
  let distance = 0;
  while (distance < 8 && isModifier(cursor.peek(distance))) distance++;
  const kind = cursor.peek(distance);
  if (kind === "def") return true;
  if (distance === 0) return false;
  const hasAccess = cursor.at("public") || cursor.at("private") || cursor.at("protected");
  return kind === "operator" ? !cursor.at("atomic") : hasAccess && (kind === "val" || kind === "var");
}

/** A class, struct, interface or type definition, if one follows the modifiers just read. */
export function parseTypeDeclaration(
  cursor: Cursor,
  start: number,
  modified: Modified,
): ClassDeclaration | TypeDefinition | undefined {
  const { kind } = cursor.token;
  if (kind === "type") return parseTypeDefinition(cursor, start, modified);
  if (kind !== "class" && kind !== "struct" && kind !== "interface") return undefined;
  cursor.next();
  const name = cursor.name();
  const typeParameters = parseTypeParameters(cursor);
  const properties = cursor.at("(") ? parseParameters(cursor) : NONE;
  const guard = parseHeaderConstraint(cursor);
  const superclass = kind === "class" && cursor.eat("extends") ? parseHeaderType(cursor) : undefined;
  const interfaces = cursor.eat(kind === "interface" ? "extends" : "implements")
    ? cursor.separated(parseHeaderType)
    : NONE;
  const members = parseClassBody(cursor);
  return {
    kind: "class",
    span: cursor.spanFrom(start),
    ...modified,
    form: kind,
    name,
    typeParameters,
    properties,
    guard,
    superclass,
    interfaces,
    members,
  };
}

function parseTypeDefinition(cursor: Cursor, start: number, modified: Modified): TypeDefinition {
  cursor.next();
  const name = cursor.name();
  const typeParameters = parseTypeParameters(cursor);
  const parameters = cursor.at("(") ? parseParameters(cursor) : NONE;
  const guard = parseConstraint(cursor);
  const type = cursor.expect("=") ? parseType(cursor) : cursor.missing("a type");
  cursor.endStatement();
  return { kind: "typedef", span: cursor.spanFrom(start), ...modified, name, typeParameters, parameters, guard, type };
}

export function parseClassBody(cursor: Cursor): Member[] {
  const members: Member[] = [];
  if (!cursor.expect("{")) {
    while (!cursor.at("end") && !cursor.at("{") && !cursor.startsLine()) cursor.skip();
    if (!cursor.eat("{")) return members;
  }
  const outer = cursor.enter();
  while (!cursor.at("}") && !cursor.at("end")) {
    const member = cursor.eat(";") ? undefined : parseMember(cursor);
    if (member) members.push(member);
  }
  cursor.leave(outer);
  cursor.expect("}");
  return members;
}

/** Always takes at least one token. */
export function parseMember(cursor: Cursor): Member | undefined {
  const { index } = cursor;
  const { start } = cursor.token;
  const modified = parseModifiers(cursor);
  if (cursor.eat("def")) {
    if (cursor.at("this")) return parseConstructor(cursor, start, modified);
    return parseMethod(cursor, start, modified, parseHeading(cursor, cursor.name()), false);
  }
  if (cursor.at("operator")) return parseMethod(cursor, start, modified, parseOperatorHeading(cursor), true);
  if (cursor.at("name") && modified.modifiers.includes("property")) {
    const name = cursor.name();
    const hasParameters = cursor.at("(") || cursor.at("[");
    const heading = hasParameters ? parseHeading(cursor, name) : { name, typeParameters: NONE, parameters: NONE };
    return parseMethod(cursor, start, modified, heading, false);
  }
  const following = cursor.at("name") ? kindAfterPattern(cursor, cursor.index) : undefined;
  if (cursor.at("val") || cursor.at("var") || following === ":" || following === "<:" || following === "=") {
    const variables = parseVariables(cursor);
    cursor.endStatement();
    return { kind: "field", span: cursor.spanFrom(start), ...modified, variables };
  }
  const type = parseTypeDeclaration(cursor, start, modified);
  if (!type) skipMember(cursor, index);
  return type;
}

function skipMember(cursor: Cursor, startIndex: number): void {
  cursor.expected("a declaration that starts with 'def', 'val', 'var' or 'class'");
  if (cursor.index === startIndex) cursor.skip();
  while (!cursor.at("end") && !cursor.at("}") && !cursor.startsLine() && !atMember(cursor)) cursor.skip();
}

function parseHeading(cursor: Cursor, name: Name): Heading {
  return { name, typeParameters: parseTypeParameters(cursor), parameters: parseParameters(cursor) };
}

function parseOperatorHeading(cursor: Cursor): Heading {
  const span = cursor.nextSpan();
  if (isControlKeyword(cursor.token.kind))
    return parseHeading(cursor, { text: `operator_${cursor.next().kind}`, span });
  if (cursor.at("this") && (cursor.peek() === "(" || cursor.peek() === "[")) {
    cursor.next();
    const heading = parseHeading(cursor, { text: "operator()", span });
    if (!atSetterValue(cursor)) return heading;
    cursor.next();
    const parameters = [...heading.parameters, ...parseParameters(cursor)];
    return { ...heading, name: { text: "operator()=", span }, parameters };
  }
  const typeParameters = parseTypeParameters(cursor);
  const heading = (text: string, parameters: readonly Variable[], conversionTo?: Type): Heading => {
    return { name: { text, span }, typeParameters, parameters, conversionTo };
  };
  const parseOperand = (): readonly Variable[] => (cursor.eat("this") ? NONE : parseParameters(cursor));
  if (isUnaryOperator(cursor.token.kind)) return heading(`operator${cursor.next().kind}`, parseOperand());
  const left = parseOperand();
  if (isBinaryOperator(cursor.token.kind)) {
    const { kind } = cursor.next();
    return heading(`${cursor.at("this") ? "inverse_" : ""}operator${kind}`, [...left, ...parseOperand()]);
  }
  if (!cursor.eat("as")) return heading("operator_implicit_as", left);
  return heading("operator_as", left, cursor.eat("?") ? undefined : parseHeaderType(cursor));
}

/** `= (v: T)` after the indices, as against a body such as `= (i + 1);` or `= (x: T) => x;`. */
function atSetterValue(cursor: Cursor): boolean {
  if (!cursor.at("=") || cursor.peek() !== "(") return false;
  const following = cursor.kindAt(cursor.pastGroup(cursor.index + 1));
  if (following === "{" || following === "=" || following === ":") return true;
  const first = cursor.peek(2);
  return following !== "=>" && (first === "val" || first === "var" || first === "@" || cursor.peek(3) === ":");
}

function parseSignature(cursor: Cursor, { typeParameters, parameters, conversionTo }: Heading): Signature {
  const guard = parseHeaderConstraint(cursor);
  const offers = cursor.eat("offers") ? parseHeaderType(cursor) : undefined;
  const throws = cursor.eat("throws") ? cursor.separated(parseHeaderType) : NONE;
  const returnBounded = cursor.eat("<:");
  const returnType = returnBounded || cursor.eat(":") ? parseHeaderType(cursor) : conversionTo;
  return { typeParameters, parameters, guard, offers, throws, returnType, returnBounded };
}

function parseMethod(
  cursor: Cursor,
  start: number,
  modified: Modified,
  heading: Heading,
  isOperator: boolean,
): MethodDeclaration {
  const signature = parseSignature(cursor, heading);
  const body = parseMethodBody(cursor);
  return {
    kind: "method",
    span: cursor.spanFrom(start),
    ...modified,
    ...signature,
    name: heading.name,
    isOperator,
    body,
  };
}

function parseMethodBody(cursor: Cursor): Block | Expression | undefined {
  if (cursor.eat(";")) return undefined;
  if (cursor.eat("=")) {
    if (cursor.at("{")) {
      cursor.expected("an expression (a body in braces takes no '=')");
      return parseBlock(cursor);
    }
    const value = parseExpression(cursor);
    cursor.endStatement();
    return value;
  }
  parseAnnotations(cursor);
  if (cursor.at("{")) return parseBlock(cursor);
  const missing = cursor.missing("a method body");
  while (!cursor.at("end") && !cursor.at("{") && !cursor.at("}") && !cursor.startsLine()) cursor.skip();
  return cursor.at("{") ? parseBlock(cursor) : missing;
}

function parseConstructor(cursor: Cursor, start: number, modified: Modified): ConstructorDeclaration {
  const name = { text: "this", span: cursor.nextSpan() };
  const signature = parseSignature(cursor, parseHeading(cursor, name));
  cursor.constructorCallIndex = cursor.index + 1;
  let body: Block | undefined;
  if (cursor.eat("=")) {
    const statement = parseStatement(cursor);
    body = { kind: "block", span: statement.span, statements: [statement] };
  } else if (!cursor.eat(";")) body = parseBlock(cursor);
  return { kind: "constructor", span: cursor.spanFrom(start), ...modified, ...signature, name, body };
}
