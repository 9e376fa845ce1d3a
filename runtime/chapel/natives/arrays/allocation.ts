// The storage of a declared array, kept in step with its domain.
import type { Integer } from "../../../machine/integers";
import { allocateElements, type Elements, type Instance, type Storage } from "../../../machine/memory";
import { type Box, indicesAt, sizeOf } from "./box";
import { type Arrangement, DenseView, packed, select, walkOf } from "./dense-view";
import { multiply } from "./exact";
import { Halo } from "./halo";
import { BoxSet, type SlotSet, SparseSet, ZERO_SLOT } from "./index-sets";
import { showIndices } from "./index-type";
import type { Placement } from "./placement";
import { forEachOffset, ListWalk, moveElements, type Walk, walkOver } from "./walk";

/** Work on elements that only Chapel code can do, because they have initializers or deinitializers. */
export interface Chore {
  readonly keeper: Instance;
  readonly array: Allocation;
  readonly added: Walk;
  readonly dropped: readonly unknown[];
}

export class Allocation {
  /** An irregular array needs no view: its offsets are its domain's slots. */
  readonly view: DenseView | SlotSet;
  /** The default value, for elements that are plain scalars. */
  blank: unknown = undefined;
  /** For other elements, the library's object that makes and destroys them. */
  keeper: Instance | undefined = undefined;
  /** One more than the owner of each offset that has been asked about. Counting gets and puts asks at every access. */
  private owners: Uint16Array | undefined = undefined;

  constructor(
    readonly set: BoxSet | SlotSet,
    readonly storage: Storage,
  ) {
    this.view = set instanceof BoxSet ? new DenseView(set.idxType, arrange(set.box, set.placement)) : set;
    set.adopt(this);
    if (set instanceof BoxSet || set instanceof SparseSet) {
      storage.index = (offset) => showIndices(this.describe(offset).indices, set.idxType);
    }
    if (set.placement?.locales.some((locale) => locale !== storage.home))
      storage.owner = (offset) => this.ownerOf(offset);
  }

  /** Every offset that holds a value: other locales' replicas and cached copies too. */
  get everything(): Walk {
    const { view } = this;
    if (view instanceof DenseView) return walkOver(0, this.storage.data.length);
    return new ListWalk(view instanceof SparseSet ? [ZERO_SLOT, ...view.slots] : view.slots);
  }

  /** Elements keep their indices; those that the new domain lacks are dropped. */
  resize(): Chore | undefined {
    const { set, view, storage, keeper } = this;
    if (!(set instanceof BoxSet && view instanceof DenseView)) return undefined;
    const [before, old] = [view.arrangement, storage.data];
    storage.data = allocateLike(old, capacityFor(set), this.blank);
    const after = arrange(set.box, set.placement);
    view.rearrange(after);
    const same = after.box.every((axis, d) =>
      (["size", "first", "stride"] as const).every((key) => axis[key] === before.box[d][key]),
    );
    if (!same) storage.exposure?.end("moved");
    this.owners = undefined;
    const common = after.box.map((axis, dimension) => axis.slice(before.box[dimension]));
    const moves = (after.replicas?.locales ?? [0]).map((_, replica) =>
      [before, after].map((whole) => walkOf(select(whole, common), replica * (whole.replicas?.size ?? 0))),
    );
    for (const [from, to] of moves) moveElements(storage.data, to, old, from);
    if (!keeper) return undefined;
    const dropped = offsetsOutside(
      moves.map(([from]) => from),
      old.length,
    ).map((offset) => old[offset]);
    const added = new ListWalk(
      offsetsOutside(
        moves.map(([, to]) => to),
        storage.data.length,
      ),
    );
    return { keeper, array: this, added, dropped };
  }

