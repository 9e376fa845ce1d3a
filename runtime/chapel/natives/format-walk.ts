// What `writef` and `readf` share: parsed formats, their `*` arguments and their errors.
import { characterOf, type FormatValue } from "../../../compiler/formats/chapel/convert";
import { parseInteger } from "../../../compiler/formats/chapel/numerals";
import { type Conversion, parseFormat, type Piece } from "../../../compiler/formats/chapel/parse";

const MOST_REMEMBERED = 1000;
const parsed = new Map<string, readonly Piece[]>();

export function piecesOf(format: string): readonly Piece[] {
  let pieces = parsed.get(format);
  if (pieces) return pieces;
  if (parsed.size >= MOST_REMEMBERED) parsed.clear();
  parsed.set(format, (pieces = parseFormat(format)));
  return pieces;
}

export const TOO_FEW = "Too few arguments for format string";
export const TOO_MANY = "Too many arguments for format string";

export function mismatchIn(index: number): string {
  return `Argument type mismatch in argument ${index > 6 ? ">6" : index}`;
}

function countFrom(argument: FormatValue): number | undefined {
  if (argument.class === "other") return undefined;
  const value = argument.class === "complex" ? argument.real : argument.value;
  const number = typeof value === "string" ? parseInteger(value) : value;
  return number === undefined ? undefined : Math.trunc(Number(number));
}

/** The conversion with its first `*` taken from `argument`; undefined if that cannot stand for it. */
export function withStar(conversion: Conversion, argument: FormatValue): Conversion | undefined {
  const [star, ...stars] = conversion.stars;
  if (star === "quote") {
    const quote = characterOf(argument);
    if (quote === undefined) return undefined;
    const closeQuote = conversion.closeQuote === "*" ? quote : conversion.closeQuote;
    return { ...conversion, stars, openQuote: quote, closeQuote };
  }
  const count = countFrom(argument);
  if (count === undefined || star === "regex") return undefined;
  if (star === "width") return { ...conversion, stars, width: Math.max(count, 0) };
  return { ...conversion, stars, precision: count < 0 ? undefined : count };
}
