import { expect, test } from "vitest";
import { Transcript } from "../../../runtime/debug/passes/transcript";

function flood(abridges: boolean) {
  const shown = { stdout: "", stderr: "", note: "" };
  const transcript = new Transcript((notice) => notice.kind === "output" && (shown[notice.stream] += notice.text));
  transcript.abridges = abridges;
  const lines = Array.from({ length: 100_000 }, (_, line) => `line ${line}\n`);
  lines.forEach((line, at) => {
    transcript.print("stdout", line);
    if (at % 7000 === 0) transcript.trickle();
  });
  transcript.settle();
  return { ...shown, printed: lines.join("") };
}

test("a flood reaches an editor as its start and its end, in whole lines, with a count of the rest", () => {
  const { stdout, note, printed } = flood(true);
  expect(stdout.length).toBeLessThan(printed.length / 2);
  expect(stdout).toMatch(/^line 0\n(line \d+\n)+line 99999\n$/);
  const leftOut = note.match(/\d+/g)!.reduce((sum, count) => sum + Number(count), 0);
  expect(stdout.length + leftOut).toBe(printed.length);
});

test("other clients get all of it", () => {
  const { stdout, printed } = flood(false);
  expect(stdout === printed).toBe(true);
});
