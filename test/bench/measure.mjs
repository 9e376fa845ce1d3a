// Times whole processes of the built command line.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const benchFolder = path.dirname(fileURLToPath(import.meta.url));
export const root = path.resolve(benchFolder, "../..");

const PEAK_MEMORY = path.join(benchFolder, "peak-memory.cjs");

export function homeplace(...args) {
  return [path.join(root, "dist/homeplace.js"), ...args];
}

/** Runs Node once. `statuses` are those that count as a success. */
export function timed(args, { cwd, statuses = [0] } = {}) {
  const start = performance.now();
  const stdio = ["ignore", "pipe", "pipe", "pipe"];
  const run = spawnSync(process.execPath, ["--require", PEAK_MEMORY, ...args], {
    cwd,
    stdio,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (!statuses.includes(run.status)) throw new Error(`${args.join(" ")} ended with ${run.status}: ${run.stderr}`);
  return { seconds, megabytes: Number(run.output[3]) / 1024, stdout: run.stdout };
}

/** The quickest of three rounds for each command. They take turns, so that a busy moment slows all alike. */
export function bestOfThree(commands, options) {
  const rounds = [1, 2, 3].map(() => commands.map((args) => timed(args, options)));
  return commands.map((_, index) => rounds.map((round) => round[index]).sort((a, b) => a.seconds - b.seconds)[0]);
}
