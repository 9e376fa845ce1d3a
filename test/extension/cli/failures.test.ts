import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { inScratchFolder, runChapel, runX10 } from "../../run-program";
import { SHARES } from "../shares";
import { homeplace } from "./command-line";

function search(text: string, words: string, use: (findings: Finding[], replay: (token: string) => Run) => void) {
  return inScratchFolder({ "Main.x10": text }, (cwd) => {
    homeplace(["explore", "--report", "r.json", ...words.split(" ")], { cwd });
    const { findings } = JSON.parse(fs.readFileSync(path.join(cwd, "r.json"), "utf8"));
    use(findings, (token) => homeplace(["run", "--replay", token, "Main.x10"], { cwd }));
  });
}
type Run = ReturnType<typeof homeplace>;
type Finding = { kind: string; replay: string; killed: { locale: number; line: number }[] };

it("--kill kills a place just before a line first runs", async () => {
  expect(await runX10(SHARES, { kill: ["2@Main.x10:3"] })).toMatchObject({ status: 1, stdout: "total 7\n" });
  expect(await runX10(SHARES, { kill: ["1@Main.x10:7", "3@./Main.x10:11"] })).toMatchObject({ stdout: "total 4\n" });
  expect(await runX10(SHARES, { kill: ["2@Main.x10:14"] })).toMatchObject({ status: 0, stdout: "total 10\n" });
});

it.each([
  ["2@Main.x10", /PLACE@FILE:LINE/],
  ["4@Main.x10:3", /has 4 places/],
  ["1@ain.x10:3", /not part of the program/],
  ["1@Main.x10:13", /next is on line 14/],
])("refuses the kill %s", async (kill, message) => {
  expect(await runX10(SHARES, { kill: [kill] })).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

it("Chapel is not resilient", async () => {
  expect(await runChapel("", { resilient: true })).toMatchObject({ status: 2, stderr: expect.stringContaining("X10") });
});

it("says when a kill's line is never reached", () =>
  inScratchFolder({ "Main.x10": SHARES }, (cwd) => {
    const run = homeplace(["run", "--kill", "1@Main.x10:11", "Main.x10"], { cwd });
    expect(run).toMatchObject({ status: 0, stderr: expect.stringContaining("did not happen") });
  }));

it("a search finds the death that loses a share, with no more deaths than it needs, and its token repeats it", () =>
  search(SHARES, "--failures 3 --runs 30 Main.x10", (findings, replay) => {
    expect(findings).toMatchObject([{ kind: "assertion", killed: [{}] }]);
    const [{ killed, replay: token }] = findings;
    expect(replay(token)).toMatchObject({ status: 1, stdout: `total ${10 - (killed[0].locale + 1)}\n` });
  }));

it("a search finds nothing in a program that recovers", () =>
  search(SHARES, "--failures 3 --runs 60 Main.x10 careful", (findings) => expect(findings).toEqual([])));

it("a program that waits for ever for a dead place is a finding", () => {
  const text = `public class Main { public static def main(Rail[String]) {
    var done: Boolean = false;
    while (!done) try { done = at (Place(1)) true; } catch (DeadPlaceException) { System.sleep(10000); }
  } }`;
  return search(text, "--failures 1 --runs 4 Main.x10", (findings) =>
    expect(findings).toMatchObject([{ kind: "hang", killed: [{ locale: 1, line: 3 }] }]),
  );
});
