import { expect, test } from "vitest";
import { reroot } from "../../../extension/adapter/coordinates";
import { Source } from "../../../compiler/source";
import { findSource } from "../../../runtime/debug/model/source-paths";

test("Windows paths name one file in any case and with either slash, and other paths do not", () => {
  const sources = [new Source("C:\\Work\\Café au lait\\Main.x10", ""), new Source("/work/Main.x10", "")];
  for (const spelling of [
    "c:\\work\\café au lait\\main.x10",
    "c:/Work/Café au lait/Main.x10",
    "/c:/Work/./Café au lait/Main.x10",
  ]) {
    expect(findSource(sources, spelling)).toBe(sources[0]);
  }
  expect(findSource(sources, "d:\\Work\\Café au lait\\Main.x10")).toBeUndefined();
  expect(findSource(sources, "/work/main.x10")).toBeUndefined();
});

test("an attached program's paths are mapped between systems, by whole names", () => {
  expect(reroot("c:\\Code\\src\\a.chpl", "C:\\code\\", "/home/me/code")).toBe("/home/me/code/src/a.chpl");
  expect(reroot("/home/me/code/src/a.chpl", "/home/me/code", "C:\\code")).toBe("C:\\code\\src\\a.chpl");
  expect(reroot("/home/me/codex/a.chpl", "/home/me/code", "C:\\code")).toBe("/home/me/codex/a.chpl");
});
