import type {
  Argument,
  Attribute,
  EnumConstant,
  Modifiers,
  Pattern,
  Statement,
  Storage,
  Variable,
  Variables,
} from "../ast";
import type { Cursor } from "./cursor";
import { parseArguments, parseDeclaredType, parseExpression, parseInitialValue } from "./expressions";
import { parseString } from "./literals";
import { atName } from "./operands";
import { parseProcedure } from "./procedures";
import { parseBlock } from "./statements";
import { parseLimit, parseUse } from "./visibility";

const NO_ATTRIBUTES: readonly Attribute[] = [];

export function parseAttributes(cursor: Cursor): readonly Attribute[] {
  if (!cursor.at("@") && !cursor.at("pragma")) return NO_ATTRIBUTES;
  const attributes: Attribute[] = [];
  while (cursor.at("@") || cursor.at("pragma")) {
    const start = cursor.start;
    const name = cursor.accept("@") ? parseAttributeName(cursor) : cursor.takeName();
    const args = cursor.at("quoted") ? [stringArgument(cursor)] : cursor.at("(") ? parseArguments(cursor) : [];
    attributes.push({ kind: "attribute", span: cursor.spanFrom(start), name, args });
  }
  return attributes;
}

function parseAttributeName(cursor: Cursor): Attribute["name"] {
  const start = cursor.start;
  let { text } = cursor.expectName("an attribute's name");
  while (cursor.accept(".")) text += `.${(atName(cursor) ? cursor.takeName() : cursor.expectName()).text}`;
  return { text, span: cursor.spanFrom(start) };
}

function stringArgument(cursor: Cursor): Argument {
  const value = parseString(cursor);
  return { kind: "argument", span: value.span, value };
}

/** Undefined, with no token taken, when no declaration begins here. */
export function parseDeclaration(
  cursor: Cursor,
  start: number,
  attributes: readonly Attribute[],
): Statement | undefined {
  if (cursor.at("name")) return undefined;
  const visibility = cursor.acceptOneOf(["public", "private"]);
  const linkage = cursor.acceptOneOf(["extern", "export"]);
  if (linkage === "extern" && cursor.at("{")) {
    cursor.skipThrough("}");
    return { kind: "extern-block", span: cursor.spanFrom(start) };
  }
  const named = linkage && (cursor.at("quoted") || cursor.at("name") || cursor.at("("));
  const modifiers = { attributes, visibility, linkage, linkageName: named ? parseExpression(cursor) : undefined };
  const { type } = cursor;
  switch (type) {
    case "config":
    case "var":
    case "const":
    case "ref":
    case "param":
    case "type":
      return parseVariables(cursor, start, modifiers);
    case "inline":
    case "override":
    case "proc":
    case "iter":
    case "operator":
      return parseProcedure(cursor, start, modifiers);
    case "class":
    case "record":
    case "union": {
      cursor.advance();
      const name = cursor.expectName();
      const parents = cursor.accept(":") ? cursor.commaList(parseExpression) : [];
      const members = parseMembers(cursor);
      return { kind: "aggregate", span: cursor.spanFrom(start), ...modifiers, keyword: type, name, parents, members };
    }
    case "enum": {
      cursor.advance();
      const name = cursor.expectName();
      const constants = cursor.expect("{") ? cursor.listUntil("}", parseEnumConstant, true) : [];
      return { kind: "enum", span: cursor.spanFrom(start), ...modifiers, name, constants };
    }
    case "prototype":
    case "module": {
      const prototype = cursor.accept("prototype");
      cursor.expect("module");
      const name = cursor.expectName();
      const { statements } = parseBlock(cursor);
      return { kind: "module", span: cursor.spanFrom(start), ...modifiers, name, prototype, statements };
    }
    case "include":
      return parseInclude(cursor, start, attributes);
    case "use":
    case "import":
      return parseUse(cursor, start, type, visibility);
    case "forwarding":
      return parseForwarding(cursor, start, modifiers);
    case "interface": {
      cursor.advance();
      const name = cursor.expectName();
      const formals = cursor.accept("(") ? cursor.listUntil(")", () => cursor.expectName()) : [];
      const members = parseBlock(cursor).statements;
      return { kind: "interface", span: cursor.spanFrom(start), ...modifiers, name, formals, members };
    }
    default:
      if (!visibility && !linkage) return undefined;
      cursor.expected("a declaration");
      return { kind: "error-statement", span: cursor.spanFrom(start) };
  }
}

