// The methods of Char, by Java's classes of characters.
import { type Primitive, pure } from "../../machine/primitives";
import { membersOf, type NativeTable } from "./table";

function matches(pattern: string): Primitive {
  // Made on first use, since a pattern over Unicode properties is slow to build.
  let compiled: RegExp | undefined;
  return pure((code: number) => (compiled ??= new RegExp(pattern, "u")).test(String.fromCharCode(code)));
}

/** A character whose other case takes several units, as that of ß does, stays as it is. */
function singleUnit(code: number, converted: string): number {
  return converted.length === 1 ? converted.charCodeAt(0) : code;
}

export function toLowerCase(code: number): number {
  return singleUnit(code, String.fromCharCode(code).toLowerCase());
}

export function toUpperCase(code: number): number {
  return singleUnit(code, String.fromCharCode(code).toUpperCase());
}

/** Only the four Latin digraphs, such as ǅ, have a title case of their own. It lies between the other two. */
function toTitleCase(code: number): number {
  const upper = toUpperCase(code);
  return [0x1c4, 0x1c7, 0x1ca, 0x1f1].includes(upper) ? upper + 1 : upper;
}

export const characterNatives: NativeTable = membersOf("Char", {
  chr: pure((code: number) => code & 0xffff),
  ord: pure((code: number) => code),
  toString: pure((code: number) => String.fromCharCode(code)),
  isLowerCase: matches("\\p{Lowercase}"),
  isUpperCase: matches("\\p{Uppercase}"),
  isTitleCase: matches("\\p{Lt}"),
  isDigit: matches("\\p{Nd}"),
  isLetter: matches("\\p{L}"),
  isLetterOrDigit: matches("[\\p{L}\\p{Nd}]"),
  isSpaceChar: matches("\\p{Z}"),
  isWhitespace: matches("(?![\\u00a0\\u2007\\u202f])[\\p{Z}\\t-\\r\\x1c-\\x1f]"),
  isISOControl: matches("\\p{Cc}"),
  toLowerCase: pure(toLowerCase),
  toUpperCase: pure(toUpperCase),
  toTitleCase: pure(toTitleCase),
});
