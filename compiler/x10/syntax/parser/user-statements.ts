// Trailing blocks and user-defined control structures. The language defines both as calls with closure arguments.
import type { Block, Call, Closure, Expression, Variable } from "../ast";
import type { TokenKind } from "../lexer";
import type { Cursor } from "./cursor";
import { parseArguments, parseExpression } from "./expressions";
import { parseClosureBlock } from "./statements";
import { NONE, parseAnnotations, parseTypeArguments } from "./types";
import { kindAfterPattern, parseParameter, parseParameters } from "./variables";

// prettier-ignore
const CONTROL_KEYWORDS = new Set<TokenKind>([
  "for", "if", "try", "throw", "async", "atomic", "when", "finish", "at", "continue", "break", "ateach", "while", "do",
]);

export function isControlKeyword(kind: TokenKind): boolean {
  return CONTROL_KEYWORDS.has(kind);
}

/** `f(x) { … }` is `f(x, () => { … })`. */
export function parseTrailingBlock(cursor: Cursor, start: number, head: Expression): Call {
  const call = head.kind === "call" && !cursor.at("[") ? head : undefined;
  const typeArguments = call?.typeArguments ?? parseTypeArguments(cursor);
  const args = [...(call?.args ?? NONE), parseBlockArgument(cursor)];
  return { kind: "call", span: cursor.spanFrom(start), callee: call?.callee ?? head, typeArguments, args };
}

/** At the dot of `target.for (…) { … }` or the like. */
export function parseUserStatement(cursor: Cursor, start: number, target: Expression): Call {
  cursor.next();
  const keyword = cursor.token.kind;
  const name = { text: `operator_${keyword}`, span: cursor.nextSpan() };
  const callee: Expression = { kind: "member", span: cursor.spanFrom(start), target, name };
  const typeArguments = parseTypeArguments(cursor);
  const args = parseOperands(cursor, keyword);
  return { kind: "call", span: cursor.spanFrom(start), callee, typeArguments, args };
}

function parseOperands(cursor: Cursor, keyword: TokenKind): Expression[] {
  switch (keyword) {
    case "for":
    case "ateach":
      return parseLoopOperands(cursor);
    case "throw":
    case "break":
    case "continue": {
      const operands = cursor.at(";") ? [] : [parseExpression(cursor)];
      cursor.endStatement();
      return operands;
    }
    case "do": {
      const body = parseBlockArgument(cursor);
      const operands = cursor.expect("while") ? parseArguments(cursor) : NONE;
      cursor.endStatement();
      return [body, ...operands];
    }
  }
  const operands = cursor.at("(") ? [...parseArguments(cursor)] : [];
  if (keyword === "async" && cursor.eat("clocked")) operands.push(...parseArguments(cursor));
  operands.push(parseBlockArgument(cursor));
  while (keyword === "try" && cursor.eat("catch")) operands.push(parseBlockArgument(cursor, parseParameters(cursor)));
  if ((keyword === "try" && cursor.eat("finally")) || (keyword === "if" && cursor.eat("else"))) {
    operands.push(parseBlockArgument(cursor));
  }
  return operands;
}

function parseLoopOperands(cursor: Cursor): Expression[] {
  cursor.expect("(");
  const hasIndices = cursor.at("val") || cursor.at("var") || kindAfterPattern(cursor, cursor.index) === ":";
  const indices = hasIndices ? cursor.separated(parseParameter) : NONE;
  if (hasIndices) cursor.expect("in");
  const operands = cursor.at(")") ? [] : cursor.separated(parseExpression);
  cursor.expect(")");
  return [...operands, parseBlockArgument(cursor, indices)];
}

function parseBlockArgument(cursor: Cursor, parameters: readonly Variable[] = NONE): Closure {
  parseAnnotations(cursor);
  const body: Block = parseClosureBlock(cursor);
  const span = cursor.spanFrom((parameters.at(0) ?? body).span.start);
  return { kind: "closure", span, typeParameters: NONE, parameters, throws: NONE, returnBounded: false, body };
}
