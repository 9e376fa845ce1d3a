import { expect, it } from "vitest";
import { homeplace } from "../../extension/cli/command-line";
import { inScratchFolder, runChapel } from "../../run-program";

const x10 = (body: string, members = "") =>
  `public class Main { ${members}\n public static def main(args: Rail[String]) { ${body} } }`;

/** A small heap reaches the limit on data sooner. */
function run(name: string, text: string) {
  const env = { NODE_OPTIONS: "--max-old-space-size=400" };
  return inScratchFolder({ [name]: text }, (cwd) => homeplace(["run", name], { cwd, env }));
}

it("recurses 50,000 deep", async () => {
  const text = x10("Console.OUT.println(f(50000));", "static def f(n: Long): Long = n == 0 ? 0 : 1 + f(n - 1);");
  expect(await run("Main.x10", text)).toMatchObject({ status: 0, stdout: "50000\n" });
});

it.each([
  ["endless recursion", x10("f(0);", "static def f(n: Long): Long = 1 + f(n + 1);"), /more than 500000 deep/],
  ["one huge array", x10("new Rail[Double](100000000000);"), /100000000000 elements is beyond the limit/],
  [
    "many large arrays",
    x10("val all = new x10.util.ArrayList[Rail[Long]](); while (true) all.add(new Rail[Long](5000000));"),
    /data is beyond the limit of \d+ MB/,
  ],
  [
    "many large arrays of numbers",
    x10("val all = new x10.util.ArrayList[Rail[Double]](); while (true) all.add(new Rail[Double](50000000));"),
    /beyond the limit of 4096 MB in all/,
  ],
  ["an endless string", x10('var s: String = "a"; while (true) s = s + s;'), /string is beyond the limit of \d+/],
])("names the limit for %s", async (_, text, message) => {
  const { status, stderr } = await run("Main.x10", text);
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(message) });
  expect(stderr).toMatch(/^Main.x10:\d: homeplace: .*\n$/);
});

it("does not count arrays that are garbage", async () => {
  const text = x10("var n: Long = 0; for (i in 1..30) n += new Rail[Double](50000000).size; Console.OUT.println(n);");
  expect(await run("Main.x10", text)).toMatchObject({ status: 0, stdout: "1500000000\n" });
});

it("recurses 50,000 deep in an iterator, and leaves it early", async () => {
  const text = `
    var left = 0;
    iter down(n: int): int {
      defer left += 1;
      if n > 0 then for x in down(n - 1) do yield x; else { yield 1; yield 2; }
    }
    for x in down(50000) { writeln(x); break; }
    writeln(left);`;
  expect(await run("deep.chpl", text)).toMatchObject({ status: 0, stdout: "1\n50001\n" });
});

it.each([
  ["a type", "record Two { var a, b; } proc f(x) { writeln(x.type: string); f(new Two(x, x)); } f(1);", /32768 parts/],
  ["a tuple", "proc f(x) do return f((x, x)); f(1);", /32768 parts/],
  ["a param", 'proc f(param s) { f(s + s); } f("ab");', /1000000 characters/],
])("names the limit for an instantiation that doubles %s", async (_, text, message) => {
  expect(await runChapel(text)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

it("writes a real with ten million decimals", async () => {
  const { stdout } = await runChapel('const s = "%.10000000dr".format(0.125); writeln(s[..<8], " ", s.size);');
  expect(stdout).toBe("0.125000 10000002\n");
});
