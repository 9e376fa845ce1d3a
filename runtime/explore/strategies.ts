// The policy for each run of a search.
import { inTurns, type Policy, policyForSeed, seededRandom, STAY } from "../machine/scheduling";
import type { Task } from "../machine/task";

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

/** Run 0 is that of `homeplace run`; the rest are random and PCT by turns. `expectedChoices` is run 0's count. */
export function policyForRun(run: number, seed: number, expectedChoices: number): Policy {
  if (run === 0) return inTurns;
  const ownSeed = (seed % 2 ** 20) * 2 ** 32 + run;
  return run % 2 === 1 ? policyForSeed(ownSeed) : byPriority(ownSeed, Math.max(expectedChoices, 4));
}
