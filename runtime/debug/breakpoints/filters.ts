// Stops at errors, findings, file writes, changes of locale, and Chapel's `breakpoint` statement.
import { describeWrite, parseWriteFilter, type WriteFilter } from "../../files/write-filter";
import { launchOf } from "../../launch";
import type { MachineEvent } from "../../machine/events";
import { CodeFrame } from "../../machine/frames";
import type { Failure, Machine, Stop } from "../../machine/machine";
import type { Task } from "../../machine/task";
import type { Lookout } from "../model/lookout";
import { localeName } from "../model/names";
import type { Arguments, BreakpointState, Filter, Reason } from "../model/protocol";

const FAILURE_NAMES: Readonly<Record<Failure["kind"], string>> = {
  halt: "halt",
  uncaught: "uncaught error",
  deadlock: "deadlock",
  refused: "limit of Homeplace",
  crashed: "fault in Homeplace",
};

/** The machine stops for these anyway, at the throw or the failure that follows, and the two make one stop. */
const FATAL_FINDINGS = new Set(["bad-place", "bad-pointer", "deadlock"]);

/** These come as a project's modules start, before the code that its author set out to debug. They are only listed. */
const STARTING_FINDINGS = new Set(["uninitialized-variable"]);

function incident(task: Task | number, filter: Filter, name: string, message: string): Reason {
  return { kind: "filter", task: typeof task === "number" ? task : task.id, incident: { filter, name, message } };
}

/** Whether library code will catch the error before it reaches the user's, as at the end of a file. */
function staysInLibrary(task: Task, error: unknown): boolean {
  for (const frame of task.frames.toReversed()) {
    if (!(frame instanceof CodeFrame)) continue;
    if (frame.point.span) return false;
    for (let handler = frame.point.handler; handler; handler = handler.outer) {
      if (!handler.forwards && (handler.accepts?.(error) ?? true)) return true;
    }
  }
  return false;
}

export class Filters {
  private chosen = new Set<Filter>(["uncaught"]);
  private isWatchedWrite: WriteFilter | undefined = undefined;
  /** Whether an error has stopped the run where it was thrown, so that its leaving `main` need not stop it again. */
  private shownUncaught = false;
  /** The finding that a replay token is for, at which the run stops whatever is chosen. */
  private replayed: number | undefined = undefined;
  private machine: Machine | undefined = undefined;

  constructor(private readonly cwd: string) {}

  set({ filters }: Arguments<"setFilters">): BreakpointState[] {
    this.chosen = new Set();
    return filters.map(({ filter, condition }, id) => {
      if (filter === "file-write") {
        const parsed = parseWriteFilter(condition, this.cwd);
        if (typeof parsed === "string") return { id, problem: parsed };
        this.isWatchedWrite = parsed;
      }
      this.chosen.add(filter);
      return { id };
    });
  }

  lookout(machine: Machine): Lookout {
    this.machine = machine;
    this.replayed = launchOf(machine)?.replayed;
    let pending: Reason | undefined;
    /** Tasks that have come to a locale and not yet started a statement there, with where they came from. */
    const arrivals = new Map<Task, number>();
    return {
      event: (event) => {
        if (event.kind === "move" || event.kind === "spawn") return this.noteArrival(event, arrivals);
        if (event.kind === "end") arrivals.delete(event.task);
        const reason = this.reasonFor(event);
        pending ??= reason;
        return reason !== undefined && !FATAL_FINDINGS.has(reason.incident?.name ?? "");
      },
      wantsStatement: (task) => pending !== undefined || arrivals.has(task),
      judge: (stop) => {
        if (!("task" in stop) && stop.kind !== "failed") return undefined;
        const reason = this.judgeError(stop) ?? pending ?? judgeArrival(stop, arrivals);
        pending = undefined;
        return reason;
      },
    };
  }

  private has(filter: Filter): boolean {
    if (this.chosen.has(filter) || this.replayed === undefined) return this.chosen.has(filter);
    return filter === "uncaught" || (filter === "finding" && this.isReplayed());
  }

  private isReplayed(): boolean {
    return this.machine?.findings.length === (this.replayed ?? NaN) + 1;
  }

  private stopsAt(kind: string): boolean {
    return !STARTING_FINDINGS.has(kind) || this.isReplayed();
  }

  private noteArrival(event: MachineEvent & { kind: "move" | "spawn" }, arrivals: Map<Task, number>): boolean {
    const { task } = event;
    const from = event.kind === "spawn" ? event.parent?.locale : event.move.from;
    if (from === undefined || !this.has("place-change")) return false;
    if (event.kind === "move" && event.returning) arrivals.delete(task);
    else if (from !== task.locale) arrivals.set(task, from);
    return event.kind === "move" && arrivals.has(task);
  }

  private reasonFor(event: MachineEvent): Reason | undefined {
    if (event.kind === "breakpoint") return { kind: "line", task: event.task.id };
    if (event.kind === "finding" && this.has("finding") && this.stopsAt(event.finding.kind)) {
      const { kind, message, locations } = event.finding;
      return incident(locations.at(0)?.task ?? 1, "finding", kind, message);
    }
    if (event.kind !== "file" || !this.has("file-write") || !this.isWatchedWrite?.(event)) return undefined;
    return incident(event.task, "file-write", "file write", describeWrite(event));
  }

  private judgeError(stop: Stop): Reason | undefined {
    if (stop.kind === "failed") {
      const { kind, task, message } = stop.failure;
      // Chapel's `try!` turns an error into a halt.
      const fromError = kind === "uncaught" || (kind === "halt" && message.startsWith("uncaught "));
      if (!this.has("uncaught") || (fromError && this.shownUncaught)) return undefined;
      return incident(task, "uncaught", FAILURE_NAMES[kind], message);
    }
    if (stop.kind !== "thrown") return undefined;
    const { task, error } = stop;
    const uncaught = !task.catches(error);
    if (!(uncaught && this.has("uncaught")) && (!this.has("thrown") || staysInLibrary(task, error))) return undefined;
    this.shownUncaught ||= uncaught;
    const { type, message } = task.machine.program.summarize(error);
    return incident(task, uncaught ? "uncaught" : "thrown", type, message);
  }
}

function judgeArrival(stop: Stop, arrivals: Map<Task, number>): Reason | undefined {
  const from = stop.kind === "step" ? arrivals.get(stop.task) : undefined;
  if (stop.kind !== "step" || from === undefined) return undefined;
  const { task } = stop;
  const { machine } = task;
  arrivals.delete(task);
  const message = `Task ${task.id} has come to ${localeName(machine, task.locale)} from ${localeName(machine, from)}.`;
  return incident(task, "place-change", machine.program.language === "x10" ? "place change" : "locale change", message);
}
