import { describe, expect, test } from "vitest";
import { chapel, headingOf, hoverOf, x10 } from "./marked";

describe("a hover shows", () => {
  test.each([
    ["var ‸x = 1 + 2.0;", "var x: real"],
    ["param n = 6 * 7; writeln(‸n);", "param n: int = 42"],
    ["config const ‸n = 10;", "config const n: int = 10"],
    ["var ‸a, b: uint(8);", "var a: uint(8)"],
    ["const D = {1..3}; var A: [D] real; writeln(‸A);", "var A: [D] real"],
    ["class C {} var ‸c = new shared C();", "var c: shared C"],
    ['proc f(x) { const ‸y = x; } f(1); f("a");', "const y: int | string"],
    ["proc f(x) { const ‸y = x.foo(); }", "const y = x.foo()"],
    ["proc f(xs) { for x in xs do writeln(‸x); }", "for x in xs"],
    ["proc f(A: [] ?t) { var x: ‸t; }", "type t"],
    ["proc twice(x) do return 2 * x; ‸twice(1.5);", "proc twice(x): real"],
    [
      "iter ‸f(const ref n: int = 1) ref: int throws where true { }",
      "iter f(const ref n: int = 1) ref: int throws where true",
    ],
    ["record R { proc f() { writeln(‸this); } }", "this: R"],
    ["enum E { a = 1, b } writeln(E.‸a);", "E.a = 1"],
    ["use Gone; record R {} proc f(x): R do return lost(x); proc g(x) { var ‸r = f(x); }", "var r: R"],
  ])("in Chapel, in a short file and a long one: %s", (text, heading) => {
    expect(headingOf(chapel(text))).toBe(heading);
    expect(headingOf(chapel(text + "\n".repeat(500)))).toBe(heading);
  });

  test.each([
    ["def f() { val ‸r = GlobalRef(this); }", "val r: GlobalRef[Main]"],
    ["static val ‸N = 10n;", "static val N: Int = 10n"],
    ["def f(r: Rail[Long]{size == 2}) = ‸r;", "val r: Rail[Long]{size == 2}"],
    ["def f(p: Pair[Long, String]) = p.‸second;", "public val second: String"],
    ['def id[T](x: T) = x; def f() = ‸id("a");', "def id[String](x: String): String"],
    ["static struct ‸P[T](n: Long) implements Any {}", "static struct P[T](n: Long) implements Any"],
  ])("in X10 %s", (text, heading) => expect(headingOf(x10(text))).toBe(heading));

  test("what a keyword of distribution does", () => {
    expect(hoverOf(chapel("‸on Locales[1] do writeln();"))).toContain("moves this task");
    expect(hoverOf(x10("def f() { ‸at (here) {} }"))).toContain("deep-copied");
    expect(hoverOf(chapel("// ‸on"))).toBeUndefined();
  });
});

describe("documentation", () => {
  test("comes from chpldoc comments", () => {
    const text =
      "/* Doubles ``n``,\n   quickly.\n\n :arg n: a count\n :type n: int\n :returns: twice it */\n@unstable\nproc ‸f(n) {}";
    expect(hoverOf(chapel(text))).toContain("Doubles `n`, quickly.\n\n- `n`: a count\n\n- _returns_: twice it");
  });

  test("of an override comes from what it overrides", () => {
    const text =
      "interface I {\n/** Runs {@code it}.\n * @param n how often */\ndef f(n: Long): void; }\nstatic class A implements I { public def ‸f(n: Long) {} }";
    expect(hoverOf(x10(text))).toContain("Runs `it`.\n\n- `n`: how often");
  });

  test("at the end of a line belongs to that line's variable", () => {
    expect(hoverOf(chapel("var ‸a = 1; // apples\nvar b = 2;"))).toContain("apples");
    expect(hoverOf(chapel("var a = 1; // apples\nvar ‸b = 2;"))).not.toContain("apples");
  });

  test("stays text", () => {
    expect(hoverOf(chapel("// ![a](b) <img> *c*\nvar ‸x = 1;"))).toContain("\\!\\[a\\](b) \\<img\\> \\*c\\*");
    expect(hoverOf(chapel('const ‸s = "```";'))).toMatch(/^````chapel\n.*\n````/);
  });
});
