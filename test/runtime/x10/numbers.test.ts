// X10's numbers are Java's, with unsigned twins.
import { prints, thrownBy } from "./rules";

prints(
  "each integer type wraps at its own width",
  `say(127y + 1y, 32767s + 1s, Int.MAX_VALUE + 1n, Long.MAX_VALUE + 1);
   say(0uy - 1uy, 0us - 1us, 0un - 1un, 0ul - 1ul);`,
  "-128 -32768 -2147483648 -9223372036854775808 | 255 65535 4294967295 18446744073709551615",
);

prints(
  "a Long is exact beyond 53 bits",
  `val big = 9007199254740992; say(big + 1, big * 3 + 1, (big + 1) % 10, 3037000500 * 3037000500);`,
  "9007199254740993 27021597764222977 3 -9223372036709301616",
);

prints(
  "division truncates, and the remainder has the dividend's sign",
  `say(-7 / 2, -7 % 2, 7 % -2, 7.5 % 2, 1.0 / 0); val zero = args.size; ${thrownBy("say(1 / zero)")}`,
  "-3 -1 1 1.5 Infinity | ArithmeticException",
);

prints(
  "a shift uses the low bits of its count",
  `say(1n << 33, 1 << 65, -8 >> 1, -8n >>> 28, -1 >>> 60, 0x80000000un >> 31);`,
  "2 2 -4 15 15 1",
);

prints(
  "a cast from a real truncates and saturates, and one between integers wraps",
  `say(-2.9 as Int, 1e30 as Int, (-1e30) as Long, Double.NaN as Long, 300 as Byte, -1n as UInt);`,
  "-2 2147483647 -9223372036854775808 0 44 4294967295",
);

prints(
  "reals print as Java prints them",
  `say(1.0, 1e7, 1.0e-4, 0.1f + 0.2f, 100.0f / 3, -0.0); say(0.1 + 0.2, 1234567.0, Double.MIN_VALUE);`,
  "1.0 1.0E7 1.0E-4 0.3 33.333332 -0.0 | 0.30000000000000004 1234567.0 4.9E-324",
);

prints(
  "operands widen to a common type",
  `say((1n + 1).typeName(), (1y + 1s).typeName(), (1 + 1f).typeName(), (1f + 1.0).typeName());`,
  "x10.lang.Long x10.lang.Short x10.lang.Float x10.lang.Double",
);

prints(
  "a Char is a code that an Int moves",
  `var c:Char = 'a'; c++; say(c, c + 2n, 'z' - 'a', c.ord(), Char.chr(65n), c.toUpperCase());`,
  "b d 25 98 A B",
);

prints(
  "a number held as Any keeps its type",
  `val a:Any = 1n; val b:Any = 1; say(a == b, a instanceof Int, b instanceof Int, b.equals(1), (a as Int) + 1n);
   ${thrownBy("say(a as Long)")}`,
  "false true false true 2 | ClassCastException",
);

prints(
  "numbers are read from text and written in other bases",
  `say(Long.parse("-42"), Int.parse("ff", 16n), Double.parse("1e3"), 255.toHexString(), 5n.toBinaryString(), 7.bitCount());
   ${thrownBy('Int.parse("2147483648")')} ${thrownBy('Long.parse("1.5")')}`,
  "-42 255 1000.0 ff 101 3 | NumberFormatException | NumberFormatException",
);

prints(
  "complex numbers divide, also by zero",
  `val z = Complex(3.0, 4.0); say(z.abs(), z * z, (z / Complex.ZERO).isInfinite(), (Complex.ZERO / Complex.ZERO).isNaN());`,
  "5.0 -7.0 + 24.0i true true",
);
