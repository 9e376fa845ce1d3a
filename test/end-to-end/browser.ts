// The machine's own Chromium, kept off the network.
import fs from "node:fs";
import path from "node:path";
import { type Browser, chromium } from "playwright-core";

/** Only a failure waits this long, so it can allow for a slow and busy machine. */
export const PATIENCE = 60_000;

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

function findBrowser(): string | undefined {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return process.env.HOMEPLACE_BROWSER ?? candidates.find((file) => fs.existsSync(file));
}

export function missingBrowser(): string | undefined {
  return findBrowser() ? undefined : "no Chromium was found: put one on PATH, or name it in HOMEPLACE_BROWSER";
}

/** Whether tests are to be skipped for want of something. In CI they run, and so fail. */
export function skippedFor(missing: string | undefined): boolean {
  if (missing && process.env.CI) throw new Error(`These tests cannot run: ${missing}.`);
  if (missing) console.warn(`Skipped: ${missing}.`);
  return missing !== undefined;
}

export function launchBrowser(): Promise<Browser> {
  // No name resolves, so nothing but loopback can be reached.
  const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server", "--disable-lcd-text"];
  return chromium.launch({ executablePath: findBrowser(), args });
}

export async function newPage(browser: Browser, viewport = { width: 1400, height: 900 }, deviceScaleFactor = 1) {
  const page = await browser.newPage({ viewport, deviceScaleFactor, colorScheme: "dark" });
  page.setDefaultTimeout(PATIENCE);
  return page;
}
