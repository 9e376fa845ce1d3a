// From a program and its settings to a machine with its detectors, the same way for `run`, `explore` and the debugger.
import { attachFiles, type FileOptions } from "./files/files";
import type { Host } from "./machine/host";
import { Machine } from "./machine/machine";
import { type Policy, policyForSeed } from "./machine/scheduling";
import type { Program } from "./program";
import type { Settings } from "./settings";

export interface LaunchOptions {
  /** For the debugger: see `MachineOptions.steps`. */
  readonly steps?: boolean;
  /** In place of the one that the seed or the replay token gives. */
  readonly policy?: Policy;
  readonly files?: Omit<FileOptions, "model" | "pageSize">;
}

/** Throws `LaunchError` for a replay token that does not fit. */
export function launch(program: Program, settings: Settings, host: Host, options: LaunchOptions = {}): Machine {
  const { locales, seed } = settings;
  const machine = new Machine(program, {
    locales,
    seed,
    host,
    steps: options.steps,
    policy: options.policy ?? policyForSeed(seed),
  });
  attachFiles(machine, { model: settings.filesystem, pageSize: settings.pageSize, ...options.files });
  return machine;
}

/** Gives the exit status. `between` is called some twenty times a second. */
export function runToEnd(machine: Machine, between?: () => void): number {
  for (;;) {
    const stop = machine.run(between ? performance.now() + 50 : Infinity);
    if (stop.kind === "ended") return stop.status;
    if (stop.kind === "slice") between?.();
  }
}
