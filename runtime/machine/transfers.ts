// A copy of many elements at once crosses the network as one message for each locale that it reads or writes.
import { type Holder, homeOf } from "./memory";
import { registers } from "./registers";
import type { Task } from "./task";

/** The transfer that is being reported. */
let current: object | undefined;

/** The reads, or the writes, that `report` tells of belong to one transfer. It is not called if nobody watches. */
export function asTransfer(report: () => void): void {
  if (!registers.watching) return;
  current = {};
  try {
    report();
  } finally {
    current = undefined;
  }
}

/** Turns accesses into gets and puts, for one observer. */
export class Messages {
  private transfer: object | undefined;
  private readonly reached = new Set<number>();

  /** The locale to which the access sends a message, if it needs one. */
  destination(task: Task, holder: Holder, key: number): number | undefined {
    const home = homeOf(holder, key);
    if (home === task.locale) return undefined;
    if (!current) return home;
    if (this.transfer !== current) {
      this.transfer = current;
      this.reached.clear();
    }
    if (this.reached.has(home)) return undefined;
    this.reached.add(home);
    return home;
  }
}
