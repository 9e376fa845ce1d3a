// The grammar of Chapel's format strings, shared by the checker and the runtime.

export type Letter = "i" | "u" | "r" | "m" | "z" | "n" | "s" | "S" | "c" | "?" | "/";
export type Alignment = "left" | "centre" | "right";

/** What a `*` stands for. Each takes one argument, ahead of the value. */
export type Star = "width" | "precision" | "quote" | "regex";

/** Offsets into the format; `end` is exclusive. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

export interface Literal extends Stretch {
  readonly kind: "literal";
  readonly text: string;
}

export interface Conversion extends Stretch {
  readonly kind: "conversion";
  readonly letter: Letter;
  /** As written. */
  readonly flags: string;
  readonly alignment: Alignment;
  readonly zeroPadded: boolean;
  /** What stands before a number that is not negative. */
  readonly positiveSign: string;
  /** `@`: a base prefix, or a complex number as a pair. */
  readonly alternate: boolean;
  readonly width: number;
  readonly precision: number | undefined;
  /** One of `dxXobjh'"`, or empty. */
  readonly base: string;
  /** `e`, `E` or empty. */
  readonly exponent: string;
  /** The `###.##` of a picture, which is otherwise a `%dn`; or empty. */
  readonly picture: string;
  readonly openQuote: string;
  readonly closeQuote: string;
  /** Absent when an argument supplies it. */
  readonly regex: { readonly pattern: string; readonly flags: string } | undefined;
  readonly stars: readonly Star[];
}

export interface Malformed extends Stretch {
  readonly kind: "malformed";
  /** The text of the error that Chapel throws on reaching it. */
  readonly reason: string;
}

export type Piece = Literal | Conversion | Malformed;

export const NO_LETTER = "Could not find the end of a conversion specifier";
const NO_BRACE = "Found { but missing } in conversion";
const LETTERS: readonly Letter[] = ["i", "u", "r", "m", "z", "n", "s", "S", "c", "?", "/"];

