import { expect, test } from "vitest";
import { convertValue } from "../../../../compiler/formats/chapel/convert";
import { parseComplex, parseInteger, parseReal } from "../../../../compiler/formats/chapel/numerals";
import { captureCount, pieceAt } from "../../../../compiler/formats/chapel/parse";
import { castReal, writtenComplex, writtenReal } from "../../../../compiler/formats/chapel/reals";

const int = (value, bits = 64) => ({ class: "int", value, bits });
const real = (value) => ({ class: "real", value });
const text = (value) => ({ class: "string", value });
const complex = (re, im) => ({ class: "complex", real: re, imaginary: im });
const mismatch = { kind: "mismatch" };

test.each([
  ["%.6i", int(35), "35.000000"],
  ["%.0i", int(35), "35"],
  ["%03i", int(7), "007"],
  ["%+06i", int(-7), "-00007"],
  ["%<05i", int(7), "7    "],
  ["%^4i", int(7), " 7  "],
  ["%@xu", int(255), "0xff"],
  ["%xn", int(255), "0xff"],
  ["%u", int(-1, 8), "255"],
  ["%i", { class: "uint", value: 255, bits: 8 }, "-1"],
  ["%i", { class: "uint", value: 2n ** 64n - 1n, bits: 64 }, "-1"],
  ["%i", real(-3.7), "-3"],
  ["%r", real(2), "2"],
  ["%r", real(3.14159265), "3.14159"],
  ["%r", real(100000), "1e+05"],
  ["%r", int(123456), "1.23456e+05"],
  ["%.6r", real(2.13), "2.13"],
  ["%.6r", real(2), "2.000000"],
  ["%.2r", real(1234.5), "1.2e+03"],
  ["%.2r", real(123456789), "1.2e+08"],
  ["%.6dr", real(2.13), "2.130000"],
  ["%.2dr", int(2), "2.00"],
  ["%.2dr", real(0.125), "0.12"],
  ["%.4er", real(2.13), "2.1300e+00"],
  ["%xr", real(1.5), "1.8p+0"],
  ["%dm", int(5), "5.000000i"],
  ["%z", int(5), "5 + 0i"],
  ["%.1dz", complex(1, -2), "1.0 - 2.0i"],
  ["%@z", complex(1, 2), "(1,2)"],
  ["%.6n", int(35), "35.000000"],
  ["%.6dn", real(2.13), "2.13"],
  ["%{###.##}", int(35), " 35.00"],
  ["%{##.}", real(1.234), " 1."],
  ["%.3s", text("abcdef"), "abc"],
  ["%^8s", text("abcd"), "  abcd"],
  ["%^8s", text("ab"), "   ab   "],
  ['%.7"S', text("abcdefghij"), '"ab"...'],
  ["%|S", text("a|b\\"), "|a\\|b\\\\|"],
  ["%{(S)}", text("a"), "(a)"],
  ["%js", text('a"\n'), '"a\\"\\n"'],
  ["%s", real(2), "2.0"],
  ["%c", int(955), "λ"],
  ["%i", text("12"), "12"],
  ["%i", text("abc"), { kind: "bad-cast", message: "bad cast from string 'abc' to int(64)" }],
  ["%s", { class: "bytes", value: "a" }, mismatch],
  ["%c", real(1), mismatch],
  ["%i", { class: "enum", name: "a", value: undefined }, mismatch],
])("%s of %o", (format, value, expected) => expect(convertValue(pieceAt(format, 0), value)).toEqual(expected));

test.each([
  ["%d\n", "Could not find the end of a conversion specifier"],
  ["%{5i\n", "Found { but missing } in conversion"],
  ["%{##x}", "Bad %{###.###} format group"],
  ["%5?", "'%?' does not support flags"],
  ["%{(S*}", "Cannot specify end quote in argument after string"],
  ["%/ab", "Unterminated regular expression pattern - missing closing /"],
])("%j is malformed", (format, reason) => expect(pieceAt(format, 0)).toMatchObject({ kind: "malformed", reason }));

test("a regex in braces ends at the slash before its flags", () => {
  expect(pieceAt("%{/a/b{2}/i}x", 0)).toMatchObject({ end: 12, regex: { pattern: "a/b{2}", flags: "i" } });
  expect(captureCount("(a)(?:b)[(]\\((?P<n>c)")).toBe(2);
});

test("reals print with six digits and a point", () => {
  const texts = [1, -0, 0.1 + 0.2, 100000, 2 ** 63, 1e-5, -Infinity, NaN].map(writtenReal);
  expect(texts).toEqual(["1.0", "-0.0", "0.3", "1e+05", "9.22337e+18", "1e-05", "-inf", "nan"]);
  expect([castReal(100000), writtenComplex(1, -2)]).toEqual(["100000.0", "1.0 - 2.0i"]);
});

test("casts take Chapel's numerals and nothing else", () => {
  expect([" -0x1f\n", "1_000", "_1", "1.0", ""].map(parseInteger)).toEqual([
    -31n,
    1000n,
    undefined,
    undefined,
    undefined,
  ]);
  expect(["1e3", ".5", "0x1.8p1", "1e"].map(parseReal)).toEqual([1000, 0.5, 3, undefined]);
  expect(["1e-1 - 2i", "3i"].map(parseComplex)).toEqual([
    [0.1, -2],
    [0, 3],
  ]);
});
