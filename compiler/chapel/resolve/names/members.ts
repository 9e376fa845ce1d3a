// `object.name`: fields, parenless methods, forwarding, and the members that every value has.
import type { Span } from "../../../source";
import type * as ast from "../../syntax/ast";
import { fieldNamed, fieldType, isRefField, parentOf, structureOf, valueOfArgument } from "../declarations/aggregates";
import { apply } from "../calls/applications";
import * as build from "../../model/build";
import { type CallSite, bestMatches, callLibrary, positional, tryCall, tryMethod, unresolved } from "../calls/calls";
import { resolveExpression } from "../expressions/expressions";
import { attempt, fail } from "../../model/failure";
import { iteratorVariant } from "../statements/iterators";
import { checkDeclaredOnce, checkFieldReady } from "../legality";
import { membersOf } from "./modules";
import { hasMethod, valueOfSymbols } from "./names";
import { isLvalue } from "../expressions/lvalues";
import { isPromotable, promote, promotedElement, useIn } from "../calls/promotion";
import { makerType, storedType, typeOf } from "../types/runtime-types";
import type { NamedSymbol, Scope } from "../../model/scope";
import { lastMismatch } from "../calls/signatures";
import { typeName } from "../types/type-names";
import { failOnName } from "./undeclared";
import type { Expr, Stmt } from "../../model/typed";
import * as types from "../../model/types";
import type { Composite, Field } from "../../model/types";

export function resolveMemberNode(scope: Scope, node: ast.Member): Expr {
  const inner = node.name.text === "type" ? scope.child() : scope;
  if (inner !== scope) inner.typeOnly = true;
  const object = resolveExpression(inner, node.object);
  return resolveMember(scope, object, node.name.text, node.name.span);
}

/** A type declared inside another. */
export function nestedName(composite: Composite, name: string): NamedSymbol | undefined {
  const parent = parentOf(composite);
  return composite.aggregate.scope.own(name)[0] ?? (parent && nestedName(parent, name));
}

export function fieldOf(scope: Scope, object: Expr, composite: Composite, field: Field): Expr {
  const argument = field.generic >= 0 ? composite.args[field.generic] : undefined;
  if (field.storage === "param" || field.storage === "type") {
    if (!argument && object.kind === "type") return build.typeValue(types.ANY);
    if (!argument) return fail(scope, `the field '${field.name.text}' of '${typeName(object.type)}' has no value yet`);
    if (object.kind === "type" || field.storage === "param" || !types.hasRuntimePart(argument.type))
      return valueOfArgument(argument);
    return storedType(argument.type, {
      kind: "field",
      type: makerType(argument.type),
      object,
      slot: field.slot,
      raw: true,
    });
  }
  const state = scope.routine.initialization;
  checkFieldReady(scope, object, field);
  const initializing = object.kind === "local" && object.local === state?.self;
  const type = (initializing ? state.types.get(field) : undefined) ?? fieldType(composite, field);
  if (object.kind === "type") return build.typeValue(type);
  if (object.type.kind === "class" && object.type.nilable && !scope.library) {
    fail(scope, `a '${typeName(object.type)}' may be nil: use '!' to reach its field '${field.name.text}'`);
  }
  const constant = field.storage.startsWith("const") && !initializing && scope.routine.instance?.name !== "postinit";
  // The library's bookkeeping is not the program's data, so reading it is no event.
  const raw =
    composite.aggregate.scope.library &&
    object.type.kind === "record" &&
    (constant || isRefField(field) || types.isScalar(object.type));
  return { kind: "field", type, object, slot: field.slot, constant: constant && !(raw && isRefField(field)), raw };
}

/** The id of the locale on which a value lives. */
export function homeOf(scope: Scope, value: Expr): Expr {
  if (build.isUnknown(value)) return value;
  const declared = value.type.kind === "record" ? tryMethod(scope, value, "chpl_home", []) : undefined;

  // Each locale has its own copy of a module's constants.
  const replicated = value.kind === "local" && value.local.global && value.local.constant && !value.local.ref;
  if (!declared && replicated && value.type.kind !== "class" && !types.hasRuntimePart(value.type))
    return callLibrary(scope, "chpl_hereId", []);
  if (declared || value.type.kind !== "class" || !value.type.nilable || !isLvalue(value))
    return declared ?? build.intrinsic("home", types.INT, value);
  // With no object, it is where the variable is.
  const before: Stmt[] = [];
  const lvalue = build.holdLvalue(value, before);
  const [variable, object] = [types.NIL, value.type].map((type) =>
    build.intrinsic("home", types.INT, lvalue.kind === "local" ? { ...lvalue, type } : lvalue),
  );
  return build.sequence(before, build.choose(build.isNil(lvalue), variable, object));
}

