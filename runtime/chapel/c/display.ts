// How the debugger shows a pointer: by what it points at.
import { pointeeOf } from "../../../compiler/chapel/resolve/types/pointers";
import { type Type, VOID } from "../../../compiler/chapel/model/types";
import type { Child, Description, ValueType } from "../../machine/inspection";
import type { Machine } from "../../machine/machine";
import type { Reference } from "../../machine/memory";
import { Refusal } from "../../machine/signals";
import { firstItems } from "../display/shown-record";
import { NOWHERE, type Pointer } from "./blocks";
import { readBytes } from "./bytes";
import { PointedPlace } from "./exposing";
import { forEachLeaf } from "./leaves";
import { howGone } from "./misuse";
import { pointee } from "./pointees";
import { type Shape, shapeOf } from "./shapes";
import { unitsOf } from "./texts";

/** Pointers may form cycles, so a summary follows only this many. */
const DEEPEST_SUMMARY = 2;
const LONGEST_TEXT = 200;
let depth = 0;

/** Some memory cannot be seen as the pointer's type, or not without changing the run. */
function unlessRefused<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** A data breakpoint on a view of some bytes is one on the first scalar under it. */
function watchable(place: Reference): Reference {
  let under: Reference | undefined;
  if (place instanceof PointedPlace && place.pointer) forEachLeaf(place.pointer, 1, (leaf) => (under ??= leaf));
  if (!under) return place;
  return {
    holder: under.holder,
    key: under.key,
    home: place.home,
    get: () => place.get(),
    set: (value) => place.set(value),
  };
}

function childAt(pointer: Pointer, shape: Shape, index: number, type: ValueType): Child {
  const name = `[${index}]`;
  const child = (): Child => {
    const found = pointee(pointer.plus(index * shape.size), shape, pointer.block.home);
    // `pointee` gives a reference for a leaf.
    const reference = shape.kind === "leaf" ? watchable(found as Reference) : undefined;
    return { name, type, value: reference ? reference.get() : found, reference };
  };
  return unlessRefused(child) ?? { name, type, value: undefined };
}

/** For a pointer to `c_char`, if printable characters lead up to a NUL. */
function textAt(pointer: Pointer, size: number): string | undefined {
  const bytes = unlessRefused(() => readBytes(pointer, Math.min(size, LONGEST_TEXT), true));
  const [, units] = (bytes && /^([\t\n -~\x80-\xff]+)\0/.exec(unitsOf(bytes))) ?? [];
  return units && JSON.stringify(Buffer.from(units, "latin1").toString());
}

function summary(count: number, item: (index: number) => string): string {
  if (depth >= DEEPEST_SUMMARY) return "…";
  depth++;
  try {
    return count === 1 ? item(0) : `[${firstItems(count, item, ", ")}]`;
  } finally {
    depth--;
  }
}

export function describePointer(
  type: Type,
  pointer: Pointer,
  machine: Machine,
  valueTypeOf: (type: Type) => ValueType,
): Description {
  const { block, offset } = pointer;
  if (block === NOWHERE) return { text: "points at no memory" };
  const { home } = block;
  const gone = howGone(block);
  if (gone) return { text: `dangling: ${gone}`, home };
  const size = block.size - offset;
  const element = pointeeOf(type) ?? VOID;
  const shape = shapeOf(element);
  const count = Math.floor(size / shape.size);
  if (offset < 0 || count < 1) return { text: `out of bounds: byte ${offset} of ${block.contents}`, home };
  if (element === VOID || block.untyped)
    return { text: `→ ${offset ? `byte ${offset} of ` : ""}${block.contents}`, home };
  const at = (index: number): Child => childAt(pointer, shape, index, valueTypeOf(element));
  const item = (index: number): string =>
    unlessRefused(() => valueTypeOf(element).describe(at(index).value, machine).text) ?? "?";
  const text = (shape.kind === "leaf" && shape.form === "int8" && textAt(pointer, size)) || summary(count, item);
  const bytes = (): Uint8Array => unlessRefused(() => readBytes(pointer, size, true)) ?? new Uint8Array();
  return { text: `→ ${text}`, home, elements: { count, at }, bytes: block.shape.plain ? bytes : undefined };
}
