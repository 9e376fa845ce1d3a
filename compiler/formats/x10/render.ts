// Writes a format as the Java back end does.
import {
  ArgumentPicker,
  canonicalText,
  flagFailure,
  FormatFailure,
  type Piece,
  type Specifier,
  takesArgument,
} from "./parse";
import { doubleText, fixedText, floatText, generalText, hexText, isNegative, scientificText } from "./reals";

/** An argument as Java sees it. An unsigned integer has become the signed one of its width. */
export type FormatValue =
  | { readonly type: "Byte" | "Short" | "Integer" | "Long"; readonly value: number | bigint }
  | { readonly type: "Float" | "Double" | "Character"; readonly value: number }
  | { readonly type: "Boolean"; readonly value: boolean }
  | { readonly type: "object"; readonly className: string; readonly value: string }
  | { readonly type: "null" };

/** Thrown for a date or time conversion, which Homeplace does not write. */
export class UnsupportedConversion {
  constructor(readonly text: string) {}
}

const BITS = { Byte: 8, Short: 16, Integer: 32, Long: 64 };

/** Throws a `FormatFailure` where Java throws. `hashes` holds the hash code of each argument that a `%h` takes. */
export function renderFormat(
  pieces: readonly Piece[],
  args: readonly FormatValue[],
  hashes: ArrayLike<unknown> = [],
): string {
  for (const piece of pieces) if (piece.kind === "malformed") throw piece.failure;
  const picker = new ArgumentPicker();
  let text = "";
  for (const piece of pieces) {
    if (piece.kind === "literal") text += piece.text;
    else if (piece.kind === "specifier" && !takesArgument(piece)) text += piece.letter === "n" ? "\n" : pad(piece, "%");
    else if (piece.kind === "specifier") {
      const index = picker.pick(piece);
      if (index < 0 || index >= args.length) {
        throw new FormatFailure("MissingFormatArgumentException", `Format specifier '${canonicalText(piece)}'`);
      }
      text += convert(piece, args[index], Number(hashes[index]));
    }
  }
  return text;
}

export function convert(specifier: Specifier, argument: FormatValue, hash: number): string {
  const text = unpadded(specifier, argument, hash);
  return pad(specifier, specifier.upperCase ? text.toUpperCase() : text);
}

function pad({ width = 0, flags }: Specifier, text: string): string {
  return flags.includes("-") ? text.padEnd(width) : text.padStart(width);
}

function unpadded(specifier: Specifier, argument: FormatValue, hash: number): string {
  const { letter, precision } = specifier;
  const hashFlag = letter === "s" ? flagFailure(specifier, "#") : undefined;
  if (hashFlag) throw hashFlag;
  if (letter === "b") {
    return String(argument.type === "Boolean" ? argument.value : argument.type !== "null").slice(0, precision);
  }
  if (argument.type === "null") return "null".slice(0, precision);
  switch (letter) {
    case "s":
      return textOfValue(argument).slice(0, precision);
    case "h":
      return (hash >>> 0).toString(16).slice(0, precision);
    case "c":
      return character(argument);
    case "d":
    case "o":
    case "x":
      return integer(specifier, argument);
    case "t":
      if (argument.type === "Long") throw new UnsupportedConversion(specifier.text);
      throw mismatch(specifier.text.slice(-1), argument);
    default:
      if (argument.type === "Float" || argument.type === "Double") return real(specifier, argument.value);
      throw mismatch(letter, argument);
  }
}

type Present = Exclude<FormatValue, { type: "null" }>;

function textOfValue({ type, value }: Present): string {
  if (type === "Double") return doubleText(value);
  if (type === "Float") return floatText(value);
  return type === "Character" ? String.fromCharCode(value) : String(value);
}

function mismatch(letter: string, argument: Present): FormatFailure {
  const className = argument.type === "object" ? argument.className : `java.lang.${argument.type}`;
  return new FormatFailure("IllegalFormatConversionException", `${letter} != ${className}`);
}

function character(argument: Present): string {
  const { type, value } = argument;
  if (type !== "Character" && type !== "Byte" && type !== "Short" && type !== "Integer") throw mismatch("c", argument);
  const code = Number(value);
  if (code >= 0 && code <= 0x10ffff) return String.fromCodePoint(code);
  throw new FormatFailure("IllegalFormatCodePointException", `Code point = 0x${(code >>> 0).toString(16)}`);
}

function integer(specifier: Specifier, argument: Present): string {
  const { type, value } = argument;
  const { letter, flags, width = 0 } = specifier;
  if (type !== "Byte" && type !== "Short" && type !== "Integer" && type !== "Long") throw mismatch(letter, argument);
  if (letter === "d") return signed(specifier, value < 0, grouped(specifier, String(value < 0 ? -value : value)));
  const signFlag = flagFailure(specifier, "( +");
  if (signFlag) throw signFlag;
  const digits = BigInt.asUintN(BITS[type], BigInt(value)).toString(letter === "o" ? 8 : 16);
  const prefix = !flags.includes("#") ? "" : letter === "o" ? "0" : "0x";
  return prefix + digits.padStart(flags.includes("0") ? width - prefix.length : 0, "0");
}

function real(specifier: Specifier, value: number): string {
  const { letter, flags, precision } = specifier;
  if (Number.isNaN(value)) return "NaN";
  const negative = isNegative(value);
  const magnitude = Math.abs(value);
  if (magnitude === Infinity) return signed({ ...specifier, width: 0 }, negative, "Infinity");
  if (letter === "a") return signed(specifier, negative, hexText(magnitude, precision), "0x");
  const write = letter === "e" ? scientificText : letter === "f" ? fixedText : generalText;
  const digits = write(magnitude, letter === "g" && precision === 0 ? 1 : (precision ?? 6));
  const pointed = flags.includes("#") && precision === 0 ? digits.replace(/^\d+/, "$&.") : digits;
  return signed(specifier, negative, grouped(specifier, pointed));
}

function grouped({ flags }: Specifier, digits: string): string {
  return flags.includes(",") ? digits.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ",")) : digits;
}

/** Adds the sign or the parentheses, and any zeros between them and the digits. */
function signed({ flags, width = 0 }: Specifier, negative: boolean, digits: string, base = ""): string {
  if (flags === "") return (negative ? "-" : "") + base + digits;
  const plus = flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  const [before, after] = !negative ? [plus, ""] : flags.includes("(") ? ["(", ")"] : ["-", ""];
  const room = flags.includes("0") ? width - before.length - base.length - after.length : 0;
  return before + base + digits.padStart(room, "0") + after;
}
