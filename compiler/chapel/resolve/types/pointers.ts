// C pointers and C arrays: which types they are, and what converts to a pointer without a cast.
import { instantiate } from "../declarations/aggregates";
import * as types from "../../model/types";
import type { Type } from "../../model/types";

export const isPointer = (type: Type): boolean =>
  type.kind === "record" && (types.isLibraryType(type, "c_ptr") || types.isLibraryType(type, "c_ptrConst"));

export const isCArray = (type: Type): boolean => types.isLibraryType(type, "c_array");

/** The `eltType` of a pointer or a C array. */
export const pointeeOf = (type: Type): Type | undefined => types.compositeOf(type)?.args[0]?.type;

const C_CHAR = types.numberType("int", 8);

/** `isParam`, since only a string that the compiler knows is a C string too. */
export function convertsToPointer(from: Type, to: Type, isParam: boolean): boolean {
  const wanted = pointeeOf(to);
  if (!wanted) return false;
  if (from.kind === "nil") return true;
  const constant = types.isLibraryType(to, "c_ptrConst");
  if (from.kind === "string") return isParam && constant && wanted === C_CHAR;
  if (!isPointer(from) && !isCArray(from)) return false;
  return wanted === types.VOID || (wanted === pointeeOf(from) && (constant || isCArray(from)));
}

/** The pointer type that `c_ptr` or `c_ptrConst` stands for, given a value that converts to one. */
export function pointerFor(generic: types.RecordType, actual: Type): Type | undefined {
  const type = isPointer(generic) && (isPointer(actual) || isCArray(actual)) ? pointeeOf(actual) : undefined;
  if (!type || pointeeOf(generic)) return undefined;
  const pointer = types.typeOfComposite(instantiate(generic.composite.aggregate, [{ type }]));
  return convertsToPointer(actual, pointer, false) ? pointer : undefined;
}
