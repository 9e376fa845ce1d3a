import path from "node:path";
import { isLevel, type Level, type Severities } from "../checks/severities";
import type { Hint } from "../features/language";
import { type Config, configsIn } from "../../compiler/project/configs";

const HINTS = [
  { key: "places", topic: "place", byDefault: true },
  { key: "captures", topic: "captures", byDefault: true },
  { key: "types", topic: "type", byDefault: false },
] as const;

export interface Settings {
  readonly sourcePath: readonly string[];
  readonly configs: readonly Config[];
  readonly severities: Severities;
  readonly hints: readonly Hint["topic"][];
  /** Leaves to the official Chapel extension all that it does too. */
  readonly chapelChecksOnly: boolean;
}

/** Reads the `homeplace` section that a client sent. What is missing or malformed takes its default. */
export function readSettings(section: unknown, workspaceFolders: readonly string[]): Settings {
  const folders = valueAt(section, "sourcePath");
  const bases = workspaceFolders.length > 0 ? workspaceFolders : [process.cwd()];
  const severities = Object.entries(valueAt(section, "diagnostics", "severity") ?? {});
  return {
    sourcePath: (Array.isArray(folders) ? folders : [])
      .filter((folder) => typeof folder === "string")
      .flatMap((folder) => bases.map((base) => path.resolve(base, folder.replace("${workspaceFolder}", base)))),
    configs: configsIn(valueAt(section, "configs")),
    severities: new Map(severities.filter((entry): entry is [string, Level] => isLevel(entry[1]))),
    hints: HINTS.filter(({ key, byDefault }) => valueAt(section, "inlayHints", key) ?? byDefault).map(
      ({ topic }) => topic,
    ),
    chapelChecksOnly: valueAt(section, "chapel", "languageFeatures") === "checksOnly",
  };
}

export function valueAt(json: unknown, ...keys: string[]): unknown {
  return keys.reduce((value, key) => (typeof value === "object" && value ? Reflect.get(value, key) : undefined), json);
}
