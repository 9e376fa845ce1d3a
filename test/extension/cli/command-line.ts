import { spawnSync } from "node:child_process";
import path from "node:path";

export const root = path.resolve(__dirname, "../../..");

/** Runs the built command line, as a user would. */
export function homeplace(args: string[], options: { cwd?: string; input?: string; env?: NodeJS.ProcessEnv } = {}) {
  const { cwd = path.join(root, "examples"), input = "", env } = options;
  const words = [path.join(root, "dist/homeplace.js"), ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, {
    cwd,
    input,
    env: { ...process.env, ...env },
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}
