import { expect, test } from "vitest";
import { kernelHints, mayHaveKernels } from "../../../language-server/features/chapel/kernel-hints";
import type { Hint } from "../../../language-server/features/language";
import { inlayHintsOf } from "../../../language-server/features/inlay-hints";
import { type Files, projectOf } from "../snippets";
import { chapel, x10 } from "./marked";

/** The hints stand in the snippet as «text». */
function expectHints(topics: string, marked: Files): void {
  const [[name, text]] = Object.entries(marked);
  const { source, project } = projectOf({ [name]: text.replace(/«.*?»/g, "") });
  const kernels = mayHaveKernels(source) ? kernelHints(source, project) : [];
  const shown = inlayHintsOf(source, project, new Set(topics.split(" ") as Hint["topic"][]), undefined, kernels)
    .sort((a, b) => b.offset - a.offset)
    .reduce(
      (result, { offset, parts }) =>
        `${result.slice(0, offset)}«${parts.map((part) => part.text).join("")}»${result.slice(offset)}`,
      source.text,
    );
  expect(shown).toBe(text);
}

test.each([
  "coforall loc in Locales do on loc { }«on each locale»",
  "coforall i in 0..#numLocales do on (Locales[i]) { }«on each locale»",
  "for i in 1..2 do on Locales[i] { }",
  "on Locales[numLocales - 1] { }«on the last locale»",
  "const home = here; on Locales[1] do on home { }«on Locale 0»",
  "on Locales[1] { var x = 1; on Locales[0] do on x { } }«on Locale 1, the home of x»",
  "proc f() { var x = 1; on x { } }«on the home of x»",
  "proc f(where_) { on where_ { } }",
  "use BlockDist; const D = blockDist.createDomain(1..9); var A: [D] int; forall (a, i) in zip(A, 1..) { }«across the locales of A (blockDist)»",
  "use BlockDist; var A = blockDist.createArray(1..9, int); forall i in 1..9 do A[i] = i;«on this locale only»",
  "var A: [1..9] int; forall i in 1..9 do A[i] = i;",
  `on Locales[1] {${"\n".repeat(20)}}«end of on Locales[1]»`,
])("the place in Chapel: %s", (text) => expectHints("place", chapel(text)));

test.each([
  "on here.gpus[0] {\nvar A: [1..9] int;\nforeach i in 1..9 do A[i] = i;«kernel»\nfor i in 1..9 do A[i] = i;\n}",
  "on here.gpus[0] do\nforall i in 1..9 do«runs on the CPU, because it does input or output, in 'writeln' (line 3)»\nwriteln(i);",
  "proc fill(ref A) {\nforall a in A do a = 1;«kernel»\n}\non here.gpus[0] { var A: [1..9] int; fill(A); }",
  "writeln(here.gpus.size);\nvar A: [1..9] int;\nforall a in A do a = 1;",
])("a loop under a GPU: %s", (text) => expectHints("place", chapel(text)));

test.each([
  "var total = 0; var A: [1..3] int; const n = 1; on Locales[1] { var own = n; total = A[own]; }«writes remote total; uses remote A»",
  "var x = 1; on x do x += 1;",
  "var x = 1; on Locales[1] var y = 2; on Locales[0] do x += y;«uses remote y»",
  "use BlockDist; var A = blockDist.createArray(1..9, int); on Locales[1] do A[9] = 1;",
])("what `on` reaches: %s", (text) => expectHints("captures", chapel(text)));

test.each([
  "for (p in Place.places()) at (p) async { }«at each place»",
  "val r = GlobalRef(new Cell(1)); at (Place(1)) at (r) { }«at Place(0)»",
  "at (Place.places().next(here)) { }«at the place after Place(0)»",
])("the place in X10: %s", (text) => expectHints("place", x10(`public static def main(Rail[String]) {\n${text}\n}`)));

test.each([
  "val size = 1; def f(p: Place, n: Long) { at (p) Console.OUT.println(size + n); }«copies this, n»",
  "def f(p: Place, r: GlobalRef[Main]) { var n: Long = 0; val v = at (p) r.home.id + n; }«passes r; shares n»",
  "static val N = 1; def f(p: Place) { at (p) Console.OUT.println(N); }",
])("what `at` captures: %s", (text) => expectHints("captures", x10(text)));

test("inferred types", () => {
  expectHints("type", chapel("var x«: real» = 1.0 / 2, y: int; for i«: int» in 1..2 { }"));
  expectHints("type", x10("def f() { val x«: Double» = 1.0 / 2; val m = new Main(); }"));
});

test("all about one line is one hint", () =>
  expectHints(
    "place captures",
    chapel("var n = 0;\nfor loc in Locales do on loc {«on each locale · writes remote n»\n n += 1; }"),
  ));
