// Breakpoints on writes. Each pass makes all its objects anew, so a breakpoint must know its data by other means:
// by the way the user came to it, at the moment it was picked; and, before that, by the order of its first write.
import type { Machine } from "../../machine/machine";
import { getField, isInstance, Storage } from "../../machine/memory";
import type { Task } from "../../machine/task";
import type { Sighting } from "../inspection/inspection-state";
import type { DataKey, Lookout } from "../model/lookout";
import { compareMoments, type Moment } from "../model/moment";
import { taskPhrase } from "../model/names";
import type { Answers, Arguments, BreakpointState, Reason } from "../model/protocol";
import type { Run } from "../passes/run";
import { RequestError } from "../model/request-error";
import type { History } from "../passes/history";
import { type Pass, reuse, Trigger } from "./trigger";
import { childEntry, describe, type Entry } from "../inspection/variables";

/** How far into records within records a breakpoint reaches. */
const FIELD_DEPTH = 3;

type Settings = Arguments<"setDataBreakpoints">["breakpoints"][number];
type Keys = Set<DataKey> | "all";

/** A collection also changes by growing and shrinking, in fields that the debugger does not show. */
function gatherInnards(value: unknown, depth: number, found: Map<object, Keys>): void {
  if (value instanceof Storage) found.set(value, "all");
  if (!isInstance(value) || depth < 0) return;
  found.set(value, "all");
  value.layout.fieldNames.forEach((_, slot) => gatherInnards(getField(value, slot), depth - 1, found));
}

/** The entry's own location, and those of its fields and elements: a record or an array changes in place. */
function gather(entry: Entry, machine: Machine, depth: number, found: Map<object, Keys>): void {
  const add = ({ location }: Entry): void => {
    const keys = location && (found.get(location.holder) ?? new Set());
    if (location && keys instanceof Set) found.set(location.holder, keys.add(location.key));
  };
  add(entry);
  if (depth === 0) return;
  const { fields, elements } = describe(entry, machine);
  for (const field of fields?.() ?? []) gather(childEntry(field), machine, depth - 1, found);
  if (elements && !fields) return gatherInnards(entry.value, FIELD_DEPTH, found);
  if (!elements?.count) return;
  const holder = elements.at(0).reference?.holder;
  if (holder instanceof Storage && holder.data.length === elements.count) found.set(holder, "all");
  else if (holder) for (let at = 0; at < elements.count; at++) add(childEntry(elements.at(at)));
}

/** Some data that the user has picked. */
class Watch {
  /** Whether any pass has found it yet. */
  found = false;
  private readonly bySerial = new Map<number, Keys>();
  private byHolder = new Map<object, Keys>();
  private value: unknown = undefined;
  private run: Run | undefined = undefined;
  private lastChange: (Moment & { readonly task: number }) | undefined = undefined;

  constructor(
    readonly name: string,
    private readonly find: (run: Run) => Entry,
    public moment: Moment,
  ) {}

  keep(run: Run): void {
    if (!run.seesWrites) return;
    this.found = true;
    this.run = run;
    this.byHolder = new Map();
    try {
      const entry = this.find(run);
      this.value = entry.value;
      gather(entry, run.machine, FIELD_DEPTH, this.byHolder);
    } catch (error) {
      // The user has changed the run since, and the data is no longer where it was.
      if (!(error instanceof RequestError)) throw error;
    }
    for (const holder of this.byHolder.keys()) this.keysOf(run, holder);
  }

  covers(run: Run, holder: object, key: DataKey): boolean {
    const keys = this.keysOf(run, holder);
    return keys === "all" || (keys?.has(key) ?? false);
  }

  /** One statement can write many parts of a record or an array, and only the first counts. */
  isNews({ id: task }: Task, now: Moment): boolean {
    const { lastChange } = this;
    if (lastChange?.task === task && lastChange.steps === now.steps && compareMoments(lastChange, now) < 0)
      return false;
    this.lastChange = { ...now, task };
    return true;
  }

  /** Whether the data is this `atomic` or `sync` variable, which changes by operations that are not plain writes. */
  is(run: Run, object: object): boolean {
    return this.run === run && this.value === object;
  }

