// The three holders of program data. Each has a home locale.
import type { Variable } from "../ir/ir";
import { MOST_ARRAY_BYTES, MOST_BOXED_ELEMENTS, reserve } from "./limits";
import { registers } from "./registers";
import { Refusal } from "./signals";
import { spend } from "./work";

export type Holder = Cell | Instance | Storage;

/** At first the era of a holder's birth, if known; then what the race detector remembers of it. */
export type Shadowed = number | { readonly birth: number } | undefined;

export function birthOf({ shadow }: Holder): number {
  return typeof shadow === "object" ? shadow.birth : (shadow ?? Infinity);
}

/** Instances get their `shadow` only in observed runs, to stay small in the others. */
export function born(instance: Instance): Instance {
  if (registers.observing) instance.shadow = registers.era;
  return instance;
}

/** One location: a holder and a key, which is 0, a slot or an offset. `get` and `set` raise no event. */
export interface Reference {
  readonly holder: Holder;
  readonly key: number;
  readonly home: number;
  get(): unknown;
  set(value: unknown): void;
}

/** What pointers know of a holder into which one has been made. */
export abstract class Exposure {
  abstract readonly holder: Holder;

  /** The holder's memory has gone, or has moved to make room. */
  abstract end(how: "freed" | "moved"): void;
}

/** A variable that outlives or leaves its frame. */
export class Cell implements Reference {
  shadow: Shadowed = registers.era;
  declare exposure?: Exposure;

  constructor(
    public value: unknown,
    public home: number = registers.locale,
    readonly variable?: Variable,
  ) {}

  get holder(): Holder {
    return this;
  }

  get key(): number {
    return 0;
  }

  get(): unknown {
    return this.value;
  }

  set(value: unknown): void {
    this.value = value;
  }
}

/** An object, record or tuple. Slot 2 is the property `f2`. */
export interface Instance {
  readonly layout: Layout;
  home: number;
  shadow?: Shadowed;
  exposure?: Exposure;
  [slot: `f${number}`]: unknown;
}

type InstanceConstructor = new (home: number, ...fields: unknown[]) => Instance;

const slotKeys: `f${number}`[] = [];

function slotKey(slot: number): `f${number}` {
  return (slotKeys[slot] ??= `f${slot}`);
}

export function getField(object: Instance, slot: number): unknown {
  return object[slotKey(slot)];
}

export function setField(object: Instance, slot: number, value: unknown): void {
  if (value !== undefined || getField(object, slot) !== undefined) object[slotKey(slot)] = value;
}

/** For a library type whose fields mean nothing to the user: what a race is said to be on, and how to mend it. */
export interface Sealed {
  readonly noun: string;
  readonly cure: string;
}

/** The shape of some instances. A language extends it with what it knows of the class. */
export class Layout {
  private made: InstanceConstructor | undefined;

  constructor(
    readonly name: string,
    readonly fieldNames: readonly string[],
    readonly sealed?: Sealed,
  ) {}

  /** A constructor for each layout gives its instances a shape of their own, which keeps field access fast. */
  get construct(): InstanceConstructor {
    if (this.made) return this.made;
    // Its text is what makes it a constructor of instances.
    this.made = this.define() as InstanceConstructor;
    this.made.prototype.layout = this;
    return this.made;
  }

  protected define(): object {
    const keys = this.fieldNames.map((_, slot) => slotKey(slot));
    const stores = keys.map((key, slot) => (this.isVacant(slot) ? "" : `this.${key}=${key};`));
    return new Function("home", ...keys, `this.home=home;${stores.join("")}`);
  }

  /** Whether the slot never holds anything, so that instances need no room for it. */
  protected isVacant(_slot: number): boolean {
    return false;
  }

  create(fields: readonly unknown[], home: number = registers.locale): Instance {
    return born(new this.construct(home, ...fields));
  }
}

/** An instance of a `ListedLayout`. */
export interface Listed extends Instance {
  readonly items: unknown[];
}

