// A new user opens a project of several folders, in one real VS Code.
import fs from "node:fs";
import path from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { PATIENCE, skippedFor } from "./browser";
import { missingVsCode, startVsCode } from "./vscode";
import type { Workbench } from "./workbench";

const STORY_TIME = 3 * PATIENCE;

const FILES = {
  "app/tests/Sorts.chpl": 'use Server;\nwriteln("version ", version, " rank ", rank);\n',
  "app/src/Server.chpl": "public use Compat;\nconfig param rank = 1;\n",
  "app/src/compat/old/Compat.chpl": "param version = 1;\n",
  "app/src/compat/new/Compat.chpl": "param version = 2;\n",
  "app/tests/Plots.chpl": "use Plotting;\n",
  "app/plot/Plotting.chpl": "var width = 80;\n",
  "app/tests/Ports.chpl": "use Generated;\n",
  "app/docs/outline.chpl": "module Generated {\n  param port: int;\n}\n",
};

let code: Workbench;

const eventually = <T>(read: () => Promise<T> | T) => expect.poll(read, { timeout: PATIENCE, interval: 100 });
const click = (selector: string, hasText: string) => code.page.locator(selector, { hasText }).first().click();
const textOf = (name: string) => fs.readFileSync(path.join(code.folder, name), "utf8");
const sourcePath = () => JSON.parse(textOf(".vscode/settings.json"))["homeplace.sourcePath"];

describe.skipIf(skippedFor(missingVsCode()))("a project in VS Code", { timeout: STORY_TIME, retry: 1 }, () => {
  beforeAll(async () => {
    code = await startVsCode({ files: FILES, settings: { "homeplace.configs": { rank: 3, ofAnotherProgram: 1 } } });
  }, STORY_TIME);

  afterEach(async ({ task }) => {
    await code.screenshot(task.name.replace(/\W+/g, "-"));
    await code.reset();
  }, STORY_TIME);

  afterAll(() => code?.close());

  test("a failed F5 offers the missing folders, and starts again with the configs of the settings", async () => {
    await code.open("app/tests/Sorts.chpl");
    // In a window that has only just opened, F5 can come before any debugger is known.
    await eventually(() => code.lineWith("Sorts.chpl", ".squiggly-info")).toBe(1);
    await code.lens("Debug").first().waitFor();
    await code.page.keyboard.press("F5");
    await click(".notification-toast .monaco-button", "Add to Source Path");
    await click(".quick-input-list .monaco-list-row", "app/src/compat/old");
    await eventually(() => code.page.locator(".repl").innerText()).toContain("version 1 rank 3");
    expect(sourcePath()).toEqual(["app/src", "app/src/compat/old"]);
  });

  test("the quick fix on a use keeps its folder in the settings", async () => {
    await code.open("app/tests/Plots.chpl");
    await eventually(() => code.lineWith("Plots.chpl", ".squiggly-info")).toBe(1);
    await code.goToLine(1, 6);
    await code.command("Auto Fix...");
    await eventually(sourcePath).toContain("app/plot");
    await eventually(() => code.lineWith("Plots.chpl", ".squiggly-info")).toBeUndefined();
  });

  test("a module that is nowhere is created from its outline", async () => {
    await code.open("app/tests/Ports.chpl");
    await code.page.keyboard.press("F5");
    await click(".notification-toast .monaco-button", "Create app/tests/Generated.chpl");
    await code.editor("Generated.chpl").waitFor();
    expect(textOf("app/tests/Generated.chpl")).toContain("param port: int;");
  });
});
