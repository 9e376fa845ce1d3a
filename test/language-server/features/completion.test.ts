import { describe, expect, test } from "vitest";
import { signatureHelpAt } from "../../../language-server/features/signature-help";
import { applied, type Files } from "../snippets";
import { chapel, completionsOf, offered, opened, x10 } from "./marked";

function expectOffers(marked: Files, wanted: string, unwanted = ""): void {
  const names = offered(marked);
  expect(wanted.split(" ").filter((name) => !names.includes(name))).toEqual([]);
  expect(unwanted.split(" ").filter((name) => names.includes(name))).toEqual([]);
}

function withImportOf(name: string, marked: Files): string {
  const { imports } = completionsOf(marked).find((item) => item.name === name)!;
  return applied({ title: "", edits: imports ? [imports] : [] }, opened(marked).source.text);
}

describe("completion in Chapel", () => {
  test.each([
    [
      "var g = 1; proc f(a) { var b = 1; { var c = 1; } ‸\n var later = 1; }",
      "a b g f writeln forall here",
      "c later chpl_put",
    ],
    ["record R { var n: int; proc m() {} proc type t() {} } proc f(r: R, x) { r.‸\n writeln(x); }", "n m", "t writeln"],
    ["record R { var n: int; proc type t() {} } R.‸", "t", "n"],
    ["class A { var n: int; } class B: A { proc m() { ‸ } }", "n m"],
    ["proc f(A: [] real) { A.‸ }", "size domain", "_domain"],
    ["proc f(s: string) { if s.to‸ }", "toUpper", "length"],
    ["var D: domain(string); D.‸", "add remove"],
    ["proc make(n) { var A: [1..n] real; return A; } make(3).‸", "size"],
    ["use Gone; proc make(n): [] real { var A: [1..n] real; return A; } make(lost).‸", "size"],
    ["var count: atomic int; count.‸", "read add"],
    ["for loc in Locales do loc.‸", "id name"],
    ["const x = (1..3) + 1; x.‸", "low high"],
    ["enum E { red, green } var e = E.‸", "red green"],
    ["proc f(width: int) {} f(‸", "width="],
    ["label outer for i in 1..2 do break ‸;", "outer", "i"],
    ["var format = 1; for‸", "format forall"],
    ["use ‸", "M IO BlockDist", "test forall"],
    ["use Math; Math.‸", "sqrt pi", "writeln"],
    ["import M.‸", "shown", "hidden"],
    ["use M only shown as other; ‸", "other", "shown hidden"],
  ])("%s", (text, wanted, unwanted = undefined) =>
    expectOffers({ ...chapel(text), "M.chpl": "var shown = 1; private var hidden = 2;" }, wanted, unwanted),
  );

  test.each(["// wri‸", 'writeln("a.‸");', "var ‸", "var x = 1.‸", "for i in 1..‸", "proc f(x) { x.‸ }"])(
    "nothing at %s",
    (text) => expect(offered(chapel(text))).toEqual([]),
  );

  test("what is nearer comes first", () =>
    expect(offered(chapel("var g = 1; proc f(a) { ‸ }")).slice(0, 3)).toEqual(["a", "g", "f"]));

  test("adds the `use` that a name needs, once", () => {
    expect(withImportOf("blockDist", chapel("module A {\n  use IO;\n  blo‸\n}"))).toBe(
      "module A {\n  use IO;\n  use BlockDist;\n  blo\n}",
    );
    expect(withImportOf("blockDist", chapel("blo‸"))).toBe("use BlockDist;\nblo");
    expect(withImportOf("blockDist", chapel("use BlockDist; blo‸"))).toBe("use BlockDist; blo");
  });
});

describe("completion in X10", () => {
  test.each([
    ["val n = 1; def f(a: Long) { val b = 1; ‸\n val later = 1; }", "a b n f Console ArrayList finish", "later"],
    ["val n = 1; static val s = 1; static def f() { ‸ }", "s", "n"],
    ["def f(list: ArrayList[Long]) { list.‸\n val x = 1; }", "add size", "operator() finish"],
    ["def f() { Place.‸ }", "places FIRST_PLACE", "id"],
    ["def f() { Console.OUT.pri‸ }", "println printf"],
    ["def f(r: GlobalRef[Main]) { at (r.‸ }", "home"],
    ["val n = 1; def f(a: ‸) {}", "Long Main", "n"],
    ["def f(r: Rail[Long]{self.‸}) {}", "size"],
    ["pub‸", "public"],
  ])("%s", (text, wanted, unwanted = undefined) => expectOffers(x10(text), wanted, unwanted));

  test("in an import", () => expectOffers({ "Main.x10": "import x10.util.‸\nclass Main {}" }, "HashMap concurrent"));

  test("adds the import that a type needs", () =>
    expect(withImportOf("HashMap", { "p/A.x10": "package p;\nclass A { val m = new Has‸ }" })).toBe(
      "package p;\n\nimport x10.util.HashMap;\nclass A { val m = new Has }",
    ));
});

describe("signature help", () => {
  function activeParameter(marked: Files): string | undefined {
    const { source, project, offset } = opened(marked);
    const help = signatureHelpAt(source, project, offset);
    const active = help?.signatures[help.active];
    return active?.signature.parameters[active.parameter]?.text;
  }

  const declared =
    "proc f(a: int, b = 2, c = 3) {} proc g(x) {} proc g(y, z) {} proc v(first, rest...) {} record R { type t; var n: t; }\n";
  test.each([
    ["f(‸", "a: int"],
    ['f("a,b", ‸\nwriteln();', "b = 2"],
    ["f(g(1), (2, ‸", "b = 2"],
    ["f(1, g(‸))", "x"],
    ["f(c = ‸", "c = 3"],
    ["f(a = 1, ‸", "b = 2"],
    ["g(1, ‸", "z"],
    ["v(1, 2, 3, ‸", "rest..."],
    ["var r = new R(int, ‸", "n: t"],
    ["var r: R(‸", "type t"],
    ["f(1); ‸", undefined],
    ["proc h(‸", undefined],
  ])("in Chapel %s", (text, parameter) => expect(activeParameter(chapel(declared + text))).toBe(parameter));

  test.each([
    ["def f(a: Long) {} def f(a: Long, b: String) {} def g() { f(1, ‸ }", "b: String"],
    ['def g(m: HashMap[String, Double]) { m.put("a", ‸ }', expect.stringMatching(/: Double$/)],
    ["def g() { val r = new Rail[Int](‸ }", "size: Long"],
    ["def g() { Place(‸ }", "id: Long"],
    ["def g(f: (Long, String) => void) { f(1, ‸ }", "String"],
  ])("in X10 %s", (text, parameter) => expect(activeParameter(x10(text))).toEqual(parameter));
});
