// `forall`: by a standalone iterator, or by a leader and followers.
import type * as ast from "../../syntax/ast";
import * as build from "../../model/build";
import { fail } from "../../model/failure";
import { parallelIterator, yieldOf } from "./iterators";
import { type Iterands, type LoopBody, iterate, serialLoop } from "./loops";
import type { Scope } from "../../model/scope";
import { checkYields, taskScope } from "./task-intents";
import type { Expr, Local, Stmt } from "../../model/typed";
import { compositeOf } from "../../model/types";

export function resolveForall(
  scope: Scope,
  given: Iterands,
  intents: readonly ast.WithItem[],
  body: LoopBody,
  out: Stmt[],
): void {
  const iterands = { ...given, values: given.values.map((value) => build.hold(value, out)) };
  const tasks = taskScope(scope, intents, "late");
  const perTask = [...tasks.copies, ...tasks.inTask];
  const loop: Stmt[] = [];
  const execution: Local = { name: "forall", type: build.unknown.type };
  const watched: LoopBody = {
    ...body,
    resolve: (inner, round) => {
      round.unshift({ kind: "iteration", loop: execution, starts: true });
      body.resolve(inner, round);
      checkYields(scope, round);
    },
  };
  perTask.push({ kind: "defer", body: [{ kind: "iteration", loop: execution, starts: false }] });
  // The checker needs only the types of the indices, which the serial iterator gives.
  const parallel =
    !scope.world.tolerant && iterands.values.every(({ type }) => type.kind !== "tuple" || iterands.values.length > 1);
  const started =
    parallel &&
    (standalone(tasks.scope, iterands, watched, perTask, loop) ||
      leadAndFollow(tasks.scope, iterands, watched, perTask, loop));
  const own = iterands.values.find(isUsers);
  if (!started) {
    if (parallel && body.neverSerial && own && !scope.library) failAsSerial(scope, iterands.values);
    const serial: Stmt[] = [];
    serialLoop(tasks.scope, iterands, watched, serial);
    loop.push({ kind: "block", body: [...perTask, ...serial] });
  }
  // The errors of a `forall` come as `TaskErrors`, even from the rounds that no task of its own runs.
  const gathers = !scope.library && (!started || own !== undefined);
  out.push(
    { kind: "declare", local: execution, value: build.intrinsic("identity", execution.type) },
    ...tasks.captures,
    gathers ? { kind: "join", construct: "coforall", body: loop } : { kind: "block", body: loop },
  );
}

/** What the library leaves serial may be parallel in Chapel, so only the user's own iterators are held to the rule. */
function isUsers({ type }: Expr): boolean {
  const scope = type.kind === "iterator" ? type.instance.scope : compositeOf(type)?.aggregate.scope;
  return scope?.library === false;
}

function failAsSerial(scope: Scope, values: readonly Expr[]): void {
  const led = parallelIterator(scope.aside(), values[0], "leader") !== undefined;
  if (!led && !isUsers(values[0])) return;
  if (led && values.every((value) => !isUsers(value) || followerOf(scope, values[0], value))) return;
  const missing = led
    ? "a follower iterator for each thing that it zippers"
    : values.length > 1
      ? "a leader iterator"
      : "a standalone or a leader iterator";
  fail(scope, `a 'forall' needs ${missing}; write 'for', or '[i in …]' to run serially where there is none`);
}

function followerOf(scope: Scope, first: Expr, iterand: Expr): Expr | undefined {
  const aside = scope.aside();
  const leader = parallelIterator(aside, first, "leader");
  return leader && parallelIterator(aside, iterand, "follower", build.placeholder(yieldOf(aside, leader).type));
}

function standalone(scope: Scope, iterands: Iterands, body: LoopBody, perTask: readonly Stmt[], out: Stmt[]): boolean {
  const iterator =
    iterands.values.length === 1 && !iterands.lone && parallelIterator(scope, iterands.values[0], "standalone");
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
  const [first] = iterands.values;
  const follows = iterands.values.every((iterand) => followerOf(scope, first, iterand));
  const leader = follows && parallelIterator(scope, first, "leader");
  if (!leader) return false;
  const share: Local = { name: "followThis", type: yieldOf(scope, leader).type, constant: true };
  const follower = (iterand: Expr): Expr =>
    parallelIterator(scope, iterand, "follower", build.use(share)) ?? build.unknown;
  const round = [...perTask];
  iterate(scope, iterands, follower, body, round, build.use(share));
  out.push({ kind: "iterate", sources: [{ iterator: leader, index: share }], label: { name: "leader" }, body: round });
  return true;
}
