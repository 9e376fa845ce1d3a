import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { inScratchFolder } from "../../run-program";
import { root } from "./command-line";

const START = `
  use IO;
  proc fib(n: int): int do return if n < 2 then n else fib(n - 1) + fib(n - 2);
  proc fail() throws { throw new Error(); }
  const output = open("out.txt", ioMode.cw).writer(locking = false);
  output.write("abc");
  output.close();
  var n = 0;
  cobegin with (ref n) { n += 1; n += 2; }
  stderr.writeln("ready");`;

/** Sends the signal once the command has said anything, to stderr or to its parent. */
function interrupt(words: string[], rest: string, signal: NodeJS.Signals) {
  return inScratchFolder({ "p.chpl": START + rest, "r.json": "stale", "p.html": "stale" }, async (cwd) => {
    const args = [path.join(root, "dist/homeplace.js"), ...words, "--report", "r.json", "p.chpl"];
    const child = spawn(process.execPath, args, { cwd, stdio: ["pipe", "ignore", "pipe", "ipc"] });
    const closed = once(child, "close");
    await Promise.race([once(child.stderr!, "data"), once(child, "message")]);
    child.kill(signal);
    const [status, endedBy] = await closed;
    const read = (name: string) => fs.readFileSync(path.join(cwd, name), "utf8");
    expect(fs.readdirSync(cwd).filter((name) => name.startsWith("."))).toEqual([]);
    return { status, endedBy, report: JSON.parse(read("r.json")), page: read("p.html") };
  });
}

const RACE = { version: 1, cutShort: true, findings: [{ kind: "data-race" }] };

it.each([
  ["a busy loop", "SIGINT", "while true do n += 1;"],
  ["a loop that throws", "SIGTERM", "while true { try { fail(); } catch {} }"],
  ["a read of standard input", "SIGTERM", "readLine();"],
  ["a recursion with no loop", "SIGINT", "writeln(fib(90));"],
] as const)("a run in %s writes what it knows on %s, and dies of it", async (_, signal, rest) => {
  const run = await interrupt(["run", "--races", "--html", "p.html"], rest, signal);
  expect(run).toMatchObject({ endedBy: signal, report: { ...RACE, writes: [{ path: "out.txt", length: 3 }] } });
  expect(run.page).toMatch(/run was cut short/);
});

it("so does a run that waits for a debugger", async () => {
  const run = await interrupt(["run", "--inspect"], "", "SIGTERM");
  expect(run).toMatchObject({ endedBy: "SIGTERM", report: { version: 1, findings: [], cutShort: true } });
});

it.each([
  ["SIGINT", { status: 1 }],
  ["SIGTERM", { endedBy: "SIGTERM" }],
] as const)("a search writes what it has found on %s", async (signal, end) => {
  const search = await interrupt(["explore", "--seconds", "600"], "", signal);
  expect(search).toMatchObject({ ...end, report: { ...RACE, explored: { cancelled: true } } });
});

it("a search that waits for standard input ends too", async () => {
  const search = await interrupt(["explore"], "for i in 1..50_000_000 do n += i; readLine();", "SIGTERM");
  expect(search).toMatchObject({ endedBy: "SIGTERM", report: { version: 1, cutShort: true } });
});
