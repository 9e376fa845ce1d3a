// The stories of a user of the packaged extension, played in one real VS Code.
import fs from "node:fs";
import path from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { PATIENCE, skippedFor } from "./browser";
import { missingVsCode, startVsCode } from "./vscode";
import type { Workbench } from "./workbench";

const STORY_TIME = 3 * PATIENCE;

/** Stands in for the real compiler, and words an error as that does. */
const CHPL = `#!/bin/sh
for word; do source=$word; done
echo "$source:5: error: 'blockDist' undeclared (first use this function)" >&2
exit 1
`;

const RACE = `class Racing {
  static class Tally { var count:Long = 0; }
  public static def main(Rail[String]) {
    val tally = new Tally();
    finish for (i in 1..2) async {
      tally.count += i;
    }
  }
}`;

const MORTAL = `class Mortal {
  public static def main(Rail[String]) {
    try {
      finish for (p in Place.places()) at (p) async {
        System.sleep(1000 * here.id);
        Console.OUT.println(here);
      }
    } catch (e: MultipleExceptions) {
      Console.OUT.println("lost " + e.exceptions.size);
    }
  }
}`;

let code: Workbench;

const eventually = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: PATIENCE, interval: 100 });
const press = (key: string) => code.page.keyboard.press(key);
const textOf = (selector: string) => code.page.locator(selector).first().innerText();

