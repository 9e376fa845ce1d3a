// Expected texts follow the documentation of java.util.Formatter.
import { expect, test } from "vitest";
import { FormatFailure, parseFormat } from "../../../../compiler/formats/x10/parse";
import { type FormatValue, renderFormat } from "../../../../compiler/formats/x10/render";

const int = (value: number): FormatValue => ({ type: "Integer", value });
const real = (value: number): FormatValue => ({ type: "Double", value });
const text = (value: string): FormatValue => ({ type: "object", className: "java.lang.String", value });

test.each<[string, FormatValue[], string]>([
  ["%5d|%-5d|%05d", [int(42), int(42), int(-42)], "   42|42   |-0042"],
  ["%+d % d %(d %,d", [int(1), int(1), int(-1), int(1234567)], "+1  1 (1) 1,234,567"],
  ["%x %#X %o", [int(-1), int(255), int(8)], "ffffffff 0XFF 10"],
  ["%f %.0f %.1f", [real(1.5), real(2.5), real(0.25)], "1.500000 3 0.3"],
  ["%e %.3g %g", [real(12345.678), real(12345.678), real(0.0001)], "1.234568e+04 1.23e+04 0.000100000"],
  ["%f %8.2f", [real(NaN), real(-Infinity)], "NaN -Infinity"],
  ["%s %.2s %S %s", [real(1), text("abc"), text("abc"), { type: "null" }], "1.0 ab ABC null"],
  ["%b %b", [{ type: "null" }, int(0)], "false true"],
  ["%2$s %1$s %<s %%%n", [text("a"), text("b")], "b a a %\n"],
])("%s", (format, args, expected) => expect(renderFormat(parseFormat(format), args)).toBe(expected));

test.each<[string, FormatValue[], string]>([
  ["%d", [real(1)], "IllegalFormatConversionException"],
  ["%f", [int(1)], "IllegalFormatConversionException"],
  ["%d %d", [int(1)], "MissingFormatArgumentException"],
  ["%ld", [int(1)], "UnknownFormatConversionException"],
  ["%.2d", [int(1)], "IllegalFormatPrecisionException"],
  ["%-d", [int(1)], "MissingFormatWidthException"],
])("%s fails", (format, args, exception) => {
  let failure: unknown;
  try {
    renderFormat(parseFormat(format), args);
  } catch (thrown) {
    failure = thrown;
  }
  expect(failure).toBeInstanceOf(FormatFailure);
  expect(failure).toMatchObject({ exception });
});
