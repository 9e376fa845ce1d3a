// `forall`: by a standalone iterator, or by a leader and followers.
import type * as ast from "../ast";
import * as build from "./build";
import { attempt } from "./failure";
import { parallelIterator, yieldOf } from "./iterators";
import { type Iterands, type LoopBody, iterate, serialLoop } from "./loops";
import type { Scope } from "./scope";
import { taskScope } from "./task-intents";
import type { Expr, Local, Stmt } from "./typed";

export function resolveForall(
  scope: Scope,
  given: Iterands,
  intents: readonly ast.WithItem[],
  body: LoopBody,
  out: Stmt[],
): void {
  const iterands = { ...given, values: given.values.map((value) => build.hold(value, out)) };
  const tasks = taskScope(scope, intents);
  const perTask = [...tasks.copies, ...tasks.inTask];
  const loop: Stmt[] = [];
  const execution: Local = { name: "forall", type: build.unknown.type };
  const watched: LoopBody = {
    ...body,
    resolve: (inner, round) => {
      round.unshift({ kind: "iteration", loop: execution, starts: true });
      body.resolve(inner, round);
    },
  };
  perTask.push({ kind: "defer", body: [{ kind: "iteration", loop: execution, starts: false }] });
  // The checker needs only the types of the indices, which the serial iterator gives.
  const parallel =
    !scope.world.tolerant && iterands.values.every(({ type }) => type.kind !== "tuple" || iterands.values.length > 1);
  if (
    !parallel ||
    !(
      standalone(tasks.scope, iterands, watched, perTask, loop) ||
      leadAndFollow(tasks.scope, iterands, watched, perTask, loop)
    )
  ) {
    const serial: Stmt[] = [];
    serialLoop(tasks.scope, iterands, watched, serial);
    loop.push({ kind: "block", body: [...perTask, ...serial] });
  }
  out.push(
    { kind: "declare", local: execution, value: build.intrinsic("identity", execution.type) },
    ...tasks.captures,
    ...loop,
  );
}

function standalone(scope: Scope, iterands: Iterands, body: LoopBody, perTask: readonly Stmt[], out: Stmt[]): boolean {
  const iterator = iterands.values.length === 1 && parallelIterator(scope, iterands.values[0], "standalone");
  if (iterator) iterate(scope, iterands, () => iterator, body, out, undefined, perTask);
  return Boolean(iterator);
}

function leadAndFollow(
  scope: Scope,
  iterands: Iterands,
  body: LoopBody,
  perTask: readonly Stmt[],
  out: Stmt[],
): boolean {
  const aside = scope.aside();
  const probe = parallelIterator(aside, iterands.values[0], "leader");
  if (!probe) return false;
  const share: Local = { name: "followThis", type: yieldOf(aside, probe).type, constant: true };
  const follower = (at: Scope, iterand: Expr): Expr | undefined =>
    parallelIterator(at, iterand, "follower", build.use(share));
  const follows = (iterand: Expr): boolean =>
    attempt(aside, () => {
      const found = follower(aside, iterand);
      return found && yieldOf(aside, found);
    }) !== undefined;
  const leader = iterands.values.every(follows) && parallelIterator(scope, iterands.values[0], "leader");
  if (!leader) return false;
  const round = [...perTask];
  iterate(scope, iterands, (iterand) => follower(scope, iterand) ?? build.unknown, body, round, build.use(share));
  out.push({ kind: "iterate", sources: [{ iterator: leader, index: share }], label: { name: "leader" }, body: round });
  return true;
}
