// The formats of C's `printf`, as glibc prints them. Text is one unit a byte.
import { isPointer } from "../../../compiler/chapel/resolve/types/pointers";
import { typeName } from "../../../compiler/chapel/resolve/types/type-names";
import { isIntegral, type Type } from "../../../compiler/chapel/model/types";
import { isNegative } from "../../../compiler/formats/chapel/reals";
import { exponentialDigits, fixedDigits, generalDigits, hexDigits } from "../../../compiler/formats/digits";
import type { Integer } from "../../machine/integers";
import { Halt, Refusal } from "../../machine/signals";
import { addressOf } from "./addresses";
import { Pointer } from "./blocks";
import { readText } from "./texts";

const CONVERSION = /%([-+ #0']*)(\*|\d*)(?:\.(\*|\d*))?(hh|h|ll|l|j|z|t|L)?([^]?)/g;
const NARROW_BITS: Record<string, number | undefined> = { hh: 8, h: 16, "": 32 };
const BASES: Record<string, number | undefined> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16 };

interface Conversion {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly letter: string;
}

function padded({ flags, width }: Conversion, prefix: string, body: string, zeros: boolean): string {
  if (flags.includes("-")) return (prefix + body).padEnd(width);
  return zeros && flags.includes("0")
    ? prefix + body.padStart(width - prefix.length, "0")
    : (prefix + body).padStart(width);
}

const signOf = ({ flags }: Conversion, negative: boolean): string =>
  negative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";

function integerText(conversion: Conversion, given: Integer, bits: number): string {
  const { flags, precision, letter } = conversion;
  const signed = letter === "d" || letter === "i";
  const value = signed ? BigInt.asIntN(bits, BigInt(given)) : BigInt.asUintN(bits, BigInt(given));
  let digits = (value === 0n ? "" : (value < 0n ? -value : value).toString(BASES[letter])).padStart(
    precision ?? 1,
    "0",
  );
  if (flags.includes("#") && letter === "o" && !digits.startsWith("0")) digits = `0${digits}`;
  const marked = flags.includes("#") && BASES[letter] === 16 && value !== 0n;
  return padded(
    conversion,
    signed ? signOf(conversion, value < 0n) : marked ? "0x" : "",
    digits,
    precision === undefined,
  );
}

/** With `#`, `%g` keeps its trailing zeros. */
function unstrippedDigits(x: number, significant: number): string {
  const exponential = exponentialDigits(x, significant - 1);
  const exponent = Number(exponential.slice(exponential.indexOf("e") + 1));
  return exponent < -4 || exponent >= significant ? exponential : fixedDigits(x, significant - 1 - exponent);
}

function realText(conversion: Conversion, value: number): string {
  const { flags, precision = 6 } = conversion;
  const letter = conversion.letter.toLowerCase();
  const sign = signOf(conversion, isNegative(value));
  if (!Number.isFinite(value)) return padded(conversion, sign, Number.isNaN(value) ? "nan" : "inf", false);
  const x = Math.abs(value);
  const general = flags.includes("#") ? unstrippedDigits : generalDigits;
  let digits: string;
  if (letter === "a") digits = hexDigits(x, conversion.precision).replace(/^0x/, "");
  else if (letter === "g") digits = general(x, precision || 1);
  else digits = letter === "f" ? fixedDigits(x, precision) : exponentialDigits(x, precision);
  if (flags.includes("#") && !digits.includes(".")) digits = digits.replace(/(?=[ep])|$/, ".");
  return padded(conversion, letter === "a" ? `${sign}0x` : sign, digits, true);
}

/** Where C would print whatever lay in a register, the run halts. */
export function formatAsC(format: string, types: readonly Type[], values: readonly unknown[]): string {
  let used = 0;
  return format.replace(
    CONVERSION,
    (whole, flags: string, wide: string, precise: string | undefined, length: string = "", letter: string) => {
      const next = (fits: (type: Type) => boolean): unknown => {
        const type = types.at(used);
        if (!type) throw new Halt(`printf has no argument for '${whole}'`);
        if (!fits(type)) throw new Halt(`printf's '${whole}' is given a '${typeName(type)}', which C leaves undefined`);
        return values[used++];
      };
      // The type has been checked.
      const integer = (): Integer => {
        const value = next((type) => isIntegral(type) || type.kind === "bool") as Integer | boolean;
        return typeof value === "boolean" ? Number(value) : value;
      };
      const pointer = (): Pointer | null => {
        const value = next((type) => isPointer(type) || type.kind === "nil");
        return value instanceof Pointer ? value : null;
      };
      const width = Number(wide === "*" ? integer() : wide);
      const precision = precise === undefined ? -1 : Number(precise === "*" ? integer() : precise);
      const conversion = {
        flags: width < 0 ? `${flags}-` : flags,
        width: Math.abs(width),
        precision: precision < 0 ? undefined : precision,
        letter,
      };
      const cased = (text: string): string => (letter < "a" ? text.toUpperCase() : text);
      if (letter === "%") return "%";
      if (BASES[letter]) {
        const [value, type] = [integer(), types[used - 1]];
        const bits = NARROW_BITS[length] ?? 64;
        if (bits === 64 && value < 0 && isIntegral(type) && type.width < 64)
          throw new Halt(`printf's '${whole}' is given a negative '${typeName(type)}', which C leaves undefined`);
        return cased(integerText(conversion, value, bits));
      }
      if (/^[efga]$/i.test(letter) && length !== "L")
        return cased(realText(conversion, Number(next(({ kind }) => kind === "real" || kind === "imag"))));
      if (letter === "c" && !length)
        return padded(conversion, "", String.fromCharCode(Number(BigInt(integer()) & 0xffn)), false);
      if (letter === "s" && !length) {
        const text = pointer();
        return padded(conversion, "", text ? readText(text, conversion.precision) : "(null)", false);
      }
      if (letter !== "p") throw new Refusal(`Homeplace does not support printf's '${whole}'`);
      const address = BigInt.asUintN(64, BigInt(addressOf(pointer())));
      return padded(conversion, "", address ? `0x${address.toString(16)}` : "(nil)", false);
    },
  );
}
