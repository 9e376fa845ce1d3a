// Strings as C sees them: bytes, with a NUL after the last.
import { numberType } from "../../../compiler/chapel/model/types";
import { touch } from "../../machine/accesses";
import { Cell, type Reference, Storage } from "../../machine/memory";
import { here } from "../../machine/registers";
import { Halt } from "../../machine/signals";
import { decode, encode } from "../natives/encoding";
import { classOf } from "../representation";
import { Block, Pointer, whereNow } from "./blocks";
import { readBytes } from "./bytes";
import { checked } from "./misuse";
import { BYTE, shapeOf } from "./shapes";

const C_CHAR = shapeOf(numberType("int", 8));
const CHUNK = 64;

/** One unit a byte, as `bytes` are held. */
export const unitsOf = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");

/** The memory lasts as long as anything points at it. */
export function pointerToCopy(bytes: Uint8Array | Int8Array, home: number): Pointer {
  const storage = new Storage(bytes, home);
  const block = new Block("text", storage, bytes instanceof Int8Array ? C_CHAR : BYTE, bytes.length, home);
  storage.exposure = block;
  return new Pointer(block, 0, whereNow());
}

const terminated = (units: string): Buffer => Buffer.from(`${units}\0`, "latin1");

export function pointerToText(units: string): Pointer {
  const { buffer, byteOffset, length } = terminated(units);
  return pointerToCopy(new Int8Array(buffer, byteOffset, length), here());
}

/** Chapel may send a constant, or a local variable that nothing changes, along with a task. */
function staysAtHome({ holder }: Reference): boolean {
  if (holder instanceof Cell) return holder.variable?.global === true && !holder.variable.constant;
  return holder instanceof Storage || classOf(holder)?.aggregate.node.keyword === "class";
}

export function cString(place: Reference, isString: boolean): Pointer {
  if (place.home !== here() && staysAtHome(place))
    throw new Halt(`halt reached - Cannot call .c_str() on a remote ${isString ? "string" : "bytes"}`);
  touch(place.holder, place.key, false);
  const text = String(place.get());
  return pointerToText(isString ? encode(text) : text);
}

/** The bytes of a `string` or `bytes` variable, which follows what is written to them. */
export function pointerIntoText(place: Reference, isString: boolean): Pointer {
  let value = String(place.get());
  const pointer = pointerToCopy(terminated(isString ? encode(value) : value), place.home);
  const { block } = pointer;
  block.slowDown();
  block.mirror = {
    noun: "string",
    place,
    isCurrent: () => place.get() === value,
    update() {
      const units = unitsOf(readBytes(pointer, block.size - 1, true));
      place.set((value = isString ? decode(units, "escape") : units));
    },
  };
  return pointer;
}

/** The bytes before the first NUL, and at most `limit` of them. */
export function readText(from: Pointer | null, limit: number = Infinity): string {
  if (limit === 0) return "";
  const start = checked(from, 1);
  const room = Math.min(limit, start.block.size - start.offset);
  let length = 0;
  for (let found = -1; found < 0 && length < room;) {
    // Only plain memory may be looked at beyond the NUL.
    const chunk = readBytes(start.plus(length), Math.min(start.block.shape.plain ? CHUNK : 1, room - length), true);
    found = chunk.indexOf(0);
    length += found < 0 ? chunk.length : found;
  }
  const size = Math.min(limit, length + 1);
  return unitsOf(readBytes(checked(start, size), size).subarray(0, length));
}
