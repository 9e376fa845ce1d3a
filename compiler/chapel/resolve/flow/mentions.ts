// Two rules that go by where a name is mentioned: copy elision and split initialisation.
import type * as ast from "../../syntax/ast";
import { bindingsOf, childrenOf, walk } from "../../syntax/ast-walk";
import { isPattern } from "../types/formal-types";
import type { Scope } from "../../model/scope";
import type { Local, LocalUse } from "../../model/typed";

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
    case "local":
    case "serial":
      return endsWith(last.body.statements, mention);
    case "try":
      return !last.catches.some((handler) => mentions(handler, name)) && endsWith(last.body.statements, mention);
    case "if": {
      // The variable must be dead after the conditional, whichever way that goes.
      const branches = [last.then.statements, last.otherwise?.statements ?? []];
      const ends = (branch: readonly ast.Statement[]): boolean =>
        leaves(branch) || branch.some((statement) => mentions(statement, name));
      return branches.some((branch) => endsWith(branch, mention)) && (branches.every(ends) || !last.otherwise);
    }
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
  if (last?.kind === "block") return leaves(last.statements);
  if (last?.kind === "if") return leaves(last.then.statements) && leaves(last.otherwise?.statements ?? []);
  return last?.kind === "return" || last?.kind === "throw";
}

function declares(statement: ast.Statement, name: string): boolean {
  return (
    statement.kind === "variables" &&
    statement.variables.some(({ pattern }) => bindingsOf(pattern).some((binding) => binding.name.text === name))
  );
}

/** The actual by which a statement passes its one mention of a name to an `out` formal. */
function passedOut({ world }: Scope, statement: ast.Statement, name: string): ast.Node[] | undefined {
  if (world.outProcedures.size === 0 || countsIn(statement).get(name) !== 1 || holdsLoop(statement)) return undefined;
  let found: ast.Argument | undefined;
  walk(statement, (node) => {
    if (node.kind !== "call") return;
    const { callee, args } = node;
    const at = args.findIndex(({ value }) => value.kind === "identifier" && value.name === name);
    const called = callee.kind === "member" ? callee.name.text : callee.kind === "identifier" ? callee.name : "";
    const takes = ({ formals, keyword, returnIntent }: ast.Procedure): boolean => {
      const named = args[at].name?.text;
      const formal = named
        ? formals.find(({ pattern }) => pattern.kind === "binding" && pattern.name.text === named)
        : formals.at(at);
      return (
        keyword === "proc" &&
        !returnIntent &&
        formal?.intent === "out" &&
        !formal.variadic &&
        !(formal.type && isPattern(formal.type))
      );
    };
    if (at >= 0 && world.outProcedures.get(called)?.some(takes)) found = args[at];
  });
  if (found) world.splits.add(found);
  return found && [found];
}

function rootOf(node: ast.Expression): string | undefined {
  if (node.kind === "identifier") return node.name;
  return node.kind === "call" ? rootOf(node.callee) : node.kind === "member" ? rootOf(node.object) : undefined;
}

/** Whether some code assigns to a name or to a part of it, loops over it, or takes a `ref` to it. */
export function changes(body: ast.Node, name: string): boolean {
  let found = false;
  walk(body, (node) => {
    if (node.kind === "assignment")
      found ||=
        name === "this" || rootOf(node.target) === name || (node.operator === "<=>" && rootOf(node.value) === name);
    else if (node.kind === "task-intent") found ||= node.intent === "ref" && node.name.text === name;
    else if (node.kind === "loop") found ||= mentions(node.iterand, name);
    else if (node.kind === "variables") found ||= node.storage === "ref" && mentions(node, name);
  });
  return found;
}

/** The assignments that give a variable its first value, if every path reaches one before any other mention. */
export function firstAssignments(
  scope: Scope,
  statements: readonly ast.Statement[],
  name: string,
): ast.Node[] | undefined {
  const first = statements.find(
    (statement) =>
      declares(statement, name) ||
      (statement.kind !== "procedure" && statement.kind !== "aggregate" && mentions(statement, name)),
  );
  const inEach = (branches: readonly ast.Block[]): ast.Node[] | undefined => {
    const found = branches.map(({ statements }) =>
      statements.some((statement) => mentions(statement, name))
        ? firstAssignments(scope, statements, name)
        : leaves(statements)
          ? []
          : undefined,
    );
    return found.includes(undefined) ? undefined : found.flatMap((assignments) => assignments ?? []);
  };
  switch (first?.kind) {
    case "assignment": {
      const direct = first.operator === "=" && first.target.kind === "identifier" && first.target.name === name;
      if (!direct) return passedOut(scope, first, name);
      if (mentions(first.value, name)) return undefined;
      scope.world.splits.add(first);
      return [first];
    }
    case "expression":
    case "variables":
    case "return":
      return declares(first, name) ? undefined : passedOut(scope, first, name);
    case "block":
      return firstAssignments(scope, first.statements, name);
    case "local":
    case "serial":
    case "manage":
      return firstAssignments(scope, first.body.statements, name);
    case "try":
      return first.catches.every(({ body }) => leaves(body.statements) && !mentions(body, name))
        ? firstAssignments(scope, first.body.statements, name)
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

/** Whether a `return` can be reached before any of the assignments that `firstAssignments` found. */
export function returnsBefore(node: ast.Node, assignments: readonly ast.Node[]): boolean {
  const assigns = (part: ast.Node): boolean => assignments.some((assignment) => contains(part, assignment));
  if (node.kind === "procedure") return false;
  if (node.kind === "return") return !assigns(node);
  const parts = childrenOf(node);
  const first = node.kind === "block" ? parts.findIndex(assigns) : -1;
  return (first < 0 ? parts : parts.slice(0, first + 1)).some((part) => returnsBefore(part, assignments));
}
