// `use` and `import`, and the `only` and `except` lists that `forwarding` has too.
import type { Expression, Limit, Name, Rename, Use, UseClause, Visibility } from "../ast";
import type { Cursor } from "./cursor";
import { parseMember } from "./expressions";
import { atName, takeIdentifier } from "./operands";
import { atOperatorName } from "./procedures";

export function parseUse(cursor: Cursor, start: number, kind: Use["kind"], visibility: Visibility | undefined): Use {
  cursor.advance();
  const clauses = cursor.commaList(() => parseClause(cursor, kind));
  cursor.endStatement();
  return { kind, span: cursor.spanFrom(start), visibility, clauses };
}

function parseClause(cursor: Cursor, kind: Use["kind"]): UseClause {
  const start = cursor.start;
  let path: Expression = atName(cursor)
    ? takeIdentifier(cursor)
    : { kind: "error", span: cursor.missingName("a module's name").span };
  while (cursor.at(".") && cursor.peek() !== "{") path = parseMember(cursor, start, path);
  if (kind === "import" && cursor.accept(".")) {
    cursor.advance();
    const names = cursor.listUntil("}", parseRename, true);
    return { kind: "use-clause", span: cursor.spanFrom(start), path, limit: { mode: "only", names } };
  }
  const alias = parseAlias(cursor);
  const limit = kind === "use" ? parseLimit(cursor) : undefined;
  return { kind: "use-clause", span: cursor.spanFrom(start), path, alias, limit };
}

export function parseLimit(cursor: Cursor): Limit | undefined {
  const mode = cursor.acceptOneOf(["only", "except"]);
  if (!mode) return undefined;
  const nothing = mode === "only" ? cursor.at(";") : cursor.at("*") && cursor.peek() === ";" && cursor.accept("*");
  return nothing ? { mode: "only", names: [] } : { mode, names: cursor.commaList(parseRename) };
}

function parseRename(cursor: Cursor): Rename {
  const start = cursor.start;
  const name = atName(cursor) || atOperatorName(cursor) ? cursor.takeName() : cursor.expectName();
  const alias = parseAlias(cursor);
  return { kind: "rename", span: cursor.spanFrom(start), name, alias };
}

function parseAlias(cursor: Cursor): Name | undefined {
  return cursor.accept("as") ? cursor.expectName() : undefined;
}
