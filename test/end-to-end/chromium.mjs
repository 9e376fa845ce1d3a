// The machine's own Chromium, kept off the network. The benchmarks use it too.
import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

function findBrowser() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return process.env.HOMEPLACE_BROWSER ?? candidates.find((file) => fs.existsSync(file));
}

/** Why there is no browser, if there is none. */
export function missingBrowser() {
  return findBrowser() ? undefined : "no Chromium was found: put one on PATH, or name it in HOMEPLACE_BROWSER";
}

export function launchBrowser() {
  // No name resolves, so nothing but loopback can be reached.
  const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server", "--disable-lcd-text"];
  return chromium.launch({ executablePath: findBrowser(), args });
}
