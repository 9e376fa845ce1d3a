import { example } from "./examples";

example(
  "Math keeps the width and kind of its argument",
  String.raw`
  use Math;
  writeln(sin(halfPi), " ", exp(1: real(32)).type: string, " ", log2(1000), " ", log2(8.0));  //> 1.0 real(32) 9 3.0
  writeln((divCeil(-7, 2), divFloor(-7, 2), mod(-7, 2), gcd(12, -18)));  //> (-3, -4, 1, 6)
  writeln((round(-2.5), rint(2.5), gamma(5.0), erf(0.5), cbrt(27)));  //> (-3.0, 2.0, 24.0, 0.5205, 3.0)
  writeln(fma(0.1, 10.0, -1.0));  //> 5.55112e-17
  writeln(exp(pi * 0.5i).im, " ", exp(0.0i: imag(32)).type: string);  //> 1.0 complex(64)
  writeln(sqrt([4.0, 9.0]), " ", max(1, 2.5), " ", min(3: int(8), 2).type: string);  //> 2.0 3.0 2.5 int(8)
`,
);

example(
  "complex functions take their principal values",
  String.raw`
  use Math;
  const z = 1.0 + 2.0i;
  writeln(z * conj(z), "; ", abs(3 + 4i), "; ", sqrt(-4.0 + 0i));  //> 5.0 + 0.0i; 5.0; 0.0 + 2.0i
  writeln(exp(z), "; ", log(z));  //> -1.1312 + 2.47173i; 0.804719 + 1.10715i
  writeln(isClose(sin(asin(z)), z), isClose(tan(atan(z)), z), isClose(cosh(acosh(z)), z));  //> truetruetrue
`,
);

example(
  "BitOps works at each width",
  String.raw`
  use BitOps;
  writeln((clz(1: uint(8)), clz(1), ctz(1 << 40), popCount(-1: int(16)), parity(7)));  //> (7, 63, 40, 16, 1)
  writeln((rotl(0x81: uint(8), 1), rotr(1: uint, 1)));  //> (3, 9223372036854775808)
`,
);

example(
  "bigint has no limit",
  String.raw`
  use BigInteger;
  var x: bigint = 2, r: bigint;
  x **= 100;
  writeln(x + 1, " ", x % 1000 == 376, " ", x.sizeInBase(2));  //> 1267650600228229401496703205377 true 101
  fac(r, 25);
  writeln(r);  //> 15511210043330985984000000
  powMod(r, 4: bigint, 13, 497: bigint);
  writeln(r: int, " ", new bigint("ff", 16), " ", (97: bigint).probablyPrime(10));  //> 445 255 isPrime
  div(r, -7: bigint, 2, roundingMode.down);
  invert(x, 3: bigint, 11: bigint);
  writeln(r, " ", x);  //> -4 4
`,
);

// The values are those that the Chapel blog's announcement of 2.8 shows for this seed.
example(
  "a seed gives Chapel's own random numbers",
  String.raw`
  use Random;
  var stream = new randomStream(real, 123456);
  writeln(stream.next(-10.0, 10.0), " ", stream.next(-10.0, 10.0));  //> 5.04248 -4.90391
`,
);

// Chapel's own test of `shuffle` expects this order.
example(
  "a seed gives Chapel's own shuffle",
  String.raw`
  use Random;
  var letters = "chapel".items();
  shuffle(letters, seed = 10);
  writeln(letters);  //> a h l c p e
`,
);

example(
  "a random value depends only on its position",
  String.raw`
  use Random, Sort;
  var stream = new randomStream(int, 7);
  var filled: [1..3, 1..20] int;
  fillRandom(filled, -5, 5, seed = 7);
  var same = true;
  for value in filled do same &&= value == stream.next(-5, 5);
  stream.skipTo(21);
  writeln(same, " ", stream.next(-5, 5) == filled[2, 2], " ", min reduce filled >= -5);  //> true true true
  var order = permute(1..6, seed = 3);
  sort(order);
  writeln(order, " ", sample(order, 2, seed = 1).size);  //> 1 2 3 4 5 6 2
`,
);

