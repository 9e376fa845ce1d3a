// Each program under `homeplace run`, beside its plain JavaScript twin, and beside chpl or x10c where installed.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { benchFolder, bestOfThree, homeplace, timed } from "./measure.mjs";

const installed = (compiler) => !spawnSync(compiler, ["-h"], { stdio: "ignore" }).error;
const toolchains = { ".chpl": installed("chpl"), ".x10": installed("x10c") };

function withToolchain(args) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "homeplace-bench-"));
  try {
    return `   toolchain, compiling included, ${timed(homeplace("run", "--toolchain", ...args), { cwd }).seconds.toFixed(2)} s`;
  } catch (error) {
    return `   toolchain failed: ${error.message.trim().split("\n").at(-1)}`;
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

const ratios = fs.readdirSync(path.join(benchFolder, "programs")).map((file) => {
  const { name, ext } = path.parse(file);
  const args = [
    "--quiet",
    "--locales",
    /^(hello|PingPong)$/.test(name) ? "4" : "1",
    path.join(benchFolder, "programs", file),
  ];
  const [ours, twin] = bestOfThree([
    homeplace("run", ...args),
    [path.join(benchFolder, "twins", `${name.toLowerCase()}.mjs`)],
  ]);
  if (ours.stdout !== twin.stdout) throw new Error(`${file} and its twin print different results`);
  const ratio = ours.seconds / twin.seconds;
  const line = `${file.padEnd(14)} ${ours.seconds.toFixed(2)} s   twin ${twin.seconds.toFixed(2)} s   ${ratio.toFixed(1)}x`;
  console.log(line + (toolchains[ext] ? withToolchain(args) : ""));
  return ratio;
});
const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
console.log(`${mean.toFixed(1)}x plain JavaScript in geometric mean, ${Math.max(...ratios).toFixed(1)}x at worst`);
