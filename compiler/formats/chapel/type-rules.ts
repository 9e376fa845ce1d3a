// Which argument types each conversion refuses, and which it accepts at a loss.
import { type ArgumentClass, type Direction, type FormatArgument, nounFor } from "./arguments";
import { convertValue } from "./convert";
import type { Conversion, Letter } from "./parse";

export interface TypeVerdict {
  readonly severity: "error" | "warning";
  /** Follows the conversion's spelling in a sentence. */
  readonly says: string;
}

/** The letter that suits each class. */
export const NATURAL_LETTER: Record<ArgumentClass, Letter> = {
  int: "i",
  uint: "u",
  real: "r",
  imag: "m",
  complex: "z",
  bool: "s",
  enum: "s",
  "abstract-enum": "s",
  string: "s",
  bytes: "?",
  regex: "?",
  other: "?",
  unknown: "?",
};

function warning(says: string): TypeVerdict {
  return { severity: "warning", says };
}

function refuses(letter: Letter, kind: ArgumentClass): boolean {
  if (kind === "other" || kind === "regex") return true;
  if (letter === "c") return kind !== "int" && kind !== "uint" && kind !== "string";
  return letter === "s" || letter === "S" ? kind === "bytes" : kind === "abstract-enum";
}

export function typeVerdict(
  conversion: Conversion,
  argument: FormatArgument,
  direction: Direction,
): TypeVerdict | undefined {
  const { letter } = conversion;
  if (argument.class === "unknown" || letter === "?") return undefined;
  const noun = nounFor(argument);
  if (letter === "/") return argument.class === "other" ? warning(`leaves ${noun} unchanged`) : undefined;
  if (refuses(letter, argument.class)) {
    return { severity: "error", says: `cannot ${direction} ${noun}, so the call throws` };
  }
  if (letter === "c") return undefined;
  if (letter === "s" || letter === "S") {
    const misread = direction === "read" && argument.class === "bool";
    return misread ? warning("reads any word into a bool as true, even 'false'") : undefined;
  }
  return direction === "write" ? writtenAsNumber(conversion, argument) : readAsNumber(letter, argument);
}

function writtenAsNumber(conversion: Conversion, argument: FormatArgument): TypeVerdict | undefined {
  const { letter } = conversion;
  const { class: kind, constant } = argument;
  const integral = letter === "i" || letter === "u";
  switch (kind) {
    case "int":
    case "uint":
    case "real":
      if (letter === "m") return warning(`writes ${nounFor(argument)} with an 'i' after it`);
      if (kind === "real") return integral ? warning("drops the fraction of a real") : undefined;
      return letter === "u" && Number(constant) < 0 ? warning(`wraps ${constant} to a large number`) : undefined;
    case "imag":
      return integral || letter === "r" ? warning("drops the 'i' of an imag") : undefined;
    case "complex":
      if (letter === "z" || letter === "n") return undefined;
      return warning(`drops the ${letter === "m" ? "real" : "imaginary"} part of a complex`);
    case "bool":
      return warning("writes a bool as 1 or 0");
    case "enum":
      return warning("writes an enum's value, not its name");
    case "string":
    case "bytes":
      if (typeof constant !== "string") return warning("throws unless the text spells a number");
      if (typeof convertValue(conversion, { class: kind, value: constant }) === "string") return undefined;
      return { severity: "error", says: `cannot write ${JSON.stringify(constant)} as a number, so the call throws` };
    default:
      return undefined;
  }
}

function readAsNumber(letter: Letter, argument: FormatArgument): TypeVerdict | undefined {
  const integral = letter === "i" || letter === "u";
  switch (argument.class) {
    case "int":
    case "uint":
      return integral || letter === "n" ? undefined : warning("drops the fraction of what it reads into an integer");
    case "real":
    case "imag":
    case "complex":
      if (integral) return warning(`stops at the decimal point, though it reads into ${nounFor(argument)}`);
      return letter === "z" && argument.class !== "complex" ? warning("drops one part of what it reads") : undefined;
    case "bool":
      return warning("reads a number into a bool, as true unless it is 0");
    case "enum":
      return warning("reads an enum by its value, not its name");
    case "string":
    case "bytes":
      return warning("throws unless the text variable already spells a number");
    default:
      return undefined;
  }
}
