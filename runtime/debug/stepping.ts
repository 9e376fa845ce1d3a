// Steps follow one task, wherever it moves, and count calls but not the bodies of statements such as `on`.
import { lineOf, type Span } from "../../language-server/source";
import type { MachineEvent } from "../machine/events";
import { CodeFrame } from "../machine/frames";
import type { Stop } from "../machine/machine";
import type { Task } from "../machine/task";
import type { Lookout } from "./lookout";
import type { Reason } from "./protocol";
import type { Run } from "./run";
import { isBody, topFrame, userFrames } from "./stack";

/** For each call of the user's in progress, outermost first, the index of its innermost frame; -1 stands for none. */
function callsOf(task: Task): number[] {
  const calls = [-1];
  task.frames.forEach((frame, index) => {
    if (frame instanceof CodeFrame && frame.point.span) calls[calls.length - (isBody(frame) ? 1 : 0)] = index;
  });
  return calls;
}

function depthOf(task: Task): number {
  return callsOf(task).length - 1;
}

/** Where a task stood at some stop. */
export interface Footprint {
  readonly task: number;
  readonly locale: number;
  readonly span: Span | undefined;
}

export function footprintOf(task: Task): Footprint {
  return { task: task.id, locale: task.locale, span: task.position };
}

/** Whether `next` only goes further along the same line, as in `if done then return;`. Such a line is one stop. */
export function continuesLine(last: Footprint | undefined, next: Footprint): boolean {
  if (!last?.span || !next.span || last.task !== next.task || last.locale !== next.locale) return false;
  return (
    last.span.source === next.span.source &&
    last.span.start < next.span.start &&
    lineOf(last.span) === lineOf(next.span)
  );
}

/** Picks out the lines that one task starts within `depth` calls, and lets deeper calls run at full speed. */
class Follower {
  /** While set, the task is too deep until the frame at this index goes on. */
  private awaited: number | undefined = undefined;

  constructor(
    readonly task: number,
    public depth: number,
    private last?: Footprint,
  ) {}

  wantsStatement(task: Task): boolean {
    return task.id === this.task && this.awaited === undefined;
  }

  resumes(task: Task): void {
    if (task.id === this.task && task.frames.length <= (this.awaited ?? -1)) this.awaited = undefined;
  }

  accepts(stop: Stop): boolean {
    if (stop.kind !== "step" || stop.task.id !== this.task) return false;
    const calls = callsOf(stop.task);
    this.awaited = calls.length - 1 > this.depth ? calls[this.depth] : undefined;
    if (this.awaited !== undefined) return false;
    const { last } = this;
    this.last = footprintOf(stop.task);
    return !continuesLine(last, this.last);
  }
}

function livingAncestor(task: Task): Task | undefined {
  let ancestor = task.parent;
  while (ancestor?.state === "ended") ancestor = ancestor.parent;
  return ancestor;
}

/** The nearest ancestor that is running code of the user's. */
function heirOf(task: Task): Task | undefined {
  let heir = livingAncestor(task);
  while (heir?.parent && !topFrame(heir)) heir = livingAncestor(heir);
  return heir;
}

/** To the task's next line in this call or an outer one. When the task ends, the step goes on in its parent. */
export class StepOver implements Lookout {
  private follower: Follower;
  /** The frames under that of the present call, so that the next call made from the same line is not taken for it. */
  private calls: number[];

  constructor(task: Task) {
    this.calls = callsOf(task);
    this.follower = new Follower(task.id, topFrame(task) ? this.calls.length - 1 : Infinity, footprintOf(task));
  }

  event(event: MachineEvent): boolean {
    const heir = event.kind === "end" && event.task.id === this.follower.task && heirOf(event.task);
    if (heir) {
      this.calls = callsOf(heir);
      this.follower = new Follower(heir.id, this.calls.length - 1);
    }
    return false;
  }

  resumes(task: Task): boolean {
    const { follower, calls } = this;
    if (task.id !== follower.task) return false;
    while (calls.length > 1 && task.frames.length <= calls[calls.length - 2]) follower.depth = --calls.length - 1;
    follower.resumes(task);
    return false;
  }

