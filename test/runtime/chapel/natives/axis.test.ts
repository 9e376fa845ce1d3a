// Ranges and distributions against their definitions, worked out by listing the indices.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Axis } from "../../../../runtime/chapel/natives/arrays/axis";
import { gridFor, inBlocks, inTurns, inTurnsOfBlocks } from "../../../../runtime/chapel/natives/arrays/placement";
import { chunkOf } from "../../../../runtime/chapel/natives/arrays/schedule";

const small = fc.integer({ min: -20, max: 20 });
const stride = fc.integer({ min: -6, max: 6 }).filter((step) => step !== 0);
const axes = fc.tuple(small, small, stride, small).map((properties) => new Axis(...properties));
const settings = { seed: 1, numRuns: 400 };

function members({ low, high, stride, alignment }: Axis) {
  const all: number[] = [];
  for (let index = Number(low); index <= high; index++) {
    if ((index - Number(alignment)) % Number(stride) === 0) all.push(index);
  }
  return stride > 0 ? all : all.reverse();
}

describe("an axis", () => {
  it("numbers its members", () => {
    const property = fc.property(axes, (axis) => {
      const all = members(axis);
      expect(axis.size).toBe(all.length);
      expect(all.map((_, position) => axis.at(position))).toEqual(all);
      expect(all.map((index) => axis.positionOf(index))).toEqual([...all.keys()]);
    });
    fc.assert(property, settings);
  });

  it("slices to the intersection, and covers exactly its subsets", () => {
    const property = fc.property(axes, axes, (first, second) => {
      const common = members(first).filter((index) => members(second).includes(index));
      expect(first.covers(second)).toBe(common.length === second.size);
      expect(members(first.slice(second))).toEqual(second.stride > 0 ? common : common.reverse());
    });
    fc.assert(property, settings);
  });

  it("takes every nth member with `by`", () => {
    const property = fc.property(axes, stride, (axis, step) => {
      const ordered = step > 0 ? members(axis) : members(axis).reverse();
      expect(members(axis.by(step))).toEqual(ordered.filter((_, position) => position % step === 0));
    });
    fc.assert(property, settings);
  });

  it("is exact at the limits of 64 bits", () => {
    const all = new Axis(-(2n ** 63n), 2n ** 63n - 1n);
    expect(all.size).toBe(2n ** 64n);
    expect(all.by(-3).last).toBe(-(2n ** 63n));
    expect(all.positionOf(0)).toBe(2n ** 63n);
  });

  it("is cut into chunks that join up again", () => {
    const property = fc.property(axes, fc.integer({ min: 1, max: 7 }), (axis, count) => {
      expect(Array.from({ length: count }, (_, chunk) => members(chunkOf(axis, count, chunk))).flat()).toEqual(
        members(axis),
      );
    });
    fc.assert(property, settings);
  });
});

describe("a distribution", () => {
  it("gives each part exactly the indices that it owns", () => {
    const count = fc.integer({ min: 1, max: 5 });
    const property = fc.property(axes, small, count, count, (axis, start, size, parts) => {
      const block = inBlocks(new Axis(start, start + 3 * size), parts);
      for (const dealing of [block, inTurns(start, parts), inTurnsOfBlocks(start, size, parts)]) {
        for (let part = 0; part < parts; part++) {
          const owned = members(axis).filter((index) => dealing.partOf(index) === part);
          expect(dealing.share(axis, part).flatMap(members).sort()).toEqual(owned.sort());
        }
      }
    });
    fc.assert(property, settings);
  });

  it("folds six locales into three rows of two", () => {
    expect(gridFor([new Axis(0, 5)], 2).map(({ size }) => size)).toEqual([3, 2]);
  });
});
