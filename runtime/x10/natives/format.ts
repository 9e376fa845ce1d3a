// String.format. Its X10 half calls `toString` and `hashCode` on the objects that need it.
import {
  ArgumentPicker,
  FormatFailure,
  parseFormat,
  type Piece,
  takesArgument,
} from "../../../compiler/formats/x10/parse";
import { type FormatValue, renderFormat, UnsupportedConversion } from "../../../compiler/formats/x10/render";
import { pure } from "../../machine/primitives";
import { wrap } from "../../machine/integers";
import type { Instance } from "../../machine/memory";
import { Refusal } from "../../machine/signals";
import { Boxed, classOf, railItems, raise } from "../values";
import { membersOf, type NativeTable, nonNull } from "./table";

interface Format {
  readonly pieces: readonly Piece[];
  /** For each argument, the letters of the conversions that take it. */
  readonly letters: ReadonlyMap<number, string>;
}

const MOST_REMEMBERED = 256;
const remembered = new Map<string, Format>();

function formatOf(text: string): Format {
  const known = remembered.get(text);
  if (known) return known;
  const pieces = parseFormat(text);
  const letters = new Map<number, string>();
  const picker = new ArgumentPicker();
  for (const piece of pieces) {
    if (piece.kind !== "specifier" || !takesArgument(piece)) continue;
    const index = picker.pick(piece);
    letters.set(index, (letters.get(index) ?? "") + piece.letter);
  }
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(text, { pieces, letters });
  return { pieces, letters };
}

function isTakenBy(letter: string, format: string | null, index: number): boolean {
  return formatOf(nonNull(format)).letters.get(index)?.includes(letter) ?? false;
}

function unboxed(boxed: Boxed): FormatValue {
  const { value } = boxed;
  switch (classOf(boxed).name.slice("x10.lang.".length)) {
    case "Double":
      return { type: "Double", value: Number(value) };
    case "Float":
      return { type: "Float", value: Number(value) };
    case "Char":
      return { type: "Character", value: Number(value) };
    case "Long":
      return { type: "Long", value };
    case "ULong":
      return { type: "Long", value: wrap("int64", value) };
    case "Int":
    case "UInt":
      return { type: "Integer", value: Number(value) | 0 };
    case "Short":
    case "UShort":
      return { type: "Short", value: wrap("int16", value) };
    default:
      return { type: "Byte", value: wrap("int8", value) };
  }
}

function formatValue(argument: unknown, text: unknown): FormatValue {
  if (argument instanceof Boxed) return unboxed(argument);
  if (argument === null) return { type: "null" };
  if (typeof argument === "boolean") return { type: "Boolean", value: argument };
  if (typeof argument === "string") return { type: "object", className: "java.lang.String", value: argument };
  return { type: "object", className: classOf(argument).name, value: String(text) };
}

function render(format: string | null, args: Instance | null, texts: Instance, hashes: Instance): string {
  const shown = railItems(texts);
  const values = Array.from(args ? railItems(args) : [], (argument, index) => formatValue(argument, shown[index]));
  try {
    return renderFormat(formatOf(nonNull(format)).pieces, values, railItems(hashes));
  } catch (failure) {
    if (failure instanceof UnsupportedConversion) {
      throw new Refusal(`date and time conversions such as ${failure.text} are not supported`);
    }
    if (!(failure instanceof FormatFailure)) throw failure;
    return raise("x10.lang.IllegalArgumentException", `java.util.${failure.exception}: ${failure.message}`);
  }
}

export const formatNatives: NativeTable = membersOf("String", {
  showsText: pure(
    (format: string | null, index: number, argument: unknown) =>
      typeof argument === "object" &&
      argument !== null &&
      !(argument instanceof Boxed) &&
      isTakenBy("s", format, index),
  ),
  showsHash: pure(
    (format: string | null, index: number, argument: unknown) => argument !== null && isTakenBy("h", format, index),
  ),
  render: pure(render),
});
