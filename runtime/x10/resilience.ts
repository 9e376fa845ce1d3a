// The death of a place. An activity loses the part of its stack that is there, but only once that part is on top: what
// it is doing at a living place goes on, so that survivors see things happen in the order that they would have.
import { closureOf } from "../emit/compiler";
import { primitive, read } from "../ir/build";
import type { IrFunction } from "../ir/ir";
import { routine, type Steps } from "../machine/primitives";
import { deathsOf } from "../machine/deaths";
import { NativeFrame } from "../machine/frames";
import type { Machine } from "../machine/machine";
import { call } from "../machine/routines";
import { Halt } from "../machine/signals";
import type { Task } from "../machine/task";
import { type Activity, activityOf, Finish } from "./activity";

/** What the far end of an `at` gives when its place has died. */
export const NO_REPLY = { noReply: true };

/** Lets the command line and the debugger kill the places of this run. */
export function allowKilling(machine: Machine): void {
  deathsOf(machine).killer = (place) => strike(machine, place, undefined);
}

/** Every task's frames are complete. */
function strike(machine: Machine, place: number, killer: Task | undefined): void {
  const deaths = deathsOf(machine);
  if (deaths.has(place)) return;
  if (place === 0 || !deaths.resilient) return endRun(machine, place);
  deaths.add(place);
  const tasks = [...machine.tasks];
  const lost = tasks.filter((task) => homeOf(task) === place || activityOf(task).sender === place);
  if (machine.observed) machine.publish({ kind: "death", locale: place, task: killer, lost });
  for (const task of tasks) if (task.locale === place || activityOf(task).sender === place) abandon(task);
  for (const watcher of [...deaths.watchers]) watcher();
}

function endRun(machine: Machine, place: number): void {
  const why =
    place === 0
      ? "No X10 program outlives its first place, even in resilient mode."
      : "That ends a program that is not in resilient mode; run it with --resilient.";
  // Whichever task moves next ends the run.
  for (const task of machine.tasks) divert(task, halting(`Place(${place}) died. ${why}`));
}

function* halting(message: string): Steps<never> {
  yield* [];
  throw new Halt(message);
}

function divert(task: Task, steps: Steps<unknown>): void {
  task.error = undefined;
  task.diversions++;
  task.frames.push(new NativeFrame(steps));
  task.machine.wake(task);
}

function isMove(frame: Task["frames"][number]): frame is NativeFrame {
  return frame instanceof NativeFrame && frame.move !== undefined;
}

/** Where the activity started. */
function homeOf(task: Task): number {
  return task.frames.find(isMove)?.move?.from ?? task.locale;
}

/** Drops the frames since the last `at`. None of their `catch` or `finally` blocks runs. */
function abandon(task: Task): void {
  const activity = activityOf(task);
  task.frames.length = task.frames.findLastIndex(isMove) + 1;
  task.uninterruptible = activity.atomicDepth = 0;
  activity.sender = undefined;
  divert(task, task.frames.length > 0 ? failingToReply() : endingLost(task, activity));
}

function* failingToReply(): Steps<unknown> {
  yield* [];
  return NO_REPLY;
}

/** An activity that was only on its way from the dead place vanishes without an exception. */
function* endingLost(task: Task, activity: Activity): Steps<void> {
  const { group } = task.origin;
  if (!(group instanceof Finish)) return;
  if (deathsOf(task.machine).has(task.locale)) group.deadPlaces.push(task.locale);
  yield* adoptOrphans(task, activity, group);
}

/** Waits for the activities of each `finish` inside `survivor`, which died with its place. What they throw is lost. */
export function* adoptOrphans(task: Task, activity: Activity, survivor: Finish): Steps<void> {
  while (activity.finish !== survivor) {
    yield* activity.finish.join(task);
    activity.finish = activity.finish.outer ?? survivor;
  }
}

/** Runs `change` once the task's frames are saved. It runs as a call of its own, so that its caller's frame is among them. */
function* whileSuspended(task: Task, change: () => void): Steps<void> {
  task.machine.refuseAside("kill a place");
  yield { kind: "suspend" };
  change();
}

const CHANGE = { name: "change" };
const WHILE_SUSPENDED: IrFunction = {
  name: "death",
  parameters: [CHANGE],
  body: () => [{ kind: "return", value: primitive(routine(whileSuspended), [read(CHANGE)]) }],
};

/** It does not return to a task that stands at `place`. */
export function* kill(task: Task, place: number): Steps<void> {
  yield* call(closureOf(WHILE_SUSPENDED), () => strike(task.machine, place, task));
}

/** For a task that has come to a dead place. It does not return. */
export function* perish(task: Task): Steps<void> {
  yield* call(closureOf(WHILE_SUSPENDED), () => abandon(task));
}

/** A point at which the death of one of these places can matter. */
export function* riskDeath(task: Task, ...places: number[]): Steps<void> {
  const deaths = deathsOf(task.machine);
  if (!deaths.fate || !task.machine.tasks.has(task)) return;
  const candidates = [...new Set(places)].filter((place) => place !== 0 && !deaths.has(place));
  const victim = candidates.length > 0 ? deaths.fate(task, candidates) : undefined;
  if (victim !== undefined) yield* kill(task, victim);
}
