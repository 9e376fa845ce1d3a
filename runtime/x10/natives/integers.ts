// The methods of the eight integer types.
import type { IntegerType } from "../../ir/ir";
import { pure } from "../../machine/primitives";
import { bitsOf, fromBig, type Integer, isSigned, wrap } from "../../machine/integers";
import { raise } from "../values";
import { membersOf, type NativeTable } from "./table";

const TYPES: Record<string, IntegerType> = {
  Byte: "int8",
  Short: "int16",
  Int: "int32",
  Long: "int64",
  UByte: "uint8",
  UShort: "uint16",
  UInt: "uint32",
  ULong: "uint64",
};

function isRadix(radix: number): boolean {
  return radix >= 2 && radix <= 36;
}

function parse(type: IntegerType, text: string | null, radix: number): Integer {
  const refuse = (message: string): never => raise("x10.lang.NumberFormatException", message);
  if (text === null) return refuse("Cannot parse null string: null");
  if (!isRadix(radix)) return refuse(`radix ${radix} is not between 2 and 36`);
  const invalid = `For input string: "${text}"${radix === 10 ? "" : ` under radix ${radix}`}`;
  const digits = text.replace(isSigned(type) ? /^[+-]/ : /^\+/, "");
  if (digits === "") return refuse(invalid);
  let value = 0n;
  for (const character of digits) {
    const digit = parseInt(character, radix);
    if (Number.isNaN(digit) || value >> 64n) return refuse(invalid);
    value = value * BigInt(radix) + BigInt(digit);
  }
  const result = fromBig(text.startsWith("-") ? -value : value);
  if (wrap(type, result) === result) return result;
  return refuse(bitsOf(type) < 32 ? `Value out of range. Value:"${text}" Radix:${radix}` : invalid);
}

function hashOf64(value: Integer): number {
  if (typeof value === "number") return Math.floor(value / 2 ** 32) ^ value;
  return Number(BigInt.asIntN(32, value ^ (value >> 32n)));
}

function methodsOf(type: IntegerType): NativeTable {
  const width = bitsOf(type);
  const bits = (value: Integer): string => BigInt.asUintN(width, BigInt(value)).toString(2).padStart(width, "0");
  const fromBits = (text: string): Integer => wrap(type, BigInt(`0b${text}`));
  const leadingZeros = (value: Integer): number => (value === 0 ? width : bits(value).indexOf("1"));
  const trailingZeros = (value: Integer): number => width - 1 - bits(value).lastIndexOf("1");
  const inReverse = (unit: RegExp) => (value: Integer) => fromBits((bits(value).match(unit) ?? []).reverse().join(""));
  return {
    parse: pure((text: string | null, radix: number) => parse(type, text, radix)),
    toString: pure((value: Integer) => `${value}`),
    "toString(Int)": pure((value: Integer, radix: number) => BigInt(value).toString(isRadix(radix) ? radix : 10)),
    hashCode: pure(width === 64 ? hashOf64 : (value: number) => value | 0),
    reverse: pure(inReverse(/./g)),
    reverseBytes: pure(inReverse(/.{8}/g)),
    numberOfLeadingZeros: pure(leadingZeros),
    numberOfTrailingZeros: pure(trailingZeros),
    highestOneBit: pure((value: Integer) => wrap(type, 1n << BigInt(width - 1 - leadingZeros(value)))),
    lowestOneBit: pure((value: Integer) => wrap(type, BigInt(value) & -BigInt(value))),
    bitCount: pure((value: Integer) => bits(value).replaceAll("0", "").length),
    rotateLeft: pure((value: Integer, distance: number) => {
      const cut = distance & (width - 1);
      return fromBits(bits(value).slice(cut) + bits(value).slice(0, cut));
    }),
  };
}

export const integerNatives: NativeTable = Object.fromEntries(
  Object.entries(TYPES).flatMap(([name, type]) => Object.entries(membersOf(name, methodsOf(type)))),
);
