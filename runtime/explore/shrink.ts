import { RepeatingPolicy } from "./schedule";
import type { Sighting } from "./tally";
import type { TrialRunner } from "./trial";

const MOST_ATTEMPTS = 300;

/** Drops departures from a finding's schedule, in ever smaller stretches, while the finding still shows. */
export function* shrink(
  runner: TrialRunner,
  key: string,
  sighting: Sighting,
  giveUp: (work: number) => boolean,
): Generator<void, void> {
  let attempts = 0;
  for (let stretch = sighting.best.schedule.length; stretch > 0;) {
    const before = sighting.best.schedule.length;
    for (let end = before; end > 0; end = Math.min(end - stretch, sighting.best.schedule.length)) {
      if (++attempts > MOST_ATTEMPTS || giveUp(0)) return;
      const { schedule, run } = sighting.best;
      const start = Math.max(0, end - stretch);
      const trial = yield* runner.run(new RepeatingPolicy(schedule.toSpliced(start, end - start)), giveUp);
      const finding = trial.findings.get(key);
      if (finding) sighting.best = { finding: finding(), schedule: trial.schedule, run };
      yield;
    }
    // One departure may become needless only once another has gone, so the finest pass repeats while it helps.
    const helped = sighting.best.schedule.length < before;
    stretch = stretch > 1 ? Math.ceil(stretch / 2) : Number(helped);
  }
}
