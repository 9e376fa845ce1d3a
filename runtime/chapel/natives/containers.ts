// Growing, shifting and sorting the storage of a list, a map or a sort.
import { type Primitive, pure } from "../../machine/primitives";
import { touch } from "../../machine/accesses";
import { fromBig } from "../../machine/integers";
import { MOST_BOXED_ELEMENTS } from "../../machine/limits";
import { type Elements, getField, type Instance, setField, type Storage } from "../../machine/memory";
import { Refusal } from "../../machine/signals";
import { spend } from "../../machine/work";

type Scalar = number | bigint | boolean | string;

/** Elements are an array or a typed array, and all typed arrays have the methods of this one. */
function concrete(data: Elements): Scalar[] | Float64Array {
  return data as Scalar[] | Float64Array;
}

function grown(elements: Elements, capacity: number): Elements {
  spend(capacity);
  const data = concrete(elements);
  if (Array.isArray(data)) {
    if (data.length >= MOST_BOXED_ELEMENTS) throw new Refusal(`a container is beyond ${MOST_BOXED_ELEMENTS} elements`);
    return data.concat(new Array<Scalar>(Math.min(capacity, MOST_BOXED_ELEMENTS) - data.length).fill(0));
  }
  // Its constructor makes another of its kind.
  const larger = new (data.constructor as Float64ArrayConstructor)(capacity);
  larger.set(data);
  return larger;
}

/** Typed arrays sort fastest, since they call no comparison. */
function inOrder(values: Scalar[]): ArrayLike<Scalar> {
  if (values.every((value) => typeof value === "number" && Object.is(value | 0, value))) {
    const words = new Int32Array(values.length);
    for (let at = 0; at < words.length; at++) words[at] = Number(values[at]);
    return words.sort();
  }
  if (values.every((value) => typeof value === "number")) return new Float64Array(values).sort();
  if (!values.some((value) => typeof value === "bigint")) return values.sort((a, b) => (a < b ? -1 : a > b ? 1 : 0));
  const words = new (values.some((value) => Number(value) < 0) ? BigInt64Array : BigUint64Array)(values.length);
  values.forEach((value, at) => (words[at] = BigInt(value)));
  words.sort();
  return values.map((_, at) => fromBig(words[at]));
}

function sortScalars(storage: Storage, count: number): void {
  spend(count * (32 - Math.clz32(count)));
  const data = concrete(storage.data);
  if (!Array.isArray(data)) return void data.subarray(0, count).sort();
  const values = data.slice(0, count);
  const sorted = inOrder(values);
  for (let at = 0; at < count; at++) data[at] = sorted[at];
}

function fieldsOf(record: Instance): unknown[] {
  return record.layout.fieldNames.map((_, slot) => getField(record, slot));
}

export const containerNatives: Record<string, Primitive> = {
  chpl_growStorage: pure((storage: Storage, capacity: number) => void (storage.data = grown(storage.data, capacity))),
  chpl_shiftElements: pure((storage: Storage, start: number, end: number, distance: number) => {
    spend(end - start);
    concrete(storage.data).copyWithin(start + distance, start, end);
  }),
  chpl_exchange: pure(({ data }: Storage, a: number, b: number) => {
    const first = data[a];
    data[a] = data[b];
    data[b] = first;
  }),
  chpl_shallowCopy: pure((source: Instance) => source.layout.create(fieldsOf(source), source.home)),
  chpl_copyFields: pure((target: Instance, source: Instance) => {
    touch(target, 0, true, target.layout.fieldNames.length);
    fieldsOf(source).forEach((value, slot) => setField(target, slot, value));
  }),
  chpl_sortScalars: pure(sortScalars),
};
