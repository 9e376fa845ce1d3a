// Runs many schedules of a program, on all cores, and gathers what they show.
import os from "node:os";
import { setImmediate } from "node:timers/promises";
import type { Observer } from "../machine/events";
import { inTurns } from "../machine/scheduling";
import type { Program } from "../machine/program";
import { type Report, REPORT_VERSION } from "../report";
import type { Settings } from "../settings";
import type { Plan } from "./plan";
import { Counters, search } from "./search";
import { shrink } from "./shrink";
import { addTally, addTrial, emptyTally, type Outcome, type Tally } from "./tally";
import { searchInThread } from "./threads";
import { TrialRunner } from "./trial";

export const DEFAULT_RUNS = 1000;
export const DEFAULT_SECONDS = 30;

/** A thread has to compile the program again, so a search that is over sooner than this starts none. */
const THREADS_AFTER_MILLISECONDS = 300;
const PROGRESS_MILLISECONDS = 100;
/** A run is taken to be endless at this many times the first run's work, and ten virtual seconds more. */
const ENDLESS_FACTOR = 50;
const ENDLESS_NANOSECONDS = 1e10;
/** After a death, so is one that has slept this much more, which leaves room for any time-out of its own. */
const ENDLESS_SLEEP_NANOSECONDS = 3600e9;
const LEAST_SHRINKING_MILLISECONDS = 5000;

export interface ExploreOptions {
  /** With neither, the search ends at whichever default comes first. */
  readonly runs?: number;
  readonly seconds?: number;
  /** How many places each run may lose. The settings must be resilient. */
  readonly failures?: number;
  /** Asked at most once, and only if the program reads standard input. */
  readonly input: () => Uint8Array;
  /** The script that calls `serveSearch` in a thread. Without it, the search stays on this one. */
  readonly threadScript?: string;
  readonly signal?: AbortSignal;
  readonly progress?: (done: number, planned: number) => void;
  /** Told now and then what the report would be, if the search had to end without another word. */
  readonly interim?: (report: ExploreReport) => void;
  /** Sees the runs on this thread. */
  readonly observer?: Observer;
}

export interface ExploreReport extends Report {
  readonly explored: {
    readonly runs: number;
    /** The runs that were cut short, as endless or at the end of the budget. */
    readonly unfinished: number;
    readonly cancelled: boolean;
    /** The commonest first. */
    readonly outputs: readonly Outcome[];
    /** The runs with still other output. */
    readonly unlisted: number;
  };
}

/** Runs a generator to its end, letting the event loop turn now and then. */
async function drive<Result>(steps: Generator<void, Result>, between: () => void): Promise<Result> {
  for (let until = performance.now() + PROGRESS_MILLISECONDS; ;) {
    const next = steps.next();
    if (next.done) return next.value;
    if (performance.now() < until) continue;
    between();
    await setImmediate();
    until = performance.now() + PROGRESS_MILLISECONDS;
  }
}

function reportFrom({ runs, unfinished, unlisted, sightings, outcomes }: Tally, cancelled: boolean): ExploreReport {
  const findings = [...sightings]
    .sort(([firstKey, first], [secondKey, second]) => second.runs - first.runs || (firstKey < secondKey ? -1 : 1))
    .map(([, { best, runs }]) => ({ ...best.finding, runs }));
  const outputs = [...outcomes.values()].sort((first, second) => second.runs - first.runs);
  return {
    version: REPORT_VERSION,
    findings,
    writes: [],
    explored: { runs, unfinished, cancelled, outputs, unlisted },
    ...(cancelled && { cutShort: true }),
  };
}

export function reportOfNoRuns(): ExploreReport {
  return reportFrom(emptyTally(), true);
}

export async function explore(program: Program, settings: Settings, options: ExploreOptions): Promise<ExploreReport> {
  const epoch = Date.now();
  const conditions = { settings, epoch, failures: options.failures ?? 0 };
  const runs = options.runs ?? (options.seconds === undefined ? DEFAULT_RUNS : 2 ** 30);
  const deadline = epoch + 1000 * (options.seconds ?? (options.runs === undefined ? DEFAULT_SECONDS : Infinity));
  const counters = new Counters();
  options.signal?.addEventListener("abort", () => counters.cancel());
  const tally = emptyTally();
  const progress = (): void => {
    options.progress?.(counters.done, runs);
    options.interim?.(reportFrom(tally, true));
  };

  let input: Uint8Array | undefined;
  const runner = new TrialRunner(program, conditions, () => (input ??= options.input()), options.observer);
  const first = await drive(
    runner.run({ policy: inTurns }, () => counters.cancelled || Date.now() >= deadline),
    progress,
  );
  addTrial(tally, counters.takeRun(), first);
  counters.finishRun();
  options.interim?.(reportFrom(tally, true));

  const endless = {
    work: first.extent.work * ENDLESS_FACTOR + ENDLESS_NANOSECONDS,
    time: first.extent.time * ENDLESS_FACTOR + ENDLESS_SLEEP_NANOSECONDS,
  };
  const plan: Plan = {
    ...conditions,
    runs,
    deadline,
    expectedChoices: first.choices,
    expectedChances: first.chances,
    endless,
  };
  let threads: Promise<PromiseSettledResult<Tally>[]> | undefined;
  const startThreads = (): void => {
    const script = options.threadScript;
    const elapsed = Date.now() - epoch;
    const left = (elapsed / counters.done) * (runs - counters.done);
    if (threads || !script || Math.min(elapsed, left) < THREADS_AFTER_MILLISECONDS) return;
    const job = { plan, input: input ?? new Uint8Array(), counters: counters.memory };
    threads = Promise.allSettled(
      Array.from({ length: os.availableParallelism() - 1 }, () => searchInThread(script, job)),
    );
  };
  await drive(search(runner, plan, counters, tally), () => {
    startThreads();
    progress();
  });
  for (const result of (await threads) ?? []) {
    if (result.status === "rejected") throw result.reason;
    addTally(tally, result.value);
  }

  const shrinkingEnds = Date.now() + Math.max(LEAST_SHRINKING_MILLISECONDS, (Date.now() - epoch) / 2);
  const giveUp = (): boolean => counters.cancelled || Date.now() > shrinkingEnds;
  for (const [key, sighting] of tally.sightings) await drive(shrink(runner, key, sighting, giveUp, endless), progress);
  return reportFrom(tally, counters.cancelled);
}
