// What the text of a number, character, string or quoted name stands for.
import { type Span, textOf } from "../../source";
import type { IntegerLiteral, IntegerTypeName, RealLiteral, StringLiteral } from "./ast";

type Report = (span: Span, message: string) => void;

const INTEGER = /^(0[xX][\da-fA-F]+|0[bB][01]+|0[0-7]*|[1-9]\d*)([uU]?[nNlLyYsS]?|[nNlLyYsS][uU])$/;
const REAL = /^((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)([fFdD]?)$/;

const WIDTHS: Record<string, { bits: number; signed: IntegerTypeName; unsigned: IntegerTypeName }> = {
  y: { bits: 8, signed: "Byte", unsigned: "UByte" },
  s: { bits: 16, signed: "Short", unsigned: "UShort" },
  n: { bits: 32, signed: "Int", unsigned: "UInt" },
  l: { bits: 64, signed: "Long", unsigned: "ULong" },
};

/** A type's least value can only be written after a minus sign, so `afterMinus` widens the range by one. */
export function numberLiteral(span: Span, afterMinus: boolean, report: Report): IntegerLiteral | RealLiteral {
  const written = textOf(span);
  const text = written.replace(/(?<=[\da-fA-F])_+(?=[\da-fA-F])/g, "");
  const integer = INTEGER.exec(text);
  if (integer) return integerLiteral(span, integer[1], integer[2].toLowerCase(), afterMinus, report);
  const real = /^\d+$/.test(text) ? null : REAL.exec(text);
  if (!real) {
    report(span, `'${written}' is not a valid number.`);
    return { kind: "integer", span, type: "Long", value: 0n };
  }
  const type = real[2].toLowerCase() === "f" ? "Float" : "Double";
  return { kind: "real", span, type, value: type === "Float" ? Math.fround(Number(real[1])) : Number(real[1]) };
}

function integerLiteral(
  span: Span,
  digits: string,
  suffix: string,
  afterMinus: boolean,
  report: Report,
): IntegerLiteral {
  const { bits, signed, unsigned } = WIDTHS[suffix.replace("u", "") || "l"];
  const type = suffix.includes("u") ? unsigned : signed;
  const magnitude = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  // Hexadecimal, octal and binary literals spell out bits, the sign bit included.
  const allBits = type === unsigned || digits.startsWith("0");
  const largest = allBits ? (1n << BigInt(bits)) - 1n : (1n << BigInt(bits - 1)) - (afterMinus ? 0n : 1n);
  if (magnitude > largest) report(span, `The literal ${textOf(span)} is out of range for ${type}.`);
  return { kind: "integer", span, type, value: wrapToType(type, magnitude) };
}

export function wrapToType(type: IntegerTypeName, value: bigint): bigint {
  const bits = type.endsWith("Long") ? 64 : type.endsWith("Int") ? 32 : type.endsWith("Short") ? 16 : 8;
  return type.startsWith("U") ? BigInt.asUintN(bits, value) : BigInt.asIntN(bits, value);
}

const ESCAPE = /\\(?:u[\da-fA-F]{4}|[0-3][0-7]{2}|[0-7]{1,2}|[^]?)/g;

const SIMPLE_ESCAPES: Partial<Record<string, string>> = {
  b: "\b",
  t: "\t",
  n: "\n",
  f: "\f",
  r: "\r",
  '"': '"',
  "'": "'",
  "\\": "\\",
};

/** The text between a token's quotes, with each escape turned into one UTF-16 unit. */
export function unquote(span: Span, report: Report): string {
  const text = textOf(span);
  const quote = text[0];
  const closed = text.length > 1 && text.replace(ESCAPE, "_").endsWith(quote);
  if (!closed) report(span, `The closing ${quote} is missing.`);
  return text.slice(1, closed ? -1 : undefined).replace(ESCAPE, (escape, offset: number) => {
    const body = escape.slice(1);
    if (body.length === 5) return String.fromCharCode(parseInt(body.slice(1), 16));
    if (/^[0-7]/.test(body)) return String.fromCharCode(parseInt(body, 8));
    const meaning = body === quote ? quote : SIMPLE_ESCAPES[body];
    const start = span.start + 1 + offset;
    if (meaning === undefined && closed) {
      report(span.source.span(start, start + escape.length), `'${escape}' is not an escape sequence of X10.`);
    }
    return meaning ?? (body || "\\");
  });
}

/** Where in the file the unit at `offset` of a literal's value was written. Its length maps to the closing quote. */
export function sourceOffsetIn(literal: StringLiteral, offset: number): number {
  let written = offset + 1;
  for (const escape of textOf(literal.span).matchAll(ESCAPE)) {
    if (escape.index >= written) break;
    written += escape[0].length - 1;
  }
  return literal.span.start + written;
}