/** Keeps the slots in a list, for many that are reached by a computed number. `f2` and the rest are accessors. */
export class ListedLayout extends Layout {
  protected override define(): object {
    const accessors = this.fieldNames.map(
      (_, slot) => `get f${slot}(){return this.items[${slot}]}set f${slot}(value){this.items[${slot}]=value}`,
    );
    return new Function(
      `return class{constructor(home,...items){this.home=home;this.items=items}${accessors.join("")}}`,
    )();
  }
}

export function isInstance(value: unknown): value is Instance {
  return typeof value === "object" && value !== null && "layout" in value && value.layout instanceof Layout;
}

export class FieldReference implements Reference {
  constructor(
    readonly holder: Instance,
    readonly key: number,
  ) {}

  get home(): number {
    return this.holder.home;
  }

  get(): unknown {
    return getField(this.holder, this.key);
  }

  set(value: unknown): void {
    setField(this.holder, this.key, value);
  }
}

/** It has no base class, so that the engine can do without making one that is used at once. */
export class ItemReference implements Reference {
  constructor(
    readonly holder: Listed,
    readonly key: number,
  ) {}

  get home(): number {
    return this.holder.home;
  }

  get(): unknown {
    return this.holder.items[this.key];
  }

  set(value: unknown): void {
    this.holder.items[this.key] = value;
  }
}

export interface Elements {
  readonly length: number;
  [offset: number]: unknown;
}

const PACKED = {
  real64: Float64Array,
  real32: Float32Array,
  int8: Int8Array,
  int16: Int16Array,
  int32: Int32Array,
  uint8: Uint8Array,
  uint16: Uint16Array,
  uint32: Uint32Array,
};

const POINTER_BYTES = 8;

function isPacked(type: string): type is keyof typeof PACKED {
  return Object.hasOwn(PACKED, type);
}

/** Below this length a loop beats `fill`, which is a call into the engine. */
const SHORT_ARRAY = 64;

function filled(length: number, initial: unknown): unknown[] {
  const elements = new Array<unknown>(length);
  if (length > SHORT_ARRAY) return elements.fill(initial);
  for (let offset = 0; offset < length; offset++) elements[offset] = initial;
  return elements;
}

/** `length` elements, all `initial`. A `NumericType` that has a typed array gets one; any other `type` does not. */
export function allocateElements(type: string, length: number | bigint, initial: unknown): Elements {
  const width = isPacked(type) ? PACKED[type].BYTES_PER_ELEMENT : POINTER_BYTES;
  const most = isPacked(type) ? MOST_ARRAY_BYTES / width : MOST_BOXED_ELEMENTS;
  if (length > most) throw new Refusal(`an array of ${length} elements is beyond the limit of ${most} for its type`);
  reserve(Number(length) * width, isPacked(type) ? "packed" : "heap");
  spend(Number(length));
  if (!isPacked(type)) return filled(Number(length), initial);
  const elements = new PACKED[type](Number(length));
  return typeof initial === "number" && !Object.is(initial, 0) ? elements.fill(initial) : elements;
}

/** The elements of an array. */
export class Storage {
  shadow: Shadowed = registers.era;
  /** For a distributed array: the locale that owns an offset. */
  owner: ((offset: number) => number) | undefined = undefined;
  /** An offset as the program would index it, such as `(2, 3)`, for findings. */
  index: ((offset: number) => string) | undefined = undefined;
  exposure: Exposure | undefined = undefined;

  constructor(
    public data: Elements,
    public home: number = registers.locale,
  ) {}
}

export class ElementReference implements Reference {
  constructor(
    readonly holder: Storage,
    readonly key: number,
  ) {}

  get home(): number {
    return homeOf(this.holder, this.key);
  }

  get(): unknown {
    return this.holder.data[this.key];
  }

  set(value: unknown): void {
    this.holder.data[this.key] = value;
  }
}

export function homeOf(holder: Holder, key: number): number {
  return holder instanceof Storage && holder.owner ? holder.owner(key) : holder.home;
}
