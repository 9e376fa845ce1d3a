// Who owns a value: when it is copied, when it is moved, and when it is destroyed.
import { endOfMemory } from "./addressed";
import { fieldScope, fieldType, isRefField, parentOf, structureOf, valueFields } from "../declarations/aggregates";
import { assign } from "../expressions/assignments";
import * as build from "../../model/build";
import { bestMatches, callInstance, callLibrary, methodsOf, tryCall, tryMethod } from "../calls/calls";
import { cast } from "../expressions/casts";
import { convert, instantiationFor, valueConverts } from "../types/conversions";
import { defaultValue } from "../declarations/defaults";
import { resolveType } from "../expressions/expressions";
import { fail } from "../../model/failure";
import { copyInitialize, runPostinit } from "../declarations/initializers";
import { synthesize } from "../calls/instances";
import { isLastMention, mentions } from "./mentions";
import { forWriting, isLvalue } from "../expressions/lvalues";
import type { Scope } from "../../model/scope";
import { typeName } from "../types/type-names";
import type { Expr, Instance, Local, Stmt, TypeValue } from "../../model/typed";
import * as types from "../../model/types";
import type { Composite, RecordType, Type } from "../../model/types";

export function needsDeinit(type: Type): boolean {
  if (type.kind === "tuple") return type.elements.some(needsDeinit);
  if (type.kind !== "record") return types.isManaged(type);
  const { composite } = type;
  if (composite.needsDeinit === undefined) {
    composite.needsDeinit = false;
    if (types.isGeneric(type) || types.isScalar(type)) return false;
    const site = { name: "deinit", receiver: build.placeholder(type), actuals: [] };
    composite.needsDeinit =
      bestMatches(composite.aggregate.scope.aside(), site).length > 0 ||
      valueFields(composite).some((field) => !isRefField(field) && needsDeinit(fieldType(composite, field)));
  }
  return composite.needsDeinit;
}

/** Runs `deinit`, then destroys the fields from last to first, then does the same for the parent class. */
export function destructorOf(from: Scope, composite: Composite): Instance {
  const type = types.typeOfComposite(composite, "borrowed");
  const signature = {
    name: "deinit",
    parameters: [{ name: "this", type }],
    result: types.VOID,
    home: composite.aggregate.scope,
  };
  const instance = synthesize(from, `deinit ${composite.id}`, signature, (scope, [self]) => {
    const out: Stmt[] = [];
    const site = { name: "deinit", receiver: self, actuals: [], direct: true };
    const [match] = bestMatches(scope, site);
    const declared = match?.passings[0].slot.type === type && tryCall(scope, site);
    if (declared) out.push(build.evaluate(declared));
    for (const field of valueFields(composite).reverse()) {
      if (field.owner !== composite.aggregate || isRefField(field)) continue;
      const cleanup = destroy(scope, {
        kind: "field",
        type: fieldType(composite, field),
        object: self,
        slot: field.slot,
        raw: true,
      });
      out.push(
        ...(types.isUnion(type) && cleanup.length > 0 ? [build.when(isActive(self, field.slot), cleanup)] : cleanup),
      );
    }
    const parent = parentOf(composite);
    if (parent && parentOf(parent)) out.push(build.evaluate(callInstance(scope, destructorOf(scope, parent), [self])));
    return out;
  });
  if (type.kind === "class") instance.overrider = (subclass) => destructorOf(instance.scope, subclass);
  return instance;
}

/** The slot of a union's field that is set, or -1. */
export const activeField = (union: Expr): Expr => build.intrinsic("active field", types.INT, union);

export function isActive(union: Expr, slot: number): Expr {
  const left = activeField(union);
  return { kind: "compare", type: types.BOOL, operator: "==", left, right: build.intParam(slot) };
}

export function destroy(scope: Scope, value: Expr): Stmt[] {
  const { type } = value;
  if (scope.world.tolerant || !needsDeinit(type)) return [];
  if (type.kind === "record")
    return [build.evaluate(callInstance(scope, destructorOf(scope, type.composite), [value]))];
  if (type.kind === "class") {
    const object = build.retype(value, types.classType(type.composite, "unmanaged", true));
    return [build.evaluate(callLibrary(scope, "chpl_release", [object]))];
  }
  const out: Stmt[] = [];
  for (const component of build.componentsOf(value, out).toReversed()) out.push(...destroy(scope, component));
  return out;
}

