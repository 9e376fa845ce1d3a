// Chapel casts each argument of `writef` to its conversion's type before it renders it.
import { parseComplex, parseImaginary, parseInteger, parseReal } from "./numerals";
import type { Conversion } from "./parse";
import { castComplex, castImaginary, castReal, writtenComplex, writtenReal } from "./reals";
import { renderComplex, renderImaginary, renderInteger, renderReal, renderText } from "./render";

export type FormatValue =
  | { readonly class: "int" | "uint"; readonly value: number | bigint; readonly bits: number }
  | { readonly class: "real" | "imag"; readonly value: number }
  | { readonly class: "complex"; readonly real: number; readonly imaginary: number }
  | { readonly class: "bool"; readonly value: boolean }
  /** A constant of an abstract enum has no value. */
  | { readonly class: "enum"; readonly name: string; readonly value: number | bigint | undefined }
  | { readonly class: "string" | "bytes"; readonly value: string }
  | { readonly class: "other" };

export type Refusal = { readonly kind: "mismatch" } | { readonly kind: "bad-cast"; readonly message: string };

const MISMATCH: Refusal = { kind: "mismatch" };

export function badCastMessage(from: "string" | "bytes", text: string, to: string): string {
  return text === "" ? `bad cast from empty ${from} to ${to}` : `bad cast from ${from} '${text}' to ${to}`;
}

/** `%?` is rendered as the default serializer does it. */
export function convertValue(conversion: Conversion, argument: FormatValue): string | Refusal {
  const { letter } = conversion;
  if (argument.class === "other" || letter === "/") return MISMATCH;
  if (letter === "?") return writtenText(argument);
  if (letter === "c") return characterOf(argument) ?? MISMATCH;
  if (letter === "s" || letter === "S") {
    return argument.class === "bytes" ? MISMATCH : renderText(conversion, castText(argument));
  }
  switch (argument.class) {
    case "int":
    case "uint":
      return fromInteger(conversion, argument.value, argument.bits);
    case "bool":
      return fromInteger(conversion, Number(argument.value), 64);
    case "enum":
      return argument.value === undefined ? MISMATCH : fromInteger(conversion, argument.value, 64);
    case "real":
      return letter === "z" ? renderComplex(conversion, argument.value, 0) : fromReal(conversion, argument.value);
    case "imag":
      if (letter === "n") return renderImaginary(conversion, argument.value);
      return letter === "z" ? renderComplex(conversion, 0, argument.value) : fromReal(conversion, argument.value);
    case "complex":
      if (letter === "z" || letter === "n") return renderComplex(conversion, argument.real, argument.imaginary);
      return fromReal(conversion, letter === "m" ? argument.imaginary : argument.real);
    case "string":
    case "bytes":
      return fromNumeral(conversion, argument.class, argument.value);
  }
}

type Printable = Exclude<FormatValue, { class: "other" }>;

function castText(argument: Printable): string {
  if (argument.class === "real") return castReal(argument.value);
  if (argument.class === "imag") return castImaginary(argument.value);
  if (argument.class === "complex") return castComplex(argument.real, argument.imaginary);
  return argument.class === "enum" ? argument.name : String(argument.value);
}

function writtenText(argument: Printable): string {
  if (argument.class === "real") return writtenReal(argument.value);
  if (argument.class === "imag") return `${writtenReal(argument.value)}i`;
  return argument.class === "complex" ? writtenComplex(argument.real, argument.imaginary) : castText(argument);
}

/** What `%c` and the `*` of `%*S` make of an argument. */
export function characterOf(argument: FormatValue): string | undefined {
  if (argument.class === "string") return String.fromCodePoint(argument.value.codePointAt(0) ?? 0);
  if (argument.class !== "int" && argument.class !== "uint") return undefined;
  return argument.value >= 0 && argument.value <= 0x10ffff ? String.fromCodePoint(Number(argument.value)) : undefined;
}

function fromInteger(conversion: Conversion, value: number | bigint, bits: number): string {
  switch (conversion.letter) {
    case "i":
      return renderInteger(conversion, value < 128 ? value : signed(value, bits));
    case "u":
      return renderInteger(conversion, value < 0 ? BigInt.asUintN(bits, BigInt(value)) : value);
    case "n":
      return renderInteger(conversion, value);
    case "z":
      return renderComplex(conversion, Number(value), 0);
    default:
      return fromReal(conversion, Number(value));
  }
}

function signed(value: number | bigint, bits: number): number | bigint {
  if (typeof value === "bigint") return BigInt.asIntN(bits, value);
  return bits === 64 ? value : (value << (32 - bits)) >> (32 - bits);
}

function fromReal(conversion: Conversion, x: number): string {
  const { letter } = conversion;
  if (letter === "m") return renderImaginary(conversion, x);
  if (letter !== "i" && letter !== "u") return renderReal(conversion, x);
  // What x86-64 gives for a real that no integer can hold.
  const whole = Math.abs(x) < 2 ** (letter === "u" ? 64 : 63) ? BigInt(Math.trunc(x)) : -(2n ** 63n);
  return fromInteger(conversion, whole, 64);
}

function fromNumeral(conversion: Conversion, from: "string" | "bytes", text: string): string | Refusal {
  const refuse = (to: string): Refusal => ({ kind: "bad-cast", message: badCastMessage(from, text, to) });
  const { letter } = conversion;
  if (letter === "z") {
    const parts = parseComplex(text);
    return parts ? renderComplex(conversion, ...parts) : refuse("complex(128)");
  }
  if (letter === "r" || letter === "m") {
    const x = letter === "r" ? parseReal(text) : parseImaginary(text);
    return x === undefined ? refuse(letter === "r" ? "real(64)" : "imag(64)") : fromReal(conversion, x);
  }
  const value = parseInteger(text);
  if (value === undefined || (letter === "u" && value < 0)) return refuse(letter === "u" ? "uint(64)" : "int(64)");
  return fromInteger(conversion, value, 64);
}
