// What Homeplace lacks stops a run where it is executed. The rest of the program runs.
import { lineOf, type Span } from "../../source";
import type * as ast from "../syntax/ast";
import { walk } from "../syntax/ast-walk";
import { evaluate, sequence, stringParam } from "../model/build";
import { Failure } from "../model/failure";
import type { Scope } from "../model/scope";
import type { Expr, Instance, Local, Stmt } from "../model/typed";
import { declaredBy, type Node, partsOf } from "../model/typed-walk";
import { type Type, VOID } from "../model/types";

export const isLack = (error: unknown): error is Failure => error instanceof Failure && error.code === "unsupported";

/** Ends the run. It stands for a value of any type. With no span, it is blamed on the user's line that led to it. */
export function stop(message: string, type: Type = VOID, span?: Span): Expr {
  return { kind: "intrinsic", type, name: "stop", args: [stringParam(message)], span };
}

/** Names a line in the launch's warning, if the program can reach it. */
export function listStop({ world, routine }: Scope, message: string, span = world.site, failure?: Failure): void {
  if (span) routine.needs.push(() => void world.stops.push({ span, message, failure }));
}

/** A procedure whose every result needs what we lack has no result type, and yet runs up to that line. */
export class LackingResult extends Failure {
  constructor(
    cause: Failure,
    readonly call: Expr,
    readonly from: Scope,
  ) {
    super(cause.code, cause.message, cause.span);
  }
}

/** Whether an expression needs no variable that the statement around it would have made. */
function standsAlone(node: Node, declared = new Set<Local>()): boolean {
  if (node.kind === "local" || node.kind === "move") {
    const { local } = node;
    return local.global === true || local.span !== undefined || declared.has(local);
  }
  for (const local of declaredBy(node)) declared.add(local);
  return partsOf(node).every((part) => standsAlone(part, declared));
}

const contains = (outer: Span, inner: Span): boolean =>
  outer.source === inner.source && outer.start <= inner.start && inner.end <= outer.end;

/** What runs in place of the user's code at `span`, which met this failure. */
export function stopFor(scope: Scope, failure: Failure, span: Span, type: Type = VOID): Expr {
  const { message, span: origin, within } = failure;
  const here = origin && contains(span, origin) ? origin : undefined;
  scope.routine.lacks ??= new Failure("unsupported", message, here ?? (within ? span : origin));
  if (failure instanceof LackingResult && failure.from === scope && standsAlone(failure.call)) {
    return sequence([evaluate(failure.call)], stop(message, type, span));
  }
  const elsewhere = origin && !here && !within ? ` (needed at ${origin.source.name}:${lineOf(origin)})` : "";
  listStop(scope, message, here ?? span, failure);
  return stop(message + elsewhere, type, here ?? span);
}

/** No stop can stand for a type or a param, nor for the fields that settle an object's type. */
function mayStop({ world, library, routine }: Scope): boolean {
  const returns = routine.instance?.returns;
  const building = routine.initialization !== undefined && !routine.initialization.complete;
  return !world.tolerant && !library && returns !== "param" && returns !== "type" && !building;
}

/**
 * Gives the failure instead of throwing it, if it is our limit and the code can stop at run time. A resolution that
 * recovers does the same with a mistake in a `statement`.
 */
export function orLack<Result>(scope: Scope, resolve: () => Result, statement = false): Result | Failure {
  if (!mayStop(scope)) return resolve();
  const { world } = scope;
  const { site, nesting, openClauses } = world;
  try {
    return resolve();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    if (error.code !== "unsupported") {
      if (!statement || !world.options.recovers || error.code === "limit") throw error;
      (scope.routine.mistakes ??= []).push(error);
    }
    Object.assign(world, { site, nesting, openClauses });
    return error;
  }
}

/** For a part of a statement that is not always evaluated. */
export function orStop(scope: Scope, span: Span, type: Type, resolve: () => Expr): Expr {
  const result = orLack(scope, resolve);
  return result instanceof Failure ? stopFor(scope, result, span, type) : result;
}

/** For a routine that cannot be typed, and whose callers needed no more than its heading. */
export function stopOnEntry(instance: Instance, { message }: Failure): void {
  const { scope, site } = instance;
  if (site) scope.world.stops.push({ span: site, message });
  instance.body = [evaluate(stop(message))];
  instance.state = "resolved";
}

/** Whether every path through these statements ends in a stop for code that has no type, so that nothing follows. */
export function endsInStop(statements: readonly Stmt[]): boolean {
  const last = statements.at(-1);
  if (last?.kind === "if") return endsInStop(last.then) && endsInStop(last.otherwise);
  if (last?.kind === "block") return !last.label?.used && endsInStop(last.body);
  return last?.kind === "evaluate" && last.untyped === true;
}

/** After a mistake, the next statement is resolved all the same. */
export function stopStatement(scope: Scope, failure: Failure, span: Span): Stmt {
  if (failure.code !== "unsupported") return evaluate(stop(failure.message));
  return { kind: "evaluate", value: stopFor(scope, failure, span), untyped: true };
}

/** Whether leaving out a declaration would leave out more than its names. */
export function hasEffects({ storage }: ast.Variables, { init }: ast.Variable): boolean {
  let found = false;
  if (init && storage !== "type" && storage !== "param")
    walk(init, ({ kind }) => void (found ||= kind === "call" || kind === "new"));
  return found;
}
