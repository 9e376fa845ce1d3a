// Complex numbers.

record chpl_complex {
  param width: int;
  var re, im: real(width / 2);
}

inline proc chpl_makeComplex(param width: int, re, im) {
  return new chpl_complex(width, re: real(width / 2), im: real(width / 2));
}

inline operator :(x: chpl_complex, type t: chpl_complex) do return chpl_makeComplex(t.width, x.re, x.im);

inline operator :(x: real(?w), type t: chpl_complex) do return chpl_makeComplex(t.width, x, 0.0);

inline operator :(x: imag(?w), type t: chpl_complex) do return chpl_makeComplex(t.width, 0.0, x);

inline operator :(x: integral, type t: chpl_complex) do return chpl_makeComplex(t.width, x, 0.0);

inline operator :(x: bool, type t: chpl_complex) do return chpl_makeComplex(t.width, x, 0.0);

operator :(x: _tuple, type t: chpl_complex) where x.size == 2 do return chpl_makeComplex(t.width, x(0), x(1));

operator :(x: chpl_complex, type t) where isRealType(t) || isIntegralType(t) do return x.re: t;

operator :(x: chpl_complex, type t) where isImagType(t) do return x.im: t;

operator :(x: chpl_complex, type t: bool) do return x.re != 0 || x.im != 0;

// Chapel narrows only a complex `param`, such as `1.0 + 2.0i`. Here no complex number is one.
inline operator =(ref a: complex(64), b: complex(128)) {
  a.re = b.re: real(32);
  a.im = b.im: real(32);
}

inline operator +(a: chpl_complex) do return chpl_makeComplex(a.width, a.re, a.im);

inline operator -(a: chpl_complex) do return chpl_makeComplex(a.width, -a.re, -a.im);

// Each width has an overload of its own, so that any other number converts to it.
inline operator +(a: complex(128), b: complex(128)) do return chpl_makeComplex(128, a.re + b.re, a.im + b.im);
inline operator -(a: complex(128), b: complex(128)) do return chpl_makeComplex(128, a.re - b.re, a.im - b.im);
inline operator *(a: complex(128), b: complex(128)) do return chpl_multiply(a, b);
inline operator /(a: complex(128), b: complex(128)) do return chpl_divide(a, b);
inline operator **(a: complex(128), b: complex(128)) do return chpl_complexPower(a, b);
inline operator ==(a: complex(128), b: complex(128)): bool do return a.re == b.re && a.im == b.im;
inline operator !=(a: complex(128), b: complex(128)): bool do return a.re != b.re || a.im != b.im;

inline operator +(a: complex(64), b: complex(64)) do return chpl_makeComplex(64, a.re + b.re, a.im + b.im);
inline operator -(a: complex(64), b: complex(64)) do return chpl_makeComplex(64, a.re - b.re, a.im - b.im);
inline operator *(a: complex(64), b: complex(64)) do return chpl_multiply(a, b);
inline operator /(a: complex(64), b: complex(64)) do return chpl_divide(a, b);
inline operator **(a: complex(64), b: complex(64)) do return chpl_complexPower(a, b);
inline operator ==(a: complex(64), b: complex(64)): bool do return a.re == b.re && a.im == b.im;
inline operator !=(a: complex(64), b: complex(64)): bool do return a.re != b.re || a.im != b.im;

// A real factor scales both parts, which keeps infinities and the signs of zeros.
inline operator *(a: complex(128), b: real(64)) do return chpl_makeComplex(128, a.re * b, a.im * b);
inline operator *(a: real(64), b: complex(128)) do return chpl_makeComplex(128, a * b.re, a * b.im);
inline operator /(a: complex(128), b: real(64)) do return chpl_makeComplex(128, a.re / b, a.im / b);

inline proc chpl_multiply(a, b) {
  return chpl_makeComplex(a.width, a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
}

// Smith's method, which avoids squaring the divisor's parts.
proc chpl_divide(a, b) {
  const re = b.re: real, im = b.im: real;
  if re == 0 && im == 0 then return chpl_makeComplex(a.width, a.re / re, a.im / re);
  if abs(re) >= abs(im) {
    const ratio = im / re, scale = re + im * ratio;
    return chpl_makeComplex(a.width, (a.re + a.im * ratio) / scale, (a.im - a.re * ratio) / scale);
  }
  const ratio = re / im, scale = re * ratio + im;
  return chpl_makeComplex(a.width, (a.re * ratio + a.im) / scale, (a.im * ratio - a.re) / scale);
}

proc chpl_complexPower(base, exponent) {
  use Math;
  if base.re == 0 && base.im == 0 then return chpl_makeComplex(base.width, exponent.re == 0 && exponent.im == 0, 0.0);
  return exp(exponent * log(base));
}

extern proc chpl_hypot(x: real, y: real): real;
extern proc chpl_atan2(y: real, x: real): real;

inline proc abs(x: chpl_complex) do return chpl_hypot(x.re, x.im): x.re.type;

proc phase(x: chpl_complex) do return chpl_atan2(x.im, x.re): x.re.type;

inline proc conj(x: chpl_complex) do return chpl_makeComplex(x.width, x.re, -x.im);

proc conj(x: imag(?w)) do return -x;

proc conj(x: real(?w)) do return x;

proc conj(x: integral) do return x;

proc riemProj(x: chpl_complex) {
  if !isInf(x.re) && !isInf(x.im) then return x;
  return chpl_makeComplex(x.width, inf, if signbit(x.im) then -0.0 else 0.0);
}

proc sqrt(x: chpl_complex) {
  const larger = sqrt((chpl_hypot(x.re, x.im) + abs(x.re)) / 2);
  if larger == 0 then return chpl_makeComplex(x.width, 0.0, x.im);
  if x.re >= 0 then return chpl_makeComplex(x.width, larger, x.im / (2 * larger));
  return chpl_makeComplex(x.width, abs(x.im) / (2 * larger), if signbit(x.im) then -larger else larger);
}

@chpl.renamed("conj")
proc conjg(x: numeric) do return conj(x);

@chpl.renamed("phase")
proc carg(x: chpl_complex) do return phase(x);

@chpl.renamed("riemProj")
proc cproj(x: chpl_complex) do return riemProj(x);
