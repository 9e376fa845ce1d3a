// The compilers here are stand-ins that note their arguments.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { inScratchFolder } from "../../run-program";
import { homeplace } from "./command-line";

const SHEBANG = `#!${process.execPath}\n`;
const NOTE = "console.log(JSON.stringify([process.env.X10_NPLACES, ...process.argv.slice(2)]));";
const echo = SHEBANG + NOTE;

/** The program that it makes does `rest` after noting its arguments. */
const chplFor = (comm: string, rest = "process.exit(5)") => `${SHEBANG}
if (process.argv[2] === "--print-chpl-settings") console.log("CHPL_COMM_DEBUG: x\\nCHPL_COMM: ${comm} *");
else {
  ${NOTE}
  const out = process.argv.find((_, at) => process.argv[at - 1] === "-o");
  require("fs").writeFileSync(out, ${JSON.stringify(echo + rest)}, { mode: 0o755 });
}`;
const chpl = chplFor("gasnet");

const SOURCES = {
  "my prog.chpl": "",
  "lib/M.chpl": "module M { config type t = int; }",
  "configs.chpl": 'use M; config param rank = 1, name = "a"; config const n = 1;',
  "pack/Mason.toml": '[brick]\nname = "pack"\nversion = "1.0.0"\ncompopts = "-M extra -lm"',
  "pack/src/pack.chpl": "module pack {}",
  "pack/extra/E.chpl": "",
  "pack/test/t.chpl": "use pack;",
  "A.x10": "package p.q; class B { public static def main(Rail[String]) {} }",
  "src/p/q/C.x10": "package p.q; class C { public static def main(Rail[String]) {} }",
  "in.txt": '["from the file"]',
};

function withToolchain(tools: Record<string, string>, args: string[]) {
  return inScratchFolder(SOURCES, (cwd) => {
    for (const [name, text] of Object.entries(tools)) fs.writeFileSync(path.join(cwd, name), text, { mode: 0o755 });
    const env = { PATH: cwd, X10_NPLACES: undefined };
    const run = homeplace(["run", "--toolchain", ...args], { cwd, env });
    const callsIn = (text: string) =>
      text
        .replaceAll(cwd, "")
        .split("\n")
        .filter(Boolean)
        .map((line) => JSON.parse(line));
    const built = fs.existsSync(path.join(cwd, ".homeplace"));
    const echoed = (run.stderr.match(/(?<=^> ).*/gm) ?? []).join("\n");
    const pasted = callsIn(spawnSync("/bin/sh", ["-c", echoed], { cwd, env, encoding: "utf8" }).stdout);
    return { ...run, calls: callsIn(run.stdout), built, pasted };
  });
}

it("hands the settings to chpl with no shell in between, and echoes what a shell would take", async () => {
  const options = ["--source-path", "lib", "--toolchain-flag", "--fast", "--toolchain-flag=--ccflags=-a -b"];
  const run = await withToolchain({ chpl }, [...options, "my prog.chpl", "-nl", "2", "--name=$(x); 'y"]);
  expect(run.calls).toEqual([
    [null, "-M", "/lib", "--fast", "--ccflags=-a -b", "-o", "/.homeplace/my prog.chpl/my prog", "/my prog.chpl"],
    [null, "-nl", "2", "--name=$(x); 'y"],
  ]);
  expect(run).toMatchObject({ status: 5, pasted: run.calls });
});

it("hands the settings to x10c and x10", async () => {
  const options = ["--locales", "5000", "--source-path", "lib", "--toolchain-flag", "-O"];
  const run = await withToolchain({ x10c: echo, x10: echo }, [...options, "A.x10", "word"]);
  expect(run.calls).toEqual([
    [null, "-O", "-sourcepath", ":/lib", "-d", "/.homeplace/A.x10", "/A.x10"],
    ["5000", "-classpath", "/.homeplace/A.x10", "p.q.B", "word"],
  ]);
  expect(run.pasted).toEqual(run.calls);
});

