// Where the values of `@functionStatic` variables are kept.
import { type Primitive, pure, withTask } from "../../machine/primitives";
import type { Instance } from "../../machine/memory";
import { RunState } from "../../machine/run-state";
import { acquire, release } from "../../machine/synchronization";
import type { Task } from "../../machine/task";

interface Slot {
  claimed: boolean;
  box: Instance | undefined;
}

/** The slots by variable and locale, and the boxes in the order of their making. */
const statics = new RunState(() => ({ slots: new Map<number, Slot[]>(), boxes: new Array<Instance>() }));

function slotFor({ machine, locale }: Task, variable: number, perLocale: boolean): Slot {
  const { slots } = statics.of(machine);
  let byLocale = slots.get(variable);
  if (!byLocale) slots.set(variable, (byLocale = []));
  return (byLocale[perLocale ? locale : 0] ??= { claimed: false, box: undefined });
}

export const functionStaticNatives: Record<string, Primitive> = {
  chpl_staticSlot: withTask(slotFor),
  chpl_claimStatic: withTask(({ machine }, slot: Slot) => {
    if (slot.claimed) return false;
    machine.refuseAside("compute a function-static variable");
    return (slot.claimed = true);
  }),
  chpl_isStaticPending: withTask((task, slot: Slot) => {
    acquire(task, slot);
    return slot.box === undefined;
  }),
  chpl_fillStatic: withTask((task, slot: Slot, box: Instance) => {
    statics.of(task.machine).boxes.push((slot.box = box));
    release(task, slot);
  }),
  chpl_staticBox: pure((slot: Slot) => slot.box),
  chpl_takeLastStatic: withTask(({ machine }) => statics.of(machine).boxes.pop() ?? null),
};
