import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { compileProgram } from "../../../runtime/compile";
import { explore, type ExploreOptions } from "../../../runtime/explore/explore";
import { decodeToken } from "../../../runtime/explore/token";
import { checkSettings } from "../../../runtime/settings";
import { inScratchFolder, runChapel, runProgram } from "../../run-program";
import { chapelBugs } from "./chapel-bugs";
import { x10Bugs } from "./x10-bugs";

const variant = (text: string, side: "$1" | "$2") => text.replace(/«(.*?)¦(.*?)»/g, side);

function search(name: string, text: string, options: Partial<ExploreOptions> = {}) {
  return inScratchFolder({ [name]: text }, async (cwd) => {
    const settings = checkSettings({ program: name, cwd }, {});
    const report = await explore(await compileProgram(settings), settings, {
      input: () => Buffer.from(""),
      ...options,
    });
    expect(fs.readdirSync(cwd)).toEqual([name]);
    return report;
  });
}

describe.each([
  ["test.chpl", chapelBugs],
  ["Main.x10", x10Bugs],
])("with the default budget, in %s", (file, bugs) => {
  it.each(bugs)("finds and replays: %s", async (_, kind, text) => {
    const { findings } = await search(file, variant(text, "$1"));
    expect(findings.map((finding) => finding.kind)).toContain(kind);
    for (const finding of findings) {
      const again = await runProgram(file, variant(text, "$1"), { replay: finding.replay });
      expect(again.findings[decodeToken(finding.replay!).finding]).toMatchObject({
        kind: finding.kind,
        message: finding.message,
      });
    }
  });

  it.each(bugs)("finds nothing once corrected: %s", async (_, __, text) => {
    const { findings, explored } = await search(file, variant(text, "$2"));
    expect(findings).toEqual([]);
    expect(explored).toMatchObject({ runs: 1000, unfinished: 0 });
  });
});

const bug = (name: string) => variant(chapelBugs.find(([title]) => title === name)![2], "$1");

it.each([
  ["lock order", 1],
  ["three ordered switches", 3],
  ["lost update", 0],
])("shrinks the schedule of %s to %i departures", async (name, departures) => {
  const { findings } = await search("test.chpl", bug(name));
  expect(decodeToken(findings[0].replay!).schedule).toHaveLength(departures);
});

it.each([
  ["test.chpl", "var n = 0; coforall 1..2 with (ref n) do n += 1; writeln(n);"],
  [
    "Main.x10",
    `public class Main { public static def main(Rail[String]) {
       var n: Long = 0; finish for (1..2) async n++; Console.OUT.println(n); } }`,
  ],
])("loses an update in some runs of %s", async (file, text) => {
  const { explored } = await search(file, text);
  expect(explored.outputs.map(({ output }) => output).sort()).toEqual(["1\n", "2\n"]);
});

it("lists the distinct outputs", async () => {
  const { explored } = await search("test.chpl", 'cobegin { write("a"); write("b"); }', { runs: 50 });
  expect(explored.outputs.map(({ output }) => output).sort()).toEqual(["ab", "ba"]);
  expect(explored.outputs[0].runs + explored.outputs[1].runs).toBe(50);
});

it("ends when it is cancelled, even in an endless program", async () => {
  const cancellation = new AbortController();
  const options = { signal: cancellation.signal, progress: () => cancellation.abort() };
  const { explored } = await search("test.chpl", "while true {}", options);
  expect(explored).toMatchObject({ cancelled: true, runs: 1, unfinished: 1 });
});

describe("a token", () => {
  const text = `use IO; config const n = 1; stdin.read(int); ${bug("lock order")}`;
  const made = () => search("test.chpl", text, { runs: 100, input: () => Buffer.from("7") });

  it.each([
    ["other source", `${text} writeln();`, {}, /for other source/],
    ["another locale count", text, { locales: 2 }, /with 4 locales, and this run has 2/],
    ["other arguments", text, { args: ["--n=2"] }, /other program arguments/],
    ["another file model", text, { filesystem: "nfs" }, /with the posix file system, and this run has the nfs/],
    ["other input", text, { stdin: "8" }, /other standard input/],
  ])("is refused for %s", async (_, program, options, reason) => {
    const run = await runChapel(program, { stdin: "7", ...options, replay: (await made()).findings[0].replay });
    expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(reason) });
  });

  it("works with other line endings", async () => {
    const run = await runChapel(text.replaceAll("\n", "\r\n"), {
      stdin: "7",
      replay: (await made()).findings[0].replay,
    });
    expect(run.findings.map(({ kind }) => kind)).toEqual(["deadlock"]);
  });
});
