import { expect, test } from "vitest";
import { debugChapel, debugX10, testTwins } from "./sessions";

testTwins(
  "expressions are the language's own, and looking changes nothing",
  {
    chapel: `
      class Counter { var n = 0; proc bump() { n += 1; return n; } }
      proc forever(): int { while true {} return 0; }
      proc waits(): int { var never: sync int; return never.readFE(); }
      proc main() {
        const counter = new Counter();
        var big = 9007199254740993;
        var ratio = 0.5;
        writeln(counter.n, " ", big, " ", ratio); // last
      }`,
    x10: `
      static class Counter { var n: Long = 0; def bump() { n += 1; return n; } }
      static def forever(): Long { while (true) {} }
      static def waits(): Long { when (false) {} return 0; }
      public static def main(Rail[String]) {
        val counter = new Counter();
        var big: Long = 9007199254740993;
        var ratio: Double = 0.5;
        Console.OUT.println(counter.n + " " + big + " " + ratio); // last
      }`,
  },
  async (editor) => {
    await editor.runTo("last");
    expect(await editor.evaluate("big + 2")).toBe("9007199254740995");
    expect(await editor.evaluate("ratio * 4", "hover")).toBe("2.0");
    expect(await editor.evaluate("counter.bump()", "repl")).toBe("1");
    expect(editor.output("console")).toMatch(/^What the expression changed has been put back/);
    expect(await editor.evaluate("counter.n")).toBe("0");
    expect(await editor.evaluate("forever()")).toBe("refused: Not evaluated: it would take too long.");
    expect(await editor.evaluate("waits()")).toMatch(/^refused: Not evaluated: it would wait for /);
    expect(await editor.evaluate("1 +")).toMatch(/^refused: /);
    expect(await editor.evaluate("missing")).toMatch(/^refused: .*missing/);
    const { targets } = await editor.ask("completions", { text: "counter.", column: 9, frameId: editor.frame });
    expect(targets).toMatchObject([{ label: "n" }]);

    expect(await editor.setValue(["counter", "n"], "7")).toBe("7");
    expect(await editor.setValue(["ratio"], "3")).toBe("3.0");
    expect(await editor.evaluate("big -= 1", "repl")).toBe("9007199254740992");
    await editor.evaluate("counter.bump();", "repl");
    await editor.go("reverseContinue");
    await editor.go("continue");
    await expect(editor.setValue(["big"], '"text"')).rejects.toThrow(/string/i);
    expect(await editor.finish()).toBe("8 9007199254740992 3.0\n");
  },
);

test("X10: values show their homes, copies are marked, rails page, and bytes can be read", () =>
  debugX10(
    `
    static class Tally { var count: Long = 3; }
    public static def main(Rail[String]) {
      val tally = new Tally();
      val ref = GlobalRef[Tally](tally);
      val squares = new Rail[Long](100000, (i: Long) => i * i);
      val data = "abc".bytes();
      at (Place(1)) {
        tally.count = 4;
        Console.OUT.println(ref.home); // away
      }
    }`,
    async (editor) => {
      await editor.runTo("away");
      expect(await editor.evaluate("tally")).toBe("Tally {count = 4} (copy from Place 0)");
      expect(await editor.show("ref")).toContain("target: Tally = Tally {count = 3} (at Place 0)");
      expect(await editor.evaluate("ref.target.count", "hover")).toBe("3 (at Place 0)");
      const { variablesReference, indexedVariables } = await editor.find("squares");
      expect(indexedVariables).toBe(100000);
      expect(await editor.children(variablesReference, { filter: "indexed", start: 50000, count: 1 })).toMatchObject([
        { name: "(50000)", value: "2500000000 (at Place 0)", evaluateName: "squares(50000)" },
      ]);
      expect(await editor.bytes("data", 1)).toBe("bc");
    },
  ));

