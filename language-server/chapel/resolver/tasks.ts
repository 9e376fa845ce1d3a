// The statements that start tasks, wait for them, or move one.
import type * as ast from "../ast";
import * as build from "./build";
import { condition } from "./conversions";
import { resolveExpression } from "./expressions";
import { fail } from "./failure";
import { destroyLater } from "./lifetimes";
import { type LoopBody, countOrIterands, serialLoop } from "./loops";
import { homeOf } from "./members";
import type { Scope } from "./scope";
import { resolveBlock } from "./statements";
import { type TaskScope, taskScope } from "./task-intents";
import type { Expr, Local, Stmt, TaskConstruct } from "./typed";
import { isScalar } from "./types";

function spawn(tasks: TaskScope, construct: TaskConstruct, body: readonly Stmt[], index?: Expr): Stmt {
  return {
    kind: "block",
    body: [...tasks.copies, { kind: "spawn", construct, index, body: [...tasks.inTask, ...body] }],
  };
}

export function resolveCoforall(scope: Scope, node: ast.Loop, out: Stmt[]): void {
  const tasks = taskScope(scope, node.intents);
  const { index } = node;
  const body: LoopBody = {
    index,
    parallel: true,
    resolve: (inner, round) => {
      const label = { name: "task" };
      inner.loop = { name: undefined, break: undefined, continue: label, unrolled: true };
      const [symbol] = index?.kind === "binding" ? inner.own(index.name.text) : [];
      const shown = symbol?.kind === "value" ? symbol.get(inner) : undefined;
      round.push(spawn(tasks, "coforall", [{ kind: "block", label, body: resolveBlock(inner, node.body) }], shown));
    },
  };
  const loop: Stmt[] = [];
  const iterands = countOrIterands(tasks.scope, node.iterand, body, loop);
  if (iterands) serialLoop(tasks.scope, iterands, body, loop);
  out.push(...tasks.captures, { kind: "join", construct: "coforall", body: loop });
}

export function resolveTaskStatement(
  scope: Scope,
  node: ast.On | ast.Begin | ast.Cobegin | ast.Sync | ast.Conditional,
  out: Stmt[],
): void {
  if ("intents" in node && node.intents.some(({ kind }) => kind === "reduce-intent"))
    fail(scope, `a '${node.kind}' cannot have a reduce intent`);
  switch (node.kind) {
    case "on":
      return void out.push({
        kind: "on",
        locale: homeOf(scope, resolveExpression(scope, node.target)),
        body: resolveBlock(scope, node.body),
      });
    case "begin": {
      const tasks = taskScope(scope, node.intents);
      const started = spawn(tasks, "begin", resolveBlock(tasks.scope, node.body));
      return void out.push({ kind: "block", body: [...tasks.captures, started] });
    }
    case "cobegin": {
      const body = node.body.statements.flatMap((statement) => {
        const tasks = taskScope(scope, node.intents);
        const started = spawn(tasks, "cobegin", resolveBlock(tasks.scope, { ...node.body, statements: [statement] }));
        return [...tasks.captures, started];
      });
      return void out.push({ kind: "join", construct: "cobegin", body });
    }
    case "sync":
      return void out.push({ kind: "join", construct: "sync", body: resolveBlock(scope, node.body) });
    case "serial": {
      const test = node.test ? condition(scope, resolveExpression(scope, node.test)) : build.boolParam(true);
      return void out.push({ kind: "serial", test, body: resolveBlock(scope, node.body) });
    }
    case "atomic":
    case "local":
      return void out.push({ kind: "block", body: resolveBlock(scope, node.body) });
  }
}

/** `on target var x = value;` computes the value there and keeps the variable there. Gives what the name then means. */
export function declareOn(scope: Scope, target: ast.Expression, local: Local, value: Expr, out: Stmt[]): Local {
  const locale = homeOf(scope, resolveExpression(scope, target));
  const refers = isScalar(local.type) && !local.global && !local.ref;
  const named: Local = refers ? { ...local, ref: true, extent: undefined } : local;
  const kept: Local = { name: "kept", type: local.type };
  const body: Stmt[] = refers ? [{ kind: "declare", local: kept, value }] : [];
  body.push({ kind: "initialize", local: named, value: refers ? build.use(kept) : value });
  out.push({ kind: "declare", local: named }, { kind: "on", locale, body });
  if (!local.ref) destroyLater(scope, named, out);
  return named;
}
