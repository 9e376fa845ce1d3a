// The methods of Float and Double.
import { doubleText, floatText, hexText, isNegative } from "../../../compiler/formats/x10/reals";
import { pure } from "../../machine/primitives";
import { fromBig, type Integer } from "../../machine/integers";
import { raise } from "../values";
import { membersOf, type NativeTable, nonNull } from "./table";
import { trim } from "./strings";

const DECIMAL = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)[fFdD]?$/;
const HEXADECIMAL = /^([+-]?)0[xX](?=\.?[\da-fA-F])([\da-fA-F]*)\.?([\da-fA-F]*)[pP]([+-]?\d+)[fFdD]?$/;

const scratch = new DataView(new ArrayBuffer(8));

/** `x` times two to the `power`, in steps, because that factor alone may be out of range. */
export function scale(x: number, power: number): number {
  const bounded = Math.max(-2200, Math.min(power, 2200));
  const third = Math.trunc(bounded / 3);
  return x * 2 ** third * 2 ** third * 2 ** (bounded - 2 * third);
}

function parse(written: string | null): number {
  const text = trim(nonNull(written));
  const decimal = DECIMAL.exec(text)?.[1];
  if (decimal !== undefined || /^[+-]?(NaN|Infinity)$/.test(text)) return Number(decimal ?? text);
  const hexadecimal = HEXADECIMAL.exec(text);
  if (!hexadecimal) {
    return raise("x10.lang.NumberFormatException", text === "" ? "empty String" : `For input string: "${text}"`);
  }
  const [, sign, whole, fraction, power] = hexadecimal;
  const magnitude = scale(Number(BigInt(`0x${whole}${fraction}`)), Number(power) - 4 * fraction.length);
  return sign === "-" ? -magnitude : magnitude;
}

function hexString(value: number): string {
  return Number.isFinite(value) ? `${isNegative(value) ? "-" : ""}0x${hexText(Math.abs(value))}` : String(value);
}

/** A subnormal Float is a normal Double, but is still written with a leading zero. */
function floatHexString(value: number): string {
  const isSubnormal = value !== 0 && Math.abs(value) < 2 ** -126;
  return isSubnormal ? hexString(value * 2 ** -896).replace("p-1022", "p-126") : hexString(value);
}

export const realNatives: NativeTable = {
  ...membersOf(["Float", "Double"], { isInfinite: pure((value: number) => Math.abs(value) === Infinity) }),
  ...membersOf("Double", {
    parse: pure(parse),
    toString: pure(doubleText),
    toHexString: pure(hexString),
    toLongBits: pure((value: number) => {
      scratch.setFloat64(0, value);
      return Number.isNaN(value) ? 0x7ff8000000000000n : fromBig(scratch.getBigInt64(0));
    }),
    fromLongBits: pure((bits: Integer) => {
      scratch.setBigInt64(0, BigInt(bits));
      return scratch.getFloat64(0);
    }),
  }),
  ...membersOf("Float", {
    parse: pure((text: string | null) => Math.fround(parse(text))),
    toString: pure(floatText),
    toHexString: pure(floatHexString),
    toIntBits: pure((value: number) => {
      scratch.setFloat32(0, value);
      return Number.isNaN(value) ? 0x7fc00000 : scratch.getInt32(0);
    }),
    fromIntBits: pure((bits: number) => {
      scratch.setInt32(0, bits);
      return scratch.getFloat32(0);
    }),
  }),
};
