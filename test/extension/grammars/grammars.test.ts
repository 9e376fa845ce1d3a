import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { expect, test } from "vitest";

const runner = createRequire(import.meta.url).resolve("vscode-tmgrammar-test/dist/unit.js");

test.each([
  ["chapel", "colours.chpl"],
  ["x10", "Colours.x10"],
])("the %s grammar gives the scopes marked in %s", (language, sample) => {
  const words = [runner, "-g", `extension/grammars/${language}.tmLanguage.json`, `test/extension/grammars/${sample}`];
  const run = spawnSync(process.execPath, words, { encoding: "utf8" });
  expect(run.stdout + run.stderr).toContain("run successfuly");
  expect(run.status).toBe(0);
});
