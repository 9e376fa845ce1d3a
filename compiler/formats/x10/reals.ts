// Reals as Java writes them. It starts from the shortest decimal that reads back as the value, and rounds that half up.
import { hexDigits } from "../digits";

/** The value is `0.digits` times ten to the power of `point`. */
interface Decimal {
  readonly digits: string;
  readonly point: number;
}

function decimalOf(exponential: string): Decimal {
  const mark = exponential.indexOf("e");
  const digits = exponential.slice(0, mark).replace(".", "");
  return { digits, point: Number(exponential.slice(mark + 1)) + 1 };
}

function shortest(magnitude: number): Decimal {
  // The least subnormals would do with one digit, but Java shows two.
  return decimalOf(magnitude > 0 && magnitude < 1e-322 ? magnitude.toExponential(1) : magnitude.toExponential());
}

function shortestForFloat(magnitude: number): Decimal {
  let decimals = 1;
  while (decimals < 8 && Math.fround(Number(magnitude.toExponential(decimals))) !== magnitude) decimals++;
  return decimalOf(Number(magnitude.toExponential(decimals)).toExponential());
}

function roundHalfUp({ digits, point }: Decimal, kept: number): Decimal {
  if (kept >= digits.length) return { digits, point };
  if (kept < 0) return { digits: "", point };
  if (digits[kept] < "5") return { digits: digits.slice(0, kept), point };
  let last = kept - 1;
  while (last >= 0 && digits[last] === "9") last--;
  return last < 0
    ? { digits: "1", point: point + 1 }
    : { digits: digits.slice(0, last) + (Number(digits[last]) + 1), point };
}

function plain({ digits, point }: Decimal, decimals: number): string {
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, "0") : "0";
  if (decimals === 0) return whole;
  const fraction = point >= 0 ? digits.slice(point) : "0".repeat(-point) + digits;
  return `${whole}.${fraction.slice(0, decimals).padEnd(decimals, "0")}`;
}

export function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

function usualText(value: number, digitsOf: (magnitude: number) => Decimal): string {
  if (!Number.isFinite(value)) return String(value);
  const sign = isNegative(value) ? "-" : "";
  const magnitude = Math.abs(value);
  const { digits, point } = digitsOf(magnitude);
  if (magnitude !== 0 && (magnitude < 1e-3 || magnitude >= 1e7)) {
    return `${sign}${digits[0]}.${digits.slice(1) || "0"}E${point - 1}`;
  }
  return sign + plain({ digits, point }, Math.max(1, digits.length - point));
}

/** `Double.toString`. */
export function doubleText(value: number): string {
  const magnitude = Math.abs(value);
  if (!(magnitude >= 1e-3 && magnitude < 1e7)) return usualText(value, shortest);
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

/** `Float.toString`. */
export function floatText(value: number): string {
  return usualText(value, shortestForFloat);
}

export function fixedText(magnitude: number, decimals: number): string {
  const decimal = shortest(magnitude);
  return plain(roundHalfUp(decimal, decimal.point + decimals), decimals);
}

export function scientificText(magnitude: number, decimals: number): string {
  const { digits, point } = roundHalfUp(shortest(magnitude), decimals + 1);
  const exponent = String(Math.abs(point - 1)).padStart(2, "0");
  return `${plain({ digits, point: 1 }, decimals)}e${point < 1 ? "-" : "+"}${exponent}`;
}

/** Unlike C's `%g`, it keeps trailing zeros. */
export function generalText(magnitude: number, significant: number): string {
  const rounded = roundHalfUp(shortest(magnitude), significant);
  const isPlain = rounded.point > -4 && rounded.point <= significant;
  return isPlain ? plain(rounded, significant - rounded.point) : scientificText(magnitude, significant - 1);
}

/** Without the `0x`. With no `decimals`, as many as the value needs, and at least one. */
export function hexText(magnitude: number, decimals?: number): string {
  // To round a subnormal, Java first shifts its leading one into place.
  const shift = decimals !== undefined && decimals < 13 && magnitude > 0 && magnitude < 2 ** -1022 ? 54 : 0;
  const [mantissa, power] = hexDigits(magnitude * 2 ** shift, decimals === 0 ? 1 : decimals).split("p");
  const carried = mantissa.startsWith("2");
  const digits = carried ? `1${mantissa.slice(1)}` : mantissa;
  return `${digits.includes(".") ? digits : `${digits}.0`}p${Number(power) + (carried ? 1 : 0) - shift}`;
}
