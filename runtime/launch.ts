// From a program and its settings to a machine with its detectors, the same way for `run`, `explore` and the debugger.
import { detectRaces } from "./detectors/races";
import { fittingToken, WitnessedHost } from "./explore/replay";
import { RepeatingPolicy, type Schedule } from "./explore/schedule";
import { attachFiles, type FileOptions } from "./files/files";
import { deathsOf } from "./machine/deaths";
import type { Host } from "./machine/host";
import { Machine } from "./machine/machine";
import { type Policy, policyForSeed } from "./machine/scheduling";
import { attachProcesses, type ProcessOptions } from "./processes/processes";
import type { Program } from "./program";
import type { Settings } from "./settings";

export interface LaunchOptions {
  /** For the debugger: see `MachineOptions.steps`. */
  readonly steps?: boolean;
  /** In place of the one that the seed or the replay token gives. */
  readonly policy?: Policy;
  readonly files?: Omit<FileOptions, "model" | "pageSize">;
  readonly processes?: ProcessOptions;
}

export interface Launch {
  /** Under a replay token: the index, in `machine.findings`, of the finding that it is for. A failure comes last. */
  readonly replayed: number | undefined;
  /** The token that repeats this run. `schedule` is needed when the launch was given a policy. */
  tokenFor(finding: number, schedule?: Schedule): string;
}

const launches = new WeakMap<Machine, Launch>();

export function launchOf(machine: Machine): Launch | undefined {
  return launches.get(machine);
}

/** Throws `LaunchError` for a replay token that does not fit. A replay leaves the disk alone. */
export function launch(program: Program, settings: Settings, given: Host, options: LaunchOptions = {}): Machine {
  const token = settings.replay === undefined ? undefined : fittingToken(settings.replay, program, settings);
  const seed = token?.seed ?? settings.seed;
  const races = settings.races || (token?.races ?? false);
  const repeated = token?.schedule ?? "seed";
  const policy = options.policy ?? (repeated === "seed" ? policyForSeed(seed) : new RepeatingPolicy(repeated));
  const host = new WitnessedHost(given, token);
  const machine = new Machine(program, { locales: settings.locales, seed, host, policy, steps: options.steps });
  deathsOf(machine).resilient = settings.resilient;
  attachFiles(machine, {
    model: settings.filesystem,
    pageSize: settings.pageSize,
    writeDisk: !token,
    ...options.files,
  });
  if (options.processes) attachProcesses(machine, options.processes);
  if (races) detectRaces(machine);
  launches.set(machine, {
    replayed: token?.finding,
    tokenFor: (finding, schedule) =>
      host.tokenFor(program, settings, { finding, seed, races, schedule: schedule ?? repeated }),
  });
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
