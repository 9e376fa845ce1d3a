// Declarations of variables, constants, params, references and type aliases.
import type * as ast from "../../syntax/ast";
import { bindingsOf } from "../../syntax/ast-walk";
import { sharedParts } from "./aggregates";
import { assign } from "../expressions/assignments";
import * as build from "../../model/build";
import { configuredValue } from "./configs";
import { convert, instantiationFor } from "../types/conversions";
import { defaultValue } from "./defaults";
import { resolveExpression, resolveType } from "../expressions/expressions";
import { attempt, Failure, fail, tolerate, unsupported } from "../../model/failure";
import { foreignValue } from "../calls/foreign";
import { keptValue } from "./function-statics";
import { underAttributes } from "../gpu/kernels";
import { captured, destroyLater, initialize, own } from "../flow/lifetimes";
import { firstAssignments } from "../flow/mentions";
import { findName } from "../names/names";
import { forWriting, isConstant, isLvalue, preferReference, preferWriting } from "../expressions/lvalues";
import { makerClosure, makerType, storedType } from "../types/runtime-types";
import type { Scope, ValueSymbol, SplitInitialization } from "../../model/scope";
import { endsInStop, hasEffects, isLack, orLack, stopStatement } from "../stops";
import { shadowLocals } from "../statements/task-intents";
import { declareOn } from "../statements/tasks";
import { typeName } from "../types/type-names";
import type { Expr, Local, Stmt, TypeValue } from "../../model/typed";
import { type Node, partsOf } from "../../model/typed-walk";
import * as types from "../../model/types";

/** One declaration, and where its names go. */
export interface Declaring {
  readonly scope: Scope;
  readonly declaration: ast.Variables;
  /** The statements after it. */
  readonly rest: () => readonly ast.Statement[];
  readonly global: boolean;
  readonly define: (name: ast.Name, get: () => Expr, split?: SplitInitialization) => void;
}

export function resolveVariables(scope: Scope, declaration: ast.Variables, rest: Declaring["rest"], out: Stmt[]): void {
  const define: Declaring["define"] = (name, get, split) => {
    const symbol: ValueSymbol = { kind: "value", name, node: declaration, get, split };
    if (name.text !== "_") scope.add(name.text, symbol);
    if (!scope.library) scope.world.index?.declare(symbol, get());
  };
  for (const variable of declaration.variables)
    if (!endsInStop(out)) resolveVariable({ scope, declaration, rest, global: false, define }, variable, out);
}

export function resolveVariable(at: Declaring, variable: ast.Variable, out: Stmt[]): void {
  const { scope } = at;
  const outer = scope.world.enter(scope, variable.span);
  const before = out.length;
  const resolved = orLack(
    scope,
    () =>
      tolerate(scope, false, () => {
        underAttributes(scope, at.declaration, () => declareVariable(at, variable, out), out);
        return true;
      }),
    true,
  );
  if (resolved instanceof Failure) {
    out.length = before;
    if (hasEffects(at.declaration, sharedParts(at.declaration, variable)))
      out.push(stopStatement(scope, resolved, variable.span));
    const get = (): never => fail(scope, resolved.message, isLack(resolved) ? "unsupported" : "unknown");
    for (const { name } of bindingsOf(variable.pattern)) at.define(name, get);
  } else if (!resolved) for (const { name } of bindingsOf(variable.pattern)) at.define(name, () => build.unknown);
  scope.world.leave(outer);
}

/** In `var a, b = f();` the value is computed once, and `b` is a copy of `a`. */
function initializerOf(
  { declaration }: Declaring,
  variable: ast.Variable,
  declared: TypeValue | undefined,
): ast.Expression | undefined {
  const shared = sharedParts(declaration, variable);
  const previous = declaration.variables[declaration.variables.indexOf(variable) - 1];
  const copies = shared.init && previous?.pattern.kind === "binding" && sharedParts(declaration, previous) === shared;
  if (
    !copies ||
    previous.pattern.kind !== "binding" ||
    declaration.config ||
    (declared && types.isMarked(declared.type, "chpl.byRef"))
  ) {
    return shared.init?.kind === "identifier" && shared.init.name === "noinit" ? undefined : shared.init;
  }
  return { kind: "identifier", name: previous.pattern.name.text, span: shared.init.span.source.span(0, 0) };
}

