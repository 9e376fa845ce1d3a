// What a conversion does to an argument on the Java back end, in words and by a sample.
import type { ConversionDescription } from "../chapel/describe";
import { type ArgumentClass, type FormatArgument, isInteger, isReal, usesOf } from "./arguments";
import { FormatFailure, type Specifier, takesArgument } from "./parse";
import { convert, type FormatValue } from "./render";

const FLAG_MEANINGS: Record<string, string> = {
  "+": "always with a sign",
  " ": "with a space in place of a plus sign",
  ",": "with commas between thousands",
  "(": "in parentheses when negative",
  "<": "taking the same argument as the conversion before",
};

export function describeConversionAt(
  format: string,
  offset: number,
  args: readonly FormatArgument[] | undefined,
): ConversionDescription | undefined {
  const use = usesOf(format).find(({ start, end }) => start <= offset && offset < end);
  if (use?.java.kind !== "specifier") return undefined;
  const specifier = use.java;
  const given = use.argument === undefined ? undefined : args?.[use.argument];
  const flags = [...specifier.flags].flatMap((flag) => FLAG_MEANINGS[flag] ?? []);
  const parts = [
    written(specifier),
    ...flags,
    ...(specifier.upperCase ? ["in upper case"] : []),
    ...padding(specifier),
  ];
  const { start, end } = specifier;
  const sample = sampleOf(specifier, given ?? { class: "unknown" });
  return { start, end, argument: given && use.argument, meaning: `Writes ${parts.join(", ")}.`, sample };
}

function written({ letter, precision, flags }: Specifier): string {
  const places = (noun: string): string => `${precision ?? 6} ${noun}${precision === 1 ? "" : "s"}`;
  const cut = precision === undefined ? "" : `, cut to ${places("character")}`;
  const prefixed = flags.includes("#") ? " with its prefix" : "";
  const meanings: Record<string, string> = {
    d: "an integer in decimal",
    o: `an integer's bits in octal${prefixed}`,
    x: `an integer's bits in hexadecimal${prefixed}`,
    f: `a real with ${places("digit")} after the point`,
    e: `a real with ${places("digit")} after the point and an exponent`,
    g: `a real with ${places("significant digit")}, and an exponent if it is very large or small`,
    a: "a real in hexadecimal",
    c: "a character",
    s: `the value's toString()${cut}`,
    b: `false for false and null, and true for all else${cut}`,
    h: `the value's hashCode() in hexadecimal${cut}`,
    t: "part of the date or time that a Long holds in milliseconds",
    n: "a newline, and takes no argument",
    "%": "a percent sign, and takes no argument",
  };
  return meanings[letter];
}

function padding({ width, flags }: Specifier): string[] {
  if (width === undefined) return [];
  const fill = flags.includes("0") ? "zeros" : `spaces on the ${flags.includes("-") ? "right" : "left"}`;
  return [`padded to ${width} with ${fill}`];
}

const WIDEST_SAMPLE = 80;

function sampleOf(specifier: Specifier, argument: FormatArgument): ConversionDescription["sample"] {
  const { letter, width = 0, precision = 0 } = specifier;
  if (!takesArgument(specifier) || "ht".includes(letter) || Math.max(width, precision) > WIDEST_SAMPLE)
    return undefined;
  const kind = argument.class === "unknown" ? usualClass(letter) : argument.class;
  const sample = sampleValue(kind, argument.constant);
  try {
    return sample && { value: sample.notation, output: convert(specifier, sample.value, 0) };
  } catch (failure) {
    if (failure instanceof FormatFailure) return undefined;
    throw failure;
  }
}

function usualClass(letter: string): ArgumentClass {
  if ("dox".includes(letter)) return "Long";
  return "efga".includes(letter) ? "Double" : letter === "c" ? "Char" : letter === "b" ? "Boolean" : "String";
}

function sampleValue(
  kind: ArgumentClass,
  constant: FormatArgument["constant"],
): { notation: string; value: FormatValue } | undefined {
  const number = typeof constant === "string" ? undefined : constant;
  if (isInteger(kind)) {
    const value = number ?? (kind.endsWith("Byte") ? 123 : 12345);
    const width = kind.replace(/^U/, "");
    const type = width === "Byte" || width === "Short" || width === "Long" ? width : "Integer";
    return { notation: String(value), value: { type, value } };
  }
  if (isReal(kind)) {
    const value = Number(number ?? 1234.5678);
    return { notation: String(value), value: { type: "Double", value } };
  }
  if (kind === "Char") return { notation: "'a'", value: { type: "Character", value: 97 } };
  if (kind === "Boolean") return { notation: "true", value: { type: "Boolean", value: true } };
  if (kind !== "String") return undefined;
  const value = typeof constant === "string" ? constant : "example";
  return { notation: JSON.stringify(value), value: { type: "object", className: "java.lang.String", value } };
}
