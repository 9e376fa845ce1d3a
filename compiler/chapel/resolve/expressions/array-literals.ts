// `[a, b, c]`, whose items are moved or copied straight into a new array.
import * as build from "../../model/build";
import { callLibrary } from "../calls/calls";
import { commonType } from "../types/conversions";
import { fail } from "../../model/failure";
import { captured, initialize, own, temporary } from "../flow/lifetimes";
import { resolveMember } from "../names/members";
import { typeLike } from "../types/runtime-types";
import type { Scope } from "../../model/scope";
import { typeName } from "../types/type-names";
import type { Expr, Stmt } from "../../model/typed";
import { hasRuntimePart } from "../../model/types";

/** `shape` has the extent of each dimension. */
export function arrayLiteral(scope: Scope, given: readonly Expr[], shape: readonly number[] = [given.length]): Expr {
  if (given.some(build.isUnknown)) return build.unknown;
  const items = given.map((item) => captured(scope, item));
  const names = (): string => [...new Set(items.map(({ type }) => `'${typeName(type)}'`))].join(" and ");
  const type = commonType(items) ?? fail(scope, `the items of an array literal have no common type: ${names()}`);
  const body: Stmt[] = [];
  let eltType = build.typeValue(type);
  if (hasRuntimePart(type) && items[0].type === type) {
    const first = build.snapshot(own(scope, items[0]), body);
    eltType = typeLike(first);
    items[0] = build.retype(first, type, true);
  }
  const ranges = shape.map((size) => callLibrary(scope, "chpl_openRange", [build.intParam(0), build.intParam(size)]));
  const made = callLibrary(scope, "chpl_rawArray", [callLibrary(scope, "chpl_domainLiteral", ranges), eltType]);
  const array = build.snapshot(own(scope, made), body);
  const storage = build.snapshot(resolveMember(scope, array, "_storage"), body);
  items.forEach((item, offset) => {
    const element: Expr = { kind: "element", type, storage, offset: build.intParam(offset) };
    body.push(build.store(element, initialize(scope, item, build.typeValue(type), true)));
  });
  return temporary(scope, build.retype(build.sequence(body, array), array.type, true));
}
