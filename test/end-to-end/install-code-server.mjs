// Installs code-server, which is VS Code's workbench and extension host as an npm package, into a cache folder
// outside the repository. It does nothing when the folder is already complete.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

// The last release that runs on Node 20. It is VS Code 1.100.3.
const version = "4.100.3";

const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "homeplace", `code-server-${version}`);
const installed = join(cache, "node_modules", "code-server");
const completeMark = join(cache, "complete");

function npm(cwd, ...args) {
  execFileSync("npm", ["--no-audit", "--no-fund", "--loglevel=error", ...args], { cwd, stdio: ["ignore", 2, 2] });
}

/** The script that starts code-server, if it is installed. */
export function findCodeServer() {
  return existsSync(completeMark) ? join(installed, "out", "node", "entry.js") : undefined;
}

export function installCodeServer() {
  if (findCodeServer()) return;
  const workbench = join(installed, "lib", "vscode");
  mkdirSync(cache, { recursive: true });
  writeFileSync(join(cache, "package.json"), '{ "private": true }\n');
  // The package's own post-install step downloads from outside npm.
  npm(cache, "install", `code-server@${version}`, "--ignore-scripts");
  npm(workbench, "install", "--omit=dev", "--ignore-scripts");
  npm(join(workbench, "extensions"), "install", "--omit=dev", "--ignore-scripts");
  // Two of its native modules are needed: one to start at all, and one for the terminal, in which tasks run.
  npm(cache, "rebuild", "argon2", "--build-from-source");
  npm(workbench, "explore", "node-pty", "--", "node-gyp", "rebuild", "--loglevel=error");
  writeFileSync(completeMark, "");
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) installCodeServer();
