// A task's stack as its author thinks of it: no library frames, and on through changes of locale and parent tasks.
import type { Span } from "../../../compiler/source";
import { CodeFrame } from "../../machine/frames";
import type { Task } from "../../machine/task";
import { localeName, originOf, whereabouts } from "../model/names";

export interface UserFrame {
  readonly kind: "code";
  readonly task: Task;
  readonly code: CodeFrame;
  /** In `task.frames`. */
  readonly index: number;
  readonly locale: number;
  readonly span: Span;
}

export interface LabelFrame {
  readonly kind: "label";
  readonly task: Task;
  readonly text: string;
  readonly span?: Span;
}

export type StackFrame = UserFrame | LabelFrame;

/** The task's own frames, innermost first, with a label under each that runs on another locale's behalf. */
function* ownFrames(task: Task): Generator<StackFrame> {
  let locale = task.locale;
  let shown = false;
  let innermost = true;
  for (let index = task.frames.length - 1; index >= 0; index--) {
    const code = task.frames[index];
    if (code instanceof CodeFrame) {
      const { span } = code.point;
      if (span) yield { kind: "code", task, code, index, locale, span };
      shown ||= span !== undefined;
    } else if (code.move) {
      const { label, from, to } = code.move;
      // An editor hides the name of a lone task, and with it the GPU and the thread.
      const reached = innermost && to === task.locale ? whereabouts(task) : localeName(task.machine, to);
      const text = `${label} ${reached}, from ${localeName(task.machine, from)}`;
      innermost = false;
      if (shown) yield { kind: "label", task, text };
      locale = from;
    }
  }
}

export function* userFrames(task: Task): Generator<UserFrame, undefined> {
  for (const frame of ownFrames(task)) if (frame.kind === "code") yield frame;
}

export function topFrame(task: Task): UserFrame | undefined {
  return userFrames(task).next().value;
}

/** Whether the frame runs a statement's body, such as that of an `on`, and so is part of the routine under it. */
export function isBody({ compiled }: CodeFrame): boolean {
  return compiled.target.construct !== undefined;
}

/** Whether the parent still stands inside the statement that made the task, so that its variables are the task's. */
function isAwaited({ parent, origin, spawnedAt }: Task): boolean {
  if (!parent || parent.state === "ended" || !origin.group) return false;
  return parent.wait?.on === origin.group || parent.position === spawnedAt;
}

function spawnLabel(task: Task, parent: Task): LabelFrame {
  const since = parent.state === "ended" ? ", which has ended" : isAwaited(task) ? "" : ", which has gone on";
  return { kind: "label", task, text: `${originOf(task)}, started by #${parent.id}${since}`, span: task.spawnedAt };
}

/** The body of a statement in a library iterator, which is compiled into the user's loop and never leaves its line. */
function isScaffolding(frame: StackFrame): boolean {
  return frame.kind === "label" || (isBody(frame.code) && frame.span === frame.code.compiled.target.span);
}

/** Innermost first. */
export function stackOf(task: Task): StackFrame[] {
  const stack: StackFrame[] = [];
  for (let each: Task | undefined = task; each; each = each.parent) {
    const frames = [...ownFrames(each)];
    // An ancestor with no code of the user's is the library's means to an end, as within a distributed `forall`.
    if (each !== task && each.state !== "ended" && frames.every(isScaffolding)) continue;
    for (const frame of frames) stack.push(frame);
    if (each.parent) stack.push(spawnLabel(each, each.parent));
  }
  // As when a module's variables are destroyed. An editor needs a frame to show a stop.
  return stack.length > 0 ? stack : [{ kind: "label", task, text: "library code", span: task.position }];
}

/** The frame, and then the frames of the same routine that its code is written inside. */
export function enclosingFrames(frame: UserFrame): UserFrame[] {
  const found = [frame];
  if (!isBody(frame.code)) return found;
  const { name } = frame.code.compiled.target;
  for (let task: Task | undefined = frame.task; task; task = isAwaited(task) ? task.parent : undefined) {
    for (const outer of userFrames(task)) {
      if (outer.code.compiled.target.name !== name || (task === frame.task && outer.index >= frame.index)) continue;
      found.push(outer);
      if (!isBody(outer.code)) return found;
    }
  }
  return found;
}

export function frameName({ code }: UserFrame): string {
  const { name, construct } = code.compiled.target;
  return construct === undefined ? name : `${name} › ${construct}`;
}
