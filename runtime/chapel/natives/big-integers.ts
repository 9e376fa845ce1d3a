// The arithmetic of the BigInteger module, on JavaScript's own bigints.
import { type Primitive, pure } from "../../machine/primitives";
import { fromBig, type Integer } from "../../machine/integers";
import { Halt } from "../../machine/signals";
import { overText, spend } from "../../machine/work";
import { badFormat } from "./system-errors";

const abs = (x: bigint): bigint => (x < 0n ? -x : x);

function divisor(x: bigint): bigint {
  if (x === 0n) throw new Halt("halt reached - Attempt to divide by zero");
  return x;
}

function mod(x: bigint, y: bigint): bigint {
  const remainder = x % divisor(y);
  return remainder < 0n ? remainder + abs(y) : remainder;
}

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

/** The `s` of `a * s + b * t = gcd(a, b)`. */
function bezout(a: bigint, b: bigint): bigint {
  let [s, next] = [1n, 0n];
  while (b !== 0n) [a, b, s, next] = [b, a % b, next, s - (a / b) * next];
  return a < 0n ? -s : a === 0n ? 0n : s;
}

function powMod(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let power = mod(1n, modulus);
  for (const bit of exponent.toString(2)) power = mod(power * power * (bit === "1" ? base : 1n), modulus);
  return power;
}

/** Newton's method from above, which rounds towards zero. */
function root(x: bigint, degree: bigint): bigint {
  if (degree === 0n || (x < 0n && degree % 2n === 0n)) throw new Halt("halt reached - the root is not defined");
  if (x <= 0n) return x === 0n ? 0n : -root(-x, degree);
  for (let guess = 1n << (BigInt(x.toString(16).length * 4) / degree + 1n); ;) {
    const better = ((degree - 1n) * guess + x / guess ** (degree - 1n)) / degree;
    if (better >= guess) return guess;
    guess = better;
  }
}

const SMALL_PRIMES = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n, 41n, 43n, 47n, 53n];

/** Miller and Rabin's test. With these bases it is exact below 3 * 10^24. */
function isPrime(n: bigint): boolean {
  if (n < 2n || SMALL_PRIMES.some((prime) => n % prime === 0n)) return SMALL_PRIMES.includes(n);
  const odd = (n - 1n) / ((n - 1n) & (1n - n));
  return SMALL_PRIMES.every((base) => {
    let power = powMod(base, odd, n);
    if (power === 1n) return true;
    for (let exponent = odd; exponent < n - 1n; exponent *= 2n, power = (power * power) % n)
      if (power === n - 1n) return true;
    return false;
  });
}

function nextPrime(x: bigint): bigint {
  let candidate = x < 2n ? 2n : x + 1n;
  while (!isPrime(candidate)) candidate++;
  return candidate;
}

/** Of `count` terms from `first` down by `step`. Halving keeps the factors of like size, which is faster. */
function product(first: bigint, step: bigint, count: bigint): bigint {
  if (count <= 1n) return count === 1n ? first : 1n;
  const half = count / 2n;
  return product(first, step, half) * product(first - half * step, step, count - half);
}

function fibonacci(n: bigint): bigint {
  let [a, b] = [0n, 1n];
  for (const bit of n.toString(2)) {
    [a, b] = [a * (2n * b - a), a * a + b * b];
    if (bit === "1") [a, b] = [b, a + b];
  }
  return a;
}

/** The symbol (a/n), by quadratic reciprocity. */
function kronecker(a: bigint, n: bigint): bigint {
  if (n === 0n) return abs(a) === 1n ? 1n : 0n;
  if (n < 0n) return (a < 0n ? -1n : 1n) * kronecker(a, -n);
  let sign = 1n;
  const overTwo = (odd: bigint): bigint => ([3n, 5n].includes(mod(odd, 8n)) ? -1n : 1n);
  for (; n % 2n === 0n; n /= 2n) sign *= a % 2n === 0n ? 0n : overTwo(a);
  for (a = mod(a, n); a !== 0n; [a, n] = [n % a, a]) {
    for (; a % 2n === 0n; a /= 2n) sign *= overTwo(n);
    if (a % 4n === 3n && n % 4n === 3n) sign = -sign;
  }
  return n === 1n ? sign : 0n;
}

const OPERATIONS: Record<string, (a: bigint, b: bigint, c: bigint) => bigint> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / divisor(b),
  "%": (a, b) => a % divisor(b),
  "**": (a, b) => (b >= 0n ? a ** b : abs(divisor(a)) === 1n ? a ** -b : 0n),
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  abs,
  mod,
  gcd,
  lcm: (a, b) => (a === 0n ? 0n : abs(a * b) / gcd(a, b)),
  bezout,
  powMod,
  root,
  isPrime: (n) => BigInt(isPrime(abs(n))),
  nextPrime,
  factorial: (n, step) => product(n, step, (n + step - 1n) / step),
  binomial: (n, k) => (k < 0n ? 0n : product(n, 1n, k) / product(k, 1n, k)),
  fibonacci,
  kronecker,
};

/** Bounds of ever more words, with their negations. Comparing integers of different lengths takes no time. */
const BOUNDS = [1, 4, 16, 64, 256, 1024, 4096].map((words) => {
  const above = 1n << BigInt(64 * words);
  return { words, above, below: -above };
});

function roughWords(x: bigint): number {
  for (const { words, above, below } of BOUNDS) if (x < above && x > below) return words;
  return 16_384;
}

function apply(operation: string, a: bigint, b: bigint, c: bigint): bigint {
  const result = OPERATIONS[operation](a, b, c);
  spend(roughWords(a) + roughWords(b) + roughWords(result));
  return result;
}

const PREFIXES: Record<number, string | undefined> = { 2: "0b", 8: "0o", 10: "", 16: "0x" };

/** As GMP reads it: whitespace is ignored, and base 0 goes by the prefix. */
function parse(text: string, given: number): bigint {
  const [, sign, numeral] = /^(-?)(.*)$/.exec(text.replace(/\s/g, "").toLowerCase()) ?? [];
  const base = given || (/^0x/.test(numeral) ? 16 : /^0b/.test(numeral) ? 2 : /^0/.test(numeral) ? 8 : 10);
  const written = given ? numeral : numeral.replace(/^0[xb]/, "");
  const digits = Array.from(written, (digit) => parseInt(digit, base));
  if (digits.length === 0 || digits.some(Number.isNaN)) throw badFormat("", "Error initializing big integer");
  const prefix = PREFIXES[base];
  const value =
    prefix === undefined
      ? digits.reduce((sum, digit) => sum * BigInt(base) + BigInt(digit), 0n)
      : BigInt(prefix + written);
  return sign ? -value : value;
}

export const bigIntegerNatives: Record<string, Primitive> = {
  chpl_bigFrom: pure((value: Integer) => BigInt(typeof value === "number" ? Math.trunc(value) : value)),
  chpl_bigParse: overText(parse),
  chpl_bigText: overText((value: bigint, base: number) =>
    base < 0 ? value.toString(-base).toUpperCase() : value.toString(base),
  ),
  chpl_bigWrap: pure((value: bigint, signed: boolean, bits: number) =>
    fromBig(signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, abs(value))),
  ),
  chpl_bigReal: pure((value: bigint) => Number(value)),
  chpl_bigCompare: pure((a: bigint, b: bigint) => (a < b ? -1 : a > b ? 1 : 0)),
  chpl_bigApply: pure(apply),
};
