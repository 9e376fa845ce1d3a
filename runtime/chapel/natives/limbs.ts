// A big integer as GMP keeps it: a sign and a size, and the words of its magnitude, least significant first.
import { type Primitive, pure, withTask } from "../../machine/primitives";
import { touch } from "../../machine/accesses";
import type { Integer } from "../../machine/integers";
import { FieldReference, type Instance } from "../../machine/memory";
import { badPointer, checked } from "../c/misuse";
import type { Pointer } from "../c/blocks";
import { readBytes, writeBytes } from "../c/bytes";
import { pointerToCopy } from "../c/texts";

const LIMB = 8;

/** A `bigint` or an `mpz_t`, whose only field is its value. */
interface Big extends Instance {
  limbs?: Limbs;
}

interface Limbs {
  readonly pointer: Pointer;
  /** The count of limbs in use, negated for a negative value. */
  signedSize: number;
}

const placeOf = (big: Big): FieldReference => new FieldReference(big, 0);
// The library declares the field.
const valueOf = (big: Big): bigint => big.f0 as bigint;

/** Most significant first, with no leading zero. */
function magnitudeOf(value: bigint): Buffer {
  const digits = value === 0n ? "" : (value < 0n ? -value : value).toString(16);
  return Buffer.from(digits.length % 2 ? `0${digits}` : digits, "hex");
}

const fromMagnitude = (bytes: Buffer): bigint => BigInt(`0x0${bytes.toString("hex")}`);

const signedSizeOf = (value: bigint): number => (value < 0n ? -1 : 1) * Math.ceil(magnitudeOf(value).length / LIMB);

function expose(big: Big, count: number): Limbs {
  let value = valueOf(big);
  const bytes = new Uint8Array(Math.max(count, 1) * LIMB);
  bytes.set(magnitudeOf(value).reverse().subarray(0, bytes.length));
  const pointer = pointerToCopy(bytes, big.home);
  const limbs = { pointer, signedSize: signedSizeOf(value) };
  pointer.block.slowDown();
  pointer.block.mirror = {
    noun: "bigint",
    place: placeOf(big),
    isCurrent: () => valueOf(big) === value && big.limbs === limbs,
    update() {
      const magnitude = fromMagnitude(Buffer.from(bytes.subarray(0, Math.abs(limbs.signedSize) * LIMB)).reverse());
      big.f0 = value = limbs.signedSize < 0 ? -magnitude : magnitude;
    },
  };
  return (big.limbs = limbs);
}

const currentLimbs = ({ limbs }: Big): Limbs | undefined =>
  limbs?.pointer.block.mirror?.isCurrent() ? limbs : undefined;

const limbsOf = (big: Big): Limbs => currentLimbs(big) ?? expose(big, Math.abs(signedSizeOf(valueOf(big))));

/** Between a magnitude and words of `size` bytes. Each order is 1 if the most significant comes first. */
function reordered(bytes: Buffer, size: number, wordOrder: number, byteOrder: number): Buffer {
  if (wordOrder !== 1) bytes.reverse();
  if ((wordOrder === 1) !== (byteOrder === 1))
    for (let at = 0; at < bytes.length; at += size) bytes.subarray(at, at + size).reverse();
  return bytes;
}

export const limbNatives: Record<string, Primitive> = {
  chpl_signedSize: pure((big: Big) => {
    touch(big, 0, false);
    return currentLimbs(big)?.signedSize ?? signedSizeOf(valueOf(big));
  }),
  chpl_limbs: withTask((_, big: Big) => limbsOf(big).pointer),
  chpl_reserveLimbs: withTask((_, big: Big, count: number) => {
    touch(big, 0, true);
    if (Math.abs(signedSizeOf(valueOf(big))) > count) big.f0 = 0n;
    return expose(big, count).pointer;
  }),
  chpl_setSignedSize: withTask((_, big: Big, signedSize: number) => {
    const limbs = limbsOf(big);
    const { block } = limbs.pointer;
    if (Math.abs(signedSize) * LIMB > block.size)
      badPointer(limbs.pointer, `for ${Math.abs(signedSize)} limbs, and has room for ${block.size / LIMB}`);
    touch(big, 0, true);
    limbs.signedSize = signedSize;
    block.mirror?.update();
  }),
  chpl_importWords: withTask(
    (_, from: Pointer | null, count: Integer, size: number, wordOrder: number, byteOrder: number) => {
      const length = Number(count) * size;
      return length
        ? fromMagnitude(reordered(Buffer.from(readBytes(checked(from, length), length)), size, wordOrder, byteOrder))
        : 0n;
    },
  ),
  chpl_exportWords: withTask(
    (_, to: Pointer | null, value: bigint, count: number, size: number, wordOrder: number, byteOrder: number) => {
      const [magnitude, bytes] = [magnitudeOf(value), Buffer.alloc(count * size)];
      bytes.set(magnitude, bytes.length - magnitude.length);
      if (count > 0) writeBytes(checked(to, bytes.length), reordered(bytes, size, wordOrder, byteOrder));
    },
  ),
};
