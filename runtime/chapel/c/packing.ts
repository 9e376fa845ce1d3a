// A value as the bytes that C would see: little-endian, with zero for padding.
import { integerOf } from "../../../compiler/chapel/resolve/declarations/enums";
import { typeName } from "../../../compiler/chapel/resolve/types/type-names";
import type { Type } from "../../../compiler/chapel/model/types";
import { fromBig, type Integer } from "../../machine/integers";
import { getField, type Instance, isInstance, setField, type Storage } from "../../machine/memory";
import { Refusal } from "../../machine/signals";
import { addressOf, pointerAt } from "./addresses";
import type { Pointer } from "./blocks";
import { pointerToInstance } from "./exposing";
import type { Leaf, Shape } from "./shapes";

const HALF = 2 ** 32;
const SAFE_HIGH = 2 ** 21 - 1;

export function refuseBytesOf({ type }: Shape): never {
  throw new Refusal(`Homeplace does not support seeing a '${typeName(type)}' as bytes, or other memory as one`);
}

function refuseValue({ type }: Leaf): never {
  throw new Refusal(`Homeplace does not support a '${typeName(type)}' whose bytes are those of no such value`);
}

function putWord(view: DataView, at: number, value: Integer): void {
  if (typeof value === "bigint") return view.setBigUint64(at, value, true);
  view.setUint32(at, value, true);
  view.setInt32(at + 4, Math.floor(value / HALF), true);
}

function getWord(view: DataView, at: number, signed: boolean): Integer {
  const high = signed ? view.getInt32(at + 4, true) : view.getUint32(at + 4, true);
  if (high <= SAFE_HIGH && high >= -SAFE_HIGH) return high * HALF + view.getUint32(at, true);
  return fromBig(signed ? view.getBigInt64(at, true) : view.getBigUint64(at, true));
}

const numberOf = (type: Type, ordinal: number): Integer =>
  fromBig((type.kind === "enum" ? integerOf(type, ordinal) : undefined) ?? BigInt(ordinal));

/** Undefined if no object starts there. */
export function objectAt(pointer: Pointer | null): Instance | null | undefined {
  if (!pointer) return null;
  const { block, offset } = pointer;
  return block.origin === "object" && offset === 0 && isInstance(block.holder) ? block.holder : undefined;
}

// In the rest of this file the shape says what a value is.

export function packLeaf(leaf: Leaf, value: unknown, view: DataView, at: number): void {
  switch (leaf.form) {
    case "int64":
    case "uint64":
      return putWord(view, at, value as Integer);
    case "real64":
      return view.setFloat64(at, value as number, true);
    case "int8":
    case "uint8":
    case "bool":
      return view.setUint8(at, Number(value));
    case "int32":
    case "uint32":
      return view.setUint32(at, value as number, true);
    case "int16":
    case "uint16":
      return view.setUint16(at, value as number, true);
    case "real32":
      return view.setFloat32(at, value as number, true);
    case "pointer":
      return putWord(view, at, addressOf(value as Pointer | null));
    case "object":
      return putWord(view, at, isInstance(value) ? addressOf(pointerToInstance(value)) : 0);
    case "enum":
      return putWord(view, at, numberOf(leaf.type, value as number));
    case "opaque":
      return refuseBytesOf(leaf);
  }
}

export function unpackLeaf(leaf: Leaf, view: DataView, at: number): unknown {
  switch (leaf.form) {
    case "int64":
      return getWord(view, at, true);
    case "uint64":
      return getWord(view, at, false);
    case "real64":
      return view.getFloat64(at, true);
    case "uint8":
      return view.getUint8(at);
    case "int8":
      return view.getInt8(at);
    case "bool":
      return view.getUint8(at) !== 0;
    case "int32":
      return view.getInt32(at, true);
    case "uint32":
      return view.getUint32(at, true);
    case "int16":
      return view.getInt16(at, true);
    case "uint16":
      return view.getUint16(at, true);
    case "real32":
      return view.getFloat32(at, true);
    case "pointer":
      return pointerAt(getWord(view, at, true));
    case "object": {
      const object = objectAt(pointerAt(getWord(view, at, true)));
      return object === undefined ? refuseValue(leaf) : object;
    }
    case "enum": {
      const { type } = leaf;
      const word = getWord(view, at, true);
      const ordinal =
        type.kind === "enum" ? type.node.constants.findIndex((_, each) => numberOf(type, each) === word) : -1;
      return ordinal < 0 ? refuseValue(leaf) : ordinal;
    }
    case "opaque":
      return refuseBytesOf(leaf);
  }
}

export function pack(shape: Shape, value: unknown, view: DataView, at: number): void {
  if (shape.kind === "leaf") return packLeaf(shape, value, view, at);
  let end = 0;
  if (shape.kind === "row") {
    const { data } = getField(value as Instance, shape.slot) as Storage;
    for (let key = 0; key < shape.count; key++) pack(shape.element, data[key], view, at + key * shape.element.size);
    return;
  }
  for (const member of shape.members) {
    while (end < member.offset) view.setUint8(at + end++, 0);
    pack(member.shape, getField(value as Instance, member.slot), view, at + end);
    end += member.shape.size;
  }
  while (end < shape.size) view.setUint8(at + end++, 0);
}

/** Gives the value. A record is changed in place, so that is `old`. */
export function unpack(shape: Shape, old: unknown, view: DataView, at: number): unknown {
  if (shape.kind === "leaf") return unpackLeaf(shape, view, at);
  const instance = old as Instance;
  if (shape.kind === "row") {
    const { data } = getField(instance, shape.slot) as Storage;
    for (let key = 0; key < shape.count; key++)
      data[key] = unpack(shape.element, data[key], view, at + key * shape.element.size);
    return old;
  }
  for (const { slot, offset, shape: part } of shape.members) {
    if (part.kind === "leaf") setField(instance, slot, unpackLeaf(part, view, at + offset));
    else unpack(part, getField(instance, slot), view, at + offset);
  }
  return old;
}
