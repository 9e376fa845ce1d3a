// Instantiates procedures, and resolves their bodies and result types.
import type * as ast from "../../syntax/ast";
import { childrenOf } from "../../syntax/ast-walk";
import { empty, evaluate, typeValue, use } from "../../model/build";
import { assign } from "../expressions/assignments";
import { tryCall, positional } from "./calls";
import { commonType, convert, instantiationFor } from "../types/conversions";
import { resolveExpression, resolveType } from "../expressions/expressions";
import { Failure, attempt, fail, tolerate, unsupported } from "../../model/failure";
import { foreignBody } from "./foreign";
import { CONCRETE, isPattern } from "../types/formal-types";
import { resolveInitializer, callParentPostinit } from "../declarations/first-phase";
import { checkReturnedReference, checkReturns } from "../legality";
import { captured, declareOwned, destroyLater, initialize, move, own } from "../flow/lifetimes";
import { defaultValue } from "../declarations/defaults";
import { openOut } from "./out-intent";
import type { Match } from "../../model/passing";
import { forWriting, isLvalue, preferReference, preferWriting } from "../expressions/lvalues";
import { makerClosure, typeLike } from "../types/runtime-types";
import { domainOfArrayType } from "../types/type-expressions";
import type { Scope } from "../../model/scope";
import { resolveStatements } from "../statements/statements";
import { stop } from "../stops";
import { typeName } from "../types/type-names";
import type { Exit, Expr, Instance, Local, Stmt, TypeValue } from "../../model/typed";
import * as types from "../../model/types";
import type { Type } from "../../model/types";

const DEEPEST_INSTANTIATION = 256;
const MOST_INSTANCES = 100_000;

function returnsOf({ returnIntent }: ast.Procedure): Instance["returns"] {
  return returnIntent === undefined || returnIntent === "const" || returnIntent === "out" ? "value" : returnIntent;
}

export function instanceOf(from: Scope, match: Match): Instance {
  const { symbol, scope, key } = match;
  const known = symbol.instances?.get(key);
  if (known) return known;
  const { node } = symbol;
  if (node.keyword === "iter" && /^(init=?|deinit|postinit)$/.test(node.name.text))
    fail(from, `'${node.name.text}' cannot be an iterator`);
  const generic = (symbol.instances?.size ?? 0) > 0;
  const depth = (from.routine.instance?.depth ?? 0) + (generic ? 1 : 0);
  if (depth > DEEPEST_INSTANTIATION) {
    fail(from, `'${node.name.text}' is instantiated deeper than the limit of ${DEEPEST_INSTANTIATION}`, "limit");
  }
  if (++from.world.instances > MOST_INSTANCES)
    fail(from, `the program instantiates more than the limit of ${MOST_INSTANCES} procedures`, "limit");
  const slots = match.passings.map(({ slot }) => slot);
  const instance: Instance = {
    id: types.freshId(),
    name: node.name.text,
    symbol,
    scope,
    slots,
    parameters: slots.flatMap(({ local, omitted }) => (local && !omitted ? [local] : [])),
    returns: returnsOf(node),
    iterator: node.keyword === "iter",
    generic: match.passings.some(({ genericity, slot }) => genericity !== CONCRETE || (slot.formal && !slot.local)),
    site: from.world.site,
    depth,
    resolveBody: () => resolveBody(instance, match),
    state: "waiting",
    body: [],
  };
  scope.routine.instance = instance;
  if (node.linkage === "extern") bindNative(from, instance, node);
  (symbol.instances ??= new Map()).set(key, instance);
  return instance;
}

export const lacksForeign = (name: string): string => `Homeplace does not support the foreign function '${name}'`;

function bindNative(from: Scope, instance: Instance, node: ast.Procedure): void {
  const key = node.linkageName?.kind === "string" ? node.linkageName.value : node.name.text;
  const { hasNative } = from.world.options;
  if (hasNative && !instance.scope.library) {
    const body = foreignBody(instance, key);
    if (body) instance.resolveBody = body;
    else {
      instance.unknownForeign = key;
      instance.resolveBody = () => [evaluate(stop(lacksForeign(key)))];
    }
    return;
  }
  if (hasNative && !hasNative(key)) unsupported(from, `the primitive '${key}'`);
  instance.native = key;
}

/** A procedure that the compiler writes, made once for each key. */
export function synthesize(
  from: Scope,
  key: string,
  signature: { readonly name: string; readonly parameters: Local[]; readonly result: Type; readonly home: Scope },
  write: (scope: Scope, parameters: readonly Expr[]) => Stmt[],
): Instance {
  const { world } = from;
  const known = world.synthesized.get(key);
  if (known) return known;
  const { name, parameters, result, home } = signature;
  const scope = home.asLibrary({ needs: [] });
  scope.caller = from;
  const instance: Instance = {
    id: types.freshId(),
    name,
    symbol: undefined,
    scope,
    slots: [],
    parameters,
    returns: "value",
    iterator: false,
    generic: true,
    site: world.site,
    depth: from.routine.instance?.depth ?? 0,
    resolveBody: () => write(scope, parameters.map(use)),
    state: "waiting",
    body: [],
    result,
  };
  scope.routine.instance = instance;
  world.synthesized.set(key, instance);
  return instance;
}