function builtInMember(scope: Scope, object: Expr, name: string): Expr | undefined {
  const { type } = object;
  if (name === "type") return typeOf(object);
  if (name === "locale" && object.kind !== "type") return callLibrary(scope, "chpl_locale", [homeOf(scope, object)]);
  const parent = name === "super" && type.kind === "class" && parentOf(type.composite);
  if (parent) return build.retype(object, types.classType(parent, "borrowed"));
  if (name !== "size") return undefined;
  if (type.kind === "tuple") return build.intParam(type.elements.length);
  if (type.kind === "enum" && object.kind === "type") return build.intParam(type.node.constants.length);
  if (type.kind === "storage") return build.intrinsic("storage size", types.INT, object);
  return object.kind === "param" && typeof object.value === "string"
    ? build.intParam([...object.value].length)
    : undefined;
}

/** A member that is not a method. */
function dataMember(scope: Scope, object: Expr, name: string, mention: Span | undefined): Expr | undefined {
  const composite = types.compositeOf(object.type);
  const field = composite && fieldNamed(composite.aggregate, name);
  if (field) {
    if (mention) scope.world.index?.refer(mention, { name: field.name, node: field.declaration });
    const isIndex = object.kind === "type" && types.isUnion(object.type) && field.generic < 0;
    return isIndex ? build.intParam(field.slot) : fieldOf(scope, object, composite, field);
  }
  const nested = composite
    ? nestedName(composite, name)
    : object.kind === "type"
      ? membersOf(scope, object, name)[0]
      : undefined;
  return nested?.kind === "value" ? nested.get(scope) : builtInMember(scope, object, name);
}

/** A type method may be called on a value, and a method that gives a param or a type on a type. */
function tryOnReceiver(scope: Scope, site: CallSite, receiver: Expr): Expr | undefined {
  const found = tryCall(scope, { ...site, receiver });
  if (found || !hasMethod(scope, receiver.type, site.name)) return found;
  if (receiver.kind !== "type") return tryCall(scope, { ...site, receiver: build.typeValue(receiver.type) });
  if (types.isGeneric(receiver.type)) return undefined;
  const answer = attempt(scope, () => tryCall(scope.aside(), { ...site, receiver: build.placeholder(receiver.type) }));
  return answer?.kind === "param" ? answer : answer?.kind === "type" ? build.typeValue(answer.type) : undefined;
}

export function tryMember(scope: Scope, object: Expr, name: string, mention?: Span): Expr | undefined {
  if (build.isUnknown(object)) return build.unknown;
  return (
    dataMember(scope, object, name, mention) ??
    tryOnReceiver(scope, { name, actuals: [], parenless: true, mention }, object) ??
    // Chapel reads `x.domain` as `x._dom`, which lets a type of the user's have one.
    (name === "domain" ? tryMember(scope, object, "_dom", mention) : undefined) ??
    forward(scope, object, name, (target, renamed) => tryMember(scope, target, renamed, mention)) ??
    promoteMember(scope, object, (inner, element) => tryMember(inner, element, name, mention))
  );
}

export function resolveMember(scope: Scope, object: Expr, name: string, mention?: Span): Expr {
  if (object.kind !== "module") {
    lastMismatch.failure = undefined;
    return (
      tryMember(scope, object, name, mention) ??
      unresolved(scope, { name, receiver: object, actuals: [], parenless: true })
    );
  }
  return valueOfSymbols(scope, moduleMembers(scope, object, name), mention ?? object.module.name.span);
}

export function moduleMembers(scope: Scope, module: Expr & { kind: "module" }, name: string): readonly NamedSymbol[] {
  const symbols = membersOf(scope, module, name);
  scope.module?.dependOn(module.module, scope.world.site);
  checkDeclaredOnce(scope, symbols);
  if (name === "super" && module.module.parent) return [module.module.parent.symbol()];
  return symbols.length > 0
    ? symbols
    : failOnName(
        scope,
        name,
        `the module '${module.module.name.text}' has no '${name}' that is visible here`,
        module.module.scope,
      );
}

