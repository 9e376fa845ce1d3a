import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { inScratchFolder } from "../../run-program";
import { homeplace, root } from "./command-line";

/** Runs an example in a folder of its own, and reads the report. */
function example(verb: string, words: string, input?: string) {
  const args = words.split(" ").map((word) => (/\.(chpl|x10)$/.test(word) ? path.join(root, "examples", word) : word));
  return inScratchFolder({}, (cwd) => {
    const run = homeplace([verb, "--report", "report.json", ...args], { cwd, input });
    const report = JSON.parse(fs.readFileSync(path.join(cwd, "report.json"), "utf8"));
    return { ...run, report, kinds: report.findings.map(({ kind }: { kind: string }) => kind) };
  });
}

describe("the examples", () => {
  it.each([
    ["--locales 1 AwayFromHome.x10", "count 1\n"],
    ["BackHome.x10", "count 4, tickets 6\n"],
    ["LostUpdate.x10", "after at: 0\nafter async: 4\n"],
    ["--kill 2@Survivor.x10:11 Survivor.x10", "Place(2) died\ntotal 500500\n"],
    ["locales.chpl", "on 3: visits lives on 0, mine on 3\n4 visits; owners: 0 0 1 1 2 2 3 3\n"],
    ["locales.chpl -nl 2", "on 1: visits lives on 0, mine on 1\n2 visits; owners: 0 0 0 0 1 1 1 1\n"],
    ["bytes.chpl", "72 uint(8) H H\n72\n105\nH\ni\nHi 65\n"],
    ["old-spellings.chpl", "read Hi\nread Hi\n"],
    ["overlap.chpl", "40\n"],
  ])("runs %s", async (words, stdout) => {
    expect(await example("run", words)).toMatchObject({ status: 0, stdout, kinds: [] });
  });

  it("reads standard input", async () => {
    const run = await example("run", "input.chpl", "two words\nthe whole line\n3 1.5 2.5 4\n");
    expect(run.stdout).toBe("[two] [the whole line] 1.5 2.5 4.0\n");
  });

  it.each([
    ["AwayFromHome.x10", 1, "bad-place", /FailedDynamicCheckException/],
    ["integers.chpl", 1, "integer-overflow", /integers.chpl:5/],
    ["Least.x10", 0, "integer-overflow", /Least.x10:4/],
    ["--races race.chpl", 0, "data-race", /Data race on 'total'/],
  ])("reports what goes wrong in %s", async (words, status, kind, stderr) => {
    expect(await example("run", words)).toMatchObject({ status, kinds: [kind], stderr: expect.stringMatching(stderr) });
  });

  it("finds a deadlock, and repeats it from the token", async () => {
    const found = await example("explore", "deadlock.chpl");
    const { replay } = found.report.findings[0];
    expect(found).toMatchObject({
      status: 1,
      kinds: ["deadlock"],
      stdout: expect.stringContaining(`--replay ${replay}`),
    });
    const again = await example("run", `--replay ${replay} deadlock.chpl`);
    expect(again).toMatchObject({
      status: 1,
      kinds: ["deadlock"],
      stderr: expect.stringMatching(/task \d waits at deadlock.chpl:6/),
    });
  });

  it("claims no proof for a clean search", async () => {
    const run = await example("explore", "--runs 20 race.chpl --how=locked");
    expect(run).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/No finding in 20 schedules. That is no proof/),
    });
  });
});

it("takes the number of places from X10_NPLACES", () => {
  expect(homeplace(["run", "BackHome.x10"], { env: { X10_NPLACES: "2" } }).stdout).toBe("count 2, tickets 1\n");
});

it.each([
  [["run", "absent.chpl"], /absent.chpl: no such file/],
  [["run", "broken.chpl"], /^broken.chpl:2:\d+: error: /],
  [["run", "Broken.x10"], /^Broken.x10:1:\d+: error: /],
  [["run", "fine.chpl", "--n=many"], /many/],
  [["run", "fine.chpl", "--m=1"], /--m\b|'m'/],
  [["run", "binary.chpl"], /binary file/],
  [["run", "notes.txt"], /must end in .chpl or .x10/],
  [["run", "--locales", "0", "fine.chpl"], /locales must be a whole number from 1 to 4096, not '0'/],
  [["run", "fine.chpl", "-nl", "99999999"], /from 1 to 4096/],
  [["run", "--filesystem", "zfs", "fine.chpl"], /posix or nfs/],
  [["run", "--source-path", "absent", "fine.chpl"], /absent is not a folder/],
  [["run", "--report", "absent/report.json", "fine.chpl"], /cannot be written/],
  [["run", "--replay", "nonsense", "fine.chpl"], /replay token/],
  [["run", "--fast", "fine.chpl"], /unknown option --fast/],
  [["run"], /name a .chpl or .x10 program/],
  [["explore", "--runs", "0", "fine.chpl"], /--runs must be a whole number/],
  [["walk"], /unknown command 'walk'/],
])("refuses %j in one line", async (args, message) => {
  const files = {
    "fine.chpl": "config const n = 1; writeln(n);",
    "broken.chpl": "writeln(1);\nvar x = ;",
    "Broken.x10": "class Broken { def f( }",
    "binary.chpl": Buffer.from([0x7f, 0x45, 0x4c, 0x46, 0, 0]),
    "notes.txt": "",
  };
  const run = await inScratchFolder(files, (cwd) => homeplace(args, { cwd }));
  expect(run).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  expect(run.stderr.trimEnd()).not.toContain("\n");
});

it("reads to the end of its input while it can hear a signal", async () => {
  const files = { "p.chpl": "use IO; var word: string; while read(word) do write(word);" };
  const run = await inScratchFolder(files, (cwd) => homeplace(["run", "--races", "p.chpl"], { cwd, input: "a b\n" }));
  expect([run.status, run.stdout]).toEqual([0, "ab"]);
});
