// The values that `config` declarations get when the program is compiled, as `chpl -s` gives them.

export interface Config {
  /** With or without its module before a dot. */
  readonly name: string;
  /** A Chapel expression. */
  readonly value: string;
}

/** From `name=value`. A name alone sets a `bool`. */
export function parseConfig(word: string): Config {
  const at = word.indexOf("=");
  return at < 0 ? { name: word, value: "true" } : { name: word.slice(0, at), value: word.slice(at + 1) };
}

/** From a setting such as `{ "rank": 2, "eltType": "real(32)" }`. What is malformed is left out. */
export function configsIn(setting: unknown): Config[] {
  if (typeof setting !== "object" || !setting || Array.isArray(setting)) return [];
  return Object.entries(setting)
    .filter(([, value]) => ["string", "number", "boolean"].includes(typeof value))
    .map(([name, value]) => ({ name, value: String(value) }));
}

/** The last that names it wins. The library's have no `module`. */
export function valueAmong(configs: readonly Config[], module: string | undefined, name: string): string | undefined {
  return configs.findLast((each) => each.name === name || each.name === `${module}.${name}`)?.value;
}
