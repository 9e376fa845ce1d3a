// The page that `run --html` writes, in a browser with nothing else.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { homeplace } from "../extension/cli/command-line";
import { x10Main } from "../record-program";
import { inScratchFolder } from "../run-program";
import { newPage, PATIENCE, skippedFor } from "./browser";
import { launchBrowser, missingBrowser } from "./chromium.mjs";

const MARKUP = "<img src=x id=made>";

const WIPING = x10Main(`
  for (p in Place.places()) at (p) {
    val out = new File("${MARKUP}").printer(); // </script>${MARKUP}
    out.print(here.id == 0 ? "first of all" : "next");
    out.close();
  }`);

let browser: Browser;

const eventually = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: PATIENCE });

/** Fails if the page has an error, breaks its content security policy, or asks for anything. */
function withPage(name: string, text: string, use: (page: Page, html: string, cwd: string) => Promise<void>) {
  return inScratchFolder({ [name]: text }, async (cwd) => {
    expect(homeplace(["run", "--locales", "2", "--html", "run.html", name], { cwd }).status).toBe(0);
    const file = path.join(cwd, "run.html");
    const page = await newPage(browser);
    const faults: string[] = [];
    page.on("pageerror", ({ message }) => faults.push(message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => request.isNavigationRequest() || faults.push(request.url()));
    await page.goto(pathToFileURL(file).href);
    await use(page, fs.readFileSync(file, "utf8"), cwd);
    await page.close();
    expect(faults).toEqual([]);
  });
}

describe.skipIf(skippedFor(missingBrowser()))("the HTML page of a run", { retry: 2 }, () => {
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser?.close());

  test("keeps names and source lines as text, and leaves out the working folder", () =>
    withPage("Main.x10", WIPING, async (page, html, cwd) => {
      await page.getByRole("button", { name: "Next damage" }).click();
      await eventually(() => page.locator(".card.marked code").innerText()).toContain(`// </script>${MARKUP}`);
      expect(await page.getByLabel("File", { exact: true }).innerText()).toBe(MARKUP);
      expect(await page.locator("#made").count()).toBe(0);
      expect(html).not.toContain(cwd);
    }));

  test("works by keyboard", () =>
    withPage("Main.x10", WIPING, async (page) => {
      const summary = () => page.getByRole("status").innerText();
      await page.getByRole("application").press("n");
      await eventually(summary).toMatch(/^Lost. Place 0 wrote 0x74 "t" here, and then place 1 emptied the file/);
      await page.getByRole("grid").press("ArrowLeft");
      await eventually(summary).toBe("Place 1 wrote it.");
      await page.getByRole("listbox").press("Home");
      for (const row of ["empties the file", "writes bytes 0–11"]) {
        await page.keyboard.press("ArrowDown");
        await eventually(() => page.getByRole("listbox").getByRole("option", { selected: true }).innerText()).toContain(
          row,
        );
      }
      await eventually(summary).toBe("Place 0 wrote it, and it has not been flushed.");
    }));

  test("opens on the timeline when the run used no file", () =>
    withPage("Main.x10", x10Main("for (1..3) at (Place(1)) {}"), async (page) => {
      await page.getByRole("button", { name: "Place 0 to Place 1: 3 moves" }).waitFor();
      expect(await page.getByRole("button", { name: "Timeline" }).getAttribute("aria-current")).toBe("true");
    }));
});
