// The bits of a real as an unsigned integer, and back.
import { type Primitive, pure } from "../../machine/primitives";
import { fromBig, type Integer } from "../../machine/integers";

const scratch = new DataView(new ArrayBuffer(8));

export const bitPatternNatives: Record<string, Primitive> = {
  chpl_bitsOfReal: pure((value: number, width: number): Integer => {
    if (width === 32) scratch.setFloat32(0, value);
    else scratch.setFloat64(0, value);
    return width === 32 ? scratch.getUint32(0) : fromBig(scratch.getBigUint64(0));
  }),
  chpl_realOfBits: pure((bits: Integer, width: number): number => {
    if (width === 32) scratch.setUint32(0, Number(bits));
    else scratch.setBigUint64(0, BigInt(bits));
    return width === 32 ? scratch.getFloat32(0) : scratch.getFloat64(0);
  }),
};
