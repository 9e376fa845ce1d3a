// What a user does and sees in VS Code's window. Each action waits for its effect, and never for a length of time.
import path from "node:path";
import type { FrameLocator, Locator, Page } from "playwright-core";
import { root } from "../extension/cli/command-line";
import { PATIENCE } from "./browser";

const TRY = 3000;

/** Repeats an attempt that a busy workbench can drop, until it succeeds. */
async function until(attempt: () => Promise<void>) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export class Workbench {
  constructor(
    readonly page: Page,
    /** The open folder. */
    readonly folder: string,
    readonly close: () => Promise<void>,
  ) {}

  /** Runs a command by its full title in the palette. */
  async command(title: string) {
    await this.pick(`>${title}`, title);
  }

  async open(name: string) {
    await this.pick(path.join(this.folder, name), path.basename(name));
    await this.editor(name).locator(".view-line").first().waitFor();
  }

  editor(name: string): Locator {
    return this.page.locator(`.editor-instance .monaco-editor[data-uri$="/${name}"]`).first();
  }

  /** Puts the cursor on a line of the active editor. */
  async goToLine(line: number, column = 1) {
    await this.pick(`:${line}:${column}`, `Go to line ${line} and character ${column}.`);
  }

  async setBreakpoint(line: number) {
    await this.goToLine(line);
    await this.page.keyboard.press("F9");
    await this.page.locator(".glyph-margin-widgets [class*=codicon-debug-breakpoint]").first().waitFor();
  }

  /** The number of the line of a file that has a decoration, such as `.squiggly-error`. */
  lineWith(name: string, decoration: string): Promise<number | undefined> {
    return this.editor(name).evaluate((editor, selector) => {
      const top = editor.querySelector(`.view-overlays ${selector}`)?.parentElement?.style.top;
      const margins = [...editor.querySelectorAll<HTMLElement>(".margin-view-overlays > div")];
      const number = margins.find((margin) => margin.style.top === top)?.querySelector(".line-numbers")?.textContent;
      return number ? Number(number) : undefined;
    }, decoration);
  }

  /** The line of a file on which the debugger is stopped. */
  stoppedLine(name: string): Promise<number | undefined> {
    return this.lineWith(name, ".debug-top-stack-frame-line");
  }

  /** The name of the task whose frame is selected in the Call Stack view. */
  stoppedTask(): Promise<string> {
    const focused = this.pane("Call Stack").locator(".monaco-list-row.selected");
    return focused.evaluate((frame) => {
      const index = (row: Element) => Number(row.getAttribute("data-index"));
      const tasks = [...frame.parentElement!.querySelectorAll(".monaco-list-row:has(.thread)")];
      const above = tasks.filter((row) => index(row) <= index(frame)).sort((a, b) => index(a) - index(b));
      return above.at(-1)?.querySelector(".name")?.textContent ?? "";
    });
  }

  /** Continues from every stop. */
  async continueToEnd() {
    const toolbar = this.page.locator(".debug-toolbar");
    const resume = toolbar.locator(".codicon-debug-continue:not(.disabled)");
    await until(async () => {
      if (await resume.isVisible()) await resume.click({ timeout: TRY });
      await toolbar.waitFor({ state: "hidden", timeout: TRY / 3 });
    });
  }

  lens(title: string): Locator {
    return this.page.locator(".codelens-decoration a", { hasText: title });
  }

  /** The text of the Problems panel, if it is open. */
  problems(): Promise<string> {
    return this.page.locator(".markers-panel").innerText();
  }

  /** What is drawn after the ends of lines. */
  endOfLineTexts(name: string): Promise<string[]> {
    return this.editor(name)
      .locator(".view-line [class*=TextEditorDecorationType]")
      .evaluateAll((spans) => spans.map((span) => getComputedStyle(span, "::after").content.replaceAll('"', "")));
  }

  async cursorLine(name: string): Promise<number> {
    return Number(await this.editor(name).locator(".active-line-number").textContent());
  }

  /** A view of the side bar, by its heading. */
  pane(title: string): Locator {
    return this.page.locator(".pane").filter({ has: this.page.locator(".pane-header .title", { hasText: title }) });
  }

  /** The inside of the File Writes or Timeline view, whichever is in sight. */
  webview(): FrameLocator {
    const outer = this.page.locator(`iframe.webview[src*="extensionId=homeplace"]`).filter({ visible: true });
    return outer.contentFrame().frameLocator("#active-frame");
  }

  async setTheme(colorScheme: "dark" | "light") {
    await this.page.emulateMedia({ colorScheme });
    await this.page.locator(`.monaco-workbench.${colorScheme === "dark" ? "vs-dark" : "vs"}`).waitFor();
  }

  /** Into test-results/screenshots/, for a person to judge. */
  async screenshot(name: string) {
    await this.page.screenshot({ path: path.join(root, "test-results/screenshots", `${name}.png`) });
  }

  /** Ends the debug session, and takes away breakpoints, editors and messages. */
  async reset() {
    const { page } = this;
    await page.keyboard.press("Escape");
    const toolbar = page.locator(".debug-toolbar");
    if (await toolbar.isVisible()) await page.keyboard.press("Shift+F5");
    await toolbar.waitFor({ state: "hidden" });
    await this.command("Remove All Breakpoints");
    await this.command("View: Close All Editor Groups");
    await this.command("Notifications: Clear All Notifications");
  }

  private async pick(text: string, label: string) {
    const { page } = this;
    const widget = page.locator(".quick-input-widget");
    const name = page.locator(".label-name").getByText(label, { exact: true });
    const row = widget.locator(".monaco-list-row").filter({ has: name }).first();
    await until(async () => {
      await page.keyboard.press("F1");
      await widget.locator(".quick-input-box input").fill(text, { timeout: TRY });
      // In the middle of the row, a tooltip of the box above can cover it.
      await row.click({ timeout: TRY, position: { x: 12, y: 10 } });
    });
  }
}
