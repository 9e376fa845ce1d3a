// A stencil array's fluff: each locale's copies of its neighbours' elements, which are stale until `updateFluff`.
import type { Integer } from "../../../machine/integers";
import { here } from "../../../machine/registers";
import { NOTHING } from "./axis";
import { type Box, holds, IndexCursor, indicesAt, sizeOf } from "./box";
import { type Arrangement, offsetIn, packed } from "./dense-view";
import { add, magnitude, modulo, multiply, subtract } from "./exact";
import type { Fluff, Placement } from "./placement";
import { expanded } from "./range-operations";

interface Cache {
  readonly locale: number;
  readonly owned: Box;
  /** Covers `owned` too, which keeps it rectangular; only the rim is used. */
  readonly rim: Arrangement;
}

/** One cached element. `direction` is -1 or 1 in each dimension in which it lies beyond the domain. */
export interface HaloCell {
  readonly offset: number;
  /** The element that it copies; -1 beyond the edge of a domain that is not periodic. */
  readonly original: number;
  readonly direction: readonly number[];
}

export class Halo {
  /** The caches follow the array's own elements in storage, and end here. */
  readonly end: number;
  private readonly caches: Cache[] = [];
  private readonly cells = new Map<number, HaloCell[]>();

  constructor(
    private readonly whole: Arrangement,
    placement: Placement,
    private readonly fluff: Fluff,
  ) {
    this.end = Number(sizeOf(whole.box));
    for (const [target, locale] of placement.locales.entries()) {
      const [owned] = placement.sharesOf(whole.box, target);
      if (sizeOf(owned) === 0) continue;
      const box = owned.map((axis, d) => expanded(axis, multiply(fluff.widths[d], magnitude(axis.stride))));
      this.caches.push({ locale, owned, rim: packed(box, this.end) });
      this.end += Number(sizeOf(box));
    }
  }

  ownedBy(locale: number): Box {
    return this.caches.find((cache) => cache.locale === locale)?.owned ?? this.whole.box.map(() => NOTHING);
  }

  /** Undefined where the array's own element is meant. Writes within the domain always go to the owner. */
  locate(indices: readonly Integer[], reading: boolean): number | undefined {
    const inside = holds(this.whole.box, indices);
    if (inside && !reading) return undefined;
    const covers = ({ rim }: Cache): boolean => holds(rim.box, indices);
    const local = this.caches.find((cache) => cache.locale === here() && covers(cache));
    const cache = inside ? local : (local ?? this.caches.find(covers));
    return cache && !holds(cache.owned, indices) ? offsetIn(cache.rim, indices) : undefined;
  }

  /** The locale and the index of an offset beyond the array's own elements. */
  describe(offset: number): { locale: number; indices: Integer[] } {
    const { locale, rim } = this.caches.findLast((cache) => cache.rim.base <= offset) ?? this.caches[0];
    return { locale, indices: indicesAt(rim.box, offset - rim.base) };
  }

  cellsOn(locale: number): readonly HaloCell[] {
    let cells = this.cells.get(locale);
    if (!cells) {
      cells = this.caches.filter((cache) => cache.locale === locale).flatMap((cache) => this.rimOf(cache));
      this.cells.set(locale, cells);
    }
    return cells;
  }

  private rimOf({ owned, rim }: Cache): HaloCell[] {
    const { box } = this.whole;
    const cells: HaloCell[] = [];
    for (let cursor = new IndexCursor(rim.box), offset = rim.base; cursor.left > 0; offset++) {
      cursor.advance();
      const { indices } = cursor;
      if (holds(owned, indices)) continue;
      const direction = box.map(({ low, high }, d) => (indices[d] < low ? -1 : indices[d] > high ? 1 : 0));
      const wrapped = box.map(({ alignedLow, size, stride }, d) =>
        add(alignedLow, modulo(subtract(indices[d], alignedLow), multiply(size, stride))),
      );
      cells.push({ offset, original: offsetIn(this.whole, this.fluff.periodic ? wrapped : indices), direction });
    }
    return cells;
  }
}
