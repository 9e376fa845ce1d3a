// Starts one command of the real toolchain, in the user's terminal.
import { spawn } from "node:child_process";
import { once } from "node:events";
import os from "node:os";
import path from "node:path";
import tty from "node:tty";
import type { ToolchainCommand } from "../../runtime/toolchain";
import { writeNow } from "./terminal-host";

const FORWARDED = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** A shell's status for a process that a signal ended is this plus the signal's number. */
const SIGNALLED = 128;
const CAUSES: Partial<Record<NodeJS.Signals, string>> = {
  SIGSEGV: " (a segmentation fault)",
  SIGKILL: " (often for want of memory, or at a job's time limit)",
};

export function quoted(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** As it would be typed into a POSIX shell in the folder `from`. */
export function shellLine({ program, args, environment = {}, cwd }: ToolchainCommand, from: string): string {
  const variables = Object.entries(environment).map(([name, value]) => `${name}=${quoted(value)}`);
  const line = [...variables, ...[program, ...args].map(quoted)].join(" ");
  return cwd === from ? line : `(cd ${quoted(cwd)} && ${line})`;
}

export function environmentOf({ environment }: Pick<ToolchainCommand, "environment">): NodeJS.ProcessEnv {
  // The editor starts this script with that variable, which would mislead any Electron program below it.
  return { ...process.env, ELECTRON_RUN_AS_NODE: undefined, ...environment };
}

/** Gives its status as a shell would. It throws Node's error if the command cannot start. */
export async function runReal(command: ToolchainCommand, input: "inherit" | "ignore" | number): Promise<number> {
  const { program, args, cwd } = command;
  const child = spawn(program, args, { cwd, env: environmentOf(command), stdio: [input, "inherit", "inherit"] });
  const forward = (signal: NodeJS.Signals): void => {
    // A terminal sends Ctrl+C to the child too, and `srun` takes a second one as an order to abort the job.
    if (signal !== "SIGINT" || !tty.isatty(0)) child.kill(signal);
  };
  for (const signal of FORWARDED) process.on(signal, forward);
  try {
    await once(child, "exit");
  } finally {
    for (const signal of FORWARDED) process.off(signal, forward);
  }
  const { exitCode, signalCode: signal } = child;
  if (signal === null) return exitCode ?? 1;
  if (signal !== "SIGPIPE")
    writeNow("stderr", `homeplace: ${path.basename(program)} was ended by ${signal}${CAUSES[signal] ?? ""}\n`);
  return SIGNALLED + os.constants.signals[signal];
}
