// Statements.
import type * as ast from "../../syntax/ast";
import { checkIntents } from "../legality";
import { resolveAssignment } from "../expressions/assignments";
import * as build from "../../model/build";
import { callLibrary } from "../calls/calls";
import { resolveIf, resolveSelect, resolveWhile } from "./conditionals";
import { declareAll } from "../declarations/declarations";
import { resolveManage, resolveThrow, resolveTry } from "./error-handling";
import { resolveExpression } from "../expressions/expressions";
import { Failure, fail, tolerate } from "../../model/failure";
import { globalCode } from "../declarations/globals";
import { makesKernels, resolveKernelLoop } from "../gpu/kernels";
import { completeInitialization, resolveInitCall } from "../declarations/first-phase";
import { resolveExit } from "../calls/instances";
import {
  type Iterands,
  type LoopBody,
  countOrIterands,
  lastOf,
  resolveIterands,
  runToEnd,
  serialLoop,
  unroll,
} from "./loops";
import { resolveForall } from "./parallel-loops";
import { paramRange } from "../expressions/param-ranges";
import type { Scope } from "../../model/scope";
import { focusOf, skim, resolveFocused } from "../skim";
import { endsInStop, orLack, stopStatement } from "../stops";
import { taskScope } from "./task-intents";
import { resolveCoforall, resolveTaskStatement } from "./tasks";
import type { Expr, Stmt } from "../../model/typed";
import { resolveVariables } from "../declarations/variables";

const SILENT = new Set([
  "block",
  "empty",
  "label",
  "procedure",
  "aggregate",
  "enum",
  "module",
  "include",
  "use",
  "import",
  "require",
  "interface",
  "implements",
  "forwarding",
  "extern-block",
  "error-statement",
]);

/** Whether the debugger can stop at the statement. */
export function hasStep(node: ast.Statement): boolean {
  return node.kind === "variables" ? node.storage !== "param" && node.storage !== "type" : !SILENT.has(node.kind);
}

export function step(scope: Scope, span: ast.Node["span"], out: Stmt[]): void {
  if (!scope.library) out.push({ kind: "step", span, scope });
}

/** `scope` is the list's own. A module's has its declarations already. */
export function resolveStatements(scope: Scope, statements: readonly ast.Statement[], out: Stmt[]): void {
  const moduleLevel = scope.module?.scope === scope;
  const focus = focusOf(scope);
  if (!moduleLevel) declareAll(scope, statements, focus !== undefined);
  if (!moduleLevel && !scope.library) scope.statements = statements;
  if (!moduleLevel && statements.some(({ kind }) => kind === "procedure" || kind === "aggregate")) {
    scope.nests = true;
    out.push({ kind: "nest", scope });
  }
  for (const clause of scope.imports ?? []) orLack(scope, () => clause.resolve(), true);
  if (scope.world.index && !scope.library) scope.world.index.lists.push({ scope, statements });
  for (const [index, node] of statements.entries()) {
    const outer = scope.world.enter(scope, node.span);
    if (hasStep(node)) step(scope, node.span, out);
    if (focus && node.kind === "variables") resolveFocused(scope, focus, node);
    else if (node.kind !== "variables") {
      const before = out.length;
      const lack = orLack(
        scope,
        () =>
          tolerate(
            scope,
            undefined,
            () => (focus && skim(scope, focus, node, out)) || resolveStatement(scope, node, out),
          ),
        true,
      );
      if (lack instanceof Failure) out.splice(before, Infinity, stopStatement(scope, lack, node.span));
    } else if (moduleLevel) out.push(...globalCode(scope, node));
    else resolveVariables(scope, node, () => statements.slice(index + 1), out);
    scope.world.leave(outer);
    // What follows a `return` that params have made certain need not make sense.
    const last = lastOf(out)?.kind;
    if (last === "return" || last === "leave" || endsInStop(out)) break;
  }
}

export function resolveBlock(scope: Scope, { statements, span }: ast.Block): Stmt[] {
  const out: Stmt[] = [];
  const inner = scope.child();
  if (!scope.library) scope.world.index?.scopes.push({ span, scope: inner });
  resolveStatements(inner, statements, out);
  return out;
}

