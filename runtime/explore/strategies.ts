// The policy for each run of a search.
import type { Fate } from "../machine/deaths";
import { inTurns, type Policy, policyForSeed, seededRandom, STAY } from "../machine/scheduling";
import type { Task } from "../machine/task";
import { randomDeaths, singleDeath } from "./failures";
import type { Plan } from "./plan";

const MOST_CHANGES = 3;
/** Keeps a choice quick when thousands of tasks are ready. */
const MOST_COMPARED = 64;

/**
 * PCT (Burckhardt and others, 2010): tasks get random priorities, the highest runs, and at a few random choices the
 * running task drops to the lowest. A task that uses up its turn drops too, or a spin-wait would never end.
 */
function byPriority(seed: number, expectedChoices: number): Policy {
  const random = seededRandom(seed);
  const changeCount = Math.floor(random() * (MOST_CHANGES + 1));
  const changes = new Set(Array.from({ length: changeCount }, () => Math.floor(random() * expectedChoices)));
  const priorities: number[] = [];
  const priorityOf = (task: Task): number => (priorities[task.id] ??= random());
  let choices = 0;
  let lowest = 0;
  return {
    choose(occasion, ready, running) {
      if ((changes.has(choices++) || occasion === "budget") && running) priorities[running.id] = --lowest;
      let best = 0;
      for (let index = 1; index < Math.min(ready.size, MOST_COMPARED); index++) {
        if (priorityOf(ready.at(index)) > priorityOf(ready.at(best))) best = index;
      }
      return running && priorityOf(running) > priorityOf(ready.at(best)) ? STAY : best;
    },
  };
}

export interface Strategy {
  readonly policy: Policy;
  readonly fate?: Fate;
}

/**
 * Run 0 is that of `homeplace run`; the rest are random and PCT by turns. With failures, every third run is instead
 * run 0 with one death, until each place has died at each of its points.
 */
export function strategyForRun(run: number, { settings, failures, expectedChoices, expectedChances }: Plan): Strategy {
  const { seed } = settings;
  if (run === 0) return { policy: inTurns };
  const single = failures > 0 && run % 3 === 1 ? singleDeath((run - 1) / 3, expectedChances) : undefined;
  if (single) return { policy: inTurns, fate: single };
  const ownSeed = (seed % 2 ** 20) * 2 ** 32 + run;
  return {
    policy: run % 2 === 1 ? policyForSeed(ownSeed) : byPriority(ownSeed, Math.max(expectedChoices, 4)),
    fate: failures > 0 ? randomDeaths(ownSeed + 2 ** 31, expectedChances, failures) : undefined,
  };
}
