// Lowers `finish`, `async`, `at`, `atomic`, `when` and `offer`.
import { type Span, textOf } from "../../../compiler/source";
import type * as bound from "../../../compiler/x10/model/bound";
import { call, constant, declare, evaluate, not, primitive, read, sequence, when } from "../../ir/build";
import type { Expression, Statement } from "../../ir/ir";
import { pure, routine, switching, withTask } from "../../machine/primitives";
import type { Closure } from "../../machine/closure";
import { currentTask } from "../../machine/registers";
import {
  activityOf,
  beginFinish,
  collect,
  type Collector,
  endFinish,
  ensureNotInAtomic,
  type Finish,
  offer,
  runAt,
  spawn,
  spawnAt,
  type Start,
} from "../activities";
import { awaitChange, leave, tryToEnter, waitToEnter } from "../atomic-blocks";
import { briefly } from "../display/descriptions";
import { lowerExpression } from "./expressions";
import type { Linker } from "./linker";
import type { Lowering } from "./lowering";
import { lowerStatements } from "./statements";
import type { Type } from "../../../compiler/x10/model/types";

const BEGIN_FINISH = withTask(beginFinish);
const END_FINISH = routine(endFinish);
const NOTE_ERROR = pure((finish: Finish, error: unknown) => finish.errors.push(error));
const COLLECTOR = pure((zero: Closure, combine: Closure): Collector => ({ totals: new Map(), zero, combine }));
const COLLECT = routine(collect);

/** `span` is absent for the `finish` around `main`. */
export function lowerFinish(
  body: readonly Statement[],
  span: Span | undefined,
  linker: Linker,
  collector?: Expression,
): Statement {
  const [finish, error] = [
    { name: "finish", constant: true },
    { name: "error", constant: true },
  ];
  const handler = [evaluate(primitive(NOTE_ERROR, [read(finish), read(error)]))];
  const end = primitive(END_FINISH, [read(finish), constant(linker), constant(!span)], span);
  return {
    kind: "block",
    body: [
      declare(finish, primitive(BEGIN_FINISH, collector ? [collector] : [], span)),
      { kind: "finally", body: [{ kind: "try", body, forwards: true, error, handler }], cleanup: [evaluate(end)] },
    ],
  };
}

export function lowerCollect({ zero, combine, statements, span }: bound.Collect, lowering: Lowering): Expression {
  const closure = ({ parameters: locals, statements: code }: bound.Body): Expression => {
    const inner = lowering.nested();
    const parameters = locals.map((local) => inner.declare(local));
    const body = lowerStatements(code, inner);
    return { kind: "closure", target: inner.finish({ parameters, body: () => body }) };
  };
  const collector = { name: "collector", constant: true };
  const start = declare(collector, primitive(COLLECTOR, [closure(zero), closure(combine)]));
  const finish = lowerFinish(lowerStatements(statements, lowering), span, lowering.linker, read(collector));
  return sequence([start, finish], primitive(COLLECT, [read(collector)], span));
}

const OFFER = routine(offer);

export function lowerOffer(value: Expression): Statement {
  return evaluate(primitive(OFFER, [value]));
}

const HAS_CLOCKS = pure(() => activityOf(currentTask()).clocks !== null);

/** However an activity ends, it leaves its clocks. */
export function asActivity(body: readonly Statement[], linker: Linker): Statement[] {
  return [
    {
      kind: "finally",
      body,
      cleanup: [when(primitive(HAS_CLOCKS, []), [evaluate(call(linker.service("dropClocks"), []))])],
    },
  ];
}

/** No `finish` gathers what an `@Uncounted` activity throws, so it is printed. */
function asSpawned(body: readonly Statement[], { uncounted }: bound.Spawn, linker: Linker): Statement[] {
  const activity = asActivity(body, linker);
  if (!uncounted) return activity;
  const error = { name: "error", constant: true };
  const report = linker.service("reportUncounted", linker.world.builtin("CheckedThrowable"));
  return [{ kind: "try", body: activity, forwards: true, error, handler: [evaluate(call(report, [read(error)]))] }];
}

const START = pure((clocks: unknown, uncounted: boolean, index: unknown, type: Type | undefined): Start => ({
  clocks,
  uncounted,
  index: type && briefly(index, type),
}));

function lowerStart({ clocks, uncounted }: bound.Spawn, lowering: Lowering): Expression {
  const local = lowering.loopIndex?.span.source.library || lowering.loopIndex?.mutable ? undefined : lowering.loopIndex;
  const index = local ? [read(lowering.variableOf(local)), constant(lowering.concrete(local.type))] : [];
  return primitive(START, [clocks ? lowerExpression(clocks, lowering) : constant(null), constant(uncounted), ...index]);
}

const SPAWN = switching(spawn);

export function lowerAsync(
  how: bound.Spawn,
  statements: readonly bound.Statement[],
  span: Span,
  lowering: Lowering,
): Statement {
  const inner = lowering.nested();
  const code = asSpawned(lowerStatements(statements, inner), how, lowering.linker);
  const target = inner.finish({ span, construct: "async", parameters: [], body: () => code });
  return evaluate(primitive(SPAWN, [lowerStart(how, lowering), { kind: "closure", target }], span));
}

const RUN_AT = routine(runAt);
const SPAWN_AT = routine(spawnAt);

/** The body takes the copies of the captured vals as parameters, and shares the vars. */
export function lowerAt(
  { place, statements, captures, shared, spawns, span }: bound.At,
  lowering: Lowering,
): Expression {
  const { linker } = lowering;
  const copied = [...captures.keys()].filter((local) => !shared.has(local));
  const inner = lowering.nested();
  const parameters = copied.map((local) => inner.declare(local));
  const code = lowerStatements(statements, inner);
  const body = spawns ? asSpawned(code, spawns, linker) : code;
  const closure: Expression = {
    kind: "closure",
    target: inner.finish({ span, construct: spawns ? "async" : "at", parameters, body: () => body }),
  };
  const captured: Expression = { kind: "list", items: copied.map((local) => read(lowering.variableOf(local))) };
  const to = [constant(linker), lowerExpression(place, lowering)];
  return spawns
    ? primitive(SPAWN_AT, [...to, lowerStart(spawns, lowering), closure, captured], span)
    : primitive(RUN_AT, [...to, closure, captured], span);
}

const TRY_TO_ENTER = switching(tryToEnter);
const WAIT_TO_ENTER = routine(waitToEnter);
const LEAVE = withTask(leave);
const AWAIT_CHANGE = routine(awaitChange);
const NOT_IN_ATOMIC = withTask(ensureNotInAtomic);

export function lowerAtomic(test: Expression | undefined, body: readonly Statement[], span: Span): Statement[] {
  const enter = when(not(primitive(TRY_TO_ENTER, [], span)), [evaluate(primitive(WAIT_TO_ENTER, [], span))]);
  const cleanup = [evaluate(primitive(LEAVE, [], span))];
  if (!test) return [enter, { kind: "finally", body, cleanup }];
  const label = { name: "when" };
  const condition = span.source.library ? "a when in the library" : textOf(span);
  const wait: Statement = {
    kind: "loop",
    label,
    body: [when(test, [{ kind: "break", label }])],
    next: [evaluate(primitive(AWAIT_CHANGE, [constant(condition)], span))],
  };
  return [
    evaluate(primitive(NOT_IN_ATOMIC, [constant("when")], span)),
    enter,
    { kind: "finally", body: [wait, ...body], cleanup },
  ];
}
