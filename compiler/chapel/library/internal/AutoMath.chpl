// The mathematics that needs no `use Math`.

extern proc chpl_absOfLeast(typeName: string, value);
extern proc chpl_fabs(x): x.type;

param inf = 1.0 / 0.0;

param nan = 0.0 / 0.0;

inline proc abs(x: int(?w)) {
  if x == min(x.type) then chpl_absOfLeast(x.type: string, x);
  return if x < 0 then -x else x;
}

proc abs(param x: integral) param where x != min(x.type) || x == 0 do return if x < 0 then -x else x;

inline proc abs(x: uint(?w)) do return x;

inline proc abs(x: real(?w)) do return chpl_fabs(x);

proc abs(param x: real(?w)) param do return if x < 0 then -x else x;

proc abs(x: imag(?w)) do return chpl_fabs(x: real(w));

proc abs(x: bool) do return x: int;

extern "chpl_sqrt" proc sqrt(x: real(64)): real(64);
inline proc sqrt(x: real(32)): real(32) do return sqrt(x: real(64)): real(32);

extern "chpl_cbrt" proc cbrt(x: real(64)): real(64);
inline proc cbrt(x: real(32)): real(32) do return cbrt(x: real(64)): real(32);

extern "chpl_ceil" proc ceil(x: real(64)): real(64);
inline proc ceil(x: real(32)): real(32) do return ceil(x: real(64)): real(32);

extern "chpl_floor" proc floor(x: real(64)): real(64);
inline proc floor(x: real(32)): real(32) do return floor(x: real(64)): real(32);

extern "chpl_round" proc round(x: real(64)): real(64);
inline proc round(x: real(32)): real(32) do return round(x: real(64)): real(32);

extern "chpl_trunc" proc trunc(x: real(64)): real(64);
inline proc trunc(x: real(32)): real(32) do return trunc(x: real(64)): real(32);

extern "chpl_isFinite" proc isFinite(x: real): bool;
extern "chpl_isInf" proc isInf(x: real): bool;
extern "chpl_isNan" proc isNan(x: real): bool;
extern "chpl_signbit" proc signbit(x: real): bool;

inline proc sgn(x: int(?w)): int(8) do return (x > 0): int(8) - (x < 0): int(8);

inline proc sgn(x: uint(?w)): uint(8) do return (x > 0): uint(8);

inline proc sgn(x: real(?w)): int(8) do return (x > 0): int(8) - (x < 0): int(8);

proc sgn(param x: integral) param do return if x > 0 then 1 else if x < 0 then -1 else 0;

// Unlike `%`, the result has the sign of the divisor.
inline proc mod(x: integral, y: integral) {
  const remainder = x % y;
  return if remainder != 0 && (remainder < 0) != (y < 0) then remainder + y else remainder;
}

proc mod(param x: integral, param y: integral) param {
  param remainder = x % y;
  return if remainder != 0 && (remainder < 0) != (y < 0) then remainder + y else remainder;
}

proc mod(x: real(64), y: real(64)): real(64) do return x - y * floor(x / y);

proc mod(x: real(32), y: real(32)): real(32) do return x - y * floor(x / y);

proc isClose(x: numeric, y: numeric, relTol: real = 1e-5, absTol: real = 0.0): bool {
  if relTol < 0 then halt("Input value for relTol must be positive");
  if absTol < 0 then halt("Input value for absTol must be positive");
  return x == y || abs(x - y) <= max(absTol, relTol * max(abs(x), abs(y)));
}

// The result has the type that arithmetic on the two would have, so a literal does not widen it. A NaN wins.
inline proc max(x: numeric, y: numeric) do return chpl_max(x: (x + y).type, y: (x + y).type);
inline proc max(x: numeric, param y: numeric) do return chpl_max(x: (x + y).type, y: (x + y).type);
inline proc max(param x: numeric, y: numeric) do return chpl_max(x: (x + y).type, y: (x + y).type);
proc max(param x: numeric, param y: numeric) param do return if x > y then x: (x + y).type else y: (x + y).type;
inline proc chpl_max(x, y) do return if x > y || (isRealType(x.type) && x != x) then x else y;

@chpl.lastResort
proc max(x, y) do return if x > y then x else y;

inline proc max(x, y, z...?count) do return max(max(x, y), (...z));

inline proc min(x: numeric, y: numeric) do return chpl_min(x: (x + y).type, y: (x + y).type);
inline proc min(x: numeric, param y: numeric) do return chpl_min(x: (x + y).type, y: (x + y).type);
inline proc min(param x: numeric, y: numeric) do return chpl_min(x: (x + y).type, y: (x + y).type);
proc min(param x: numeric, param y: numeric) param do return if x < y then x: (x + y).type else y: (x + y).type;
inline proc chpl_min(x, y) do return if x < y || (isRealType(x.type) && x != x) then x else y;

@chpl.lastResort
proc min(x, y) do return if x < y then x else y;

inline proc min(x, y, z...?count) do return min(min(x, y), (...z));

@chpl.renamed("inf")
param INFINITY = inf;

@chpl.renamed("nan")
param NAN = nan;

@chpl.renamed("isFinite")
proc isfinite(x: real) do return isFinite(x);

@chpl.renamed("isInf")
proc isinf(x: real) do return isInf(x);

@chpl.renamed("isNan")
proc isnan(x: real) do return isNan(x);

@chpl.renamed("isClose")
proc isclose(x: numeric, y: numeric, rtol = 1e-5, atol = 0.0) do return isClose(x, y, rtol, atol);