  /** Holders that are first written from now on may be other ones than before. */
  forgetFuture(run: Run): void {
    for (const serial of this.bySerial.keys()) if (serial >= run.holders) this.bySerial.delete(serial);
  }

  private keysOf(run: Run, holder: object): Keys | undefined {
    const serial = run.serialOf(holder);
    const keys = this.run === run ? this.byHolder.get(holder) : undefined;
    if (serial === undefined) return keys;
    if (keys) this.bySerial.set(serial, keys);
    return keys ?? this.bySerial.get(serial);
  }
}

interface Breakpoint {
  readonly settings: Settings;
  readonly trigger: Trigger;
  readonly watch: Watch | undefined;
}

let lastPick = 0;

export class DataBreakpoints {
  private readonly picked = new Map<string, Watch>();
  private readonly scheduled = new Set<Watch>();
  private breakpoints: Breakpoint[] = [];

  constructor(private readonly history: History) {}

  /** Whether the run must be replayed to the present, seeing writes, before the breakpoints can work. */
  get needsReplay(): boolean {
    return this.breakpoints.some(({ watch }) => watch && !watch.found);
  }

  pick({ entry, expression }: Sighting): Answers["pickData"] {
    const name = expression ?? entry.now.name;
    if (!entry.now.set && typeof entry.now.value !== "object")
      return { description: `${name} is not a variable, a field or an element.` };
    const data = String(++lastPick);
    this.picked.set(data, new Watch(name, entry.find, this.history.run.moment));
    return { data, description: name };
  }

  set(wanted: readonly Settings[]): BreakpointState[] {
    this.breakpoints = reuse(this.breakpoints, wanted, (settings) => ({
      settings,
      trigger: new Trigger(settings),
      watch: this.picked.get(settings.data),
    }));
    for (const { watch } of this.breakpoints) {
      if (watch && !this.scheduled.has(watch)) this.history.schedule(watch);
      if (watch) this.scheduled.add(watch);
    }
    return this.breakpoints.map(({ trigger, watch }) => ({
      id: trigger.id,
      problem: watch ? trigger.problem : "Its data is from an earlier run.",
    }));
  }

  /** Call it after the history has forgotten its own. */
  forgetAfter(moment: Moment): void {
    for (const { trigger } of this.breakpoints) trigger.forgetAfter(moment);
    for (const watch of this.scheduled) {
      watch.forgetFuture(this.history.run);
      if (compareMoments(watch.moment, moment) <= 0) continue;
      watch.moment = moment;
      this.history.schedule(watch);
    }
  }

  lookout(run: Run, pass: Pass): Lookout {
    const pending = new Map<Breakpoint, { readonly task: Task; readonly description: string }>();
    const note = (task: Task, verb: string, test: (watch: Watch) => boolean): boolean => {
      let hit = false;
      for (const breakpoint of this.breakpoints) {
        if (!breakpoint.watch || !test(breakpoint.watch) || !breakpoint.watch.isNews(task, pass.now())) continue;
        pending.set(breakpoint, { task, description: `${taskPhrase(task)} ${verb} ${breakpoint.watch.name}` });
        hit = true;
      }
      return hit;
    };
    return {
      write: (task, holder, key) => note(task, "wrote", (watch) => watch.covers(run, holder, key)),
      event: (event) =>
        event.kind === "release" &&
        this.breakpoints.length > 0 &&
        note(
          event.task,
          "changed",
          (watch) => watch.is(run, event.object) || watch.covers(run, event.object, event.key),
        ),
      judge: (stop): Reason | undefined => {
        if (pending.size === 0 || !("task" in stop)) return undefined;
        const hit = [...pending].filter(([{ trigger }, { task }]) => trigger.meet(task, pass) === "stop");
        pending.clear();
        if (hit.length === 0) return undefined;
        const { task, description } = hit[0][1];
        return { kind: "data", task: task.id, description, breakpoints: hit.map(([{ trigger }]) => trigger.id) };
      },
    };
  }
}
