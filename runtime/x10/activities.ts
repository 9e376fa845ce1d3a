// Activities at run time: `finish`, `async`, `at` and `offer`. An activity is a task of the machine.
import { closureOf } from "../emit/compiler";
import { primitive, read } from "../ir/build";
import type { IrFunction } from "../ir/ir";
import { routine, type Steps } from "../ir/primitive";
import type { Closure } from "../machine/closure";
import { call, callAt } from "../machine/routines";
import { Thrown } from "../machine/signals";
import { acquire, release, TaskGroup } from "../machine/synchronization";
import type { Task } from "../machine/task";
import { type Message, pack, packAsIs, unpack } from "./copying";
import type { Linker } from "./linker";
import { makeRail } from "./representation";
import { placeId, raise } from "./values";

/** A collecting `finish` keeps a total for each place, and combines those at its end. */
export interface Collector {
  readonly totals: Map<number, unknown>;
  readonly zero: Closure;
  readonly combine: Closure;
}

export class Finish extends TaskGroup {
  constructor(
    readonly outer: Finish | undefined,
    /** Its own, or else that of the nearest collecting `finish` around it. */
    readonly collector: Collector | undefined,
  ) {
    super("finish");
  }
}

export class Activity {
  /** How many `atomic` and `when` blocks it is inside. */
  atomicDepth = 0;

  constructor(
    /** The `finish` that waits for the activities which this one starts. */
    public finish: Finish,
    /** The library's record of the clocks that it is registered on. */
    public clocks: unknown = null,
  ) {}
}

export function activityOf(task: Task): Activity {
  if (task.context instanceof Activity) return task.context;
  const main = new Activity(new Finish(undefined, undefined));
  task.context = main;
  return main;
}

/** Whether the task is the debugger's stand-in for one, which must leave no mark on the run. */
export function isInspecting(task: Task): boolean {
  return !task.machine.tasks.has(task);
}

export function ensureNotInAtomic(task: Task, what: string = "This operation"): void {
  if (activityOf(task).atomicDepth > 0)
    raise("x10.lang.IllegalOperationException", `${what} is not allowed in an atomic block`);
}

export function beginFinish(task: Task, collector?: Collector): Finish {
  ensureNotInAtomic(task, "finish");
  const activity = activityOf(task);
  return (activity.finish = new Finish(activity.finish, collector ?? activity.finish.collector));
}

/** Waits for the activities, and throws what they and the body threw. The `finish` around `main` passes on a lone error as it is. */
export function* endFinish(task: Task, finish: Finish, linker: Linker, isRoot: boolean): Steps<void> {
  activityOf(task).finish = finish.outer ?? finish;
  const errors = yield* finish.join(task);
  if (errors.length === 0) return;
  if (isRoot && errors.length === 1) throw new Thrown(errors[0], true);
  const throwable = linker.world.builtin("CheckedThrowable");
  const rail = linker.world.builtin("Rail", throwable);
  const gather = closureOf(linker.maker("x10.lang.MultipleExceptions", rail));
  throw new Thrown(yield* call(gather, makeRail(linker.classOf(rail), throwable, errors)), true);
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
  task.machine.spawn(task, { label: "async", index, group, locale, context: new Activity(group, clocks) }, body);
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
function* serve(task: Task, linker: Linker, body: Closure, message: Message): Steps<Reply> {
  try {
    if (message.arrivals.length > 0) yield* unpack(message);
    const result = [yield { kind: "call", closure: body, args: message.values }];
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
  // SERVE returns what `serve` does.
  const { message, threw } = (yield* callAt(task, to, "at", closureOf(SERVE), linker, body, sent)) as Reply;
  if (message.arrivals.length > 0) yield* unpack(message);
  const result = message.values[0];
  if (threw) throw new Thrown(result, true);
  return result;
}
