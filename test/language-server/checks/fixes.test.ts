// Each quick fix is applied, and the result must be free of diagnostics and print what its author meant.
import { expect, test } from "vitest";
import { suppressionFix } from "../../../language-server/checks/suppression";
import { runProgram } from "../../run-program";
import { applied, diagnosticsOf, x10Class } from "../snippets";

/** Takes the preferred fix of the first diagnostic that has one, until none is left. */
function mended(name: string, text: string): string {
  expect(diagnosticsOf({ [name]: text })).not.toEqual([]);
  for (let round = 0; round < 20; round++) {
    const diagnostics = diagnosticsOf({ [name]: text });
    const first = diagnostics.find(({ fixes }) => fixes?.length) ?? diagnostics.at(0);
    if (!first) return text;
    expect(first.fixes?.length, `${first.message} in\n${text}`).toBeGreaterThan(0);
    text = applied(first.fixes![0], text);
  }
  throw new Error(`The fixes do not settle:\n${text}`);
}

async function expectMended(name: string, text: string, stdout: string): Promise<void> {
  const program = mended(name, text);
  expect(await runProgram(name, program, { stdin: "two words\nand more\n" }), program).toMatchObject({
    stdout,
    status: 0,
  });
}

test.each([
  [`writef("%d %ld|%-4d|%x", 1, 2, 3, 255);`, "1 2|3   |ff"],
  [`writef("%.2f %8.3f %e %g", 2.5, 2.5, 2.5, 2.5);`, "2.50    2.500 2.500000e+00 2.5"],
  [`writef("%ds %zu %dms", 5, 6, 7);`, "5s 6 7ms"],
  [`writef("%t %-3i|%ji", (1, 2), 4, 5);`, "(1, 2) 4  |5"],
  [`writef("100%, %{3i", 1);`, "100%,   1"],
  [`writef("%5S", "a");`, '  "a"'],
  [`writef("%.2i", 7);`, "7.00"],
  [`writef("%i %s %5i", 2.5, 1..2, true);`, "2.5 1..2  true"],
  [`const format = '%d!'; writef(format, 1);`, "1!"],
  [`use IO; write("> " + "%s and " + "%s".format("a", "b"));`, "> a and b"],
  [`const data = b"Hi"; write(data[0] == "H", "=" + data[1], b"=" + data[0], "=" + data[1]:string);`, "true=i=H=i"],
  [
    `use IO; var line: string; readln(line); const next = stdin.readln(string); write(line, next);`,
    "two wordsand more",
  ],
  [`proc values(): [?] int do return [1, 2]; write(values());`, "1 2"],
  [
    `use IO; var line: string; const f = open("a", iomode.cwr); openwriter("a").write("hi"); openreader("a").readline(line); write(line);`,
    "hi",
  ],
  [
    `use IO; const f = openmem(); { const w = f.writer(kind = ionative, locking = false); w.seek(start = 1); w.write(65: int(8)); } write(f.size);`,
    "2",
  ],
  [
    `use BlockDist; const D = {1..4} dmapped Block({1..4}), E = {1..4} dmapped new dmap(new Block({1..4})); write(D.size, E.size);`,
    "44",
  ],
  [`write(floor(pi));`, "3.0"],
  [
    `const A = [1, 2]; write(A.front(), A.back(), isRectangularArr(A), (1..2).size, A.domain.isSubset({0..5}));`,
    "12true2true",
  ],
  [
    `const r = 1..5 by 2; var s: range(stridable=true) = r; write(r.stridable, r.isBounded(), r.isAmbiguous(), s);`,
    "truetruefalse1..5 by 2",
  ],
  [`use Map; var m: map(int, int); m[1] = 2; write(m.getValue(0 + 1));`, "2"],
  [
    `record R { var x: int; proc init(x: int) { this.x = x; this.complete(); } } proc +(a: R, b: R) do return a.x + b.x; write(new R(1) + new R(2));`,
    "3",
  ],
  [
    `var done: single int; done.writeEF(1); const twice = lambda(x: int) { return 2 * x; }; write(twice(done.readFF()));`,
    "2",
  ],
])("Chapel: %s", (text, stdout) => expectMended("test.chpl", text, stdout));

const main = (body: string): string => `public static def main(args:Rail[String]) {\n${body}\n}`;
const everywhere = (statement: string): string =>
  main(`val tally = new Tally(); val ref = GlobalRef[Tally](tally);
    for (p in Place.places()) at (p) {\n${statement}\n}
    Console.OUT.print(tally.count);`);

test.each([
  [everywhere("ref().count++;"), "4"],
  [everywhere("atomic ref().bump();"), "4"],
  [everywhere("Console.OUT.print(ref().count + 1);"), "11110"],
  [everywhere("val mine = ref();\nmine.count += 2;\nConsole.OUT.print(here.id);"), "01238"],
  [
    `val lock = new Lock(); val size = 3; def go() {\nat (Place(1)) Console.OUT.print(size);\n} ${main("new Main().go();")}`,
    "3",
  ],
  [main(`Console.OUT.printf("%ld %i %d", 1, 2n, 2.5);`), "1 2 2.500000"],
])("X10: %s", (members, stdout) => expectMended("Main.x10", x10Class(members), stdout));

test("a comment silences one code on one line, and the fix that adds it keeps the line endings", () => {
  let text = `writef("%d", 1); // homeplace-ignore format-c-style\r\n  writef("%d %i.", 1);\r\n`;
  const codes = () => diagnosticsOf({ "test.chpl": text }).map(({ code }) => code);
  expect(codes()).toEqual(["format-c-style", "format-count"]);
  for (const left of [["format-count"], []]) {
    text = applied(suppressionFix(diagnosticsOf({ "test.chpl": text })[0]), text);
    expect(codes()).toEqual(left);
  }
  expect(text).toContain("\r\n  // homeplace-ignore format-c-style, format-count\r\n  writef");
});
