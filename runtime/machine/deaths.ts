// Which locales of a run have died. What a death does to the program is the language's business.
import type { Machine } from "./machine";
import { RunState } from "./run-state";
import type { Task } from "./task";

/**
 * Asked at each point where a death can matter, for the locale to kill there, if any. `candidates` are alive, and do not
 * include locale 0. The points depend on the schedule alone.
 */
export type Fate = (task: Task, candidates: readonly number[]) => number | undefined;

/** How long survivors take to notice a death, unless one of them runs into it first. */
const NEWS_NANOSECONDS = 1_000_000;

export class Deaths {
  /** Whether the run outlives a death. Set this and `fate` before the first `run`. */
  resilient = false;
  fate: Fate | undefined = undefined;
  /** The language's part of `kill`, which its `Program.prepare` sets. */
  killer: ((locale: number) => void) | undefined = undefined;
  /** The dead, in order of death. */
  readonly locales: number[] = [];
  /** Each is called after every death. */
  readonly watchers = new Set<() => void>();
  /** When each death becomes known. */
  private readonly news = new Map<number, number>();

  constructor(private readonly machine: Machine) {}

  has(locale: number): boolean {
    return this.locales.length > 0 && this.news.has(locale);
  }

  /** Call it between two `run`s of a machine that has started. It does nothing to a locale that is dead. */
  kill(locale: number): void {
    if (!this.killer) throw new TypeError("the locales of this language cannot die");
    this.killer(locale);
  }

  add(locale: number): void {
    this.locales.push(locale);
    this.news.set(locale, this.machine.clock.now + NEWS_NANOSECONDS);
  }

  /** A survivor has run into the death. */
  reveal(locale: number): void {
    this.news.set(locale, 0);
  }

  /** Whether the program can tell that the locale is dead. */
  isKnown(locale: number): boolean {
    const due = this.news.get(locale);
    return due !== undefined && (due === 0 || this.machine.clock.read() >= due);
  }
}

const deaths = new RunState((machine) => new Deaths(machine));

export function deathsOf(machine: Machine): Deaths {
  return deaths.of(machine);
}
