// What it costs to record a million writes, and how soon the File Writes view shows them.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { launchBrowser, missingBrowser } from "../end-to-end/chromium.mjs";
import { bestOfThree, homeplace } from "./measure.mjs";

// The writes take turns between two lines, so that the recorder can merge none of them.
const PROGRAMS = {
  "writes.chpl": `use IO;
    open("lines.dat", ioMode.cw).close();
    coforall loc in Locales do on loc {
      const f = open("lines.dat", ioMode.rw);
      const w = f.writer(region = here.id * 2_000_000.., locking = false);
      for i in 100_001..225_000 {
        w.write(i);
        w.write(" was here\\n");
      }
      w.close();
      f.close();
    }`,
  "Writes.x10": `import x10.io.File;
    class Writes { public static def main(Rail[String]) {
      new File("lines.dat").openWrite().close();
      for (p in Place.places()) at (p) {
        val w = new File("lines.dat").openWrite(true);
        for (i in 100001..225000) {
          w.write(i.toString());
          w.write(" was here\\n");
        }
        w.close();
      }
    } }`,
};

/** From asking for the page until the view is on the screen. */
async function draw(file) {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    // The browser goes on starting for a while, on the same cores.
    await page.waitForTimeout(3000);
    await page.goto(pathToFileURL(file).href, { waitUntil: "commit" });
    await page.locator(".row").first().waitFor();
    return {
      seconds: (await page.evaluate(() => performance.now())) / 1000,
      listed: await page.locator(".moments h2").innerText(),
    };
  } finally {
    await browser.close();
  }
}

const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "homeplace-bench-"));
try {
  for (const [name, text] of Object.entries(PROGRAMS)) {
    fs.writeFileSync(path.join(cwd, name), text);
    const [plain, recorded] = bestOfThree([homeplace("run", name), homeplace("run", "--html", "page.html", name)], {
      cwd,
    });
    const cost = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
    const ratio = (recorded.seconds / plain.seconds).toFixed(1);
    console.log(`${name}: plain ${cost(plain)}; recorded with --html ${cost(recorded)}; ${ratio}x the time`);
    const view = missingBrowser() ? undefined : await draw(path.join(cwd, "page.html"));
    console.log(view ? `  drawn in ${view.seconds.toFixed(2)} s (${view.listed})` : `  not drawn: ${missingBrowser()}`);
  }
} finally {
  fs.rmSync(cwd, { recursive: true });
}
