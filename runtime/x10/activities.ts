// Activities at run time: `finish`, `async`, `at` and `offer`. An activity is a task of the machine.
import { closureOf } from "../emit/compiler";
import { primitive, read } from "../ir/build";
import type { IrFunction } from "../ir/ir";
import { routine, type Steps } from "../machine/primitives";
import type { Closure } from "../machine/closure";
import { deathsOf } from "../machine/deaths";
import { call, callAt } from "../machine/routines";
import { Thrown } from "../machine/signals";
import { acquire, release } from "../machine/synchronization";
import type { Task } from "../machine/task";
import { Activity, activityOf, type Collector, ensureNotInAtomic, Finish } from "./activity";
import { type Message, pack, packAsIs, unpack } from "./copying";
import type { Linker } from "./lower/linker";
import { makeRail } from "./lower/representation";
import { adoptOrphans, NO_REPLY, perish, riskDeath } from "./resilience";
import { placeId, raise } from "./values";

export { activityOf, type Collector, ensureNotInAtomic, type Finish };

/** Whether the task is the debugger's stand-in for one, which must leave no mark on the run. */
export function isInspecting(task: Task): boolean {
  return !task.machine.tasks.has(task);
}

export function beginFinish(task: Task, collector?: Collector): Finish {
  ensureNotInAtomic(task, "finish");
  const activity = activityOf(task);
  return (activity.finish = new Finish(activity.finish, collector ?? activity.finish.collector));
}

/** Waits for the activities, and throws what they and the body threw. The `finish` around `main` passes on a lone error as it is. */
export function* endFinish(task: Task, finish: Finish, linker: Linker, isRoot: boolean): Steps<void> {
  const errors = yield* finish.join(task);
  activityOf(task).finish = finish.outer ?? finish;
  for (const place of finish.deadPlaces) errors.push(yield* deadPlaceException(task, linker, place));
  if (errors.length === 0) return;
  if (isRoot && errors.length === 1) throw new Thrown(errors[0], true);
  const throwable = linker.world.builtin("CheckedThrowable");
  const rail = linker.world.builtin("Rail", throwable);
  const gather = closureOf(linker.maker("x10.lang.MultipleExceptions", rail));
  throw new Thrown(yield* call(gather, makeRail(linker.classOf(rail), throwable, errors)), true);
}

function deadPlaceException(task: Task, linker: Linker, place: number): Steps<unknown> {
  deathsOf(task.machine).reveal(place);
  return call(closureOf(linker.service("deadPlace", linker.world.builtin("Long"))), place);
}

/** No other activity runs while the reducer does, so each offer sees the total that the last one left. */
export function* offer(task: Task, value: unknown): Steps<void> {
  const { collector } = activityOf(task).finish;
  if (!collector) return raise("x10.lang.IllegalOperationException", "offer is not inside a collecting finish");
  task.machine.refuseAside("offer a value");
  task.uninterruptible++;
  try {
    const { totals, zero, combine } = collector;
    acquire(task, collector, task.locale);
    const total = totals.has(task.locale) ? totals.get(task.locale) : yield* call(zero);
    totals.set(task.locale, yield* call(combine, total, value));
  } finally {
    release(task, collector, task.locale);
    task.uninterruptible--;
  }
}

export function* collect(_task: Task, { totals, zero, combine }: Collector): Steps<unknown> {
  let result = yield* call(zero);
  for (const total of totals.values()) result = yield* call(combine, result, total);
  return result;
}

/** What starts an activity, apart from its body. */
export interface Start {
  readonly clocks: unknown;
  readonly uncounted: boolean;
  readonly index: string | undefined;
}

export function spawn(
  task: Task,
  { clocks, uncounted, index }: Start,
  body: Closure | ((task: Task) => Steps<unknown>),
  locale: number = task.locale,
): void {
  ensureNotInAtomic(task, "async");
  const group = uncounted ? new Finish(undefined, undefined) : activityOf(task).finish;
  const context = new Activity(group, clocks);
  const origin = { label: "async", index, group, locale, context };
  if (!deathsOf(task.machine).resilient) return void task.machine.spawn(task, origin, body);
  if (locale !== task.locale) context.sender = task.locale;
  task.machine.spawn(task, origin, (child) => liveMortally(child, body));
}

