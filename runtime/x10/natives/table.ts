// What the tables of natives share.
import type { Primitive } from "../../machine/primitives";
import type { Instance } from "../../machine/memory";
import { fieldOf, raise } from "../values";

export type NativeTable = Readonly<Record<string, Primitive>>;

/** Puts each class's name before each member's. */
export function membersOf(classNames: string | readonly string[], members: NativeTable): NativeTable {
  const table: Record<string, Primitive> = {};
  for (const className of typeof classNames === "string" ? [classNames] : classNames) {
    for (const name in members) table[`${className}.${name}`] = members[name];
  }
  return table;
}

/** An argument that X10 would dereference. */
export function nonNull<Value>(value: Value | null): Value {
  return value ?? raise("x10.lang.NullPointerException", "The argument is null");
}

/** The runtime's own object that an instance keeps in an `Opaque` field. */
export function heldBy<Held>(object: Instance | null, field: string, kind: new (...args: never[]) => Held): Held {
  const held = fieldOf(nonNull(object), field);
  return held instanceof kind ? held : raise("x10.lang.NullPointerException", "The value was never initialized");
}
