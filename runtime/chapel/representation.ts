// How the values of each Chapel type are held at run time. docs/chapel-library.md has the table.
import { ancestorOf, structureOf } from "../../compiler/chapel/resolve/declarations/aggregates";
import { isPointer } from "../../compiler/chapel/resolve/types/pointers";
import { compositeName } from "../../compiler/chapel/resolve/types/type-names";
import type { Instance, Local } from "../../compiler/chapel/model/typed";
import {
  attributeOf,
  type Composite,
  hasRuntimePart,
  isScalar,
  type ParamValue,
  type Type,
} from "../../compiler/chapel/model/types";
import type { NumericType } from "../ir/ir";
import { fromBig } from "../machine/integers";
import { isInstance, Layout, ListedLayout } from "../machine/memory";
import { SEALED_RECORDS } from "./display/sealed-records";

export class CompositeLayout extends Layout {
  constructor(readonly composite: Composite) {
    const { fields } = structureOf(composite.aggregate);
    super(
      composite.aggregate.name,
      fields.filter(({ slot }) => slot >= 0).map(({ name }) => name.text),
      composite.aggregate.scope.library ? SEALED_RECORDS[composite.aggregate.name] : undefined,
    );
  }

  protected override isVacant(slot: number): boolean {
    const field = structureOf(this.composite.aggregate).fields.find((each) => each.slot === slot);
    const argument = field?.storage === "type" ? this.composite.args[field.generic] : undefined;
    return argument !== undefined && !hasRuntimePart(argument.type);
  }
}

/** Up to this size, testing for each index is quicker than keeping the components in a list. */
export const LONGEST_SHORT_TUPLE = 8;

const layouts = new WeakMap<Composite | Type, Layout>();

export const TUPLE_TYPES = new WeakMap<Layout, Type>();

export function layoutOf(type: Type): Layout {
  const key = type.kind === "record" || type.kind === "class" ? type.composite : type;
  let layout = layouts.get(key);
  if (!layout) {
    const components = type.kind === "tuple" ? type.elements.map((_, index) => `(${index})`) : [];
    layout =
      "aggregate" in key
        ? new CompositeLayout(key)
        : new (components.length > LONGEST_SHORT_TUPLE ? ListedLayout : Layout)("", components);
    layouts.set(key, layout);
    if (type.kind === "tuple") TUPLE_TYPES.set(layout, type);
  }
  return layout;
}

/** The class that an object was made as. */
export function classOf(value: unknown): Composite | undefined {
  return isInstance(value) && value.layout instanceof CompositeLayout ? value.layout.composite : undefined;
}

export function classNameOf(value: unknown): string {
  const composite = classOf(value);
  return composite ? compositeName(composite) : "nil";
}

export function isInstanceOf(value: unknown, wanted: Composite): boolean {
  const composite = classOf(value);
  const ancestor = composite && ancestorOf(composite, wanted.aggregate);
  return ancestor !== undefined && (ancestor === wanted || wanted.args.includes(undefined));
}

export function numericType(type: Type): NumericType | undefined {
  if (!("width" in type)) return undefined;
  // The resolver allows only the widths that the IR has.
  return `${type.kind === "imag" ? "real" : type.kind}${type.width}` as NumericType;
}

export const paramValue = (value: ParamValue): unknown => (typeof value === "bigint" ? fromBig(value) : value);

export function emptyValue(type: Type): null | undefined {
  const { kind } = type;
  return kind === "class" || kind === "nil" || kind === "procedure" || isPointer(type) ? null : undefined;
}

const isOwned = (type: Type): boolean => type.kind === "class" && type.management === "owned";

/** The library's `const ref` is a value, except to take over an `owned` and in a procedure marked `@chpl.byRef`. */
function keepsPlace({ scope, symbol }: Instance, type: Type): boolean {
  return (
    !scope.library || isOwned(type) || (symbol !== undefined && attributeOf(symbol.node, "chpl.byRef") !== undefined)
  );
}

/** Whether a parameter takes a `Reference`. */
export function takesReference(instance: Instance, { ref, constant, type }: Local): boolean {
  if (ref !== true || !isScalar(type) || (instance.scope.library && !instance.symbol)) return false;
  return !constant || keepsPlace(instance, type);
}

export function givesReference(instance: Instance): boolean {
  const { returns, result } = instance;
  if (result === undefined || !isScalar(result)) return false;
  return returns === "ref" || (returns === "const ref" && keepsPlace(instance, result));
}
