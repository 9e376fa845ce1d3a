// The elementary functions of complex numbers, with the principal values and branch cuts of C.

proc exp(x: chpl_complex) {
  const modulus = exp(x.re: real);
  return chpl_makeComplex(x.width, modulus * cos(x.im: real), if x.im == 0 then x.im else modulus * sin(x.im: real));
}

proc log(x: chpl_complex) do return chpl_makeComplex(x.width, log(abs(x): real), phase(x));

proc ln(x: chpl_complex) do return log(x);

proc sinh(x: chpl_complex) {
  const re = x.re: real, im = x.im: real;
  return chpl_makeComplex(x.width, sinh(re) * cos(im), cosh(re) * sin(im));
}

proc cosh(x: chpl_complex) {
  const re = x.re: real, im = x.im: real;
  return chpl_makeComplex(x.width, cosh(re) * cos(im), sinh(re) * sin(im));
}

proc tanh(x: chpl_complex) {
  const re = 2 * x.re: real, im = 2 * x.im: real, scale = cosh(re) + cos(im);
  return chpl_makeComplex(x.width, if isInf(scale) then sgn(re): real else sinh(re) / scale, sin(im) / scale);
}

// Multiplication by i and by -i, which keeps the signs of zeros.
proc chpl_turnLeft(x) do return chpl_makeComplex(x.width, -x.im, x.re);

proc chpl_turnRight(x) do return chpl_makeComplex(x.width, x.im, -x.re);

proc sin(x: chpl_complex) do return chpl_turnRight(sinh(chpl_turnLeft(x)));

proc cos(x: chpl_complex) do return cosh(chpl_turnLeft(x));

proc tan(x: chpl_complex) do return chpl_turnRight(tanh(chpl_turnLeft(x)));

// Kahan's formulas, which are built on the square roots of 1 - x and 1 + x.
proc chpl_rootOf(re: real, im: real) do return sqrt(chpl_makeComplex(128, re, im));

proc asin(x: chpl_complex) {
  const below = chpl_rootOf(1 - x.re, -x.im), above = chpl_rootOf(1 + x.re, x.im);
  return chpl_makeComplex(x.width, atan2(x.re: real, below.re * above.re - below.im * above.im),
                          asinh(below.re * above.im - below.im * above.re));
}

proc acos(x: chpl_complex) {
  const below = chpl_rootOf(1 - x.re, -x.im), above = chpl_rootOf(1 + x.re, x.im);
  return chpl_makeComplex(x.width, 2 * atan2(below.re, above.re), asinh(above.re * below.im - above.im * below.re));
}

proc acosh(x: chpl_complex) {
  const below = chpl_rootOf(x.re - 1, x.im), above = chpl_rootOf(x.re + 1, x.im);
  return chpl_makeComplex(x.width, asinh(below.re * above.re + below.im * above.im), 2 * atan2(below.im, above.re));
}

proc asinh(x: chpl_complex) do return chpl_turnRight(asin(chpl_turnLeft(x)));

proc atanh(x: chpl_complex) {
  const above = log(chpl_makeComplex(128, 1 + x.re, x.im)), below = log(chpl_makeComplex(128, 1 - x.re, -x.im));
  return chpl_makeComplex(x.width, (above.re - below.re) / 2, (above.im - below.im) / 2);
}

proc atan(x: chpl_complex) do return chpl_turnRight(atanh(chpl_turnLeft(x)));

// An imaginary number converts to the complex number of twice its width.
proc exp(x: imag(?w)) do return exp(x: complex(2 * w));
proc log(x: imag(?w)) do return log(x: complex(2 * w));
proc sin(x: imag(?w)) do return sin(x: complex(2 * w));
proc cos(x: imag(?w)) do return cos(x: complex(2 * w));
proc tan(x: imag(?w)) do return tan(x: complex(2 * w));
proc asin(x: imag(?w)) do return asin(x: complex(2 * w));
proc acos(x: imag(?w)) do return acos(x: complex(2 * w));
proc atan(x: imag(?w)) do return atan(x: complex(2 * w));
proc sinh(x: imag(?w)) do return sinh(x: complex(2 * w));
proc cosh(x: imag(?w)) do return cosh(x: complex(2 * w));
proc tanh(x: imag(?w)) do return tanh(x: complex(2 * w));
proc asinh(x: imag(?w)) do return asinh(x: complex(2 * w));
proc acosh(x: imag(?w)) do return acosh(x: complex(2 * w));
proc atanh(x: imag(?w)) do return atanh(x: complex(2 * w));
