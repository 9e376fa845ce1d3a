// The operations of `string` and `bytes`. Most serve both, since neither splits a code point.
import { type Primitive, pure } from "../../machine/primitives";
import type { Integer } from "../../machine/integers";
import { Fault, Halt } from "../../machine/signals";
import { overText, searched } from "../../machine/work";
import { decode, encode, itemsOf, unescape } from "./encoding";

/** Whitespace is what C's `iswspace` accepts, which leaves out the no-break spaces. */
const SPACE = "\\t-\\r \\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000";
const WORD = new RegExp(`[^${SPACE}]+`, "g");

const QUALITIES: Record<string, RegExp> = {
  upper: /^(?=.*\p{Uppercase})\P{Lowercase}*$/su,
  lower: /^(?=.*\p{Lowercase})\P{Uppercase}*$/su,
  space: new RegExp(`^[${SPACE}]+$`),
  alpha: /^\p{Alphabetic}+$/u,
  digit: /^[0-9]+$/,
  alnum: /^[\p{Alphabetic}\p{Nd}]+$/u,
  printable: /^[^\p{Cc}\p{Cs}\p{Cn}\u2028\u2029]+$/u,
  title: /^(?!$)(?:\P{Cased}|\p{Uppercase}\p{Lowercase}*(?!\p{Cased}))*$/u,
};

function outOfBounds(position: Integer, typeName: string, size: number): Halt {
  return new Halt(`halt reached - index ${position} out of bounds for ${typeName} with length ${size}`);
}

function outOfBytes(position: Integer, size: number): Halt {
  return new Halt(`halt reached - index ${position} out of bounds for string with ${size} bytes`);
}

function substring(text: string, first: number, last: number): string {
  if (last < first) return "";
  const items = itemsOf(text);
  return typeof items === "string" ? items.slice(first, last + 1) : items.slice(first, last + 1).join("");
}

/** Chapel counts overlapping matches, and an empty pattern around every character. */
function count(text: string, pattern: string): number {
  if (pattern === "") return itemsOf(text).length + 1;
  let found = 0;
  for (let at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + 1)) found++;
  return found;
}

/** At most `most` cuts, unless that is negative. */
function split(text: string, separator: string, most: number, ignoreEmpty: boolean): string[] {
  const parts: string[] = [];
  let start = 0;
  while (separator !== "" && parts.length !== most) {
    const end = text.indexOf(separator, start);
    if (end < 0) break;
    if (end > start || !ignoreEmpty) parts.push(text.slice(start, end));
    start = end + separator.length;
  }
  if (start < text.length || !ignoreEmpty) parts.push(text.slice(start));
  return parts;
}

function splitWords(text: string, most: number): string[] {
  if (most < 0) return text.match(WORD) ?? [];
  const words: string[] = [];
  for (const word of text.matchAll(WORD)) {
    if (words.length === most) return [...words, text.slice(word.index)];
    words.push(word[0]);
  }
  return words;
}

function strip(text: string, characters: string, leading: boolean, trailing: boolean): string {
  const items = itemsOf(text);
  let first = 0;
  let last = items.length - 1;
  while (leading && first <= last && characters.includes(items[first])) first++;
  while (trailing && first <= last && characters.includes(items[last])) last--;
  return substring(text, first, last);
}

/** The indentation that all lines with any text share. */
function sharedMargin(lines: readonly string[]): string {
  let margin: string | undefined;
  for (const line of lines) {
    const indent = /^[ \t]*/.exec(line)?.[0] ?? "";
    if (indent === line) continue;
    margin ??= indent;
    while (!indent.startsWith(margin)) margin = margin.slice(0, -1);
  }
  return margin ?? "";
}

function dedent(text: string, columns: number, ignoreFirst: boolean): string {
  const lines = text.split("\n");
  const kept = ignoreFirst ? lines.splice(0, 1) : [];
  const margin = columns > 0 ? " ".repeat(Math.min(columns, text.length)) : sharedMargin(lines);
  for (const line of lines) {
    let start = 0;
    while (start < margin.length && line[start] === margin[start]) start++;
    kept.push(line.slice(start));
  }
  return kept.join("\n");
}

