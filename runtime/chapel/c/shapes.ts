// Where C would put the values of each Chapel type, on 64-bit Linux.
import { fieldType, isRefField, valueFields } from "../../../compiler/chapel/resolve/declarations/aggregates";
import { isCArray, isPointer } from "../../../compiler/chapel/resolve/types/pointers";
import * as types from "../../../compiler/chapel/model/types";
import type { Composite, Type } from "../../../compiler/chapel/model/types";
import type { NumericType } from "../../ir/ir";
import type { Instance, Layout } from "../../machine/memory";
import { CompositeLayout, layoutOf, numericType, TUPLE_TYPES } from "../representation";

interface Sized {
  readonly type: Type;
  readonly size: number;
  readonly alignment: number;
  /** Whether all of it can be seen as bytes. */
  readonly plain: boolean;
}

/** One scalar. An `opaque` one, such as a string, can be moved whole but has no bytes. */
export interface Leaf extends Sized {
  readonly kind: "leaf";
  readonly form: NumericType | "bool" | "enum" | "pointer" | "object" | "opaque";
}

export interface Member {
  readonly slot: number;
  readonly offset: number;
  readonly shape: Shape;
}

/** A record, a tuple, or the fields of an object. */
export interface Struct extends Sized {
  readonly kind: "struct";
  readonly layout: Layout;
  readonly members: readonly Member[];
}

/** A `c_array`, whose elements are the storage in `slot`. */
export interface Row extends Sized {
  readonly kind: "row";
  readonly layout: Layout;
  readonly slot: number;
  readonly element: Shape;
  readonly count: number;
}

export type Shape = Leaf | Struct | Row;

const WORD = 8;
/** An object starts with the number of its class. */
const OBJECT_HEADER = 4;

function leaf(type: Type, form: Leaf["form"], size: number = WORD): Leaf {
  return { kind: "leaf", type, form, size, alignment: size || 1, plain: form !== "opaque" };
}

const roundUp = (offset: number, alignment: number): number => Math.ceil(offset / alignment) * alignment;

function struct(type: Type, parts: readonly Omit<Member, "offset">[], start: number = 0): Struct {
  let end = start;
  const members = parts.map(({ slot, shape }) => {
    const offset = roundUp(end, shape.alignment);
    end = offset + shape.size;
    return { slot, offset, shape };
  });
  const alignment = Math.max(1, start, ...members.map(({ shape }) => shape.alignment));
  const plain = members.every(({ shape }) => shape.plain);
  const size = roundUp(end || 1, alignment);
  return { kind: "struct", type, layout: layoutOf(type), members, size, alignment, plain };
}

function fieldsOf(composite: Composite): Omit<Member, "offset">[] {
  const overlaid = composite.aggregate.node.keyword === "union";
  return valueFields(composite).flatMap((field) => {
    const type = fieldType(composite, field);
    if (type.kind === "nothing") return [];
    return { slot: field.slot, shape: overlaid || isRefField(field) ? leaf(type, "opaque") : shapeOf(type) };
  });
}

function row(type: types.RecordType): Row {
  const [element, size] = type.composite.args;
  const shape = shapeOf(element?.type ?? types.VOID);
  const count = Number(size?.value);
  const [{ slot }] = valueFields(type.composite);
  const { alignment, plain } = shape;
  return {
    kind: "row",
    type,
    layout: layoutOf(type),
    slot,
    element: shape,
    count,
    size: count * shape.size,
    alignment,
    plain,
  };
}

function measure(type: Type): Shape {
  const numeric = numericType(type);
  if (numeric && "width" in type) return leaf(type, numeric, type.width / 8);
  switch (type.kind) {
    case "void":
      return leaf(type, "uint8", 1);
    case "bool":
      return leaf(type, "bool", 1);
    case "enum":
      return leaf(type, "enum");
    case "class":
      return leaf(type, "object");
    case "tuple":
      return struct(
        type,
        type.elements.map((element, slot) => ({ slot, shape: shapeOf(element) })),
      );
    case "record":
      if (types.isScalar(type)) return leaf(type, isPointer(type) ? "pointer" : "opaque");
      return isCArray(type) ? row(type) : struct(type, fieldsOf(type.composite));
    default:
      return leaf(type, "opaque");
  }
}

const shapes = new WeakMap<Type | Layout, Shape>();

export function shapeOf(type: Type): Shape {
  let shape = shapes.get(type);
  if (!shape) shapes.set(type, (shape = measure(type)));
  return shape;
}

/** Of the record, the tuple or the object itself. */
export function shapeOfInstance({ layout }: Instance): Shape {
  const tuple = TUPLE_TYPES.get(layout);
  if (tuple) return shapeOf(tuple);
  if (!(layout instanceof CompositeLayout)) throw new Error(`a '${layout.name}' has no type`);
  let shape = shapes.get(layout);
  if (shape) return shape;
  const type = types.typeOfComposite(layout.composite, "unmanaged");
  shape = type.kind === "class" ? struct(type, fieldsOf(layout.composite), OBJECT_HEADER) : shapeOf(type);
  shapes.set(layout, shape);
  return shape;
}

export const BYTE = shapeOf(types.numberType("uint", 8));

/** As a `bigint` and its `mpz_t` do. */
function haveSameFields({ layout, members }: Struct, other: Struct): boolean {
  if (layout.fieldNames.join() !== other.layout.fieldNames.join() || members.length !== other.members.length)
    return false;
  return members.every(({ shape }, at) => areAlike(shape, other.members[at].shape));
}

/** Whether a value of one is, as it stands, a value of the other. */
export function areAlike(one: Shape, other: Shape): boolean {
  if (one === other) return true;
  if (one.kind === "struct" && other.kind === "struct") return !one.plain && haveSameFields(one, other);
  if (one.kind !== "leaf" || other.kind !== "leaf" || one.form !== other.form) return false;
  return one.type === other.type || (one.form !== "opaque" && one.form !== "enum");
}