export function tryMethodCall(scope: Scope, object: Expr, site: CallSite): Expr | undefined {
  const { name, actuals, mention } = site;
  if (build.isUnknown(object)) return build.unknown;
  if (object.type.kind === "iterator" && name === "these")
    return actuals.length === 0 ? object : iteratorVariant(scope, object, actuals);
  const composite = types.compositeOf(object.type);
  const isData = !composite || fieldNamed(composite.aggregate, name) || nestedName(composite, name);
  // A type method may have the name of a field.
  const typeMethod =
    isData && composite && object.kind === "type" ? tryCall(scope, { ...site, receiver: object }) : undefined;
  if (typeMethod) return typeMethod;
  const data = composite && isData ? dataMember(scope, object, name, mention) : undefined;
  if (data) return apply(scope, data, actuals);
  const called = tryOnReceiver(scope, site, object);
  if (called) return called;
  const parenless =
    dataMember(scope, object, name, mention) ??
    tryOnReceiver(scope, { name, actuals: [], parenless: true, mention }, object);
  if (parenless) return apply(scope, parenless, actuals);
  return (
    managerMethod(scope, object, site) ??
    forward(scope, object, name, (target, renamed) => tryMethodCall(scope, target, { ...site, name: renamed })) ??
    promoteMethod(scope, object, site)
  );
}

export function resolveMethodCall(scope: Scope, object: Expr, site: CallSite): Expr {
  lastMismatch.failure = undefined;
  return tryMethodCall(scope, object, site) ?? unresolved(scope, { ...site, receiver: object });
}

/** `borrow`, `owned.adopt` and the like belong to the management, not to the class. */
function managerMethod(scope: Scope, object: Expr, { name, actuals, mention }: CallSite): Expr | undefined {
  const { type } = object;
  if (type.kind !== "class" && !(type.kind === "family" && type.name === "class")) return undefined;
  return tryCall(scope, { name: `chpl_class_${name}`, actuals: [...positional([object]), ...actuals], mention });
}

type Forwarded = (target: Expr, name: string) => Expr | undefined;

const LONGEST_FORWARDING = 64;
let forwardingDepth = 0;

function forward(scope: Scope, object: Expr, name: string, resolve: Forwarded): Expr | undefined {
  if (object.kind === "type" || /^(init=?|deinit|postinit|chpl_\w+)$/.test(name)) return undefined;
  if (forwardingDepth >= LONGEST_FORWARDING)
    fail(
      scope,
      `'${name}' is forwarded more than the limit of ${LONGEST_FORWARDING} times; is there a cycle?`,
      "limit",
    );
  forwardingDepth++;
  try {
    return forwardOnce(scope, object, name, resolve);
  } finally {
    forwardingDepth--;
  }
}

function forwardOnce(scope: Scope, object: Expr, name: string, resolve: Forwarded): Expr | undefined {
  for (let at = types.compositeOf(object.type); at; at = parentOf(at)) {
    for (const { to, limit } of at.aggregate.forwardings) {
      const listed = limit?.names.find((rename) => (rename.alias ?? rename.name).text === name);
      if (limit && (limit.mode === "only") !== (listed !== undefined)) continue;
      const before: Stmt[] = [];
      const self = build.hold(object, before);
      const inner = at.aggregate.scope.child(scope.routine);
      inner.receiver = () => self;
      const field =
        to.kind === "variables" && structureOf(at.aggregate).fields.find(({ declaration }) => declaration === to);
      const target = field
        ? fieldOf(scope, self, at, field)
        : to.kind === "variables"
          ? undefined
          : resolveExpression(inner, to);
      const result = target && resolve(target, listed?.name.text ?? name);
      if (result) return build.sequence(before, result);
    }
  }
  return undefined;
}

function promoteMember(
  scope: Scope,
  object: Expr,
  resolve: (scope: Scope, element: Expr) => Expr | undefined,
): Expr | undefined {
  const element = object.kind !== "type" && isPromotable(object.type) && promotedElement(scope, object.type);
  const sample = element && resolve(scope.aside(), build.placeholder(element));
  if (!sample || sample.kind === "type") return undefined;
  return promote(scope, [object], ["each"], (inner, [each]) => resolve(inner, each) ?? build.unknown);
}

/** The receiver is promoted, together with the actuals that the element's method promotes. */
function promoteMethod(scope: Scope, object: Expr, site: CallSite): Expr | undefined {
  const element = object.kind !== "type" && isPromotable(object.type) && promotedElement(scope, object.type);
  if (!element || !tryMethodCall(scope.aside(), build.placeholder(element), site)) return undefined;
  const [match] = bestMatches(scope, { ...site, receiver: build.placeholder(element) });
  return promote(
    scope,
    [object, ...site.actuals.map(({ value }) => value)],
    ["each", ...site.actuals.map((_, index) => useIn(match, index))],
    (inner, [each, ...values]) =>
      resolveMethodCall(inner, each, {
        ...site,
        actuals: site.actuals.map(({ name }, index) => ({ name, value: values[index] })),
      }),
  );
}
