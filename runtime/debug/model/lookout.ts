import type { MachineEvent } from "../../machine/events";
import type { Stop } from "../../machine/machine";
import type { Task } from "../../machine/task";
import type { Variable } from "../../ir/ir";
import type { Reason } from "./protocol";

/** Names a location within its holder: a slot, an offset, or a variable of a call. */
export type DataKey = number | Variable;

/**
 * Decides where a run stops. The machine stops for many causes; after each, every lookout is asked whether this is
 * what it was waiting for. Being watched never changes a run.
 */
export interface Lookout {
  /** Told as the lookout is put on a run, and with false as it is taken off. */
  engage?(engaged: boolean): void;
  /** True makes the machine stop as soon as it can. */
  event?(event: MachineEvent): boolean;
  write?(task: Task, holder: object, key: DataKey): boolean;
  /** The frame at index `task.frames.length` is about to go on. True stops the machine before it does. */
  resumes?(task: Task): boolean;
  /** True stops the machine before the task's next statement. */
  wantsStatement?(task: Task): boolean;
  judge(stop: Stop): Reason | undefined;
}
