// The text that a conversion makes of a value that already has the conversion's type.
import { exponentialDigits, fixedDigits, generalDigits, hexDigits } from "../digits";
import type { Conversion } from "./parse";
import { defaultDigits, isNegative } from "./reals";

export function radixOf({ base }: Conversion): number {
  return base === "x" || base === "X" ? 16 : base === "o" ? 8 : base === "b" ? 2 : 10;
}

function prefixOf(conversion: Conversion): string {
  const prefixed = (conversion.alternate || conversion.letter === "n") && radixOf(conversion) !== 10;
  return prefixed ? `0${conversion.base}` : "";
}

function aligned({ width, alignment }: Conversion, text: string): string {
  if (text.length >= width) return text;
  if (alignment === "right") return text.padStart(width);
  return alignment === "left" ? text.padEnd(width) : text.padStart((width + text.length) >> 1).padEnd(width);
}

/** Zeros go between `lead`, the sign and base prefix, and the digits. */
function padded(conversion: Conversion, lead: string, digits: string): string {
  if (!conversion.zeroPadded) return aligned(conversion, lead + digits);
  return lead + digits.padStart(conversion.width - lead.length, "0");
}

export function renderInteger(conversion: Conversion, value: number | bigint): string {
  const { precision, base } = conversion;
  const magnitude = value < 0 ? -value : value;
  const lead = (value < 0 ? "-" : conversion.positiveSign) + (base === "" ? "" : prefixOf(conversion));
  let digits = base === "" ? String(magnitude) : magnitude.toString(radixOf(conversion));
  if (base === "X") digits = digits.toUpperCase();
  if (precision || conversion.picture.includes(".")) digits += `.${"0".repeat(precision ?? 0)}`;
  return padded(conversion, lead, digits);
}

function finiteDigits({ base, exponent, precision, letter, picture }: Conversion, magnitude: number): string {
  if (picture !== "") return fixedDigits(magnitude, precision ?? 0) + (picture.endsWith(".") ? "." : "");
  if (base === "x" || base === "X") return hexDigits(magnitude, precision);
  if (letter !== "n") {
    if (exponent !== "") return exponentialDigits(magnitude, precision ?? 6);
    if (base === "d") return fixedDigits(magnitude, precision ?? 6);
  }
  if (precision === undefined) return defaultDigits(magnitude);
  // Chapel asks whether the value is whole in single precision, and if so counts decimals instead of digits.
  const whole = Math.floor(Math.fround(magnitude)) === magnitude;
  return whole ? fixedDigits(magnitude, precision) : generalDigits(magnitude, precision);
}

function realDigits(conversion: Conversion, x: number): string {
  const digits = Number.isFinite(x) ? finiteDigits(conversion, Math.abs(x)) : Number.isNaN(x) ? "nan" : "inf";
  return conversion.base === "X" || conversion.exponent === "E" ? digits.toUpperCase() : digits;
}

function realPrefix(conversion: Conversion, x: number): string {
  return radixOf(conversion) === 16 && Number.isFinite(x) ? prefixOf(conversion) : "";
}

function realLead(conversion: Conversion, x: number): string {
  return (isNegative(x) ? "-" : conversion.positiveSign) + realPrefix(conversion, x);
}

export function renderReal(conversion: Conversion, x: number): string {
  return padded(conversion, realLead(conversion, x), realDigits(conversion, x));
}

export function renderImaginary(conversion: Conversion, x: number): string {
  return padded(conversion, realLead(conversion, x), `${realDigits(conversion, x)}i`);
}

export function renderComplex(conversion: Conversion, real: number, imaginary: number): string {
  const first = realLead(conversion, real) + realDigits(conversion, real);
  const second = realDigits(conversion, imaginary);
  if (conversion.alternate && conversion.letter === "z") {
    return aligned(conversion, `(${first},${realLead(conversion, imaginary)}${second})`);
  }
  if (Number.isNaN(real) || Number.isNaN(imaginary)) return aligned(conversion, realDigits(conversion, NaN));
  const sign = isNegative(imaginary) ? "-" : "+";
  return aligned(conversion, `${first} ${sign} ${realPrefix(conversion, imaginary)}${second}i`);
}

const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}\uff01-\uff60]/u;

function columnsOf(text: string): number {
  if (!/[\u0300-\uffff]/.test(text)) return text.length;
  let columns = 0;
  for (const character of text) columns += /[\p{Mn}\p{Me}\p{Cf}]/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
  return columns;
}

/** The longest start of `text` that, escaped, fits in `columns`. */
function fitting(text: string, columns: number, escape: (text: string) => string): string {
  let result = "";
  let left = columns;
  for (const character of text) {
    const escaped = escape(character);
    left -= columnsOf(escaped);
    if (left < 0) break;
    result += escaped;
  }
  return result;
}

/** The inside of a JSON string. */
export function escapedForJson(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

/** The inside of a Chapel string literal. */
export function escapedForChapel(text: string): string {
  return text.replace(/["'\\]|\p{Cc}/gu, (character) => {
    if (character === "\n") return "\\n";
    if (`"'\\`.includes(character)) return `\\${character}`;
    return `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
  });
}

export interface Quoting {
  readonly open: string;
  readonly close: string;
  escape(text: string): string;
}

function between(open: string, close: string): Quoting {
  return { open, close, escape: (text) => text.replaceAll("\\", "\\\\").replaceAll(close, () => `\\${close}`) };
}

/** Undefined for plain text. */
export function quotingOf({ letter, base, openQuote, closeQuote }: Conversion): Quoting | undefined {
  if (letter === "S") return between(openQuote, closeQuote);
  if (base === "j" || base === "h") {
    return { open: '"', close: '"', escape: base === "j" ? escapedForJson : escapedForChapel };
  }
  return base === '"' || base === "'" ? between(base, base) : undefined;
}

function quoted({ open, close, escape }: Quoting, text: string, limit: number | undefined): string {
  const whole = open + escape(text) + close;
  if (limit === undefined || columnsOf(whole) <= Math.max(limit, 5)) return whole;
  return `${open}${fitting(text, limit - 5, escape)}${close}...`;
}

export function renderText(conversion: Conversion, value: string): string {
  const { width, precision, alignment } = conversion;
  const quoting = quotingOf(conversion);
  let text = value;
  if (quoting) text = quoted(quoting, value, precision);
  else if (precision !== undefined) text = fitting(value, precision, (character) => character);
  const columns = width === 0 ? 0 : columnsOf(text);
  const spare = width - columns;
  if (spare <= 0) return text;
  if (alignment === "right") return " ".repeat(spare) + text;
  if (alignment === "left") return text + " ".repeat(spare);
  // Chapel leaves out the right-hand padding of centred text that fills half its width or more.
  return " ".repeat(spare >> 1) + text + (columns < width >> 1 ? " ".repeat(spare - (spare >> 1)) : "");
}
