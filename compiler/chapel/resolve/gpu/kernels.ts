// The loops that may become GPU kernels. Without GPUs none of this is resolved.
import { type Span, textOf } from "../../../source";
import type * as ast from "../../syntax/ast";
import { bindingsOf, pathTo } from "../../syntax/ast-walk";
import { parseChapel } from "../../syntax/parser";
import * as build from "../../model/build";
import { callLibrary } from "../calls/calls";
import { resolveExpression } from "../expressions/expressions";
import type { Obstacle, Kernel } from "../../model/kernel";
import type { LoopBody } from "../statements/loops";
import { mentions } from "../flow/mentions";
import type { Scope } from "../../model/scope";
import type { Expr, Routine, Stmt } from "../../model/typed";
import { attributeOf, procedureType, VOID } from "../../model/types";

type Attributed = Pick<ast.Modifiers, "attributes">;

const ASSERTIONS = ["assertOnGpu", "gpu.assertEligible"];
const DEFAULT_BLOCK_SIZE = 512;

export const makesKernels = ({ world, library }: Scope): boolean =>
  world.options.gpus === true && !world.tolerant && !library;

export function newKernel(scope: Scope, span: Span, attributed: Attributed | undefined, isExpression: boolean): Kernel {
  const { kernels } = scope.world;
  const assertion = attributed && ASSERTIONS.find((name) => attributeOf(attributed, name));
  const kernel: Kernel = { id: kernels.length, span, isExpression, scope, assertion, iterands: [], rounds: [] };
  kernels.push(kernel);
  // Code that is only typed makes no kernel.
  scope.routine.needs.push(() => void scope.world.reachedKernels.add(kernel));
  return kernel;
}

function argumentOf(scope: Scope, node: Attributed, name: string, fallback: number): Expr {
  const argument = attributeOf(node, name)?.args.at(0);
  return argument ? resolveExpression(scope, argument.value) : build.intParam(fallback);
}

function assertOnGpu(scope: Scope, node: Attributed): Stmt[] {
  return attributeOf(node, "assertOnGpu") ? [build.evaluate(callLibrary(scope, "chpl_assertOnGpu", []))] : [];
}

function launch(scope: Scope, kernel: Kernel, node: Attributed, out: Stmt[]): Expr {
  const blockSize = argumentOf(scope, node, "gpu.blockSize", DEFAULT_BLOCK_SIZE);
  const iterations = argumentOf(scope, node, "gpu.itersPerThread", 1);
  const launched = callLibrary(scope, "chpl_launchLoop", [build.intParam(kernel.id), blockSize, iterations]);
  return (kernel.running = endedLater(scope, launched, out));
}

function endedLater(scope: Scope, launched: Expr, out: Stmt[]): Expr {
  const running = build.snapshot(launched, out);
  out.push({ kind: "defer", body: [build.evaluate(callLibrary(scope, "chpl_endKernel", [running]))] });
  return running;
}

/** `resolve` writes a `forall` or a `foreach`, and tells of its iterands. On a GPU, each round is one thread's. */
export function resolveKernelLoop(
  scope: Scope,
  node: ast.Loop,
  body: LoopBody,
  resolve: (body: LoopBody, out: Stmt[], evaluated: (iterands: readonly Expr[]) => void) => void,
): Stmt[] {
  const header = node.span.source.span(node.span.start, node.iterand.span.end);
  const kernel = newKernel(scope, header, node, false);
  kernel.obstacle = obstacleInIntents(node.intents);
  const launching: Stmt[] = [];
  const running = launch(scope, kernel, node, launching);
  const threads: LoopBody = {
    ...body,
    resolve: (inner, round) => {
      const label = { name: "thread" };
      const own: Stmt[] = [];
      inner.loop = { name: body.name, break: inner.loop?.break, continue: label, unrolled: true };
      body.resolve(inner, own);
      const thread: Stmt[] = [{ kind: "block", label, body: own }];
      kernel.rounds.push(thread);
      round.push(build.evaluate(callLibrary(inner, "chpl_nextThread", [running])), ...assertOnGpu(inner, node));
      round.push({ kind: "block", body: thread });
    },
  };
  const loop: Stmt[] = [];
  let ready = 0;
  resolve(threads, loop, (iterands) => {
    kernel.iterands.push(...iterands);
    ready = loop.length;
  });
  return loop.toSpliced(ready, 0, ...launching);
}

