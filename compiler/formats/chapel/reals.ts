// How Chapel prints a real when no format says otherwise.
import { generalDigits } from "../digits";

export function isNegative(x: number): boolean {
  return x < 0 || Object.is(x, -0);
}

/** Six significant digits as C's %g has them, except that 100000 up to 1000000 is exponential too. */
export function defaultDigits(magnitude: number): string {
  return generalDigits(magnitude, 6, magnitude < 100000 ? 6 : 5);
}

function marked(x: number, digitsOf: (magnitude: number) => string): string {
  if (Number.isNaN(x)) return "nan";
  const sign = isNegative(x) ? "-" : "";
  if (!Number.isFinite(x)) return `${sign}inf`;
  const digits = digitsOf(Math.abs(x));
  return digits.includes(".") || digits.includes("e") ? sign + digits : `${sign}${digits}.0`;
}

/** As `write` prints it. */
export function writtenReal(x: number): string {
  if (x > 0 && x < 100000 && Number.isInteger(x)) return `${x}.0`;
  return marked(x, defaultDigits);
}

/** As a cast to `string` gives it: plain %g, so 100000 is not yet exponential. */
export function castReal(x: number): string {
  return marked(x, (magnitude) => generalDigits(magnitude, 6));
}

export function castImaginary(x: number): string {
  return Number.isFinite(x) ? `${castReal(x)}i` : castReal(x);
}

export function writtenComplex(real: number, imaginary: number): string {
  if (Number.isNaN(real) || Number.isNaN(imaginary)) return "nan";
  return `${writtenReal(real)} ${isNegative(imaginary) ? "-" : "+"} ${writtenReal(Math.abs(imaginary))}i`;
}

export function castComplex(real: number, imaginary: number): string {
  if (Number.isNaN(real) || Number.isNaN(imaginary)) return "nan";
  return `${castReal(real)} ${isNegative(imaginary) ? "-" : "+"} ${castReal(Math.abs(imaginary))}i`;
}