function declareVariable(at: Declaring, variable: ast.Variable, out: Stmt[]): void {
  const { scope, declaration } = at;
  const { pattern } = variable;
  if (declaration.linkage === "extern" && !scope.world.tolerant && !scope.library) {
    for (const { name } of bindingsOf(pattern)) at.define(name, foreignValue(at, name, out));
    return;
  }
  if (declaration.on && findName(scope, "chpl__buildRemoteWrapper"))
    unsupported(scope, "a program's own 'chpl__buildRemoteWrapper', which is one of Chapel's internals");
  const { type } = sharedParts(declaration, variable);
  const declared = type && resolveType(scope, type);
  const init = initializerOf(at, variable, declared);
  let value = keptValue(scope, declaration, init && resolveExpression(scope, init), out);
  // Chapel loses sight of a task's constness in a conditional, and applications use that to reach the outer record.
  if (init?.kind === "if-expression" && value?.kind === "local" && value.local.ref && shadowLocals.has(value.local))
    value = { kind: "choose", type: value.type, test: build.boolParam(true), then: value, otherwise: value };
  if (pattern.kind === "binding") {
    const { name } = pattern;
    if (declaration.linkage === "extern" && declaration.storage === "type" && !value) {
      return bindName(
        at,
        name,
        undefined,
        build.typeValue(scope.library ? { kind: "opaque", id: types.freshId(), name: name.text } : types.UNKNOWN),
        out,
      );
    }
    if (declaration.config) value = configuredValue(scope, declaration, name, declared ?? value) ?? value;
    const assignments =
      value || declaration.config || (scope.library && at.global)
        ? undefined
        : firstAssignments(scope, at.rest(), name.text);
    if (assignments && assignments.length > 0) return declareSplit(at, name, declared, assignments, out);
  }
  bindPattern(at, pattern, declared, value, out);
}

function bindPattern(
  at: Declaring,
  pattern: ast.Pattern,
  declared: TypeValue | undefined,
  value: Expr | undefined,
  out: Stmt[],
): void {
  if (pattern.kind === "binding") return bindName(at, pattern.name, declared, value, out);
  const { scope } = at;
  const whole = value?.type ?? declared?.type;
  if (whole !== types.UNKNOWN && (whole?.kind !== "tuple" || whole.elements.length !== pattern.items.length)) {
    fail(scope, `a '${whole ? typeName(whole) : "?"}' cannot be taken apart into ${pattern.items.length} names`);
  }
  const parts = value && build.componentsOf(value, out);
  pattern.items.forEach((item, index) => {
    const type = declared && build.componentOf(declared, index);
    if (item.kind === "binding" && item.name.text === "_")
      return void (parts?.[index] && out.push(build.evaluate(parts[index])));
    bindPattern(at, item, type?.kind === "type" ? type : undefined, parts && (parts[index] ?? build.unknown), out);
  });
}

function newLocal(
  { scope, declaration, global, rest }: Declaring,
  name: ast.Name,
  type: types.Type,
  constant = false,
): Local {
  const { storage } = declaration;
  const ref = storage.endsWith("ref");
  const local: Local = {
    name: name.text,
    type,
    ref,
    constant: constant || (storage !== "var" && storage !== "ref"),
    global,
    span: scope.library ? undefined : name.span,
  };
  if (global) scope.world.globals.push(local);
  else if (!ref) local.extent = { routine: scope.routine, statements: () => [declaration, ...rest()] };
  return local;
}

function staticValue(
  { scope, declaration }: Declaring,
  name: ast.Name,
  declared: TypeValue | undefined,
  value: Expr,
): Expr {
  if (build.isUnknown(value)) return value;
  if (declaration.storage === "type")
    return value.kind === "type" ? value : fail(scope, `the type alias '${name.text}' needs a type, not a value`);
  const type =
    declared && (types.isGeneric(declared.type) ? instantiationFor(declared.type, value.type) : declared.type);
  return type ? convert(scope, value, type) : value;
}

