import fc from "fast-check";
import { expect, test } from "vitest";
import { RangeMap } from "../../../runtime/files/range-map";

const SIZE = 3000;
const change = fc.record({
  start: fc.nat(SIZE),
  length: fc.oneof({ weight: 60, arbitrary: fc.nat(4) }, { weight: 1, arbitrary: fc.nat(600) }),
  value: fc.option(fc.nat(3), { nil: undefined, freq: 8 }),
});

test("a range map agrees with an array that has a value for each byte", () => {
  const property = fc.property(
    fc.array(change, { minLength: 1200, maxLength: 1500 }),
    fc.nat(SIZE),
    (changes, from) => {
      const map = new RangeMap<number>();
      const expected = new Array<number | undefined>(SIZE).fill(undefined);
      for (const { start, length, value } of changes) {
        const end = Math.min(SIZE, start + length);
        expected.fill(value, start, end);
        if (value === undefined) map.clear(start, end);
        else map.set(start, end, value);
      }
      const actual: (number | undefined | "unvisited")[] = new Array(SIZE).fill("unvisited");
      for (const [start, end] of [
        [0, from],
        [from, SIZE],
      ]) {
        map.each(start, end, (first, last, value) => actual.fill(value, first, last));
        map.eachGap(start, end, (first, last) => actual.fill(undefined, first, last));
      }
      expect(actual).toEqual(expected);
      expect(map.end).toBe(expected.findLastIndex((value) => value !== undefined) + 1);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 15 });
});
