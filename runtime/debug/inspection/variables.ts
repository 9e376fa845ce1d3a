// What can be seen from a frame: its variables, and what lies inside them.
import { globalCell } from "../../emit/globals";
import type { Child, Description, ValueType } from "../../machine/inspection";
import type { Variable } from "../../ir/ir";
import { deathsOf } from "../../machine/deaths";
import type { Scope } from "../../machine/frames";
import type { Machine } from "../../machine/machine";
import { Cell, ElementReference, FieldReference, ItemReference, type Reference } from "../../machine/memory";
import type { Task } from "../../machine/task";
import type { DataKey } from "../model/lookout";
import { localeName, onLocale, stateOf, taskTitle } from "../model/names";
import { enclosingFrames, type UserFrame } from "./stack";

export interface DataLocation {
  readonly holder: object;
  readonly key: DataKey;
}

/** One row of the Variables view. */
export interface Entry {
  readonly name: string;
  readonly value: unknown;
  readonly type: ValueType;
  /** Where the variable, field or element itself lives. */
  readonly home?: number;
  readonly location?: DataLocation;
  readonly set?: (value: unknown) => void;
  /** It tells about the data, and is no part of it. */
  readonly virtual?: boolean;
}

/** A variable in scope, and the frame that has it. */
export interface Binding {
  readonly scope: Scope;
  readonly frame: UserFrame;
  readonly home: number | undefined;
}

export function isReference(value: unknown): value is Reference {
  return [Cell, FieldReference, ElementReference, ItemReference].some((each) => value instanceof each);
}

export function referenceEntry(name: string, type: ValueType, reference: Reference): Entry {
  const { holder, key, home } = reference;
  return { name, type, value: reference.get(), home, location: { holder, key }, set: (value) => reference.set(value) };
}

export function childEntry({ name, value, type, reference }: Child): Entry {
  return reference ? { ...referenceEntry(name, type, reference), value } : { name, value, type };
}

/** Outermost first. A statement's body also sees the variables that it does not capture. */
export function bindingsOf(innermost: UserFrame): Binding[] {
  const copiesCaptures = innermost.task.machine.program.language === "x10";
  const bindings = new Map<Variable, Binding>();
  for (const frame of enclosingFrames(innermost).reverse()) {
    for (const scope of frame.code.variables) {
      const home = scope.captured && !copiesCaptures ? bindings.get(scope.variable)?.home : frame.locale;
      if (scope.variable.type) bindings.set(scope.variable, { scope, frame, home });
    }
  }
  return [...bindings.values()];
}

function cellEntry({ name, indirect }: Variable, type: ValueType, cell: Cell): Entry {
  return referenceEntry(name, type, indirect && isReference(cell.value) ? cell.value : cell);
}

function bindingEntry({ scope, frame: { code }, home }: Binding, type: ValueType): Entry {
  const { variable } = scope;
  const cell = code.cellOf(scope);
  if (cell) return cellEntry(variable, type, cell);
  const value = code.read(scope);
  if (variable.indirect && isReference(value)) return referenceEntry(variable.name, type, value);
  const location = code.activation && { holder: code.activation, key: variable };
  return { name: variable.name, value, type, home, location, set: (given) => code.write(scope, given) };
}

/** Of two variables with one name, only the inner is given. */
export function localsOf(frame: UserFrame): Entry[] {
  const entries = new Map<string, Entry>();
  for (const binding of bindingsOf(frame)) {
    const { name, type } = binding.scope.variable;
    if (type) entries.set(name, bindingEntry(binding, type));
  }
  return [...entries.values()];
}

/** Those that the run has declared so far. */
export function globalsOf({ task: { machine }, locale, span }: UserFrame): Entry[] {
  const { globals, inspector } = machine.program;
  const bearers = new Map<string, number>();
  for (const { name, type } of globals) if (type) bearers.set(name, (bearers.get(name) ?? 0) + 1);
  const declared = globals.flatMap((variable) => {
    const cell = globalCell(variable);
    if (!variable.type || cell.value === undefined) return [];
    const entry = cellEntry(variable, variable.type, cell);
    const name = bearers.get(variable.name) === 1 ? undefined : inspector.qualifiedName?.(variable, span);
    return [{ ...entry, name: name ?? entry.name }];
  });
  return [...declared, ...(inspector.statics?.(machine, locale) ?? []).map(childEntry)];
}

function remark(name: string, text: string, children?: readonly Entry[]): Entry {
  const fields = children && ((): readonly Entry[] => children);
  return { name, value: undefined, type: { name: "", describe: () => ({ text, fields }) }, virtual: true };
}

export function factsOf(task: Task, locale: number): Entry[] {
  return [
    remark("here", localeName(task.machine, locale)),
    remark("task", taskTitle(task)),
    remark("state", stateOf(task)),
  ];
}

export function describe({ type, value }: Entry, machine: Machine): Description {
  const description = type.describe(value, machine);
  const { text, home } = description;
  // A dead place's heap is gone, though we still hold it.
  return home !== undefined && deathsOf(machine).has(home) ? { text, home } : description;
}

/** The value's fields, after a row that says which locale owns which part of a distributed array. */
export function namedChildren(entry: Entry, machine: Machine): Entry[] {
  const { fields, owners } = describe(entry, machine);
  const named = (fields?.() ?? []).map((child) => ({ ...childEntry(child), virtual: entry.virtual }));
  const parts = owners?.().map(({ locale, indices }) => remark(localeName(machine, locale), indices));
  if (!parts) return named;
  const noun = machine.program.language === "x10" ? "place" : "locale";
  return [remark("(owners)", `${parts.length} ${noun}${parts.length === 1 ? "" : "s"}`, parts), ...named];
}

/** The value in the language's notation, with its home when that is not `here`. */
export function shownText(entry: Entry, description: Description, machine: Machine, here: number): string {
  const { text, copiedFrom, owners } = description;
  const home = description.home ?? entry.home;
  if (owners) return `${text} (distributed)`;
  if (home !== undefined && deathsOf(machine).has(home)) return `${text} (${localeName(machine, home)} is dead)`;
  const notes = [
    ...(home === undefined || home === here || text.includes(localeName(machine, home))
      ? []
      : [onLocale(machine, home)]),
    ...(copiedFrom === undefined ? [] : [`copy from ${localeName(machine, copiedFrom)}`]),
  ];
  return notes.length === 0 ? text : `${text} (${notes.join(", ")})`;
}