/** A `ref` may name one, as long as nothing is changed through it. */
const isFieldOfConstant = (value: Expr): boolean => value.kind === "field" && !value.constant && isConstant(value);

function runtimeValue(
  { scope, declaration }: Declaring,
  name: ast.Name,
  declared: TypeValue | undefined,
  value: Expr,
): Expr {
  const { storage } = declaration;
  if (value.kind === "type" && !build.isUnknown(value))
    fail(scope, `'${name.text}' is a variable, so it cannot be given a type as its value`);
  if (!storage.endsWith("ref"))
    return declared ? initialize(scope, value, declared) : own(scope, captured(scope, value));
  if (storage === "const ref") return captured(scope, preferReference(value));
  // Chapel lets a `ref` name an element of a constant array.
  if (value.kind === "call" && value.target.name === "this" && value.target.returns === "ref")
    return preferWriting(value);
  if (isFieldOfConstant(value)) return value;
  return isLvalue(value) || types.isScalar(value.type)
    ? forWriting(scope, value, "the target of a 'ref'")
    : preferWriting(captured(scope, value));
}

function bindName(
  at: Declaring,
  name: ast.Name,
  declared: TypeValue | undefined,
  given: Expr | undefined,
  out: Stmt[],
): void {
  const { scope, declaration } = at;
  const { storage } = declaration;
  // The build may give it a value, or the module may be an outline that only `chpldoc` reads.
  const awaitsValue = declaration.config || (at.global && storage === "type");
  if (!given && !declared && awaitsValue && scope.world.options.recovers)
    fail(scope, `'${name.text}' needs a value`, "unknown");
  if (!given && (!declared || storage.endsWith("ref")))
    fail(scope, `'${name.text}' is never initialized, and has no type that gives it a default`);
  let value = given ?? defaultValue(scope, declared ?? build.typeValue(types.UNKNOWN));
  if (storage === "type" || storage === "param") {
    value = staticValue(at, name, declared, value);
    const known = value;
    if (known.kind === "type" && known.maker) {
      const local: Local = { name: name.text, type: makerType(known.type), constant: true, global: at.global };
      if (at.global) scope.world.globals.push(local);
      out.push({ kind: "declare", local, value: makerClosure(scope, known), lasting: true });
      return at.define(name, () => storedType(known.type, build.use(local)));
    }
    if (known.kind === "type" || known.kind === "param" || known.kind === "empty" || build.isUnknown(known))
      return at.define(name, () => known);
    // A complex number is a record here, and is kept as a constant.
    if (!types.isComplex(known.type))
      fail(scope, `the param '${name.text}' needs a value that is known at compile time`);
  }
  if (given) value = runtimeValue(at, name, declared, value);
  const local = newLocal(at, name, value.type, storage === "ref" && isFieldOfConstant(value));
  if (at.global && !given && ["list", "map", "set"].some((each) => types.isLibraryType(local.type, each)))
    local.zeroed = value;
  const { on } = declaration;
  if (on) {
    const remote = declareOn(scope, on, local, value, out);
    return at.define(name, () => build.use(remote));
  }
  if (at.global && !scope.library) keepTemporaries(scope, value);
  out.push({ kind: "declare", local, value, lasting: local.ref || !scope.library });
  if (!local.ref) destroyLater(scope, local, out);
  at.define(name, () => build.use(local));
}

/** The temporaries of a variable's initial value live as long as it does: for a module's, until the program ends. */
function keepTemporaries({ world }: Scope, value: Expr): void {
  const visit = (node: Node): void => {
    if (node.kind === "closure" || node.kind === "defer" || "label" in node) return;
    if (node.kind !== "temporary") return partsOf(node).forEach(visit);
    visit(node.value);
    if (node.local.global) return;
    node.local.global = true;
    world.globals.push(node.local);
    world.atExit.push({ kind: "defer", body: node.cleanup, of: node.local });
  };
  visit(value);
}

