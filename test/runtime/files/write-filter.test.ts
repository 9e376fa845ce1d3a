import { expect, test } from "vitest";
import type { FileEvent } from "../../../runtime/files/events";
import { parseWriteFilter, type WriteFilter } from "../../../runtime/files/write-filter";

const write = { operation: "write", file: { path: "/work/out/my shares 2.dat" }, offset: 100, length: 10 } as FileEvent;

test.each([
  ["", true],
  ["my shares 2.dat", true],
  ["*.dat", true],
  ["out/*.dat", true],
  ["./*.dat", false],
  ["shares 2.dat", false],
  ["109", true],
  ["110", false],
  ["0..100", true],
  ["0..<100", false],
  ["90..#10", false],
  ["90..#11", true],
  ["0x6d..", true],
  ["..99", false],
  ["*.dat 1_00..105", true],
  ["*.txt 100..105", false],
])("the condition '%s' gives %s for bytes 100 to 109", (condition, expected) => {
  const filter = parseWriteFilter(condition, "/work");
  expect(typeof filter === "function" && filter(write)).toBe(expected);
});

test("only Windows takes a path in any case", () => {
  const matches = (cwd: string) => (parseWriteFilter("MY*.DAT", cwd) as WriteFilter)(write);
  expect([matches("c:\\work"), matches("/work")]).toEqual([true, false]);
});

test("an empty range is refused", () => {
  expect(parseWriteFilter("a.dat 9..3", "/")).toMatch(/holds no bytes/);
});
