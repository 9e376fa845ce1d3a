// The `config`s that turn memory tracking on. They count even in a program that never reads them.
import type { ConfigSource } from "../../../compiler/chapel/model/world";
import { LaunchError } from "../../machine/program";

export interface TrackingSettings {
  readonly memStats: boolean;
  readonly memLeaks: boolean;
  readonly memLeaksByType: boolean;
  readonly memLeaksByDesc: string;
  readonly memLeaksLog: string;
  readonly memLog: string;
  readonly memMax: number;
  readonly memThreshold: number;
}

/** Undefined when memory is not tracked. */
export function trackingSettings(configs: ConfigSource | undefined): TrackingSettings | undefined {
  const text = (name: string): string => configs?.take(undefined, name, false) ?? "";
  const valid = (name: string, given: string, form: RegExp, type: string): string => {
    if (form.test(given)) return given;
    const message = `'${given}' is not a valid value for the config '${name}', which is of type ${type}`;
    throw new LaunchError("bad-argument", message);
  };
  const flag = (name: string): boolean =>
    valid(name, configs?.take(undefined, name, true) ?? "false", /^(true|false)$/, "bool") === "true";
  const size = (name: string): number =>
    Number(valid(name, text(name).replaceAll("_", ""), /^(\d*|0x[\da-f]+|0b[01]+|0o[0-7]+)$/i, "uint(64)"));
  const settings = {
    memStats: flag("memStats"),
    memLeaks: flag("memLeaks"),
    memLeaksByType: flag("memLeaksByType"),
    memLeaksByDesc: text("memLeaksByDesc"),
    memLeaksLog: text("memLeaksLog"),
    memMax: size("memMax"),
  };
  const tracks = flag("memTrack") || Object.values(settings).some(Boolean);
  return tracks ? { ...settings, memLog: text("memLog"), memThreshold: size("memThreshold") } : undefined;
}
