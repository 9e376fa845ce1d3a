import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { DiskLoader } from "../../language-server/source-loader";
import { readProgram } from "../../runtime/compile";
import { LaunchError } from "../../runtime/program";
import type { Settings } from "../../runtime/settings";
import { type ToolchainCommand, toolchainPlan } from "../../runtime/toolchain";
import { writeNow } from "./terminal-host";

const COULD_NOT_START = 2;

/** Gives the program's own status, or 2 when it does not compile. */
export function runWithToolchain(settings: Settings, quiet: boolean): number {
  const plan = toolchainPlan(readProgram(settings, new DiskLoader()), settings);
  const start = ({ program, args, environment }: ToolchainCommand, input: "inherit" | "ignore"): number => {
    if (!quiet) writeNow("stderr", `> ${[program, ...args].join(" ")}\n`);
    // The editor starts this script with that variable, which would mislead any Electron program below it.
    const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined, ...environment };
    const { status, error } = spawnSync(program, args, {
      cwd: settings.cwd,
      env,
      stdio: [input, "inherit", "inherit"],
    });
    if (!error) return status ?? 1;
    const missing = "code" in error && error.code === "ENOENT";
    throw new LaunchError("missing-file", missing ? `${program} was not found. ${plan.howToGet}.` : error.message);
  };

  const made = fs.mkdirSync(plan.folder, { recursive: true });
  let compiled = false;
  try {
    compiled = start(plan.compile, "ignore") === 0;
  } finally {
    if (!compiled && made) fs.rmSync(made, { recursive: true });
  }
  return compiled ? start(plan.run, "inherit") : COULD_NOT_START;
}
