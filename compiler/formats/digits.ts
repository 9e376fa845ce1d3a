// The digits of C's %f, %e, %g and %a for a finite magnitude (x >= 0). C rounds the exact binary value, ties to even.
// JavaScript's own conversions are exact too but round ties up, so only ties and huge precisions need big integers.

const LONGEST_BUILT_IN = 100;
/** No real has a digit other than 0 beyond this decimal place. */
const LAST_DECIMAL = 1074;
const bits = new DataView(new ArrayBuffer(8));

/** x is exactly `mantissa * 2 ** exponent`. */
function decompose(x: number): { mantissa: bigint; exponent: number } {
  bits.setFloat64(0, x);
  const word = bits.getBigUint64(0);
  const biased = Number((word >> 52n) & 0x7ffn);
  const fraction = word & ((1n << 52n) - 1n);
  return { mantissa: biased === 0 ? fraction : fraction | (1n << 52n), exponent: Math.max(biased, 1) - 1075 };
}

function divideToEven(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator;
  const twice = 2n * (numerator % denominator);
  return twice > denominator || (twice === denominator && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** The digits of the integer nearest to `x * 10 ** shift`. */
function shiftedDigits(x: number, shift: number): string {
  if (shift > LAST_DECIMAL) return shiftedDigits(x, LAST_DECIMAL) + "0".repeat(shift - LAST_DECIMAL);
  const { mantissa, exponent } = decompose(x);
  const numerator = (mantissa << BigInt(Math.max(exponent, 0))) * 10n ** BigInt(Math.max(shift, 0));
  const denominator = (1n << BigInt(Math.max(-exponent, 0))) * 10n ** BigInt(Math.max(-shift, 0));
  return divideToEven(numerator, denominator).toString();
}

/** A half at that decimal place needs the last set bit of x to stand just after the same binary place. */
function mayTie(x: number, decimals: number): boolean {
  const scaled = x * (decimals >= 0 && decimals < 30 ? 2 << decimals : 2 ** (decimals + 1));
  return scaled === Math.floor(scaled) && scaled / 2 !== Math.floor(scaled / 2);
}

function withPoint(whole: string, fraction: string): string {
  return fraction === "" ? whole : `${whole}.${fraction}`;
}

export function fixedDigits(x: number, decimals: number): string {
  if (x < 1e21 && decimals <= LONGEST_BUILT_IN && !mayTie(x, decimals)) return x.toFixed(decimals);
  const digits = shiftedDigits(x, decimals).padStart(decimals + 1, "0");
  return withPoint(digits.slice(0, digits.length - decimals), digits.slice(digits.length - decimals));
}

function scientific(x: number, decimals: number): { mantissa: string; exponent: number } {
  const text = x.toExponential(Math.min(decimals, LONGEST_BUILT_IN));
  const mark = text.indexOf("e");
  const exponent = Number(text.slice(mark + 1));
  if (decimals <= LONGEST_BUILT_IN && !mayTie(x, decimals - exponent)) {
    return { mantissa: text.slice(0, mark), exponent };
  }
  const digits = shiftedDigits(x, decimals - exponent).padEnd(decimals + 1, "0");
  return { mantissa: withPoint(digits[0], digits.slice(1)), exponent };
}

function exponentSuffix(exponent: number): string {
  return (exponent < 0 ? "e-" : "e+") + String(Math.abs(exponent)).padStart(2, "0");
}

export function exponentialDigits(x: number, decimals: number): string {
  const { mantissa, exponent } = scientific(x, decimals);
  return mantissa + exponentSuffix(exponent);
}

function withoutTrailingZeros(digits: string): string {
  if (!digits.includes(".")) return digits;
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, digits[end - 1] === "." ? end - 1 : end);
}

/** Exponential from 10 ** `exponentialFrom` up, which C sets to the number of significant digits. */
export function generalDigits(x: number, significant: number, exponentialFrom: number = significant): string {
  const decimals = Math.max(significant, 1) - 1;
  const { mantissa, exponent } = scientific(x, decimals);
  if (exponent < -4 || exponent >= Math.max(exponentialFrom, 1)) {
    return withoutTrailingZeros(mantissa) + exponentSuffix(exponent);
  }
  return withoutTrailingZeros(fixedDigits(x, decimals - exponent));
}

/** Without the `0x`. With no `decimals`, as many as the value needs. */
export function hexDigits(x: number, decimals?: number): string {
  const { mantissa, exponent } = decompose(x);
  const kept = Math.min(decimals ?? 13, 13);
  const digits = divideToEven(mantissa, 16n ** BigInt(13 - kept))
    .toString(16)
    .padStart(kept + 1, "0");
  const fraction = decimals === undefined ? digits.slice(1).replace(/0+$/, "") : digits.slice(1).padEnd(decimals, "0");
  const power = x === 0 ? 0 : exponent + 52;
  return `${withPoint(digits[0], fraction)}p${power < 0 ? "" : "+"}${power}`;
}
