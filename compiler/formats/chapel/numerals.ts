// The text that Chapel's casts accept as a number. Each gives undefined for any other text.

const INTEGER = /^([+-]?)(0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+|\d+)$/;
const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?$/;
const HEXADECIMAL = /^([+-]?)0[xX](?=\.?[\da-fA-F])([\da-fA-F]*)\.?([\da-fA-F]*)(?:[pP]([+-]?\d+))?$/;

/** Space around a numeral is ignored, and so is an underscore anywhere but first. */
function cleaned(text: string): string {
  const trimmed = text.trim();
  return trimmed.startsWith("_") ? trimmed : trimmed.replaceAll("_", "");
}

export function parseInteger(text: string): bigint | undefined {
  const match = INTEGER.exec(cleaned(text));
  if (!match) return undefined;
  return match[1] === "-" ? -BigInt(match[2]) : BigInt(match[2]);
}

export function parseReal(text: string): number | undefined {
  const numeral = cleaned(text);
  if (DECIMAL.test(numeral)) return Number(numeral);
  if (/^[+-]?inf(inity)?$/i.test(numeral)) return numeral.startsWith("-") ? -Infinity : Infinity;
  if (/^[+-]?nan$/i.test(numeral)) return NaN;
  const match = HEXADECIMAL.exec(numeral);
  if (!match) return undefined;
  const [, sign, whole, fraction, power = "0"] = match;
  const magnitude = (Number(BigInt(`0x${whole}${fraction}`)) / 16 ** fraction.length) * 2 ** Number(power);
  return sign === "-" ? -magnitude : magnitude;
}

export function parseImaginary(text: string): number | undefined {
  const numeral = cleaned(text);
  return /\Si$/.test(numeral) ? parseReal(numeral.slice(0, -1)) : undefined;
}

export function parseComplex(text: string): [real: number, imaginary: number] | undefined {
  const real = parseReal(text);
  if (real !== undefined) return [real, 0];
  const imaginary = parseImaginary(text);
  if (imaginary !== undefined) return [0, imaginary];
  for (const sign of text.matchAll(/[+-]/g)) {
    const left = parseReal(text.slice(0, sign.index));
    const right = parseImaginary(text.slice(sign.index + 1));
    if (left !== undefined && right !== undefined) return [left, sign[0] === "-" ? -right : right];
  }
  return undefined;
}