test("X10: collections show what they hold, and distributed arrays who owns what", () =>
  debugX10(
    `
    public static def main(Rail[String]) {
      val list = new ArrayList[String](); list.add("a");
      val map = new HashMap[String, Int](); map.put("k", 3n);
      val set = new HashSet[Char](); set.add('c');
      val grid = new x10.array.Array_2[Long](2, 2, (i: Long, j: Long) => 10 * i + j);
      val region = x10.regionarray.Region.make(1..2, 5..6);
      val spread = x10.regionarray.DistArray.make[Long](x10.regionarray.Dist.makeBlock(region), (p: Point) => p(1));
      val blocks = new x10.array.DistArray_Block_1[Long](8, (i: Long) => here.id);
      val log = new FileWriter(new File("log.txt")); log.write("abc"); log.flush();
      log.close(); // last
    }`,
    async (editor) => {
      await editor.runTo("last");
      expect((await editor.show("Locals")).map((row) => row.replace(/: .*? = /, " = "))).toEqual([
        'list = ["a"]',
        'map = {"k": 3n}',
        "set = ['c']",
        "grid = [0, 1, 10, 11]",
        "region = [1..2,5..6]",
        "spread = [5, 6, 5, 6] (distributed)",
        "blocks = [0, 0, 1, 1, 2, 2, 3, 3] (distributed)",
        expect.stringMatching(/^log = ".*log.txt" at offset 3/),
      ]);
      expect(await editor.bytes("log")).toBe("abc");
      expect(await editor.show("map")).toEqual(['("k"): Int = 3n']);
      expect(await editor.show("grid")).toContain("(1, 0): Long = 10");
      expect(await editor.show("spread", "(owners)")).toEqual(["Place 0 = [1..1,5..6]", "Place 1 = [2..2,5..6]"]);
      expect(await editor.show("blocks")).toContain("(5): Long = 2 (at Place 2)");
    },
  ));

test("Chapel: values show their homes, distributed arrays page and name their owners, and bytes can be read", () =>
  debugChapel(
    `use BlockDist, IO;
    var A = blockDist.createArray(1..100_000, int);
    forall i in A.domain with (ref A) do A[i] = i;
    var count = 3;
    const data = b"abc";
    const log = open("log.txt", ioMode.cwr);
    { log.writer(locking = false).write("logged"); }
    on Locales[1] {
      var mine = 4;
      writeln(mine + count); // away
    }`,
    async (editor) => {
      await editor.runTo("away");
      expect(await editor.show("Locals")).toEqual(["mine: int(64) = 4"]);
      expect(await editor.show("Globals")).toContain("count: int(64) = 3 (on Locale 0)");
      expect(await editor.evaluate("count", "hover")).toBe("3 (on Locale 0)");
      expect((await editor.show("A", "(owners)")).at(-1)).toBe("Locale 3 = {75001..100000}");
      const { variablesReference, indexedVariables } = await editor.find("A");
      expect(indexedVariables).toBe(100_000);
      expect(await editor.children(variablesReference, { filter: "indexed", start: 49_999, count: 2 })).toMatchObject([
        { name: "[50000]", value: "50000" },
        { name: "[50001]", value: "50001 (on Locale 2)" },
      ]);
      expect(await editor.evaluate("+ reduce A")).toBe("5000050000");
      expect(await editor.bytes("data")).toBe("abc");
      expect(await editor.bytes("log")).toBe("logged");
    },
  ));

test("Chapel: a record or a domain is set by the language's own assignment", () =>
  debugChapel(
    `record Point { var x = 1; proc next { calls += 1; return calls; } }
    var calls = 0;
    var D = {1..2};
    var A: [D] int;
    var point: Point;
    proc show(ref same: Point) {
      writeln(A, " ", point, " ", calls); // show
    }
    show(point);`,
    async (editor) => {
      await editor.runTo("show");
      await editor.setValue(["D"], "{1..3}");
      await editor.setValue(["A"], "7");
      await editor.setValue(["same"], "new Point(5)");
      expect(await editor.evaluate("point.next", "hover")).toBe("1");
      expect(await editor.evaluate("writeln(point)", "repl")).toBe("(x = 5)");
      expect(await editor.finish()).toBe("7 7 7 (x = 5) 0\n");
    },
  ));

test("Chapel: globals that share a name are told apart by their modules", () =>
  debugChapel(
    `module Other { var level = 1, width = 2; }
    module Main {
      import Other;
      var level = 10;
      proc main() {
        writeln(Other.level + level); // last
      }
    }`,
    async (editor) => {
      await editor.runTo("last");
      expect(await editor.show("Globals")).toEqual([
        "Other.level: int(64) = 1",
        "width: int(64) = 2",
        "level: int(64) = 10",
      ]);
      await editor.evaluate("Other.level = 5", "repl");
      expect(await editor.finish()).toBe("15\n");
    },
  ));

test("what a watched call writes through a C pointer is put back", () =>
  debugChapel(
    `use CTypes;
     const p = allocate(int, 1, clear = true);
     proc bump() { p[0] += 1; return p[0]; }
     writeln(p[0]); // last`,
    async (editor) => {
      await editor.runTo("last");
      expect([await editor.evaluate("bump()"), await editor.evaluate("bump()")]).toEqual(["1", "1"]);
      expect(await editor.finish()).toBe("0\n");
    },
  ));
