// The number of locales or places, in each way that it can be given.
import { type LanguageId, languageOf } from "../compiler/source";
import { LaunchError } from "./machine/program";
import type { GivenSettings } from "./settings";

/** Chapel's co-locales: nodes, locales on each, and what each is bound to. */
const CO_LOCALES = /^(\d+)x(?:(\d+)(?:s|socket|numa|llc|c|core)?)?$/;

/** Takes it out of a Chapel program's arguments, in each spelling that the launcher knows. What follows `--` stays. */
function takeFromArguments(given: readonly string[]): { args: string[]; count: string | undefined } {
  const args: string[] = [];
  let count: string | undefined;
  for (let at = 0; at < given.length; at++) {
    if (given[at] === "--") return { args: [...args, ...given.slice(at)], count };
    const joined = /^(?:-nl(?=[=\d-])=?|--numLocales=|-snumLocales=)(.*)$/.exec(given[at]);
    if (given[at] === "-nl" || given[at] === "--numLocales") count = given[++at] ?? "";
    else if (joined) count = joined[1];
    else args.push(given[at]);
  }
  return { args, count };
}

/** The count that the user chose, if any, not yet checked; and the arguments that are left for the program. */
export function takeLocaleCount(
  { program, args: words = [], locales }: GivenSettings,
  environment: NodeJS.ProcessEnv,
): { args: readonly string[]; count: string | undefined } {
  const language = languageOf(program);
  const { args, count } = language === "chapel" ? takeFromArguments(words) : { args: words, count: undefined };
  const fromEnvironment = language === "x10" ? environment.X10_NPLACES || undefined : undefined;
  return { args, count: count ?? locales?.toString() ?? fromEnvironment };
}

/** `4x2` is 8. Any other spelling is left as it is. */
export function totalLocales(count: string, environment: NodeJS.ProcessEnv): string {
  const [, nodes, each = environment.CHPL_RT_LOCALES_PER_NODE] = CO_LOCALES.exec(count) ?? [];
  return nodes && each && /^\d+$/.test(each) ? String(Number(nodes) * Number(each)) : count;
}

/** For the real toolchain, which has no limit of ours. Throws `LaunchError`. */
export function realLocaleCount(count: string, language: LanguageId | undefined): string {
  const text = count.trim().replace(/^0+(?=\d)/, "");
  if (/^[1-9]\d*$/.test(text) || (language === "chapel" && CO_LOCALES.test(text))) return text;
  const wanted = language === "x10" ? "places must be a whole number from 1" : "locales must be such as 4 or 4x2";
  throw new LaunchError("bad-argument", `the number of ${wanted}, not '${count}'`);
}
