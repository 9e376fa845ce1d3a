// The checks ask about few expressions, and must answer between keystrokes. So for them the resolver skims: it types
// those expressions, and a variable or a loop index only when one of them leads to it.
import type * as ast from "../syntax/ast";
import { bindingsOf, childrenOf } from "../syntax/ast-walk";
import { placeholder, unknown } from "../model/build";
import { resolveExpression, resolveType } from "./expressions/expressions";
import { attempt } from "../model/failure";
import { resolveIterands, serialLoop } from "./statements/loops";
import { libraryType } from "./names/names";
import type { Scope } from "../model/scope";
import type { Focus } from "../model/source-index";
import { resolveBlock } from "./statements/statements";
import type { Expr, Stmt } from "../model/typed";
import { classType } from "../model/types";

export function resolveFocused(scope: Scope, focus: Focus, node: ast.Node): void {
  for (const pending = [node]; ;) {
    const next = pending.pop();
    if (!next) return;
    if (!focus.isIn(next)) continue;
    if (isExpression(next, focus.wanted)) resolveExpression(scope, next);
    else pending.push(...childrenOf(next));
  }
}

/** One that is wanted, or that declares names or picks a branch for those inside it. */
function isExpression(node: ast.Node, wanted: ReadonlySet<ast.Node>): node is ast.Expression {
  return wanted.has(node) || /^(?:loop-expression|let|if-expression|procedure-expression)$/.test(node.kind);
}

/** Undefined for code that is resolved in full. An initializer is, since its statements decide the type that it makes. */
export function focusOf({ world, library, routine }: Scope): Focus | undefined {
  return library || routine.initialization ? undefined : world.index?.focus;
}

/** Deals with a statement, unless it must be resolved in full. Its scope declares its variables as a module does. */
export function skim(scope: Scope, focus: Focus, node: ast.Statement, out: Stmt[]): boolean {
  const { instance } = scope.routine;
  const needsResult = instance !== undefined && instance.result === undefined;
  switch (node.kind) {
    case "procedure":
    case "aggregate":
    case "module":
      return true;
    case "return":
    case "yield":
      if (needsResult) return false;
      resolveFocused(scope, focus, node);
      if (node.kind === "return") out.push({ kind: "leave" });
      return true;
  }
  // In an instantiation, a `return` under a test of types may spare the code after it.
  const exitsMatter = needsResult || (instance !== undefined && instance.slots.length > 0);
  if (!focus.isIn(node) && !(exitsMatter && holdsExit(node))) return true;
  const isUnrolled = node.kind === "loop" && (node.param || node.iterand.kind === "tuple");
  if (node.kind === "block" || node.kind === "label" || isUnrolled) return false;
  // A test may be decided at compile time, and then the other branch need not make sense.
  if (node.kind === "if" || node.kind === "select") return false;
  skimInside(scope, focus, node);
  return true;
}

function skimInside(scope: Scope, focus: Focus, node: ast.Node): void {
  const inner = scope.child();
  const parts = childrenOf(node);
  for (const name of parts.flatMap(namesDeclaredBy)) inner.define(name, unknown);
  if (node.kind === "loop") declareIndices(scope, inner, node);
  if (node.kind === "catch") declareError(scope, inner, node);
  for (const part of parts) {
    if (part.kind === "block") resolveBlock(inner, part);
    else if (part.kind === "catch") skimInside(scope, focus, part);
    else resolveFocused(scope, focus, part);
  }
}

function namesDeclaredBy(node: ast.Node): ast.Name[] {
  if (node.kind === "task-intent") return node.type || node.init ? [node.name] : [];
  const declares = node.kind === "manager" || node.kind === "declaration-expression";
  return declares && node.name ? [node.name] : [];
}

function declareError(outer: Scope, inner: Scope, { name, type }: ast.Catch): void {
  const get = (): Expr => {
    const caught = type ? resolveType(outer, type).type : libraryType(outer, "Error");
    return caught.kind === "class" ? placeholder(classType(caught.composite, "owned")) : unknown;
  };
  if (name) inner.add(name.text, { kind: "value", name, get });
}

function declareIndices(outer: Scope, inner: Scope, { index, iterand }: ast.Loop): void {
  let rounds: Scope[] | undefined;
  const valueOf = (name: ast.Name): Expr => {
    if (!rounds) {
      const found: Scope[] = (rounds = []);
      const body = { index, resolve: (round: Scope) => void found.push(round) };
      attempt(outer, () => serialLoop(outer, resolveIterands(outer, iterand, []), body, []));
    }
    // A loop over a tuple of several types has a round for each.
    const symbol = rounds.length === 1 ? rounds[0].own(name.text).at(0) : undefined;
    return symbol?.kind === "value" ? symbol.get(inner) : unknown;
  };
  for (const { name } of index ? bindingsOf(index) : []) {
    inner.add(name.text, { kind: "value", name, get: () => valueOf(name) });
  }
}

const exits = new WeakMap<ast.Node, boolean>();

function holdsExit(node: ast.Node): boolean {
  if (node.kind === "return" || node.kind === "yield") return true;
  const isCompound = "body" in node || node.kind === "block" || node.kind === "if" || node.kind === "select";
  if (!isCompound || node.kind === "procedure") return false;
  const known = exits.get(node) ?? childrenOf(node).some(holdsExit);
  exits.set(node, known);
  return known;
}
