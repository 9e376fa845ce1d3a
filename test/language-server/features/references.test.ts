import { describe, expect, test } from "vitest";
import { incomingCalls, outgoingCalls } from "../../../language-server/features/call-hierarchy";
import { referencesTo } from "../../../language-server/features/navigation";
import { rename } from "../../../language-server/features/rename";
import type { Files } from "../snippets";
import { chapel, expectFound, opened, x10 } from "./marked";

const CASES: Record<string, Files> = {
  "a Chapel variable through its intents": chapel(
    "var «‸n» = 0; forall i in 1..2 with (+ reduce «n») do «n» += i; proc f(n: int) do return n; // n",
  ),
  "a Chapel procedure across files": {
    "M.chpl": "proc «‸f»(x) {} proc f(x, y) {}",
    "a.chpl": "use M; «f»(1); f(1, 2);",
    "b.chpl": "proc f(x) {} f(1);",
  },
  "a Chapel formal as a named actual": { "M.chpl": "proc f(«‸n»: int) do return «n»;", "a.chpl": "use M; f(«n»=1);" },
  "a Chapel method with its overrides": chapel(`class A { proc «f»() {} } class B: A { override proc «‸f»() {} }
    class C: A { override proc «f»() {} } class D { proc f() {} } proc g(a: A, d: D) { a.«f»(); d.f(); }`),
  "a Chapel record with its initializer's calls": chapel("record «‸R» { proc init() {} } var r: «R» = new «R»();"),
  "an X10 field across files": {
    "A.x10": "class A { var «‸n»: Long; def f() = «n»; }",
    "B.x10": "class B { var n: Long; def f(a: A) { a.«n» = n; } }",
  },
  "an X10 method with its interface":
    x10(`interface I { def «f»(): void; } static class A implements I { public def «‸f»() {} def f(n: Long) {} }
    def g(i: I, a: A) { i.«f»(); a.«f»(); a.f(1); }`),
  "an X10 class with its constructor's calls": x10("static class «‸A» { def this() {} } val a: «A» = new «A»();"),
};

describe("references", () => {
  test.each(Object.entries(CASES))("%s", (_, marked) => expectFound(referencesTo, marked));

  test("of an X10 constructor", () =>
    expectFound(referencesTo, x10("def «‸this»() {} def this(n: Long) {} val a = new «Main»(); val b = new Main(1);")));

  test("leave out a member of unknown type that the library has too", () =>
    expectFound(referencesTo, chapel("record R { var «‸size»: int; } proc f(r: R, A) do return r.«size» + A.size;")));
});

describe("rename", () => {
  const HELPER = "module Helper { proc twice(n: int) do return 2 * n; }";
  const renamed = (marked: Files, name: string) => {
    const { mention, codebase } = opened(marked);
    return rename(mention(), name, codebase);
  };

  test.each(Object.entries(CASES))("%s", (_, marked) =>
    expectFound((mention, codebase) => rename(mention, "fresh", codebase).edits, marked),
  );

  test("takes along a file that is found by the name", () => {
    expect(renamed({ "A.x10": "public class ‸A {}" }, "B").file?.to).toMatch(/B\.x10$/);
    expect(renamed({ "a.chpl": "use ‸M;", "M.chpl": "module M {}" }, "N").file?.to).toMatch(/N\.chpl$/);
    expect(renamed({ "a.chpl": "use ‸M; M.x;", "M.chpl": "var x = 1;" }, "N").file?.to).toMatch(/N\.chpl$/);
  });

  test.each([
    [chapel("‸writeln(1);"), "print", /standard library/],
    [chapel("var ‸x = 1;"), "forall", /not a valid name/],
    [chapel("var ‸x = 1; proc f(y: int) do return x + y;"), "y", /clash/],
    [chapel("var y = 1; proc f(‸x: int) do return x + y;"), "y", /clash/],
    [chapel("record A { var ‸n: int; } record B { var n: int; }\nproc f(x) do return x.n;"), "m", /line 2 .* may mean/],
    [{ "a.chpl": "use ‸Helper; var total = 1; Helper.twice(total);", "Helper.chpl": HELPER }, "total", /clash/],
    [{ "a.chpl": "use ‸Helper;", "Helper.chpl": HELPER, "b.chpl": "use Math;" }, "Math", /clash .* b\.chpl/],
    [{ "a.chpl": "use ‸Helper;", "Helper.chpl": HELPER, "other.chpl": "" }, "Other", /already a file other/],
    [{ "M.chpl": "var ‸x = 1;", "N.chpl": "var y = 2;", "b.chpl": "use N; { use M; y; }" }, "y", /clash .* b\.chpl/],
    [{ "src/P.chpl": "module ‸P {}", "Mason.toml": '[brick]\nname = "P"' }, "Q", /names the package/],
    [chapel("module ‸A {} module B {}"), "B", /clash/],
    [{ "a.chpl": 'require "Helper.chpl"; use ‸Helper;', "Helper.chpl": HELPER }, "N", /required on line 1 of a/],
    [{ "P.chpl": "module ‸P { include module M; }", "P/M.chpl": "module M {}" }, "Q", /submodule's file/],
    [{ "P.chpl": "module P { include module ‸M; }", "P/M.chpl": "module M {}" }, "N", /submodule's file/],
    [{ "P.chpl": "module P { include module M; }", "P/M.chpl": "module ‸M {}" }, "N", /submodule's file/],
    [{ "A.x10": "public class ‸A {}", "C.x10": "class C { static class B {} val a: A = null; }" }, "B", /clash/],
    [x10("val ‸n = 1; def f(m: Long) = n + m;"), "m", /clash/],
    [x10('public def ‸toString() = "";'), "show", /overrides/],
  ])("refuses %j to %s", (marked, name, reason) => expect(() => renamed(marked, name)).toThrow(reason));
});

test("the call hierarchy", () => {
  const { mention, codebase, project } = opened(chapel("proc a() { b(); b(); } proc ‸b() { c(); } proc c() {} b();"));
  const summary = (calls: ReturnType<typeof incomingCalls>) =>
    calls.map(({ routine, sites }) => [routine.name, sites.length]);
  expect(summary(incomingCalls(mention(), codebase))).toEqual([
    ["a", 2],
    ["test.chpl", 1],
  ]);
  expect(summary(outgoingCalls(mention().meanings()[0], project))).toEqual([["c", 1]]);
});
