// Any memory as the bytes that C would see there: little-endian, with zero for padding.
import { integerOf } from "../../../language-server/chapel/resolver/enums";
import { typeName } from "../../../language-server/chapel/resolver/type-names";
import type { EnumType } from "../../../language-server/chapel/resolver/types";
import { fromBig, type Integer } from "../../machine/integers";
import { type Instance, isInstance, Storage } from "../../machine/memory";
import { Refusal } from "../../machine/signals";
import { reportAccess } from "./accesses";
import { addressOf, pointerAt } from "./addresses";
import type { Block, Pointer } from "./blocks";
import { pointerToInstance } from "./exposing";
import { settleType } from "./heap";
import { forEachLeaf } from "./leaves";
import { BYTE, type Leaf, type Shape } from "./shapes";

const HALF = 2 ** 32;
const SAFE_HIGH = 2 ** 21 - 1;

const scratch = new DataView(new ArrayBuffer(8));
const scratchBytes = new Uint8Array(scratch.buffer);

export function refuseBytesOf({ type }: Shape): never {
  throw new Refusal(`Homeplace does not support seeing a '${typeName(type)}' as bytes, or other memory as one`);
}

function putWord(value: Integer): void {
  if (typeof value === "bigint") return scratch.setBigUint64(0, value, true);
  scratch.setUint32(0, value, true);
  scratch.setInt32(4, Math.floor(value / HALF), true);
}

function getWord(signed: boolean): Integer {
  const high = signed ? scratch.getInt32(4, true) : scratch.getUint32(4, true);
  if (high <= SAFE_HIGH && high >= -SAFE_HIGH) return high * HALF + scratch.getUint32(0, true);
  return fromBig(signed ? scratch.getBigInt64(0, true) : scratch.getBigUint64(0, true));
}

const numberOf = (type: EnumType, ordinal: number): Integer => fromBig(integerOf(type, ordinal) ?? BigInt(ordinal));

/** Undefined if no object starts there. */
export function objectAt(pointer: Pointer | null): Instance | null | undefined {
  if (!pointer) return null;
  const { block, offset } = pointer;
  return block.origin === "object" && offset === 0 && isInstance(block.holder) ? block.holder : undefined;
}

/** The result is overwritten by the next call. The leaf's form says what the value is. */
export function encode(leaf: Leaf, value: unknown): Uint8Array {
  const { form, type } = leaf;
  if (form === "opaque") refuseBytesOf(leaf);
  else if (form === "real64") scratch.setFloat64(0, value as number, true);
  else if (form === "real32") scratch.setFloat32(0, value as number, true);
  else if (form === "pointer") putWord(addressOf(value as Pointer | null));
  else if (form === "object") putWord(isInstance(value) ? addressOf(pointerToInstance(value)) : 0);
  else if (type.kind === "enum") putWord(numberOf(type, value as number));
  else putWord(form === "bool" ? Number(value) : (value as Integer));
  return scratchBytes;
}

export function decode(leaf: Leaf, bytes: Uint8Array): unknown {
  for (let at = 0; at < leaf.size; at++) scratchBytes[at] = bytes[at];
  switch (leaf.form) {
    case "bool":
      return scratchBytes[0] !== 0;
    case "int8":
      return scratch.getInt8(0);
    case "uint8":
      return scratchBytes[0];
    case "int16":
      return scratch.getInt16(0, true);
    case "uint16":
      return scratch.getUint16(0, true);
    case "int32":
      return scratch.getInt32(0, true);
    case "uint32":
      return scratch.getUint32(0, true);
    case "int64":
    case "uint64":
      return getWord(leaf.form === "int64");
    case "real32":
      return scratch.getFloat32(0, true);
    case "real64":
      return scratch.getFloat64(0, true);
    case "pointer":
      return pointerAt(getWord(true));
    case "object": {
      const object = objectAt(pointerAt(getWord(true)));
      return object === undefined ? refuseValue(leaf) : object;
    }
    case "enum": {
      const { type } = leaf;
      const word = getWord(true);
      const ordinal = type.kind === "enum" ? type.node.constants.findIndex((_, at) => numberOf(type, at) === word) : -1;
      return ordinal < 0 ? refuseValue(leaf) : ordinal;
    }
    case "opaque":
      return refuseBytesOf(leaf);
  }
}

function refuseValue({ type }: Leaf): never {
  throw new Refusal(`Homeplace does not support a '${typeName(type)}' whose bytes are those of no such value`);
}

/** The bytes themselves, where the elements are a typed array. */
function packedBytes({ block, offset }: Pointer, size: number): Uint8Array | undefined {
  settleType(block, BYTE);
  const { holder, stride, start, keys } = block;
  if (!(holder instanceof Storage) || keys || !ArrayBuffer.isView(holder.data)) return undefined;
  return new Uint8Array(holder.data.buffer, holder.data.byteOffset + start * stride + offset, size);
}

/** The result may be the memory itself. Observers are told unless it is `quiet`. */
export function readBytes(pointer: Pointer, size: number, quiet: boolean = false): Uint8Array {
  const packed = packedBytes(pointer, size);
  if (!quiet) reportAccess(pointer, size, false);
  if (packed) return packed;
  const bytes = new Uint8Array(size);
  forEachLeaf(pointer, size, (place, leaf, offset) => {
    const own = encode(leaf, place.get());
    for (let at = Math.max(0, -offset); at < leaf.size && offset + at < size; at++) bytes[offset + at] = own[at];
  });
  return bytes;
}

function checkWritable({ adoptedAt, origin, mirror }: Block): void {
  if (adoptedAt) throw new Refusal("Homeplace does not support writing to a buffer that a string has adopted");
  if (origin === "text" && !mirror) throw new Refusal("Homeplace does not support writing through 'c_str()'");
}

export function writeBytes(pointer: Pointer, bytes: Uint8Array, quiet: boolean = false): void {
  const size = bytes.length;
  checkWritable(pointer.block);
  const packed = packedBytes(pointer, size);
  if (!quiet) reportAccess(pointer, size, true);
  if (packed) packed.set(bytes);
  else {
    forEachLeaf(pointer, size, (place, leaf, offset) => {
      const own = offset >= 0 && offset + leaf.size <= size ? scratchBytes : encode(leaf, place.get());
      for (let at = Math.max(0, -offset); at < leaf.size && offset + at < size; at++) own[at] = bytes[offset + at];
      place.set(decode(leaf, own));
    });
  }
  pointer.block.mirror?.update();
}
