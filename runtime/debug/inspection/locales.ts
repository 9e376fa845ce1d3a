// The tasks of each locale, with like ones merged, so that a thousand of them read as a few rows.
import type { Span } from "../../../compiler/source";
import { deathsOf } from "../../machine/deaths";
import type { Machine } from "../../machine/machine";
import type { Task } from "../../machine/task";
import { localeName, sourceLineOf, stateOf, taskTitle } from "../model/names";
import type { LocaleSummary, TaskCluster } from "../model/protocol";
import { frameName, type UserFrame, userFrames } from "./stack";

const MOST_LISTED_TASKS = 50;
const MOST_COMPARED_FRAMES = 30;

function topFrames(task: Task): UserFrame[] {
  const frames: UserFrame[] = [];
  for (const frame of userFrames(task)) if (frames.push(frame) === MOST_COMPARED_FRAMES) break;
  return frames;
}

function spanKey(span: Span | undefined): string {
  return span ? `${span.source.path}:${span.start}` : "";
}

function shownState(task: Task, frames: readonly UserFrame[]): string {
  return task.state === "ready" && frames.length === 0 ? "ready to start" : stateOf(task);
}

function clusterOf(tasks: readonly Task[]): TaskCluster {
  const [first] = tasks;
  const frames = topFrames(first);
  const stack = frames.map((frame) => ({ name: frameName(frame), place: sourceLineOf(frame.span) }));
  if (stack.length === 0 && first.spawnedAt)
    stack.push({ name: first.origin.label, place: sourceLineOf(first.spawnedAt) });
  return {
    construct: first.origin.label,
    state: shownState(first, frames),
    blocked: first.state === "blocked",
    count: tasks.length,
    tasks: tasks.slice(0, MOST_LISTED_TASKS).map((task) => ({ id: task.id, title: taskTitle(task) })),
    stack,
  };
}

function clustersOf(tasks: readonly Task[]): TaskCluster[] {
  const clusters = new Map<string, Task[]>();
  for (const task of tasks) {
    const frames = topFrames(task);
    const spans = [task.spawnedAt, ...frames.map(({ span }) => span)];
    const key = [task.origin.label, shownState(task, frames), ...spans.map(spanKey)].join("\n");
    const alike = clusters.get(key);
    if (alike) alike.push(task);
    else clusters.set(key, [task]);
  }
  return [...clusters.values()].map(clusterOf);
}

export function summarizeLocales(machine: Machine): LocaleSummary[] {
  const deaths = deathsOf(machine);
  const { gpus } = machine.program;
  const locales = Array.from({ length: machine.locales }, (): Task[] => []);
  for (const task of machine.tasks) locales[task.locale].push(task);
  return locales.map((tasks, locale) => {
    const under = (gpu: number | undefined): TaskCluster[] =>
      clustersOf(tasks.filter((task) => gpus?.positionOf(task)?.gpu === gpu));
    return {
      name: localeName(machine, locale),
      fate: deaths.has(locale) ? "dead" : deaths.resilient && locale > 0 ? "mortal" : undefined,
      clusters: under(undefined),
      gpus: gpus && Array.from({ length: gpus.count }, (_, gpu) => ({ name: `GPU ${gpu}`, clusters: under(gpu) })),
    };
  });
}
