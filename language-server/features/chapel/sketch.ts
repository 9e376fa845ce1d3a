// A sketch is what the editor needs of a type: enough to find its members, and to say where its data lies.
import type { Declaration } from "./scopes";

export interface Sketch {
  /** As methods name their receiver: `string`, `chpl_Array`, `Point`. */
  readonly name: string;
  /** Absent for what is built in, and for a type from a module that is missing. */
  readonly declaration?: Declaration;
  /** It stands for the type itself, or for a module, and not for a value. */
  readonly isType?: boolean;
  /** What its `type` fields are bound to in order, or a tuple's components. */
  readonly args?: readonly (Sketch | undefined)[];
  /** The name of the distribution, for a domain or an array that has one. */
  readonly distribution?: string;
  /** As it was written in a declaration. */
  readonly text?: string;
}

export const ARRAY = "chpl_Array";
export const DOMAIN = "chpl_Domain";
export const TUPLE = "_tuple";
export const LOCALE = "chpl_Locale";

/** The library's names for types that the language spells with keywords. */
export const LIBRARY_NAMES: ReadonlyMap<string, string> = new Map([
  ["domain", DOMAIN],
  ["subdomain", DOMAIN],
  ["atomic", "chpl_atomic"],
  ["sync", "chpl_sync"],
  ["single", "chpl_single"],
  ["complex", "chpl_complex"],
  ["locale", LOCALE],
]);

export const SCALARS: ReadonlySet<string> = new Set(["bool", "int", "uint", "real", "imag", "string", "bytes"]);

export function valueOf(type: Sketch | undefined): Sketch | undefined {
  return type && { ...type, isType: false };
}

/** What several overloads or instantiations have in common, if each is known. */
export function agreed(sketches: readonly (Sketch | undefined)[]): Sketch | undefined {
  const [first, ...others] = sketches;
  if (!first || others.some((other) => other?.name !== first.name)) return undefined;
  const shared = (key: "distribution" | "text"): string | undefined =>
    others.every((other) => other?.[key] === first[key]) ? first[key] : undefined;
  const args = first.args?.map((_, index) => agreed(sketches.map((each) => each?.args?.[index])));
  return { ...first, distribution: shared("distribution"), text: shared("text"), args };
}

/** `chpl_Domain` is `domain` to its users. */
export function publicName(name: string): string {
  return name.startsWith("chpl_") ? (/(Array|Domain|Locale)$/.exec(name)?.[0].toLowerCase() ?? name.slice(5)) : name;
}

/** Undefined for a number whose width is not known. */
export function showSketch(sketch: Sketch | undefined): string | undefined {
  if (!sketch || sketch.text) return sketch?.text;
  const { name, args = [] } = sketch;
  if (name === ARRAY) return `[] ${showSketch(args[0]) ?? "?"}`;
  if (name === TUPLE) return `(${args.map((arg) => showSketch(arg) ?? "?").join(", ")})`;
  if (["int", "uint", "real", "imag"].includes(name)) return undefined;
  const known = args.map(showSketch).filter((arg) => arg !== undefined);
  if (name === "chpl_atomic" || name === "chpl_sync") return `${publicName(name)} ${known.at(0) ?? "?"}`;
  return publicName(name) + (known.length > 0 && known.length === args.length ? `(${known.join(", ")})` : "");
}
