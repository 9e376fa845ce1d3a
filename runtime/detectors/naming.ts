// Finds the program's own name for a location, by looking for its holder from the variables that tasks can see.
import { globalCell } from "../emit/globals";
import { Closure } from "../machine/closure";
import { CodeFrame } from "../machine/frames";
import type { Machine } from "../machine/machine";
import { Cell, Exposure, type Holder, isInstance, Storage } from "../machine/memory";
import { Task } from "../machine/task";

const MOST_VISITED = 50_000;
const MOST_ELEMENTS = 1000;

interface Named {
  readonly name: string;
  readonly value: unknown;
}

function* rootsOf(machine: Machine): Generator<Named> {
  for (const variable of machine.program.globals) {
    if (variable.type) yield { name: variable.name, value: globalCell(variable).value };
  }
  for (const task of machine.tasks) {
    for (const frame of task.frames) {
      if (!(frame instanceof CodeFrame) || !frame.point.span) continue;
      for (const scope of frame.variables)
        if (scope.variable.type) yield { name: scope.variable.name, value: frame.read(scope) };
    }
    for (const child of machine.program.inspector.statics?.(machine, task.locale) ?? []) yield child;
  }
}

function partsOf(value: object): unknown[] {
  if (value instanceof Closure || value instanceof Task || ArrayBuffer.isView(value)) return [];
  if (value instanceof Cell) return [value.value];
  if (value instanceof Storage) return [value.data];
  if (value instanceof Exposure) return [value.holder];
  if (Array.isArray(value)) return value.slice(0, MOST_ELEMENTS);
  return Object.entries(value).flatMap(([key, part]) => (key === "shadow" ? [] : [part]));
}

/** The nearest variable that leads to the holder. */
function ownerOf(machine: Machine, holder: Holder): string | undefined {
  const queue: Named[] = [];
  for (const root of rootsOf(machine)) if (queue.push(root) >= MOST_VISITED) break;
  const seen = new Set<unknown>([machine]);
  for (const { name, value } of queue) {
    if (value === holder) return name;
    if (typeof value !== "object" || value === null || seen.has(value) || queue.length > MOST_VISITED) continue;
    seen.add(value);
    for (const part of partsOf(value)) if (typeof part === "object") queue.push({ name, value: part });
  }
  return undefined;
}

/** Such as "'total'" or "element 3 of 'A'". */
export function nameOf(machine: Machine, holder: Holder, key: number): string {
  if (holder instanceof Cell && holder.variable?.type) return `'${holder.variable.name}'`;
  const owner = ownerOf(machine, holder);
  if (isInstance(holder)) {
    const { name, fieldNames, sealed } = holder.layout;
    const whole = owner ? `the ${sealed?.noun ?? name} in '${owner}'` : `a ${sealed?.noun ?? name}`;
    return sealed ? whole : `field '${fieldNames[key]}' of ${whole}`;
  }
  if (holder instanceof Storage) return `element ${holder.index?.(key) ?? key} of ${owner ? `'${owner}'` : "an array"}`;
  return `'${owner ?? holder.variable?.name ?? "a variable"}'`;
}