function resolveStatement(
  scope: Scope,
  node: Exclude<ast.Statement, ast.Variables>,
  out: Stmt[],
  label?: string,
): void {
  switch (node.kind) {
    case "block":
      return void out.push({ kind: "block", body: resolveBlock(scope, node) });
    case "expression": {
      const { expression } = node;
      if (expression.kind === "call" && resolveInitCall(scope, expression, out)) return;
      scope.routine.discarded = expression.span;
      const body: Stmt[] = [];
      runToEnd(scope, resolveExpression(scope, expression), body);
      return void out.push(body.length === 1 ? body[0] : { kind: "block", body });
    }
    case "assignment":
      return resolveAssignment(scope, node, out);
    case "if":
      return resolveIf(scope, node, out);
    case "select":
      return resolveSelect(scope, node, out);
    case "while":
    case "do-while":
      return resolveWhile(scope, node, label, out);
    case "loop":
      return void out.push({ kind: "block", body: resolveLoop(scope, node, label) });
    case "label":
      step(scope, node.body.span, out);
      return node.body.kind === "variables" ? undefined : resolveStatement(scope, node.body, out, node.name.text);
    case "break":
    case "continue":
      return resolveJump(scope, node, out);
    case "return":
    case "yield":
      return resolveExit(scope, node.kind, node.value, out);
    case "throw":
      return resolveThrow(scope, node, out);
    case "try":
      return resolveTry(scope, node, out);
    case "manage":
      return resolveManage(scope, node, out);
    case "defer":
      return void (scope.module?.scope === scope ? scope.world.atExit : out).push({
        kind: "defer",
        body: resolveBlock(scope, node.body),
      });
    case "delete":
      return node.values.forEach((value) =>
        runToEnd(scope, callLibrary(scope, "chpl_delete", [resolveExpression(scope, value)]), out),
      );
    case "init-this":
      return completeInitialization(scope, out);
    case "begin":
    case "cobegin":
      checkIntents(scope, node.intents);
      return resolveTaskStatement(scope, node, out);
    case "on":
    case "sync":
    case "atomic":
    case "serial":
    case "local":
      return resolveTaskStatement(scope, node, out);
    default:
      // Declarations were entered in the scope beforehand.
      return;
  }
}

function resolveLoop(scope: Scope, node: ast.Loop, name: string | undefined): Stmt[] {
  const out: Stmt[] = [];
  const header = node.span.source.span(node.span.start, node.iterand.span.end);
  const body: LoopBody = {
    index: node.index,
    name,
    statements: node.body.statements,
    parallel: node.loop !== "for" && node.loop !== "foreach",
    neverSerial: node.loop === "forall",
    resolve: (inner, round) => {
      round.push({ kind: "block", body: resolveBlock(inner, node.body) });
      // Stepping comes back to the header between rounds.
      if (!node.param && lastOf(round)?.kind !== "return" && lastOf(round)?.kind !== "leave")
        step(inner, header, round);
    },
  };
  if (node.loop === "coforall") checkIntents(scope, node.intents);
  if (node.param) {
    const indices = tolerate(scope, [build.unknown], () => paramRange(scope, node.iterand));
    unroll(scope, indices, body, out);
  } else if (node.loop === "coforall") resolveCoforall(scope, node, out);
  else if (node.loop === "for" || !makesKernels(scope)) writeLoop(scope, node, body, out);
  else
    return resolveKernelLoop(scope, node, body, (threads, loop, evaluated) =>
      writeLoop(scope, node, threads, loop, evaluated),
    );
  return out;
}

/** `evaluated` is called once the statements that compute the iterands have been written. */
function writeLoop(
  scope: Scope,
  node: ast.Loop,
  body: LoopBody,
  out: Stmt[],
  evaluated?: (iterands: readonly Expr[]) => void,
): void {
  // A kernel starts after its iterands are computed, which may take kernels of their own.
  const ready = (given: Iterands): Iterands => {
    const values = evaluated ? given.values.map((value) => build.hold(value, out)) : given.values;
    evaluated?.(values);
    return { ...given, values };
  };
  if (body.parallel)
    return resolveForall(scope, ready(resolveIterands(scope, node.iterand, out)), node.intents, body, out);
  const tasks = node.intents.length > 0 ? taskScope(scope, node.intents) : undefined;
  const loop: Stmt[] = [];
  const iterands = evaluated
    ? ready(resolveIterands(scope, node.iterand, out))
    : countOrIterands(tasks?.scope ?? scope, node.iterand, body, loop);
  if (iterands) serialLoop(tasks?.scope ?? scope, iterands, body, loop);
  out.push(...(tasks ? [...tasks.captures, ...tasks.copies, ...tasks.inTask] : []), ...loop);
}

function resolveJump(from: Scope, { kind, label: name }: ast.Jump, out: Stmt[]): void {
  for (let scope: Scope | undefined = from; scope?.routine === from.routine; scope = scope.parent) {
    const { loop } = scope;
    if (!loop || (name && loop.name !== name.text)) continue;
    const label = loop[kind] ?? fail(from, "'break' cannot leave a parallel loop");
    label.used = true;
    return void out.push({ kind: loop.unrolled ? "break" : kind, label });
  }
  fail(from, name ? `no enclosing loop has the label '${name.text}'` : `'${kind}' stands outside any loop`);
}
