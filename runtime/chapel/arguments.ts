// The program's arguments: `--name=value`, `--name value` and `-sname=value` set a `config`, and `main` gets the rest.
import type { ResolvedProgram } from "../../language-server/chapel/resolver/program";
import { LaunchError } from "../program";

export interface ProgramArguments {
  readonly configs: ReadonlyMap<string, string>;
  readonly others: readonly string[];
}

export function readArguments(args: readonly string[]): ProgramArguments {
  const configs = new Map<string, string>();
  const others: string[] = [];
  for (let at = 0; at < args.length; at++) {
    if (args[at] === "--") return { configs, others: [...others, ...args.slice(at + 1)] };
    const parts = /^(?:--|-s)([\p{L}_][\p{L}\w.$]*)(?:=(.*))?$/su.exec(args[at]);
    const separate = parts && parts[2] === undefined && at + 1 < args.length && !/^-[-a-z]/i.test(args[at + 1]);
    if (parts) configs.set(parts[1], parts[2] ?? (separate ? args[++at] : ""));
    else others.push(args[at]);
  }
  return { configs, others };
}

/** Those that every Chapel program takes, whether or not it reaches the code that reads them. */
const BUILT_IN = /^(dataPar(TasksPerLocale|IgnoreRunningTasks|MinGranularity)|mem[A-Z]\w*)$/;

export function checkArguments({ configs, others }: ProgramArguments, { world, takesArguments }: ResolvedProgram): void {
  const unknown = [...configs.keys()].find((name) => !world.usedConfigs.has(name) && !BUILT_IN.test(name));
  if (takesArguments) return;
  if (unknown) throw new LaunchError("bad-argument", `the program has no config named '${unknown}'`);
  if (others.length > 0)
    throw new LaunchError("bad-argument", `unexpected argument '${others[0]}': a config is set by --name=value`);
}
