// X10's formats are java.util.Formatter's on the Java back end, and C's on the C++ one. This reads both.

export interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** The exception that Java throws, by its simple name in `java.util`. */
export class FormatFailure {
  constructor(
    readonly exception: string,
    readonly message: string,
  ) {}
}

export interface Specifier extends Stretch {
  readonly kind: "specifier";
  readonly text: string;
  /** The `2` of `%2$s`. */
  readonly position: number | undefined;
  readonly flags: string;
  readonly width: number | undefined;
  readonly precision: number | undefined;
  /** In lower case; `t` for every date and time conversion. */
  readonly letter: string;
  readonly upperCase: boolean;
}

/** Text from a `%` on that Java refuses, whatever the arguments. */
export interface Malformed extends Stretch {
  readonly kind: "malformed";
  readonly failure: FormatFailure;
}

export type Piece = (Stretch & { readonly kind: "literal"; readonly text: string }) | Specifier | Malformed;

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]*)(\d+)?(?:\.(\d+))?([tT])?([a-zA-Z%])/y;
const LETTERS = "bBhHsScCdoxXeEfgGaAn%";
const TIME_LETTERS = "HIklMSLNpzZsQBbhAaCYyjmdeRTrDFc";
/** The order in which Java's messages list flags. */
const FLAG_ORDER = "-#+ 0,(<";
const LARGEST_INT = 2 ** 31 - 1;

