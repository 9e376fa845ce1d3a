// Assignment, compound assignment, `++` and `--`, to variables and to `a(i)`.
import { type Span, textOf } from "../../../source";
import type * as ast from "../../syntax/ast";
import { type Assignable, errorAt, type Expression, literal, read, sequence, type Statement } from "../../model/bound";
import { apply, APPLY, callMethod, callStaticMethod, implicitCall } from "../calls/calls";
import { checked } from "../types/constraints";
import { convert, convertNumber } from "../types/conversions";
import { noted, resolveExpression } from "./expressions";
import { missingName, resolveMeaning } from "../names/names";
import { numberName } from "../../model/numbers";
import { binary } from "./operators";
import type { Scope } from "../../model/scope";
import type { Local } from "../../model/symbols";
import { builtinName } from "../../model/types";

/** Somewhere to assign to. `setup` evaluates its parts once, so that it can be both read and written. */
interface Target {
  readonly setup: readonly Statement[];
  get(): Expression;
  set(value: Expression): Expression;
}

export function resolveAssignment(node: ast.Assignment, scope: Scope): Expression {
  const { operator, span } = node;
  const target = resolveTarget(node.target, operator !== undefined, span, scope);
  const value = resolveExpression(node.value, scope);
  if (!target) return errorAt(span);
  if (!operator) return target.set(value);
  const old = target.get();
  return sequence(target.setup, target.set(narrowed(binary(operator, old, value, span, scope), old)));
}

/** As in Java, `x += y` converts its result back to the numeric type of `x`. */
function narrowed(value: Expression, old: Expression): Expression {
  return numberName(value.type) && numberName(old.type) ? convertNumber(value, old.type) : value;
}

export function resolveIncrement(node: ast.Increment, scope: Scope): Expression {
  const { span } = node;
  const target = resolveTarget(node.target, true, span, scope);
  if (!target) return errorAt(span);
  const current = target.get();
  const oneType = numberName(current.type)
    ? current.type
    : scope.world.builtin(builtinName(current.type) === "Char" ? "Int" : "Long");
  const advance = (from: Expression): Expression =>
    target.set(binary(node.operator === "++" ? "+" : "-", from, literal(1, oneType, span), span, scope));
  if (node.prefix) return sequence(target.setup, advance(current));
  const local = scope.temporary(current.type, span);
  const old = read(local, span);
  return sequence(
    [...target.setup, { kind: "declare", local, value: current }, { kind: "evaluate", value: advance(old) }],
    old,
  );
}

function resolveTarget(node: ast.Expression, isAlsoRead: boolean, span: Span, scope: Scope): Target | undefined {
  const setup: Statement[] = [];
  const once = (value: Expression): Expression => {
    if (!isAlsoRead || value.kind === "literal" || (value.kind === "local" && !value.local.mutable)) return value;
    const local = scope.temporary(value.type, value.span);
    setup.push({ kind: "declare", local, value });
    return read(local, value.span);
  };
  if (node.kind === "call") return elementTarget(node, setup, once, span, scope);
  const found = resolveExpression(node, scope);
  if (found.kind !== "local" && found.kind !== "field" && found.kind !== "static") {
    if (found.kind !== "error")
      scope.reject(node.span, `${textOf(node.span)} is not a variable, so it cannot be assigned to`);
    return undefined;
  }
  if (found.kind === "field" && found.field.has("property"))
    scope.reject(node.span, `${found.field.name} is a property, so only property(…) can set it`);
  else if (!isAssignable(found, isAlsoRead, scope))
    scope.reject(node.span, `${textOf(node.span)} is a val, so it cannot be assigned to`);
  if (found.kind === "local") noteAssigned(found.local, scope);
  const target = found.kind === "field" ? { ...found, object: once(found.object) } : found;
  const declared = target.kind === "local" ? target.local.declaration : undefined;
  return {
    setup,
    get: () => target,
    set: (value) => ({
      kind: "assign",
      target,
      value: checked(convert(value, target.type, scope), declared?.type, scope, declared?.name),
      type: target.type,
      span,
    }),
  };
}

/** A `val` that is declared without a value is initialized by an assignment: a field, in a constructor. */
function isAssignable(target: Assignable, isAlsoRead: boolean, scope: Scope): boolean {
  if (target.kind === "local") {
    const { mutable, role, declaration } = target.local;
    return mutable || (!isAlsoRead && role === "variable" && declaration !== undefined && !declaration.initializer);
  }
  const { field } = target;
  if (field.mutable) return true;
  const inConstructor = scope.chain().some(({ traits }) => traits.frame?.kind === "constructor");
  return inConstructor && !isAlsoRead && field.owner === scope.nearest("owner") && !field.declaration?.initializer;
}

function noteAssigned(local: Local, scope: Scope): void {
  for (const { traits } of scope.chain()) if (traits.frame?.captures?.has(local)) traits.frame.assigned?.add(local);
}

function elementTarget(
  node: ast.Call,
  setup: Statement[],
  once: (value: Expression) => Expression,
  span: Span,
  scope: Scope,
): Target | undefined {
  const callee = resolveMeaning(node.callee, scope);
  const object = callee.kind === "value" ? once(callee.value) : undefined;
  const indices = node.args.map((arg) => once(resolveExpression(arg, scope)));
  if (callee.kind === "package") {
    missingName(node.callee, scope);
    return undefined;
  }
  const call = (name: string, args: readonly Expression[]): Expression =>
    object
      ? callMethod(object, implicitCall(name, args, span), scope)
      : callStaticMethod(
          callee.kind === "type" ? callee.type : callee.value.type,
          implicitCall(name, args, span),
          scope,
        );
  return {
    setup,
    get: () => noted(node, object ? apply(object, indices, node.span, scope) : call(APPLY, indices), scope),
    set: (value) => call(`${APPLY}=`, [...indices, value]),
  };
}
