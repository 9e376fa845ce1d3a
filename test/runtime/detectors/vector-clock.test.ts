import fc from "fast-check";
import { expect, it } from "vitest";
import { merge, timeIn, type VectorClock, withTime } from "../../../runtime/detectors/vector-clock";

const entries = fc.array(
  fc.tuple(fc.oneof(fc.nat(20), fc.nat(300), fc.nat(1_000_000)), fc.integer({ min: 1, max: 9 })),
);
const clockOf = (list: [number, number][]) =>
  list.reduce<VectorClock>((clock, [task, time]) => withTime(clock, task, time), undefined);

it("merges to the later time of each task", () => {
  const property = fc.property(entries, entries, entries, (first, second, others) => {
    const merged = merge(clockOf(first), clockOf(second));
    for (const [task] of [...first, ...second, ...others]) {
      const times = [...first, ...second].filter(([id]) => id === task).map(([, time]) => time);
      expect(timeIn(merged, task)).toBe(Math.max(0, ...times));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
