// A square bracket opens an array literal, an array type or a loop; only what follows tells them apart.
import type { Expression, LoopHeader } from "../ast";
import type { Cursor } from "./cursor";
import { parseExpression } from "./expressions";
import { finishLoopHeader } from "./loops";
import { atReduceSymbol, startsOperand } from "./operands";

export function parseBracketExpression(cursor: Cursor): Expression {
  const start = cursor.start;
  cursor.advance();
  const items = cursor.at("]") ? [] : parseRow(cursor);
  if (items.length === 1 && cursor.at("=>")) return parseAssociativeLiteral(cursor, start, items[0]);
  if (cursor.at(";") && rowsFollow(cursor)) return parseRows(cursor, start, items);
  if (cursor.at("in") || cursor.at("with")) {
    const header = finishBracketHeader(cursor, items);
    const body = parseExpression(cursor);
    return { kind: "loop-expression", span: cursor.spanFrom(start), ...header, body };
  }
  cursor.close("]");
  const element = startsElement(cursor) ? parseExpression(cursor) : undefined;
  const span = cursor.spanFrom(start);
  return element || items.length === 0
    ? { kind: "array-type", span, domain: items, element }
    : { kind: "array", span, items };
}

/** The `[i in D with (…)]` of a loop statement. */
export function parseBracketHeader(cursor: Cursor): LoopHeader {
  cursor.advance();
  return finishBracketHeader(cursor, parseRow(cursor));
}

function finishBracketHeader(cursor: Cursor, items: readonly Expression[]): LoopHeader {
  const first: Expression =
    items.length === 1 ? items[0] : { kind: "domain", span: cursor.spanFrom(items[0].span.start), items };
  const header = finishLoopHeader(cursor, "bracket", first);
  cursor.close("]");
  return header;
}

/** In `[1, 2] - x` the sign is a binary operator. */
function startsElement(cursor: Cursor): boolean {
  return atReduceSymbol(cursor) || (startsOperand(cursor) && !cursor.at("+") && !cursor.at("-"));
}

function parseRow(cursor: Cursor): Expression[] {
  const items = [parseExpression(cursor)];
  while (cursor.accept(",") && !cursor.at("]") && !cursor.at(";")) items.push(parseExpression(cursor));
  return items;
}

function parseAssociativeLiteral(cursor: Cursor, start: number, firstKey: Expression): Expression {
  const keys = [firstKey];
  const values: Expression[] = [];
  for (;;) {
    cursor.expect("=>");
    values.push(parseExpression(cursor));
    if (!cursor.accept(",") || cursor.at("]")) break;
    keys.push(parseExpression(cursor));
  }
  cursor.close("]");
  return { kind: "associative-array", span: cursor.spanFrom(start), keys, values };
}

/** A semicolon ends a row only if the bracket is closed later; otherwise it ends a statement that lacks its `]`. */
function rowsFollow(cursor: Cursor): boolean {
  const offset = cursor.previousEnd;
  let depth = 0;
  while (depth >= 0 && !cursor.at("end") && !cursor.at("var") && !cursor.at("const") && !cursor.at("proc")) {
    if (cursor.at("[")) depth++;
    else if (cursor.at("]")) depth--;
    cursor.advance();
  }
  cursor.restartAt(offset);
  return depth < 0;
}

/** One semicolon ends a row, two a plane, and so on. */
function parseRows(cursor: Cursor, start: number, firstRow: readonly Expression[]): Expression {
  const items = [...firstRow];
  // Innermost dimension first: the extents known so far, and how far the present row, plane, … has come.
  const extents: number[] = [];
  const counts = [firstRow.length];
  const finish = (dimensions: number): void => {
    for (let dimension = 0; dimension < dimensions; dimension++) {
      extents[dimension] ??= counts[dimension];
      if (extents[dimension] !== counts[dimension]) {
        cursor.fail(cursor.spanFrom(start), "The rows of this array literal differ in length");
      }
      counts[dimension] = 0;
      counts[dimension + 1] = (counts[dimension + 1] ?? 0) + 1;
    }
  };
  let rank = 1;
  while (cursor.at(";")) {
    let semicolons = 0;
    while (cursor.accept(";")) semicolons++;
    rank = Math.max(rank, semicolons + 1);
    if (cursor.at("]")) break;
    finish(semicolons);
    const row = parseRow(cursor);
    counts[0] = row.length;
    for (const item of row) items.push(item);
  }
  finish(rank);
  cursor.close("]");
  return { kind: "array", span: cursor.spanFrom(start), items, shape: extents.reverse() };
}