export function pieceAt(format: string, start: number): Piece {
  if (format[start] !== "%") {
    const next = format.indexOf("%", start);
    const end = next < 0 ? format.length : next;
    return { kind: "literal", start, end, text: format.slice(start, end) };
  }
  SPECIFIER.lastIndex = start;
  const match = SPECIFIER.exec(format);
  if (!match) {
    const end = start + 1 + (/^[-#+ 0-9,(<.*$']*[a-zA-Z]?/.exec(format.slice(start + 1))?.[0].length ?? 0);
    return { kind: "malformed", start, end, failure: unknownConversion(format[start + 1] ?? "%") };
  }
  const [text, position, flags, width, precision, time, letter] = match;
  const written = time ?? letter;
  const specifier: Specifier = {
    kind: "specifier",
    start,
    end: start + text.length,
    text,
    position: optionalNumber(position),
    flags,
    width: optionalNumber(width),
    precision: optionalNumber(precision),
    letter: written.toLowerCase(),
    upperCase: written !== written.toLowerCase(),
  };
  const isKnown = (time ? TIME_LETTERS : LETTERS).includes(letter);
  const failure =
    numberFailure(specifier) ?? (isKnown ? layoutFailure(specifier) : unknownConversion(time ? `t${letter}` : letter));
  return failure ? { kind: "malformed", start, end: specifier.end, failure } : specifier;
}

export function parseFormat(format: string): Piece[] {
  const pieces: Piece[] = [];
  for (let at = 0; at < format.length; at = pieces[pieces.length - 1].end) pieces.push(pieceAt(format, at));
  return pieces;
}

function optionalNumber(digits: string | undefined): number | undefined {
  return digits === undefined ? undefined : Number(digits);
}

function unknownConversion(letter: string): FormatFailure {
  return new FormatFailure("UnknownFormatConversionException", `Conversion = '${letter}'`);
}

function numberFailure({ position, flags, width = 0, precision = 0 }: Specifier): FormatFailure | undefined {
  if (position === 0)
    return new FormatFailure("IllegalFormatArgumentIndexException", "Illegal format argument index = 0");
  const repeated = [...flags].find((flag, index) => flags.indexOf(flag) < index);
  if (repeated) return new FormatFailure("DuplicateFormatFlagsException", `Flags = '${repeated}'`);
  if (width > LARGEST_INT) return new FormatFailure("IllegalFormatWidthException", "-2147483648");
  if (precision > LARGEST_INT) return new FormatFailure("IllegalFormatPrecisionException", "-2147483648");
  return undefined;
}

function orderedFlags(flags: string): string {
  return [...FLAG_ORDER].filter((flag) => flags.includes(flag)).join("");
}

/** The first of `refused` that the specifier has, as the failure that it causes. */
export function flagFailure({ flags, letter }: Specifier, refused: string): FormatFailure | undefined {
  const flag = [...refused].find((candidate) => flags.includes(candidate));
  if (flag === undefined) return undefined;
  return new FormatFailure("FormatFlagsConversionMismatchException", `Conversion = ${letter}, Flags = ${flag}`);
}

/** The specifier as Java's messages spell it. */
export function canonicalText(specifier: Specifier): string {
  const { flags, position, width, precision, letter, text } = specifier;
  const index = position === undefined || flags.includes("<") ? "" : `${position}$`;
  const size = `${width ?? ""}${precision === undefined ? "" : `.${precision}`}`;
  return `%${orderedFlags(flags)}${index}${size}${text.slice(letter === "t" ? -2 : -1)}`;
}

/** Each family of conversions tests its flags, width and precision in its own order, which decides the exception. */
function layoutFailure(specifier: Specifier): FormatFailure | undefined {
  const { flags, width, precision, letter, upperCase } = specifier;
  const has = (...wanted: string[]): boolean => wanted.every((flag) => flags.includes(flag));
  const refuse = (refused: string): FormatFailure | undefined => flagFailure(specifier, refused);
  const noPrecision = (): FormatFailure | undefined =>
    precision === undefined ? undefined : new FormatFailure("IllegalFormatPrecisionException", String(precision));
  const needWidth = (padded: boolean): FormatFailure | undefined =>
    padded && width === undefined
      ? new FormatFailure("MissingFormatWidthException", canonicalText(specifier))
      : undefined;
  const badFlags = (bad: boolean): FormatFailure | undefined => {
    if (!bad) return undefined;
    const listed = orderedFlags(flags).replace(/^-?/, upperCase ? "$&^" : "$&");
    return new FormatFailure("IllegalFormatFlagsException", `Flags = '${listed}'`);
  };
  const numeric = (): FormatFailure | undefined =>
    needWidth(has("-") || has("0")) ?? badFlags(has("+", " ") || has("-", "0"));
  switch (letter) {
    case "b":
    case "h":
      return refuse("#") ?? needWidth(has("-")) ?? refuse("+ 0,(");
    case "s":
      return needWidth(has("-")) ?? refuse("+ 0,(");
    case "c":
    case "t":
      return noPrecision() ?? refuse("#+ 0,(") ?? needWidth(has("-"));
    case "d":
    case "o":
    case "x":
      return numeric() ?? noPrecision() ?? refuse(letter === "d" ? "#" : ",");
    case "%":
      return noPrecision() ?? badFlags(flags !== "" && flags !== "-") ?? needWidth(has("-"));
    case "n":
      if (precision === undefined && width !== undefined) {
        return new FormatFailure("IllegalFormatWidthException", String(width));
      }
      return noPrecision() ?? badFlags(flags !== "");
    default:
      return numeric() ?? refuse({ a: "(,", e: ",", g: "#" }[letter] ?? "");
  }
}

/** Hands out arguments, which count from 0: in turn, by `2$`, or again by `<`. */
export class ArgumentPicker {
  private turns = 0;
  private last = -1;

  /** -1 for a `<` with nothing before it. */
  pick({ position, flags }: Pick<Specifier, "position" | "flags">): number {
    if (!flags.includes("<")) this.last = position === undefined ? this.turns++ : position - 1;
    return this.last;
  }
}

export function takesArgument({ letter }: Specifier): boolean {
  return letter !== "%" && letter !== "n";
}

/** A conversion as C's `printf` reads it. */
export interface CSpecifier extends Stretch {
  /** The flags and the width. */
  readonly layout: string;
  readonly precision: string;
  readonly length: string;
  readonly letter: string;
}

const C_SPECIFIER = /%([-+ #0']*\d*)((?:\.\d*)?)(hh|h|ll|l|L|z|j|t|)([diouxXeEfFgGaAcsp])/y;

export function cSpecifierAt(format: string, start: number): CSpecifier | undefined {
  C_SPECIFIER.lastIndex = start;
  const match = C_SPECIFIER.exec(format);
  if (!match) return undefined;
  const [text, layout, precision, length, letter] = match;
  return { start, end: start + text.length, layout, precision, length, letter };
}
