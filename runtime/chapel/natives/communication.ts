// The counts and the trace of the CommDiagnostics module.
import { lineOf, type Span } from "../../../compiler/source";
import { type Primitive, withTask } from "../../machine/primitives";
import { updateWatching } from "../../machine/accesses";
import type { Machine } from "../../machine/machine";
import { RunState } from "../../machine/run-state";
import { Messages } from "../../machine/transfers";

type Operation = "get" | "put" | "executeOn";

interface Meter {
  counting: boolean;
  tracing: boolean;
  counts: Record<Operation, number>;
}

const noCounts = (): Meter["counts"] => ({ get: 0, put: 0, executeOn: 0 });

const meters = new RunState(({ locales }) =>
  Array.from({ length: locales }, (): Meter => ({ counting: false, tracing: false, counts: noCounts() })),
);

/** Call it before a run of a program that uses the module. */
export function meterCommunication(machine: Machine): void {
  const all = meters.of(machine);
  const note = (operation: Operation, from: number, to: number, at: Span | undefined): void => {
    if (from === to) return;
    if (all[from].counting) all[from].counts[operation]++;
    if (!all[from].tracing) return;
    machine.write(
      "stdout",
      `${from}: ${at ? `${at.source.name}:${lineOf(at)}: ` : ""}remote ${operation}, node ${to}\n`,
    );
  };
  const messages = new Messages();
  machine.accessObservers.push({
    onlyCounts: true,
    get idle() {
      return !all.some(({ counting, tracing }) => counting || tracing);
    },
    access(task, holder, key, write, at) {
      const home = messages.destination(task, holder, key);
      if (home !== undefined) note(write ? "put" : "get", task.locale, home, at);
    },
  });
  machine.observe((event) => {
    if (event.kind === "move" && !event.returning) note("executeOn", event.move.from, event.move.to, event.task.site);
  });
}

/** A negative locale means all. */
function changing(change: (meter: Meter, setting: boolean) => void): Primitive {
  return withTask((task, locale: number, setting: boolean) => {
    const { machine } = task;
    meters.of(machine).forEach((meter, id) => (locale < 0 || id === locale) && change(meter, setting));
    // A debugger's expression runs on a task of its own, and must stay unwatched.
    if (task === machine.running) updateWatching(machine);
  });
}

export const communicationNatives: Record<string, Primitive> = {
  chpl_countCommunication: changing((meter, counting) => (meter.counting = counting)),
  chpl_traceCommunication: changing((meter, tracing) => (meter.tracing = tracing)),
  chpl_resetCommunication: changing((meter) => (meter.counts = noCounts())),
  chpl_communicationCount: withTask(
    (task, locale: number, operation: Operation) => meters.of(task.machine)[locale].counts[operation],
  ),
};
