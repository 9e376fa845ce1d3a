// What the debugger's views of the library's records share.
import { fieldNamed, fieldType } from "../../../compiler/chapel/resolve/declarations/aggregates";
import { type RecordType, type Type, UNKNOWN } from "../../../compiler/chapel/model/types";
import type { ValueType } from "../../machine/inspection";
import type { Machine } from "../../machine/machine";
import { getField, type Instance } from "../../machine/memory";

const LINE = 80;

/** One of the library's records, with what is needed to show the values in it. */
export interface Shown {
  readonly type: RecordType;
  readonly record: Instance;
  readonly machine: Machine;
  readonly valueTypeOf: (type: Type) => ValueType;
}

export function fieldOf<Value>(record: Instance, name: string): Value {
  // The library's declaration of the record fixes the field's type.
  return getField(record, record.layout.fieldNames.indexOf(name)) as Value;
}

export function typeOfField({ composite }: RecordType, name: string): Type {
  const field = fieldNamed(composite.aggregate, name);
  return field ? fieldType(composite, field) : UNKNOWN;
}

/** As many items as fit in about a line. */
export function firstItems(count: number, item: (position: number) => string, separator: string): string {
  const items: string[] = [];
  for (let length = 0; items.length < count && length < LINE; length += items[items.length - 1].length + 2) {
    items.push(item(items.length));
  }
  return (items.length < count ? [...items, "…"] : items).join(separator);
}
