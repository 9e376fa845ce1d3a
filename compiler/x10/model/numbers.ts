// The numeric types, and the conversions among them that need no cast.
import { builtinName, type Type } from "./types";

const IMPLICIT_SOURCES = {
  Byte: [],
  UByte: [],
  Short: ["Byte", "UByte"],
  UShort: ["UByte", "Byte"],
  Int: ["Byte", "Short", "UByte", "UShort"],
  UInt: ["UByte", "UShort", "Byte", "Short"],
  Long: ["Byte", "Short", "Int", "UByte", "UShort", "UInt"],
  ULong: ["UByte", "UShort", "UInt", "Byte", "Short", "Int"],
  Float: ["Byte", "Short", "Int", "Long", "UByte", "UShort", "UInt", "ULong"],
  Double: ["Byte", "Short", "Int", "Long", "UByte", "UShort", "UInt", "ULong", "Float"],
} satisfies Record<string, readonly string[]>;

export type NumberName = keyof typeof IMPLICIT_SOURCES;

function isNumberName(name: string | undefined): name is NumberName {
  return name !== undefined && Object.hasOwn(IMPLICIT_SOURCES, name);
}

const NARROWEST_FIRST = Object.keys(IMPLICIT_SOURCES).filter(isNumberName);

export function numberName(type: Type): NumberName | undefined {
  const name = builtinName(type);
  return isNumberName(name) ? name : undefined;
}

export function isIntegral(name: NumberName): boolean {
  return name !== "Float" && name !== "Double";
}

export function widens(from: NumberName, to: NumberName): boolean {
  const sources: readonly string[] = IMPLICIT_SOURCES[to];
  return from === to || sources.includes(from);
}

/** The narrowest type that both operands convert to. */
export function promoted(left: NumberName, right: NumberName): NumberName {
  return NARROWEST_FIRST.find((name) => widens(left, name) && widens(right, name)) ?? "Double";
}

/** An integer as the runtime holds it: a number while it is safe, and a bigint beyond. */
export function integerValue(value: bigint): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}
