// A pointer is an offset into a block: a stretch of one locale's memory that holds elements of one type.
import { typeName } from "../../../compiler/chapel/resolve/types/type-names";
import type { Type } from "../../../compiler/chapel/model/types";
import type { FindingLocation } from "../../machine/events";
import { Cell, ElementReference, Exposure, type Holder, type Reference, Storage } from "../../machine/memory";
import { registers } from "../../machine/registers";
import { BYTE, type Shape } from "./shapes";

/** Whose memory it is. Nothing lives in `nowhere`, where a pointer that was made up or never set points. */
export type Origin = "heap" | "array" | "stencil" | "variable" | "object" | "text" | "nowhere";

export interface Ending {
  readonly how: "freed" | "moved";
  readonly at: FindingLocation | undefined;
}

/** A string or a big integer whose bytes a block holds, and which has to follow what is written to them. */
export interface Mirror {
  readonly noun: string;
  readonly place: Reference;
  /** False once the variable has been given another value. */
  isCurrent(): boolean;
  update(): void;
}

const NO_LOCALE = -1;
const NO_ELEMENTS = new Storage([]);

export class Block extends Exposure {
  /** The locale on which element `i` is simply `start + i` of the holder, with nothing else to check. */
  quickOn = NO_LOCALE;
  type: Type;
  stride: number;
  start = 0;
  /** For a locale's share of a distributed array that is not one run of its storage: the offset of each element. */
  keys: number[] | undefined = undefined;
  ending: Ending | undefined = undefined;
  /** 0 until the program asks for it. */
  address = 0;
  /** Memory from `allocate` that nobody has written reads as zero if this is set, and else as junk. */
  cleared = false;
  /** Makes a record of such memory, when it is first reached. */
  makeBlank: ((home: number) => unknown) | undefined = undefined;
  /** Memory from `malloc` that nothing has touched, which takes the type that it is first used as. */
  untyped = false;
  /** Where a string took the memory over. */
  adoptedAt: FindingLocation | undefined = undefined;
  mirror: Mirror | undefined = undefined;
  /** The bytes of a typed array, once they have been asked for. */
  packed: { readonly data: object; readonly view: DataView } | undefined = undefined;
  /** Stands for its bytes, to observers of accesses. */
  bytewise: Storage | undefined = undefined;

  /** A storage holds the elements. A cell holds the one element of a variable, or an instance is that element. */
  constructor(
    readonly origin: Origin,
    public holder: Holder,
    public shape: Shape,
    public count: number,
    readonly home: number,
  ) {
    super();
    this.type = shape.type;
    this.stride = shape.size;
    if (holder instanceof Storage) this.quickOn = home;
  }

  get size(): number {
    return this.count * this.stride;
  }

  /** Such as "4 elements of int(64)". */
  get contents(): string {
    if (this.origin === "object" || !(this.holder instanceof Storage)) return `one ${typeName(this.type)}`;
    const plural = this.count === 1 ? "" : "s";
    return this.shape === BYTE
      ? `${this.count} byte${plural}`
      : `${this.count} element${plural} of ${typeName(this.type)}`;
  }

  /** Has every use from now on checked in full. */
  slowDown(): void {
    this.quickOn = NO_LOCALE;
  }

  end(how: Ending["how"]): void {
    this.ending ??= { how, at: whereNow() };
    this.slowDown();
    // A block that has an address is remembered for the whole run, and must not keep its elements alive.
    if (this.holder instanceof Storage) this.holder = NO_ELEMENTS;
    this.keys = this.packed = this.bytewise = undefined;
  }

  keyOf(index: number): number {
    return this.keys ? this.keys[index] : this.start + index;
  }

  placeOf(index: number): Reference {
    const { holder } = this;
    if (holder instanceof Storage) return new ElementReference(holder, this.keyOf(index));
    return holder instanceof Cell ? holder : new Cell(holder, this.home);
  }
}

/** At run time a `c_ptr` is one of these, or null. */
export class Pointer {
  constructor(
    readonly block: Block,
    /** In bytes. */
    readonly offset: number,
    readonly madeAt: FindingLocation | undefined,
  ) {}

  plus(bytes: number): Pointer {
    return bytes === 0 ? this : new Pointer(this.block, this.offset + bytes, this.madeAt);
  }
}

/** The offset of a pointer into it is the whole address. */
export const NOWHERE = new Block("nowhere", new Cell(0), BYTE, 0, NO_LOCALE);

let latest: FindingLocation | undefined;

/** A loop that makes many pointers shares one. */
export function whereNow(): FindingLocation | undefined {
  const { task, site, locale } = registers;
  if (!task) return undefined;
  if (latest?.task !== task.id || latest.span !== site || latest.locale !== locale)
    latest = { span: site, locale, task: task.id };
  return latest;
}
