// What a conversion does to an argument, in words and by a sample.
import { type ArgumentClass, type Direction, type FormatArgument, usesOf, valueIndex } from "./arguments";
import { convertValue, type FormatValue } from "./convert";
import { type Conversion, isNumeric, type Letter, type Stretch } from "./parse";
import { quotingOf, radixOf } from "./render";
import { NATURAL_LETTER, typeVerdict } from "./type-rules";

export interface ConversionDescription extends Stretch {
  readonly argument?: number;
  /** Plain sentences. */
  readonly meaning: string;
  /** A value in Chapel's notation, and what is written for it. */
  readonly sample?: { readonly value: string; readonly output: string };
}

const CLASS_FOR_LETTER: Partial<Record<Letter, ArgumentClass>> = {
  i: "int",
  u: "uint",
  r: "real",
  m: "imag",
  z: "complex",
  n: "real",
  s: "string",
  S: "string",
  c: "int",
};

export function describeConversionAt(
  format: string,
  offset: number,
  direction: Direction,
  args: readonly FormatArgument[] | undefined,
): ConversionDescription | undefined {
  const use = usesOf(format, direction).find(({ piece }) => piece.start <= offset && offset < piece.end);
  if (use?.piece.kind !== "conversion" || use.misspelling) return undefined;
  const conversion = use.piece;
  const { start, end } = conversion;
  const index = valueIndex(use);
  const given = index === undefined ? undefined : args?.[index];
  const argument = given ?? { class: "unknown" };
  const verdict = typeVerdict(conversion, argument, direction);
  const sentences = [
    direction === "write" ? `Writes ${written(conversion, argument.class)}${layout(conversion)}.` : reads(conversion),
    ...conversion.stars.map((star) => `The ${star} comes from an argument before the value.`),
    ...(verdict ? [`Here it ${verdict.says}.`] : []),
  ];
  const sample = direction === "write" ? sampleOf(conversion, argument) : undefined;
  return { start, end, argument: given && index, meaning: sentences.join(" "), sample };
}