/** An activity in resilient mode. */
function* liveMortally(task: Task, body: Closure | ((task: Task) => Steps<unknown>)): Steps<void> {
  const activity = activityOf(task);
  if (deathsOf(task.machine).has(task.locale)) yield* perish(task);
  yield* riskDeath(task, task.locale, activity.sender ?? task.locale);
  activity.sender = undefined;
  yield* typeof body === "function" ? body(task) : call(body);
  yield* riskDeath(task, task.locale);
}

function destination(task: Task, place: unknown): number {
  ensureNotInAtomic(task, "at");
  const id = placeId(place);
  return id >= 0 && id < task.machine.locales ? id : raise("x10.lang.BadPlaceException", `There is no Place(${id})`);
}

/** `at (place) async`: the captured values are copied now, and the sender goes on. */
export function* spawnAt(
  task: Task,
  linker: Linker,
  place: unknown,
  start: Start,
  body: Closure,
  captured: unknown[],
): Steps<void> {
  const to = destination(task, place);
  const message = packAsIs(task, linker, captured) ?? (yield* pack(task, linker, captured, to));
  if (deathsOf(task.machine).fate) yield* riskDeath(task, to, task.locale);
  spawn(
    task,
    start,
    function* () {
      return yield* call(body, ...(yield* unpack(message)));
    },
    to,
  );
}

interface Reply {
  readonly message: Message;
  readonly threw: boolean;
}

/** The far end of an `at`. Its result, or its exception, is copied for the way back. */
function* serve(task: Task, linker: Linker, body: Closure, message: Message): Steps<Reply | typeof NO_REPLY> {
  const deaths = deathsOf(task.machine);
  if (deaths.has(task.locale)) return NO_REPLY;
  try {
    if (message.arrivals.length > 0) yield* unpack(message);
    const result = [yield { kind: "call", closure: body, args: message.values }];
    if (deaths.fate) yield* riskDeath(task, task.locale, message.from);
    return {
      message: packAsIs(task, linker, result) ?? (yield* pack(task, linker, result, message.from)),
      threw: false,
    };
  } catch (thrown) {
    if (!(thrown instanceof Thrown)) throw thrown;
    return { message: yield* pack(task, linker, [thrown.value], message.from), threw: true };
  }
}

const SERVE_PARAMETERS = ["linker", "body", "message"].map((name) => ({ name }));
const SERVE: IrFunction = {
  name: "at",
  parameters: SERVE_PARAMETERS,
  body: () => [
    {
      kind: "return",
      value: primitive(
        routine(serve),
        SERVE_PARAMETERS.map((each) => read(each)),
      ),
    },
  ],
};

export function* runAt(task: Task, linker: Linker, place: unknown, body: Closure, captured: unknown[]): Steps<unknown> {
  const to = destination(task, place);
  const sent = packAsIs(task, linker, captured) ?? (yield* pack(task, linker, captured, to));
  const deaths = deathsOf(task.machine);
  const activity = activityOf(task);
  const { finish } = activity;
  if (deaths.fate) yield* riskDeath(task, to, task.locale);
  const reply = deaths.has(to) ? NO_REPLY : yield* callAt(task, to, "at", closureOf(SERVE), linker, body, sent);
  if (deaths.has(task.locale)) yield* perish(task);
  if (reply === NO_REPLY) {
    yield* adoptOrphans(task, activity, finish);
    throw new Thrown(yield* deadPlaceException(task, linker, to));
  }
  if (deaths.fate) yield* riskDeath(task, to, task.locale);
  // SERVE returns what `serve` does.
  const { message, threw } = reply as Reply;
  if (message.arrivals.length > 0) yield* unpack(message);
  const result = message.values[0];
  if (threw) throw new Thrown(result, true);
  return result;
}