  wantsStatement(task: Task): boolean {
    return this.follower.wantsStatement(task);
  }

  judge(stop: Stop): Reason | undefined {
    return this.follower.accepts(stop) ? { kind: "step", task: this.follower.task } : undefined;
  }
}

/** To the task's very next statement; or, if this one starts tasks, to the first statement of theirs. */
export class StepIn implements Lookout {
  private readonly children = new Set<Task>();

  constructor(private task: Task) {}

  event(event: MachineEvent): boolean {
    const { task, children } = this;
    if (event.kind === "spawn" && event.parent && (event.parent === task || children.has(event.parent))) {
      children.add(event.task);
    } else if (event.kind === "end") {
      children.delete(event.task);
      if (event.task === task) this.task = heirOf(task) ?? task;
    }
    return false;
  }

  wantsStatement(task: Task): boolean {
    return task === this.task || this.children.has(task);
  }

  judge(stop: Stop): Reason | undefined {
    if (stop.kind !== "step" || !this.wantsStatement(stop.task)) return undefined;
    // The parent of a `begin` or an `async` goes on first; but the step was into the body.
    if (stop.task === this.task && this.children.size > 0 && !isBodyStart(stop.task)) return undefined;
    return { kind: "step", task: stop.task.id };
  }
}

function isBodyStart(task: Task): boolean {
  const code = topFrame(task)?.code;
  return code !== undefined && isBody(code) && code.point.step === "first";
}

/** To the caller's line, as soon as the call returns. From a task's outermost frame, to its parent's next line. */
export class StepOut implements Lookout {
  private readonly caller: number | undefined;
  private returned = false;
  private inParent: StepOver | undefined = undefined;

  constructor(private readonly task: Task) {
    const [, caller] = userFrames(task);
    this.caller = caller?.index;
  }

  event(event: MachineEvent): boolean {
    const heir = event.kind === "end" && event.task === this.task && heirOf(event.task);
    if (heir) this.inParent = new StepOver(heir);
    return this.inParent?.event(event) ?? false;
  }

  resumes(task: Task): boolean {
    this.inParent?.resumes(task);
    if (task !== this.task || this.caller === undefined || task.frames.length > this.caller) return false;
    return (this.returned = true);
  }

  wantsStatement(task: Task): boolean {
    return this.inParent?.wantsStatement(task) ?? false;
  }

  judge(stop: Stop): Reason | undefined {
    return this.returned ? { kind: "step", task: this.task.id } : this.inParent?.judge(stop);
  }
}

/**
 * The lines that a step back from where `task` stands may land on; the last before the present is the one. They are
 * the task's own in this call or an outer one, and from before it began, those of the ancestor that made it.
 */
export function stepBackLookouts(task: Task): (run: Run) => Lookout[] {
  const top = topFrame(task);
  const entering = top !== undefined && top.code.point.step === "first" && !isBody(top.code);
  const line = [{ id: task.id, depth: depthOf(task) - (entering ? 1 : 0), until: Infinity }];
  for (let child = task; child.parent; child = child.parent) {
    line.push({ id: child.parent.id, depth: Infinity, until: child.id });
  }
  return (run) =>
    line.map(({ id, depth, until }) => {
      const follower = new Follower(id, depth);
      const isEarly = (): boolean => run.newestTask < until;
      return {
        resumes: (each) => (follower.resumes(each), false),
        wantsStatement: (each) => follower.wantsStatement(each) && isEarly(),
        judge: (stop) =>
          stop.kind === "step" && isEarly() && follower.accepts(stop) ? { kind: "step", task: id } : undefined,
      };
    });
}

/** Stops before the next statement of any task. */
export function firstStatement(kind: Reason["kind"]): Lookout {
  return {
    wantsStatement: () => true,
    judge: (stop) => (stop.kind === "step" ? { kind, task: stop.task.id } : undefined),
  };
}
