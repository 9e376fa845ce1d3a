// The Regex module, and the `%/.../` of `readf`. Chapel gives positions in bytes.
import { type Primitive, pure } from "../../machine/primitives";
import { overText } from "../../machine/work";
import { decode, encode, unescape } from "./encoding";
import { BadPattern, translatePattern } from "./regex-syntax";
import { NEWLINE, type Scanner, scanNative } from "./scanner";

export class Pattern {
  readonly anywhere: RegExp;
  readonly here: RegExp;
  readonly whole: RegExp;

  constructor(
    source: string,
    flags: string,
    readonly isBytes: boolean,
  ) {
    this.anywhere = new RegExp(source, `${flags}dg`);
    this.here = new RegExp(source, `${flags}dy`);
    this.whole = new RegExp(`(?:${source})$`, `${flags}dy`);
  }

  /** Each match that does not overlap the one before. RE2 skips an empty one that touches its predecessor. */
  *matches(text: string): Generator<RegExpExecArray> {
    let end = -1;
    this.anywhere.lastIndex = 0;
    for (const match of text.matchAll(this.anywhere)) {
      if (match[0] !== "" || match.index !== end) yield match;
      end = match.index + match[0].length;
    }
  }
}

const MOST_REMEMBERED = 200;
const compiled = new Map<string, Pattern>();

/** The pattern, or what is wrong with it. */
export function compilePattern(text: string, flags: string, isBytes: boolean): Pattern | string {
  const key = `${isBytes} ${flags} ${text}`;
  let pattern = compiled.get(key);
  if (pattern) return pattern;
  try {
    const { source, ignoreCase } = translatePattern(text, flags);
    pattern = new Pattern(source, ignoreCase ? "iu" : "u", isBytes);
  } catch (error) {
    if (error instanceof BadPattern) return error.message;
    if (error instanceof SyntaxError) return `${error.message.split(": ").at(-1)?.toLowerCase()}: ${text}`;
    throw error;
  }
  if (compiled.size >= MOST_REMEMBERED) compiled.clear();
  compiled.set(key, pattern);
  return pattern;
}

/** Tries ever more of the input, a line at least, until the match cannot grow. It consumes nothing. */
function searchAhead(scanner: Scanner, pattern: Pattern, form: RegExp): RegExpExecArray | null {
  for (let length = 0; ; length *= 2) {
    while (scanner.peek(length) >= 0 && scanner.peek(length++) !== NEWLINE);
    const data = scanner.ahead(length);
    const text = pattern.isBytes ? data : decode(data, "escape");
    form.lastIndex = 0;
    const match = form.exec(text);
    if ((match && form.lastIndex < text.length) || scanner.peek(length) < 0) return match;
  }
}

function bytesOf(pattern: Pattern, text: string): string {
  return pattern.isBytes ? text : unescape(text);
}

/** Consumes a match that starts here, and gives its captures. */
export function matchAhead(scanner: Scanner, pattern: Pattern): string[] | undefined {
  const match = searchAhead(scanner, pattern, pattern.here);
  if (!match) return undefined;
  scanner.skip(bytesOf(pattern, match[0]).length);
  return match.slice(1).map((capture) => capture ?? "");
}

/** Turns ascending positions in a text into byte offsets, without going over it again for each. */
function byteCounter(pattern: Pattern, text: string): (position: number) => number {
  if (pattern.isBytes || encode(text).length === text.length) return (position) => position;
  let [reached, bytes] = [0, 0];
  return (position) => {
    const between = Buffer.byteLength(text.slice(Math.min(reached, position), Math.max(reached, position)));
    bytes += position < reached ? -between : between;
    reached = position;
    return bytes;
  };
}

/** The byte offset and length of the match and of its first groups; -1 and 0 for what did not match. */
function spansOf(match: RegExpExecArray | null, groups: number, offsetOf: (position: number) => number): number[] {
  return Array.from({ length: groups + 1 }, (_, group) => {
    const span = match?.indices?.[group];
    if (!span) return [-1, 0];
    const start = offsetOf(span[0]);
    return [start, offsetOf(span[1]) - start];
  }).flat();
}

function limited(pattern: Pattern, text: string, most: number): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  for (const match of pattern.matches(text)) {
    if (matches.length === most) break;
    matches.push(match);
  }
  return matches;
}

/** The pieces of text around some of its matches. */
function around(text: string, matches: readonly RegExpExecArray[]): string[] {
  const starts = [0, ...matches.map((match) => match.index + match[0].length)];
  return starts.map((start, at) => text.slice(start, matches[at]?.index));
}

export const regexNatives: Record<string, Primitive> = {
  chpl_compilePattern: pure(compilePattern),
  chpl_patternProblem: pure((pattern: Pattern | string) => (typeof pattern === "string" ? pattern : "")),
  chpl_matchPattern: overText(
    (pattern: Pattern, text: string, where: "anywhere" | "here" | "whole", groups: number) => {
      pattern[where].lastIndex = 0;
      return spansOf(pattern[where].exec(text), groups, byteCounter(pattern, text));
    },
  ),
  chpl_allMatches: overText((pattern: Pattern, text: string, groups: number, most: number) => {
    const offsetOf = byteCounter(pattern, text);
    return limited(pattern, text, most).flatMap((match) => spansOf(match, groups, offsetOf));
  }),
  chpl_splitAtPattern: overText((pattern: Pattern, text: string, most: number) => {
    const matches = limited(pattern, text, most).filter((match) => match[0] !== "");
    const pieces = around(text, matches);
    return pieces.flatMap((piece, at) => [piece, ...(matches[at]?.slice(1).map((capture) => capture ?? "") ?? [])]);
  }),
  // The replaced text and the number of replacements. `\1` in the replacement stands for a group.
  chpl_replacePattern: overText((pattern: Pattern, text: string, replacement: string, most: number) => {
    const matches = limited(pattern, text, most);
    const rewritten = (match: RegExpExecArray | undefined): string =>
      match ? replacement.replace(/\\([\d\\])/g, (_, group) => (group === "\\" ? group : (match[group] ?? ""))) : "";
    const pieces = around(text, matches).map((piece, at) => piece + rewritten(matches.at(at)));
    return [pieces.join(""), matches.length];
  }),
  // How many bytes lie before the next match, and how many in it; all that are left and 0 if there is none.
  chpl_findPatternAhead: scanNative("while searching", (scanner, pattern: Pattern) => {
    const match = searchAhead(scanner, pattern, pattern.anywhere);
    if (!match) return [scanner.ahead(Infinity).length, 0];
    return [bytesOf(pattern, match.input.slice(0, match.index)).length, bytesOf(pattern, match[0]).length];
  }),
};
