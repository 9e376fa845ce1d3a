// What the checker knows of a call's arguments, and which of them each conversion takes.
import { type Misspelling, misspellingOf } from "./misspellings";
import { captureCount, type Conversion, type Malformed, pieceAt } from "./parse";

export type Direction = "write" | "read";

/** `other` is a record, class, tuple, array, range or domain. `unknown` raises nothing. */
export type ArgumentClass =
  | "int"
  | "uint"
  | "real"
  | "imag"
  | "complex"
  | "bool"
  | "enum"
  | "abstract-enum"
  | "string"
  | "bytes"
  | "regex"
  | "other"
  | "unknown";

export interface FormatArgument {
  readonly class: ArgumentClass;
  /** For messages. */
  readonly typeName?: string;
  readonly constant?: number | bigint | string;
}

/** A conversion with its share of the arguments, which count from 0 after the format. */
export interface Use {
  readonly piece: Conversion | Malformed;
  /** Set when the piece is another language's or an older Chapel's. It is then taken as its author meant it. */
  readonly misspelling: Misspelling | undefined;
  /** Undefined once an earlier piece has taken an unknown number of arguments. */
  readonly first: number | undefined;
  /** Stars included. */
  readonly count: number | undefined;
}

function countOf(piece: Conversion | Malformed): number | undefined {
  if (piece.kind === "malformed") return undefined;
  if (piece.letter !== "/") return piece.stars.length + 1;
  return piece.regex && piece.stars.length + captureCount(piece.regex.pattern);
}

export function usesOf(format: string, direction: Direction): Use[] {
  const uses: Use[] = [];
  let first: number | undefined = 0;
  for (let at = 0; at < format.length;) {
    const piece = pieceAt(format, at);
    at = piece.end;
    if (piece.kind === "literal") continue;
    const misspelling = misspellingOf(format, piece, direction);
    const count = misspelling ? misspelling.count : countOf(piece);
    uses.push({ piece, misspelling, first, count });
    first = first === undefined || count === undefined ? undefined : first + count;
    at = misspelling?.end ?? at;
  }
  return uses;
}

/** The position of the value that a conversion writes or reads, after its stars. */
export function valueIndex({ first, count }: Use): number | undefined {
  return first === undefined || !count ? undefined : first + count - 1;
}

const NOUNS: Record<ArgumentClass, string> = {
  int: "an int",
  uint: "a uint",
  real: "a real",
  imag: "an imag",
  complex: "a complex",
  bool: "a bool",
  enum: "an enum",
  "abstract-enum": "an enum without values",
  string: "a string",
  bytes: "a bytes value",
  regex: "a regex",
  other: "a value that is neither a number nor text",
  unknown: "a value",
};

export function nounFor({ class: kind, typeName }: FormatArgument): string {
  return kind === "other" && typeName !== undefined ? `a value of type ${typeName}` : NOUNS[kind];
}