/** A new value that is destroyed at the end of the statement, unless something takes it. */
export function temporary(scope: Scope, value: Expr): Expr {
  if (scope.world.tolerant || !needsDeinit(value.type)) return value;
  const local: Local = { name: "temporary", type: value.type };
  return { kind: "temporary", type: value.type, value, local, cleanup: destroy(scope, build.use(local)) };
}

export function destroyLater(scope: Scope, local: Local, out: Stmt[]): void {
  const [destroying, ending] = [destroy(scope, build.use(local)), endOfMemory(scope, local)];
  // A record's `deinit` may still use pointers to it. An array ends its own memory, and would not know on which line.
  const body = types.isArray(local.type) ? [...ending, ...destroying] : [...destroying, ...ending];
  if (body.length > 0) (local.global ? scope.world.atExit : out).push({ kind: "defer", body, of: local });
}

/** Declares a variable that owns its value. */
export function declareOwned(scope: Scope, local: Local, value: Expr, out: Stmt[]): void {
  out.push({ kind: "declare", local, value });
  destroyLater(scope, local, out);
}

export function move(local: Local): Expr {
  local.moved = true;
  return { kind: "move", type: local.type, local };
}

/** What an iterator or a loop expression gives, as an array. */
export function captured(scope: Scope, value: Expr): Expr {
  return types.isIterator(value.type) && value.kind !== "type" ? callLibrary(scope, "chpl_capture", [value]) : value;
}

/** The value, for a taker that will own it: a new value as it is, and anything else copied. */
export function own(scope: Scope, value: Expr): Expr {
  const { type } = value;
  if (value.kind === "type" || value.kind === "module")
    fail(scope, "a type or a module stands where a value is needed");
  if (type === types.VOID) fail(scope, "this expression has no value");
  if (types.isScalar(type) && !types.isManaged(type)) return value;
  const owned = (made: Expr): Expr => build.retype(made, made.type, true);
  switch (value.kind) {
    case "temporary":
      return owned(value.value);
    case "construct":
    case "move":
    case "empty":
      return value;
    case "call":
      return value.target.returns === "value" ? value : copy(scope, value);
    case "invoke":
      return value.signature.returnsRef ? copy(scope, value) : value;
    case "tuple":
      return owned(build.tuple(value.items.map((item) => own(scope, scope.library ? item : captured(scope, item)))));
    case "sequence":
      return build.sequence(value.body, own(scope, value.value));
    case "choose":
      return owned(build.choose(value.test, own(scope, value.then), own(scope, value.otherwise)));
    case "retype":
      if (value.owned) return value;
      return types.isManaged(value.operand.type)
        ? build.retype(own(scope, value.operand), type, true)
        : copy(scope, value);
    case "local":
      // The arrays of a domain would follow it to its new name.
      return !types.isDomain(type) && isLastMention(scope, value) ? move(value.local) : copy(scope, value);
    default:
      return copy(scope, value);
  }
}

function copy(scope: Scope, value: Expr): Expr {
  const { type } = value;
  const out: Stmt[] = [];
  if (type.kind === "record") return copyRecord(scope, value, type);
  if (type.kind !== "class")
    return build.sequence(out, own(scope, build.tuple(build.componentsOf(build.snapshot(value, out), out))));
  if (type.management === "shared") {
    const object = build.snapshot(value, out);
    const unmanaged = build.retype(object, types.classType(type.composite, "unmanaged", true));
    out.push(build.evaluate(callLibrary(scope, "chpl_retain", [unmanaged])));
    return build.sequence(out, build.retype(object, type, true));
  }
  // Copying an `owned` takes the object from its owner.
  if (!isLvalue(value)) return build.retype(value, type, true);
  const owner = build.holdLvalue(forWriting(scope, value, "the source of a transfer of ownership", true), out);
  const object = build.snapshot(owner, out);
  out.push(build.store(owner, build.empty(type)));
  return build.sequence(out, build.retype(object, type, true));
}

