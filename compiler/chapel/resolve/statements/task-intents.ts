// What the variables outside a task construct mean inside it.
import type * as ast from "../../syntax/ast";
import { fieldType, valueFields } from "../declarations/aggregates";
import * as build from "../../model/build";
import { callLibrary } from "../calls/calls";
import { defaultValue } from "../declarations/defaults";
import { resolveExpression, resolveType } from "../expressions/expressions";
import { fail, tolerate } from "../../model/failure";
import { construct } from "../declarations/initializers";
import { captured, declareOwned, destroyLater, initialize, own } from "../flow/lifetimes";
import { resolveMember } from "../names/members";
import { forWriting } from "../expressions/lvalues";
import { reductionOperator } from "../expressions/reductions";
import { typeOf } from "../types/runtime-types";
import type { Scope } from "../../model/scope";
import { isPlainData } from "../types/type-traits";
import type { Expr, Local, Stmt } from "../../model/typed";
import { someStatement } from "../../model/typed-walk";
import * as types from "../../model/types";

/** The tasks of a `forall` start `late`: perhaps after the loop's body has changed the outer variables. */
export type Start = "at once" | "late" | "elsewhere";

export interface TaskScope {
  readonly scope: Scope;
  readonly start: Start;
  /** Runs once, before the construct. It grows as the body mentions outer variables. */
  readonly captures: Stmt[];
  /** Runs for each task, before it starts. */
  readonly copies: Stmt[];
  /** Opens each task. */
  readonly inTask: Stmt[];
}

/** What outer variables with no intent are inside their tasks. */
export const shadowLocals = new WeakSet<Local>();

/** Whether Chapel can hand a value to a task or a promotion bit by bit. */
export function isSent(scope: Scope, type: types.Type): boolean {
  if (types.isCopied(type)) return true;
  return (
    type.kind === "record" &&
    !scope.world.tolerant &&
    !types.hasRuntimePart(type) &&
    isGuarded(type) &&
    isPlainData(scope, type)
  );
}

/** Whether a task certainly cannot change it. A record that holds an array or an atomic is given the benefit of the doubt. */
function isGuarded(type: types.Type): boolean {
  if (type.kind !== "record" || types.isGeneric(type)) return false;
  const { composite } = type;
  if (composite.aggregate.scope.library) return types.isDomain(type);
  return valueFields(composite).every((field) => {
    const held = fieldType(composite, field);
    return types.isCopied(held) || isGuarded(held);
  });
}

/** The scope of tasks that have no intents. Those outer variables that `applies` turns down stay as they are. */
function defaultScope(outer: Scope, start: Start, applies: (local: Local) => boolean): TaskScope {
  const boundary = outer.child();
  const tasks: TaskScope = { scope: boundary.child(), start, captures: [], copies: [], inTask: [] };
  const shadows = new Map<Local, Local>();
  // With no intent, a task sees a constant copy of a plain value, borrows an object, and refers to anything else.
  boundary.shadow = (local) => {
    if (!applies(local)) return local;
    const { type } = local;
    const borrows = types.isManaged(type) && !outer.library;
    const copies = types.isCopied(type);
    const differs = copies
      ? !local.constant || local.ref
      : !local.constant && !outer.library && !outer.world.tolerant && isGuarded(type);
    if (!borrows && !differs) return local;
    let shadow = shadows.get(local);
    if (!shadow) {
      let value: Expr = copies ? own(outer, build.use(local)) : build.use(local);
      if (borrows) value = build.retype(value, types.classType(type.composite, "borrowed", type.nilable));
      shadow = { name: local.name, type: value.type, ref: !copies && !borrows, constant: true, span: local.span };
      shadows.set(local, shadow);
      if (!local.constant) shadowLocals.add(shadow);
      tasks.captures.push({ kind: "declare", local: shadow, value });
    }
    return shadow;
  };
  return tasks;
}

export function taskScope(outer: Scope, intents: readonly ast.WithItem[], start: Start = "at once"): TaskScope {
  const tasks = defaultScope(outer, start, () => true);
  for (const intent of intents) {
    const fallback = (): void => tasks.scope.define(intent.name, build.unknown);
    const resolved = tolerate(outer, false, () => {
      if (intent.kind === "reduce-intent") reduceIntent(outer, intent, tasks);
      else taskIntent(outer, intent, tasks);
      return true;
    });
    if (!resolved) fallback();
  }
  return tasks;
}

