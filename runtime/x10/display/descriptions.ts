// How the debugger shows X10 values. Nothing here runs the program's code.
import { builtinName, showType, type Type } from "../../../compiler/x10/model/types";
import type { Child, Description, ValueType } from "../../machine/inspection";
import { FieldReference, getField } from "../../machine/memory";
import { COPIED_FROM } from "../copying";
import { libraryView, type Part } from "./library-views";
import type { Linker } from "../lower/linker";
import { isOpaque, numericType } from "../lower/representation";
import { Boxed, fieldOf, isObject, placeId, railItems, type X10Object } from "../values";

const LONGEST_TEXT = 100;
const MOST_PREVIEWED = 10;

const SUFFIXES: Record<string, string | undefined> = {
  Byte: "y",
  Short: "s",
  Int: "n",
  UByte: "uy",
  UShort: "us",
  UInt: "un",
  ULong: "ul",
  Float: "f",
};

export class X10ValueType implements ValueType {
  constructor(
    readonly type: Type,
    private readonly linker: Linker,
  ) {}

  get name(): string {
    return showType(this.type);
  }

  describe(value: unknown): Description {
    if (value === undefined) return { text: "(no value)" };
    const text = preview(value, this.type, 2);
    if (value instanceof Boxed) return { text, typeName: showType(value.layout.type) };
    if (typeof value === "string") return { text, typeName: "String" };
    if (typeof value === "boolean") return { text, typeName: "Boolean" };
    return isObject(value)
      ? { text, typeName: showType(value.layout.type), ...contentsOf(value, this.linker) }
      : { text };
  }
}

export function valueTypeOf(type: Type, linker: Linker): ValueType {
  return linker.once(X10ValueType, type.key, () => new X10ValueType(type, linker));
}

/** The fields that the program can name. */
function fieldsOf(object: X10Object): Part[] {
  const { slots, isStruct } = object.layout;
  return slots.flatMap(({ name, type }, slot) => {
    const reference = isStruct ? undefined : new FieldReference(object, slot);
    return isOpaque(type) ? [] : [{ name, type, value: getField(object, slot), reference }];
  });
}

function contentsOf(object: X10Object, linker: Linker): Omit<Description, "text"> {
  const { type, builtin, isStruct } = object.layout;
  const child = (part: Part): Child => ({ ...part, type: valueTypeOf(part.type, linker) });
  const [argument] = type.kind === "class" ? type.args : [];
  if (builtin === "GlobalRef") {
    const target = { name: "target", value: fieldOf(object, "target"), type: argument };
    return { home: placeId(fieldOf(object, "home")), fields: () => [...fieldsOf(object), target].map(child) };
  }
  const where = isStruct ? {} : { home: object.home, copiedFrom: COPIED_FROM.get(object) };
  const view = libraryView(object);
  if (!view) return { ...where, fields: () => fieldsOf(object).map(child) };
  const { elements, keys, fields, owners } = view;
  const named = (at: number, part: Part): Part => (keys ? { ...part, name: `(${partText(keys(at), 1)})` } : part);
  const isBytes = elements && builtin === "Rail" && ["Byte", "UByte"].includes(builtinName(argument) ?? "");
  return {
    ...where,
    owners,
    fields: fields && (() => fields.map(child)),
    elements: elements && { count: elements.count, at: (at) => child(named(at, elements.at(at))) },
    bytes: isBytes ? () => Uint8Array.from(railItems(object), Number) : view.bytes,
  };
}

/** A loop index, as the name of an activity shows it. */
export function briefly(value: unknown, type: Type): string {
  return numericType(type) && builtinName(type) !== "Char" ? String(value) : preview(value, type, 1);
}

/** In X10's own notation, with what it holds down to `depth` levels. */
function preview(value: unknown, type: Type, depth: number): string {
  if (value instanceof Boxed) return preview(value.value, value.layout.type, depth);
  if (typeof value === "number" || typeof value === "bigint") return showNumber(value, builtinName(type) ?? "Long");
  if (typeof value === "string")
    return JSON.stringify(value.length > 10 * LONGEST_TEXT ? `${value.slice(0, 10 * LONGEST_TEXT)}…` : value);
  if (!isObject(value)) return String(value);
  const { layout } = value;
  const name = showType(layout.type);
  if (layout.builtin === "GlobalRef") return `${name} to Place(${placeId(fieldOf(value, "home"))})`;
  if (layout.code) return `${name} {…}`;
  const { text, elements, keys } = libraryView(value) ?? {};
  if (text !== undefined) return text;
  if (depth === 0) return elements ? `${name}(${elements.count})` : name;
  if (elements) {
    const items = Array.from({ length: Math.min(elements.count, MOST_PREVIEWED) }, (_, at) =>
      [...(keys ? [keys(at)] : []), elements.at(at)].map((part) => partText(part, depth - 1)).join(": "),
    );
    return keys ? `{${cut(items, elements.count)}}` : `[${cut(items, elements.count)}]`;
  }
  const fields = layout.slots.flatMap((slot, index) =>
    isOpaque(slot.type) || !slot.field?.declaration
      ? []
      : `${slot.name} = ${preview(getField(value, index), slot.type, depth - 1)}`,
  );
  return fields.length > 0 ? `${name} {${cut(fields, fields.length)}}` : name;
}

function partText({ value, type }: Part, depth: number): string {
  return preview(value, type, depth);
}

/** As many of the items as fit on a line. */
function cut(items: readonly string[], count: number): string {
  let length = 0;
  const shown = items.filter((item, index) => (length += item.length + 2) <= LONGEST_TEXT || index === 0);
  return [...shown, ...(shown.length < count ? ["…"] : [])].join(", ");
}

function showNumber(value: number | bigint, type: string): string {
  if (type === "Char")
    return `'${JSON.stringify(String.fromCharCode(Number(value)))
      .slice(1, -1)
      .replace(/^\\"$/, '"')
      .replace("'", "\\'")}'`;
  if (typeof value === "bigint" || (type !== "Float" && type !== "Double")) return `${value}${SUFFIXES[type] ?? ""}`;
  if (!Number.isFinite(value)) return String(value);
  let shortest = value;
  for (let digits = 9; type === "Float" && digits > 0; digits--) {
    if (Math.fround(Number(value.toPrecision(digits))) === value) shortest = Number(value.toPrecision(digits));
  }
  const text = Object.is(value, -0) ? "-0" : String(shortest);
  return `${/[.e]/.test(text) ? text : `${text}.0`}${SUFFIXES[type] ?? ""}`;
}
