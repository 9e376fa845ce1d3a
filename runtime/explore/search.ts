// The loop that each thread of a search runs. Threads take run numbers from one shared counter.
import type { Plan } from "./plan";
import { strategyForRun } from "./strategies";
import { addTrial, type Tally } from "./tally";
import type { TrialRunner } from "./trial";

const [NEXT, DONE, CANCELLED] = [0, 1, 2];

export class Counters {
  private readonly counts: Int32Array;

  constructor(readonly memory: SharedArrayBuffer = new SharedArrayBuffer(12)) {
    this.counts = new Int32Array(memory);
  }

  takeRun(): number {
    return Atomics.add(this.counts, NEXT, 1);
  }

  finishRun(): void {
    Atomics.add(this.counts, DONE, 1);
  }

  get done(): number {
    return Atomics.load(this.counts, DONE);
  }

  cancel(): void {
    Atomics.store(this.counts, CANCELLED, 1);
  }

  get cancelled(): boolean {
    return Atomics.load(this.counts, CANCELLED) === 1;
  }
}

/** Yields after each run, and now and then within a long one. */
export function* search(runner: TrialRunner, plan: Plan, counters: Counters, tally: Tally): Generator<void, void> {
  const over = (): boolean => counters.cancelled || Date.now() >= plan.deadline;
  while (!over()) {
    const run = counters.takeRun();
    if (run >= plan.runs) return;
    const trial = yield* runner.run(strategyForRun(run, plan), over, plan.endless);
    if (!trial.outcome && over() && trial.findings.size === 0) return;
    addTrial(tally, run, trial);
    counters.finishRun();
    yield;
  }
}
