import { lineOf, type Span } from "../../../compiler/source";
import { orderingOf, type Stamp } from "../../detectors/ordering";
import type { FindingLocation } from "../../machine/events";
import type { Machine } from "../../machine/machine";
import type { Task } from "../../machine/task";
import type { Piece } from "../events";

/** Who did something to a file, and when. */
export interface Act {
  readonly task: Task;
  readonly locale: number;
  readonly site: Span | undefined;
  /** Undefined if no other task was alive, for then it happens before all that follows. */
  readonly stamp: Stamp | undefined;
}

/** The words that the program's language has for the cures. */
export interface Vocabulary {
  readonly locale: string;
  readonly reopen: string;
}

const CHAPEL: Vocabulary = { locale: "locale", reopen: "then open it with ioMode.rw wherever a share is written" };
const X10: Vocabulary = {
  locale: "place",
  reopen: "then open it with append set, or give each writer a file of its own",
};

const REMEMBERED_ACTS = 8;

/** What every file hazard needs: acts, their order, and the words for a finding. */
export class Witness {
  readonly words: Vocabulary;
  private readonly recent = new WeakMap<Task, Act[]>();
  private readonly reported = new Map<string, Map<Span | undefined, Set<Span | undefined>>>();

  constructor(readonly machine: Machine) {
    this.words = machine.program.language === "x10" ? X10 : CHAPEL;
  }

  /** What `task` does now; or, given a piece that it flushes, the write that made the piece, as of now. */
  act(task: Task, piece?: Piece): Act {
    const { task: author, locale, site } = piece ?? { task, locale: task.locale, site: task.site };
    // A program that uses files from one task alone never starts the vector clocks.
    const stamp = this.machine.tasks.size > 1 ? orderingOf(this.machine).stamp(task) : undefined;
    let recent = this.recent.get(author);
    if (!recent) this.recent.set(author, (recent = []));
    // Equal acts are one object, so that neighbouring ranges merge.
    for (const act of recent) if (act.site === site && act.stamp === stamp && act.locale === locale) return act;
    const act = { task: author, locale, site, stamp };
    if (recent.unshift(act) > REMEMBERED_ACTS) recent.pop();
    return act;
  }

  /** Whether the act comes before what `task` does now, in every schedule with the same synchronisation. */
  precedes({ stamp }: Act, task: Task): boolean {
    return !stamp || orderingOf(this.machine).happensBefore(stamp, task);
  }

  /** As in "locale 1 (shares.chpl:15)". The task is named only where `other` is on the same locale. */
  name(act: Omit<Act, "stamp">, other?: Act): string {
    const where = `${this.words.locale} ${act.locale}`;
    const who = other?.locale === act.locale ? `task ${act.task.id} on ${where}` : where;
    return act.site ? `${who} (${act.site.source.name}:${lineOf(act.site)})` : who;
  }

  /** The first side is the line to blame. `message` is asked for once for each pair of lines. */
  report(kind: string, sides: readonly (readonly [Omit<Act, "stamp">, string])[], message: () => string): void {
    if (!this.isNew(kind, sides[0][0].site, sides.at(-1)?.[0].site)) return;
    const locations = sides.map(([{ site, locale, task }, note]): FindingLocation => {
      return { span: site, locale, task: task.id, note };
    });
    const text = message();
    this.machine.report({ kind, message: text[0].toUpperCase() + text.slice(1), locations });
  }

  private isNew(kind: string, first: Span | undefined, second: Span | undefined): boolean {
    const pairs = this.reported.get(kind) ?? new Map<Span | undefined, Set<Span | undefined>>();
    const seconds = pairs.get(first) ?? new Set();
    if (seconds.has(second)) return false;
    this.reported.set(kind, pairs.set(first, seconds.add(second)));
    return true;
  }
}

export function bytesText(start: number, end: number): string {
  return end - start === 1 ? `byte ${start}` : `bytes ${start} to ${end - 1}`;
}

export function countText(count: number): string {
  return count === 1 ? "1 byte" : `${count} bytes`;
}

const MOST_RIVALS = 64;

/** Adds an act to a list of those that a later one could race with. It stands in for any that precede it. */
export function remember(witness: Witness, acts: readonly Act[], act: Act): Act[] {
  return [...acts.filter((old) => !witness.precedes(old, act.task)).slice(-MOST_RIVALS), act];
}