example(
  "sleeping moves the clock",
  String.raw`
  use Time;
  var watch: stopwatch;
  watch.start();
  sleep(3600);
  watch.stop();
  sleep(5);
  writeln(watch.elapsed(): int);  //> 3600
`,
);

example(
  "dates follow the Gregorian calendar",
  String.raw`
  use Time;
  const leap = new date(2024, 2, 28) + new timeDelta(days = 1);
  writeln(leap, " ", leap.weekday(), " ", (new date(2021, 1, 3)).isoWeekDate());  //> 2024-02-29 Thursday (2020, 53, 7)
  const late = new dateTime(1999, 12, 31, 23, 30) + new timeDelta(minutes = 45);
  writeln(late, "; ", late - new dateTime(1999, 12, 30), "; ", late.strftime("%a %j"));  //> 2000-01-01T00:15:00; 2 days, 0:15:00; Sat 001
`,
);

example(
  "Reflection sees fields and calls",
  String.raw`
  use Reflection, CTypes;
  record R { param p = 3; var count: c_int = 4; proc twice(x: int) do return 2 * x; }
  var r: R;
  getFieldRef(r, "count") += 1;
  for param i in 0..<getNumFields(R) do write(getFieldName(R, i), getField(r, i));
  writeln(" ", hasField(R, "x"), canResolveMethod(r, "twice", 1), canResolve("sqrt", "text"));  //> p3count5 falsetruefalse
`,
);

example(
  "LinearAlgebra multiplies and solves",
  String.raw`
  use LinearAlgebra;
  const A = Matrix([1.0, 2.0], [3.0, 4.0]), b = Vector(5.0, 6.0);
  writeln(dot(A, b), "; ", b.dot(A), "; ", A.dot(A.T)[0, 1], " ", trace(matPow(A, 3)));  //> 17.0 39.0; 23.0 34.0; 11.0 155.0
  writeln(solve(A, b), "; ", det(A), "; ", inv(A)[1, ..], "; ", norm(Vector(3.0, 4.0)));  //> -4.0 4.5; -2.0; 1.5 -0.5; 5.0
  writeln(cross([1, 0, 0], [0, 1, 0]), "; ", diag(cholesky(Matrix([4.0, 2.0], [2.0, 10.0]))));  //> 0 0 1; 2.0 3.0
  writeln(isTriu(triu(A)), isSymmetric(A), isEye(eye(3)), kron(A, eye(2)).shape, norm(A, normType.norm1));  //> truefalsetrue(4, 4)6.0
`,
);

example(
  "a record can be copied and defaulted if its fields can",
  String.raw`
  class C {}
  record Sure { var c: owned C; }
  record Maybe { var c: owned C?; }
  writeln((isCopyable(Sure), isCopyable(Maybe), isConstCopyable(Maybe), isAssignable((int, Sure))));  //> (false, true, false, false)
  writeln((isDefaultInitializable(Sure), isDefaultInitializable(Maybe), isPOD((int, real))));  //> (false, true, true)
`,
);

example(
  "UnitTest runs each test, after those that it depends on",
  String.raw`
  use UnitTest;
  proc second(test: borrowed Test) throws { test.dependsOn(first); test.assertEqual([1, 2], [1, 3]); }
  proc first(test: borrowed Test) throws { test.assertClose(0.1 + 0.2, 0.3); }
  UnitTest.main();
  //> second()
  //> Flavour: Dependence
  //> ${"=".repeat(70)}
  //> ${"-".repeat(70)}
  //> first()
  //> Flavour: OK
  //> ${"=".repeat(70)}
  //> ${"-".repeat(70)}
  //> second()
  //> Flavour: FAIL
  //> ${"=".repeat(70)}
  //> AssertionError: assert failed - '1 2' != '1 3'
  //> ${"-".repeat(70)}
`,
);
