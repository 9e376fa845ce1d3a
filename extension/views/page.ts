// The one page that shows a recording, in the editor and as a file of its own.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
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

function page({ script, style }: PageAssets, view: ViewName | "all", data: string): string {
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
${data}<script>${script}</script>
</body>
</html>
`;
}

/** The editor sends it the recording. */
export function editorPage(assets: PageAssets, view: ViewName): string {
  return page(assets, view, "");
}

/** Both views with the recording inside. Source files are named from the working folder, which it leaves out. */
export function standalonePage(assets: PageAssets, updates: Iterable<Update>, cwd: string): string {
  const blocks = Array.from(updates, (update) => {
    const sites = update.sites.map((site) => ({ ...site, path: path.relative(cwd, site.path) }));
    // With no `<` left, no name or source line can end the element.
    const json = JSON.stringify({ ...update, sites }).replaceAll("<", "\\u003c");
    return `<script type="application/json">${json}</script>\n`;
  });
  return page(assets, "all", blocks.join(""));
}
