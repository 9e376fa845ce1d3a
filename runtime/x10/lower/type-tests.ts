// `instanceof`, casts that can fail, and the questions that generic code asks about its type arguments.
import type * as bound from "../../../compiler/x10/model/bound";
import { isStruct, showType, type Type } from "../../../compiler/x10/model/types";
import { constant, evaluate, primitive, sequence } from "../../ir/build";
import type { Expression } from "../../ir/ir";
import { pure } from "../../machine/primitives";
import type { Linker } from "./linker";
import { coerce } from "./representation";
import { type AnyValue, raise } from "../values";

export interface TypeTest {
  readonly index: number;
  readonly type: Type;
  readonly linker: Linker;
}

export function typeTestFor(type: Type, linker: Linker): TypeTest {
  return linker.once(typeTestFor, type.key, () => ({ index: linker.nextIndex("test"), type, linker }));
}

export function isInstanceOf(value: unknown, { index, type, linker }: TypeTest): boolean {
  if (value === null) return false;
  // Only values that are held as an `Any` is are ever tested.
  const layout = linker.classOfValue(value as NonNullable<AnyValue>);
  return (layout.answers[index] ??= linker.isSubtype(layout.type, type));
}

const IS_INSTANCE = pure(isInstanceOf);

const CAST = pure((value: AnyValue, test: TypeTest) => {
  if (value === null ? !isStruct(test.type) : isInstanceOf(value, test)) return value;
  return raise("x10.lang.ClassCastException", showType(test.type, true));
});

export function lowerInstanceOf(value: Expression, from: Type, target: Type, linker: Linker): Expression {
  if (isStruct(from)) return sequence([evaluate(value)], constant(linker.isSubtype(from, target)));
  return primitive(IS_INSTANCE, [value, constant(typeTestFor(target, linker))]);
}

export function lowerDowncast(value: Expression, from: Type, target: Type, linker: Linker): Expression {
  if (from.kind !== "null" && linker.isSubtype(from, target)) return coerce(value, from, target, linker);
  const any = linker.world.builtin("Any");
  return coerce(
    primitive(CAST, [coerce(value, from, any, linker), constant(typeTestFor(target, linker))]),
    any,
    target,
    linker,
  );
}

export function answerTypeTest(
  test: Extract<bound.Expression, { kind: "typeTest" }>["test"],
  [first, second]: readonly Type[],
  linker: Linker,
): boolean {
  switch (test) {
    case "subtype":
      return linker.isSubtype(first, second);
    case "same":
      return first.key === second.key;
    case "isref":
      return !isStruct(first);
  }
}
