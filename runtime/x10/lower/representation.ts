// What a value's static type says about how it is held, and the code that moves it between the two ways.
import { builtinName, isStruct, type Type } from "../../../compiler/x10/model/types";
import { constant, primitive, property } from "../../ir/build";
import type { Expression, NumericType } from "../../ir/ir";
import { pure } from "../../machine/primitives";
import { allocateElements, Storage } from "../../machine/memory";
import type { Linker } from "./linker";
import { Boxed, nonNull, raise, type RuntimeClass } from "../values";

const NUMERIC_TYPES = new Map<string | undefined, NumericType>([
  ["Byte", "int8"],
  ["Short", "int16"],
  ["Int", "int32"],
  ["Long", "int64"],
  ["UByte", "uint8"],
  ["UShort", "uint16"],
  ["UInt", "uint32"],
  ["ULong", "uint64"],
  ["Float", "real32"],
  ["Double", "real64"],
  ["Char", "uint16"],
]);

/** Defined for the types whose values are bare JavaScript numbers. */
export function numericType(type: Type): NumericType | undefined {
  return NUMERIC_TYPES.get(builtinName(type));
}

/** A number, a `Char`, a `Boolean` or a `String`. */
export function isPrimitive(type: Type): boolean {
  return numericType(type) !== undefined || builtinName(type) === "Boolean" || builtinName(type) === "String";
}

export function isOpaque(type: Type): boolean {
  return type.kind === "class" && type.symbol.qualifiedName === "x10.xrx.Opaque";
}

const zeros = new WeakMap<RuntimeClass, unknown>();

/** What a field or an element starts as. A struct cannot change, so one zero serves all. */
export function zeroOf(type: Type, linker: Linker): unknown {
  if (numericType(type)) return 0;
  if (builtinName(type) === "Boolean") return false;
  if (type.kind !== "class" || !isStruct(type)) return null;
  const layout = linker.classOf(type);
  if (!zeros.has(layout)) {
    // A struct cannot contain itself; one that tries to gets a null there.
    zeros.set(layout, null);
    zeros.set(
      layout,
      layout.create(
        layout.slots.map((slot) => zeroOf(slot.type, linker)),
        0,
      ),
    );
  }
  return zeros.get(layout);
}

const BOX = pure((layout: RuntimeClass, value: number | bigint) => new Boxed(layout, value));

/** Holds a value of type `from` as type `to` does. The value is known to have both types. */
export function coerce(value: Expression, from: Type, to: Type, linker: Linker): Expression {
  const [wasBare, isBare] = [numericType(from) !== undefined, numericType(to) !== undefined];
  if (from.kind === "null" && isStruct(to)) return constant(zeroOf(to, linker));
  if (wasBare && !isBare && from.kind === "class") return primitive(BOX, [constant(linker.classOf(from)), value]);
  return isBare && !wasBare ? property(value, "value") : value;
}

const NON_NULL = pure(nonNull);

export function checkedForNull(value: Expression, type: Type): Expression {
  return isStruct(type) ? value : primitive(NON_NULL, [value]);
}

/** The elements of a new `Rail[element]`, all `initial`. */
export function allocateStorage(element: Type, size: number | bigint, initial: unknown): Storage {
  if (size < 0) raise("x10.lang.NegativeArraySizeException", String(size));
  return new Storage(allocateElements(numericType(element) ?? "object", size, initial));
}

export function makeRail(layout: RuntimeClass, element: Type, items: ArrayLike<unknown>): unknown {
  const storage = allocateStorage(element, items.length, 0);
  for (let index = 0; index < items.length; index++) storage.data[index] = items[index];
  return layout.create([items.length, storage]);
}
