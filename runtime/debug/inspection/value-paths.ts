// A path through the rows of the Variables view, such as `ref.target.count`. The language may not accept it: a row can
// be a field of the object's dynamic type, an element at another place, or of the debugger's own making.
import type { Machine } from "../../machine/machine";
import type { UserFrame } from "./stack";
import { childEntry, describe, type Entry, globalsOf, localsOf, namedChildren } from "./variables";

const MOST_SEARCHED_ELEMENTS = 10_000;

/** The rest of the path, if it starts with this whole name. */
function after(path: string, name: string): string | undefined {
  return path.startsWith(name) && /^($|[.[(])/.test(path.slice(name.length)) ? path.slice(name.length) : undefined;
}

function* stepsFrom(entry: Entry, machine: Machine): Generator<[string, Entry]> {
  for (const child of namedChildren(entry, machine))
    yield [/^[[(]/.test(child.name) ? child.name : `.${child.name}`, child];
  const { elements } = describe(entry, machine);
  for (let offset = 0; elements && offset < Math.min(elements.count, MOST_SEARCHED_ELEMENTS); offset++) {
    const child = childEntry(elements.at(offset));
    yield [child.name, child];
  }
}

function follow(path: string, steps: Iterable<[string, Entry]>, machine: Machine): Entry | undefined {
  for (const [name, entry] of steps) {
    const rest = after(path, name);
    if (rest !== undefined) return rest === "" ? entry : follow(rest, stepsFrom(entry, machine), machine);
  }
  return undefined;
}

export function entryAtPath(path: string, frame: UserFrame): Entry | undefined {
  const { machine } = frame.task;
  const roots = [...localsOf(frame), ...globalsOf(frame)];
  return follow(
    path.trim(),
    roots.map((entry) => [entry.name, entry]),
    machine,
  );
}
