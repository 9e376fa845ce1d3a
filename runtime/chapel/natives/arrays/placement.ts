// Which locale owns an index. Every standard distribution deals each dimension out over one side of a grid of locales.
import type { Integer } from "../../../machine/integers";
import { Axis, NOTHING } from "./axis";
import { type Box, combinations } from "./box";
import { add, divide, greatest, least, modulo, multiply, shareStart, subtract } from "./exact";

export interface Dealing {
  readonly parts: number;
  partOf(index: Integer): number;
  /** The indices of `axis` that fall to `part`. */
  share(axis: Axis, part: number): Axis[];
}

/** Indices outside `bounds` go to the nearest part. */
export function inBlocks(bounds: Axis, parts: number): Dealing {
  const count = add(subtract(bounds.high, bounds.low), 1);
  const start = (part: number): Integer => add(bounds.low, shareStart(count, parts, part));
  return {
    parts,
    partOf: (index) =>
      Number(greatest(0, least(parts - 1, divide(multiply(subtract(index, bounds.low), parts), count)))),
    share: (axis, part) => [
      axis.slice(
        new Axis(part === 0 ? -Infinity : start(part), part === parts - 1 ? Infinity : subtract(start(part + 1), 1)),
      ),
    ],
  };
}

export function inTurns(start: Integer, parts: number): Dealing {
  return {
    parts,
    partOf: (index) => Number(modulo(subtract(index, start), parts)),
    share: (axis, part) => [axis.slice(new Axis(-Infinity, Infinity, parts, add(start, part)))],
  };
}

export function inTurnsOfBlocks(start: Integer, blockSize: Integer, parts: number): Dealing {
  const period = multiply(blockSize, parts);
  return {
    parts,
    partOf: (index) => Number(modulo(divide(subtract(index, start), blockSize), parts)),
    share(axis, part) {
      const blocks: Axis[] = [];
      const phase = add(start, multiply(blockSize, part));
      let low = subtract(axis.low, modulo(subtract(axis.low, phase), period));
      for (; low <= axis.high; low = add(low, period)) {
        const block = axis.slice(new Axis(low, subtract(add(low, blockSize), 1)));
        if (block.size !== 0) blocks.push(block);
      }
      return blocks;
    },
  };
}

/** The same dealing, after the indices `before` have been given the names `after`. */
function renamed(dealing: Dealing, before: Axis, after: Axis): Dealing {
  return {
    parts: dealing.parts,
    partOf: (index) => dealing.partOf(before.at(after.positionOf(index))),
    share: (axis, part) =>
      dealing.share(before.pick(after.positionsOf(axis)), part).map((share) => after.pick(before.positionsOf(share))),
  };
}

/** The layers of neighbouring elements that each locale of a stencil distribution keeps a copy of. */
export interface Fluff {
  readonly widths: readonly number[];
  readonly periodic: boolean;
}

export class Placement {
  /** The distribution record that the program mapped the domain with. */
  origin: unknown = undefined;

  /** `locales` is the grid in row-major order. With no `dealings`, each of them has a whole copy. */
  constructor(
    readonly locales: readonly number[],
    readonly grid: Box,
    readonly dealings: readonly Dealing[] | undefined,
    readonly fluff?: Fluff,
  ) {}

  get replicated(): boolean {
    return this.dealings === undefined;
  }

  ownerOf(indices: readonly Integer[]): number {
    const target = this.dealings?.reduce((before, { parts, partOf }, d) => before * parts + partOf(indices[d]), 0);
    return this.locales[target ?? 0];
  }

  /** What the grid's entry number `target` owns of `box`. */
  sharesOf(box: Box, target: number): Box[] {
    if (!this.dealings) return [box];
    const shares: Axis[][] = [];
    for (let dimension = box.length - 1, rest = target; dimension >= 0; dimension--) {
      const { parts, share } = this.dealings[dimension];
      shares[dimension] = share(box[dimension], rest % parts);
      rest = Math.floor(rest / parts);
    }
    return combinations(shares);
  }

  /** A locale may stand in the grid more than once, or not at all. */
  sharesOn(box: Box, locale: number): Box[] {
    const shares = this.locales.flatMap((id, target) => (id === locale ? this.sharesOf(box, target) : []));
    return shares.length > 0 ? shares : [box.map(() => NOTHING)];
  }

  /** For a rank change: `fixed` has an index for each dimension that is dropped. */
  collapsed(fixed: readonly (Integer | undefined)[]): Placement {
    const { dealings } = this;
    if (!dealings) return this;
    const kept = (_: unknown, dimension: number): boolean => fixed[dimension] === undefined;
    const choices = dealings.map(({ parts, partOf }, dimension) => {
      const index = fixed[dimension];
      return index === undefined ? Array.from({ length: parts }, (_, part) => part) : [partOf(index)];
    });
    const locales = combinations(choices).map(
      (entry) => this.locales[entry.reduce((before, part, d) => before * dealings[d].parts + part, 0)],
    );
    return this.derive(locales, this.grid.filter(kept), dealings.filter(kept));
  }

  reindexed(before: Box, after: Box): Placement {
    const dealings = this.dealings?.map((dealing, d) => renamed(dealing, before[d], after[d]));
    return this.derive(this.locales, this.grid, dealings);
  }

  private derive(locales: readonly number[], grid: Box, dealings: readonly Dealing[] | undefined): Placement {
    return Object.assign(new Placement(locales, grid, dealings), { origin: this.origin });
  }
}

/** A list of locales is folded into a grid that is as square as its factors allow, longest side first. */
export function gridFor(targets: Box, rank: number): Box {
  if (targets.length === rank) return targets.map((axis) => new Axis(0, subtract(axis.size, 1)));
  const sides = new Array<number>(rank).fill(1);
  for (let rest = Number(targets[0].size), factor = 2; rest > 1;) {
    if (rest % factor === 0) {
      sides[sides.indexOf(Math.min(...sides))] *= factor;
      rest /= factor;
    } else {
      factor++;
    }
  }
  return sides.sort((first, second) => second - first).map((side) => new Axis(0, side - 1));
}
