// The deaths of places in a search: choosing them, noting them, and repeating them.
import type { Fate } from "../machine/deaths";
import { seededRandom } from "../machine/scheduling";

/** At the `point`th time that fate is asked about `task`, `place` dies. Counted by task, as a `Departure` is. */
export interface Death {
  readonly task: number;
  readonly point: number;
  readonly place: number;
}

/** Recovery makes a run longer than the first, so later points are drawn too. */
const REACH = 1.25;
const GOLDEN_SECTION = 0.618;

function byTask(choose: (at: Omit<Death, "place">, ...situation: Parameters<Fate>) => number | undefined): Fate {
  const counts: number[] = [];
  return (task, candidates) =>
    choose({ task: task.id, point: (counts[task.id] = (counts[task.id] ?? 0) + 1) }, task, candidates);
}

/** Follows another fate, and notes the deaths that it brings. */
export class FateRecord {
  readonly deaths: Death[] = [];
  /** The candidates at all points so far. */
  chances = 0;
  readonly fate: Fate;

  constructor(inner: Fate) {
    this.fate = byTask((at, task, candidates) => {
      this.chances += candidates.length;
      const place = inner(task, candidates);
      if (place !== undefined) this.deaths.push({ ...at, place });
      return place;
    });
  }
}

/** A death that the run no longer allows is passed over. */
export function repeatingFate(deaths: readonly Death[]): Fate {
  return byTask(
    ({ task, point }, _, candidates) =>
      deaths.find((each) => each.task === task && each.point === point && candidates.includes(each.place))?.place,
  );
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** A chance is one candidate at one point. They count from 0, and a point gives one death at most. */
function taking(chosen: readonly number[]): Fate {
  let passed = 0;
  return (_, candidates) => {
    const first = passed;
    passed += candidates.length;
    return candidates.find((_, at) => chosen.includes(first + at));
  };
}

/** The `index`th of all the ways for one place to die, in an order whose every stretch is spread over the run. */
export function singleDeath(index: number, chances: number): Fate | undefined {
  if (index >= chances) return undefined;
  let stride = Math.ceil(chances * GOLDEN_SECTION);
  while (greatestCommonDivisor(stride, chances) !== 1) stride++;
  return taking([Number((BigInt(index) * BigInt(stride)) % BigInt(chances))]);
}

/** Up to `most` deaths. */
export function randomDeaths(seed: number, chances: number, most: number): Fate {
  const random = seededRandom(seed);
  const pick = (count: number): number => Math.floor(random() * count);
  return taking(Array.from({ length: 1 + pick(most) }, () => pick(chances * REACH)));
}
