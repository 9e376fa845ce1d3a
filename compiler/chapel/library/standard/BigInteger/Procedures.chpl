// The methods of `bigint`, and the procedures that store their result in their first argument.

enum roundingMode { down = -1, zero = 0, up = 1 }

enum primality { notPrime = 0, maybePrime, isPrime }

class InversionError : Error {
  override proc message() do return "inverse does not exist";
}

proc bigint.getStr(base: int = 10): string do return chpl_bigText(_value, base);

proc bigint.sizeInBase(base: int): int do return chpl_compute("abs", this).getStr(base).size;

proc bigint.sgn(): int do return chpl_order(this, 0);

proc bigint.cmp(const x): int do return chpl_order(this, x);

proc bigint.cmpabs(const x): int do return chpl_order(chpl_compute("abs", this), chpl_compute("abs", x));

proc bigint.isEven(): bool do return !getBit(0);

proc bigint.isOdd(): bool do return getBit(0);

proc bigint.isDivisible(const x): bool do return if x == 0 then this == 0 else this % x == 0;

proc bigint.isDivisibleBy2Pow(exp: integral): bool do return isDivisible(1: bigint << exp);

proc bigint.isCongruent(const con, const mod): bool do return (this - con).isDivisible(mod);

proc bigint.isPerfectSquare(): bool do return this >= 0 && chpl_compute("root", this, 2) ** 2 == this;

proc bigint.probablyPrime(reps: int): primality {
  if chpl_compute("isPrime", this) == 0 then return primality.notPrime;
  return if cmpabs(1_000_000) <= 0 then primality.isPrime else primality.maybePrime;
}

proc bigint.fitsInto(type t: integral): bool do return this >= min(t) && this <= max(t);

proc bigint.popCount(): uint do return if this < 0 then max(uint) else getStr(2).count("1"): uint;

proc bigint.hammingDistance(const ref x: bigint): uint do return (this ^ x).popCount();

proc bigint.getBit(idx: integral): bool do return (this >> idx) & 1 == 1;

proc ref bigint.setBit(idx: integral) do set(this | 1: bigint << idx);

proc ref bigint.clearBit(idx: integral) do set(this & ~(1: bigint << idx));

proc ref bigint.toggleBit(idx: integral) do set(this ^ 1: bigint << idx);

proc ref bigint.set(const x) {
  _value = chpl_bigOf(x);
}

proc ref bigint.set(x: string, base: int = 0) {
  _value = try! chpl_bigParse(x, base);
}

proc ref bigint.swap(ref x: bigint) {
  _value <=> x._value;
}

proc add(ref result: bigint, const x, const y) do result.set(x: bigint + y);

proc sub(ref result: bigint, const x, const y) do result.set(x: bigint - y);

proc mul(ref result: bigint, const x, const y) do result.set(x: bigint * y);

proc addMul(ref result: bigint, const x, const y) do result.set(result + x: bigint * y);

proc subMul(ref result: bigint, const x, const y) do result.set(result - x: bigint * y);

proc mul2Exp(ref result: bigint, const x, const exp) do result.set(x << exp);

proc shiftLeft(ref result: bigint, const x, const n) do result.set(x << n);

proc shiftRight(ref result: bigint, const x, const n) do result.set(x >> n);

proc neg(ref result: bigint, const x) do result.set(-x);

proc abs(ref result: bigint, const x) do result.set(chpl_compute("abs", x));

proc divExact(ref result: bigint, const numer, const denom) do result.set(numer / denom);

proc mod(ref result: bigint, const x, const y) do result.set(chpl_compute("mod", x, y));

proc pow(ref result: bigint, const base, const exp) do result.set(base: bigint ** exp);

proc sqrt(ref result: bigint, const x) do result.set(chpl_compute("root", x, 2));

proc nextPrime(ref result: bigint, const x) do result.set(chpl_compute("nextPrime", x));

proc gcd(ref result: bigint, const a, const b) do result.set(chpl_compute("gcd", a, b));

proc lcm(ref result: bigint, const a, const b) do result.set(chpl_compute("lcm", a, b));

proc fac(ref result: bigint, const a) do result.set(chpl_compute("factorial", a, 1));

proc fac2(ref result: bigint, const a) do result.set(chpl_compute("factorial", a, 2));

