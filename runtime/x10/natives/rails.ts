// Operations on whole stretches of a rail. Each tells the detectors of every element that it reads or writes.
import { pure } from "../../machine/primitives";
import { touch } from "../../machine/accesses";
import type { Integer } from "../../machine/integers";
import type { Instance, Storage } from "../../machine/memory";
import { asTransfer } from "../../machine/transfers";
import { spend } from "../../machine/work";
import { raise, storageOf } from "../values";
import { membersOf, type NativeTable, nonNull } from "./table";

function checkStretch(size: Integer, start: Integer, count: Integer): void {
  if (start >= 0 && count >= 0 && Number(start) + Number(count) <= size) return;
  const message = `${count} elements from index ${start} do not lie within a rail of size ${size}`;
  raise("x10.lang.ArrayIndexOutOfBoundsException", message);
}

/** Checks the stretch, and reports the access. */
function stretchOf(rail: Instance | null, start: Integer, count: Integer, write: boolean): Storage {
  const storage = storageOf(nonNull(rail));
  checkStretch(storage.data.length, start, count);
  spend(Number(count));
  asTransfer(() => touch(storage, Number(start), write, Number(count)));
  return storage;
}

/** The elements of a rail of bytes or characters: all of them, unless told otherwise. */
export function numbersIn(rail: Instance | null, start: Integer = 0, count?: Integer): number[] {
  const length = count ?? storageOf(nonNull(rail)).data.length;
  const { data } = stretchOf(rail, start, length, false);
  return Array.from({ length: Number(length) }, (_, index) => Number(data[Number(start) + index]));
}

export function storeInto(rail: Instance | null, start: Integer, values: ArrayLike<unknown>): void {
  const { data } = stretchOf(rail, start, values.length, true);
  for (let index = 0, to = Number(start); index < values.length; index++) data[to++] = values[index];
}

function copy(source: Instance | null, from: Integer, target: Instance | null, to: Integer, count: Integer): void {
  const read = stretchOf(source, from, count, false).data;
  const written = stretchOf(target, to, count, true).data;
  const shift = Number(to) - Number(from);
  const first = Number(from);
  const end = first + Number(count);
  if (shift > 0) for (let index = end - 1; index >= first; index--) written[index + shift] = read[index];
  else for (let index = first; index < end; index++) written[index + shift] = read[index];
}

function fill(rail: Instance, start: Integer, count: Integer, value: unknown): void {
  const { data } = stretchOf(rail, start, count, true);
  for (let index = Number(start), end = index + Number(count); index < end; index++) data[index] = value;
}

export const railNatives: NativeTable = {
  ...membersOf("Rail", { copy: pure(copy), fill: pure(fill), checkStretch: pure(checkStretch) }),
  ...membersOf("NativeList", {
    size: pure((list: ArrayLike<unknown>) => list.length),
    copyInto: pure((list: ArrayLike<unknown>, rail: Instance) => storeInto(rail, 0, list)),
  }),
};
