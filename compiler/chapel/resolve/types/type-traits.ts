// What can be done with the values of a type: the questions of the Types module.
import { ancestorOf, fieldType, valueFields } from "../declarations/aggregates";
import { placeholder, typeValue } from "../../model/build";
import { bestMatches, methodsOf, positional } from "../calls/calls";
import { defaultValue } from "../declarations/defaults";
import { attempt } from "../../model/failure";
import { instanceOf, resolveInstance } from "../calls/instances";
import { needsDeinit } from "../flow/lifetimes";
import { tryMember } from "../names/members";
import { hasMethod } from "../names/names";
import type { Match } from "../../model/passing";
import type { Scope } from "../../model/scope";
import { receiverTypeOf } from "../calls/signatures";
import type { Expr } from "../../model/typed";
import * as types from "../../model/types";
import type { RecordType, Type } from "../../model/types";

/** The types of the values that a tuple, an array or a record holds. */
function partsOf(scope: Scope, type: Type): readonly Type[] {
  if (type.kind === "tuple") return type.elements;
  if (type.kind !== "record" || types.isDomain(type) || types.isScalar(type)) return [];
  const { composite } = type;
  if (!types.isArray(type)) return valueFields(composite).map((field) => fieldType(composite, field));
  return [tryMember(scope.aside(), placeholder(type), "eltType")?.type ?? types.UNKNOWN];
}

/** Whether a call resolves, and the bodies of the user's procedures that it names do too: one may be a `compilerError`. */
export function compiles(scope: Scope, resolve: (aside: Scope) => Expr | undefined): boolean {
  const aside = scope.aside();
  const whole = (): boolean => {
    if (!resolve(aside)) return false;
    for (const need of aside.routine.needs)
      if (typeof need !== "function" && !need.scope.library) resolveInstance(need);
    return true;
  };
  return attempt(scope, whole) === true;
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

/** A record's own `init=` or `=` from another of its type. */
function declared(type: RecordType, name: string): Match | undefined {
  const { scope } = type.composite.aggregate;
  const value = placeholder(type);
  if (name === "init=" && !hasMethod(scope, type, name)) return undefined;
  const site =
    name === "="
      ? { name, actuals: positional([value, value]) }
      : { name, receiver: value, actuals: positional([value]) };
  return bestMatches(scope.aside(), site)[0];
}

/** By the procedure `name`, which is `init=` or `=`. Copying an `owned` changes the source, to nil. */
export function isCopyable(scope: Scope, type: Type, fromConstant: boolean, name: string): boolean {
  if (type.kind === "class") return type.management !== "owned" || (type.nilable && !fromConstant);
  const own = type.kind === "record" && !type.composite.aggregate.scope.library ? declared(type, name) : undefined;
  if (own) {
    const fails = attempt(scope, () => (resolveInstance(instanceOf(scope, own)), false)) ?? true;
    return !fails && !(fromConstant && own.passings[1].slot.intent === "ref");
  }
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
