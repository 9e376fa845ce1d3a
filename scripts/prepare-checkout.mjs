// What `npm start`, `npm test` and `npm run bench` need first, so that each works on a fresh clone.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = path.dirname(path.dirname(fileURLToPath(import.meta.url)));

export function node(args, options = {}) {
  return spawnSync(process.execPath, args, { cwd: root, stdio: "inherit", ...options }).status ?? 1;
}

/** Runs the npm that started this script, and exits if that fails. */
export function npm(...args) {
  const script = process.env.npm_execpath;
  const status = script ? node([script, ...args]) : spawnSync("npm", args, { cwd: root, stdio: "inherit" }).status;
  if (status !== 0) process.exit(status ?? 1);
}

function modified(file) {
  return fs.statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** Installs the packages if they are missing or out of date, and builds. */
export function prepareCheckout() {
  const stale = modified("node_modules/.package-lock.json") < modified("package-lock.json");
  // An install ends with a build.
  npm(...(stale ? ["ci", "--no-audit", "--no-fund"] : ["run", "--silent", "build"]));
}
