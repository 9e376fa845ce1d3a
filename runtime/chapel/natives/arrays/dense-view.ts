// Maps the indices of a rectangular array, or of a slice of one, to offsets in its storage.
import type { Type } from "../../../../compiler/chapel/model/types";
import type { Integer } from "../../../machine/integers";
import { here } from "../../../machine/registers";
import type { Axis } from "./axis";
import { type Box, follow, showBox } from "./box";
import { divide } from "./exact";
import type { Halo } from "./halo";
import { type Index, ordinal, showAxis, showIndex, showIndices } from "./index-type";
import { halt } from "./range-operations";
import { GridWalk, type Walk } from "./walk";

/** A replicated array's storage is one copy of `size` elements for each of `locales`. */
export interface Replicas {
  readonly locales: readonly number[];
  readonly size: number;
}

export interface Arrangement {
  readonly box: Box;
  /** The offset of the first element. */
  readonly base: number;
  /** For each dimension, the distance in storage between neighbouring elements. */
  readonly steps: readonly number[];
  readonly replicas?: Replicas;
  readonly halo?: Halo;
}

const SMALL = 2 ** 30;

const isNumber = (index: Index): index is number => typeof index === "number";

export class DenseView {
  // Within these bounds an offset is `origin` plus each index times its step. They are empty when that is not so.
  origin = 0;
  low0 = 1;
  high0 = 0;
  step0 = 0;
  low1 = 1;
  high1 = 0;
  step1 = 0;
  low2 = 1;
  high2 = 0;
  step2 = 0;

  /** A stencil array's views for reading, by locale. */
  private readers: DenseView[] | undefined = undefined;

  /** With `owned`, it reads as the locale that owns those indices does: other elements may come from its cache. */
  constructor(
    readonly idxType: Type,
    public arrangement: Arrangement,
    private readonly owned?: Box,
  ) {
    this.rearrange(arrangement);
  }

  rearrange(arrangement: Arrangement): void {
    this.arrangement = arrangement;
    this.readers = undefined;
    const { box, base, steps, replicas } = arrangement;
    this.low0 = 1;
    this.high0 = 0;
    if (replicas || !box.every(({ stride, low, high }) => stride === 1 && low > -SMALL && high < SMALL)) return;
    this.origin = base | 0;
    for (let dimension = 0; dimension < box.length; dimension++) {
      if (box[dimension].size === 0) return;
      this.origin = (this.origin - Math.imul(Number(box[dimension].low), steps[dimension])) | 0;
    }
    // `| 0` keeps the fields small integers for the engine, whatever the axes have held.
    const [first, second = first, third = first] = this.owned?.map((axis, d) => box[d].slice(axis)) ?? box;
    this.low0 = Number(first.low) | 0;
    this.high0 = Number(first.high) | 0;
    this.step0 = steps[0] | 0;
    this.low1 = Number(second.low) | 0;
    this.high1 = Number(second.high) | 0;
    this.step1 = (steps.at(1) ?? 0) | 0;
    this.low2 = Number(third.low) | 0;
    this.high2 = Number(third.high) | 0;
    this.step2 = (steps.at(2) ?? 0) | 0;
  }

  forReading(): DenseView {
    const { idxType, arrangement } = this;
    const { halo } = arrangement;
    return halo ? ((this.readers ??= [])[here()] ??= new DenseView(idxType, arrangement, halo.ownedBy(here()))) : this;
  }

  /** The offset of an element, for any array. */
  locate(given: readonly Index[]): number {
    const indices = given.every(isNumber) ? given : given.map(ordinal);
    const { box, halo } = this.arrangement;
    const cached = halo?.locate(indices, this.owned !== undefined);
    if (cached !== undefined) return cached;
    const offset = offsetIn(this.arrangement, indices);
    return offset < 0 ? outOfBounds(box, indices, this.idxType) : offset + replicaStart(this.arrangement);
  }

  /** All the elements, or those at a leader's `positions`. */
  walk(positions?: Box): Walk {
    const { arrangement } = this;
    const part = positions ? select(arrangement, follow(arrangement.box, positions)) : arrangement;
    return walkOf(part, replicaStart(arrangement));
  }

  /** `box` has one axis for each of this view's; `kept` says which of them remain dimensions. */
  slice(box: Box, kept: readonly boolean[]): DenseView {
    const part = select(this.arrangement, box);
    if (kept.every(Boolean)) return new DenseView(this.idxType, part);
    const keep = (_: unknown, dimension: number): boolean => kept[dimension];
    return new DenseView(this.idxType, {
      ...part,
      box: box.filter(keep),
      steps: part.steps.filter(keep),
      halo: undefined,
    });
  }

