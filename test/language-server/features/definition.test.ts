import { describe, expect, test } from "vitest";
import { implementationsOf } from "../../../language-server/features/navigation";
import type { Files } from "../snippets";
import { chapel, expectFound, opened, x10 } from "./marked";

const expectDefinition = (marked: Files, sourcePath?: string[]) =>
  expectFound((name) => name.meanings(), marked, sourcePath);

describe("go to definition in Chapel", () => {
  test.each(
    Object.entries({
      "the nearest variable": "var x = 1; { var «x» = 2; writeln(‸x); }",
      "a loop's iterand is outside its index": "const «i» = 3; for i in 1..‸i do writeln(i);",
      "a tuple's index": "forall (a, «b») in zip(1..2, 3..4) do writeln(‸b);",
      "a query in an uncalled procedure": "proc f(A: [?«D»] ?t) { for i in ‸D do writeln(i); }",
      "a branch that is folded away": "if false { var «x» = 1; writeln(‸x); }",
      "a ref intent is the outer variable": "var «n» = 0; coforall i in 1..2 with (ref n) do ‸n += i;",
      "a task-private variable": "var n = 0; forall i in 1..2 with (var «n» = 1) do ‸n += i;",
      "the test of do-while sees the body": "do { var «more» = false; } while ‸more;",
      "a declaration after try": "try! var «x» = 1; writeln(‸x);",
      "a caught error": "try { } catch «e» { writeln(‸e); }",
      "a label": "label «outer» for i in 1..2 do for j in 1..2 do break ‸outer;",
      "an inherited field": "class A { var «n»: int; } class B: A { proc f() do return ‸n; }",
      "a field in a method outside its type": "record R { var «n»: int; } var n = 1; proc R.f() do return ‸n;",
      "a method outside its type": "record R {} record S { proc f() {} } proc R.«f»() {} var r: R; r.‸f();",
      "the override": "class A { proc f() {} } class B: A { override proc «f»() {} } proc g(b: B) { b.‸f(); }",
      "a forwarded method": "record I { proc «f»() {} } record R { forwarding var i: I; } proc g(r: R) { r.‸f(); }",
      "an overload by number": "proc f(a) {} proc «f»(a, b) {} proc g(x) { ‸f(x, x); }",
      "an overload by type": "proc f(a: string) {} proc «f»(a: int) {} proc g(x: int, y) { ‸f(x); }",
      "an overload that only the resolver can choose": "proc f(a: int) {} proc «f»(a: real) {} ‸f(1 + 2.0);",
      "all overloads that may apply": "proc «f»(a: int) {} proc «f»(a: real) {} proc g(x) { ‸f(x); }",
      "a named actual": "proc f(«n»: int) {} var n = 1; f(‸n = n);",
      "a field as a named actual": "record R { var «n»: int; } var r = new R(‸n = 1);",
      "an initializer": "record R { proc init() {} proc «init»(n: int) {} } var r = new ‸R(1);",
      "an enum's constant": "enum E { «a», b } enum F { a } use E; writeln(‸a);",
      "a member of a generic result": `record A { var «n»: int; } record B { var n: int; }
        proc make(type t) do return new t(); proc f(x) do return make(A).‸n;`,
      "a member of a result whose type is written, with an actual whose type is not": `record A { var «n»: int; }
        record B { var n: int; } proc make(x): A do return new A(); proc f(x) do return make(x).‸n;`,
      "a member of a list's element": `use List; record A { var «n»: int; } record B { var n: int; }
        proc f(all: list(A), unused) { for one in all do writeln(one.‸n); }`,
      "the only member of that name": "record A { var «weight»: int; } proc f(x) do return x.‸weight;",
      "nothing for a type that is missing": "use Gone; record A { var n: int; } proc f(x: Lost) do return x.‸n;",
      "half-typed code": "proc f(«n»: int) { var x = ; if ‸n > { writeln( }",
    }),
  )("%s", (_, text) => expectDefinition(chapel(text)));

  const module = "module M { var «x» = 1; private var y = 2; }";
  test.each([
    "use M; ‸x;",
    "import M; M.‸x;",
    "import M.x; ‸x;",
    "import M.{‸x as z};",
    "use M only x as z; ‸z;",
    "import M as N; N.‸x;",
  ])("across files: %s", (text) => expectDefinition({ ...chapel(text), "M.chpl": module }));

  test.each(["use M; ‸y;", "use M except x; ‸x;", "import M; ‸x;", "use Private; ‸x;"])("not in view: %s", (text) =>
    expectDefinition({ ...chapel(text), "M.chpl": module.replace(/[«»]/g, ""), "Private.chpl": "use M;" }),
  );

  test("a public use passes names on, even in a cycle", () =>
    expectDefinition({
      ...chapel("use N; ‸x;"),
      "N.chpl": "public use O;",
      "O.chpl": "public use N, M;",
      "M.chpl": module,
    }));

  test("modules are found on the source path, in a Mason project and by include", () => {
    expectDefinition({ ...chapel("use M; ‸x;"), "lib/M.chpl": module }, ["lib"]);
    expectDefinition({ "test/t.chpl": "use M; ‸x;", "src/M.chpl": module, "Mason.toml": "" });
    expectDefinition({ "Top.chpl": "module Top { include module M; proc f() do return M.‸x; }", "Top/M.chpl": module });
  });

  test("the library", () => {
    const [{ span }] = opened(chapel("proc f(s: string, x) do return s.‸toUpper();")).mention().meanings();
    expect(span.source.library && span.source.text.slice(span.start, span.end)).toBe("toUpper");
  });

  test("the type, and the implementations", () => {
    expectFound((name) => name.types(), chapel("class «C» {} proc f() do return new C(); var ‸c = f();"));
    expectFound(
      implementationsOf,
      chapel("class A { proc ‸f() {} } class B: A { override proc «f»() {} } class C { proc f() {} }"),
    );
  });
});

