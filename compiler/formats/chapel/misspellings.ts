// Conversions of C and of Chapel 1.x that throw in Chapel 2.x, and what to write for them.
import type { Direction } from "./arguments";
import { type Conversion, type Malformed, pieceAt } from "./parse";

export interface Misspelling {
  readonly code: "format-c-style" | "format-removed";
  readonly end: number;
  /** The arguments that its author meant it to take; undefined where it picks them by position. */
  readonly count: number | undefined;
  readonly advice: string;
  /** The Chapel 2.x conversion with the same meaning, if there is one. */
  readonly replacement?: string;
}

const C_CONVERSION =
  /^%(\d+\$)?([-+ #0]*)(\*|\d*)(\.(?:\*|\d*))?(?:hh?|ll?|[Ljzt])?([diuoxXfFeEgGaAcsp]|\[\^?\]?[^\]]*\])/;

const FOR_C_LETTER: Record<string, string> = {
  d: "i",
  i: "i",
  u: "u",
  o: "ou",
  x: "xu",
  X: "Xu",
  f: "dr",
  F: "dr",
  e: "er",
  E: "Er",
  g: "r",
  G: "r",
  a: "xr",
  A: "Xr",
  c: "c",
  s: "s",
  p: "?",
};

export function misspellingOf(
  format: string,
  piece: Conversion | Malformed,
  direction: Direction,
): Misspelling | undefined {
  // In `%d/%d` the slash opens a regex, which no base letter can affect.
  if (piece.kind === "conversion" && (piece.letter !== "/" || piece.base + piece.exponent === "")) return undefined;
  const rest = format.slice(piece.start);
  const found = removed(rest) ?? fromC(rest, direction);
  return found && { ...found, end: piece.start + found.end };
}

function countFor(spelling: string): number {
  return spelling.split("*").length;
}

function removed(rest: string): Misspelling | undefined {
  const code = "format-removed";
  const [binary] = /^%(?:\|(?:\d+|\*)?[iurmzntsc]|\|[\d*v]+S|[<>]t)/.exec(rest) ?? [];
  if (binary) {
    const advice = "Chapel 2.x has no binary conversions: use writeBinary, readBinary or binarySerializer";
    return { code, end: binary.length, count: countFor(binary), advice };
  }
  const [any, style] = /^%(?:[-~@\d.]*)([jhx]?)t(?![diux]\b)/.exec(rest) ?? [];
  if (any) {
    const found = { code, end: any.length, count: 1 } as const;
    if (style !== "j" && style !== "h") return { ...found, advice: "write %? for any value", replacement: "%?" };
    const serializer = style === "j" ? "jsonSerializer" : "chplSerializer";
    return { ...found, advice: `use %? on a channel that has a ${serializer}` };
  }
  if (!/^%\{?[0+ @]*-/.test(rest)) return undefined;
  const mended = rest.replace("-", "<");
  const piece = pieceAt(mended, 0);
  // `%-5ds` is C's `%-5d` and then an `s`.
  if (piece.kind !== "conversion" || ("sc/".includes(piece.letter) && /[dxXo]/.test(piece.base))) return undefined;
  const replacement = mended.slice(0, piece.end);
  return { code, end: piece.end, count: countFor(replacement), advice: `write ${replacement}`, replacement };
}

function fromC(rest: string, direction: Direction): Misspelling | undefined {
  const match = C_CONVERSION.exec(rest);
  // `100% done` is prose, though C would see `% d` in it.
  if (!match || /^% +[a-zA-Z]{2}/.test(rest)) return undefined;
  const [spelling, position, flags, width, precision = "", letter] = match;
  const found = { code: "format-c-style", end: spelling.length } as const;
  if (position) return { ...found, count: undefined, advice: "Chapel takes arguments in order, so reorder them" };
  if (direction === "read" && width === "*") {
    return { ...found, count: 0, advice: "Chapel cannot skip a value, so read it into a variable" };
  }
  if (letter.startsWith("[")) {
    if (direction === "write") return undefined;
    const replacement = `%/(${letter}${width === "" ? "+" : `{1,${width}}`})/`;
    return { ...found, count: 1, advice: `write ${replacement}`, replacement };
  }
  const replacement = chapelFor(flags, width, precision, letter);
  const count = countFor(spelling);
  if (replacement === undefined) return { ...found, count, advice: `Chapel's conversion is %${FOR_C_LETTER[letter]}` };
  return { ...found, count, advice: `write ${replacement}`, replacement };
}

function chapelFor(cFlags: string, width: string, precision: string, letter: string): string | undefined {
  const ending = FOR_C_LETTER[letter];
  if (letter === "p") return "%?";
  const prefixed = "aA".includes(letter) || (cFlags.includes("#") && "oxX".includes(letter));
  const flags = (prefixed ? "@" : "") + cFlags.replaceAll("#", "").replaceAll("-", "<");
  if (precision === "" || !"diuoxX".includes(letter)) {
    return `%${flags}${width}${precision === "." ? ".0" : precision}${ending}`;
  }
  // On an integer C's precision is a least number of digits, which only a zero-padded width can stand for.
  const digits = precision.slice(1);
  return width === "" || width === digits ? `%${flags.replace(/[<0]/g, "")}0${digits}${ending}` : undefined;
}
