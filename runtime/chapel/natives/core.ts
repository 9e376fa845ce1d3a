// Halting, locales, and the count of an object's owners.
import { type Primitive, pure, routine, withTask } from "../../machine/primitives";
import { lineOf } from "../../../compiler/source";
import type { Instance } from "../../machine/memory";
import { here } from "../../machine/registers";
import { giveWay } from "../../machine/routines";
import { RunState } from "../../machine/run-state";
import { Exit, Halt } from "../../machine/signals";
import { TaskGroup } from "../../machine/synchronization";
import { reportMemoryAtExit } from "./memory-tracking";

/** An object starts with one owner, and gets these properties only when that changes. */
interface Owned extends Instance {
  owners?: number;
  deleted?: boolean;
}

const endings = new RunState(() => ({ status: 0 }));

export const coreNatives: Record<string, Primitive> = {
  chpl_halt: pure((message: string) => {
    throw new Halt(message);
  }),
  chpl_exit: pure((status: number) => {
    throw new Exit(status);
  }),
  chpl_warn: withTask(({ machine, site }, message: string) =>
    machine.write("stderr", `${site ? `${site.source.name}:${lineOf(site)}: ` : ""}warning: ${message}\n`),
  ),
  chpl_keepStatus: withTask(({ machine }, status: number) => void (endings.of(machine).status = status)),
  chpl_endProgram: withTask(({ machine }) => {
    reportMemoryAtExit(machine);
    const { status } = endings.of(machine);
    if (status !== 0) throw new Exit(status);
  }),
  chpl_breakpoint: withTask((task) => task.machine.publish({ kind: "breakpoint", task })),
  chpl_hereId: pure(here),
  chpl_localeCount: withTask(({ machine }) => machine.locales),
  // A task that is blocked counts, unless it only waits for its children.
  chpl_runningTasks: withTask(
    ({ machine }, id: number) =>
      [...machine.tasks].filter(({ locale, wait }) => locale === id && !(wait?.on instanceof TaskGroup)).length,
  ),
  chpl_giveWay: routine(giveWay),
  chpl_addOwner: pure((object: Owned) => void (object.owners = (object.owners ?? 1) + 1)),
  chpl_dropOwner: pure((object: Owned) => object.owners === undefined || object.owners === 1 || !object.owners--),
  chpl_isDeleted: pure((object: Owned) => object.deleted === true),
  chpl_markDeleted: pure((object: Owned) => void (object.deleted = true)),
};
