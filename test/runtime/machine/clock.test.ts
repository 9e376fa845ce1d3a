import path from "node:path";
import { expect, it } from "vitest";
import { compileProgram } from "../../../runtime/compile";
import { PROTOCOL_VERSION } from "../../../runtime/debug/model/protocol";
import { explore } from "../../../runtime/explore/explore";
import { checkSettings } from "../../../runtime/settings";
import { inScratchFolder, runChapel, runProgram, runX10 } from "../../run-program";
import { Driver } from "../debug/driver";

const x10 = (body: string) => `public class Main {
  static def depth(n:Long):Long = n == 0 ? 0 : 1 + depth(n - 1);
  public static def main(Rail[String]) { ${body} } }`;

/** Each prints how long `work` takes for an `n` of 10, and then of 5,000. */
const timed = {
  "test.chpl": (work: string) => `use Time, BigInteger, Regex;
    proc depth(n: int): int do return if n == 0 then 0 else 1 + depth(n - 1);
    for n in [10, 5000] {
      var A, B: [1..n] real, text = "a" * n, big = new bigint(3) ** n, watch: stopwatch;
      watch.start();
      ${work}
      writeln(watch.elapsed());
    }`,
  "Main.x10": (work: string) =>
    x10(`for (n in [10, 5000]) {
      val a = new Rail[Double](n), b = new Rail[Double](n), text = new String(new Rail[Char](n, 'a'));
      val start = System.nanoTime();
      ${work}
      Console.OUT.println(System.nanoTime() - start);
    }`),
};

it.each<[keyof typeof timed, string]>([
  ["test.chpl", "for i in 1..n do A[i] = i;"],
  ["test.chpl", "forall i in 1..n do A[i] = i;"],
  ["test.chpl", "depth(n);"],
  ["test.chpl", "A = B;"],
  ["test.chpl", "A = 1;"],
  ["test.chpl", "var C: [1..n] int;"],
  ["test.chpl", 'text.find("b");'],
  ["test.chpl", 'text.replace("a", "b");'],
  ["test.chpl", 'new regex("b").search(text);'],
  ["test.chpl", "big *= big;"],
  ["Main.x10", "for (i in 0..(n - 1)) a(i) = i;"],
  ["Main.x10", "finish for (i in 0..(n - 1)) async a(i) = i;"],
  ["Main.x10", "depth(n);"],
  ["Main.x10", "Rail.copy(a, b);"],
  ["Main.x10", "at (Place(1)) a(0) = 1;"],
  ["Main.x10", 'text.indexOf("b");'],
])("more work takes longer, in %s: %s", async (name, work) => {
  const { stdout, stderr } = await runProgram(name, timed[name](work));
  const [short, long] = stdout.split("\n").map(Number);
  expect(stderr).toBe("");
  expect(short).toBeGreaterThan(0);
  expect(long).toBeGreaterThan(short * 1.1);
});

it("never shows an empty interval in milliseconds, and adds none to a sleep", async () => {
  const { stdout } = await runX10(
    x10(`val first = System.currentTimeMillis(), second = System.currentTimeMillis();
      System.sleep(100);
      Console.OUT.println((second - first) + " " + (System.currentTimeMillis() - second));`),
  );
  expect(stdout).toBe("1 100\n");
});

it("wakes a sleeper while tasks that never use up a turn keep busy", async () => {
  const { stdout } = await runChapel(`use Time;
    var awake: atomic bool;
    begin { sleep(0.001); awake.write(true); }
    for 1..5000 { if awake.read() then break; coforall 1..2 { } }
    writeln(awake.read());`);
  expect(stdout).toBe("true\n");
});

it("replays a finding that hangs on the clock", async () => {
  const text = `use Time;
    var watch: stopwatch, x = 0;
    watch.start();
    for 1..5000 { }
    if watch.elapsed() > 1e-5 then coforall 1..2 with (ref x) do x += 1;`;
  const { findings } = await runChapel(text, { races: true });
  expect(findings).toMatchObject([{ kind: "data-race" }]);
  expect((await runChapel(text, { replay: findings[0].replay })).findings).toEqual(findings);
});

it.each<[keyof typeof timed, string]>([
  ["test.chpl", "forall i in 1..n do A[i] = depth(i % 5); B = A; sleep(0.001);"],
  ["Main.x10", "for (i in 0..(n - 1)) a(i) = depth(i % 5); Rail.copy(a, b); System.sleep(1);"],
])("reads the same in run, explore and the debugger, going back too, in %s", async (program, work) => {
  const text = timed[program](work);
  const { stdout } = await runProgram(program, text);
  await inScratchFolder({ [program]: text }, async (cwd) => {
    const settings = checkSettings({ program, cwd }, {});
    const { explored } = await explore(await compileProgram(settings), settings, { runs: 1, input: () => Buffer.of() });
    expect(explored.outputs[0].output).toBe(stdout);

    const driver = new Driver();
    await driver.ask("open", { version: PROTOCOL_VERSION, settings, views: { communication: true } });
    const line = text.split("\n").findIndex((each) => each.includes(work)) + 2;
    await driver.ask("setLineBreakpoints", { path: path.join(cwd, program), breakpoints: [{ line }] });
    await driver.go("start", {});
    for (const motion of ["back", "back", "in", "continue", "continue", "reverse"] as const) {
      await driver.ask("evaluate", { text: "depth(50)", purpose: "watch" });
      await driver.go("resume", { motion });
    }
    while (driver.at.kind !== "ended") await driver.go("resume", { motion: "continue" });
    expect(driver.stdout).toBe(stdout);
  });
});
