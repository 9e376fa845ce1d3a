// Casts between numbers and text.
import { badCastMessage } from "../../../compiler/formats/chapel/convert";
import { parseComplex, parseImaginary, parseInteger, parseReal } from "../../../compiler/formats/chapel/numerals";
import { castComplex, castImaginary, castReal } from "../../../compiler/formats/chapel/reals";
import { type Primitive, pure } from "../../machine/primitives";
import type { Closure } from "../../machine/closure";
import { fromBig, type Integer } from "../../machine/integers";
import { Fault } from "../../machine/signals";
import { decode } from "./encoding";

type TextType = "string" | "bytes";

function badCast(from: TextType, text: string, to: string): never {
  throw new Fault("IllegalArgumentError", badCastMessage(from, from === "bytes" ? decode(text, "replace") : text, to));
}

const SHORT_NUMERAL = /^\d{1,15}$/;

/** Undefined unless the text spells a value of the type. */
export function integerFrom(text: string, signed: boolean, bits: number): Integer | undefined {
  if (bits === 64 && SHORT_NUMERAL.test(text)) return Number(text);
  const value = parseInteger(text);
  if (value === undefined) return undefined;
  return value === (signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value)) ? fromBig(value) : undefined;
}

export const textCastNatives: Record<string, Primitive> = {
  chpl_plainText: pure((value: Integer | boolean) => `${value}`),
  chpl_realText: pure(castReal),
  chpl_imaginaryText: pure(castImaginary),
  chpl_complexText: pure(castComplex),
  chpl_procedureName: pure((procedure: Closure) => procedure.target.name),
  chpl_parseBool: pure((text: string, from: TextType) => {
    const word = text.trim();
    return word === "true" || word === "false" ? word === "true" : badCast(from, text, "bool");
  }),
  chpl_parseInteger: pure(
    (text: string, from: TextType, signed: boolean, bits: number) =>
      integerFrom(text, signed, bits) ?? badCast(from, text, `${signed ? "int" : "uint"}(${bits})`),
  ),
  chpl_parseReal: pure(
    (text: string, from: TextType, to: string) =>
      (to.startsWith("imag") ? parseImaginary(text) : parseReal(text)) ?? badCast(from, text, to),
  ),
  chpl_parseComplex: pure(
    (text: string, from: TextType, to: string, part: number) => (parseComplex(text) ?? badCast(from, text, to))[part],
  ),
};
