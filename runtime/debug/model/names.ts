// Locales, tasks and source positions, in the words of the program's language.
import type { Span } from "../../../compiler/source";
import { deathsOf } from "../../machine/deaths";
import type { Machine } from "../../machine/machine";
import type { Task } from "../../machine/task";
import type { SourceLine } from "./protocol";

export function localeName({ program }: Machine, locale: number): string {
  return `${program.language === "x10" ? "Place" : "Locale"} ${locale}`;
}

/** As in "on Locale 2" or "at Place 2". */
export function onLocale(machine: Machine, locale: number): string {
  return `${machine.program.language === "x10" ? "at" : "on"} ${localeName(machine, locale)}`;
}

/** The construct that made the task, and its index. */
export function originOf({ origin }: Task): string {
  return origin.index === undefined ? origin.label : `${origin.label} ${origin.index}`;
}

/** The machine clears it away when it next gets a turn. */
function isLost({ machine, locale }: Task): boolean {
  return deathsOf(machine).has(locale);
}

export function stateOf(task: Task): string {
  if (isLost(task)) return "lost with its place";
  return task.wait ? `waits for ${task.wait.what}` : task.state;
}

/** Findings name a task by its number, so that comes first. */
export function taskTitle(task: Task): string {
  return `#${task.id} ${originOf(task)}`;
}

/** Its locale, and under a GPU its place there. */
export function whereabouts(task: Task): string {
  const position = task.machine.program.gpus?.positionOf(task);
  const gpu = position ? [`GPU ${position.gpu}`, position.thread ?? []].flat() : [];
  return [localeName(task.machine, task.locale), ...gpu].join(", ");
}

export function taskName(task: Task): string {
  const name = `${taskTitle(task)} · ${whereabouts(task)}`;
  return task.wait || isLost(task) ? `${name} · ${stateOf(task)}` : name;
}

/** The subject of a sentence. */
export function taskPhrase(task: Task): string {
  return `Task ${task.id} ${onLocale(task.machine, task.locale)}`;
}

export function sourceLineOf({ source, start }: Span): SourceLine {
  return { path: source.path, ...source.positionAt(start) };
}
