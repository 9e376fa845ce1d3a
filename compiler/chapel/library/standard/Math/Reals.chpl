// Mathematics. The part that needs no `use` is in internal/AutoMath.chpl and internal/Complex.chpl.

param e = 2.718281828459045;

param log2E = 1.4426950408889634;

param log10E = 0.4342944819032518;

param ln2 = 0.6931471805599453;

param ln10 = 2.302585092994046;

param pi = 3.141592653589793;

param halfPi = 1.5707963267948966;

param quarterPi = 0.7853981633974483;

param reciprPi = 0.3183098861837907;

param twiceReciprPi = 0.6366197723675814;

param twiceReciprSqrtPi = 1.1283791670955126;

param sqrt2 = 1.4142135623730951;

param reciprSqrt2 = 0.7071067811865476;

extern "chpl_sin" proc sin(x: real(64)): real(64);
inline proc sin(x: real(32)): real(32) do return sin(x: real(64)): real(32);

extern "chpl_cos" proc cos(x: real(64)): real(64);
inline proc cos(x: real(32)): real(32) do return cos(x: real(64)): real(32);

extern "chpl_tan" proc tan(x: real(64)): real(64);
inline proc tan(x: real(32)): real(32) do return tan(x: real(64)): real(32);

extern "chpl_asin" proc asin(x: real(64)): real(64);
inline proc asin(x: real(32)): real(32) do return asin(x: real(64)): real(32);

extern "chpl_acos" proc acos(x: real(64)): real(64);
inline proc acos(x: real(32)): real(32) do return acos(x: real(64)): real(32);

extern "chpl_atan" proc atan(x: real(64)): real(64);
inline proc atan(x: real(32)): real(32) do return atan(x: real(64)): real(32);

extern "chpl_sinh" proc sinh(x: real(64)): real(64);
inline proc sinh(x: real(32)): real(32) do return sinh(x: real(64)): real(32);

extern "chpl_cosh" proc cosh(x: real(64)): real(64);
inline proc cosh(x: real(32)): real(32) do return cosh(x: real(64)): real(32);

extern "chpl_tanh" proc tanh(x: real(64)): real(64);
inline proc tanh(x: real(32)): real(32) do return tanh(x: real(64)): real(32);

extern "chpl_asinh" proc asinh(x: real(64)): real(64);
inline proc asinh(x: real(32)): real(32) do return asinh(x: real(64)): real(32);

extern "chpl_acosh" proc acosh(x: real(64)): real(64);
inline proc acosh(x: real(32)): real(32) do return acosh(x: real(64)): real(32);

extern "chpl_atanh" proc atanh(x: real(64)): real(64);
inline proc atanh(x: real(32)): real(32) do return atanh(x: real(64)): real(32);

extern "chpl_exp" proc exp(x: real(64)): real(64);
inline proc exp(x: real(32)): real(32) do return exp(x: real(64)): real(32);

extern "chpl_exp2" proc exp2(x: real(64)): real(64);
inline proc exp2(x: real(32)): real(32) do return exp2(x: real(64)): real(32);

extern "chpl_expm1" proc expm1(x: real(64)): real(64);
inline proc expm1(x: real(32)): real(32) do return expm1(x: real(64)): real(32);

extern "chpl_log" proc log(x: real(64)): real(64);
inline proc log(x: real(32)): real(32) do return log(x: real(64)): real(32);

extern "chpl_log2" proc log2(x: real(64)): real(64);
inline proc log2(x: real(32)): real(32) do return log2(x: real(64)): real(32);

extern "chpl_log10" proc log10(x: real(64)): real(64);
inline proc log10(x: real(32)): real(32) do return log10(x: real(64)): real(32);

extern "chpl_log1p" proc log1p(x: real(64)): real(64);
inline proc log1p(x: real(32)): real(32) do return log1p(x: real(64)): real(32);

extern "chpl_erf" proc erf(x: real(64)): real(64);
inline proc erf(x: real(32)): real(32) do return erf(x: real(64)): real(32);

extern "chpl_erfc" proc erfc(x: real(64)): real(64);
inline proc erfc(x: real(32)): real(32) do return erfc(x: real(64)): real(32);

extern "chpl_gamma" proc gamma(x: real(64)): real(64);
inline proc gamma(x: real(32)): real(32) do return gamma(x: real(64)): real(32);

extern "chpl_lnGamma" proc lnGamma(x: real(64)): real(64);
inline proc lnGamma(x: real(32)): real(32) do return lnGamma(x: real(64)): real(32);

extern "chpl_rint" proc rint(x: real(64)): real(64);
inline proc rint(x: real(32)): real(32) do return rint(x: real(64)): real(32);

inline proc ln(x: real(64)) do return log(x);
inline proc ln(x: real(32)) do return log(x);

inline proc nearbyint(x: real(64)) do return rint(x);
inline proc nearbyint(x: real(32)) do return rint(x);

