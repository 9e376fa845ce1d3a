// The settings of a run, which the command line and launch configurations share.
import path from "node:path";
import { languageOf } from "../compiler/source";
import { DEFAULT_PAGE_SIZE } from "./files/files";
import { asksForResilience, parseKill } from "./kills";
import { takeLocaleCount, totalLocales } from "./locale-count";
import { MOST_LOCALES } from "./machine/limits";
import { LaunchError } from "./machine/program";

export const DEFAULT_LOCALES = 4;
const MOST_GPUS = 64;
const LARGEST_PAGE_SIZE = 2 ** 24;

/** Chapel expressions, as after `chpl -s`, by name. */
export type Configs = Readonly<Record<string, string | number | boolean>>;

/** As a user gave them: not yet checked. */
export interface GivenSettings {
  readonly program: string;
  readonly args?: readonly string[];
  readonly cwd?: string;
  readonly locales?: number | string;
  readonly gpus?: number | string;
  readonly seed?: number | string;
  readonly replay?: string;
  readonly sourcePath?: readonly string[];
  readonly configs?: Configs;
  readonly filesystem?: string;
  readonly pageSize?: number | string;
  readonly races?: boolean;
  readonly resilient?: boolean;
  readonly kill?: readonly string[];
}

/** Checked, with absolute paths. They are valid `GivenSettings` too. */
export interface Settings {
  readonly program: string;
  /** Without `-nl`. */
  readonly args: readonly string[];
  readonly cwd: string;
  readonly locales: number;
  /** On each locale. */
  readonly gpus: number;
  readonly seed: number;
  readonly replay: string | undefined;
  readonly sourcePath: readonly string[];
  readonly configs: Configs;
  readonly filesystem: "posix" | "nfs";
  readonly pageSize: number;
  readonly races: boolean;
  readonly resilient: boolean;
  /** Each is one that `parseKill` takes. */
  readonly kill: readonly string[];
}

export function wholeNumber(what: string, given: number | string, least: number, most: number): number {
  const value = /^\s*\d+\s*$/.test(String(given)) ? Number(given) : NaN;
  if (value >= least && value <= most) return value;
  throw new LaunchError("bad-argument", `${what} must be a whole number from ${least} to ${most}, not '${given}'`);
}

/** Throws `LaunchError`. */
export function checkSettings(given: GivenSettings, environment: NodeJS.ProcessEnv = process.env): Settings {
  const cwd = path.resolve(given.cwd ?? ".");
  const language = languageOf(given.program);
  const { args, count = String(DEFAULT_LOCALES) } = takeLocaleCount(given, environment);
  const locales = language === "chapel" ? totalLocales(count, environment) : count;
  const filesystem = given.filesystem ?? "posix";
  if (filesystem !== "posix" && filesystem !== "nfs") {
    throw new LaunchError("bad-argument", `the file system must be posix or nfs, not '${filesystem}'`);
  }
  const gpus = wholeNumber("the number of GPUs", given.gpus ?? 0, 0, MOST_GPUS);
  if (gpus > 0 && language === "x10") throw new LaunchError("bad-argument", "Homeplace simulates GPUs only for Chapel");
  const { kill = [] } = given;
  const resilient = given.resilient || kill.length > 0 || (language === "x10" && asksForResilience(environment));
  if (resilient && language === "chapel")
    throw new LaunchError("bad-argument", "only X10 is resilient: no Chapel program outlives the death of a locale");
  kill.forEach(parseKill);
  return {
    program: path.resolve(cwd, given.program),
    args,
    cwd,
    locales: wholeNumber(`the number of ${language === "x10" ? "places" : "locales"}`, locales, 1, MOST_LOCALES),
    gpus,
    seed: wholeNumber("the seed", given.seed ?? 0, 0, Number.MAX_SAFE_INTEGER),
    replay: given.replay || undefined,
    sourcePath: (given.sourcePath ?? []).map((folder) => path.resolve(cwd, folder)),
    configs: given.configs ?? {},
    filesystem,
    pageSize: wholeNumber("the page size", given.pageSize ?? DEFAULT_PAGE_SIZE, 1, LARGEST_PAGE_SIZE),
    races: given.races ?? false,
    resilient,
    kill,
  };
}
