// Modifiers, and the ways to declare a variable: formals, locals, fields and loop indices.
import type { Annotation, LocalDeclaration, Modified, Modifier, Name, Type, Variable } from "../ast";
import type { TokenKind } from "../lexer";
import type { Cursor } from "./cursor";
import { parseExpression } from "./expressions";
import { NONE, parseAnnotations, parseType } from "./types";

// prettier-ignore
const MODIFIERS: ReadonlySet<TokenKind> = new Set<Modifier>([
  "abstract", "atomic", "clocked", "final", "native", "private", "property", "protected", "public", "static", "transient",
]);

export function isModifier(kind: TokenKind): kind is Modifier {
  return MODIFIERS.has(kind);
}

export function parseModifiers(cursor: Cursor, annotations: readonly Annotation[] = NONE): Modified {
  const modifiers: Modifier[] = [];
  for (;;) {
    const { kind } = cursor.token;
    if (kind === "@") annotations = [...annotations, ...parseAnnotations(cursor)];
    else if (!isModifier(kind)) return { modifiers, annotations };
    else {
      const span = cursor.nextSpan();
      if (modifiers.includes(kind)) cursor.report(span, `The modifier '${kind}' is repeated.`);
      else modifiers.push(kind);
    }
  }
}

export function parseTypeParameters(cursor: Cursor): readonly Name[] {
  if (!cursor.at("[")) return NONE;
  return cursor.bracketed("]", () => {
    // Variance marks are obsolete: they are accepted, and mean nothing.
    if (!cursor.eat("+")) cursor.eat("-");
    return cursor.name();
  });
}

export function parseParameters(cursor: Cursor): readonly Variable[] {
  if (cursor.at("(")) return cursor.bracketed(")", parseParameter);
  cursor.expected("'('");
  return NONE;
}

/** The kind of the token after `x`, `[i, j]` or `p[i, j]`, if one of those starts at `index`. */
export function kindAfterPattern(cursor: Cursor, index: number): TokenKind | undefined {
  let past = cursor.kindAt(index) === "name" ? index + 1 : index;
  if (cursor.kindAt(past) === "[") past = cursor.pastGroup(past);
  return past === index ? undefined : cursor.kindAt(past);
}

export function parseParameter(cursor: Cursor): Variable {
  const { start } = cursor.token;
  const { annotations } = parseModifiers(cursor);
  const hasKeyword = cursor.at("val") || cursor.at("var");
  if (hasKeyword || kindAfterPattern(cursor, cursor.index) === ":") {
    const variable = parseVariable(cursor, start, parseVariableKeyword(cursor), annotations, false);
    if (!variable.type) cursor.expected("':' and a type");
    return variable;
  }
  const type = parseType(cursor);
  if (cursor.at("name") && !cursor.startsLine()) {
    cursor.report(cursor.spanFrom(start), `In X10 the name comes before the type, as in '${cursor.next().text}: T'.`);
  }
  const span = cursor.spanFrom(start);
  return { kind: "variable", span, components: NONE, mutable: false, annotations, type, bounded: false };
}

export function parseLoopIndex(cursor: Cursor): Variable {
  const { start } = cursor.token;
  const { annotations } = parseModifiers(cursor);
  return parseVariable(cursor, start, parseVariableKeyword(cursor), annotations, false);
}

/** Takes `val` or `var` if it is there, and says whether it was `var`. */
function parseVariableKeyword(cursor: Cursor): boolean {
  return !cursor.eat("val") && cursor.eat("var");
}

function parseVariable(
  cursor: Cursor,
  start: number,
  mutable: boolean,
  annotations: readonly Annotation[],
  mayInitialize: boolean,
): Variable {
  const name = cursor.at("[") ? undefined : cursor.name();
  const components = cursor.at("[") ? cursor.bracketed("]", () => cursor.name()) : NONE;
  const bounded = cursor.eat("<:");
  const type: Type | undefined = bounded || cursor.eat(":") ? parseType(cursor) : undefined;
  const initializer = mayInitialize && cursor.eat("=") ? parseExpression(cursor) : undefined;
  if (mayInitialize && !type && !initializer) cursor.expected("':' and a type, or '=' and a value");
  const span = cursor.spanFrom(start);
  return { kind: "variable", span, name, components, mutable, annotations, type, bounded, initializer };
}

/** `val x = 1, y: Long`, with or without its keyword. */
export function parseVariables(cursor: Cursor): Variable[] {
  const mutable = parseVariableKeyword(cursor);
  return cursor.separated(() => parseVariable(cursor, cursor.token.start, mutable, NONE, true));
}

/** Leaves the semicolon, since a `for` header has its own. */
export function parseLocal(cursor: Cursor, start: number, { modifiers, annotations }: Modified): LocalDeclaration {
  const variables = parseVariables(cursor);
  return { kind: "local", span: cursor.spanFrom(start), modifiers, annotations, variables };
}