// A `*` just before `S` is the quote, not a width.
const PARTS = /([<^>0+ @~]*)(\d+|\*(?!S))?(?:\.(\d+|\*)?)?([dxXobjh'"]?)([eE]?)/y;

const PLAIN: Conversion = {
  kind: "conversion",
  start: 0,
  end: 0,
  letter: "?",
  flags: "",
  alignment: "right",
  zeroPadded: false,
  positiveSign: "",
  alternate: false,
  width: 0,
  precision: undefined,
  base: "",
  exponent: "",
  picture: "",
  openQuote: '"',
  closeQuote: '"',
  regex: undefined,
  stars: [],
};

export function isNumeric(letter: Letter): boolean {
  return "iurmzn".includes(letter);
}

export function parseFormat(format: string): Piece[] {
  const pieces: Piece[] = [];
  for (let at = 0; at < format.length; at = pieces[pieces.length - 1].end) pieces.push(pieceAt(format, at));
  return pieces;
}

export function pieceAt(format: string, start: number): Piece {
  if (format[start] !== "%") {
    const next = format.indexOf("%", start);
    const end = next < 0 ? format.length : next;
    return { kind: "literal", start, end, text: format.slice(start, end) };
  }
  if (format[start + 1] === "%") return { kind: "literal", start, end: start + 2, text: "%" };
  return /^\{\.?#/.test(format.slice(start + 1, start + 4)) ? pictureAt(format, start) : conversionAt(format, start);
}

function malformed(start: number, end: number, reason: string): Malformed {
  return { kind: "malformed", start, end, reason };
}

function matchAt(pattern: RegExp, text: string, at: number): string[] {
  pattern.lastIndex = at;
  return pattern.exec(text) ?? [];
}

function pictureAt(format: string, start: number): Piece {
  const [picture, decimals = ""] = matchAt(/#*(?:\.(#*))?/y, format, start + 2);
  const close = start + 2 + picture.length;
  if (format[close] !== "}") return malformed(start, close, "Bad %{###.###} format group");
  const shape = { width: picture.length, precision: decimals.length, picture };
  return { ...PLAIN, start, end: close + 1, letter: "n", base: "d", ...shape };
}

function conversionAt(format: string, start: number): Piece {
  const braced = format[start + 1] === "{";
  const first = start + (braced ? 2 : 1);
  const [parts, flags, width, precision, base, exponent] = matchAt(PARTS, format, first);
  let at = first + parts.length;
  const letterAt = (offset: number): Letter | undefined => LETTERS.find((letter) => letter === format[offset]);
  if (format[at + 1] === "S" && (letterAt(at) === undefined || format[at] === "/")) at++;
  const letter = letterAt(at);
  if (letter === undefined) return malformed(start, at, NO_LETTER);

  const stars: Star[] = [];
  if (width === "*") stars.push("width");
  if (precision === "*") stars.push("precision");
  const alignment = flags.includes("<") ? "left" : flags.includes("^") ? "centre" : "right";
  const conversion: Conversion = {
    ...PLAIN,
    start,
    end: at + 1,
    letter,
    flags,
    alignment,
    zeroPadded: flags.includes("0") && alignment !== "left",
    positiveSign: flags.includes("+") ? "+" : flags.includes(" ") ? " " : "",
    alternate: flags.includes("@"),
    width: Number(width) || 0,
    precision: precision === undefined || precision === "*" ? undefined : Number(precision),
    base,
    exponent,
    stars,
  };
  let piece: Piece = conversion;
  if (letter === "S") piece = withQuotes(format, conversion, at > first ? format[at - 1] : '"', braced);
  else if (letter === "/") piece = withRegex(format, conversion, braced);
  if (piece.kind !== "conversion") return piece;
  if (braced && format[piece.end] !== "}") return malformed(start, piece.end, NO_BRACE);
  return checked(braced ? { ...piece, end: piece.end + 1 } : piece, parts);
}

function checked(conversion: Conversion, parts: string): Piece {
  const { start, end, letter, flags } = conversion;
  if (letter === "?" && /[^>~]/.test(parts)) return malformed(start, end, "'%?' does not support flags");
  if (isNumeric(letter) && flags.includes("<") && flags.includes("^")) {
    const reason = "left and center justification cannot be specified simultaneously for a single argument";
    return malformed(start, end, reason);
  }
  return conversion;
}

function withQuotes(format: string, conversion: Conversion, openQuote: string, braced: boolean): Piece {
  const { start, end } = conversion;
  const stars: readonly Star[] = openQuote === "*" ? [...conversion.stars, "quote"] : conversion.stars;
  const after = format[end] ?? "}";
  if (!braced || after === "}") return { ...conversion, openQuote, closeQuote: openQuote, stars };
  if (after === "*") return malformed(start, end + 1, "Cannot specify end quote in argument after string");
  return { ...conversion, end: end + 1, openQuote, closeQuote: after, stars };
}

function withRegex(format: string, conversion: Conversion, braced: boolean): Piece {
  const { start, end } = conversion;
  if (format.startsWith("*/", end)) return { ...conversion, end: end + 2, stars: [...conversion.stars, "regex"] };
  let depth = 0;
  for (let at = end; at < format.length; at++) {
    const character = format[at];
    if (character === "\\") at++;
    else if (braced && character === "{") depth++;
    else if (braced && character === "}" && --depth < 0) {
      return malformed(start, at + 1, "Missing { for this } in conversion");
    } else if (character === "/" && depth === 0) {
      const [flags] = braced ? matchAt(/[imsU]*(?=\})/y, format, at + 1) : [""];
      if (flags === undefined) continue;
      return { ...conversion, end: at + 1 + flags.length, regex: { pattern: format.slice(end, at), flags } };
    }
  }
  const reason = braced ? NO_BRACE : "Unterminated regular expression pattern - missing closing /";
  return malformed(start, format.length, reason);
}

/** How many groups of an RE2 pattern capture. */
export function captureCount(pattern: string): number {
  const bare = pattern.replace(/\\Q.*?(?:\\E|$)|\\.|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]])*\]/gs, "_");
  return bare.match(/\((?!\?(?!P?<))/g)?.length ?? 0;
}
