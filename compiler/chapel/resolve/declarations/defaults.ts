// The value that a variable has when it is given none.
import { empty, param, retype, tuple, typeValue, unknown } from "../../model/build";
import { callLibrary } from "../calls/calls";
import { fail } from "../../model/failure";
import { defaultOfComposite } from "./initializers";
import { own } from "../flow/lifetimes";
import { resolveMember } from "../names/members";
import { isPointer } from "../types/pointers";
import type { Scope } from "../../model/scope";
import { typeName } from "../types/type-names";
import type { Expr, TypeValue } from "../../model/typed";
import { isArray, isGeneric, type Type } from "../../model/types";

/** Its taker owns it. */
export function defaultValue(scope: Scope, { type, maker }: TypeValue): Expr {
  if (maker) return own(scope, maker.build(scope, maker.operands));
  switch (type.kind) {
    case "unknown":
      return unknown;
    case "bool":
      return param(type, false);
    case "int":
    case "uint":
      return param(type, 0n);
    case "real":
    case "imag":
    case "enum":
      return param(type, 0);
    case "string":
    case "bytes":
      return param(type, "");
    case "tuple":
      return retype(tuple(type.elements.map((element) => defaultValue(scope, typeValue(element)))), type, true);
    case "record":
      if (isPointer(type) && !isGeneric(type)) return empty(type);
      return own(scope, isArray(type) ? emptyArray(scope, type) : defaultOfComposite(scope, type));
    default:
      if (isGeneric(type)) fail(scope, `the generic type '${typeName(type)}' has no default value`);
      if (type.kind === "class" && !type.nilable && !scope.library) {
        fail(scope, `a '${typeName(type)}' cannot be nil, so it needs an initial value`);
      }
      return empty(type);
  }
}

/** For an array type that has lost its domain, such as the `eltType` of an array made from an iterator. */
function emptyArray(scope: Scope, type: Type): Expr {
  const parts = ["_domain", "eltType"].map((name) => resolveMember(scope, typeValue(type), name));
  return callLibrary(scope, "chpl_emptyArray", parts);
}
