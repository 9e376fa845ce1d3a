// A sketch is what declarations alone tell of a type: enough to find members, where the resolver has no answer.
import type * as ast from "../../chapel/ast";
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
export const ASSOCIATIVE_DOMAIN = "chpl_AssociativeDomain";
export const SPARSE_DOMAIN = "chpl_SparseDomain";
export const TUPLE = "_tuple";
export const LOCALE = "chpl_Locale";
export const ITERATOR = "iterator";

/** A generic formal: known to be a type, but not which. */
export const SOME_TYPE: Sketch = { name: "?", isType: true };

/** What a procedure gets from calling itself. It agrees with whatever else the procedure returns. */
export const RECURSION: Sketch = { name: "…" };

/** What a call or a receiver makes of the generic formals and fields. */
export type Bindings = ReadonlyMap<ast.Node, Sketch | undefined>;

export const UNBOUND: Bindings = new Map();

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
  return type && type.name !== SOME_TYPE.name ? { ...type, isType: false } : undefined;
}

export function typeOf(value: Sketch | undefined): Sketch {
  return value ? { ...value, isType: true } : SOME_TYPE;
}

export function isCollection(sketch: Sketch | undefined): boolean {
  return [ARRAY, DOMAIN, ASSOCIATIVE_DOMAIN, SPARSE_DOMAIN, "range"].includes(sketch?.name ?? "");
}

/** What several overloads or branches have in common, if each is known. */
export function agreed(all: readonly (Sketch | undefined)[]): Sketch | undefined {
  const sketches = all.filter((sketch) => sketch?.name !== RECURSION.name);
  if (sketches.length === 0) return all.at(0);
  const [first, ...others] = sketches;
  if (!first || others.some((other) => other?.name !== first.name)) return undefined;
  const distribution = others.every((other) => other?.distribution === first.distribution)
    ? first.distribution
    : undefined;
  const text = others.every((other) => other?.text === first.text) ? first.text : undefined;
  const args = first.args?.map((_, index) => agreed(sketches.map((each) => each?.args?.[index])));
  return { ...first, distribution, text, args };
}

/** The component of a tuple that one name of a pattern gets. */
export function componentFor(name: ast.Name, pattern: ast.Pattern, whole: Sketch | undefined): Sketch | undefined {
  if (pattern.kind === "binding") return pattern.name === name ? whole : undefined;
  const parts = whole?.name === TUPLE ? whole.args : [];
  return pattern.items.map((item, index) => componentFor(name, item, valueOf(parts?.[index]))).find(Boolean);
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
  if (["int", "uint", "real", "imag", ITERATOR, SOME_TYPE.name, RECURSION.name].includes(name)) return undefined;
  const known = args.map(showSketch).filter((arg) => arg !== undefined);
  if (name === "chpl_atomic" || name === "chpl_sync") return `${publicName(name)} ${known.at(0) ?? "?"}`;
  return publicName(name) + (known.length > 0 && known.length === args.length ? `(${known.join(", ")})` : "");
}