function amount(conversion: Conversion, noun: string, usual?: number): string {
  const count = conversion.stars.includes("precision") ? "N" : (conversion.precision ?? usual);
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function hasPrecision({ precision, stars }: Conversion): boolean {
  return precision !== undefined || stars.includes("precision");
}

function inBase(conversion: Conversion): string {
  return { 2: " in binary", 8: " in octal", 16: " in hexadecimal" }[radixOf(conversion)] ?? "";
}

function notation(conversion: Conversion): string {
  if (radixOf(conversion) === 16) return "in hexadecimal with a binary exponent";
  if (conversion.letter !== "n") {
    if (conversion.exponent !== "") return `in exponential form with ${amount(conversion, "decimal", 6)}`;
    if (conversion.base === "d") return `with ${amount(conversion, "decimal", 6)}`;
  }
  if (!hasPrecision(conversion)) return "with up to 6 significant digits, in exponential form from 100000 up";
  return `with up to ${amount(conversion, "significant digit")} (a whole value gets ${amount(conversion, "decimal")} instead)`;
}

function written(conversion: Conversion, kind: ArgumentClass): string {
  if (conversion.picture !== "") return `a number with ${amount(conversion, "decimal")}`;
  const natural = NATURAL_LETTER[kind];
  const letter = conversion.letter === "n" && isNumeric(natural) ? natural : conversion.letter;
  switch (letter) {
    case "i":
    case "u": {
      const zeros = hasPrecision(conversion) && conversion.precision !== 0;
      const tail = zeros ? `, then a point and ${amount(conversion, "zero")}` : "";
      return `${letter === "i" ? "a signed" : "an unsigned"} integer${inBase(conversion)}${tail}`;
    }
    case "r":
      return `a real ${notation(conversion)}`;
    case "m":
      return `an imaginary number ${notation(conversion)}`;
    case "z":
      return `a complex number as ${conversion.alternate ? "(a,b)" : "a + bi"}, each part ${notation(conversion)}`;
    case "n":
      return "a number in the notation of its own type";
    case "s":
    case "S":
      return quotedText(conversion) + (hasPrecision(conversion) ? `, cut to ${amount(conversion, "column")}` : "");
    case "c":
      return "one character: a string's first, or the one with an integer's code point";
    case "?":
      return "any value, as the channel's serializer does";
    case "/":
      return "nothing: a regular expression can only be read";
  }
}

function quotedText(conversion: Conversion): string {
  const quoting = quotingOf(conversion);
  if (conversion.stars.includes("quote")) return "quoted text";
  return quoting ? `text between ${quoting.open} and ${quoting.close}` : "text";
}

function layout({ width, stars, alignment, zeroPadded, positiveSign, letter }: Conversion): string {
  if (letter === "c") return "";
  const sign = isNumeric(letter) && positiveSign === "+" ? ", always with a sign" : "";
  if (width === 0 && !stars.includes("width")) return sign;
  const placed = { left: "left-aligned in", centre: "centred in", right: "right-aligned in" }[alignment];
  return `${sign}, ${zeroPadded && isNumeric(letter) ? "padded with zeros to" : placed} ${width || "N"} columns`;
}

function reads(conversion: Conversion): string {
  const { letter, width } = conversion;
  if (letter === "?") return "Reads any value, as the channel's deserializer does.";
  if (letter === "c") return "Reads the next character, whitespace included.";
  if (letter === "/") return "Matches a regular expression here, and reads each capture group into one argument.";
  if (isNumeric(letter)) {
    const what = { i: "an integer", u: "an integer without a minus sign", r: "a real", m: "an imaginary number" };
    const noun = letter === "i" || letter === "u" || letter === "r" || letter === "m" ? what[letter] : "a number";
    return `Skips whitespace and reads ${noun}${inBase(conversion)}.${width > 0 ? " The width is ignored." : ""}`;
  }
  if (quotingOf(conversion)) return `Skips whitespace and reads ${quotedText(conversion)}.`;
  if (hasPrecision(conversion)) return `Reads ${amount(conversion, "character")}, whitespace included.`;
  return `Skips whitespace and reads one word${width > 0 ? ` of at most ${width} bytes` : ""}.`;
}

function sampleValue({ class: kind, constant }: FormatArgument, letter: Letter): FormatValue {
  switch (kind) {
    case "int":
    case "uint":
      return {
        class: kind,
        value: typeof constant === "string" ? 35 : (constant ?? (letter === "c" ? 65 : 35)),
        bits: 64,
      };
    case "real":
    case "imag":
      return { class: kind, value: Number(constant ?? 2.13) };
    case "complex":
      return { class: kind, real: 1.5, imaginary: 2.13 };
    case "bool":
      return { class: kind, value: true };
    case "enum":
    case "abstract-enum":
      return { class: "enum", name: "green", value: kind === "enum" ? 2 : undefined };
    case "string":
    case "bytes":
      return { class: kind, value: String(constant ?? (isNumeric(letter) ? "12" : "homeplace")) };
    default:
      return { class: "other" };
  }
}

function sampleOf(conversion: Conversion, argument: FormatArgument): ConversionDescription["sample"] {
  const { letter, stars, width, precision = 0 } = conversion;
  if (stars.length > 0 || width > 200 || precision > 200) return undefined;
  const assumed = argument.class === "unknown" ? { class: CLASS_FOR_LETTER[letter] ?? "other" } : argument;
  const value = sampleValue(assumed, letter);
  const output = convertValue(conversion, value);
  if (typeof output !== "string" || value.class === "other") return undefined;
  return { value: literalFor(value), output };
}

function literalFor(value: Exclude<FormatValue, { class: "other" }>): string {
  if (value.class === "complex") return `${value.real} + ${value.imaginary}i`;
  if (value.class === "enum") return value.name;
  if (value.class === "string") return JSON.stringify(value.value);
  if (value.class === "bytes") return `b${JSON.stringify(value.value)}`;
  const text = String(value.value);
  if (value.class !== "real" && value.class !== "imag") return text;
  return (/^-?\d+$/.test(text) ? `${text}.0` : text) + (value.class === "imag" ? "i" : "");
}