/** Chapel changes a character in place, so it skips one whose other case has another length. */
function recased(text: string, upper: boolean, isBytes: boolean): string {
  const change = (part: string): string => (upper ? part.toUpperCase() : part.toLowerCase());
  return text.replace(isBytes ? /[\0-\x7f]+/g : /[\0-\x7f]+|[^]/gu, (part) => {
    const changed = change(part);
    const fits = part < "\x80" || (itemsOf(changed).length === 1 && encode(changed).length === encode(part).length);
    return fits ? changed : part;
  });
}

function changeCase(text: string, style: string, isBytes: boolean): string {
  if (style === "upper" || style === "lower") return recased(text, style === "upper", isBytes);
  const initial = style === "capital" ? /^[^]/u : isBytes ? /(?<![a-z])[a-z]/g : /(?<!\p{Alphabetic})\p{Alphabetic}/gu;
  return recased(text, false, isBytes).replace(initial, (letter) => recased(letter, true, isBytes));
}

function isContinuation(data: string, at: number): boolean {
  return (data.charCodeAt(at) & 0xc0) === 0x80;
}

export const textNatives: Record<string, Primitive> = {
  chpl_resultCount: pure((results: ArrayLike<unknown>) => results.length),
  chpl_resultAt: pure((results: ArrayLike<unknown>, position: number) => results[position]),
  chpl_encode: pure(encode),
  chpl_unescape: pure(unescape),
  chpl_decode: overText(decode),
  chpl_items: pure(itemsOf),
  chpl_itemCount: pure((text: string) => itemsOf(text).length),
  chpl_unitCount: pure((text: string) => text.length),
  chpl_item: pure((text: string, position: Integer, typeName: string) => {
    const items = itemsOf(text);
    if (position < 0 || position >= items.length) throw outOfBounds(position, typeName, items.length);
    return items[Number(position)];
  }),
  chpl_byte: pure((data: string, position: Integer, typeName: string) => {
    if (position >= 0 && position < data.length) return data.charCodeAt(Number(position));
    throw typeName === "bytes" ? outOfBounds(position, typeName, data.length) : outOfBytes(position, data.length);
  }),
  chpl_codepointAtByte: pure((data: string, position: number) => {
    if (position < 0 || position >= data.length) throw outOfBytes(position, data.length);
    let end = position + 1;
    while (isContinuation(data, end)) end++;
    return decode(data.slice(position, end), "replace");
  }),
  chpl_decodeSlice: pure((data: string) => {
    const text = decode(data, "replace");
    if (encode(text) === data) return text;
    throw new Fault("CodepointSplitError", "Byte-based string slice is not aligned to codepoint boundaries");
  }),
  chpl_firstCode: pure((text: string) => text.codePointAt(0)),
  codepointToString: pure((code: number) => {
    if (code < 0 || code > 0x10ffff) throw new Halt(`halt reached - ${code} is not a Unicode code point`);
    return String.fromCodePoint(code);
  }),
  chpl_byteAsBytes: pure((value: number) => String.fromCharCode(value)),
  chpl_hexadecimal: overText((data: string, uppercase: boolean) => {
    const digits = Buffer.from(data, "latin1").toString("hex");
    return uppercase ? digits.toUpperCase() : digits;
  }),
  chpl_substring: pure(substring),
  chpl_repeat: overText((text: string, times: Integer) => (times > 0 ? text.repeat(Number(times)) : "")),
  chpl_startsWith: pure((text: string, pattern: string) => text.startsWith(pattern)),
  chpl_endsWith: pure((text: string, pattern: string) => text.endsWith(pattern)),
  chpl_find: pure((text: string, pattern: string) =>
    pattern === "" ? -1 : searched(text.indexOf(pattern), 0, text.length),
  ),
  chpl_findLast: pure((text: string, pattern: string) =>
    text === "" ? -1 : searched(text.lastIndexOf(pattern), text.length, 0),
  ),
  chpl_count: overText(count),
  chpl_replace: overText((text: string, pattern: string, replacement: string, most: number) =>
    split(text, pattern, most, false).join(replacement),
  ),
  chpl_split: overText(split),
  chpl_splitWords: overText(splitWords),
  chpl_strip: overText(strip),
  chpl_dedent: overText(dedent),
  chpl_textIs: overText((text: string, quality: string, isBytes: boolean) =>
    QUALITIES[quality].test(isBytes ? text.replace(/[\x80-\xff]/g, "\0") : text),
  ),
  chpl_changeCase: overText(changeCase),
};
