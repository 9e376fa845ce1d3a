// What the tests in a browser have in common.
import type { Browser } from "playwright-core";

/** Only a failure waits this long, so it can allow for a slow and busy machine. */
export const PATIENCE = 60_000;

/** Whether tests are to be skipped for want of something. In CI that is a failure. */
export function skippedFor(missing: string | undefined): boolean {
  if (missing && process.env.CI) throw new Error(`These tests cannot run: ${missing}.`);
  if (missing) console.warn(`Skipped: ${missing}.`);
  return missing !== undefined;
}

export async function newPage(browser: Browser, viewport = { width: 1400, height: 900 }, deviceScaleFactor = 1) {
  const page = await browser.newPage({ viewport, deviceScaleFactor, colorScheme: "dark" });
  page.setDefaultTimeout(PATIENCE);
  return page;
}
