// The library that ordinary programs use.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { Source } from "../../../compiler/source";
import { DiskLoader, libraryFolder } from "../../../compiler/source/loader";
import { resolveUnit } from "../../../compiler/x10/resolve/declarations/classes";
import { openWorld } from "../../../compiler/x10/resolve/program";
import { runX10 } from "../../run-program";
import { prints, programOf, thrownBy } from "./rules";

test("every body in the library resolves", () => {
  const world = openWorld(new Source("/Empty.x10", ""), new DiskLoader(), []);
  const files = fs.readdirSync(libraryFolder("x10"), { recursive: true, encoding: "utf8" });
  for (const { dir, name, ext } of files.map((file) => path.parse(file))) {
    if (ext) expect(world.find(dir.replaceAll(path.sep, "."), name), name).not.toEqual([]);
  }
  for (const unit of world.units.values()) resolveUnit(unit);
  expect(world.problems.map(({ span, message }) => `${span.source.name}: ${message}`)).toEqual([]);
});

prints(
  "strings",
  `val text = " Hello, World ".trim();
   say(text.length(), text.substring(7n), text.indexOf("o"), text.toUpperCase(), text(1n), "a,b,,c,".split(","));
   say("ab".hashCode(), "a".compareTo("c"), "a" + 1 + 'c' + null + 1.5); ${thrownBy("text.charAt(12n)")}
   say(new StringBuilder().add("n=").add(3).add('!').result());`,
  "12 World 4 HELLO, WORLD e [a,b,,c] | 3105 -2 a1cnull1.5 | StringIndexOutOfBoundsException | n=3!",
);

prints(
  "printf follows Java",
  `Console.OUT.printf("%5d|%-4s|%08.3f|%x|%b%n", 42, "ab", Math.PI, 255n, true);
   say(String.format("%,d %.2e", [1234567 as Any, 1234.5]));
   try { Console.OUT.printf("%d", 1.5); } catch (IllegalArgumentException) { say("refused"); }`,
  "   42|ab  |0003.142|ff|true | 1,234,567 1.23e+03 | refused",
);

prints(
  "lists",
  `val list = new ArrayList[Long](); for (n in [3, 1, 2]) list.add(n);
   list(3) = 0; list.sort(); list.removeAt(1); list.addBefore(0, 9);
   say(list.toRail(), list.indexOf(2), list.contains(1), list.getLast()); ${thrownBy("list(9)")}
   val stack = new Stack[String](); stack.push("a"); stack.push("b"); say(stack.pop(), stack.peek(), stack.size());`,
  "[9,0,2,3] 2 false 3 | ArrayIndexOutOfBoundsException | b a 1",
);

prints(
  "maps and sets",
  `val counts = new HashMap[String, Long]();
   for (word in "a b a c a".split(" ")) counts(word) = counts.getOrElse(word, 0) + 1;
   counts.remove("c"); var sum:Long = 0; for (entry in counts.entries()) sum += entry.getValue();
   say(counts("a"), counts.size(), sum, counts.containsKey("c")); ${thrownBy('counts.getOrThrow("c")')}
   val set = new HashSet[Pair[Long, Long]](); for (i in 0..99) set.add(Pair(i % 10, 1)); say(set.size());`,
  "3 2 4 false | NoSuchElementException | 10",
);

prints(
  "rails",
  `val rail = new Rail[Long](12, (i:Long) => (7 * i) % 12); RailUtils.sort(rail); Rail.copy(rail, 0, rail, 1, 3);
   say(rail(3), rail(4), RailUtils.reduce(rail, (a:Long, b:Long) => a + b, 0)); ${thrownBy("new Rail[Long](-1)")}`,
  "2 4 63 | NegativeArraySizeException",
);

prints(
  "the arrays of x10.array",
  `import x10.array.*;
   val grid = new Array_2[Long](2, 3, (i:Long, j:Long) => 10 * i + j); grid(0, 1) += 5;
   say(grid.raw(), grid.numElems_2); ${thrownBy("grid(0, 3)")}
   val spread = new DistArray_Block_1[Long](10, (i:Long) => i);
   say(spread.place(9).id, at (Place(1)) spread.localIndices().min(0), spread.reduce((a:Long, b:Long) => a + b, 0));`,
  "[0,6,2,10,11,12] 3 | ArrayIndexOutOfBoundsException | 3 3 45",
);

