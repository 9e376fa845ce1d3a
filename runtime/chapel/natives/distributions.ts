import { type Primitive, pure } from "../../machine/primitives";
import type { Instance } from "../../machine/memory";
import { Axis } from "./arrays/axis";
import { type Box, sizeOf } from "./arrays/box";
import type { DenseView } from "./arrays/dense-view";
import type { HaloCell } from "./arrays/halo";
import type { BoxSet } from "./arrays/index-sets";
import type { Index } from "./arrays/index-type";
import { type Dealing, type Fluff, gridFor, inBlocks, inTurns, inTurnsOfBlocks, Placement } from "./arrays/placement";
import { halt } from "./arrays/range-operations";
import { ListWalk } from "./arrays/walk";
import { perDimension } from "./domains";

/** A `targetLocales` array: its domain, and its locales' ids in order. */
interface Targets {
  readonly box: Box;
  readonly ids: number[];
}

function place(targets: Targets, rank: number, deal: (parts: number, d: number) => Dealing, fluff?: Fluff): Placement {
  if (targets.ids.length === 0) halt("a distribution needs at least one target locale");
  const grid = gridFor(targets.box, rank);
  return new Placement(
    targets.ids,
    grid,
    grid.map((side, dimension) => deal(Number(side.size), dimension)),
    fluff,
  );
}

function blocks(targets: Targets, bounds: Box, fluff?: Fluff): Placement {
  if (sizeOf(bounds) === 0) halt(`${fluff ? "stencilDist" : "blockDist"}() requires a non-empty boundingBox`);
  return place(targets, bounds.length, (parts, dimension) => inBlocks(bounds[dimension], parts), fluff);
}

function blockCyclic(targets: Targets, rank: number, start: Index | Instance, blockSize: Index | Instance): Placement {
  const [starts, sizes] = [perDimension(start, rank), perDimension(blockSize, rank)];
  if (sizes.some((size) => size <= 0)) halt("blockCycDist() requires a positive blocksize");
  return place(targets, rank, (parts, dimension) => inTurnsOfBlocks(starts[dimension], sizes[dimension], parts));
}

function cellsOf(view: DenseView, locale: number): readonly HaloCell[] {
  return view.arrangement.halo?.cellsOn(locale) ?? [];
}

export const distributionNatives: Record<string, Primitive> = {
  chpl_newTargets: pure((box: Box): Targets => ({ box, ids: [] })),
  chpl_addTarget: pure((targets: Targets, id: number) => void targets.ids.push(id)),
  chpl_blockPlacement: pure(blocks),
  chpl_stencilPlacement: pure((targets: Targets, bounds: Box, widths: Instance, periodic: boolean) =>
    blocks(targets, bounds, { widths: perDimension(widths, bounds.length).map(Number), periodic }),
  ),
  chpl_cyclicPlacement: pure((targets: Targets, rank: number, start: Index | Instance) =>
    place(targets, rank, (parts, dimension) => inTurns(perDimension(start, rank)[dimension], parts)),
  ),
  chpl_blockCyclicPlacement: pure(blockCyclic),
  chpl_hashedPlacement: pure(({ ids, box }: Targets) => new Placement(ids, box, [])),
  chpl_replicatedPlacement: pure(
    ({ ids }: Targets) => new Placement([...new Set(ids)], [new Axis(0, new Set(ids).size - 1)], undefined),
  ),

  chpl_placementGrid: pure((placement: Placement) => placement.grid),
  chpl_placementOrigin: pure((_distType: unknown, placement: Placement) => placement.origin),
  chpl_setOrigin: pure((placement: Placement, distribution: Instance) => void (placement.origin = distribution)),
  chpl_targetCount: pure((placement: Placement) => placement.locales.length),
  chpl_targetAt: pure((placement: Placement, target: number) => placement.locales[target]),
  chpl_sameTargets: pure(
    (first: Placement, second: Placement) =>
      first.locales.join() === second.locales.join() && first.grid.every((side, d) => side.equals(second.grid[d])),
  ),
  chpl_ownerOf: pure((placement: Placement, index: Index | Instance) => placement.ownerOf(perDimension(index, 1))),
  chpl_sharesOn: pure((set: BoxSet, locale: number) => set.placement?.sharesOn(set.box, locale)),
  chpl_targetShare: pure((placement: Placement, box: Box, target: number) => placement.sharesOf(box, target)[0]),

  chpl_fluffWalk: pure((view: DenseView, locale: number, originals: boolean) => {
    const copies = cellsOf(view, locale).filter((cell) => cell.original >= 0);
    return new ListWalk(copies.map((cell) => (originals ? cell.original : cell.offset)));
  }),
  chpl_boundaryCells: pure((view: DenseView, locale: number) =>
    cellsOf(view, locale).filter((cell) => cell.direction.some(Boolean)),
  ),
  chpl_cellCount: pure((cells: readonly HaloCell[]) => cells.length),
  chpl_cellOffset: pure((cells: readonly HaloCell[], cell: number) => cells[cell].offset),
  chpl_cellDirection: pure(
    (cells: readonly HaloCell[], cell: number, dimension: number) => cells[cell].direction[dimension],
  ),
};
