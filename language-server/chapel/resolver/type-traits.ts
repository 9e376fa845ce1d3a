// What can be done with the values of a type: the questions of the Types module.
import { ancestorOf, fieldType, valueFields } from "./aggregates";
import { placeholder, typeValue } from "./build";
import { bestMatches, methodsOf, positional } from "./calls";
import { defaultValue } from "./defaults";
import { attempt } from "./failure";
import { needsDeinit } from "./lifetimes";
import { tryMember } from "./members";
import { hasMethod } from "./names";
import type { Scope } from "./scope";
import { receiverTypeOf } from "./signatures";
import * as types from "./types";
import type { RecordType, Type } from "./types";

/** The types of the values that a tuple, an array or a record holds. */
function partsOf(scope: Scope, type: Type): readonly Type[] {
  if (type.kind === "tuple") return type.elements;
  if (type.kind !== "record" || types.isDomain(type) || types.isScalar(type)) return [];
  const { composite } = type;
  if (!types.isArray(type)) return valueFields(composite).map((field) => fieldType(composite, field));
  return [tryMember(scope.aside(), placeholder(type), "eltType")?.type ?? types.UNKNOWN];
}

export function hasDefault(scope: Scope, type: Type): boolean {
  if (type.kind === "class") return type.nilable;
  if (type.kind !== "record" || types.hasRuntimePart(type))
    return partsOf(scope, type).every((part) => hasDefault(scope, part));
  // The rules are those of the code that declares the record, since the library's are looser.
  return attempt(scope, () => defaultValue(type.composite.aggregate.scope.aside(), typeValue(type))) !== undefined;
}

export function isPlainData(scope: Scope, type: Type): boolean {
  if (type.kind === "string" || type.kind === "bytes" || needsDeinit(type)) return false;
  if (type.kind === "record" && !types.isScalar(type) && (declared(type, "init=") || declared(type, "="))) return false;
  return partsOf(scope, type).every((part) => isPlainData(scope, part));
}

/** The intent with which a record's own `init=` or `=` takes another of its type; undefined if it has none. */
function declared(type: RecordType, name: string): "ref" | "const" | undefined {
  const { scope } = type.composite.aggregate;
  const value = placeholder(type);
  if (name === "init=" && !hasMethod(scope, type, name)) return undefined;
  const site =
    name === "="
      ? { name, actuals: positional([value, value]) }
      : { name, receiver: value, actuals: positional([value]) };
  const [match] = bestMatches(scope.aside(), site);
  return match && (match.passings[1].slot.intent === "ref" ? "ref" : "const");
}

/** By the procedure `name`, which is `init=` or `=`. Copying an `owned` changes the source, to nil. */
export function isCopyable(scope: Scope, type: Type, fromConstant: boolean, name: string): boolean {
  if (type.kind === "class") return type.management !== "owned" || (type.nilable && !fromConstant);
  const intent = type.kind === "record" && !type.composite.aggregate.scope.library ? declared(type, name) : undefined;
  if (intent) return intent === "const" || !fromConstant;
  const parts = type.kind === "storage" ? [type.element] : partsOf(scope, type);
  return parts.every((part) => isCopyable(scope, part, fromConstant, name));
}

/** Whether a record or a class has such a method of its own or from a parent, and not just the one that all types get. */
export function declaresMethod(scope: Scope, type: Type, name: string): boolean {
  const composite = types.compositeOf(type);
  return [...methodsOf(scope, type, name).keys()].some((symbol) => {
    const owner = types.compositeOf(receiverTypeOf(symbol));
    return composite && owner && ancestorOf(composite, owner.aggregate);
  });
}