proc bin(ref result: bigint, const n, const k) do result.set(chpl_compute("binomial", n, k));

proc fib(ref result: bigint, const n) do result.set(chpl_compute("fibonacci", n));

proc lucNum(ref result: bigint, const n) {
  result.set(2 * chpl_compute("fibonacci", n + 1) - chpl_compute("fibonacci", n));
}

proc and(ref result: bigint, const a, const b) do result.set(a & b);

proc or(ref result: bigint, const a, const b) do result.set(a | b);

proc xor(ref result: bigint, const a, const b) do result.set(a ^ b);

proc com(ref result: bigint, const a) do result.set(~a);

proc div(ref result: bigint, const numer, const denom, param rounding = roundingMode.zero) {
  var remain: bigint;
  divRem(result, remain, numer, denom, rounding);
}

proc rem(ref result: bigint, const numer, const denom, param rounding = roundingMode.zero) {
  var quotient: bigint;
  divRem(quotient, result, numer, denom, rounding);
}

proc divRem(ref result: bigint, ref remain: bigint, const numer, const denom, param rounding = roundingMode.zero) {
  var quotient = numer: bigint / denom;
  const direction = if (numer < 0) == (denom < 0) then 1 else -1;
  if quotient * denom != numer && rounding: int == direction then quotient += direction;
  remain = numer - quotient * denom;
  result = quotient;
}

proc powMod(ref result: bigint, const base, const exp, const mod) {
  var factor = base: bigint;
  if exp < 0 then try! invert(factor, base, mod);
  result._value = chpl_bigApply("powMod", factor._value, chpl_compute("abs", exp)._value, chpl_bigOf(mod));
}

// Gives 1 when the root is exact.
proc root(ref result: bigint, const ref x: bigint, n: uint): int {
  const found = chpl_compute("root", x, n), exact = found ** n == x;
  result = found;
  return exact: int;
}

proc sqrtRem(ref result: bigint, ref remain: bigint, const ref x: bigint) {
  const found = chpl_compute("root", x, 2);
  remain = x - found * found;
  result = found;
}

// Also finds `s` and `t` such that `a * s + b * t` is the divisor.
proc gcd(ref result: bigint, const ref a: bigint, const ref b: bigint, ref s: bigint, ref t: bigint) {
  const divisor = chpl_compute("gcd", a, b), factor = chpl_compute("bezout", a, b);
  t = if b == 0 then 0: bigint else (divisor - a * factor) / b;
  s = factor;
  result = divisor;
}

proc invert(ref result: bigint, const x, const y) throws {
  if y == 0 || chpl_compute("gcd", x, y) != 1 then throw new InversionError();
  result = chpl_compute("mod", chpl_compute("bezout", x, y), y);
}

proc rootRem(ref result: bigint, ref remain: bigint, const ref x: bigint, n: uint) {
  const found = chpl_compute("root", x, n);
  remain = x - found ** n;
  result = found;
}

proc bigint.isPerfectPower(): bool {
  if cmpabs(1) <= 0 then return true;
  for n in 2..sizeInBase(2) do if (this > 0 || n % 2 == 1) && chpl_compute("root", this, n) ** n == this then return true;
  return false;
}

// Gives the number of times that the factor was divided out.
proc removeFactor(ref result: bigint, const ref x: bigint, const ref fac: bigint): uint {
  var rest = if fac == 0 then 0: bigint else x, times: uint;
  while rest != 0 && fac.cmpabs(1) > 0 && rest % fac == 0 {
    rest /= fac;
    times += 1;
  }
  result = rest;
  return times;
}

proc kronecker(const a, const b): int do return chpl_compute("kronecker", a, b): int;

proc jacobi(const ref a: bigint, const ref b: bigint): int do return kronecker(a, b);

proc legendre(const ref a: bigint, const ref p: bigint): int do return kronecker(a, p);

// Where there is no such bit, these give the greatest `uint`.
proc bigint.findNext1(startBitIdx: integral): uint {
  const rest = this >> startBitIdx;
  return if rest == 0 then max(uint) else (startBitIdx: int + (rest & -rest).sizeInBase(2) - 1): uint;
}

proc bigint.findNext0(startBitIdx: integral): uint do return (~this).findNext1(startBitIdx);
