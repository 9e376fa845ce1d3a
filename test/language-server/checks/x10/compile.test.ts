import { describe, expect, test } from "vitest";
import { applied, diagnosticsOf, expectMarks, expectX10, type Files } from "../../snippets";

const inMain = (body: string, head = ""): string => `${head}public class Main { def run() { ${body} } }`;

function marksOf(text: string, others: Files = {}): string[] {
  return diagnosticsOf({ "Main.x10": text, ...others }).map(({ severity, code }) => `${severity} ${code}`);
}

test("a file gets all of its errors", () => {
  expectX10(`
    static def twice(n:Long) = 2 * n;
    static def wrong(flag:Boolean) {
      val count = 3;
      Console.OUT.println(cuont);
      //                  ^^^^^ error compile
      twice("2");
   // ^^^^^^^^^^ error compile
      count = 4;
   // ^^^^^ error compile
      var n:Long;
      if (flag) n = 1;
      twice(n);
      //    ^ error compile
      "a".shout();
      //  ^^^^^ error compile
    }`);
});

test("a call says why each candidate was passed over, and where it is", () => {
  const [{ message, related }] = expectX10(`
    static def f(a:Long, b:Long) {}
    static def f(a:Int) {}
    static def g() { f(1); }
    //               ^^^^ error compile`);
  expect(message).toBe(
    "Nothing fits the call f(Long): f(Int) needs Int as argument 1 (an Int literal is written 1n); f(Long, Long) takes 2 arguments",
  );
  expect(related).toHaveLength(2);
});

test.each([
  [inMain("val count = 1; val n = cuont;"), "val n = count;"],
  [inMain('"a".lenght();'), '"a".length()'],
  [inMain('console.OUT.println("");'), "Console.OUT"],
  [inMain("new ArrayList[Long]();"), "import x10.util.ArrayList;\npublic class"],
  [inMain("new ArrayList[Long]();", "package a.b;\r\n"), "package a.b;\r\nimport x10.util.ArrayList;\r\n"],
  [inMain("new Random();", "import x10.io.File;\n"), "File;\nimport x10.util.Random;\n"],
  [inMain("new x10.util.Randon();"), "x10.util.Random()"],
  [inMain("val n:Int = 5;"), "= 5n;"],
  [inMain("var n = 5;"), "var n:Long = 5;"],
])("the fix of %s leaves it clean", (text, part) => {
  const [{ fixes }] = diagnosticsOf({ "Main.x10": text });
  const mended = applied(fixes![0], text);
  expect(mended).toContain(part);
  expect(marksOf(mended)).toEqual([]);
});

describe("what may be right, but cannot run, is information", () => {
  test.each([
    inMain("new Grid().f(1) + new Grid();", "import far.Grid;"),
    inMain("new Vector();", "import far.*;"),
    inMain("new Subject();", "package spread;"),
    inMain("val v = 0.5 * far.Field.B; v.cross(v);"),
    inMain("var w:WorkerLocalStorage[String,String];", "import x10.util.*;"),
    inMain("x10.xrx.Runtime.submit(null);"),
    inMain("async @CUDA {}"),
    "import far.Base; class Main extends Base { def run() { inherited(field); super.run(); } }",
  ])("%s", (text) => expect(marksOf(text)).toEqual(["information unsupported"]));

  test("and hides no error that stands apart from it", () => {
    expect(marksOf(inMain("new Grid(); val b:Boolean = 1; nothing();", "import far.Grid;"))).toEqual([
      "information unsupported",
      "error compile",
      "error compile",
    ]);
  });

  test("a class with an unknown supertype makes no call ambiguous", () => {
    const text =
      "class Main implements far.Face { def f(Main) {} def f(String) {} def f(Exception) {} def g() { f(this); } }";
    expect(marksOf(text)).toEqual(["information unsupported"]);
  });
});

test("a syntax error spoils only its own method, while the braces match", () => {
  const other = "def g() { val b:Boolean = 1; }";
  expect(marksOf(`class Main { def f() {\nval a = ;\nlost(); }\n${other} }`)).toEqual([
    "error syntax",
    "error compile",
  ]);
  expect(marksOf(`class Main {\n${other}\ndef f() { if (true) {\n}\n}`)).not.toContain("error compile");
});

test("another package sees what is public, and a subclass what is protected", () => {
  const base = `package p; public class Base { public def open() {} protected def kept() {} def own() {} }
    public type Size = Long;`;
  expectMarks(
    "Main.x10",
    `import p.Base;
    class Heir extends Base { def f() { kept(); own(); } }
    //                                          ^^^ error compile
    class Main { def f(b:Base) { b.open(); b.kept(); } }
    //                                       ^^^^ error compile`,
    { "p/Base.x10": base },
  );
});

test("the unnamed package sees the type definitions beside a class that it imports", () => {
  const others = {
    "p/Base.x10": "package p; public class Base {}",
    "p/Size.x10": "package p; public type Size = Long;",
  };
  expect(marksOf(inMain("val n:Size = 1;", "import p.Base;"), others)).toEqual([]);
});
