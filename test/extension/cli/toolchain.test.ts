// The compilers here are stand-ins that note their arguments.
import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { inScratchFolder } from "../../run-program";
import { homeplace } from "./command-line";

const echo = `#!${process.execPath}\nconsole.log(JSON.stringify([process.env.X10_NPLACES, ...process.argv.slice(2)]));`;
const chpl = `${echo}
require("fs").writeFileSync(process.argv[process.argv.indexOf("-o") + 1], ${JSON.stringify(`${echo}process.exit(5)`)}, { mode: 0o755 });`;

function withToolchain(tools: Record<string, string>, args: string[]) {
  const sources = {
    "my prog.chpl": "",
    "lib/M.chpl": "",
    "A.x10": "package p.q; class B { public static def main(Rail[String]) {} }",
  };
  return inScratchFolder(sources, (cwd) => {
    for (const [name, text] of Object.entries(tools)) fs.writeFileSync(path.join(cwd, name), text, { mode: 0o755 });
    const run = homeplace(["run", "--toolchain", "--quiet", ...args], {
      cwd,
      env: { PATH: cwd, X10_NPLACES: undefined },
    });
    const calls = run.stdout.replaceAll(cwd, "").split("\n").filter(Boolean);
    return { ...run, calls: calls.map((line) => JSON.parse(line)), built: fs.existsSync(path.join(cwd, ".homeplace")) };
  });
}

it("hands the settings to chpl, with no shell in between", async () => {
  const run = await withToolchain({ chpl }, ["--source-path", "lib", "my prog.chpl", "-nl", "2", "--name=$(x); y"]);
  expect(run.calls).toEqual([
    [null, "-M", "/lib", "-o", "/.homeplace/my prog.chpl/my prog", "/my prog.chpl"],
    [null, "-nl", "2", "--name=$(x); y"],
  ]);
  expect(run.status).toBe(5);
});

it("hands the settings to x10c and x10", async () => {
  const run = await withToolchain({ x10c: echo, x10: echo }, [
    "--locales",
    "3",
    "--source-path",
    "lib",
    "A.x10",
    "word",
  ]);
  expect(run.calls).toEqual([
    [null, "-sourcepath", ":/lib", "-d", "/.homeplace/A.x10", "/A.x10"],
    ["3", "-classpath", "/.homeplace/A.x10", "p.q.B", "word"],
  ]);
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
