// Installs code-server, which is VS Code's workbench and extension host as an npm package, into a cache folder
// outside the repository, and prints that folder. It does nothing when the folder is already complete.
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
  execFileSync("npm", [...args, "--no-audit", "--no-fund", "--loglevel=error"], { cwd, stdio: ["ignore", 2, 2] });
}

/** Returns the script that starts code-server. */
export function installCodeServer() {
  if (!existsSync(completeMark)) {
    mkdirSync(cache, { recursive: true });
    writeFileSync(join(cache, "package.json"), '{ "private": true }\n');
    // The package's own post-install step downloads from outside npm. Of its native modules only argon2 is needed.
    npm(cache, "install", `code-server@${version}`, "--ignore-scripts");
    npm(join(installed, "lib", "vscode"), "install", "--omit=dev", "--ignore-scripts");
    npm(join(installed, "lib", "vscode", "extensions"), "install", "--omit=dev", "--ignore-scripts");
    npm(cache, "rebuild", "argon2", "--build-from-source");
    writeFileSync(completeMark, "");
  }
  return join(installed, "out", "node", "entry.js");
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) console.log(installCodeServer());
