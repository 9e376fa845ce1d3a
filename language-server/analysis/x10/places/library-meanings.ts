// What the analysis knows of the library and of arithmetic without reading any code.
import type { ArithmeticOperator, Call } from "../../../../compiler/x10/model/bound";
import type { ClassSymbol } from "../../../../compiler/x10/model/symbols";
import { builtinName, type Type } from "../../../../compiler/x10/model/types";
import { isConstant, Value, type ValueTable } from "./values";

export function isGlobalRef(type: Type): boolean {
  return builtinName(type) === "GlobalRef";
}

/** The result of a call that is about places. `operands` starts with the receiver, if there is one. */
export function placeCall(
  { method }: Call,
  operands: readonly Value[],
  here: Value,
  table: ValueTable,
): Value | undefined {
  if (!method.span.source.library) return undefined;
  const [first, second] = operands;
  const count = (): Value => table.named("place count", [], { kind: "place count" });
  const all = (): Value => table.named("all places", [], { kind: "all places" });
  switch (
    `${first?.meaning.kind === "all places" && !method.isStatic ? "all places" : method.owner.name}.${method.name}`
  ) {
    case "Place.places":
    case "all places.places":
      return all();
    case "Dist.makeUnique":
      return operands.every((group) => group === all()) ? all() : undefined;
    case "Place.numPlaces":
    case "all places.numPlaces":
    case "all places.size":
      return count();
    case "all places.iterator":
      return method.owner.name === "Dist" ? undefined : new Value([], { kind: "place iterator" });
    case "all places.next":
      return table.neighbour(second, 1);
    case "all places.prev":
      return table.neighbour(second, -1);
    case "all places.operator()":
    case "all places.indexOf":
      return second;
    case "Place.id":
      return first;
    case "Place.equals":
      return new Value(operands, { kind: "equals", left: first, right: second });
    case "Place.operator_implicit_as":
      return first.home;
    case "PlaceLocalHandle.operator()":
      return table.named("local object", [first, here]);
    default:
      return undefined;
  }
}

export function arithmetic(operator: ArithmeticOperator, left: Value, right: Value, table: ValueTable): Value {
  const { meaning } = left;
  if (operator === "%" && meaning.kind === "successor" && right.meaning.kind === "place count") {
    return table.neighbour(meaning.of, 1);
  }
  if (operator === "-" && meaning.kind === "place count" && isConstant(right, 1)) {
    return table.named("last place", [], { kind: "last place" });
  }
  return table.named(
    operator,
    [left, right],
    operator === "+" && isConstant(right, 1) ? { kind: "successor", of: left } : undefined,
  );
}

const carriers = new WeakMap<ClassSymbol, boolean>();

/** Whether a value of this type may hold a `GlobalRef`. Calls that involve none are not worth following. */
export function carriesReference(type: Type): boolean {
  if (type.kind !== "class") return false;
  const { symbol } = type;
  if (symbol.span.source.library) return /^Global(?:Ref|Rail)$/.test(symbol.name) || type.args.some(carriesReference);
  if (!carriers.has(symbol)) {
    carriers.set(symbol, false);
    carriers.set(
      symbol,
      [...symbol.instanceFields.map((field) => field.type), ...symbol.supertypes].some(carriesReference),
    );
  }
  return carriers.get(symbol) === true || type.args.some(carriesReference);
}
