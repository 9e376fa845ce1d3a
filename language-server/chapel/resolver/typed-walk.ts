import type { Stmt } from "./typed";

function nestedIn(statement: Stmt): readonly Stmt[] {
  switch (statement.kind) {
    case "if":
      return [...statement.then, ...statement.otherwise];
    case "try":
      return [statement.body, ...statement.handlers.map(({ body }) => body)].flat();
    default:
      return "body" in statement ? statement.body : [];
  }
}

/** Looks into nested statements, but not into expressions. */
export function someStatement(statements: readonly Stmt[], test: (statement: Stmt) => boolean): boolean {
  return statements.some((statement) => test(statement) || someStatement(nestedIn(statement), test));
}
