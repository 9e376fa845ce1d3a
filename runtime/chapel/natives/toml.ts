// Parsing for the TOML module, which builds its objects from the tree that this gives.
import { parse, TomlDate, TomlError } from "smol-toml";
import { type Primitive, pure } from "../../machine/primitives";
import { fromBig } from "../../machine/integers";
import { Refusal } from "../../machine/signals";
import { spend } from "../../machine/work";

interface TomlNode {
  /** As `tomlType` names it; or "error", with the message as its value. */
  readonly kind: string;
  readonly value?: unknown;
  readonly children?: readonly (readonly [string, TomlNode])[];
}

/** `isExact` says that the parser, which keeps only milliseconds, has dropped no digit of a time. */
function nodeOf(value: unknown, isExact: boolean): TomlNode {
  if (typeof value === "bigint") {
    if (BigInt.asIntN(64, value) !== value) throw new RangeError(`the integer ${value} does not fit in 64 bits`);
    return { kind: "integer", value: fromBig(value) };
  }
  if (value instanceof TomlDate) {
    const moment = value.toISOString();
    if (!isExact || /[+-]\d\d:\d\d$/.test(moment))
      throw new Refusal("Homeplace does not support a TOML time with an offset, or finer than a millisecond");
    return { kind: value.isDate() ? "date" : value.isTime() ? "time" : "datetime", value: moment };
  }
  if (typeof value !== "object" || value === null)
    return { kind: typeof value === "number" ? "float" : typeof value === "boolean" ? "bool" : "string", value };
  const children = Object.entries(value).map(([key, child]) => [key, nodeOf(child, isExact)] as const);
  return { kind: Array.isArray(value) ? "array" : "toml", children };
}

function parseToml(text: string): TomlNode {
  spend(text.length);
  try {
    return nodeOf(parse(text, { integersAsBigInt: true }), !/:\d\d\.\d{3}0*[1-9]/.test(text));
  } catch (error) {
    if (error instanceof RangeError) return { kind: "error", value: error.message };
    if (!(error instanceof TomlError)) throw error;
    return { kind: "error", value: `${error.message.split("\n")[0]}, on line ${error.line}` };
  }
}

export const tomlNatives: Record<string, Primitive> = {
  chpl_parseToml: pure(parseToml),
  chpl_tomlKind: pure((node: TomlNode) => node.kind),
  chpl_tomlValue: pure((node: TomlNode) => node.value),
  chpl_tomlSize: pure((node: TomlNode) => node.children?.length ?? 0),
  chpl_tomlKey: pure((node: TomlNode, position: number) => node.children?.[position][0]),
  chpl_tomlChild: pure((node: TomlNode, position: number) => node.children?.[position][1]),
};
