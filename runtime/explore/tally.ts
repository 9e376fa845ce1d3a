// What a search has seen. It is plain data, so that threads can pool theirs.
import type { ReportedFinding } from "../report";
import type { Death } from "./failures";
import { fingerprintOf } from "./token";
import type { Schedule } from "./schedule";
import type { Trial } from "./trial";

const MOST_OUTPUTS = 100;
const LONGEST_OUTPUT = 10_000;

export interface Sighting {
  runs: number;
  /** The simplest run that showed it: the fewest deaths, then the fewest departures, then the earliest. */
  best: {
    readonly finding: ReportedFinding;
    readonly schedule: Schedule;
    readonly deaths: readonly Death[];
    readonly run: number;
  };
}

export interface Outcome {
  readonly status: number;
  /** Cut to 10,000 characters. */
  readonly output: string;
  runs: number;
}

export interface Tally {
  runs: number;
  unfinished: number;
  /** The runs whose output is not in `outcomes`, because that was full. */
  unlisted: number;
  readonly sightings: Map<string, Sighting>;
  readonly outcomes: Map<string, Outcome>;
}

export function emptyTally(): Tally {
  return { runs: 0, unfinished: 0, unlisted: 0, sightings: new Map(), outcomes: new Map() };
}

function addSighting(
  tally: Tally,
  key: string,
  runs: number,
  rank: Omit<Sighting["best"], "finding">,
  finding: () => ReportedFinding,
): void {
  const known = tally.sightings.get(key);
  const best = known?.best;
  const simpler =
    !best ||
    (rank.deaths.length - best.deaths.length || rank.schedule.length - best.schedule.length || rank.run - best.run) < 0;
  tally.sightings.set(key, {
    runs: runs + (known?.runs ?? 0),
    best: simpler ? { ...rank, finding: finding() } : best,
  });
}

function addOutcome(tally: Tally, key: string, outcome: Outcome): void {
  const known = tally.outcomes.get(key);
  if (known) known.runs += outcome.runs;
  else if (tally.outcomes.size < MOST_OUTPUTS) tally.outcomes.set(key, outcome);
  else tally.unlisted += outcome.runs;
}

export function addTrial(tally: Tally, run: number, { findings, schedule, deaths, outcome }: Trial): void {
  tally.runs++;
  for (const [key, finding] of findings) addSighting(tally, key, 1, { schedule, deaths, run }, finding);
  if (!outcome) {
    tally.unfinished++;
    return;
  }
  const { status, output } = outcome;
  const key = `${status} ${output.length > LONGEST_OUTPUT ? fingerprintOf(Buffer.from(output)) : output}`;
  addOutcome(tally, key, { status, output: output.slice(0, LONGEST_OUTPUT), runs: 1 });
}

export function addTally(tally: Tally, other: Tally): void {
  tally.runs += other.runs;
  tally.unfinished += other.unfinished;
  tally.unlisted += other.unlisted;
  for (const [key, { runs, best }] of other.sightings) addSighting(tally, key, runs, best, () => best.finding);
  for (const [key, outcome] of other.outcomes) addOutcome(tally, key, outcome);
}
