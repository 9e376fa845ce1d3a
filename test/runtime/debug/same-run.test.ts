// Whatever the user does in the debugger, short of changing the run, it is the run that `homeplace run` makes.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { FILTERS, PROTOCOL_VERSION } from "../../../runtime/debug/protocol";
import { compileProgram } from "../../../runtime/compile";
import { launch, runToEnd } from "../../../runtime/launch";
import { MemoryHost } from "../../../runtime/memory-host";
import { checkSettings } from "../../../runtime/settings";
import { inScratchFolder } from "../../run-program";
import { Driver } from "./driver";

/** Their output, their file and their sum all depend on the interleaving. */
const PROGRAMS = {
  "test.chpl": `use IO, Random;
    var total = readLine(stripNewline = true): int;
    const file = open("log.txt", ioMode.a), log = file.writer(locking = true);
    var ready: atomic bool;
    iter rounds(n: int) {
      for round in 1..n do
        yield round;
    }
    proc work(id: int) throws {
      for round in rounds(2) {
        const seen = total;
        writeln(id, " saw ", seen);
        on Locales[0] do
          total = seen + id;
        log.writeln(id, " ", round);
      }
      if id == 2 then throw new Error("two");
    }
    cobegin {
      while !ready.read() do currentTask.yieldExecution();
      try! {
        coforall loc in Locales do on loc {
          try {
            work(here.id);
          } catch e {
            writeln(e.message());
          }
        }
        ready.write(true);
      }
    }
    log.close();
    writeln(total, " ", new randomStream(int).next(0, 1000));`,
  "Main.x10": `import x10.io.File;
    public class Main {
      static class State { var total: Long; var ready: Boolean; var log: x10.io.Printer; }
      static def work(ref: GlobalRef[State], id: Long) {
        for (round in 1..2) {
          val seen = at (ref) ref().total;
          Console.OUT.println(id + " saw " + seen);
          at (ref) {
            ref().total = seen + id;
            ref().log.println(id + " " + round);
          }
        }
        if (id == 2) throw new Exception("two");
      }
      public static def main(Rail[String]) {
        val state = new State();
        state.total = Long.parse(Console.IN.readLine());
        state.log = new File("log.txt").printer(true);
        val ref = GlobalRef[State](state);
        async when (state.ready) Console.OUT.println("ready");
        finish for (p in Place.places()) at (p) async {
          try {
            work(ref, here.id);
          } catch (e: Exception) {
            Console.OUT.println(e.getMessage());
          }
        }
        atomic state.ready = true;
        state.log.close();
        Console.OUT.println(state.total + " " + new x10.util.Random().nextLong(1000));
      }
    }`,
};

const INPUT = "100\n";
const action = fc.record({
  motion: fc.constantFrom("continue", "over", "in", "out", "back", "back", "reverse"),
  task: fc.nat(),
  lines: fc.array(fc.integer({ min: 1, max: 33 }), { maxLength: 3 }),
  filters: fc.subarray([...FILTERS]),
  watch: fc.option(fc.constantFrom("total", "state.total", "seen"), { freq: 2 }),
});

/** As an editor does at each stop. */
async function lookAround(driver: Driver, task: number) {
  const { frames } = await driver.ask("stack", { task });
  const frame = frames.find(({ label }) => !label)?.id;
  for (const scope of frame === undefined ? [] : await driver.ask("scopes", { frame })) {
    for (const { bytes } of await driver.ask("children", { container: scope.container })) {
      if (bytes !== undefined) await driver.ask("readBytes", { container: bytes, offset: 0, count: 16 });
    }
  }
}

function plainRun(name: keyof typeof PROGRAMS, seed: number) {
  return inScratchFolder({ [name]: PROGRAMS[name] }, async (cwd) => {
    const settings = checkSettings({ program: name, cwd, seed });
    const host = new MemoryHost(cwd, Buffer.from(INPUT));
    const status = runToEnd(launch(await compileProgram(settings), settings, host));
    return { status, stdout: host.text("stdout"), log: fs.readFileSync(path.join(cwd, "log.txt"), "utf8") };
  });
}

function debuggedRun(
  name: keyof typeof PROGRAMS,
  seed: number,
  actions: (typeof action extends fc.Arbitrary<infer T> ? T : never)[],
) {
  return inScratchFolder({ [name]: PROGRAMS[name], "input.txt": INPUT }, async (cwd) => {
    const driver = new Driver();
    const settings = { program: name, cwd, seed, stdin: "input.txt" };
    await driver.ask("open", { version: PROTOCOL_VERSION, settings, views: { communication: seed % 2 === 0 } });
    let at = await driver.go("start", { stopOnEntry: true });
    for (const { motion, task, lines, filters, watch } of actions) {
      if (at.kind === "ended") break;
      await driver.ask("setLineBreakpoints", {
        path: path.join(cwd, name),
        breakpoints: lines.map((line) => ({ line })),
      });
      await driver.ask("setFilters", { filters: filters.map((filter) => ({ filter })) });
      // The name may mean nothing at this stop.
      const picked = watch === null ? undefined : await driver.ask("pickData", { name: watch }).catch(() => undefined);
      if (picked?.data) await driver.ask("setDataBreakpoints", { breakpoints: [{ data: picked.data }] });
      await lookAround(driver, at.reason.task);
      const tasks = await driver.ask("tasks", {});
      at = await driver.go("resume", { motion, task: tasks[task % tasks.length].id });
    }
    while (at.kind !== "ended") at = await driver.go("resume", { motion: "continue" });
    expect(driver.notes).not.toMatch(/fault|differs/);
    return { status: at.status, stdout: driver.stdout, log: fs.readFileSync(path.join(cwd, "log.txt"), "utf8") };
  });
}

test.each(["test.chpl", "Main.x10"] as const)("%s gives the output and files of a plain run", async (name) => {
  const outputs = new Set<string>();
  await fc.assert(
    fc.asyncProperty(fc.nat(1000), fc.array(action, { minLength: 10, maxLength: 30 }), async (seed, actions) => {
      const plain = await plainRun(name, seed);
      expect(plain.status).toBe(0);
      outputs.add(plain.stdout);
      expect(await debuggedRun(name, seed, actions)).toEqual(plain);
    }),
    { seed: 4, numRuns: 8, endOnFailure: true },
  );
  expect(outputs.size).toBeGreaterThan(1);
});