describe.skipIf(skippedFor(missingVsCode()))("in VS Code", { timeout: STORY_TIME, retry: 1 }, () => {
  beforeAll(async () => {
    code = await startVsCode({
      files: { "Racing.x10": RACE, "Mortal.x10": MORTAL },
      tools: { chpl: CHPL },
      settings: { "homeplace.explore.runs": 20 },
    });
  }, STORY_TIME);

  afterEach(async ({ task }) => {
    await code.screenshot(task.name.replace(/\W+/g, "-"));
    await code.reset();
  }, STORY_TIME);

  afterAll(() => code?.close());

  test("a GlobalRef away from home is marked, and F5 stops there", async () => {
    const name = "AwayFromHome.x10";
    await code.open(name);
    await eventually(() => code.lineWith(name, ".squiggly-error")).toBe(11);
    await press("F5");
    await eventually(() => code.stoppedLine(name)).toBe(11);
    expect(await textOf(".exception-widget")).toMatch(/opened at Place\(1\).*home is Place\(0\).*at \(ref\.home\)/s);
    await eventually(() => code.stoppedTask()).toContain("Place 1");
  });

  test("a breakpoint inside an on block stops, and steps show the variables", async () => {
    const name = "locales.chpl";
    await code.open(name);
    await code.setBreakpoint(11);
    await press("F5");
    await eventually(() => code.stoppedLine(name)).toBe(11);
    await press("F10");
    await eventually(() => code.stoppedLine(name)).toBe(12);
    await eventually(() => code.pane("Variables").innerText()).toMatch(/mine =\s*3/);
    await code.continueToEnd();
    await eventually(() => textOf(".repl")).toContain("4 visits; owners: 0 0 1 1 2 2 3 3");
  });

  test("a step follows the task to another locale, and a step back brings it home", async () => {
    const name = "locales.chpl";
    const busyLocale = async () => /Locale \d(?=\s*1 task)/.exec(await code.pane("Locales").innerText());
    const where = async () => `${await code.stoppedLine(name)}, ${await busyLocale()}`;
    await code.open(name);
    await code.setBreakpoint(10);
    await press("F5");
    await eventually(where).toBe("10, Locale 0");
    await press("F10");
    await eventually(where).toBe("11, Locale 3");
    await code.page.locator(".debug-toolbar .codicon-debug-step-back").click();
    await eventually(where).toBe("10, Locale 0");
    await eventually(() => code.endOfLineTexts(name)).toContain("⇄ 3 moves");
  });

  test("hints tell which loop is a kernel, and a breakpoint stops inside it", async () => {
    const name = "gpu.chpl";
    await code.open(name);
    const shown = async () => (await code.editor(name).innerText()).replace(/\s+/g, " ");
    await eventually(shown).toMatch(/foreach i in 1\.\.n \{ ?kernel/);
    await eventually(shown).toContain("runs on the CPU, because");
    await code.setBreakpoint(14);
    await code.lens("Debug with GPUs").click();
    await eventually(() => code.stoppedLine(name)).toBe(14);
    await eventually(() => code.pane("Call Stack").innerText()).toContain("GPU 0, block 0, thread 0");
    await press("F5");
    await eventually(() => code.pane("Call Stack").innerText()).toContain("thread 1");
    await eventually(() => code.pane("Variables").innerText()).toMatch(/square =\s*4/);
    await eventually(() => code.pane("Locales").innerText()).toMatch(/Locale 0.*GPU 0\s*1 task/s);
    await code.page.locator(".debug-toolbar .codicon-debug-step-back").click();
    await eventually(() => code.stoppedLine(name)).toBe(13);
  });

  test("a click on a lost byte lands on the line that overwrote it", async () => {
    const name = "shared-page.chpl";
    await code.open(name);
    await code.lens("Debug on the NFS model").click();
    await eventually(() => textOf(".exception-widget")).toContain("file-shared-page");
    await code.continueToEnd();
    const view = code.webview();
    await eventually(() => view.locator(".facts").innerText()).toContain("276 lost");
    // The shares meet in the middle of the map. The lost bytes are far thinner than a pixel there.
    const map = view.getByRole("application");
    const { width } = (await map.boundingBox())!;
    await map.click({ position: { x: (width + 86) / 2, y: 40 } });
    await eventually(() => view.getByRole("status").innerText()).toMatch(
      /^Lost. Locale 0 wrote .* locale 1 sent its own copy/,
    );
    await eventually(() => code.cursorLine(name)).toBe(21);
    expect(fs.existsSync(path.join(code.folder, "shares.dat"))).toBe(false);
  });

  test("a view of an ended run takes the debugger to one of its writes", async () => {
    const name = "SharedLog.x10";
    await code.open(name);
    await press("F5");
    await eventually(() => code.stoppedLine(name)).toBe(7);
    await code.continueToEnd();
    const log = () => fs.readFileSync(path.join(code.folder, "places.log"), "utf8");
    const finished = log();
    expect(finished).toContain("Place(3) finished step 2");
    await code.page.locator(".statusbar-item", { hasText: "File Writes" }).click();
    const view = code.webview();
    await view.getByLabel("Filter by locale").selectOption("Place 2");
    await view.getByRole("option", { name: "writes bytes 25–49" }).click();
    await eventually(() => code.cursorLine(name)).toBe(8);
    await view.getByRole("listbox").getByLabel("Debug here").click();
    await eventually(() => code.stoppedTask()).toContain("Place 2");
    await eventually(() => view.locator(".facts").innerText()).toContain("50 in channels");
    await code.page.locator(".debug-toolbar .codicon-debug-stop").click();
    await code.page.locator(".debug-toolbar").waitFor({ state: "hidden" });
    expect(log()).toBe(finished);
    await view.getByLabel("Debug here").first().click();
    await eventually(() => code.stoppedTask()).toContain("Place 2");
  });

  test("a search finds a race, and one click replays it", async () => {
    const name = "Racing.x10";
    await code.open(name);
    await code.lens("Explore schedules").click();
    await eventually(() => code.problems()).toMatch(/count.*Seen in 20 of 20 runs/s);
    await code.lens("Replay data-race").click();
    await eventually(() => code.stoppedLine(name)).toBe(6);
  });

  test("an error of the real compiler reaches the Problems panel", async () => {
    await code.open("locales.chpl");
    await code.command("Homeplace: Run with Toolchain");
    await eventually(() => code.lineWith("locales.chpl", ".squiggly-error")).toBe(5);
    await code.command("Problems: Focus on Problems View");
    await eventually(() => code.problems()).toMatch(/'blockDist' undeclared.*chpl/s);
  });

  // It comes last, since its launch.json would take F5 from the others.
  test("a place is killed from the Locales view, and a step back brings it to life", async () => {
    const name = "Mortal.x10";
    const launch = {
      type: "homeplace",
      request: "launch",
      name: "Resilient",
      program: `\${workspaceFolder}/${name}`,
      resilient: true,
    };
    fs.mkdirSync(path.join(code.folder, ".vscode"), { recursive: true });
    fs.writeFileSync(path.join(code.folder, ".vscode/launch.json"), JSON.stringify({ configurations: [launch] }));
    const row = code.pane("Locales").locator(".monaco-list-row", { hasText: "Place 1" });
    await code.open(name);
    await code.setBreakpoint(6);
    // Until the editor has read launch.json, the lens would start a run in which no place can die.
    if (!(await code.page.locator(".debug-viewlet").isVisible())) await press("Control+Shift+D");
    await eventually(() => code.page.locator(".start-debug-action-item").first().textContent()).toContain("Resilient");
    await code.lens("Debug").first().click();
    await eventually(() => code.stoppedLine(name)).toBe(6);
    // The button shows only under the pointer, and the row moves as the panes above it fill.
    await eventually(() => row.hover().then(() => row.getByLabel("Kill Place").isVisible())).toBe(true);
    await row.getByLabel("Kill Place").click();
    await eventually(() => row.innerText()).toContain("dead");
    await code.page.locator(".debug-toolbar .codicon-debug-step-back").click();
    await eventually(() => row.innerText()).not.toContain("dead");
    await code.continueToEnd();
    await eventually(() => textOf(".repl")).toContain("lost 1");
    await code.page.locator(".statusbar-item", { hasText: "Timeline" }).click();
    await eventually(() => code.webview().locator(".facts").innerText()).toContain("1 dead");
  });
});
