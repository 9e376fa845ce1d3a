// math.h. `@chpl.float` gives a function the version whose name ends in `f`.

@chpl.float
extern "chpl_sqrt" proc libc_sqrt(x: real): real;
@chpl.float
extern "chpl_cbrt" proc libc_cbrt(x: real): real;
@chpl.float
extern "chpl_ceil" proc libc_ceil(x: real): real;
@chpl.float
extern "chpl_floor" proc libc_floor(x: real): real;
@chpl.float
extern "chpl_trunc" proc libc_trunc(x: real): real;
@chpl.float
extern "chpl_round" proc libc_round(x: real): real;
@chpl.float
extern "chpl_rint" proc libc_rint(x: real): real;
@chpl.float
extern "chpl_fabs" proc libc_fabs(x: real): real;
@chpl.float
extern "chpl_exp" proc libc_exp(x: real): real;
@chpl.float
extern "chpl_exp2" proc libc_exp2(x: real): real;
@chpl.float
extern "chpl_expm1" proc libc_expm1(x: real): real;
@chpl.float
extern "chpl_log" proc libc_log(x: real): real;
@chpl.float
extern "chpl_log2" proc libc_log2(x: real): real;
@chpl.float
extern "chpl_log10" proc libc_log10(x: real): real;
@chpl.float
extern "chpl_log1p" proc libc_log1p(x: real): real;
@chpl.float
extern "chpl_sin" proc libc_sin(x: real): real;
@chpl.float
extern "chpl_cos" proc libc_cos(x: real): real;
@chpl.float
extern "chpl_tan" proc libc_tan(x: real): real;
@chpl.float
extern "chpl_asin" proc libc_asin(x: real): real;
@chpl.float
extern "chpl_acos" proc libc_acos(x: real): real;
@chpl.float
extern "chpl_atan" proc libc_atan(x: real): real;
@chpl.float
extern "chpl_sinh" proc libc_sinh(x: real): real;
@chpl.float
extern "chpl_cosh" proc libc_cosh(x: real): real;
@chpl.float
extern "chpl_tanh" proc libc_tanh(x: real): real;
@chpl.float
extern "chpl_asinh" proc libc_asinh(x: real): real;
@chpl.float
extern "chpl_acosh" proc libc_acosh(x: real): real;
@chpl.float
extern "chpl_atanh" proc libc_atanh(x: real): real;
@chpl.float
extern "chpl_erf" proc libc_erf(x: real): real;
@chpl.float
extern "chpl_erfc" proc libc_erfc(x: real): real;
@chpl.float
extern "chpl_rint" proc libc_nearbyint(x: real): real;
@chpl.float
extern "chpl_gamma" proc libc_tgamma(x: real): real;
@chpl.float
extern "chpl_lnGamma" proc libc_lgamma(x: real): real;
@chpl.float
extern "chpl_atan2" proc libc_atan2(x: real, y: real): real;
@chpl.float
extern "chpl_hypot" proc libc_hypot(x: real, y: real): real;
@chpl.float
extern "chpl_pow" proc libc_pow(x: real, y: real): real;
@chpl.float
extern "chpl_remainder" proc libc_remainder(x: real, y: real): real;
@chpl.float
extern "chpl_fma" proc libc_fma(x: real, y: real, z: real): real;
@chpl.float
extern "chpl_ldexp" proc libc_ldexp(x: real, power: c_int): real;
@chpl.float
extern "chpl_ldexp" proc libc_scalbn(x: real, power: c_int): real;
extern "chpl_besselJ" proc libc_jn(order: c_int, x: real): real;
extern "chpl_besselY" proc libc_yn(order: c_int, x: real): real;
extern proc chpl_binaryExponent(x: real): c_int;
extern "chpl_signbit" proc libc_signbit(x: real): bool;
extern "chpl_isNan" proc libc_isnan(x: real): bool;
extern "chpl_isFinite" proc libc_isfinite(x: real): bool;

proc libc_isinf(x: real): c_int do return if isInf(x) then sgn(x): c_int else 0;

proc libc_j0(x: real) do return libc_jn(0, x);

proc libc_j1(x: real) do return libc_jn(1, x);

proc libc_y0(x: real) do return libc_yn(0, x);

proc libc_y1(x: real) do return libc_yn(1, x);

@chpl.float
inline proc libc_fmod(x: real, y: real) do return x % y;

@chpl.float
proc libc_fmin(x: real, y: real) do return if isNan(x) || y < x then y else x;

@chpl.float
proc libc_fmax(x: real, y: real) do return if isNan(x) || y > x then y else x;

@chpl.float
proc libc_fdim(x: real, y: real) do return if x <= y then 0.0 else x - y;

@chpl.float
proc libc_copysign(x: real, y: real) do return if libc_signbit(y) then -abs(x) else abs(x);

@chpl.float
proc libc_lround(x: real) do return libc_round(x): int;

@chpl.float
proc libc_llround(x: real) do return libc_round(x): int;

@chpl.float
proc libc_lrint(x: real) do return libc_rint(x): int;

@chpl.float
proc libc_llrint(x: real) do return libc_rint(x): int;

@chpl.float
proc libc_frexp(x: real, power: c_ptr(c_int)) {
  power.deref() = chpl_binaryExponent(x);
  return libc_ldexp(x, -power.deref());
}

proc libc_modf(x: real, whole: c_ptr(real)) {
  whole.deref() = libc_trunc(x);
  return libc_copysign(if isInf(x) then 0.0 else x - whole.deref(), x);
}
