// The functions of C's math library that JavaScript lacks. Each is good to about thirteen digits.

const EULER_GAMMA = 0.5772156649015329;

export function erf(x: number): number {
  if (Number.isNaN(x)) return x;
  if (Math.abs(x) >= 1) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  let term = x;
  let sum = x;
  for (let n = 1; n < 30; n++) sum += term *= (2 * x * x) / (2 * n + 1);
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum;
}

export function erfc(x: number): number {
  if (!(x >= 1)) return 1 - erf(x);
  // Laplace's continued fraction, from its tail.
  let tail = x;
  for (let n = Math.ceil(20 + 300 / (x * x)); n > 0; n--) tail = x + n / 2 / tail;
  return Math.exp(-x * x) / (Math.sqrt(Math.PI) * tail);
}

const STIRLING_FROM = 15;

/** The correction to Stirling's formula for the logarithm of gamma. */
function stirlingTail(x: number): number {
  const square = 1 / (x * x);
  return (1 / 12 - square * (1 / 360 - square * (1 / 1260 - square * (1 / 1680 - square / 1188)))) / x;
}

/** Exactly zero at the integers. */
function sinPi(x: number): number {
  const nearest = Math.round(x);
  return (nearest % 2 === 0 ? 1 : -1) * Math.sin(Math.PI * (x - nearest));
}

export function gamma(x: number): number {
  if (x === 0) return 1 / x;
  if (x < 0) return Number.isInteger(x) ? NaN : Math.PI / (sinPi(x) * gamma(1 - x));
  if (x > 172) return Infinity;
  if (Number.isInteger(x)) return x === 1 ? 1 : (x - 1) * gamma(x - 1);
  if (x < STIRLING_FROM) return gamma(x + 1) / x;
  const half = x ** (x / 2 - 0.25);
  return Math.sqrt(2 * Math.PI) * half * Math.exp(stirlingTail(x) - x) * half;
}

export function logGamma(x: number): number {
  if (Math.abs(x) === Infinity) return Infinity;
  if (x < 0) return Math.log(Math.PI / Math.abs(sinPi(x))) - logGamma(1 - x);
  if (x < STIRLING_FROM) return Math.log(Math.abs(gamma(x)));
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + stirlingTail(x);
}

const HANKEL_FROM = 25;

/** Both kinds of Bessel function of order 0 or 1, by Hankel's expansion for a large argument. */
function hankel(order: number, x: number): { first: number; second: number } {
  const sums = [1, 0];
  let term = 1;
  for (let k = 1; k < 30; k++) {
    term *= (4 * order * order - (2 * k - 1) ** 2) / (8 * k * x);
    sums[k % 2] += k % 4 < 2 ? term : -term;
  }
  const [p, q] = sums;
  const shift = (order / 2 + 0.25) * Math.PI;
  const cos = Math.cos(x) * Math.cos(shift) + Math.sin(x) * Math.sin(shift);
  const sin = Math.sin(x) * Math.cos(shift) - Math.cos(x) * Math.sin(shift);
  const scale = Math.sqrt(2 / (Math.PI * x));
  return { first: scale * (p * cos - q * sin), second: scale * (p * sin + q * cos) };
}

/** J of every order from 0 to well past `order`, by Miller's downward recurrence. */
function firstKinds(order: number, x: number): number[] {
  const top = 2 * Math.ceil(Math.max(order, x) + 20);
  // Ratios of neighbouring orders cannot overflow, as the values themselves would.
  const ratios = new Array<number>(top + 2).fill(0);
  for (let n = top; n > 0; n--) ratios[n] = x / (2 * n - x * ratios[n + 1]);
  const values = [1];
  for (let n = 1; n <= top; n++) values.push(values[n - 1] * ratios[n]);
  const total = values.reduce((sum, value, n) => (n % 2 === 0 ? sum + 2 * value : sum), -1);
  return values.map((value) => value / total);
}

function upward(order: number, x: number, zeroth: number, first: number): number {
  let [lower, upper] = [zeroth, first];
  for (let n = 1; n <= order && Number.isFinite(lower); n++) [lower, upper] = [upper, (2 * n * upper) / x - lower];
  return lower;
}

function parity(order: number): number {
  return order % 2 === 0 ? 1 : -1;
}

export function besselJ(order: number, x: number): number {
  if (Number.isNaN(x)) return x;
  if (order < 0 || x < 0) return parity(order) * (order < 0 ? besselJ(-order, x) : besselJ(order, -x));
  if (x === Infinity) return 0;
  if (x < HANKEL_FROM || order > x) return firstKinds(order, x)[order];
  return upward(order, x, hankel(0, x).first, hankel(1, x).first);
}

export function besselY(order: number, x: number): number {
  if (!(x >= 0)) return NaN;
  if (order < 0) return parity(order) * besselY(-order, x);
  if (x === 0 || x === Infinity) return x === 0 ? -Infinity : 0;
  if (x >= HANKEL_FROM) return upward(order, x, hankel(0, x).second, hankel(1, x).second);
  // Neumann's series for order 0, and its derivative for order 1.
  const j = firstKinds(1, x);
  const logarithm = Math.log(x / 2) + EULER_GAMMA;
  let zeroth = logarithm * j[0];
  let first = logarithm * j[1] - j[0] / x;
  for (let k = 1; 2 * k + 1 < j.length; k++) {
    zeroth -= (2 * parity(k) * j[2 * k]) / k;
    first += (parity(k) * (j[2 * k - 1] - j[2 * k + 1])) / k;
  }
  return (2 / Math.PI) * upward(order, x, zeroth, first);
}
