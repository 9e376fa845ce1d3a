// What the real Chapel compiler must be told to build the program that Homeplace would run.
import path from "node:path";
import type { Source } from "../source";
import type { Project } from ".";
import type { Config } from "./configs";
import { type DeclaredConfig, directivesOf } from "./directives";
import { moduleGraphOf } from "./module-graph";

export interface ChapelCommandLine {
  /** For `chpl`, all but `-o` and the program's own file. */
  readonly compiler: readonly string[];
  /** Where `chpl` must run for the paths in `compopts` to hold; undefined outside a Mason package. */
  readonly folder: string | undefined;
  /** For the executable. */
  readonly program: readonly string[];
}

/** `args` are the program's. Those that set a `config param` or a `config type` move to the compiler. */
export function chapelCommandLine(source: Source, project: Project, args: readonly string[]): ChapelCommandLine {
  const build = project.buildOf(source);
  const files = build.files.flatMap((file) => project.read(file) ?? []);
  const sources = [source, ...files].flatMap((each) => moduleGraphOf(each, project).sources);
  const declared = sources.flatMap((each) => directivesOf(each).configs);
  const declarationOf = (given: string): DeclaredConfig | undefined =>
    declared.find(({ module, name }) => given === name || given === `${module}.${name}`);
  // `chpl` refuses a config that the program lacks, and one setting serves all the programs of a workspace.
  const isWanted = (config: Config): boolean =>
    !project.options.configs?.includes(config) || !!declarationOf(config.name);
  const { configs, rest } = takeCompileTimeConfigs([...build.args, ...args], declarationOf);
  const values = new Map([...build.configs.filter(isWanted), ...configs].map(({ name, value }) => [name, value]));
  return {
    compiler: [
      ...build.searchPath.slice(1).flatMap((folder) => ["-M", folder]),
      ...files.map((each) => each.path),
      ...(files.length > 0 ? ["--main-module", mainModuleOf(source)] : []),
      ...build.flags,
      ...[...values].map(([name, value]) => `-s${name}=${value}`),
    ],
    folder: project.packageOf(source)?.folder,
    program: rest,
  };
}

function mainModuleOf(source: Source): string {
  const { modules } = directivesOf(source);
  return modules.find((name) => name === path.parse(source.path).name) ?? modules[modules.length - 1];
}

function takeCompileTimeConfigs(
  args: readonly string[],
  declarationOf: (name: string) => DeclaredConfig | undefined,
): { configs: Config[]; rest: string[] } {
  const configs: Config[] = [];
  const rest: string[] = [];
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  for (let at = 0; at < end; at++) {
    const [, name = "", joined] = /^(?:--|-s)([^=]+)(?:=(.*))?$/s.exec(args[at]) ?? [];
    const declaration = declarationOf(name);
    if (declaration?.storage !== "param" && declaration?.storage !== "type") {
      rest.push(args[at]);
      continue;
    }
    const text = joined ?? (declaration.holds === "bool" || at + 1 === end ? "true" : args[++at]);
    configs.push({ name, value: declaration.holds === "string" ? JSON.stringify(text) : text });
  }
  return { configs, rest: [...rest, ...args.slice(end)] };
}
