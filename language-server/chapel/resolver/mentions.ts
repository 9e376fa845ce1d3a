// Two rules that go by where a name is mentioned: copy elision and split initialisation.
import type * as ast from "../ast";
import { bindingsOf, childrenOf } from "../ast-walk";
import type { Scope } from "./scope";
import type { Local, LocalUse } from "./typed";

const mentioned = new WeakMap<ast.Node, ReadonlyMap<string, number>>();

function countsIn(node: ast.Node): ReadonlyMap<string, number> {
  const known = mentioned.get(node);
  if (known) return known;
  const counts = new Map<string, number>();
  for (const pending = [node]; ;) {
    const next = pending.pop();
    if (!next) break;
    if (next.kind === "identifier") counts.set(next.name, (counts.get(next.name) ?? 0) + 1);
    else if (next.kind === "task-intent" || next.kind === "reduce-intent") counts.set(next.name.text, 2);
    for (const child of childrenOf(next)) pending.push(child);
  }
  mentioned.set(node, counts);
  return counts;
}

export function mentions(node: ast.Node, name: string): boolean {
  return countsIn(node).has(name);
}

function holdsLoop(node: ast.Node): boolean {
  return node.kind === "loop-expression" || node.kind === "array-type" || childrenOf(node).some(holdsLoop);
}

function contains(outer: ast.Node, inner: ast.Node): boolean {
  return outer.span.start <= inner.span.start && inner.span.end <= outer.span.end;
}

/** Whether `mention` is the last one on its path, and stands in no loop or task. */
function endsWith(statements: readonly ast.Statement[], mention: ast.Identifier): boolean {
  const { name } = mention;
  const last = statements.findLast((statement) => mentions(statement, name));
  if (!last || !contains(last, mention)) return false;
  const lingers = ({ kind }: ast.Statement): boolean => kind === "procedure" || kind === "defer" || kind === "begin";
  if (statements.some((statement) => lingers(statement) && mentions(statement, name))) return false;
  switch (last.kind) {
    case "block":
      return endsWith(last.statements, mention);
    case "try":
      return !last.catches.some((handler) => mentions(handler, name)) && endsWith(last.body.statements, mention);
    case "if":
      return [last.then, last.otherwise].some((branch) => branch && endsWith(branch.statements, mention));
    case "variables":
    case "expression":
    case "assignment":
    case "return":
    case "yield":
    case "throw":
      return countsIn(last).get(name) === 1 && !holdsLoop(last);
    default:
      return false;
  }
}

/** A copy from a variable that is never mentioned again is a move. */
export function isLastMention(scope: Scope, { local, mention }: LocalUse): boolean {
  return mention !== undefined && isMovable(scope, local) && endsWith(local.extent?.statements() ?? [], mention);
}

function isMovable(scope: Scope, local: Local): boolean {
  return !scope.world.tolerant && local.extent?.routine === scope.routine;
}

function leaves(statements: readonly ast.Statement[]): boolean {
  const last = statements.at(-1);
  if (last?.kind === "expression" && last.expression.kind === "call" && last.expression.callee.kind === "identifier") {
    return last.expression.callee.name === "halt" || last.expression.callee.name === "compilerError";
  }
  return last?.kind === "return" || last?.kind === "throw";
}

function declares(statement: ast.Statement, name: string): boolean {
  return (
    statement.kind === "variables" &&
    statement.variables.some(({ pattern }) => bindingsOf(pattern).some((binding) => binding.name.text === name))
  );
}

/** The assignments that give a variable its first value, if every path reaches one before any other mention. */
export function firstAssignments(statements: readonly ast.Statement[], name: string): ast.Assignment[] | undefined {
  const first = statements.find(
    (statement) =>
      declares(statement, name) ||
      (statement.kind !== "procedure" && statement.kind !== "aggregate" && mentions(statement, name)),
  );
  const inEach = (branches: readonly ast.Block[]): ast.Assignment[] | undefined => {
    const found = branches.map(({ statements }) =>
      statements.some((statement) => mentions(statement, name))
        ? firstAssignments(statements, name)
        : leaves(statements)
          ? []
          : undefined,
    );
    return found.includes(undefined) ? undefined : found.flatMap((assignments) => assignments ?? []);
  };
  switch (first?.kind) {
    case "assignment": {
      const direct = first.operator === "=" && first.target.kind === "identifier" && first.target.name === name;
      return direct && !mentions(first.value, name) ? [first] : undefined;
    }
    case "block":
      return firstAssignments(first.statements, name);
    case "local":
    case "serial":
    case "manage":
      return firstAssignments(first.body.statements, name);
    case "try":
      return first.catches.every(({ body }) => leaves(body.statements) && !mentions(body, name))
        ? firstAssignments(first.body.statements, name)
        : undefined;
    case "if":
      return first.otherwise && !mentions(first.test, name) ? inEach([first.then, first.otherwise]) : undefined;
    case "select": {
      const complete = first.cases.some(({ values }) => values.length === 0);
      return complete && !mentions(first.subject, name) ? inEach(first.cases.map(({ body }) => body)) : undefined;
    }
    default:
      return undefined;
  }
}
