import type { Expression, StringLiteral } from "../ast";
import { decodeStringLiteral } from "../string-literal";
import type { Cursor } from "./cursor";

const LARGEST_UINT = 2n ** 64n - 1n;

export function parseString(cursor: Cursor): StringLiteral {
  const literal = decodeStringLiteral(cursor.tokenSpan(), (span, message) => cursor.fail(span, message));
  cursor.advance();
  return literal;
}

export function parseNumber(cursor: Cursor): Expression {
  const span = cursor.tokenSpan();
  const written = cursor.text.replaceAll("_", "").toLowerCase();
  cursor.advance();
  const imaginary = written.endsWith("i");
  const digits = imaginary ? written.slice(0, -1) : written;
  const hexadecimal = digits.startsWith("0x");
  if (imaginary || (hexadecimal ? /[.p]/ : /[.e]/).test(digits)) {
    return { kind: "real", span, imaginary, value: hexadecimal ? hexadecimalReal(digits) : Number(digits) };
  }
  const value = BigInt(digits);
  if (value <= LARGEST_UINT) return { kind: "int", span, value };
  cursor.fail(span, "This integer does not fit in 64 bits");
  return { kind: "error", span };
}

/** `0x1.8p3`: the exponent is a decimal power of two. */
function hexadecimalReal(written: string): number {
  const [mantissa, exponent = "0"] = written.slice(2).split("p");
  const [whole, fraction = ""] = mantissa.split(".");
  const power = Number(exponent) - 4 * fraction.length;
  // In two steps, because a subnormal value's power of two is itself too small for a double.
  const half = Math.trunc(power / 2);
  return Number(BigInt(`0x0${whole}${fraction}`)) * 2 ** half * 2 ** (power - half);
}
