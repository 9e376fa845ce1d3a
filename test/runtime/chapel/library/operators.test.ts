import { expect, test } from "vitest";
import { runChapel } from "../../../run-program";
import { example } from "./examples";

example(
  "arithmetic has the type of its wider operand, and a literal adapts",
  String.raw`
  var small: int(8) = 127, wide: int(32) = 1, unsigned: uint = 1, half: real(32) = 0.5;
  writeln((small + 1, (small + wide).type: string, unsigned - 2, (half * 2).type: string));  //> (-128, int(32), 18446744073709551615, real(32))
  writeln((-7 / 2, -7 % 2, 2 ** -1, 7.5 % 2, true + true, -1 < unsigned));  //> (-3, -1, 0, 1.5, 2, true)
`,
);

example(
  "a param is folded as the same expression would run",
  String.raw`
  const folded = (1e5: string, (max(int) + 1): string, "0x1_0": int, 3.9: int(8), 2.0i * 2.0i);
  var big = 1e5, most = max(int), text = "0x1_0", fraction = 3.9, imaginary = 2.0i;
  writeln(folded == (big: string, (most + 1): string, text: int, fraction: int(8), imaginary * imaginary));  //> true
`,
);

example(
  "an enum casts by name and by value",
  String.raw`
  enum coin { penny = 1, nickel = 5, next }
  var cents = 6, name = "nickel";
  writeln(cents: coin, " ", (name: coin): int, " ", coin.size, " ", coin.penny < coin.nickel);  //> next 5 3 true
  try { writeln((cents + 1): coin); } catch e { writeln(e.message()); }  //> bad cast from int '7' to enum 'coin'
`,
);

example(
  "a procedure is a value with a name",
  String.raw`
  use Reflection;
  proc twice(x: int) do return 2 * x;
  proc apply(f: proc(_: int): int) do writeln(f(4), " in ", getRoutineName(), ":", getLineNumber());
  apply(twice);  //> 8 in apply:4
  writeln(twice);  //> twice()
`,
);

test.each([
  ["var n = 0; writeln(5 % n);", "Attempt to compute a modulus by zero"],
  ["var n = 8; writeln(1: int(8) << n);", "Cannot bitshift 1 by 8 because 8 is >= the bitwidth of int(8)"],
  ["var x = 4, n = -1; x >>= n;", "Cannot bitshift 4 by -1 because -1 is less than 0"],
  ["var n = -1; writeln(n.safeCast(uint));", "casting int(64) less than 0 to uint(64)"],
])("%s halts", async (text, message) => {
  expect(await runChapel(text)).toMatchObject({ status: 1, stderr: `test.chpl:1: error: halt reached - ${message}\n` });
});

test.each([
  'writeln("a" + 1);',
  "enum e { a } writeln(e.a: int);",
  "use List; const l = new list([1]); l[0] = 2;",
  "var s: sync int; writeln(s);",
])("%s is refused", async (text) => {
  expect(await runChapel(text)).toMatchObject({ status: 2, stdout: "" });
});

example(
  "a compound shift moves every bit out of a small integer, as C does, and leaves zero alone",
  `var a = 255: uint(8), b = -4: int(8), c = 3: int(16), zero: uint, n = 8;
  a <<= n; b >>= n; c <<= 14; zero <<= 8 * n;
  writeln((a, b, c, zero));  //> (0, -1, -16384, 0)`,
);

example(
  "a long tuple is indexed, copied and compared like a short one",
  `var t: 5000 * int, n = 4999;
  t[n] = 3;
  var u = t;
  ref last = u[n];
  last += 1;
  writeln((t[4999], u[n], u[0]));  //> (3, 4, 0)
  var v = (1, 2, 3, 4, 5, 6, 7, 8, 9), w = v;
  w[n % 9] = 0;
  writeln(w, v == w);              //> (1, 2, 3, 4, 0, 6, 7, 8, 9)false`,
);
