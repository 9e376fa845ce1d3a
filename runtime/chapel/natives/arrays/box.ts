// The index set of a rectangular domain, and the pieces into which parallel loops cut it.
import type { Type } from "../../../../compiler/chapel/model/types";
import type { Integer } from "../../../machine/integers";
import { getField, type Instance } from "../../../machine/memory";
import { Axis } from "./axis";
import { add, divide, modulo, multiply } from "./exact";
import { showAxis } from "./index-type";
import { following, halt, iterationStart } from "./range-operations";

export type Box = readonly Axis[];

/** The `Axis` inside the library's `range` record, which is its last field. */
export function axisOf(range: Instance): Axis {
  const axis = getField(range, range.layout.fieldNames.length - 1);
  if (!(axis instanceof Axis)) throw new Error(`${range.layout.name} is not a range`);
  return axis;
}

export function componentsOf<Component>(tuple: Instance): Component[] {
  // The library's signatures fix the components' type.
  return tuple.layout.fieldNames.map((_, slot) => getField(tuple, slot) as Component);
}

/** From a tuple of ranges. */
export function boxOf(ranges: Instance): Box {
  return componentsOf<Instance>(ranges).map(axisOf);
}

export function sizeOf(box: Box): Integer {
  let size: Integer = 1;
  for (const axis of box) size = multiply(size, axis.size);
  return size;
}

export function holds(box: Box, indices: readonly Integer[]): boolean {
  for (let dimension = 0; dimension < box.length; dimension++) {
    if (!box[dimension].contains(indices[dimension])) return false;
  }
  return true;
}

/** In row-major order; -1 outside the box. */
export function positionIn(box: Box, indices: readonly Integer[]): Integer {
  if (box.length === 1) return box[0].positionOf(indices[0]);
  if (!holds(box, indices)) return -1;
  return box.reduce<Integer>((before, axis, d) => add(multiply(before, axis.size), axis.positionOf(indices[d])), 0);
}

export function indicesAt(box: Box, position: Integer): Integer[] {
  const indices = new Array<Integer>(box.length);
  for (let dimension = box.length - 1, rest = position; dimension >= 0; dimension--) {
    const axis = box[dimension];
    indices[dimension] = axis.at(modulo(rest, axis.size));
    rest = divide(rest, axis.size);
  }
  return indices;
}

/** The part of `box` that a leader's zero-based `positions` name. */
export function follow(box: Box, positions: Box): Box {
  return box.map((axis, dimension) => {
    const wanted = positions[dimension];
    if (wanted.size !== 0 && wanted.alignedHigh >= axis.size) {
      halt(`size mismatch in zippered iteration (dimension ${dimension})`);
    }
    return following(axis, wanted);
  });
}

/** Every way to take one item from each list, in row-major order. */
export function combinations<Item>(lists: readonly (readonly Item[])[]): Item[][] {
  return lists.reduce<Item[][]>((heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])), [[]]);
}

export function showBox(box: Box, type: Type): string {
  return box.map((axis) => showAxis(axis, type)).join(", ");
}

/** Steps through a box in row-major order, for zippered loops. */
export class IndexCursor {
  left: number;
  readonly indices: Integer[];
  private started = false;

  constructor(private readonly box: Box) {
    this.indices = box.map(iterationStart);
    this.left = Number(sizeOf(box));
  }

  /** Moves to the next index, and gives its last component. */
  advance(): Integer {
    const { box, indices } = this;
    let dimension = box.length - 1;
    this.left--;
    if (this.started) {
      for (; dimension > 0 && indices[dimension] === box[dimension].last; dimension--) {
        indices[dimension] = box[dimension].first;
      }
      indices[dimension] = add(indices[dimension], box[dimension].stride);
    }
    this.started = true;
    return indices[box.length - 1];
  }
}