export function parseStorage(cursor: Cursor): Storage | undefined {
  const storage = cursor.acceptOneOf(["var", "const", "ref", "param", "type"]);
  return storage === "const" && cursor.accept("ref") ? "const ref" : storage;
}

export function parseVariables(cursor: Cursor, start: number, modifiers: Modifiers): Variables {
  const config = cursor.accept("config");
  const storage = parseStorage(cursor);
  if (!storage) cursor.expected("'const', 'var', 'param' or 'type'");
  const variables = cursor.commaList(parseVariable);
  cursor.endStatement();
  return {
    kind: "variables",
    span: cursor.spanFrom(start),
    ...modifiers,
    storage: storage ?? "var",
    config,
    variables,
  };
}

export function parseVariable(cursor: Cursor): Variable {
  const start = cursor.start;
  const pattern = parsePattern(cursor);
  const type = parseDeclaredType(cursor);
  const init = parseInitialValue(cursor);
  return { kind: "variable", span: cursor.spanFrom(start), pattern, type, init };
}

export function parsePattern(cursor: Cursor): Pattern {
  const start = cursor.start;
  if (!cursor.accept("(")) {
    const name = cursor.expectName();
    return { kind: "binding", span: name.span, name };
  }
  cursor.enter();
  const items = cursor.listUntil(")", parsePattern, true);
  cursor.leave();
  return { kind: "tuple-pattern", span: cursor.spanFrom(start), items };
}

// prettier-ignore
const MEMBER_KINDS: ReadonlySet<Statement["kind"]> = new Set<Statement["kind"]>([
  "variables", "procedure", "aggregate", "enum", "forwarding", "empty", "error-statement", "use", "import",
]);

function parseMembers(cursor: Cursor): readonly Statement[] {
  const errors = cursor.diagnostics.length;
  const { statements } = parseBlock(cursor);
  const stray = statements.find((member) => !MEMBER_KINDS.has(member.kind));
  if (stray && cursor.diagnostics.length === errors) {
    cursor.report(stray.span, "Only fields, methods and types can be declared here; move this into a method");
  }
  return statements;
}

function parseEnumConstant(cursor: Cursor): EnumConstant {
  const start = cursor.start;
  const attributes = parseAttributes(cursor);
  const name = cursor.expectName();
  const value = parseInitialValue(cursor);
  return { kind: "enum-constant", span: cursor.spanFrom(start), attributes, name, value };
}

function parseInclude(cursor: Cursor, start: number, attributes: readonly Attribute[]): Statement {
  cursor.advance();
  const visibility = cursor.acceptOneOf(["public", "private"]);
  const prototype = cursor.accept("prototype");
  cursor.expect("module");
  const name = cursor.expectName();
  cursor.endStatement();
  return { kind: "include", span: cursor.spanFrom(start), attributes, visibility, name, prototype };
}

function parseForwarding(cursor: Cursor, start: number, modifiers: Modifiers): Statement {
  cursor.advance();
  if (cursor.at("var") || cursor.at("const") || cursor.at("ref")) {
    const to = parseVariables(cursor, cursor.start, { attributes: NO_ATTRIBUTES });
    return { kind: "forwarding", span: cursor.spanFrom(start), ...modifiers, to };
  }
  const to = parseExpression(cursor);
  const limit = parseLimit(cursor);
  cursor.endStatement();
  return { kind: "forwarding", span: cursor.spanFrom(start), ...modifiers, to, limit };
}