/** Settles the type of a variable that an assignment initialises, and gives the value that it takes. */
export function splitValue(scope: Scope, local: Local, declared: TypeValue | undefined, given: Expr): Expr {
  const typed = local.type !== types.VOID && local.type !== types.UNKNOWN;
  const wanted = typed && types.isScalar(local.type) ? build.typeValue(local.type) : declared;
  const value = wanted ? initialize(scope, given, wanted) : own(scope, captured(scope, given));
  if (typed && value.type !== local.type && !build.isUnknown(value))
    fail(scope, `'${local.name}' is initialized with different types`);
  if (!typed) local.type = value.type;
  return value;
}

function declareSplit(
  at: Declaring,
  name: ast.Name,
  declared: TypeValue | undefined,
  assignments: readonly ast.Node[],
  out: Stmt[],
): void {
  const { storage } = at.declaration;
  if (storage === "type" || storage === "param") {
    let known: Expr | undefined;
    const get = (): Expr =>
      known ??
      (at.scope.world.tolerant ? build.unknown : fail(at.scope, `'${name.text}' is used before it is initialized`));
    // The run-time part of a type may differ from branch to branch.
    const maker: Local = { name: name.text, type: types.VOID, global: at.global };
    if (storage === "type") out.push({ kind: "declare", local: maker });
    const give = (scope: Scope, value: Expr, into: Stmt[]): void => {
      const [before, given] = [known, staticValue({ ...at, scope }, name, declared, value)];
      const differs =
        before?.type !== given.type ||
        (before.kind === "param" && given.kind === "param" && before.value !== given.value);
      if (before && differs && !scope.world.tolerant)
        fail(scope, `the ${storage} '${name.text}' is initialized differently in another branch`);
      known = given;
      if (known.kind !== "type" || !known.maker) return;
      maker.type = makerType(known.type);
      into.push({ kind: "initialize", local: maker, value: makerClosure(scope, known) });
      known = storedType(known.type, build.use(maker));
    };
    return at.define(name, get, { assignments, give });
  }
  const concrete = declared && !types.isGeneric(declared.type) ? declared : undefined;
  const plain =
    concrete &&
    (types.hasRuntimePart(concrete.type) || (types.isScalar(concrete.type) && concrete.type.kind !== "class"));
  const start = plain && !storage.endsWith("ref") && attempt(at.scope, () => defaultValue(at.scope, concrete));
  if (start) {
    // Its domain is the one that the declaration sees.
    const local = newLocal(at, name, concrete.type);
    out.push({ kind: "declare", local, value: start });
    destroyLater(at.scope, local, out);
    return at.define(name, () => build.use(local), {
      assignments,
      give: (scope, value, into) => assign(scope, build.use(local), value, into),
    });
  }
  const local = newLocal(at, name, concrete?.type ?? (at.scope.world.tolerant ? types.UNKNOWN : types.VOID));
  let initialized = false;
  out.push({ kind: "declare", local });
  const give = (scope: Scope, given: Expr, into: Stmt[]): void => {
    const value = local.ref
      ? runtimeValue({ ...at, scope }, name, declared, given)
      : splitValue(scope, local, declared, given);
    if (local.ref && initialized && local.type !== value.type && !scope.world.tolerant)
      fail(scope, `'${local.name}' is initialized with different types`);
    if (local.ref) local.type = value.type;
    // Variables are destroyed in the reverse order of their initialisation, not of their declaration.
    else if (!initialized) destroyLater(at.scope, local, out);
    initialized = true;
    into.push({ kind: "initialize", local, value });
  };
  at.define(name, () => build.use(local), { assignments, give });
}

/** If `target` is a variable that gets its first value at `node`, how it does. */
export function splitAt(scope: Scope, target: ast.Expression, node: ast.Node): SplitInitialization | undefined {
  const found = target.kind === "identifier" && scope.world.splits.has(node) ? findName(scope, target.name) : undefined;
  const symbol = found?.kind === "symbols" ? found.symbols.at(-1) : undefined;
  return symbol?.kind === "value" && symbol.split?.assignments.includes(node) ? symbol.split : undefined;
}

export function initializeSplit(scope: Scope, node: ast.Assignment, out: Stmt[]): boolean {
  const split = splitAt(scope, node.target, node);
  split?.give(scope, resolveExpression(scope, node.value), out);
  return split !== undefined;
}
