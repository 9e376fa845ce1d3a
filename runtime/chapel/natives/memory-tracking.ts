// What arrays, objects and the MemDiagnostics module ask of the memory tracker. Most runs have none.
import type { Composite, Type } from "../../../compiler/chapel/model/types";
import { type Primitive, withTask } from "../../machine/primitives";
import type { Machine } from "../../machine/machine";
import { type Instance, Storage } from "../../machine/memory";
import type { Task } from "../../machine/task";
import { bytesOf } from "../memory-tracking/ledger";
import type { TrackingSettings } from "../memory-tracking/settings";
import { MemoryTracker } from "../memory-tracking/tracker";
import type { Allocation } from "./arrays/allocation";
import type { IndexSet } from "./arrays/index-sets";

const trackers = new WeakMap<Machine, MemoryTracker>();

/** Call it before a run. */
export function trackMemory(machine: Machine, settings: TrackingSettings): void {
  trackers.set(machine, new MemoryTracker(machine, settings));
}

export function reportMemoryAtExit(machine: Machine): void {
  trackers.get(machine)?.reportAtExit();
}

/** For memory from `allocate` and `malloc`. */
export function trackBlock(task: Task, owner: object, bytes: number): void {
  trackers.get(task.machine)?.addBlock(task, owner, bytes, "array elements");
}

export function untrack(task: Task, owner: object | undefined): void {
  if (owner) trackers.get(task.machine)?.release(task, owner);
}

export const TRACK_OBJECT = withTask((task, object: Instance, composite: Composite) => {
  trackers.get(task.machine)?.addObject(task, object, composite);
  return object;
});

export const memoryTrackingNatives: Record<string, Primitive> = {
  chpl_trackArray: withTask((task, array: Allocation, eltType: Type) =>
    trackers.get(task.machine)?.addArray(task, array, eltType),
  ),
  chpl_trackResizing: withTask((task, set: IndexSet) => trackers.get(task.machine)?.resize(task, set)),
  chpl_untrack: withTask(untrack),
  chpl_tracksMemory: withTask(({ machine }) => trackers.has(machine)),
  chpl_memoryUsed: withTask(({ machine, locale }) => trackers.get(machine)?.ledgers[locale].used),
  chpl_reportMemory: withTask(({ machine, locale }, table: "totals" | "types" | "blocks", least: number) =>
    trackers.get(machine)?.report(locale, table, least),
  ),
  chpl_traceMemory: withTask(({ machine }, locale: number, tracing: boolean) => {
    for (const ledger of trackers.get(machine)?.ledgers ?? [])
      if (locale < 0 || ledger.locale === locale) ledger.tracing = tracing;
  }),
  chpl_allocatedBlocks: withTask(
    ({ machine, locale }) =>
      new Storage(
        [...(trackers.get(machine)?.ledgers[locale].blocks ?? [])].flatMap((block) => [block.address, bytesOf(block)]),
      ),
  ),
};
