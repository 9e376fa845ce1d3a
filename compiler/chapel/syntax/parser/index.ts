import type { Diagnostic } from "../../../source/diagnostic";
import type { Source } from "../../../source";
import type { Expression, ParsedFile, Statement } from "../ast";
import { Cursor } from "./cursor";
import { parseExpression } from "./expressions";
import { parseStatementsInto } from "./statements";

const parsed = new WeakMap<Source, ParsedFile>();

/** Always gives a tree: text that does not parse becomes error nodes and `syntax` diagnostics. */
export function parseChapel(source: Source): ParsedFile {
  let file = parsed.get(source);
  if (!file) parsed.set(source, (file = parseFile(source)));
  return file;
}

/** Parses a source that holds one expression, such as a watch in the debugger. */
export function parseChapelExpression(source: Source): { expression: Expression; diagnostics: readonly Diagnostic[] } {
  const cursor = new Cursor(source);
  let expression: Expression = { kind: "error", span: source.span(0, source.text.length) };
  cursor.withinLimits(() => {
    expression = parseExpression(cursor);
    if (!cursor.at("end")) cursor.expected("the end of the expression");
  });
  return { expression, diagnostics: cursor.diagnostics };
}

/** The statements that begin between two offsets of a library module. A mistake there is ours, so it throws. */
export function parseLibraryStatements(source: Source, start: number, end: number): Statement[] {
  const cursor = new Cursor(source, start);
  const statements: Statement[] = [];
  parseStatementsInto(cursor, statements, end);
  cursor.assertFlawless();
  return statements;
}

function parseFile(source: Source): ParsedFile {
  const cursor = new Cursor(source);
  const statements: Statement[] = [];
  cursor.withinLimits(() => {
    parseStatementsInto(cursor, statements);
    while (cursor.at("}")) {
      cursor.fail(cursor.tokenSpan(), "This '}' has no matching '{'");
      cursor.advance();
      parseStatementsInto(cursor, statements);
    }
  });
  const tree = { kind: "file", span: source.span(0, source.text.length), statements } as const;
  const diagnostics = cursor.diagnostics.sort((first, second) => first.span.start - second.span.start);
  return { source, tree, comments: cursor.comments, diagnostics };
}