export function resolveInstance(instance: Instance): void {
  if (instance.failure) throw instance.failure;
  if (instance.state !== "waiting") return;
  const { world, routine } = instance.scope;
  const outer = world.site;
  world.site = outer ?? instance.site;
  instance.state = "resolving";
  try {
    instance.body = instance.resolveBody();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    instance.failure = error;
    // What fails after a mistake may be no more than its consequence.
    if (!routine.mistakes || error.code === "limit") throw error;
  }
  if (routine.mistakes) {
    instance.result = undefined;
    throw (instance.failure = new Failure("unknown", "", undefined, { causes: routine.mistakes }));
  }
  instance.state = "resolved";
  world.site = outer;
}

const declaredResults = new WeakMap<Instance, TypeValue | undefined>();

/** An array type in that place does not say which kind of array, so it is inferred like a generic type. */
function declaredResult(instance: Instance): TypeValue | undefined {
  const node = instance.symbol?.node.returnType;
  if (!node) return undefined;
  if (declaredResults.has(instance)) return declaredResults.get(instance);
  const { scope } = instance;
  const declared = isPattern(node) && node.kind !== "call" ? undefined : resolveType(scope.aside(), node);
  declaredResults.set(instance, declared);
  return declared;
}

function givesValue(node: ast.Node): boolean {
  if (node.kind === "return") return node.value !== undefined;
  const nested = node.kind === "procedure" || node.kind === "aggregate" || node.kind === "expression";
  return !nested && node.kind !== "assignment" && node.kind !== "variables" && childrenOf(node).some(givesValue);
}

/** What a call returns, or an iterator yields. The body is resolved only if the signature does not say. */
export function resultOf(from: Scope, instance: Instance): Type {
  if (instance.lacksResult) throw instance.lacksResult;
  if (instance.result) return instance.result;
  const declared = declaredResult(instance)?.type;
  const node = instance.symbol?.node;
  const eager = instance.returns === "type" || instance.returns === "param";
  if (declared && !eager && !types.isGeneric(declared) && !types.hasRuntimePart(declared))
    return (instance.result = declared);
  if (!node?.body) return (instance.result = declared ?? types.VOID);
  if (!instance.iterator && !node.returnType && !givesValue(node.body)) return (instance.result = types.VOID);
  resolveInstance(instance);
  if (instance.lacksResult) throw instance.lacksResult;
  const provisional =
    instance.scope.routine.exits?.[0]?.value.type ?? (declared && !types.isGeneric(declared) ? declared : undefined);
  return (
    instance.result ??
    provisional ??
    (from.world.site === from.routine.discarded ? types.VOID : undefined) ??
    fail(from, `cannot infer the result type of the recursive '${instance.name}'; declare it`)
  );
}

function resolveBody(instance: Instance, match: Match): Stmt[] {
  const { scope } = instance;
  const { node } = match.symbol;
  const { body } = node;
  if (!body) return [];
  const out: Stmt[] = [];
  const exits: Exit[] = [];
  scope.routine.exits = exits;
  if (!scope.library) scope.world.index?.scopes.push({ span: node.span, scope });
  tolerate(scope, undefined, () => openFormals(scope, match, body, out));
  const inner = scope.child();
  const self = instance.slots[0]?.formal ? undefined : instance.slots[0]?.local;
  if (self && (instance.name === "init" || instance.name === "init="))
    resolveInitializer(inner, instance, self, body, out);
  else {
    if (self && instance.name === "postinit") callParentPostinit(inner, self, body, out);
    resolveStatements(inner, body.statements, out);
  }
  if (!instance.result && exits.length === 0 && scope.routine.lacks && givesValueLater(instance)) {
    instance.lacksResult = scope.routine.lacks;
    instance.result = types.VOID;
  }
  if (!instance.result) {
    const outer = scope.world.enter(scope, node.name.span);
    instance.result = tolerate(scope, types.UNKNOWN, () => unifyExits(inner, instance, exits));
    scope.world.leave(outer);
  }
  const outer = scope.world.enter(scope, node.name.span);
  checkReturns(instance, body, out);
  scope.world.leave(outer);
  return out;
}

/** What runs before the body: defaults, the procedure's own copies, and checks of array formals. */
function openFormals(scope: Scope, match: Match, body: ast.Block, out: Stmt[]): void {
  const back: Stmt[] = [];
  for (const { slot, fallback, inner, out: variable } of match.passings) {
    const { local, intent, formal } = slot;
    if (!local || !formal) continue;
    if (variable) openOut(scope, formal, local, variable, out);
    const owns = intent === "in" || intent === "const in";
    if (fallback?.kind === "type") out.push({ kind: "declare", local, value: makerClosure(scope, fallback) });
    else if (fallback) {
      const value = owns
        ? initialize(scope, fallback, typeValue(slot.type), true)
        : convert(scope, fallback, slot.type);
      out.push({ kind: "declare", local, value, lasting: true });
    }
    if (owns) {
      local.extent = { routine: scope.routine, statements: () => body.statements };
      destroyLater(scope, local, out);
    }
    if (inner) {
      const like = types.hasRuntimePart(inner.type) ? typeLike(use(local)) : typeValue(inner.type);
      declareOwned(
        scope,
        inner,
        intent === "out" ? defaultValue(scope, like) : initialize(scope, use(local), like),
        out,
      );
      assign(scope, use(local), use(inner), back);
    }
    const { type } = formal;
    if (type?.kind === "array-type" && type.domain.length > 0 && !type.domain.some(isPattern) && !scope.library) {
      const domain = attempt(scope, () => domainOfArrayType(scope, type));
      const check = domain && tryCall(scope, { name: "chpl_checkDomain", actuals: positional([use(local), domain]) });
      if (check) out.push(evaluate(check));
    }
  }
  if (back.length > 0) out.push({ kind: "defer", body: back });
}

