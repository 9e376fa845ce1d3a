// The one page that shows a recording, in the editor and as a file of its own.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { deflateSync } from "node:zlib";
import type { Update } from "../../runtime/recording/format";
import type { ViewName } from "./messages";

export interface PageAssets {
  readonly script: string;
  readonly style: string;
}

/** `folder` is where the bundles are. */
export function readPageAssets(folder: string): PageAssets {
  const read = (name: string): string => fs.readFileSync(path.join(folder, name), "utf8");
  return { script: read("views.js"), style: read("views.css") };
}

function allow(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

/** The page up to where a recording can go. */
function opening({ script, style }: PageAssets, view: ViewName | "all"): string {
  // The page can run its own script and use its own style, and can load nothing.
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; script-src ${allow(script)}; style-src ${allow(style)}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Homeplace</title>
<style>${style}</style>
</head>
<body data-view="${view}">
`;
}

function closing({ script }: PageAssets): string {
  return `<script>${script}</script>\n</body>\n</html>\n`;
}

/** The editor sends it the recording. */
export function editorPage(assets: PageAssets, view: ViewName): string {
  return opening(assets, view) + closing(assets);
}

/** A browser inflates bytes far sooner than it reads them from HTML. */
function deflated(base64: string): string {
  return deflateSync(Buffer.from(base64, "base64"), { level: 1 }).toString("base64");
}

/**
 * Both views with the recording inside, in parts, since the whole can be large. Source files are named from the working
 * folder, which it leaves out.
 */
export function* standalonePage(
  assets: PageAssets,
  updates: Iterable<Update>,
  cwd: string,
  cutShort: boolean = false,
): Generator<string> {
  yield opening(assets, "all");
  if (cutShort) yield "<p>This run was cut short, and is shown as far as it came.</p>\n";
  for (const update of updates) {
    const sites = update.sites.map((site) => ({ ...site, path: path.relative(cwd, site.path) }));
    const stored: Update = { ...update, sites, entries: deflated(update.entries), bytes: deflated(update.bytes) };
    // With no `<` left, no name or source line can end the element.
    yield `<script type="application/json">${JSON.stringify(stored).replaceAll("<", "\\u003c")}</script>\n`;
  }
  yield closing(assets);
}
