// What depends on a range's `idxType`: its limits, and how its indices are written.
import type { Type } from "../../../../compiler/chapel/model/types";
import { fromBig, type Integer } from "../../../machine/integers";
import type { Axis } from "./axis";
import { isInfinite } from "./exact";

/** An index as the program holds it. */
export type Index = Integer | boolean;

export function ordinal(index: Index): Integer {
  return typeof index === "boolean" ? Number(index) : index;
}

const knownLimits = new WeakMap<Type, readonly [Integer, Integer]>();

export function limitsOf(type: Type): readonly [Integer, Integer] {
  let limits = knownLimits.get(type);
  if (!limits) knownLimits.set(type, (limits = computeLimits(type)));
  return limits;
}

/** Whether the type can hold a size. Most are far below the limit, which as a bigint is slow to compare with. */
export function fitsIn(size: Integer, type: Type): boolean {
  if (size <= 127 || (size <= Number.MAX_SAFE_INTEGER && "width" in type && type.width === 64)) return true;
  return size <= limitsOf(type)[1];
}

function computeLimits(type: Type): [Integer, Integer] {
  if (type.kind === "enum") return [0, type.node.constants.length - 1];
  if (type.kind !== "int" && type.kind !== "uint") return [0, 1];
  const count = 1n << BigInt(type.width);
  return type.kind === "uint" ? [0, fromBig(count - 1n)] : [fromBig(-count / 2n), fromBig(count / 2n - 1n)];
}

/** A range of bools or enum constants ends where its type does, even with no bound written. */
export function isFiniteType(type: Type): boolean {
  return type.kind === "enum" || type.kind === "bool";
}

export function showIndex(index: Integer, type: Type): string {
  if (type.kind === "enum") return type.node.constants[Number(index)]?.name.text ?? String(index);
  return type.kind === "bool" ? String(index !== 0) : String(index);
}

/** `(2, 3)`, but a plain `2` in one dimension. */
export function showIndices(indices: readonly Integer[], type: Type): string {
  const shown = indices.map((index) => showIndex(index, type)).join(", ");
  return indices.length === 1 ? shown : `(${shown})`;
}

export function showAxis(axis: Axis, type: Type, hasLow: boolean = true, hasHigh: boolean = true): string {
  const bound = (value: Integer, present: boolean): string =>
    present && !isInfinite(value) ? showIndex(value, type) : "";
  const stride = axis.stride === 1 ? "" : ` by ${axis.stride}`;
  const alignment = axis.alignment === null || axis.naturallyAligned ? "" : ` align ${showIndex(axis.alignment, type)}`;
  // The empty range of an enum with one constant has a bound that no constant names.
  if (type.kind === "enum" && type.node.constants.length === 1 && axis.size === 0)
    return `${showIndex(0, type)}..<${showIndex(0, type)}`;
  return `${bound(axis.low, hasLow)}..${bound(axis.high, hasHigh)}${stride}${alignment}`;
}
