// Takes the manual's pictures, in docs/images/. After a build: npx vite-node test/end-to-end/take-pictures.ts [NAME...]
import { spawnSync } from "node:child_process";
import path from "node:path";
import type { Locator } from "playwright-core";
import { root } from "../extension/cli/command-line";
import { startVsCode } from "./vscode";

const SIZE = { width: 1280, height: 760 };
const SCALE = 1.5;

const code = await startVsCode({
  size: SIZE,
  scale: SCALE,
  settings: { "editor.occurrencesHighlight": "off", "editor.folding": false },
});
const { page } = code;

async function save(name: string, part?: Locator) {
  const file = path.join(root, "docs/images", `${name}.png`);
  await page.mouse.move(0, SIZE.height / 2);
  // A picture is ready when two in a row are the same.
  const take = () => (part ?? page).screenshot({ path: file });
  for (let last = await take(), next; !last.equals((next = await take()));) last = next;
  // It makes the file a third of the size, where it is installed.
  spawnSync("pngquant", ["--force", "--strip", "--nofs", "--output", file, file]);
}

async function show(part: "sidebar" | "panel", wanted: boolean) {
  const element = page.locator(`.part.${part}`);
  if ((await element.isVisible()) === wanted) return;
  await code.command(part === "panel" ? "View: Toggle Panel Visibility" : "View: Toggle Primary Side Bar Visibility");
  await element.waitFor({ state: wanted ? "visible" : "hidden" });
}

/** Drags the right or lower edge of a part of the window to that position. */
async function moveEdge(part: Locator, to: { x: number } | { y: number }) {
  const { x, y, width, height } = (await part.boundingBox())!;
  const from = "x" in to ? { x: x + width - 1, y: y + height / 2 } : { x: x + width / 2, y: y + height };
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  const end = { ...from, ...to };
  await page.mouse.move(end.x, end.y, { steps: 4 });
  await page.mouse.up();
}

async function runSharesOnNfs() {
  await code.open("shares.chpl");
  await code.lens("Debug on the NFS model").click();
  await page.locator(".exception-widget").waitFor();
  await code.continueToEnd();
  await show("sidebar", false);
}

const PICTURES: Record<string, () => Promise<void>> = {
  async debugging() {
    await code.open("remote-read.chpl");
    await code.setBreakpoint(15);
    await page.keyboard.press("F5");
    const variables = code.pane("Variables");
    await variables.getByText("{1..15000}").waitFor();
    await page.keyboard.press("F5");
    await variables.getByText("{15001..30000}").waitFor();
    await show("panel", false);
    await moveEdge(page.locator(".part.sidebar"), { x: 430 });
    await moveEdge(page.locator(".debug-toolbar .drag-area"), { x: 800 });
    for (const title of ["Watch", "Breakpoints"]) await code.pane(title).locator(".pane-header .title").click();
    await variables.getByText("Globals").click();
    await moveEdge(variables, { y: 255 });
    await moveEdge(code.pane("Call Stack"), { y: 490 });
    await code.command("View: Two Rows Editor Layout");
    await code.command("Homeplace: Show Timeline");
    await moveEdge(page.locator(".editor-group-container").first(), { y: 410 });
    await code.webview().getByRole("application").waitFor();
    await save("debugging");
    await code.command("View: Single Column Editor Layout");
  },

  async timeline() {
    await code.open("remote-read.chpl");
    await page.keyboard.press("F5");
    await page.locator(".repl").getByText("weighted sum").waitFor();
    await code.command("Homeplace: Show Timeline");
    await show("panel", false);
    await show("sidebar", false);
    await code.webview().locator(".pairs").waitFor();
    await save("timeline");
  },

  async files() {
    await runSharesOnNfs();
    const view = code.webview();
    await code.command("Problems: Focus on Problems View");
    await save("file-findings");

    await show("panel", false);
    await view.getByRole("button", { name: "Next damage" }).click();
    await view.getByRole("status").getByText("Lost.").waitFor();
    await save("file-lost-byte");

    await code.setTheme("light");
    await view.getByRole("button", { name: "file-unflushed" }).click();
    await view.getByRole("button", { name: "Show all" }).click();
    await save("file-unflushed");
    await code.setTheme("dark");
  },
};

try {
  const wanted = process.argv.slice(2);
  for (const name of wanted.length > 0 ? wanted : Object.keys(PICTURES)) {
    await PICTURES[name]();
    await code.reset();
  }
} catch (error) {
  await code.screenshot("failed-picture");
  throw error;
} finally {
  await code.close();
}