extern "chpl_atan2" proc atan2(y: real(64), x: real(64)): real(64);
inline proc atan2(y: real(32), x: real(32)): real(32) do return atan2(y: real(64), x: real(64)): real(32);

extern "chpl_ldexp" proc ldExp(x: real(64), exp: int): real(64);
inline proc ldExp(x: real(32), exp: int): real(32) do return ldExp(x: real(64), exp): real(32);

extern "chpl_fma" proc fma(x: real(64), y: real(64), z: real(64)): real(64);
inline proc fma(x: real(32), y: real(32), z: real(32)): real(32) do return (x: real(64) * y + z): real(32);

extern proc chpl_besselJ(order: int, x: real): real;
extern proc chpl_besselY(order: int, x: real): real;

proc jn(n: int, x: real(64)) do return chpl_besselJ(n, x);
proc jn(n: int, x: real(32)) do return chpl_besselJ(n, x): real(32);

proc yn(n: int, x: real(64)) {
  if x < 0 then halt("Input value for yn() must be non-negative");
  return chpl_besselY(n, x);
}

proc yn(n: int, x: real(32)) do return yn(n, x: real(64)): real(32);

proc j0(x: real(64)) do return jn(0, x);
proc j0(x: real(32)) do return jn(0, x);

proc j1(x: real(64)) do return jn(1, x);
proc j1(x: real(32)) do return jn(1, x);

proc y0(x: real(64)) do return yn(0, x);
proc y0(x: real(32)) do return yn(0, x);

proc y1(x: real(64)) do return yn(1, x);
proc y1(x: real(32)) do return yn(1, x);

// The exponent of the greatest power of two that is not above `val`.
proc log2(val: int(?w)): int {
  if val < 1 then halt("Can't take the log() of a non-positive integer");
  return 63 - BitOps.clz(val: uint): int;
}

proc log2(val: uint(?w)): int {
  if val < 1 then halt("Can't take the log() of a non-positive integer");
  return 63 - BitOps.clz(val: uint): int;
}

proc logBasePow2(val: integral, baseLog2): int do return log2(val) / baseLog2;

proc divCeil(x: integral, y: integral) {
  const quotient = x / y;
  return if x % y != 0 && (x < 0) == (y < 0) then quotient + 1 else quotient;
}

proc divCeil(param x: integral, param y: integral) param {
  return if x % y != 0 && (x < 0) == (y < 0) then x / y + 1 else x / y;
}

proc divFloor(x: integral, y: integral) {
  const quotient = x / y;
  return if x % y != 0 && (x < 0) != (y < 0) then quotient - 1 else quotient;
}

proc divFloor(param x: integral, param y: integral) param {
  return if x % y != 0 && (x < 0) != (y < 0) then x / y - 1 else x / y;
}

proc divCeilPos(x: integral, y: integral) do return (x - 1) / y + 1;

proc divFloorPos(x: integral, y: integral) do return x / y;

proc gcd(x: integral, y: integral) {
  var a: (x + y).type = abs(x), b: (x + y).type = abs(y);
  while b != 0 do (a, b) = (b, a % b);
  return a;
}

@chpl.renamed("lnGamma")
proc lgamma(x: real(64)) do return lnGamma(x);

@chpl.renamed("lnGamma")
proc lgamma(x: real(32)) do return lnGamma(x);

@chpl.renamed("gamma")
proc tgamma(x: real(64)) do return gamma(x);

@chpl.renamed("gamma")
proc tgamma(x: real(32)) do return gamma(x);

@chpl.renamed("ldExp")
proc ldexp(x: real(?w), n: int) do return ldExp(x, n);

@chpl.renamed("divCeil")
proc divceil(x: integral, y: integral) do return divCeil(x, y);

@chpl.renamed("divFloor")
proc divfloor(x: integral, y: integral) do return divFloor(x, y);

@chpl.renamed("divCeilPos")
proc divceilpos(x: integral, y: integral) do return divCeilPos(x, y);

@chpl.renamed("divFloorPos")
proc divfloorpos(x: integral, y: integral) do return divFloorPos(x, y);

@chpl.renamed("log2E")
param log2_e = log2E;

@chpl.renamed("log10E")
param log10_e = log10E;

@chpl.renamed("ln2")
param ln_2 = ln2;

@chpl.renamed("ln10")
param ln_10 = ln10;

@chpl.renamed("halfPi")
param half_pi = halfPi;

@chpl.renamed("quarterPi")
param quarter_pi = quarterPi;

@chpl.renamed("reciprPi")
param recipr_pi = reciprPi;

@chpl.renamed("twiceReciprPi")
param twice_recipr_pi = twiceReciprPi;

@chpl.renamed("twiceReciprSqrtPi")
param twice_recipr_sqrt_pi = twiceReciprSqrtPi;

@chpl.renamed("sqrt2")
param sqrt_2 = sqrt2;

@chpl.renamed("reciprSqrt2")
param recipr_sqrt_2 = reciprSqrt2;
