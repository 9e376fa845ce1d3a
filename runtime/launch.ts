// From a program and its settings to a machine with its detectors, the same way for `run`, `explore` and the debugger.
import { detectRaces } from "./detectors/races";
import { repeatingFate } from "./explore/failures";
import { loadProgram } from "./emit/loading";
import { fittingToken, WitnessedHost } from "./explore/replay";
import { RepeatingPolicy } from "./explore/schedule";
import type { Token } from "./explore/token";
import { attachFiles, type FileOptions } from "./files/files";
import { KillingMachine } from "./killing-machine";
import { deathsOf, type Fate } from "./machine/deaths";
import type { Host } from "./machine/host";
import { Machine } from "./machine/machine";
import { type Policy, policyForSeed } from "./machine/scheduling";
import { attachProcesses, type ProcessOptions } from "./processes/processes";
import type { Program } from "./machine/program";
import type { Settings } from "./settings";

export interface LaunchOptions {
  /** For the debugger: see `MachineOptions.steps`. */
  readonly steps?: boolean;
  /** In place of the one that the seed or the replay token gives. */
  readonly policy?: Policy;
  /** Kills places, in place of the replay token. */
  readonly fate?: Fate;
  readonly files?: Omit<FileOptions, "model" | "pageSize">;
  readonly processes?: ProcessOptions;
}

export interface Launch {
  /** Under a replay token: the index, in `machine.findings`, of the finding that it is for. A failure comes last. */
  readonly replayed: number | undefined;
  /** The token that repeats this run. `choices` are needed when the launch was given a policy or a fate. */
  tokenFor(finding: number, choices?: Partial<Pick<Token, "schedule" | "deaths">>): string;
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
  const machineOptions = { load: loadProgram, locales: settings.locales, seed, host, policy, steps: options.steps };
  const machine =
    settings.kill.length > 0
      ? new KillingMachine(program, machineOptions, settings.kill)
      : new Machine(program, machineOptions);
  const resilient = token ? token.deaths !== undefined : settings.resilient;
  const fate = options.fate ?? (token?.deaths?.length ? repeatingFate(token.deaths) : undefined);
  Object.assign(deathsOf(machine), { resilient, fate });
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
    tokenFor: (finding, { schedule = repeated, deaths = token?.deaths ?? [] } = {}) =>
      host.tokenFor(program, settings, { finding, seed, races, schedule, deaths: resilient ? deaths : undefined }),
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
