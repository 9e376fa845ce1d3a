// Reads the options that `run` and `explore` share.
import { parseArgs, type ParseArgsConfig } from "node:util";
import { parseConfig } from "../../compiler/project/configs";
import { LaunchError } from "../../runtime/machine/program";
import type { GivenSettings } from "../../runtime/settings";

type Options = NonNullable<ParseArgsConfig["options"]>;

const SHARED: Options = {
  locales: { type: "string" },
  gpus: { type: "string" },
  seed: { type: "string" },
  replay: { type: "string" },
  "source-path": { type: "string", multiple: true },
  set: { type: "string", multiple: true },
  filesystem: { type: "string" },
  "page-size": { type: "string" },
  races: { type: "boolean" },
  resilient: { type: "boolean" },
  kill: { type: "string", multiple: true },
  report: { type: "string" },
  quiet: { type: "boolean" },
};

export interface Invocation {
  readonly given: GivenSettings;
  /** An option's value; "" for one that was given without any. */
  option(name: string): string | undefined;
  /** Each value of an option that can be repeated. */
  values(name: string): readonly string[];
}

export function usageError(message: string): LaunchError {
  return new LaunchError("bad-argument", `${message}; see homeplace --help`);
}

/** Options end at the program: the words after it are its own. Those in `optional` take a value only after `=`. */
export function readInvocation(words: string[], own: Options, optional: readonly string[] = []): Invocation {
  const options = { ...SHARED, ...own };
  const { tokens } = parseArgs({ args: words, options, strict: false, tokens: true });
  const given = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind === "option-terminator") continue;
    if (token.kind === "positional") {
      const option = (name: string): string | undefined => given.get(name)?.at(-1);
      const settings = {
        program: token.value,
        args: words.slice(token.index + 1),
        locales: option("locales"),
        gpus: option("gpus"),
        seed: option("seed"),
        replay: option("replay"),
        sourcePath: given.get("source-path"),
        configs: Object.fromEntries((given.get("set") ?? []).map(parseConfig).map(({ name, value }) => [name, value])),
        filesystem: option("filesystem"),
        pageSize: option("page-size"),
        races: given.has("races"),
        resilient: given.has("resilient"),
        kill: given.get("kill"),
      };
      return { given: settings, option, values: (name) => given.get(name) ?? [] };
    }
    const { name, rawName, value } = token;
    if (!Object.hasOwn(options, name)) throw usageError(`unknown option ${rawName}`);
    if (options[name].type === "string" && !value) throw usageError(`${rawName} needs a value`);
    if (options[name].type === "boolean" && value !== undefined && !optional.includes(name)) {
      throw usageError(`${rawName} takes no value`);
    }
    given.set(name, [...(given.get(name) ?? []), value ?? ""]);
  }
  throw usageError("name a .chpl or .x10 program");
}