/** A `forall` expression takes a procedure's plain variables by value, when it is made. */
export function expressionScope(outer: Scope): TaskScope {
  return defaultScope(outer, "at once", (local) => !local.global && types.isCopied(local.type));
}

/** Only a parallel iterator may yield from the body of a task or a `forall`. */
export function checkYields(scope: Scope, body: readonly Stmt[]): void {
  const slots = scope.routine.instance?.slots ?? [];
  const tagged = slots.some(({ type }) => type.kind === "enum" && type.node.name.text === "iterKind");
  if (!scope.library && !scope.world.tolerant && !tagged && someStatement(body, ({ kind }) => kind === "yield"))
    fail(scope, "a serial iterator cannot yield from inside a parallel construct");
}

function outerValue(scope: Scope, { text, span }: ast.Name): Expr {
  const value = resolveExpression(scope, { kind: "identifier", name: text, span });
  return value.kind === "local" ? build.use(value.local) : value;
}

function shadowLocal(scope: Scope, name: ast.Name, type: types.Type, more: Partial<Local> = {}): Local {
  return { name: name.text, type, span: scope.library ? undefined : name.span, ...more };
}

function taskIntent(outer: Scope, node: ast.TaskIntent, { scope, start, captures, copies, inTask }: TaskScope): void {
  const { intent, name } = node;
  const constant = intent.startsWith("const");
  const refers = intent === "ref" || intent === "const ref";
  if (node.type || node.init) {
    const declared = node.type && resolveType(scope, node.type);
    const given = node.init && resolveExpression(scope, node.init);
    const value = !given
      ? defaultValue(scope, declared ?? build.typeValue(types.UNKNOWN))
      : refers
        ? given
        : declared
          ? initialize(scope, given, declared)
          : own(scope, captured(scope, given));
    const local = shadowLocal(outer, name, value.type, { constant, ref: refers });
    if (refers) inTask.push({ kind: "declare", local, value, lasting: true });
    else declareOwned(scope, local, value, inTask);
    return scope.define(name, build.use(local));
  }
  const value = outerValue(outer, name);
  if (name.text === "this") return;
  if (value.kind === "type" || value.kind === "param")
    fail(outer, `'${name.text}' is a type or a param, so it can have no intent`);
  if (refers || (intent === "const" && !types.isScalar(value.type))) return scope.define(name, value);
  let copy = own(outer, value);
  if (start === "late") {
    const first: Local = { name: name.text, type: copy.type };
    declareOwned(outer, first, copy, captures);
    copy = own(outer, build.use(first));
  }
  const local = shadowLocal(outer, name, copy.type, { constant });
  if (start === "elsewhere" && isSent(outer, copy.type)) {
    const sent: Local = { name: name.text, type: copy.type, constant: true };
    copies.push({ kind: "declare", local: sent, value: copy });
    inTask.push({ kind: "declare", local, value: own(outer, build.use(sent)) });
  } else {
    copies.push({ kind: "declare", local, value: copy });
    destroyLater(outer, local, inTask);
  }
  scope.define(name, build.use(local));
}

function reduceIntent(
  outer: Scope,
  { name, operator }: ast.ReduceIntent,
  { scope, captures, inTask }: TaskScope,
): void {
  const variable = build.holdLvalue(forWriting(outer, outerValue(outer, name), "reduced into"), captures);
  const declared = typeOf(variable);
  const given = reductionOperator(outer, operator);
  if (declared.kind !== "type" || given.type.kind !== "class") return scope.define(name, variable);
  const { composite } = given.type;
  const made =
    given.kind === "type" &&
    construct(outer, types.classType(composite, "unmanaged"), types.isOpen(composite) ? [{ value: declared }] : []);
  const reduction = build.snapshot(made || given, captures);
  const ended = callLibrary(outer, "chpl_endReduction", [reduction, variable, build.boolParam(made !== false)]);
  captures.push(build.evaluate(callLibrary(outer, "chpl_beginReduction", [reduction, variable])), {
    kind: "defer",
    body: [build.evaluate(ended)],
  });
  const identity = resolveMember(outer, reduction, "identity");
  const spread = types.isArray(variable.type) && !types.isArray(identity.type);
  const start = spread ? initialize(outer, identity, declared) : own(outer, identity);
  const local = shadowLocal(outer, name, start.type);
  declareOwned(outer, local, start, inTask);
  inTask.push({
    kind: "defer",
    body: [build.evaluate(callLibrary(outer, "chpl_combine", [reduction, variable, build.use(local)]))],
  });
  scope.add(name.text, { kind: "value", name, get: () => build.use(local), reduction });
}