function copyRecord(scope: Scope, value: Expr, type: RecordType): Expr {
  const { composite } = type;
  const custom =
    (composite.aggregate.scope.library && tryMethod(scope, value, "chpl_copy", [])) ||
    copyInitialize(scope, type, value);
  if (custom) return own(scope, custom);
  const signature = {
    name: "init=",
    parameters: [{ name: "other", type }],
    result: type,
    home: composite.aggregate.scope,
  };
  const instance = synthesize(scope, `copy ${composite.id}`, signature, (inner, [object]) => {
    const self: Local = { name: "copy", type };
    const dependent: Stmt[] = [];
    const all = structureOf(composite.aggregate).fields;
    const fields = all.flatMap((field) => {
      if (field.slot < 0) return [];
      const held: Expr = { kind: "field", type: fieldType(composite, field), object, slot: field.slot, raw: true };
      if (field.storage === "type") return [types.hasRuntimePart(held.type) ? held : undefined];
      // An array over a domain field belongs to the copy's domain, not to the original's.
      const { type: written } = field;
      const isDomainField = (other: types.Field): boolean =>
        other !== field &&
        written !== undefined &&
        mentions(written, other.name.text) &&
        types.isDomain(fieldType(composite, other));
      if (written && types.hasRuntimePart(held.type) && !isRefField(field) && all.some(isDomainField)) {
        const declared = resolveType(
          fieldScope(field, () => build.use(self), inner.routine),
          written,
        );
        dependent.push(build.store({ ...held, object: build.use(self) }, initialize(inner, held, declared)));
        return [undefined];
      }
      const copied = isRefField(field) ? held : own(inner, held);
      return [
        types.isUnion(type) ? build.choose(isActive(object, field.slot), copied, build.empty(types.NOTHING)) : copied,
      ];
    });
    const out: Stmt[] = [{ kind: "declare", local: self, value: { kind: "construct", type, fields } }, ...dependent];
    const made = build.use(self);
    runPostinit(inner, made, out);
    return [...out, { kind: "return", value: made }];
  });
  return own(scope, callInstance(scope, instance, [value]));
}

/**
 * What a variable of the declared type starts as, given `value`. With `exact`, an array or a domain that has the type
 * keeps its own shape.
 */
export function initialize(scope: Scope, value: Expr, declared: TypeValue, exact = false): Expr {
  let { type } = declared;
  if (type === types.UNKNOWN) return build.unknown;
  if (build.isUnknown(value)) return types.isGeneric(type) ? value : build.retype(value, type, true);
  if (value.kind === "type") return own(scope, value);
  if (type.kind === "bytes" && value.type.kind === "string") return cast(scope, value, declared);
  if (types.isGeneric(type)) {
    const source = type.kind === "family" && type.name !== "iterator" ? captured(scope, value) : value;
    const instantiated = instantiationFor(type, adopted(source, type).type);
    if (instantiated) return initialize(scope, source, build.typeValue(instantiated), true);
    const made = type.kind === "record" && copyInitialize(scope, type, value);
    return made ? own(scope, made) : mismatch(scope, value, type);
  }
  if (
    type.kind === "tuple" &&
    value.type.kind === "tuple" &&
    value.type.elements.length === type.elements.length &&
    (value.type !== type || declared.maker)
  ) {
    const out: Stmt[] = [];
    const items = build.componentsOf(value, out).map((item, index) => {
      const part = build.componentOf(declared, index);
      return part.kind === "type" ? initialize(scope, item, part, exact) : item;
    });
    return build.sequence(out, build.retype(build.tuple(items), type, true));
  }
  if (declared.maker?.by === "chpl_buildArray")
    return own(scope, callLibrary(scope, "chpl_initArray", [...declared.maker.operands, value]));
  const shaped = types.hasRuntimePart(type) && (declared.maker !== undefined || (types.isDomain(type) && !exact));
  if (!shaped) {
    if (value.type === type) return own(scope, value);
    const source = adopted(types.isManaged(type) && types.isManaged(value.type) ? own(scope, value) : value, type);
    if (valueConverts(source, type)) return own(scope, convert(scope, source, type));
    if (type.kind !== "record") return mismatch(scope, value, type);
    const made = copyInitialize(scope, type, value);
    if (made) return own(scope, made);
    if (!type.composite.aggregate.scope.library && methodsOf(scope, type, "init=").size === 0)
      return mismatch(scope, value, type);
  }
  const out: Stmt[] = [];
  const local: Local = { name: "made", type };
  const start = defaultValue(scope, declared);
  local.type = type = start.type;
  out.push({ kind: "declare", local, value: start });
  assign(scope, build.use(local), value, out);
  return build.sequence(out, build.retype(build.use(local), type, true));
}

/** A `shared` may start from an `owned`: both count their owners in the object. */
function adopted(value: Expr, to: Type): Expr {
  const from = value.type;
  const shared = (to.kind === "class" || to.kind === "family") && to.management === "shared";
  if (!shared || from.kind !== "class" || from.management !== "owned") return value;
  return build.retype(value, types.classType(from.composite, "shared", from.nilable), true);
}

function mismatch(scope: Scope, value: Expr, type: Type): never {
  return fail(scope, `cannot initialize a '${typeName(type)}' from a '${typeName(value.type)}'`);
}
