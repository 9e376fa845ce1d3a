// A program's own native code, and the BLAS and LAPACK routines that GML binds.
import { expect, test } from "vitest";
import { runX10 } from "../../run-program";
import { prints, programOf } from "./rules";

const NATIVE = "import x10.compiler.Native;";

/** A member `name` that is bound as GML binds `routine`. `parameters` are written `name:Type`. */
function bound(name: string, routine: string, parameters: string, result = "void"): string {
  const types = parameters.replaceAll("Reals", "Rail[Double]").replace(/(Long|Int)s/g, "Rail[$1]");
  const passed = parameters.split(" ").map((each) => `#${each.split(":")[0]}`);
  return `@Native("java", "${routine}(${passed.join(", ")})") static native def ${name}(${types.replaceAll(" ", ",")}):${result};`;
}

prints(
  "@Native code gives way to the X10 beside it",
  `${NATIVE} @Native("java", "log();") { say(twice(2), N); }\n---
   @Native("java", "2 * #n") static def twice(n:Long) = n + n; @Native("java", "Limits.N") static N = 3;`,
  "4 3",
);

prints(
  "@Native code that is a literal gives it",
  `${NATIVE} say(isJava(), name());\n---
   @Native("c++", "false") @Native("java", "true") static native def isJava():Boolean;
   @Native("java", "\\"java\\"") static native def name():String;`,
  "true java",
);

test.each(["static native def f():void;", "static def f() {}"])("only a call of `%s` stops the run", async (method) => {
  const run = await runX10(programOf(`${NATIVE} say("before"); f();\n---\n@Native("java", "g()") ${method}`));
  expect(run).toMatchObject({ status: 1, stdout: "before\n", stderr: expect.stringMatching(/Main\.f .* no X10 body/) });
});

const GEMM = bound("gemm", "WrapBLAS.matmatMultET", "p:Double a:Reals b:Reals q:Double c:Reals d:Longs l:Longs t:Ints");
prints(
  "products of matrices that lie column by column",
  `${NATIVE} val a = [1.0, 3.0, 2.0, 4.0]; val b = [5.0, 7.0, 6.0, 8.0]; val c = new Rail[Double](4, Double.NaN);
   gemm(1.0, a, b, 0.0, c, [2 as Long, 2, 2], [2 as Long, 2, 2], [0n, 0n]); say(c);
   gemm(2.0, a, b, -1.0, c, [2 as Long, 2, 2], [2 as Long, 2, 2], [1n, 0n]); say(c);
   c.fill(0.0); syrk(1.0, a, 0.0, c, [2 as Long, 2], true, false); say(c);\n---\n${GEMM}
   ${bound("syrk", "WrapBLAS.symRankKUpdateET", "p:Double a:Reals q:Double c:Reals d:Longs u:Boolean t:Boolean")}`,
  "[19.0,43.0,22.0,50.0] | [33.0,33.0,38.0,38.0] | [5.0,0.0,11.0,25.0]",
);

prints(
  "a triangular solve undoes a triangular product, and neither reads the other triangle",
  `${NATIVE} val lower = [2.0, 1.0, 99.0, 4.0]; val b = [1.0, 3.0, 2.0, 4.0];
   times(b, lower, [2, 2, 0], 0n); say(b); over(b, lower, [2, 2, 0], 0n); say(b);\n---
   ${bound("times", "WrapBLAS.mattriMultET", "b:Reals a:Reals d:Longs t:Int")}
   ${bound("over", "WrapBLAS.mattriSolveET", "b:Reals a:Reals d:Longs t:Int")}`,
  "[4.0,10.0,8.0,16.0] | [1.0,3.0,2.0,4.0]",
);

prints(
  "linear equations and eigenvectors",
  `${NATIVE} val x = [4.0, 10.0]; val pivots = new Rail[Int](2);
   say(gesv([1.0, 4.0, 1.0, 2.0], x, pivots, [2n, 1n]), x, pivots, gesv([1.0, 2.0, 2.0, 4.0], [1.0, 2.0], new Rail[Int](2), [2n, 1n]));
   val w = new Rail[Double](2); val z = new Rail[Double](4);
   syev([2.0, 99.0, 1.0, 2.0], w, z, new Rail[Double](16), pivots, pivots, [2n, 16n]);
   Console.OUT.printf("%.9f %.9f %.9f %.9f\\n", w(0), w(1), z(0) * z(1), z(2) * z(3));\n---
   ${bound("gesv", "WrapLAPACK.solveLinearEquationET", "a:Reals b:Reals p:Ints d:Ints", "Int")}
   ${bound("syev", "WrapLAPACK.compEigenvectorsET", "a:Reals w:Reals z:Reals k:Reals i:Ints f:Ints d:Ints", "Int")}`,
  "0 [1.0,3.0] [2,2] 2 | 1.000000000 3.000000000 -0.500000000 0.500000000",
);

test("a matrix that does not fit its rail stops the run", async () => {
  const call = "val a = [1.0, 2.0]; val n = [2 as Long, 2, 2]; gemm(1.0, a, a, 0.0, a, n, n, [0n, 0n]);";
  const run = await runX10(programOf(`${NATIVE} ${call}\n---\n${GEMM}`));
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining("do not fit a rail of size 2") });
});

prints(
  "a type definition's argument may read a field that is not yet set",
  `say(new Holder(new Crate(1)).other);\n---
   static class Crate(n:Long) {} static type Sized(n:Long) = Crate{self.n == n};
   static class Holder { val crate:Crate; var other:Sized(crate.n) = null; def this(given:Crate) { crate = given; } }`,
  "null",
);

prints(
  "no two living activities share a worker's object",
  `val sums = new WorkerLocalHandle[Cell[Long]](() => new Cell[Long](0));
   for (1..2) finish for (n in 1..3) async { val sum = sums(); val old = sum(); System.sleep(1); sum() = old + n; }
   say(sums.reduceLocal((a:Cell[Long], b:Cell[Long]) => new Cell[Long](a() + b()))());`,
  "12",
  { races: true },
);

prints(
  "setSeed starts a generator again",
  "val random = new Random(); random.setSeed(7); say(random.nextLong() == new Random(7).nextLong());",
  "true",
);

test("a log leaves out what is below its level", async () => {
  const text = `import x10.util.logging.*; val log = LogFactory.getLog[Main](); log.debug("no"); log.warn("yes");`;
  expect(await runX10(programOf(text))).toMatchObject({ status: 0, stderr: "WARN Main: yes\n" });
});
