// How the debugger shows Chapel's values: much as `writeln` would, with text in quotes.
import { fieldType, valueFields } from "../../../compiler/chapel/resolve/declarations/aggregates";
import { paramText, typeName } from "../../../compiler/chapel/resolve/types/type-names";
import {
  type ClassType,
  classType,
  type Composite,
  isLibraryType,
  isUnion,
  type Type,
} from "../../../compiler/chapel/model/types";
import type { Child, Description, ValueType } from "../../machine/inspection";
import { Closure } from "../../machine/closure";
import type { Machine } from "../../machine/machine";
import { FieldReference, getField, type Instance, isInstance } from "../../machine/memory";
import { describeData } from "./array-display";
import { Pointer } from "../c/blocks";
import { describePointer } from "../c/display";
import { describeModuleValue } from "./module-display";
import { classOf } from "../representation";
import { firstItems } from "./shown-record";

export class ChapelValueType implements ValueType {
  constructor(readonly type: Type) {}

  get name(): string {
    return typeName(this.type);
  }

  describe(value: unknown, machine: Machine): Description {
    const { type } = this;
    if (value === undefined) return { text: type.kind === "nothing" ? "none" : "(no value)" };
    if (value instanceof Pointer) return describePointer(type, value, machine, valueTypeOf);
    return (
      describeModuleValue(type, value, machine, valueTypeOf) ??
      describeData(type, value, machine, valueTypeOf) ??
      describeOwn(type, value, machine)
    );
  }
}

const valueTypes = new WeakMap<Type, ChapelValueType>();

export function valueTypeOf(type: Type): ChapelValueType {
  let valueType = valueTypes.get(type);
  if (!valueType) valueTypes.set(type, (valueType = new ChapelValueType(type)));
  return valueType;
}

function describeOwn(type: Type, value: unknown, machine: Machine): Description {
  if (value === null) return { text: "nil" };
  if (value instanceof Closure) return { text: value.target.name ? `${value.target.name}()` : "proc {…}" };
  if (type.kind === "real" || type.kind === "imag") return { text: exactText(type, Number(value)) };
  if (type.kind === "enum") return { text: paramText(type, Number(value)) };
  if (!isInstance(value)) return { text: typeof value === "object" ? typeName(type) : String(value) };
  if (type.kind === "class") return describeObject(type, value, machine);
  if (isLibraryType(type, "chpl_Locale")) {
    const gpu = getField(value, 1);
    return { text: `LOCALE${getField(value, 0)}${gpu === -1 ? "" : `-GPU${gpu}`}` };
  }
  if (type.kind === "record") {
    const fields = fieldsOf(type.composite, value).filter((field) => !isUnion(type) || field.value !== undefined);
    return { text: `(${summary(fields, machine, true)})`, home: value.home, fields: () => fields };
  }
  const components =
    type.kind === "tuple" ? type.elements.map((each, slot) => childOf(`(${slot})`, each, value, slot)) : [];
  return {
    text: `(${summary(components, machine, false)}${components.length === 1 ? "," : ""})`,
    fields: () => components,
  };
}

/** With all the digits that tell the number from its neighbours, where `writeln` shows six. */
function exactText(type: Type & { width: number }, value: number): string {
  if (!Number.isFinite(value) || value === 0) return paramText(type, value);
  let shortest = value;
  for (let digits = 9; type.width === 32 && digits > 0; digits--) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) shortest = shorter;
  }
  return `${shortest}${/[.e]/.test(`${shortest}`) ? "" : ".0"}${type.kind === "imag" ? "i" : ""}`;
}

function describeObject(type: ClassType, object: Instance, machine: Machine): Description {
  const composite = classOf(object) ?? type.composite;
  const fields = fieldsOf(composite, object);
  return {
    text: "deleted" in object ? "(deleted)" : `{${summary(fields, machine, true)}}`,
    typeName: composite === type.composite ? undefined : typeName(classType(composite, type.management, type.nilable)),
    home: object.home,
    fields: () => fields,
  };
}

function childOf(name: string, type: Type, holder: Instance, slot: number): Child {
  return { name, value: getField(holder, slot), type: valueTypeOf(type), reference: new FieldReference(holder, slot) };
}

function fieldsOf(composite: Composite, holder: Instance): Child[] {
  return valueFields(composite).map((field) =>
    childOf(field.name.text, fieldType(composite, field), holder, field.slot),
  );
}

/** Objects may form cycles, so a summary goes only this deep. */
const DEEPEST_SUMMARY = 2;
let depth = 0;

function summary(children: readonly Child[], machine: Machine, named: boolean): string {
  if (depth >= DEEPEST_SUMMARY) return "…";
  depth++;
  try {
    const item = (position: number): string => {
      const { name, type, value } = children[position];
      return `${named ? `${name} = ` : ""}${type.describe(value, machine).text}`;
    };
    return firstItems(children.length, item, ", ");
  } finally {
    depth--;
  }
}
