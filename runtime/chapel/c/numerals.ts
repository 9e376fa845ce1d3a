// The number at the start of a text, as `strtol` and `strtod` read it.
import { parseReal } from "../../../compiler/formats/chapel/numerals";

export interface Prefix<Value> {
  readonly value: Value;
  /** 0 if the text does not start with a number. */
  readonly length: number;
  readonly outOfRange: boolean;
}

const OPENING = /^[ \t-\r]*([+-]?)/;
const REAL =
  /^[ \t-\r]*([+-]?(?:0x(?:[\da-f]+\.?[\da-f]*|\.[\da-f]+)(?:p[+-]?\d+)?|(\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?|nan))/i;

export function integerPrefix(text: string, givenBase: number, signed: boolean): Prefix<bigint> {
  const [opening, sign] = OPENING.exec(text) ?? ["", ""];
  const marked = (givenBase === 0 || givenBase === 16) && /^0x[\da-f]/i.test(text.slice(opening.length));
  const start = opening.length + (marked ? 2 : 0);
  const base = givenBase || (marked ? 16 : text[start] === "0" ? 8 : 10);
  let [magnitude, end] = [0n, start];
  for (; !Number.isNaN(parseInt(text.charAt(end), base)); end++)
    magnitude = magnitude * BigInt(base) + BigInt(parseInt(text[end], base));
  const limit = signed ? 2n ** 63n - (sign === "-" ? 0n : 1n) : 2n ** 64n - 1n;
  const outOfRange = magnitude > limit;
  const value = outOfRange ? limit : magnitude;
  const negated = sign === "-" && (signed || !outOfRange) ? -value : value;
  return { value: signed ? negated : BigInt.asUintN(64, negated), length: end > start ? end : 0, outOfRange };
}

export function realPrefix(text: string): Prefix<number> {
  const [whole, numeral, digits] = REAL.exec(text) ?? ["", "0"];
  const value = parseReal(numeral) ?? 0;
  const outOfRange = /[1-9]/.test(digits ?? "") && (!Number.isFinite(value) || Math.abs(value) < 2 ** -1022);
  return { value, length: whole.length, outOfRange };
}
