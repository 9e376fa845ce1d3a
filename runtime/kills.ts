// `--kill PLACE@FILE:LINE`, and whether a run is resilient.
import { pathKey } from "../compiler/source/path-key";
import type { Source } from "../compiler/source";
import { LaunchError } from "./machine/program";

export interface Kill {
  readonly place: number;
  /** A whole path, or the last parts of one. */
  readonly file: string;
  readonly line: number;
}

/** Throws `LaunchError`. */
export function parseKill(text: string): Kill {
  const [, place, file, line] = /^(\d{1,9})@(.+):([1-9]\d{0,8})$/s.exec(text) ?? [];
  if (file === undefined)
    throw new LaunchError("bad-argument", `a kill is PLACE@FILE:LINE, such as 2@Main.x10:14, not '${text}'`);
  return { place: Number(place), file, line: Number(line) };
}

/** Whether the kill's line is in this file. */
export function isKillIn({ file }: Kill, source: Source): boolean {
  const slashed = (name: string): string => name.replaceAll("\\", "/");
  const whole = slashed(pathKey(source.path));
  const given = slashed(pathKey(file)).replace(/^(\.\.\/)+/, "");
  // Only a Windows path has lost its capitals.
  const part = whole === slashed(source.path) ? given : given.toLowerCase();
  return whole === part || whole.endsWith(`/${part}`);
}

/** X10's own runtime takes 0 for no resilience, and any other number for one of its ways to keep it. */
export function asksForResilience({ X10_RESILIENT_MODE: mode = "" }: NodeJS.ProcessEnv): boolean {
  return /^0*[1-9]\d*$/.test(mode.trim());
}
