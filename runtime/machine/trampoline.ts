// Runs one task's saved frames, and carries an error from frame to frame.
import { CodeFrame, ended, type Frame } from "./frames";
import { registers, SUSPENDED } from "./registers";
import type { Thrown } from "./signals";
import type { Task } from "./task";

/** Resumes the top frame once. Gives whatever was thrown, for the machine to judge; else undefined. */
export function resumeTop(task: Task, frame: Frame): unknown {
  const { error, result } = task;
  task.error = task.result = undefined;
  try {
    const outcome = error ? deliver(task, frame, error) : frame.resume(0, result);
    if (outcome !== SUSPENDED) task.result = outcome;
  } catch (thrown) {
    // A routine that let the error through has not thrown a new one.
    if (thrown === error) task.error = error;
    else registers.raised = thrown;
  }
  for (let saved = registers.unwound.pop(); saved; saved = registers.unwound.pop()) task.frames.push(saved);
  const raised = registers.raised;
  registers.raised = undefined;
  return raised;
}

function deliver(task: Task, frame: Frame, error: Thrown): unknown {
  if (!(frame instanceof CodeFrame)) return frame.raise(error);
  let handler = frame.point.handler;
  while (handler?.accepts && !handler.accepts(error.value)) handler = handler.outer;
  if (handler) {
    frame.pc = handler.entry;
    return frame.resume(0, error.value);
  }
  frame.resume = ended;
  task.error = error;
  return undefined;
}