it("gives the program its count of GPUs", async () => {
  const tools = { chpl: chplFor("gasnet", "console.log(process.env.CHPL_RT_NUM_GPUS_PER_LOCALE)") };
  const run = await withToolchain(tools, ["--gpus", "3", "my prog.chpl"]);
  expect([run.calls.at(-1), run.pasted.at(-1)]).toEqual([3, 3]);
});

it("gives x10c the root of the package", async () => {
  const { calls } = await withToolchain({ x10c: echo, x10: echo }, ["src/p/q/C.x10"]);
  expect(calls[0][2]).toBe("/src:/src/p/q");
});

it("gives compile-time configs to the compiler, and the others to the program", async () => {
  const words = ["--source-path", "lib", "configs.chpl", "--rank=2", "--n=3", "-st=real", "--name=b"];
  const { calls } = await withToolchain({ chpl }, words);
  expect(calls[0]).toEqual(expect.arrayContaining(["-srank=2", "-st=real", '-sname="b"']));
  expect(calls[1]).toEqual([null, "-nl", "4", "--n=3"]);
});

it("gives chpl a Mason package's folders and compopts", async () => {
  const { calls, pasted } = await withToolchain({ chpl }, ["pack/test/t.chpl"]);
  expect(calls[0].join(" ")).toMatch(/-M \/pack\/src -M \/pack\/extra .*-lm -o/);
  expect(pasted).toEqual(calls);
});

it.each([
  ["-nl 4x2", "-nl 4x2"],
  ["--numLocales=2x2s", "-nl 2x2s"],
  ["-nl 10000", "-nl 10000"],
  ["-nl 2 -- -nl 3", "-nl 2 -- -nl 3"],
])("passes %s on as %s", async (given, passed) => {
  const { calls } = await withToolchain({ chpl }, ["my prog.chpl", ...given.split(" ")]);
  expect(calls[1]).toEqual([null, ...passed.split(" ")]);
});

it("a simulated run reads -nl in the same way", () =>
  inScratchFolder({ "p.chpl": "proc main(args: [] string) { writeln(numLocales, ' ', args[1..]); }" }, (cwd) => {
    expect(homeplace(["run", "p.chpl", "-nl", "3x2", "--", "-nl", "9"], { cwd }).stdout).toBe("6 -nl 9\n");
  }));

it("runs a Chapel without communication on one locale, unless more were asked for", async () => {
  const tools = { chpl: chplFor("none") };
  const stderr = expect.stringContaining("CHPL_COMM=none");
  expect(await withToolchain(tools, ["my prog.chpl"])).toMatchObject({ stderr, calls: [{}, [null, "-nl", "1"]] });
  expect(await withToolchain(tools, ["--locales", "4", "my prog.chpl"])).toMatchObject({
    stderr,
    status: 2,
    calls: [],
  });
  const overridden = await withToolchain(tools, ["--toolchain-flag=--comm=gasnet", "my prog.chpl", "-nl2"]);
  expect(overridden.calls[1]).toEqual([null, "-nl", "2"]);
});

it("names the signal that ended the program", async () => {
  const run = await withToolchain({ chpl: chplFor("ofi", 'process.kill(process.pid, "SIGKILL")') }, ["my prog.chpl"]);
  expect(run).toMatchObject({ status: 137, stderr: expect.stringContaining("my prog was ended by SIGKILL") });
});

it("gives the program its input, and names the options that it cannot honour", async () => {
  const tools = { chpl: chplFor("ofi", "process.stdin.pipe(process.stdout)") };
  const run = await withToolchain(tools, ["--stdin", "in.txt", "--races", "--report", "r.json", "my prog.chpl"]);
  expect(run.calls[2]).toEqual(["from the file"]);
  expect(run.stderr).toMatch(/warning: --report has no effect.*\n.*warning: --races has no effect/);
});

it("does not run what did not compile", async () => {
  const run = await withToolchain({ x10c: `${echo}process.exit(1)`, x10: echo }, ["A.x10"]);
  expect(run).toMatchObject({ status: 2, calls: [expect.anything()], built: false });
});

it("says how to get a missing toolchain", async () => {
  const run = await withToolchain({}, ["my prog.chpl"]);
  expect(run).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/chpl was not found.*chapel-lang.org/),
    built: false,
  });
});
