import fs from "node:fs";
import { expect, test } from "vitest";
import { runChapel } from "../../../run-program";
import { applied, diagnosticsOf, expectChapel } from "../../snippets";

test("each mistake is marked once, and nothing that only follows from it", () => {
  expectChapel(`
    const count = 3;
    const twice = cuont * 2;
    //            ^^^^^ error compile
    writeln(twice + 1);
    proc half(n: int) { count = n; return n / tow; }
    //                  ^^^^^^^^^^ error compile
    //                                        ^^^ error compile
    var later;
    later = half(1);
    writeln(later, half(2).size);
    var whole: int = 2.5;
    //  ^^^^^^^^^^^^^^^^ error compile`);
});

test("in a body that nothing calls it is a warning, and of a generic one only the names are judged", () => {
  expectChapel(`
    proc spare(n: int) { n = "text"; }
    //                   ^^^^^^^^^^^ warning compile
    record Box { var size: int; proc init(size: int) { this.size = size; init this; writeln(szie); } }
    //                                                                                      ^^^^ warning compile
    proc generic(values) { values.sort(); compare(values); return valeus; }
    //                                                            ^^^^^^ warning compile`);
});

test("a slip is marked in a folded branch and beside a syntax error, and a name from elsewhere is not", () => {
  expectChapel(`
    config param verbose = false;
    proc report(total: int, numLocale: int) {
      if verbose { writeln(totl, numLocales, onlyOnClusters); }
      //                   ^^^^ warning compile
      if verbose { use Logs; writeln(totals); }
    }`);
  const found = diagnosticsOf({ "test.chpl": "proc f(count: int) {\nwriteln(cuont);\nvar a = coun +;\n}" });
  expect(found.map(({ code }) => code)).toEqual(["compile", "syntax"]);
});

test("a failure in another file's generic code is marked at the call, with the chain that led there", () => {
  const [{ message, related }] = expectChapel(
    `
    use Sums;
    writeln(total(1));
    writeln(total(new R()));
    //      ^^^^^^^^^^^^^^ error compile`,
    {
      "Sums.chpl":
        "proc total(x) do return inner(x);\nproc inner(x) do return x % 2;\nrecord R {}\nproc broken() { nope; }",
    },
  );
  expect(message).toContain("(at Sums.chpl:2)");
  expect(related!.map(({ message }) => message)).toEqual([
    "It fails here.",
    "'inner' is instantiated here.",
    "'total' is instantiated here.",
  ]);
});

test("what a missing module may declare is unknown, unless it is plainly a slip", () => {
  expectChapel(`
    use Generated;
    proc area(side: real) do return side ** 2;
    const sideLength = settings.side;
    writeln(area("wide"), sideLength, helper(1));
    const perimeter = 4.0;
    writeln(perimetre);
    //      ^^^^^^^^^ warning compile
    use Lsit;
    //  ^^^^ warning compile`);
});

test("what a question about a call finds wrong is no mistake", () => {
  const text = `
    use Reflection;
    proc strict(x) { if x.type != int then compilerError("only int"); }
    if canResolve("strict", "text") then strict("text");
    if false then nonsense();`;
  expect(diagnosticsOf({ "a.chpl": text }).filter(({ severity }) => severity === "error")).toEqual([]);
});

test("a line that cannot run here is told before it runs", () => {
  expectChapel(`
    use Curl;
    extern proc archive_put(x: int): int;
    if numLocales > 9 then archive_put(1);
    //                     ^^^^^^^^^^^^^^ information unsupported
    if numLocales > 9 then curl_get();
    //                     ^^^^^^^^ information unsupported`);
});

test.each([
  ["f(1, 2);", "it cannot take 2 arguments"],
  ["f(size=1);", "it has no formal 'size'"],
  ['f("a");', "'n' cannot take a 'string'"],
  ["f(int);", "'n' cannot take the type 'int(64)'"],
  ["var k = 1; g(k);", "'n' cannot take a 'int(64)' that is not a param"],
  ["g(0);", "its 'where' clause is false"],
])("the editor and a launch give the same reason against %s", async (call, reason) => {
  const text = `proc f(n: int) {}\nproc g(param n: int) where n > 0 {}\n${call}`;
  const [{ message }] = diagnosticsOf({ "test.chpl": text });
  expect(message).toContain(reason);
  expect((await runChapel(text)).stderr).toContain(`error: ${message}`);
});

test.each([
  ["const count = 3; write(cuont);", "3"],
  ["record R { var weight = 2; } write(new R().wieght);", "2"],
  ["use List; var l: list(int); l.pushback(4); write(l);", "[4]"],
  ["module M {\n  var l: list(int);\n  write(l.size);\n}", "0"],
  ["var total = 0; forall i in 1..10 do total += i; write(total);", "55"],
  ["var a = 1, b = 0; coforall i in 1..2 with (in a) do forall j in 1..2 do b += a; write(b);", "4"],
  ["var done = false; sync begin done = true; write(done);", "true"],
  ["proc reset(n: int) { n = 0; } var n = 5; reset(n); write(n);", "0"],
])("the preferred fix of %j makes it run, with no race", async (text, stdout) => {
  const [{ code, fixes }] = diagnosticsOf({ "test.chpl": text });
  expect(code).toBe("compile");
  const mended = applied(fixes![0], text);
  expect(await runChapel(mended, { races: true }), mended).toMatchObject({ stdout, status: 0, findings: [] });
});

test("no example has a compile error", () => {
  const marks = fs
    .readdirSync("examples")
    .filter((name) => name.endsWith(".chpl"))
    .flatMap((name) => diagnosticsOf({ [name]: fs.readFileSync(`examples/${name}`, "utf8") }))
    .filter(({ code }) => code === "compile");
  expect(marks.map(({ message }) => message)).toEqual([]);
});
