// How X10 values are held at run time. docs/x10-library.md has the table.
import type { FieldSymbol } from "../../compiler/x10/model/symbols";
import {
  builtinName,
  type ClassType,
  type FunctionType,
  isStruct,
  showType,
  type Type,
} from "../../compiler/x10/model/types";
import type { IrFunction } from "../ir/ir";
import type { Closure } from "../machine/closure";
import { type Elements, getField, type Instance, Layout, Storage } from "../machine/memory";
import { Fault } from "../machine/signals";

/** A field of an object, or something that a closure captured. */
export interface Slot {
  readonly name: string;
  readonly type: Type;
  readonly field?: FieldSymbol;
  /** The class that declares `field`. */
  readonly owner?: ClassType;
}

/** A class with all its type arguments, or the class of one closure literal. */
export class RuntimeClass extends Layout {
  /** The simple name of a class of `x10.lang`, such as `Long`. */
  readonly builtin: string | undefined;
  readonly isStruct: boolean;
  /** The code for each `Selector`, and the answer to each `TypeTest`, by its index. Filled in on first use. */
  readonly methods: (Closure | undefined)[] = [];
  readonly answers: (boolean | undefined)[] = [];

  constructor(
    readonly type: ClassType | FunctionType,
    readonly slots: readonly Slot[],
    /** The body of a closure: takes the closure itself, then its arguments. */
    readonly code?: IrFunction,
  ) {
    super(
      showType(type, true),
      slots.map((slot) => slot.name),
    );
    this.builtin = builtinName(type);
    this.isStruct = isStruct(type);
  }
}

/** An instance of a class, a struct or a closure. */
export interface X10Object extends Instance {
  readonly layout: RuntimeClass;
}

/** A number or a `Char` that is held as an `Any` or an interface. `layout.builtin` names its type. */
export class Boxed {
  constructor(
    readonly layout: RuntimeClass,
    readonly value: number | bigint,
  ) {}
}

/** What a variable of type `Any` holds. */
export type AnyValue = X10Object | Boxed | string | boolean | null;

export function isObject(value: unknown): value is X10Object {
  return (
    typeof value === "object" &&
    value !== null &&
    "home" in value &&
    "layout" in value &&
    value.layout instanceof RuntimeClass
  );
}

/** The class of a value that is held as an `Any`. */
export function classOf(value: unknown): Pick<RuntimeClass, "name" | "builtin"> {
  if (value instanceof Boxed || isObject(value)) return value.layout;
  const builtin = typeof nonNull(value) === "string" ? "String" : "Boolean";
  return { name: `x10.lang.${builtin}`, builtin };
}

/** The field of this name that the topmost class declares. */
export function fieldOf(object: Instance, name: string): unknown {
  return getField(object, object.layout.fieldNames.indexOf(name));
}

export const RAIL_SIZE = 0;
export const RAIL_STORAGE = 1;

export function storageOf(rail: Instance | null): Storage {
  const storage = nonNull(rail).f1;
  if (!(storage instanceof Storage)) throw new TypeError(`${rail?.layout.name} has no elements`);
  return storage;
}

export function railItems(rail: Instance | null): Elements {
  return storageOf(rail).data;
}

/** The `id` of a `Place`. */
export function placeId(place: unknown): number {
  return isObject(place) ? Number(place.f0) : -1;
}

/** Throws the X10 exception with this qualified name. */
export function raise(className: string, message?: string): never {
  throw new Fault(className, message);
}

export function nonNull<Value>(value: Value | null): Value {
  return value === null ? raise("x10.lang.NullPointerException") : value;
}

/** `==` on values held as `Any`: structs are equal when their fields are, and objects only to themselves. */
export function areEqual(left: unknown, right: unknown): boolean {
  if (left instanceof Boxed)
    return right instanceof Boxed && left.layout === right.layout && left.value === right.value;
  if (!isObject(left) || !left.layout.isStruct) return left === right;
  if (!isObject(right) || left.layout !== right.layout) return false;
  return left.layout.slots.every((_, slot) => areEqual(getField(left, slot), getField(right, slot)));
}
