import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { describeConversionAt } from "../../../../compiler/formats/chapel/describe";
import { judgeFormat } from "../../../../compiler/formats/chapel/judge";

const argumentsOf = (classes) => (classes === "" ? [] : classes.split(" ").map((kind) => ({ class: kind })));

/** One line a problem: its severity, its code, the text that it marks and its first fix. */
function judged(format, classes, direction = "write") {
  return judgeFormat(format, direction, argumentsOf(classes))
    .map(({ severity, code, start, end, fixes }) =>
      [severity, code.slice("format-".length), format.slice(start, end), fixes[0]?.replacement].join(" ").trim(),
    )
    .join("; ");
}

test.each([
  ["%i items, mean %.2dr, 100%% %s\n", "int real string", ""],
  ["%? %*i %{###.##}\n", "other int int real", ""],
  ["%<4i %.6n %.6r %r", "int int real int", ""],
  ["%i %i\n", "unknown unknown", ""],
  ["%i %i\n", "int", "error count %i"],
  ["%i %i", "int", "warning count %i"],
  ["%i", "", "error count %i"],
  ["%*i\n", "int", "warning count %*i"],
  ["%i", "int int", "error count %i"],
  ["50% is left", "", "error count % i %% i"],
  ["100% done", "", "error syntax % %%"],
  ["%{5i\n", "int", "error syntax %{5i %{5i}"],
  ["%/(a)/", "string", "error syntax %/(a)/"],
  ["%10S", "string", 'warning syntax %10S %10"S'],
  ["%s", "other", "error type %s %?"],
  ["%s", "bytes", "error type %s %?"],
  ["%i", "abstract-enum", "error type %i %s"],
  ["%5i", "real", "warning type %5i %5r"],
  ["%r", "complex", "warning type %r %z"],
  ["%i", "string", "warning type %i %s"],
  ["%*i", "other int", "error type %*i"],
  ["%.6i", "int", "warning precision %.6i %.6n"],
  ["%.2s", "real", "warning precision %.2s %.2r"],
  ["%d\n", "int", "error c-style %d %i"],
  ["%5.2f", "real", "error c-style %5.2f %5.2dr"],
  ["%-5ld %#x", "int int", "error c-style %-5ld %<5i; error c-style %#x %@xu"],
  ["%.3d", "int", "error c-style %.3d %03i"],
  ["%d/%d/%d", "int int int", "error c-style %d %i; error c-style %d %i; error c-style %d %i"],
  ["%d %d\n", "int", "error c-style %d %i; error c-style %d %i; error count %d"],
  ["%1$s %1$s", "string", "error c-style %1$s; error c-style %1$s"],
  ["%ds", "int", "warning c-style %ds %is"],
  ["%dms", "int", "warning c-style %dm %im"],
  ["%dm", "imag", ""],
  ["%zu", "uint", "warning c-style %zu %u"],
  ["%t", "other", "error removed %t %?"],
  ["%jt", "other", "error removed %jt"],
  ["%-5i", "int", "error removed %-5i %<5i"],
  ["%|4i%|*s", "int int string", "error removed %|4i; error removed %|*s"],
  ["%js", "string", 'warning removed %js %"S'],
  ["%<8S", "string", "warning removed %<8S"],
])("writef(%j, %s)", (format, classes, expected) => expect(judged(format, classes)).toBe(expected));

test.each([
  ["%i", "int int", "warning count %i"],
  ["%i\n", "int int", "error count %i"],
  ["%/(\\w+)=(\\d+)/", "string int", ""],
  ["%/*/", "regex string string", ""],
  ["%4i%2i", "int int", "warning c-style %4i %.4s"],
  ["%.4s%.2s", "int int", ""],
  ["%r", "int", "warning type %r %i"],
  ["%s", "bool", "warning type %s %?"],
  ["%[a-z]", "string", "error c-style %[a-z] %/([a-z]+)/"],
])("readf(%j, %s)", (format, classes, expected) => expect(judged(format, classes, "read")).toBe(expected));

test("constants settle what a type leaves open", () => {
  const severities = (format, value) => judgeFormat(format, "write", [value]).map(({ severity }) => severity);
  expect(severities("%i", { class: "string", constant: "12" })).toEqual([]);
  expect(severities("%i", { class: "string", constant: "twelve" })).toEqual(["error"]);
  expect(severities("%u", { class: "int", constant: -1n })).toEqual(["warning"]);
});

test("any format is judged, with problems inside it", () => {
  const format = fc.string({ unit: fc.constantFrom(...'%%%{}#.*/\\-<^0 5dirsS?tl|"([') });
  const inside = (text) =>
    judgeFormat(text, "read", argumentsOf("int real")).every(({ start, end }) => start <= end && end <= text.length);
  fc.assert(fc.property(format, inside), { seed: 1, numRuns: 2000 });
});

describe("a hover", () => {
  test.each([
    ["%.6i", "int", "a point and 6 zeros", "35.000000"],
    ["%.6r", "real", "6 significant digits", "2.13"],
    ["%.6dr", "real", "6 decimals", "2.130000"],
    ["%.6n", "int", "a point and 6 zeros", "35.000000"],
    ["%.6n", "real", "6 significant digits", "2.13"],
    ["%<5i", "real", "drops the fraction", "2    "],
  ])("on %s of %s", (format, classes, words, output) => {
    const description = describeConversionAt(format, 1, "write", argumentsOf(classes));
    expect(description).toMatchObject({ meaning: expect.stringContaining(words), argument: 0, sample: { output } });
  });

  test("is absent on plain text", () => expect(describeConversionAt("a %i", 0, "write", [])).toBeUndefined());
});
