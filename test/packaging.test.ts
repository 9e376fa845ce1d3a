import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { root } from "./extension/cli/command-line";
import { inScratchFolder } from "./run-program";

const run = (cwd: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });

function expectToWorkFrom(cwd: string, origin: string) {
  run(cwd, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", origin);
  const homeplace = (name: string) =>
    run(cwd, "npx", "--no-install", "homeplace", "run", path.join(root, "examples", name));
  expect(homeplace("BackHome.x10")).toBe("count 4, tickets 6\n");
  expect(homeplace("locales.chpl")).toContain("4 visits");
}

it("runs when installed from npm pack", () =>
  inScratchFolder({ "package.json": "{}" }, (cwd) => {
    // The build is done already, and other tests are running it.
    run(root, "npm", "pack", "--ignore-scripts", "--pack-destination", cwd);
    expectToWorkFrom(cwd, `./${fs.readdirSync(cwd).find((name) => name.endsWith(".tgz"))}`);
  }));

it.skipIf(!fs.existsSync(path.join(root, ".git")))(
  "runs when installed from a git URL",
  () => inScratchFolder({ "package.json": "{}" }, (cwd) => expectToWorkFrom(cwd, `git+${pathToFileURL(root)}`)),
  300_000,
);
