// The program's arguments: `--name=value`, `--name value` and `-sname=value` set a `config`, and `main` gets the rest.
import type { ConfigSource } from "../../compiler/chapel/model/world";
import { type Config, valueAmong } from "../../compiler/project/configs";
import { LaunchError } from "../machine/program";

const SETTING = /^(?:--|-s)([\p{L}_][\p{L}\w.$]*)(?:=(.*))?$/su;

/** Those that every Chapel program takes, whether or not it reaches the code that reads them. */
const BUILT_IN = /^(dataPar(TasksPerLocale|IgnoreRunningTasks|MinGranularity)|mem[A-Z]\w*)$/;

export class ProgramArguments implements ConfigSource {
  private readonly taken = new Set<number>();
  private readonly declared = new Set<string>();
  /** What follows `--` sets nothing. */
  private readonly end: number;

  constructor(
    private readonly words: readonly string[],
    private readonly compiled: readonly Config[] = [],
  ) {
    this.end = words.includes("--") ? words.indexOf("--") : words.length;
    this.taken.add(this.end);
  }

  /** Those that no `config` has taken. */
  get others(): string[] {
    const isBuiltIn = (at: number): boolean => at < this.end && BUILT_IN.test(SETTING.exec(this.words[at])?.[1] ?? "");
    return this.words.filter((_, at) => !this.taken.has(at) && !isBuiltIn(at));
  }

  /** The last setting wins. */
  take(module: string | undefined, name: string, isFlag: boolean): string | undefined {
    if (module !== undefined) this.declared.add(name);
    let text: string | undefined;
    for (let at = 0; at < this.end; at++) {
      const parts = SETTING.exec(this.words[at]);
      if (!parts || (parts[1] !== name && parts[1] !== `${module}.${name}`)) continue;
      this.taken.add(at);
      text = parts.at(2) ?? (isFlag ? "true" : "");
      if (parts.at(2) !== undefined || isFlag || at + 1 === this.end) continue;
      this.taken.add(++at);
      text = this.words[at];
    }
    return text;
  }

  initializer(module: string | undefined, name: string): string | undefined {
    return valueAmong(this.compiled, module, name);
  }

  /** For a program whose `main` takes no arguments. */
  refuseOthers(): void {
    const [first] = this.others;
    if (first === undefined) return;
    const name = SETTING.exec(first)?.[1];
    const known = this.declared.size > 0 ? `; it has ${[...this.declared].join(", ")}` : "";
    throw new LaunchError(
      "bad-argument",
      name !== undefined && this.words.indexOf(first) < this.end
        ? `the program has no config named '${name}'${known}`
        : `unexpected argument '${first}': a config is set by --name=value`,
    );
  }
}