/** A promoted call that stands as a statement. Its work is done in reaching each round, so a thread ends there. */
export function runAsKernel(
  scope: Scope,
  value: Expr,
  body: LoopBody,
  resolve: (held: Expr, body: LoopBody, out: Stmt[]) => void,
): Stmt {
  const out: Stmt[] = [];
  const held = build.hold(value, out);
  const eligible = callLibrary(scope, "chpl_isEligible", [held]);
  const running = endedLater(scope, callLibrary(scope, "chpl_launchKernel", [eligible]), out);
  const next = build.evaluate(callLibrary(scope, "chpl_nextThread", [running]));
  out.push(next);
  resolve(held, { ...body, resolve: (_, round) => void round.push(next) }, out);
  return { kind: "block", body: out };
}

function obstacleInIntents(intents: readonly ast.WithItem[]): Obstacle | undefined {
  const other = intents.find(
    (intent) =>
      intent.kind === "reduce-intent" &&
      !(intent.operator.kind === "identifier" && /^(\+|min|max)$/.test(intent.operator.name)),
  );
  return other && { what: "has a reduction other than +, min and max", span: other.span, through: [] };
}

/** Threads that meet at a barrier or share memory cannot take turns in one task, so each round becomes a procedure. */
export function giveThreadsTasks({ scope, rounds, running, span }: Kernel): void {
  for (const round of running ? rounds : []) {
    const type = procedureType([], VOID);
    const name = scope.routine.instance?.name ?? scope.module?.name.text ?? "kernel";
    const closure: Expr = { kind: "closure", type, name, parameters: [], body: round.splice(0), within: span };
    round.push(build.evaluate(callLibrary(scope, "chpl_startThread", [running ?? build.unknown, closure])));
  }
}

const declarations = new WeakMap<Routine["needs"], ast.Variables>();

/** The attributes of a declaration hold for the loop expressions and promotions in its initializers. */
export function underAttributes(scope: Scope, node: ast.Variables, resolve: () => void, out: Stmt[]): void {
  if (!makesKernels(scope) || node.attributes.length === 0) return resolve();
  if (!node.on) out.push(...assertOnGpu(scope, node));
  declarations.set(scope.routine.needs, node);
  try {
    resolve();
  } finally {
    declarations.delete(scope.routine.needs);
  }
}

/** The kernel of a loop expression or a promotion, whose `body` the library calls for each element. */
export function kernelOfExpression(scope: Scope, body: Stmt[], iterands: readonly Expr[]): Kernel | undefined {
  const { site } = scope.world;
  if (!makesKernels(scope) || !site) return undefined;
  const kernel = newKernel(scope, site, declarations.get(scope.routine.needs), true);
  kernel.rounds.push(body);
  kernel.iterands.push(...iterands);
  return kernel;
}

/** Whether an `on` may lead to a GPU, as far as its text tells: its target is not, or runs over, `Locales`. */
export function mayLeadToGpu(target: ast.Expression): boolean {
  const loops = pathTo(parseChapel(target.span.source).tree, target.span.start).filter((node) => node.kind === "loop");
  const indexing = loops.filter(
    ({ index }) => index && bindingsOf(index).some(({ name }) => mentions(target, name.text)),
  );
  const sources = [target, ...indexing.map(({ iterand }) => iterand)];
  return (
    sources.some(({ span }) => /\.gpus\b/.test(textOf(span))) || !sources.some((node) => mentions(node, "Locales"))
  );
}
