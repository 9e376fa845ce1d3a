// The statements that start tasks, wait for them, or move one.
import type * as ast from "../../syntax/ast";
import * as build from "../../model/build";
import { callLibrary } from "../calls/calls";
import { condition } from "../types/conversions";
import { resolveExpression } from "../expressions/expressions";
import { fail } from "../../model/failure";
import { makesKernels, mayLeadToGpu } from "../gpu/kernels";
import { destroyLater } from "../flow/lifetimes";
import { type LoopBody, countOrIterands, serialLoop } from "./loops";
import { homeOf } from "../names/members";
import { mentions } from "../flow/mentions";
import type { Scope } from "../../model/scope";
import { resolveBlock } from "./statements";
import { checkYields, type Start, type TaskScope, taskScope } from "./task-intents";
import type { Expr, Local, Stmt, TaskConstruct } from "../../model/typed";
import { isScalar } from "../../model/types";
import type { World } from "../../model/world";

function spawn(tasks: TaskScope, construct: TaskConstruct, body: readonly Stmt[], index?: Expr): Stmt {
  checkYields(tasks.scope, body);
  return { kind: "block", body: [...tasks.copies, { kind: "spawn", construct, index, body }] };
}

/** A task that is nothing but an `on` starts on that locale, which is then the home of its own variables. */
function startOf({ body, intents }: ast.Loop | ast.Begin): Start {
  const [only] = body.statements;
  if (body.statements.length !== 1 || only.kind !== "on") return "at once";
  return intents.some(({ name }) => mentions(only.target, name.text)) ? "at once" : "elsewhere";
}

function opened({ start, inTask }: TaskScope, body: readonly Stmt[]): Stmt[] {
  if (start !== "elsewhere") return [...inTask, ...body];
  return body.map((node) => (node.kind === "on" ? { ...node, body: [...inTask, ...node.body] } : node));
}

export function resolveCoforall(scope: Scope, node: ast.Loop, out: Stmt[]): void {
  const tasks = taskScope(scope, node.intents, startOf(node));
  const { index } = node;
  const body: LoopBody = {
    index,
    parallel: true,
    resolve: (inner, round) => {
      const label = { name: "task" };
      inner.loop = { name: undefined, break: undefined, continue: label, unrolled: true };
      const [symbol] = index?.kind === "binding" ? inner.own(index.name.text) : [];
      const shown = symbol?.kind === "value" ? symbol.get(inner) : undefined;
      const task: Stmt[] = [];
      // A value that the iterator made lasts as long as the task that is given it.
      if (shown?.kind === "local" && !shown.local.ref) destroyLater(inner, shown.local, task);
      task.push({ kind: "block", label, body: opened(tasks, resolveBlock(inner, node.body)) });
      round.push(spawn(tasks, "coforall", task, shown));
    },
  };
  const loop: Stmt[] = [];
  const iterands = countOrIterands(tasks.scope, node.iterand, body, loop);
  if (iterands) serialLoop(tasks.scope, iterands, body, loop);
  out.push(...tasks.captures, { kind: "join", construct: "coforall", body: loop });
}

/** Guarding against remote accesses slows a whole run, so only the programs that need it pay. */
export const hasLocalBlock = new WeakSet<World>();

function resolveLocal(scope: Scope, { test, body }: ast.Conditional): Stmt[] {
  const [only] = body.statements;
  if (only?.kind === "on" && only.span.start === body.span.start) {
    const locale = homeOf(scope, resolveExpression(scope, only.target));
    return [build.evaluate(callLibrary(scope, "chpl_localOn", [locale])), ...resolveBlock(scope, only.body)];
  }
  hasLocalBlock.add(scope.world);
  const out: Stmt[] = [];
  const holds = test ? condition(scope, resolveExpression(scope, test)) : build.boolParam(true);
  const outer = build.snapshot(callLibrary(scope, "chpl_enterLocal", [holds]), out);
  out.push({ kind: "defer", body: [build.evaluate(callLibrary(scope, "chpl_leaveLocal", [outer]))] });
  return [...out, ...resolveBlock(scope, body)];
}

function onStatement(scope: Scope, target: ast.Expression, locale: Expr, body: readonly Stmt[]): Stmt {
  if (makesKernels(scope) && mayLeadToGpu(target)) scope.world.gpuBlocks.push(body);
  return { kind: "on", locale, body };
}

export function resolveTaskStatement(
  scope: Scope,
  node: ast.On | ast.Begin | ast.Cobegin | ast.Sync | ast.Conditional,
  out: Stmt[],
): void {
  if ("intents" in node && node.intents.some(({ kind }) => kind === "reduce-intent"))
    fail(scope, `a '${node.kind}' cannot have a reduce intent`);
  switch (node.kind) {
    case "on": {
      const locale = homeOf(scope, resolveExpression(scope, node.target));
      return void out.push(onStatement(scope, node.target, locale, resolveBlock(scope, node.body)));
    }
    case "begin": {
      const tasks = taskScope(scope, node.intents, startOf(node));
      const started = spawn(tasks, "begin", opened(tasks, resolveBlock(tasks.scope, node.body)));
      return void out.push({ kind: "block", body: [...tasks.captures, started] });
    }
    case "cobegin": {
      const body = node.body.statements.flatMap((statement) => {
        const tasks = taskScope(scope, node.intents);
        const task = resolveBlock(tasks.scope, { ...node.body, statements: [statement] });
        return [...tasks.captures, spawn(tasks, "cobegin", opened(tasks, task))];
      });
      return void out.push({ kind: "join", construct: "cobegin", body });
    }
    case "sync":
      return void out.push({ kind: "join", construct: "sync", body: resolveBlock(scope, node.body) });
    case "serial": {
      const test = node.test ? condition(scope, resolveExpression(scope, node.test)) : build.boolParam(true);
      return void out.push({ kind: "serial", test, body: resolveBlock(scope, node.body) });
    }
    case "local":
      return void out.push({ kind: "block", body: resolveLocal(scope, node) });
    case "atomic":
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
  out.push({ kind: "declare", local: named }, onStatement(scope, target, locale, body));
  if (!local.ref) destroyLater(scope, named, out);
  return named;
}
