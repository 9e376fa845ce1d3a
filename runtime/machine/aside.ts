// A call made for the debugger, outside the schedule.
import type { Closure } from "./closure";
import { NativeFrame } from "./frames";
import { MOST_FRAMES } from "./limits";
import { registers } from "./registers";
import { call, throwFor } from "./routines";
import { Exit, Fault, Halt, Refusal, Thrown } from "./signals";
import type { Task } from "./task";
import { resumeTop } from "./trampoline";

/** Runs the call to its end on `scratch`, a task that the scheduler does not know. */
export function callAside(scratch: Task, closure: Closure, args: readonly unknown[]): unknown {
  scratch.frames.push(new NativeFrame(call(closure, ...args)));
  for (let frame = scratch.frames.pop(); frame; frame = scratch.frames.pop()) {
    const raised = resumeTop(scratch, frame);
    if (raised instanceof Thrown) scratch.error = raised;
    else if (raised instanceof Fault) scratch.frames.push(new NativeFrame(throwFor(scratch, raised)));
    else if (raised instanceof Exit) throw new Refusal("it would end the program");
    else if (raised !== undefined) throw raised;
    if (registers.fuel < 0) scratch.machine.refuseAside("take too long");
    if (scratch.frames.length > MOST_FRAMES) throw new Refusal("it recurses too deeply");
  }
  if (!scratch.error) return scratch.result;
  const { type, message } = scratch.machine.program.summarize(scratch.error.value);
  throw new Halt(`${type}: ${message}`);
}
