// Whatever the user does in the debugger, short of changing the run, it is the run that `homeplace run` makes.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { FILTERS, PROTOCOL_VERSION } from "../../../runtime/debug/model/protocol";
import { compileProgram } from "../../../runtime/compile";
import { RequestError } from "../../../runtime/debug/model/request-error";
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
      for 1..1_000 do if ready.read() then break;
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
type Name = keyof typeof PROGRAMS;
const NAMES = ["test.chpl", "Main.x10"] as const;
const TOTALS = { "test.chpl": "total", "Main.x10": "state.total" };

const action = fc.record({
  motion: fc.constantFrom("continue", "over", "in", "in", "out", "back", "back", "reverse"),
  task: fc.nat(),
  lines: fc.array(fc.integer({ min: 1, max: 33 }), { maxLength: 3 }),
  filters: fc.subarray([...FILTERS]),
  watch: fc.option(fc.constantFrom("total", "state.total", "seen"), { freq: 2 }),
  change: fc.constantFrom("none", "freeze", "freeze", "assign"),
});
type Action = typeof action extends fc.Arbitrary<infer Value> ? Value : never;
const actions = fc.array(action, { minLength: 15, maxLength: 30 });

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

function plainRun(name: Name, seed: number) {
  return inScratchFolder({ [name]: PROGRAMS[name] }, async (cwd) => {
    const settings = checkSettings({ program: name, cwd, seed });
    const host = new MemoryHost(cwd, Buffer.from(INPUT));
    const status = runToEnd(launch(await compileProgram(settings), settings, host));
    return { status, stdout: host.text("stdout"), log: fs.readFileSync(path.join(cwd, "log.txt"), "utf8") };
  });
}

/** Makes each move in turn, unless the program ends first, and then lets `finish` take over. */
function debuggedRun<Result>(
  name: Name,
  seed: number,
  moves: Action[],
  finish: (driver: Driver, cwd: string) => Promise<Result>,
) {
  return inScratchFolder({ [name]: PROGRAMS[name], "input.txt": INPUT }, async (cwd) => {
    const driver = new Driver();
    const settings = { program: name, cwd, seed, stdin: "input.txt" };
    await driver.ask("open", { version: PROTOCOL_VERSION, settings, views: { communication: seed % 2 === 0 } });
    await driver.go("start", { stopOnEntry: true });
    // A name may mean nothing at a stop.
    const refused = (error: unknown) => void expect(error).toBeInstanceOf(RequestError);
    for (const { motion, task, lines, filters, watch, change } of moves) {
      if (driver.at.kind === "ended") break;
      await breakAt(driver, path.join(cwd, name), lines);
      await driver.ask("setFilters", { filters: filters.map((filter) => ({ filter })) });
      const picked = watch === null ? undefined : await driver.ask("pickData", { name: watch }).catch(refused);
      if (picked?.data) await driver.ask("setDataBreakpoints", { breakpoints: [{ data: picked.data }] });
      if (change === "assign") await driver.ask("assign", { name: TOTALS[name], value: `${task}` }).catch(refused);
      await lookAround(driver, driver.at.reason.task);
      const tasks = await driver.ask("tasks", {});
      await driver.go("resume", { motion, task: tasks[task % tasks.length].id, alone: change === "freeze" });
    }
    return finish(driver, cwd);
  });
}

function breakAt(driver: Driver, path: string, lines: number[]) {
  return driver.ask("setLineBreakpoints", { path, breakpoints: lines.map((line) => ({ line })) });
}

test.each(NAMES)("%s gives the output and files of a plain run", async (name) => {
  const outputs = new Set<string>();
  const property = fc.asyncProperty(fc.nat(1000), actions, async (seed, moves) => {
    const plain = await plainRun(name, seed);
    expect(plain.status).toBe(0);
    outputs.add(plain.stdout);
    const harmless = moves.map((move): Action => ({ ...move, change: "none" }));
    await debuggedRun(name, seed, harmless, async (driver, cwd) => {
      while (driver.at.kind !== "ended") await driver.go("resume", { motion: "continue" });
      expect(driver.notes).not.toMatch(/fault|differs/);
      const log = fs.readFileSync(path.join(cwd, "log.txt"), "utf8");
      expect({ status: driver.at.status, stdout: driver.stdout, log }).toEqual(plain);
    });
  });
  await fc.assert(property, { seed: 4, numRuns: 6, endOnFailure: true });
  expect(outputs.size).toBeGreaterThan(1);
});

test.each(NAMES)("%s repeats a run that the user has changed", async (name) => {
  let compared = 0;
  const property = fc.asyncProperty(fc.nat(1000), actions, (seed, moves) =>
    debuggedRun(name, seed, moves, async (driver, cwd) => {
      const program = path.join(cwd, name);
      const lastLine = PROGRAMS[name].split("\n").findLastIndex((line) => line.includes("1000")) + 1;
      const toLastLine = async () => {
        await breakAt(driver, program, [lastLine]);
        if ((await driver.go("resume", { motion: "continue" })).kind === "ended") return undefined;
        const { text } = await driver.ask("evaluate", { text: TOTALS[name], purpose: "watch" });
        return { text, stdout: driver.stdout, notes: driver.notes, log: fs.readFileSync(path.join(cwd, "log.txt")) };
      };
      if (driver.at.kind === "ended") return;
      await driver.ask("setFilters", { filters: [] });
      await driver.ask("setDataBreakpoints", { breakpoints: [] });
      const first = await toLastLine();
      if (!first) return;
      await driver.go("resume", { motion: "reverse" });
      expect(await toLastLine()).toEqual(first);
      expect(driver.notes).not.toMatch(/fault/);
      compared++;
    }),
  );
  await fc.assert(property, { seed: 4, numRuns: 6, endOnFailure: true });
  expect(compared).toBeGreaterThan(0);
});
