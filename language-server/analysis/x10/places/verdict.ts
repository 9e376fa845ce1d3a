import type { Flow } from "./flow";
import { roundOverPlaces, type Value, type Whereabouts } from "./values";

/**
 * `away` fails wherever it runs, and `away at some` at all places of a loop but one. `unproven` has a change of place
 * on its way, and `unknown` has none.
 */
export type Verdict = "home" | "away" | "away at some" | "unproven" | "unknown";

/** Whether code at `where` is at the home of `reference`. */
export function judgeOpening(reference: Value, where: Whereabouts, flow: Flow): Verdict {
  const { here } = where;
  const { home } = reference;
  if (flow.areEqual(here, home)) return "home";
  const tested = (test: (value: Value) => boolean, kind?: "test"): boolean =>
    flow.facts.some((fact) => (!kind || fact.kind === kind) && fact.values.some((value) => value.derivesFrom(test)));
  const isUnresolved = ({ meaning }: Value): boolean => meaning.kind === "unresolved";
  if (flow.differ(here, home)) return "away";
  if (tested(isUnresolved) || here.derivesFrom(isUnresolved) || home.derivesFrom(isUnresolved)) return "unknown";
  const missesHome = (varying: Value, fixed: Value): boolean => {
    const round = roundOverPlaces(varying);
    return round !== undefined && fixed.isFixedDuring(round) && !tested((value) => value === round);
  };
  if (missesHome(here, home) || missesHome(home, here)) return "away at some";
  if (flow.areEqual(here, where.start)) return wasMadeElsewhere(reference, where) ? "unproven" : "unknown";
  // A reference that was picked by place, or a test of the place, may well tie the two.
  const isPlace = (value: Value): boolean =>
    value === here || (value.meaning.kind === "round" && here.derivesFrom((input) => input === value));
  const pickedByPlace = reference.meaning.kind !== "reference" && home.derivesFrom(isPlace);
  return pickedByPlace || tested((value) => value === here, "test") ? "unknown" : "unproven";
}

function wasMadeElsewhere({ meaning }: Value, { start }: Whereabouts): boolean {
  return meaning.kind === "reference" && meaning.where.start === start && meaning.where.moves.length > 0;
}
