// Judges a format against the arguments of its call. An error fails on both back ends; a warning on at most one.
import type { FormatFix } from "../chapel/judge";
import { type FormatArgument, isInteger, isReal, nounFor, type Use, usesOf } from "./arguments";
import { type CSpecifier, flagFailure, type FormatFailure, pieceAt, type Stretch } from "./parse";

export interface FormatProblem extends Stretch {
  readonly code: "format-syntax" | "format-count" | "format-type" | "format-portability";
  readonly severity: "error" | "warning";
  readonly message: string;
  /** Counts from 0 after the format. */
  readonly argument?: number;
  readonly fixes: readonly FormatFix[];
}

type Verdict = Pick<FormatProblem, "code" | "severity" | "message"> & { readonly replacement?: string };

const UNKNOWN: FormatArgument = { class: "unknown" };

/** `args` is undefined when even their number is unknown. */
export function judgeFormat(format: string, args: readonly FormatArgument[] | undefined): FormatProblem[] {
  const uses = usesOf(format);
  const problems = uses.flatMap((use): FormatProblem[] => {
    const { start, end, argument } = use;
    const value = argument === undefined ? undefined : args?.[argument];
    const verdict = judgeUse(use, format.slice(start, end), value ?? UNKNOWN);
    if (!verdict) return [];
    const { replacement, ...rest } = verdict;
    const title = `Change to ${replacement?.replace("\n", "\\n")}`;
    const fixes = replacement && isValid(replacement) ? [{ title, replacement }] : [];
    return [{ ...rest, start, end, fixes, argument: value && argument }];
  });
  const miscount = args && judgeCount(format, uses, args.length);
  return miscount ? [...problems, miscount] : problems;
}

function isValid(conversion: string): boolean {
  const piece = pieceAt(conversion, 0);
  return piece.kind !== "malformed" && piece.end === conversion.length;
}

function portability(message: string, replacement?: string): Verdict {
  return { code: "format-portability", severity: "warning", message, replacement };
}

/** Some flags are refused only when Java comes to write the value. */
function javaFailure({ java }: Use): FormatFailure | undefined {
  if (java.kind === "malformed") return java.failure;
  return flagFailure(java, { s: "#", o: "( +", x: "( +" }[java.letter] ?? "");
}

function judgeUse(use: Use, text: string, value: FormatArgument): Verdict | undefined {
  const { java, c } = use;
  const failure = javaFailure(use);
  const thrown = failure && `${failure.exception}: ${failure.message}`;
  if (thrown && !c) {
    const advice = text.includes("*")
      ? "A width or precision cannot come from an argument."
      : "Write %% for a percent sign.";
    const message = `${text} is not a conversion, and throws ${thrown}. ${advice}`;
    return { code: "format-syntax", severity: "error", message };
  }
  const letter = c ? familyOf(c.letter) : java.kind === "specifier" ? familyOf(java.letter) : "";
  const mistyped = judgeType(letter, text, c, value);
  if (mistyped?.severity === "error") return mistyped;
  if (c && thrown) {
    return portability(
      `${text} is C's spelling. It works on the C++ back end, but on Java throws ${thrown}.`,
      inJava(c),
    );
  }
  if (c && java.end < c.end) {
    const read = text.slice(0, java.end - java.start);
    return portability(`${text} is C's spelling. The Java back end reads only ${read}, as something else.`, inJava(c));
  }
  if (letter === "n")
    return portability("%n is a newline only on the Java back end, and can crash on C++. Write \\n.", "\n");
  if (text !== "%%" && (!c || c.length !== "")) {
    return portability(`${text} works on the Java back end only. The C++ back end hands it to C's printf.`);
  }
  return mistyped;
}

/** `d` for the integer conversions, and `f` for the real ones. */
function familyOf(letter: string): string {
  const lower = letter.toLowerCase();
  return "dioux".includes(lower) ? "d" : "efga".includes(lower) ? "f" : lower;
}

function inJava({ layout, precision, letter }: CSpecifier): string | undefined {
  if (letter === "u" || letter === "p") return undefined;
  return `%${layout}${precision}${{ i: "d", F: "f" }[letter] ?? letter}`;
}

function naturalConversion(c: CSpecifier | undefined, { class: kind }: FormatArgument): string | undefined {
  if (!c || kind === "Boolean") return undefined;
  if (isReal(kind)) return `%${c.layout}${c.precision}f`;
  return `%${c.layout}${isInteger(kind) ? "d" : kind === "Char" ? "c" : "s"}`;
}

function judgeType(
  family: string,
  text: string,
  c: CSpecifier | undefined,
  value: FormatArgument,
): Verdict | undefined {
  const { class: kind, constant } = value;
  if (kind === "unknown") return undefined;
  const noun = nounFor(value);
  const replacement = naturalConversion(c, value);
  const isScalar = kind !== "String" && kind !== "object";
  const mismatch = (needs: string): Verdict => {
    const message = `${text} needs ${needs}, but its argument is ${noun}. It throws IllegalFormatConversionException.`;
    return { code: "format-type", severity: "error", message, replacement };
  };
  const onlyC = portability(`${text} of ${noun} works on the C++ back end, but throws on Java.`, replacement);
  switch (family) {
    case "d":
      if (!isScalar || isReal(kind)) return mismatch("an integer");
      if (!isInteger(kind)) return onlyC;
      if (typeof constant === "string" || constant === undefined || c?.length !== "") return undefined;
      if (constant >= -(2 ** 31) && constant < 2 ** (c.letter === "d" ? 31 : 32)) return undefined;
      return portability(`On the C++ back end ${text} shows only the low 32 bits of ${constant}.`);
    case "f":
      return isReal(kind) ? undefined : mismatch("a Float or a Double");
    case "c":
      if (!isScalar || isReal(kind)) return mismatch("a Char");
      return kind === "Boolean" || kind.endsWith("Long") ? { ...onlyC, replacement: undefined } : undefined;
    case "t":
      return kind.endsWith("Long") ? undefined : mismatch("a Long");
    case "s":
      if (!isScalar) return undefined;
      return portability(
        `${text} of ${noun} works on the Java back end only. The C++ back end takes the value for a pointer.`,
        isReal(kind) ? undefined : replacement,
      );
    default:
      return undefined;
  }
}

function counted(count: number): string {
  return `${count} argument${count === 1 ? "" : "s"}`;
}

function judgeCount(format: string, uses: readonly Use[], given: number): FormatProblem | undefined {
  const needed = uses.reduce((most, { argument = -1 }) => Math.max(most, argument + 1), 0);
  const takes = `The format takes ${counted(needed)}, but ${given} ${given === 1 ? "is" : "are"} given.`;
  const starved = uses.find(({ argument }) => argument !== undefined && (argument < 0 || argument >= given));
  if (starved) {
    const { start, end, argument } = starved;
    const text = format.slice(start, end);
    const message = `${text} has no argument. ${argument === -1 ? "No conversion comes before its '<'." : takes}`;
    return { code: "format-count", severity: "error", message, start, end, fixes: [] };
  }
  if (given <= needed || uses.some(({ java, c }) => java.kind === "malformed" && !c)) return undefined;
  const message = `${takes} The rest are ignored.`;
  return {
    code: "format-count",
    severity: "warning",
    message,
    start: 0,
    end: format.length,
    argument: needed,
    fixes: [],
  };
}
