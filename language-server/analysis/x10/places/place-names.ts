import type { Value } from "./values";

/** What can be said of a place besides how the program spells it. */
export function describePlace({ meaning }: Value): string | undefined {
  switch (meaning.kind) {
    case "constant":
      return `Place(${meaning.constant})`;
    case "last place":
      return "the last place";
    case "round":
      return meaning.overPlaces ? "each place" : undefined;
    case "neighbour": {
      const of = describePlace(meaning.of);
      return of && (of === "each place" ? of : `the place ${meaning.step > 0 ? "after" : "before"} ${of}`);
    }
    default:
      return undefined;
  }
}