  occupy(slot: number): Chore | undefined {
    const { storage, keeper } = this;
    if (slot >= storage.data.length) resizeStorage(storage, 2 * slot + 4);
    if (keeper) return { keeper, array: this, added: walkOver(slot, 1), dropped: [] };
    storage.data[slot] = this.set instanceof SparseSet ? storage.data[ZERO_SLOT] : this.blank;
    return undefined;
  }

  vacate(slot: number): Chore | undefined {
    const { keeper } = this;
    return keeper && { keeper, array: this, added: walkOver(0, 0), dropped: [this.storage.data[slot]] };
  }

  private ownerOf(offset: number): number {
    if (!(this.view instanceof DenseView)) return this.describe(offset).locale;
    const owners = (this.owners ??= this.ownersByShare(this.view));
    return (owners[offset] ||= this.describe(offset).locale + 1) - 1;
  }

  /** Whole shares are many times quicker than single indices, and a program that asks about one asks about most. */
  private ownersByShare({ arrangement }: DenseView): Uint16Array {
    const owners = new Uint16Array(this.storage.data.length);
    const { placement } = this.set;
    if (!placement || arrangement.replicas) return owners;
    for (const id of new Set(placement.locales)) {
      for (const share of placement.sharesOn(arrangement.box, id))
        forEachOffset(walkOf(select(arrangement, share), 0), (offset) => (owners[offset] = id + 1));
    }
    return owners;
  }

  private describe(offset: number): { locale: number; indices: readonly Integer[] } {
    const { set, view, storage } = this;
    if (!(view instanceof DenseView)) {
      const indices = set instanceof SparseSet ? set.indicesIn(offset) : [];
      return { locale: view.ownerOf(offset) ?? storage.home, indices };
    }
    const { box, replicas, halo } = view.arrangement;
    if (replicas) {
      const locale = replicas.locales[Math.floor(offset / replicas.size)];
      return { locale, indices: indicesAt(box, offset % replicas.size) };
    }
    if (halo && offset >= sizeOf(box)) return halo.describe(offset);
    const indices = indicesAt(box, offset);
    return { locale: set.placement?.ownerOf(indices) ?? storage.home, indices };
  }
}

/** How many elements an array over `set` stores. */
export function capacityFor(set: BoxSet | SlotSet): Integer {
  if (!(set instanceof BoxSet)) return set.limit;
  const { box, placement } = set;
  if (placement?.replicated) return multiply(sizeOf(box), placement.locales.length);
  return (placement?.fluff && arrange(box, placement).halo?.end) ?? sizeOf(box);
}

function arrange(box: Box, placement: Placement | undefined): Arrangement {
  const whole = packed(box, 0);
  if (placement?.replicated) return { ...whole, replicas: { locales: placement.locales, size: Number(sizeOf(box)) } };
  return placement?.fluff ? { ...whole, halo: new Halo(whole, placement, placement.fluff) } : whole;
}

const PACKED_TYPES: Readonly<Record<string, string | undefined>> = {
  Float64Array: "real64",
  Float32Array: "real32",
  Int8Array: "int8",
  Int16Array: "int16",
  Int32Array: "int32",
  Uint8Array: "uint8",
  Uint16Array: "uint16",
  Uint32Array: "uint32",
};

function allocateLike(old: Elements, length: Integer, blank: unknown): Elements {
  return allocateElements(PACKED_TYPES[old.constructor.name] ?? "boxed", length, blank);
}

/** Keeps the elements that still fit. The rest are left for the caller to initialize. */
function resizeStorage(storage: Storage, length: number): void {
  const old = storage.data;
  const kept = walkOver(0, Math.min(old.length, length));
  storage.data = allocateLike(old, length, 0);
  moveElements(storage.data, kept, old, kept);
}

function offsetsOutside(walks: readonly Walk[], length: number): number[] {
  const covered = new Uint8Array(length);
  for (const walk of walks) forEachOffset(walk, (offset) => (covered[offset] = 1));
  const rest: number[] = [];
  for (let offset = 0; offset < length; offset++) if (covered[offset] === 0) rest.push(offset);
  return rest;
}
