import { pure } from "../../machine/primitives";
import type { Integer } from "../../machine/integers";
import { type Instance, isInstance } from "../../machine/memory";
import { overText, searched } from "../../machine/work";
import { fieldOf, raise } from "../values";
import { toLowerCase, toUpperCase } from "./characters";
import { numbersIn } from "./rails";
import { membersOf, type NativeTable, nonNull } from "./table";

function outOfBounds(message: string): never {
  return raise("x10.lang.StringIndexOutOfBoundsException", message);
}

function charAt(text: string, index: number): number {
  return index >= 0 && index < text.length
    ? text.charCodeAt(index)
    : outOfBounds(`String index out of range: ${index}`);
}

function substring(text: string, begin: number, end: number): string {
  if (begin < 0 || begin > end || end > text.length) outOfBounds(`begin ${begin}, end ${end}, length ${text.length}`);
  return text.slice(begin, end);
}

/** Strips control characters too, and no Unicode space. */
export function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text[start] <= " ") start++;
  while (start < end && text[end - 1] <= " ") end--;
  return text.slice(start, end);
}

function split(text: string, separator: string | null): string[] {
  const pieces = text.split(nonNull(separator));
  while (pieces.at(-1) === "") pieces.pop();
  return pieces;
}

function hashCode(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return hash;
}

/** The difference of the first units that differ, or else of the lengths. */
function compareBy(fold: (code: number) => number): (text: string, other: string | null) => number {
  return (text, given) => {
    const other = nonNull(given);
    for (let index = 0; index < text.length && index < other.length; index++) {
      const difference = fold(text.charCodeAt(index)) - fold(other.charCodeAt(index));
      if (difference !== 0) return difference;
    }
    return text.length - other.length;
  };
}

function fromChars(chars: Instance | null, offset?: Integer, length?: Integer): string {
  return Buffer.from(Uint16Array.from(numbersIn(chars, offset, length)).buffer).toString("utf16le");
}

function fromBytes(bytes: Instance | null, offset?: Integer, length?: Integer): string {
  return Buffer.from(numbersIn(bytes, offset, length)).toString("utf8");
}

function fromGrowable(growable: Instance | null): string {
  const elements = fieldOf(nonNull(growable), "elements");
  return fromBytes(isInstance(elements) ? elements : null, 0, Number(fieldOf(nonNull(growable), "count")));
}

export const stringNatives: NativeTable = membersOf("String", {
  "this()": pure(() => ""),
  "this(String)": pure((original: string | null) => nonNull(original)),
  "this(GrowableRail)": pure(fromGrowable),
  "this(Rail[Char])": pure(fromChars),
  "this(Rail[Char],Long,Long)": pure(fromChars),
  "this(Rail[Byte])": pure(fromBytes),
  "this(Rail[Byte],Long,Long)": pure(fromBytes),
  length: pure((text: string) => text.length),
  "operator()": pure(charAt),
  charAt: pure(charAt),
  codes: overText((text: string) => Array.from({ length: text.length }, (_, index) => text.charCodeAt(index))),
  utf8: overText((text: string) => new Int8Array(Buffer.from(text))),
  substring: pure(substring),
  indexOf: pure((text: string, part: string | null, from: number) =>
    searched(text.indexOf(nonNull(part), from), Math.min(from, text.length), text.length),
  ),
  lastIndexOf: pure((text: string, part: string | null, from: number) =>
    from < 0 ? -1 : searched(text.lastIndexOf(nonNull(part), from), Math.min(from, text.length), 0),
  ),
  startsWith: pure((text: string, prefix: string | null) => text.startsWith(nonNull(prefix))),
  endsWith: pure((text: string, suffix: string | null) => text.endsWith(nonNull(suffix))),
  pieces: overText(split),
  trim: pure(trim),
  toLowerCase: overText((text: string) => text.toLowerCase()),
  toUpperCase: overText((text: string) => text.toUpperCase()),
  hashCode: overText(hashCode),
  equals: pure((text: string, other: unknown) => text === other),
  compareTo: pure(compareBy((code) => code)),
  compareToIgnoreCase: pure(compareBy((code) => toLowerCase(toUpperCase(code)))),
});
