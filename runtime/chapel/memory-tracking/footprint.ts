// How many bytes a compiled program gives to a value, on a 64-bit machine.
import { fieldType, valueFields } from "../../../language-server/chapel/resolver/aggregates";
import { type Composite, isUnion, type Type } from "../../../language-server/chapel/resolver/types";

interface Footprint {
  readonly size: number;
  readonly alignment: number;
}

const word = (size: number): Footprint => ({ size, alignment: Math.max(size, 1) });
const POINTER = word(8);
/** Lengths, flags and a pointer. The characters are elsewhere. */
const TEXT = { size: 40, alignment: 8 };
/** An object starts with the number of its class. */
const CLASS_ID = word(4);

const roundUp = (size: number, alignment: number): number => Math.ceil(size / alignment) * alignment;

function inSequence(parts: readonly Footprint[]): Footprint {
  const alignment = Math.max(1, ...parts.map((part) => part.alignment));
  const end = parts.reduce((offset, part) => roundUp(offset, part.alignment) + part.size, 0);
  return { size: roundUp(end, alignment), alignment };
}

const fieldsOf = (composite: Composite): Footprint[] =>
  valueFields(composite).map((field) => footprintOf(fieldType(composite, field)));

function footprintOf(type: Type): Footprint {
  if ("width" in type) return word(type.width / 8);
  if (type.kind === "bool") return word(1);
  if (type.kind === "nothing") return word(0);
  if (type.kind === "string" || type.kind === "bytes") return TEXT;
  if (type.kind === "tuple") return inSequence(type.elements.map(footprintOf));
  if (type.kind !== "record") return POINTER;
  const fields = fieldsOf(type.composite);
  if (!isUnion(type)) return inSequence(fields);
  return inSequence([POINTER, { size: Math.max(0, ...fields.map(({ size }) => size)), alignment: POINTER.alignment }]);
}

export const valueBytes = (type: Type): number => footprintOf(type).size;

export const objectBytes = (composite: Composite): number => inSequence([CLASS_ID, ...fieldsOf(composite)]).size;
