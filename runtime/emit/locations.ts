// JavaScript for reading, writing and referring to a location, given the text of its operands.
import type { Expression, Location, Variable } from "../ir/ir";
import { noteAccess, noteLocal } from "../machine/accesses";
import { Cell, ElementReference, FieldReference } from "../machine/memory";
import type { FunctionText } from "./function-text";
import { globalCell } from "./globals";

export function operandsOf(location: Location): Expression[] {
  switch (location.kind) {
    case "variable":
      return [];
    case "field":
      return [location.object];
    case "element":
      return [location.storage, location.offset];
    case "referent":
      return [location.reference];
  }
}

/** The text of the variable's cell, if it has one. */
function cellText(out: FunctionText, variable: Variable): string | undefined {
  if (variable.global) return out.constant(globalCell(variable));
  const { boxed, slot } = out.lookUp(variable);
  return boxed ? `v${slot}` : undefined;
}

export function newCell(out: FunctionText, variable: Variable, value: string): string {
  return `new ${out.constant(Cell)}(${value},R.locale,${out.constant(variable)})`;
}

/** Reads when `value` is absent, else writes. */
function accessText(out: FunctionText, location: Location, [first, second]: string[], value?: string): string {
  const store = value === undefined ? "" : `=${value}`;
  switch (location.kind) {
    case "variable": {
      const cell = cellText(out, location.variable);
      return cell ? `${cell}.value${store}` : `v${out.lookUp(location.variable).slot}${store}`;
    }
    case "field":
      return `${first}.f${location.slot}${store}`;
    case "element":
      return `${first}.data[${second}]${store}`;
    case "referent":
      return value === undefined ? `${first}.get()` : `${first}.set(${value})`;
  }
}

/** The holder and key to report, or undefined for a location that no other task can see change. */
function sharedLocation(out: FunctionText, location: Location, [first, second]: string[]): string | undefined {
  switch (location.kind) {
    case "variable": {
      const { variable } = location;
      const cell = variable.constant || variable.indirect ? undefined : cellText(out, variable);
      return cell && `${cell},0`;
    }
    case "field":
      return location.constant ? undefined : `${first},${location.slot}`;
    case "element":
      return `${first},${second}`;
    case "referent":
      return `${first}.holder,${first}.key`;
  }
}

export function isShared(out: FunctionText, location: Location): boolean {
  return sharedLocation(out, location, []) !== undefined;
}

/** A read of the location, or with `value` a write. */
export function access(
  out: FunctionText,
  depth: number,
  location: Location,
  operands: string[],
  value?: string,
): string {
  if (!out.observesAccesses) return accessText(out, location, operands, value);
  if (!isShared(out, location)) {
    const plain = accessText(out, location, operands, value);
    const watched = value !== undefined && location.kind === "variable" && out.user && out.instrumentation.steps;
    if (!watched || !location.variable.type) return plain;
    return `(${plain},${out.constant(noteLocal)}(${out.constant(location.variable)},v${out.activationSlot}))`;
  }
  const names = operands.map((_, index) => out.scratchName(index === 0 ? "a" : "b", depth));
  const steps = operands.map((code, index) => `${names[index]}=${code}`);
  const stored = value === undefined ? undefined : out.scratchName("c", depth);
  if (stored) steps.push(`${stored}=${value}`);
  steps.push(
    `R.watching&&${out.constant(noteAccess)}(${sharedLocation(out, location, names)},${value !== undefined},${out.accessContext})`,
  );
  return `(${steps.join(",")},${accessText(out, location, names, stored)})`;
}

export function referenceText(out: FunctionText, location: Location, [first, second]: string[]): string {
  switch (location.kind) {
    case "variable":
      return cellText(out, location.variable) ?? newCell(out, location.variable, accessText(out, location, []));
    case "field":
      return `new ${out.constant(FieldReference)}(${first},${location.slot})`;
    case "element":
      return `new ${out.constant(ElementReference)}(${first},${second})`;
    case "referent":
      return first;
  }
}
