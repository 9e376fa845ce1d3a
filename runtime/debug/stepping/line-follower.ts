// Picks out the moments at which one task starts a line. A line that holds a whole loop is started once.
import { CodeFrame } from "../../machine/frames";
import type { Stop } from "../../machine/machine";
import type { Task } from "../../machine/task";
import { ArmedLines, isOnLine, type Line, lineAt, statementsOf } from "../../lines";
import { enclosingFrames, isBody, userFrames, type UserFrame } from "../inspection/stack";

/** After so many statements on one line, it is taken for a loop, and runs at full speed until it is left. */
const STATEMENTS_BEFORE_HASTE = 8;

/** For each call of the user's in progress, outermost first, the index of its innermost frame; -1 stands for none. */
function callsOf(task: Task): number[] {
  const calls = [-1];
  task.frames.forEach((frame, index) => {
    if (frame instanceof CodeFrame && frame.point.span) calls[calls.length - (isBody(frame) ? 1 : 0)] = index;
  });
  return calls;
}

export function depthOf(task: Task): number {
  return callsOf(task).length - 1;
}

function frameAt(task: Task, index: number): UserFrame | undefined {
  for (const frame of userFrames(task)) if (frame.index === index) return frame;
  return undefined;
}

/** A stay on one line, in one call, on one locale. */
interface Visit extends Line {
  readonly locale: number;
  readonly depth: number;
  /** The call has returned when the frame at this index goes on. */
  readonly caller: number;
  statements: number;
}

function visitAt({ span, locale }: UserFrame, calls: readonly number[], depth: number): Visit {
  return { ...lineAt(span), locale, depth, caller: calls[depth - 1] ?? -1, statements: 0 };
}

export class LineFollower {
  private visit: Visit | undefined = undefined;
  /** While set, the task is not stopped at each statement, until the frame at this index goes on. */
  private awaited: number | undefined = undefined;
  private readonly waysOut = new ArmedLines();
  /** Calls that lower `depth` as they end, outermost first. */
  private calls: number[] = [];

  /** For the calls now in progress alone, so that the next call made from the same line is not taken for this one. */
  static outwardFrom(task: Task): LineFollower {
    const follower = new LineFollower(task.id, depthOf(task), task);
    follower.calls = callsOf(task);
    return follower;
  }

  /** Lines in calls deeper than `depth` do not count. `from` is the task, if it is on a line already. */
  constructor(
    readonly task: number,
    private depth: number,
    from?: Task,
  ) {
    if (!from) return;
    const calls = callsOf(from);
    const within = Math.min(depth, calls.length - 1);
    const frame = frameAt(from, calls[within]);
    this.visit = frame && visitAt(frame, calls, within);
  }

  wantsStatement(task: Task): boolean {
    return task.id === this.task && this.awaited === undefined;
  }

  resumes({ id, frames }: Task): void {
    if (id !== this.task) return;
    const { calls } = this;
    while (calls.length > 1 && frames.length <= calls[calls.length - 2]) this.depth = --calls.length - 1;
    if (frames.length <= (this.visit?.caller ?? -1)) this.visit = undefined;
    if (frames.length <= (this.awaited ?? -1)) this.release();
  }

  /** Call it when the follower is no longer needed. */
  release(): void {
    if (this.awaited !== undefined) this.waysOut.set([]);
    this.awaited = undefined;
  }

  accepts(stop: Stop): boolean {
    if (stop.kind !== "step" || stop.task.id !== this.task) return false;
    const calls = callsOf(stop.task);
    const depth = calls.length - 1;
    const frame = depth <= this.depth ? frameAt(stop.task, calls[depth]) : undefined;
    if (!frame) {
      this.awaited ??= calls[this.depth];
      return false;
    }
    const { visit } = this;
    if (visit?.depth === depth && visit.locale === frame.locale && isOnLine(frame.span, visit)) {
      if (++visit.statements === STATEMENTS_BEFORE_HASTE) this.hasten(frame, visit);
      return false;
    }
    this.release();
    this.visit = visitAt(frame, calls, depth);
    return true;
  }

  private hasten(frame: UserFrame, visit: Visit): void {
    const { sources, inspector } = frame.task.machine.program;
    const lines =
      this.depth > visit.depth
        ? sources.flatMap((source) => inspector.outline(source).lines.map((line) => ({ source, line })))
        : enclosingFrames(frame).flatMap(({ code }) => statementsOf(code.compiled.target).map(lineAt));
    this.waysOut.set(lines.filter(({ source, line }) => source !== visit.source || line !== visit.line));
    this.awaited = visit.caller;
  }
}
