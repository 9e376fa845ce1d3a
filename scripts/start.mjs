// Shows the main job: in VS Code where `code` is on PATH, and otherwise in the terminal.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { node, prepareCheckout, root } from "./prepare-checkout.mjs";

const examples = path.join(root, "examples");

function code(...args) {
  // On Windows `code` is a batch file, which only the shell can start.
  const shell = process.platform === "win32";
  return spawnSync("code", shell ? args.map((arg) => `"${arg}"`) : args, { shell, stdio: "ignore" }).status === 0;
}

function show(title, ...args) {
  console.log(`\n${title}\n$ homeplace ${args.join(" ")}`);
  return node([path.join(root, "dist/homeplace.js"), ...args], { cwd: examples });
}

prepareCheckout();
if (
  code("--version") &&
  code(`--extensionDevelopmentPath=${root}`, examples, path.join(examples, "AwayFromHome.x10"))
) {
  console.log("VS Code is opening the examples. See the squiggle in AwayFromHome.x10, and press F5.");
} else {
  console.log("`code` is not on PATH, so here is the same in the terminal.");
  const statuses = [
    show("The check marks a GlobalRef that is opened away from home:", "check", "AwayFromHome.x10"),
    show("On four simulated places, that line fails:", "run", "AwayFromHome.x10"),
    show("The cure goes to the home first:", "run", "BackHome.x10"),
  ];
  process.exit(String(statuses) === "1,1,0" ? 0 : 1);
}
