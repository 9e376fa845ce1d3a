// How the debugger shows X10 values. Nothing here runs the program's code.
import { builtinName, showType, type Type } from "../../language-server/x10/resolver/types";
import type { Child, Description, ValueType } from "../inspection";
import { ElementReference, FieldReference, getField, Storage } from "../machine/memory";
import { COPIED_FROM } from "./copying";
import type { Linker } from "./linker";
import { isOpaque, numericType } from "./representation";
import { Boxed, fieldOf, isObject, placeId, RAIL_STORAGE, type X10Object } from "./values";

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

function contentsOf(object: X10Object, linker: Linker): Omit<Description, "text"> {
  const { layout } = object;
  const fields = layout.slots.flatMap(({ name, type }, slot): Child[] =>
    isOpaque(type)
      ? []
      : [
          {
            name,
            value: getField(object, slot),
            type: valueTypeOf(type, linker),
            reference: layout.isStruct ? undefined : new FieldReference(object, slot),
          },
        ],
  );
  const [argument] = layout.type.kind === "class" ? layout.type.args : [];
  if (layout.builtin === "Place") return {};
  if (layout.builtin === "GlobalRef") {
    const target = { name: "target", value: fieldOf(object, "target"), type: valueTypeOf(argument, linker) };
    return { home: placeId(fieldOf(object, "home")), fields: () => [...fields, target] };
  }
  const where = layout.isStruct ? {} : { home: object.home, copiedFrom: COPIED_FROM.get(object) };
  const sequence = sequenceOf(object);
  if (!sequence) return { ...where, fields: fields.length > 0 ? () => fields : undefined };
  const { storage, count, element } = sequence;
  const type = valueTypeOf(element, linker);
  const at = (index: number): Child => ({
    name: `(${index})`,
    value: storage.data[index],
    type,
    reference: new ElementReference(storage, index),
  });
  const isBytes = ["Byte", "UByte"].includes(builtinName(element) ?? "");
  const bytes = (): Uint8Array => Uint8Array.from({ length: count }, (_, index) => Number(storage.data[index]));
  return { ...where, fields: () => fields, elements: { count, at }, bytes: isBytes ? bytes : undefined };
}

/** The elements of a rail, once its constructor has made room for them. */
function sequenceOf(object: X10Object): { storage: Storage; count: number; element: Type } | undefined {
  const { builtin, type } = object.layout;
  const storage = builtin === "Rail" ? getField(object, RAIL_STORAGE) : undefined;
  return storage instanceof Storage && type.kind === "class"
    ? { storage, count: storage.data.length, element: type.args[0] }
    : undefined;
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
  const part = (field: string): unknown => fieldOf(value, field);
  if (layout.builtin === "Place") return `Place(${placeId(value)})`;
  if (layout.builtin === "GlobalRef") return `${name} to Place(${placeId(part("home"))})`;
  if (layout.builtin === "LongRange" || layout.builtin === "IntRange") return `${part("min")}..${part("max")}`;
  if (layout.code) return `${name} {…}`;
  const sequence = sequenceOf(value);
  if (depth === 0) return sequence ? `${name}(${sequence.count})` : name;
  if (sequence) {
    const { storage, count, element } = sequence;
    const items = Array.from({ length: Math.min(count, MOST_PREVIEWED) }, (_, index) =>
      preview(storage.data[index], element, depth - 1),
    );
    return `[${cut(items, count)}]`;
  }
  const fields = layout.slots.flatMap((slot, index) =>
    isOpaque(slot.type) || !slot.field?.declaration
      ? []
      : `${slot.name} = ${preview(getField(value, index), slot.type, depth - 1)}`,
  );
  return fields.length > 0 ? `${name} {${cut(fields, fields.length)}}` : name;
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
