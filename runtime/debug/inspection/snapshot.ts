// Looking changes nothing: what a debugger's expression writes to the program's data is put back.
import { Closure } from "../../machine/closure";
import { Machine } from "../../machine/machine";
import {
  Cell,
  ElementReference,
  Exposure,
  FieldReference,
  isInstance,
  ItemReference,
  Layout,
  Storage,
} from "../../machine/memory";
import { Task } from "../../machine/task";

/** Puts one object back as it was, and tells whether it had changed. */
type Undo = () => boolean;

function isData(value: object): boolean {
  const classes = [Cell, Storage, Closure, FieldReference, ElementReference, ItemReference, Exposure, Array, Map, Set];
  return isInstance(value) || ArrayBuffer.isView(value) || classes.some((each) => value instanceof each);
}

function saveBytes(view: ArrayBufferView): Undo {
  const bytes = Buffer.from(view.buffer, view.byteOffset, view.byteLength);
  const saved = Buffer.from(bytes);
  return () => !saved.equals(bytes) && saved.copy(bytes) >= 0;
}

function saveItems<Item>(
  read: () => Item[],
  put: (items: Item[]) => void,
  flat: (items: Item[]) => unknown[],
): [unknown[], Undo] {
  const items = read();
  const saved = flat(items);
  const undo = (): boolean => {
    const now = flat(read());
    const changed = now.length !== saved.length || now.some((item, at) => !Object.is(item, saved[at]));
    if (changed) put(items);
    return changed;
  };
  return [saved, undo];
}

/** What the object holds, and the way to undo changes to it. */
function save(object: object): [unknown[], Undo] {
  if (ArrayBuffer.isView(object)) return [[], saveBytes(object)];
  if (object instanceof Closure) return [object.captures, () => false];
  if (Array.isArray(object)) {
    const put = (items: unknown[]): void => {
      object.length = items.length;
      items.forEach((item, at) => (object[at] = item));
    };
    return saveItems<unknown>(
      () => object.slice(),
      put,
      (items) => items,
    );
  }
  if (object instanceof Map || object instanceof Set) {
    const put = (items: [unknown, unknown][]): void => {
      object.clear();
      items.forEach(([key, value]) => (object instanceof Map ? object.set(key, value) : object.add(key)));
    };
    return saveItems(
      () => [...object.entries()],
      put,
      (items) => items.flat(),
    );
  }
  return saveItems(
    () => Object.entries(object),
    (items) => Object.assign(object, Object.fromEntries(items)),
    (items) => items.map(([, value]) => value),
  );
}

/** Saves all that `roots` lead to. What it gives restores that, and tells whether anything had changed. */
export function snapshot(roots: readonly unknown[]): () => boolean {
  const undos: Undo[] = [];
  const seen = new Set<object>();
  const pending: object[] = [];
  const reach = (value: unknown, onlyData: boolean): void => {
    if (typeof value !== "object" || value === null || seen.has(value)) return;
    if (value instanceof Task || value instanceof Machine || value instanceof Layout || (onlyData && !isData(value)))
      return;
    seen.add(value);
    pending.push(value);
  };
  for (const root of roots) reach(root, false);
  for (let object = pending.pop(); object; object = pending.pop()) {
    const [held, undo] = save(object);
    undos.push(undo);
    // A cell's variable, the types of a pointer's memory, and whatever a native object points to besides data, belong to the compiler.
    if (object instanceof Cell) reach(object.value, false);
    else if (object instanceof Exposure) reach(object.holder, false);
    else for (const value of held) reach(value, !isData(object));
  }
  return () => undos.filter((undo) => undo()).length > 0;
}