  reindex(box: Box, idxType: Type): DenseView {
    const mismatch = box.findIndex((axis, dimension) => axis.size !== this.arrangement.box[dimension].size);
    if (mismatch >= 0)
      halt(
        `extent mismatch in dimension ${mismatch + 1}: cannot reindex() from ${this.showDimension(mismatch)} to ${showAxis(box[mismatch], idxType)}`,
      );
    return new DenseView(idxType, { ...this.arrangement, box, halo: undefined });
  }

  replicand(locale: number): DenseView {
    const { box, base, steps } = this.arrangement;
    return new DenseView(this.idxType, { box, base: base + replicaStart(this.arrangement, locale), steps });
  }

  /** A slice may leave a bound out, but one that it gives must lie within the array's. */
  checkSlice(wanted: Box): void {
    const { box } = this.arrangement;
    const dimension = wanted.findIndex((axis, d) => exceeds(axis, box[d]));
    if (dimension < 0) return;
    const [slice, bounds] = [wanted, box].map((axes) => parenthesized(axes, this.idxType));
    const detail = `slice index ${showAxis(wanted[dimension], this.idxType)} is not in ${this.showDimension(dimension)}`;
    const note = box.length > 1 ? `\nnote: out of bounds in dimension ${dimension} because ${detail}` : "";
    halt(`array slice out of bounds\nnote: slice index was ${slice} but array bounds are ${bounds}${note}`);
  }

  private showDimension(dimension: number): string {
    return showAxis(this.arrangement.box[dimension], this.idxType);
  }
}

/** Row-major, from `base` on. */
export function packed(box: Box, base: number): Arrangement {
  const steps = new Array<number>(box.length);
  for (let dimension = box.length - 1, step = 1; dimension >= 0; dimension--) {
    steps[dimension] = step;
    step *= Number(box[dimension].size);
  }
  return { box, base, steps };
}

/** -1 outside the box. */
export function offsetIn({ box, base, steps }: Arrangement, indices: readonly Integer[]): number {
  let offset = base;
  for (let dimension = 0; dimension < box.length; dimension++) {
    const position = Number(box[dimension].positionOf(indices[dimension]));
    if (position < 0) return -1;
    offset += position * steps[dimension];
  }
  return offset;
}

/** The same elements under the same indices, for a `box` that lies within the whole. */
export function select(whole: Arrangement, box: Box): Arrangement {
  const base = Math.max(
    0,
    offsetIn(
      whole,
      box.map((axis) => axis.first),
    ),
  );
  const steps = box.map(
    ({ stride, size }, d) => (size > 1 ? Number(divide(stride, whole.box[d].stride)) : 1) * whole.steps[d],
  );
  return { box, base, steps, replicas: whole.replicas, halo: whole.halo };
}

export function walkOf({ box, base, steps }: Arrangement, shift: number): Walk {
  return new GridWalk(
    base + shift,
    box.map((axis) => Number(axis.size)),
    steps,
  );
}

function replicaStart({ replicas }: Arrangement, locale: number = here()): number {
  if (!replicas) return 0;
  const replica = replicas.locales.indexOf(locale);
  return replica < 0 ? halt(`locale ${locale} has no local replicand`) : replica * replicas.size;
}

function exceeds(slice: Axis, bounds: Axis): boolean {
  const low = slice.low === -Infinity ? bounds.low : slice.low;
  const high = slice.high === Infinity ? bounds.high : slice.high;
  if (low >= bounds.low && high <= bounds.high) return false;
  const { size, alignedLow, alignedHigh } = slice.withBounds(low, high);
  return size !== 0 && (alignedLow < bounds.low || alignedHigh > bounds.high);
}

function parenthesized(box: Box, type: Type): string {
  return box.length === 1 ? showBox(box, type) : `(${showBox(box, type)})`;
}

export function outOfBounds(box: Box, indices: readonly Integer[], type: Type): never {
  const dimension = box.findIndex((axis, d) => !axis.contains(indices[d]));
  const detail = `index ${showIndex(indices[dimension], type)} is not in ${showAxis(box[dimension], type)}`;
  const note = box.length > 1 ? `\nnote: out of bounds in dimension ${dimension} because ${detail}` : "";
  const bounds = parenthesized(box, type);
  return halt(
    `array index out of bounds\nnote: index was ${showIndices(indices, type)} but array bounds are ${bounds}${note}`,
  );
}