function unifyExits(scope: Scope, instance: Instance, exits: readonly Exit[]): Type {
  if (exits.length === 0)
    return scope.world.tolerant && givesValueLater(instance)
      ? types.UNKNOWN
      : (declaredResult(instance)?.type ?? types.VOID);
  const type = commonType(exits.map(({ value }) => value));
  if (!type) {
    const names = [...new Set(exits.map(({ value }) => `'${typeName(value.type)}'`))];
    return fail(scope, `'${instance.name}' gives values of different types: ${names.join(" and ")}`);
  }
  for (const exit of exits) if (exit.value.type !== type) exit.value = own(scope, convert(scope, exit.value, type));
  return type;
}

/** In the checker a `return` that failed leaves no exit behind. */
function givesValueLater({ symbol, iterator, scope }: Instance): boolean {
  return !scope.library && (iterator || (symbol?.node.body !== undefined && givesValue(symbol.node.body)));
}

/** `return value;` and `yield value;`. */
export function resolveExit(scope: Scope, kind: Exit["kind"], node: ast.Expression | undefined, out: Stmt[]): void {
  const { instance, exits } = scope.routine;
  if (!instance || !exits) return fail(scope, `'${kind}' stands outside any procedure`);
  if (kind === "yield" && !instance.iterator) fail(scope, "'yield' stands outside any iterator");
  if (!node && kind === "return") return void out.push({ kind: "leave" });
  const given = node ? resolveExpression(scope, node) : empty(types.NOTHING);
  if (given.type === types.VOID && given.kind !== "type") return void out.push(evaluate(given), { kind: "leave" });
  if (kind === "return" && instance.iterator) fail(scope, "an iterator cannot return a value");
  const value = exitValue(scope, instance, given, kind);
  if (!value) return void out.push({ kind: "leave" });
  const exit: Exit = { kind, value };
  exits.push(exit);
  out.push(exit);
}

function exitValue(scope: Scope, instance: Instance, given: Expr, kind: Exit["kind"]): Expr | undefined {
  const declared = declaredResult(instance);
  if (given.type === types.UNKNOWN)
    return (
      (instance.constant ??= instance.returns === "param" || instance.returns === "type" ? given : undefined) ?? given
    );
  if ((instance.returns === "type") !== (given.kind === "type")) {
    fail(
      scope,
      given.kind === "type" ? "only a 'type' procedure can return a type" : "a 'type' procedure must return a type",
    );
  }
  switch (instance.returns) {
    case "param": {
      const value = declared && !types.isGeneric(declared.type) ? convert(scope, given, declared.type) : given;
      const folded =
        value.kind === "param" ||
        value.kind === "empty" ||
        (value.kind === "tuple" && value.items.every((item) => item.kind === "param"));
      if (!folded) fail(scope, "a 'param' procedure must return a value that is known at compile time");
      instance.constant ??= value;
      return undefined;
    }
    case "type":
      instance.constant ??= given;
      return given.kind === "type" && given.maker ? makerClosure(scope, given) : undefined;
    case "ref":
      if (kind === "return") checkReturnedReference(scope, given);
      return isLvalue(given) && !scope.library && !instance.slots[0]?.local?.constant
        ? forWriting(scope, given, "returned by reference", true)
        : preferWriting(given);
    case "const ref":
      return declared && !types.isGeneric(declared.type) && !types.hasRuntimePart(declared.type)
        ? convert(scope, preferReference(given), declared.type)
        : preferReference(given);
    case "value": {
      const value = scope.library ? given : captured(scope, given);
      const returnType = instance.symbol?.node.returnType;
      if (returnType?.kind === "array-type" && !types.isArray(value.type))
        return initialize(scope, value, resolveType(scope, returnType));
      const leaving = kind === "return" ? movedOut(scope, value) : value;
      if (!declared || (types.hasRuntimePart(declared.type) && declared.type === value.type))
        return own(scope, leaving);
      const generic = types.isGeneric(declared.type) && instantiationFor(declared.type, value.type);
      return initialize(scope, leaving, generic ? typeValue(generic) : declared);
    }
  }
}

/** A local variable that is returned is not copied. */
function movedOut(scope: Scope, value: Expr): Expr {
  return value.kind === "local" && value.local.extent?.routine === scope.routine ? move(value.local) : value;
}