prints(
  "the regions and arrays of x10.regionarray",
  `import x10.regionarray.*;
   val box = Region.make(1..3, 1..3); val lower = Region.makeLowerTriangular(3);
   say(box.size(), (box && Region.make(3..5, 0..1)).size(), lower.size(), lower.contains(0, 1));
   val array = new Array[Long](box, ([i, j]:Point(2)) => i * j);
   say(array(3, 2), array.map((n:Long) => n + 1).reduce((a:Long, b:Long) => a + b, 0)); ${thrownBy("array(0, 0)")}`,
  "9 1 6 false | 6 45 | ArrayIndexOutOfBoundsException",
);

test("an error in an element access is blamed on the user's line", async () => {
  const { stderr } = await runX10(programOf("val grid = new x10.array.Array_2[Long](1, 1);\nsay(grid(0, 1));"));
  expect(stderr).toMatch(/^x10.lang.ArrayIndexOutOfBoundsException.*\n\tat Main.main\(Main.x10:2\) at Place\(0\)\n$/);
});

test("a seed gives the numbers of SplitMix with MurmurHash3's finalizer", async () => {
  const expected = [1n, 2n, 3n].map((round) => {
    const fold = (word: bigint): bigint => BigInt.asUintN(64, word) ^ (BigInt.asUintN(64, word) >> 33n);
    return fold(fold(fold(42n + round * 0x9e3779b97f4a7c15n) * 0xff51afd7ed558ccdn) * 0xc4ceb9fe1a85ec53n);
  });
  const text = "val random = new Random(42); say(random.nextLong(), random.nextInt(), random.nextLong(1024));";
  expect((await runX10(programOf(text))).stdout).toBe(
    `${BigInt.asIntN(64, expected[0])} ${BigInt.asIntN(32, expected[1] >> 32n)} ${expected[2] & 1023n}\n`,
  );
});

prints(
  "files and standard input",
  `import x10.io.*;
   val file = new File("notes.txt"); val out = file.printer();
   out.println(Console.IN.readLine()); out.print("two"); out.close();
   for (line in file.lines()) say(line);
   say(file.exists(), file.size()); ${thrownBy('new File("absent").openRead()')} ${thrownBy("Console.IN.readLine()")}`,
  "one | two | true 7 | FileNotFoundException | EOFException",
  { stdin: "one\n" },
);

prints(
  "command-line options",
  `val options = new OptionsParser(args, [Option("v", "verbose", ""), Option("q", "", ""), Option("z", "", "")],
                                  [Option("n", "size", "how many"), Option("r", "rate", ""), Option("w", "", "")]);
   say(options("-v"), options("z"), options("-n", 1), options("--rate", 0.0), options("w", "none"), options.getTail());
   ${thrownBy('options("rate", 0n)')}`,
  "true false 16 -0.5 none [rest,-z] | Err",
  { args: ["-vq", "--size=0x10", "-r", "-0.5", "rest", "-z"] },
);

prints(
  "time is virtual, and a sleep takes as long as it says",
  `val start = System.nanoTime(); finish for (1..3) async System.sleep(60000); say((System.nanoTime() - start) / 1000000000);`,
  "60",
);

test("setExitCode gives the status", async () => {
  expect((await runX10(programOf("System.setExitCode(3n);"))).status).toBe(3);
});

test("a generic that instantiates itself without end meets a limit", async () => {
  const text = "grow(1);\n---\nstatic def grow[T](x:T):void { grow(Pair(x, x)); }";
  expect((await runX10(programOf(text))).stderr).toContain("limit of 300 parts in a type");
});

test("a neighbour that has only a local type of a wanted name is no part of the program", async () => {
  const files = {
    "A.x10": "class A { def f() { type Helper(var x:Long) = Long; } }",
    "B.x10": "class B {} class Helper { static val n = 1; }",
  };
  const main = "class Main { public static def main(Rail[String]) { Console.OUT.println(Helper.n); } }";
  expect(await runX10(main, { files })).toMatchObject({ stdout: "1\n", stderr: "" });
});
