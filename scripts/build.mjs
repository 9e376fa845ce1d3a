// Bundles each entry point into dist/. Names given as arguments select the bundles to build, and skip the warm-up.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { build } from "esbuild";

const node = {
  platform: "node",
  target: "node20",
  external: ["vscode", "bufferutil", "utf-8-validate"],
  // Code that the launcher starts from a cache has no `import()`.
  supported: { "dynamic-import": false },
};

/** Each adds the functions that it calls to the code cache: see extension/cli/launcher.ts. */
const WARM_UPS = ["run locales.chpl", "run precision.chpl", "run BackHome.x10", "check formats.chpl Homes.x10"];

function bundle(name, entry, options) {
  return build({ ...options, entryPoints: [entry], outfile: `dist/${name}.js`, bundle: true, logLevel: "warning" });
}

async function libraryIndex() {
  await bundle("index-library", "scripts/index-library.mjs", node);
  const { status } = spawnSync(process.execPath, ["dist/index-library.js"], { stdio: "inherit" });
  fs.rmSync("dist/index-library.js");
  if (status !== 0) throw new Error("The Chapel library does not parse");
}

async function commandLine() {
  await libraryIndex();
  await bundle("command", "extension/cli/main.ts", node);
  // esbuild escapes all but comments and regular expressions, where an escape does no harm either.
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const text = fs.readFileSync("dist/command.js", "utf8").replace(/[\u0080-\uffff]/g, escape);
  fs.writeFileSync("dist/command.js", text);
  const hash = createHash("sha256").update(text).digest("hex").slice(0, 12);
  await bundle("homeplace", "extension/cli/launcher.ts", {
    ...node,
    banner: { js: "#!/usr/bin/env node" },
    define: { COMMAND_HASH: JSON.stringify(hash) },
  });
  for (const name of fs.readdirSync("dist")) {
    if (name.endsWith(".cache") && !name.includes(hash)) fs.rmSync(`dist/${name}`);
  }
}

function warmUp() {
  const env = { ...process.env, HOMEPLACE_WARM_UP: "1" };
  for (const words of WARM_UPS) {
    spawnSync(process.execPath, ["../dist/homeplace.js", ...words.split(" ")], {
      cwd: "examples",
      env,
      stdio: "ignore",
    });
  }
}

const bundles = {
  homeplace: commandLine,
  extension: () => bundle("extension", "extension/editor/activate.ts", node),
  // It is written into each page, so it is kept small.
  views: () =>
    bundle("views", "extension/views/browser/main.ts", { platform: "browser", target: "es2022", minify: true }),
};

const wanted = process.argv.slice(2);
const names = Object.keys(bundles).filter((name) => wanted.length === 0 || wanted.includes(name));
await Promise.all(names.map((name) => bundles[name]()));
if (wanted.length === 0) warmUp();
