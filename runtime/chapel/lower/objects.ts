// Reaching into objects, tuples and unions, with the checks that Chapel makes.
import { structureOf } from "../../../compiler/chapel/resolve/declarations/aggregates";
import type { Expr } from "../../../compiler/chapel/model/typed";
import { compositeOf, isScalar } from "../../../compiler/chapel/model/types";
import * as ir from "../../ir/build";
import type { Expression, Statement } from "../../ir/ir";
import { pure, touchingNothing } from "../../machine/primitives";
import type { Integer } from "../../machine/integers";
import { FieldReference, getField, type Instance, ItemReference, type Listed, setField } from "../../machine/memory";
import { Halt } from "../../machine/signals";
import { lowerExpression } from "./expressions";
import type { Lowering } from "./lowering";
import { fix, isDeclaredConstant, lowerReference, type Place, readPlace, referredBy } from "./lvalues";
import { LONGEST_SHORT_TUPLE } from "../representation";

type Component = Extract<Expr, { kind: "component" }>;

const UNUSABLE = pure((object: unknown) => {
  throw new Halt(object === null ? "attempt to dereference nil" : "attempt to use an object that has been deleted");
});

export function checkedObject(value: Expression, out: Statement[]): Expression {
  const object = fix(value, out);
  const unusable = ir.or(ir.compare("===", object, ir.constant(null)), ir.property(object, "deleted"));
  out.push(ir.when(unusable, [ir.evaluate(ir.primitive(UNUSABLE, [object]))]));
  return object;
}

/** All slots of a union but the one that is set hold undefined. */
export function activeSlot(union: Instance): number {
  return union.layout.fieldNames.findIndex((_, slot) => getField(union, slot) !== undefined);
}

const CHECK_UNION = pure((union: Instance, slot: number) => {
  if (getField(union, slot) === undefined) throw new Halt("illegal union access");
  return union;
});

const ACTIVATE = pure((union: Instance, chosen: number, blank: unknown) => {
  const value = getField(union, chosen) ?? blank;
  union.layout.fieldNames.forEach((_, slot) => setField(union, slot, slot === chosen ? value : undefined));
  return new FieldReference(union, chosen);
});

/** A reference to a scalar field of a union, which becomes the one that is set. */
export function activated({ object, slot, type }: Extract<Expr, { kind: "field" }>, at: Lowering): Expression {
  const blank =
    type.kind === "string" || type.kind === "bytes"
      ? ""
      : type.kind === "bool"
        ? false
        : type.kind === "class"
          ? null
          : 0;
  return ir.primitive(ACTIVATE, [lowerExpression(object, at), ir.constant(slot), ir.constant(blank)]);
}

export const unionWith = (union: Expression, slot: number): Expression =>
  ir.primitive(CHECK_UNION, [union, ir.constant(slot)]);

export function storeInUnion(target: Extract<Expr, { kind: "field" }>, node: Expr, at: Lowering): Statement[] {
  const out: Statement[] = [];
  const union = fix(lowerExpression(target.object, at), out);
  const value = fix(lowerExpression(node, at), out);
  const composite = compositeOf(target.object.type);
  for (let slot = 0; composite && slot < structureOf(composite.aggregate).slots; slot++) {
    const chosen = slot === target.slot;
    out.push(ir.assign(ir.field(union, slot, !chosen), chosen ? value : ir.constant(undefined)));
  }
  return out;
}

function outOfBounds(index: Integer, size: number): never {
  throw new Halt(
    `halt reached - tuple index ${index} is out of bounds\nnote: tuple has ${size} elements, indexed from 0 to ${size - 1}`,
  );
}

const checkedIndex = (index: Integer, size: number): number =>
  index >= 0 && index < size ? Number(index) : outOfBounds(index, size);

const OUT_OF_BOUNDS = pure(outOfBounds);
const CHECKED_INDEX = pure(checkedIndex);
const COMPONENT = pure(
  (tuple: Instance, index: Integer, size: number) => new FieldReference(tuple, checkedIndex(index, size)),
);
const ITEM = touchingNothing(
  (tuple: Listed, index: Integer, size: number) => new ItemReference(tuple, checkedIndex(index, size)),
);

const sizeOf = ({ tuple: { type } }: Component): number => (type.kind === "tuple" ? type.elements.length : 0);

export function componentPlace(node: Component, at: Lowering): Place {
  const size = ir.constant(sizeOf(node));
  const { tuple } = node;
  if (tuple.kind !== "tuple" || !isScalar(node.type))
    return referredBy(
      ir.primitive(sizeOf(node) > LONGEST_SHORT_TUPLE ? ITEM : COMPONENT, [
        lowerExpression(tuple, at),
        lowerExpression(node.index, at),
        size,
      ]),
    );
  const object: Expression = { kind: "list", items: tuple.items.map((item) => lowerReference(item, at)) };
  return referredBy({
    kind: "property",
    object,
    key: ir.primitive(CHECKED_INDEX, [lowerExpression(node.index, at), size]),
  });
}

export function readComponent(node: Component, at: Lowering): Expression {
  const size = sizeOf(node);
  if (size > LONGEST_SHORT_TUPLE) return readPlace(componentPlace(node, at));
  const before: Statement[] = [];
  const tuple = fix(lowerExpression(node.tuple, at), before);
  const index = fix(lowerExpression(node.index, at), before);
  let value = ir.primitive(OUT_OF_BOUNDS, [index, ir.constant(size)]);
  for (let slot = size - 1; slot >= 0; slot--) {
    const component = ir.read(ir.field(tuple, slot, !isScalar(node.type) || isDeclaredConstant(node.tuple)));
    value = ir.choose(ir.compare("===", index, ir.constant(slot)), component, value);
  }
  return ir.sequence(before, value);
}

export function storeComponent(target: Component, node: Expr, at: Lowering): Statement[] {
  const size = sizeOf(target);
  if (size > LONGEST_SHORT_TUPLE) return [ir.assign(componentPlace(target, at).at, lowerExpression(node, at))];
  const out: Statement[] = [];
  const [tuple, index, value] = [target.tuple, target.index, node].map((part) => fix(lowerExpression(part, at), out));
  let store = ir.evaluate(ir.primitive(OUT_OF_BOUNDS, [index, ir.constant(size)]));
  for (let slot = size - 1; slot >= 0; slot--)
    store = ir.when(ir.compare("===", index, ir.constant(slot)), [ir.assign(ir.field(tuple, slot), value)], [store]);
  return [...out, store];
}
