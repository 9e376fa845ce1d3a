import { type Death, repeatingFate } from "./failures";
import type { Extent } from "./plan";
import { RepeatingPolicy, type Schedule } from "./schedule";
import type { Sighting } from "./tally";
import type { TrialRunner } from "./trial";

const MOST_ATTEMPTS = 300;

/** Drops a finding's deaths one by one, and then its departures in ever smaller stretches, while it still shows. */
export function* shrink(
  runner: TrialRunner,
  key: string,
  sighting: Sighting,
  giveUp: () => boolean,
  endless: Extent,
): Generator<void, void> {
  function* attempt(schedule: Schedule, deaths: readonly Death[]): Generator<void, void> {
    const strategy = { policy: new RepeatingPolicy(schedule), fate: repeatingFate(deaths) };
    const trial = yield* runner.run(strategy, giveUp, endless);
    const finding = trial.findings.get(key);
    if (finding)
      sighting.best = { ...sighting.best, finding: finding(), schedule: trial.schedule, deaths: trial.deaths };
    yield;
  }

  for (const { place } of sighting.best.deaths) {
    if (giveUp()) return;
    const { schedule, deaths } = sighting.best;
    yield* attempt(
      schedule,
      deaths.filter((death) => death.place !== place),
    );
  }
  let attempts = 0;
  for (let stretch = sighting.best.schedule.length; stretch > 0;) {
    const before = sighting.best.schedule.length;
    for (let end = before; end > 0; end = Math.min(end - stretch, sighting.best.schedule.length)) {
      if (++attempts > MOST_ATTEMPTS || giveUp()) return;
      const { schedule, deaths } = sighting.best;
      const start = Math.max(0, end - stretch);
      yield* attempt(schedule.toSpliced(start, end - start), deaths);
    }
    // One departure may become needless only once another has gone, so the finest pass repeats while it helps.
    const helped = sighting.best.schedule.length < before;
    stretch = stretch > 1 ? Math.ceil(stretch / 2) : Number(helped);
  }
}
