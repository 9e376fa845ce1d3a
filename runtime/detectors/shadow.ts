// What the race detector remembers of each location.
import { birthOf, type Holder } from "../machine/memory";
import type { Share } from "./iterations";
import type { Stamp } from "./ordering";
import type { RacingAccess } from "./race-finding";

/** One object serves all the accesses that a statement makes between two synchronisations, in all rounds of a loop. */
export interface Access extends RacingAccess {
  readonly stamp: Stamp;
  readonly share: Share | undefined;
  /** The latest moment of another task that it is known to precede. */
  before: Stamp | undefined;
}

/** Reads that nothing orders among themselves, each with its round. It is weeded each time that it doubles. */
export class Readers {
  private weedAt = 8;

  constructor(public reads: { readonly access: Access; readonly round: number }[]) {}

  add(access: Access, round: number): void {
    if (this.reads.push({ access, round }) < this.weedAt) return;
    this.reads = [...new Map(this.reads.map((read) => [read.access.task, read])).values()];
    this.weedAt = 2 * this.reads.length + 8;
  }
}

/** Neighbouring locations, by `key & IN_PAGE`. The rounds are those of the accesses' shares. */
export class Page {
  readonly writes: (Access | undefined)[];
  readonly reads: (Access | Readers | undefined)[];
  readonly writeRounds: number[];
  readonly readRounds: number[];

  constructor(size: number) {
    this.writes = new Array<undefined>(size).fill(undefined);
    this.reads = new Array<undefined>(size).fill(undefined);
    this.writeRounds = new Array<number>(size).fill(0);
    this.readRounds = new Array<number>(size).fill(0);
  }
}

const PAGE_BITS = 10;
export const IN_PAGE = (1 << PAGE_BITS) - 1;

/** It hangs on its holder, since a weak map would cost more than all the rest. */
class Shadow {
  readonly pages: (Page | undefined)[];

  constructor(
    readonly detector: object,
    readonly birth: number,
    readonly size: number,
  ) {
    this.pages = new Array<undefined>((size >> PAGE_BITS) + 1).fill(undefined);
  }
}

function sizeOf(holder: Holder): number {
  return "data" in holder ? holder.data.length : "layout" in holder ? holder.layout.fieldNames.length : 1;
}

function newPage(detector: object, holder: Holder, key: number): Page {
  const known = holder.shadow instanceof Shadow && holder.shadow.detector === detector ? holder.shadow : undefined;
  const shadow = known ?? new Shadow(detector, birthOf(holder), sizeOf(holder));
  holder.shadow = shadow;
  return (shadow.pages[key >> PAGE_BITS] = new Page(Math.min(shadow.size, IN_PAGE + 1)));
}

export function pageOf(detector: object, holder: Holder, key: number): Page {
  const { shadow } = holder;
  const page = shadow instanceof Shadow && shadow.detector === detector ? shadow.pages[key >> PAGE_BITS] : undefined;
  return page ?? newPage(detector, holder, key);
}
