import { expect, test } from "vitest";
import { formatHoverAt } from "../../../language-server/checks/format-hover";
import { textOf } from "../../../compiler/source";
import { projectOf, x10Class } from "../snippets";

/** The cursor is at `¦`. */
function hover(marked: string, name = "test.chpl") {
  const { source, project } = projectOf({ [name]: marked.replace("¦", "") });
  const found = formatHoverAt(source, project, marked.indexOf("¦"));
  return found && { over: textOf(found.span), markdown: found.markdown };
}

test.each([
  ["%.6i", "35", "6 zeros", "`35.000000`"],
  ["%.6r", "2.13", "6 significant digits", "`2.13`"],
  ["%.6dr", "2.13", "6 decimals", "`2.130000`"],
  ["%.6n", "35", "integer", "`35.000000`"],
  ["%.6n", "2.13", "a real", "`2.13`"],
  ["%5i", "35", "5 columns", "`···35`"],
])("%s of %s", (conversion, value, meaning, output) => {
  const found = hover(`writef("\\t%s %¦${conversion.slice(1)}\\n", "a", ${value});`);
  expect(found?.over).toBe(conversion);
  expect(found?.markdown).toContain(meaning);
  expect(found?.markdown).toContain(`gives ${output}`);
});

test("a generic procedure has a reading for each type, and a constant for each call", () => {
  expect(hover(`proc show(x) do writef("¦%n", x); show(1); show(2.5);`)?.markdown).toMatch(/int\(64\)[^]*real\(64\)/);
  expect(hover(`const row = "¦%r", mean = 2.5; writef(row, mean);`)?.markdown).toContain("takes `mean`");
});

test("X10's conversions", () => {
  const found = hover(x10Class(`def show() { Console.OUT.printf("%¦.2f", 0.125); }`), "Main.x10");
  expect(found?.markdown).toContain("gives `0.13`");
});

test("text that is no conversion has no hover, and the user's text cannot become Markdown", () => {
  expect(hover(`writef("%i ite¦ms", 1);`)).toBeUndefined();
  expect(hover(`writeln("¦%i");`)).toBeUndefined();
  expect(hover('writef("¦%s", "`[a](b)");')?.markdown).toContain('`` "`[a](b)" ``');
});
