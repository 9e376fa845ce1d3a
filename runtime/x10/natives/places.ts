// The places of a run, as they die and as more are added.
import { routine, type Steps, switching, withTask } from "../../machine/primitives";
import { deathsOf } from "../../machine/deaths";
import type { Integer } from "../../machine/integers";
import type { Machine } from "../../machine/machine";
import { block, switchPoint } from "../../machine/routines";
import { RunState } from "../../machine/run-state";
import { Refusal } from "../../machine/signals";
import type { Task } from "../../machine/task";
import { kill } from "../resilience";
import { membersOf, type NativeTable } from "./table";

/** A launcher may add fewer places than it is asked for. */
const MOST_PLACES = 1024;

/** The places that were added, and the activities that wait for the next. */
const growth = new RunState(() => ({ added: new Array<number>(), watchers: new Set<() => void>() }));

export function placesAtStart(machine: Machine): number {
  return machine.locales - growth.of(machine).added.length;
}

function addPlaces(task: Task, wanted: Integer): number {
  const { machine } = task;
  machine.refuseAside("add places");
  if (!deathsOf(machine).resilient) throw new Refusal("System.addPlaces needs resilient mode; run with --resilient");
  const { added, watchers } = growth.of(machine);
  const count = Math.max(0, Math.min(Number(wanted), MOST_PLACES - machine.locales));
  for (let made = 0; made < count; made++) {
    const locale = machine.locales++;
    added.push(locale);
    machine.publish({ kind: "birth", locale, task });
  }
  for (const watcher of [...watchers]) watcher();
  return count;
}

function changesOf(machine: Machine, removals: boolean): { places: readonly number[]; watchers: Set<() => void> } {
  const { locales, watchers } = deathsOf(machine);
  const grown = growth.of(machine);
  return removals ? { places: locales, watchers } : { places: grown.added, watchers: grown.watchers };
}

/** Waits for the place that is the `index`th to die, or to be added. */
function* awaitChange(task: Task, removals: boolean, index: number): Steps<number> {
  const { places, watchers } = changesOf(task.machine, removals);
  const wait = { what: removals ? "a place to die" : "a place to be added", idle: true };
  const watcher = (): void => {
    if (task.wait === wait) task.machine.wake(task);
  };
  watchers.add(watcher);
  while (places.length <= index) yield* block(task, wait);
  watchers.delete(watcher);
  if (removals) deathsOf(task.machine).reveal(places[index]);
  return places[index];
}

function* killAt(task: Task, place: number): Steps<void> {
  yield* switchPoint(task);
  if (place >= 0) yield* kill(task, place);
}

function countDead({ machine }: Task): number {
  const deaths = deathsOf(machine);
  return deaths.locales.filter((place) => deaths.isKnown(place)).length;
}

export const placeNatives: NativeTable = {
  ...membersOf("Place", {
    numPlaces: withTask((task) => task.machine.locales),
    numDead: withTask(countDead),
    isDead: withTask((task, id: number) => deathsOf(task.machine).isKnown(id)),
  }),
  ...membersOf("System", { kill: routine(killAt), addPlaces: switching(addPlaces) }),
  ...membersOf("PlaceWatch", {
    changesSoFar: withTask((task, removals: boolean) => changesOf(task.machine, removals).places.length),
    awaitChange: routine(awaitChange),
  }),
  ...membersOf("Runtime", {
    isResilient: withTask((task) => deathsOf(task.machine).resilient),
    placesAtStart: withTask((task) => placesAtStart(task.machine)),
  }),
};
