// Steps follow one task, wherever it moves, and count calls but not the bodies of statements such as `on`.
import type { MachineEvent } from "../../machine/events";
import type { Stop } from "../../machine/machine";
import type { Task } from "../../machine/task";
import { depthOf, LineFollower } from "./line-follower";
import { isOnLine, lineAt } from "../../lines";
import type { Lookout } from "../model/lookout";
import type { Reason } from "../model/protocol";
import type { Run } from "../passes/run";
import { isBody, topFrame, userFrames } from "../inspection/stack";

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

/** Follows a task's lines. When the task ends, it goes on with its parent's. */
abstract class LineStep implements Lookout {
  protected follower: LineFollower;

  constructor(task: Task) {
    this.follower = this.follow(task);
  }

  engage(): void {
    this.follower.release();
  }

  event(event: MachineEvent): boolean {
    const heir = event.kind === "end" && event.task.id === this.follower.task && heirOf(event.task);
    if (heir) this.turnTo(heir);
    return false;
  }

  resumes(task: Task): boolean {
    this.follower.resumes(task);
    return false;
  }

  wantsStatement(task: Task): boolean {
    return this.follower.wantsStatement(task);
  }

  judge(stop: Stop): Reason | undefined {
    return this.follower.accepts(stop) ? { kind: "step", task: this.follower.task } : undefined;
  }

  protected turnTo(task: Task): void {
    this.follower.release();
    this.follower = this.follow(task);
  }

  protected abstract follow(task: Task): LineFollower;
}

/** To the task's next line in this call or an outer one. */
export class StepOver extends LineStep {
  protected follow(task: Task): LineFollower {
    return topFrame(task) ? LineFollower.outwardFrom(task) : new LineFollower(task.id, Infinity);
  }
}

/** To the task's next line in any call; or, if this one starts tasks, to the first line of theirs. */
export class StepIn extends LineStep {
  private readonly children = new Set<Task>();

  override event(event: MachineEvent): boolean {
    const { children } = this;
    if (
      event.kind === "spawn" &&
      event.parent &&
      (event.parent.id === this.follower.task || children.has(event.parent))
    )
      children.add(event.task);
    else if (event.kind === "end") children.delete(event.task);
    return super.event(event);
  }

  override wantsStatement(task: Task): boolean {
    return this.children.has(task) || super.wantsStatement(task);
  }

  override judge(stop: Stop): Reason | undefined {
    if (stop.kind !== "step") return undefined;
    if (this.children.has(stop.task)) {
      if (!isHeading(stop.task)) return { kind: "step", task: stop.task.id };
      this.children.clear();
      this.turnTo(stop.task);
      return undefined;
    }
    const reason = super.judge(stop);
    // The parent of a `begin` or an `async` goes on first; but the step was into the body.
    return this.children.size === 0 || isBodyStart(stop.task) ? reason : undefined;
  }

  protected follow(task: Task): LineFollower {
    return new LineFollower(task.id, Infinity, task);
  }
}

/** Whether a new task is still on the line that made it, with its work below: `coforall loc in Locales do on loc {`. */
function isHeading({ position, spawnedAt }: Task): boolean {
  if (!position || !spawnedAt) return false;
  const line = lineAt(spawnedAt);
  return isOnLine(position, line) && !isOnLine({ ...position, start: position.end - 1 }, line);
}

function isBodyStart(task: Task): boolean {
  const code = topFrame(task)?.code;
  return code !== undefined && isBody(code) && code.point.step === "first";
}

/** To the caller's line, as soon as the call returns. From a statement's body or a whole task, to the line after it. */
export class StepOut implements Lookout {
  private readonly caller: number | undefined;
  private readonly leavesBody: boolean;
  private returned = false;
  private onward: StepOver | undefined = undefined;

  constructor(private readonly task: Task) {
    const [top, caller] = userFrames(task);
    this.caller = caller?.index;
    this.leavesBody = top !== undefined && isBody(top.code);
  }

  engage(): void {
    this.onward?.engage();
  }

  event(event: MachineEvent): boolean {
    if (this.onward) return this.onward.event(event);
    const heir = event.kind === "end" && event.task === this.task && heirOf(event.task);
    if (heir) this.onward = new StepOver(heir);
    return false;
  }

  resumes(task: Task): boolean {
    if (this.onward) return this.onward.resumes(task);
    if (task !== this.task || this.caller === undefined || task.frames.length > this.caller) return false;
    return (this.returned = true);
  }

  wantsStatement(task: Task): boolean {
    return this.onward?.wantsStatement(task) ?? false;
  }

  judge(stop: Stop): Reason | undefined {
    if (this.onward || !this.returned) return this.onward?.judge(stop);
    if (!this.leavesBody) return { kind: "step", task: this.task.id };
    this.onward = new StepOver(this.task);
    return undefined;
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
      const follower = new LineFollower(id, depth, run.findTask(id));
      const isEarly = (): boolean => run.newestTask < until;
      return {
        engage: () => follower.release(),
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