describe("go to definition in X10", () => {
  test.each(
    Object.entries({
      "a local before a field": "val n = 1; def f() { val «n» = 2; return ‸n; }",
      "an overload": 'def f(a: Long) {} def «f»(a: String) {} def g() { ‸f(""); }',
      "a constructor": "def this() {} def «this»(n: Long) {} static def make() = new ‸Main(1);",
      "a class with no constructor": "static class «A» {} def f() = new ‸A();",
      "a property in a constraint": "static class A(«n»: Long) {} def f(a: A{self.‸n == 1}) {}",
      "a parameter in a constraint": "def f(«n»: Long, r: Rail[Long]{size == ‸n}) {}",
      "a type definition's parameter": "static type Sized(«size»: Long) = Rail[Long]{self.size == ‸size};",
      "a field's field in a field's type":
        "static class A(«n»: Long) {} val a = new A(1); val r: Rail[Long](a.‸n) = null;",
      "a type parameter": "def f[«T»](x: ‸T) {}",
      "a label": "def f() { «outer»: for (i in 1..2) inner: for (j in 1..2) break ‸outer; }",
      "inside at and a closure": "def f(«n»: Long) { at (here) { val g = () => ‸n; } }",
      "a call whose argument is unknown": "def «f»(a: Long) {} def f() {} def g() { ‸f(missing); }",
      "half-typed code": "def f(«n»: Long) { val x = ; if (‸n > ) }",
    }),
  )("%s", (_, text) => expectDefinition(x10(text)));

  test("across packages", () => {
    const other = { "p/A.x10": "package p; public class «A» { public static class B {} }" };
    expectDefinition({ "Main.x10": "import p.‸A; class Main {}", ...other });
    expectDefinition({ "Main.x10": "import p.‸A.*; class Main {}", ...other });
    expectDefinition({ "Main.x10": "class Main { val b = new p.‸A.B(); }", ...other });
  });

  test("subtypes whose files do not name the interface", () =>
    expectFound(implementationsOf, {
      "I.x10": "interface ‸I {}",
      "A.x10": "class «A» implements I {}",
      "B.x10": "class «B» extends A {} class C {}",
    }));
});
