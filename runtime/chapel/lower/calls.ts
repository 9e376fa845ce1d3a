// Calls: direct, dispatched, inlined and native. Also procedures as values.
import type { Call, Closure, Expr, Instance, Stmt } from "../../../compiler/chapel/model/typed";
import { someStatement } from "../../../compiler/chapel/model/typed-walk";
import { isScalar, type ProcedureFormal } from "../../../compiler/chapel/model/types";
import type { Span } from "../../../compiler/source";
import * as ir from "../../ir/build";
import type { Expression, Statement } from "../../ir/ir";
import { lowerExpression, readBinding } from "./expressions";
import { type Exits, type Lowering, variableFor } from "./lowering";
import { natives } from "../natives";
import { kernelsOfFunctions } from "../natives/gpus";
import { outerVariablesOf } from "./outer-variables";
import { bindingFor, declareAs, fix, lowerLvalue, lowerReference, type Place, readPlace, referredBy } from "./lvalues";
import { givesReference, paramValue, takesReference } from "../representation";
import { lowerList, lowerSequence } from "./statements";

/** The variables of enclosing procedures that a nested one uses follow its own arguments. */
export function outerArguments(target: Instance, at: Lowering): Expression[] {
  return outerVariablesOf(target).map(({ local, shared }) => {
    if (!at.find(local) && !at.library) return ir.constant(undefined);
    const binding = at.bindingOf(local);
    return shared && binding.kind === "lvalue" ? ir.reference(binding.at) : readBinding(binding, local.type);
  });
}

export function lowerArguments({ target, args }: Call, at: Lowering): Expression[] {
  const own = args.map((argument, index) =>
    takesReference(target, target.parameters[index]) ? lowerReference(argument, at) : lowerExpression(argument, at),
  );
  // A variable is read when the call is made, after the other actuals, which may change it.
  const first = args.findIndex(
    (argument) => argument.kind === "local" && !argument.local.constant && isScalar(argument.type),
  );
  const last =
    at.library || first < 0
      ? -1
      : args.findLastIndex((argument) => argument.kind === "call" && !argument.target.scope.library);
  if (last > first) {
    const before: Statement[] = [];
    const fixed = own.map((value, index) =>
      index > last || args[index].kind === "local" ? value : fix(value, before),
    );
    return [...fixed.with(0, ir.sequence(before, fixed[0])), ...outerArguments(target, at)];
  }
  return [...own, ...outerArguments(target, at)];
}

/** A subclass of a library class may be made after this code is compiled, by a service that is resolved late. */
export function isDispatched({ overrider, overrides, scope, parameters }: Instance): boolean {
  if (!overrider) return false;
  const { type } = parameters[0];
  const open = scope.library && type.kind === "class" && type.composite.aggregate.scope.library;
  return open || [...(overrides?.values() ?? [])].some((override) => override !== undefined);
}

/** For an iterator, this makes its coroutine. */
export function callWith(
  target: Instance,
  args: Expression[],
  virtual: boolean,
  at: Lowering,
  span?: Span,
): Expression {
  if (!virtual || !isDispatched(target)) return ir.call(at.linker.functionOf(target), args, span);
  const before: Statement[] = [];
  const object = fix(args[0], before);
  const closure = ir.primitive(at.linker.dispatcherOf(target), [object]);
  return ir.sequence(before, { kind: "invoke", closure, args: args.with(0, object), span });
}

function callNative(node: Call, key: string, at: Lowering): Expression {
  const passed = lowerArguments(node, at);
  const args = node.target.slots.map(({ intent, type, value, local, omitted }) => {
    const argument = local && !omitted ? passed.shift() : undefined;
    if (intent === "type") return ir.constant(type);
    return argument ?? ir.constant(value === undefined ? undefined : paramValue(value));
  });
  return ir.primitive(natives[key], args, node.span);
}

function plainCall(node: Call, at: Lowering): Expression {
  const { target } = node;
  if (target.native !== undefined) return callNative(node, target.native, at);
  const args = lowerArguments(node, at);
  // An iterator starts when something loops over it. Until then it is the list of its arguments.
  if (target.iterator) return { kind: "list", items: args };
  return callWith(target, args, node.virtual === true, at, node.span);
}

interface Inlinable {
  readonly body: readonly Stmt[];
  readonly result: Expr | undefined;
}

const inlinable = new WeakMap<Instance, Inlinable | undefined>();

/** Opens the blocks at the end, which folded conditionals leave. */
function flattened(statements: readonly Stmt[]): readonly Stmt[] {
  const last = statements.at(-1);
  return last?.kind === "block" && !last.label?.used
    ? flattened([...statements.slice(0, -1), ...last.body])
    : statements;
}

function splitAtResult({ body: whole }: Instance): Inlinable | undefined {
  const statements = flattened(whole);
  const last = statements.at(-1);
  const body = last?.kind === "return" || last?.kind === "leave" ? statements.slice(0, -1) : statements;
  if (body.some(({ kind }) => kind === "defer")) return undefined;
  if (someStatement(body, ({ kind }) => kind === "return" || kind === "leave" || kind === "nest")) return undefined;
  return { body, result: last?.kind === "return" ? last.value : undefined };
}

/** The user's `inline` procedures stay calls, so that each has a frame in the debugger. */
function inlineFormOf({ target, virtual }: Call, at: Lowering): Inlinable | undefined {
  const { symbol, scope, iterator, native } = target;
  if (!symbol?.node.inline || !scope.library || iterator || native !== undefined) return undefined;
  if (at.instances.includes(target) || (virtual && isDispatched(target)) || outerVariablesOf(target).length > 0)
    return undefined;
  if (!inlinable.has(target)) inlinable.set(target, splitAtResult(target));
  return inlinable.get(target);
}

/** Gives the parameters of an inlined routine their meaning in `inner`. */
export function bindArguments({ target, args }: Call, from: Lowering, inner: Lowering, out: Statement[]): void {
  target.parameters.forEach((local, index) => {
    declareAs(local, bindingFor(local, args[index], takesReference(target, local), from, out), inner, out);
  });
}

function inline(node: Call, { body }: Inlinable, at: Lowering): [Statement[], Lowering] {
  const inner = at.inlining(node.target);
  const before: Statement[] = [];
  bindArguments(node, at, inner, before);
  before.push(...lowerSequence(body, inner));
  return [before, inner];
}

/** A temporary that is returned by reference is a view, which nothing destroys. */
export function viewed(value: Expr): Expr {
  if (value.kind === "sequence") return { ...value, value: viewed(value.value) };
  return value.kind === "temporary" ? value.value : value;
}

export function lowerCallLvalue(node: Call, at: Lowering): Place | undefined {
  const { target } = node;
  if (target.returns === "value" || target.iterator) return undefined;
  const form = inlineFormOf(node, at);
  if (!form?.result) return givesReference(target) ? referredBy(plainCall(node, at)) : undefined;
  const [before, inner] = inline(node, form, at);
  const lvalue = lowerLvalue(viewed(form.result), inner);
  return { before: [...before, ...lvalue.before], at: lvalue.at };
}

export function lowerCall(node: Call, at: Lowering): Expression {
  const { target } = node;
  const form = inlineFormOf(node, at);
  if (!form) {
    const called = plainCall(node, at);
    return givesReference(target) && !target.iterator ? readPlace(referredBy(called)) : called;
  }
  const [before, inner] = inline(node, form, at);
  if (!form.result) return ir.sequence(before, ir.constant(undefined));
  return ir.sequence(before, lowerExpression(target.returns === "value" ? form.result : viewed(form.result), inner));
}

/** The exits of the IR function that is being written. `refers` says that it returns or yields by reference. */
export function ownExits(region: Lowering["unit"]["region"], refers: boolean, reference: boolean): Exits {
  const lower = (node: Expr, from: Lowering): Expression =>
    (reference ? lowerReference : lowerExpression)(refers ? viewed(node) : node, from);
  return {
    return: (node, from) => [from.escape(region, (value) => ({ kind: "return", value }), node && lower(node, from))],
    yield: (node, from) =>
      from.unit.region === region
        ? [{ kind: "yield", value: lower(node, from) }]
        : from.refuse("a 'yield' inside a task or an 'on', in an iterator that is recursive or zippered after another"),
  };
}

const passesReference = ({ passing, type }: ProcedureFormal): boolean => passing === "ref" && isScalar(type);

export function lowerClosure({ type, name, parameters, body, within, kernel }: Closure, at: Lowering): Expression {
  const variables = parameters.map((local, index) => variableFor(local, passesReference(type.formals[index])));
  const { closure } = at.enclose(
    within ? "loop expression" : "procedure",
    variables,
    () => {
      const inner = at.child(ownExits(at.unit.region, type.returnsRef, type.returnsRef && isScalar(type.result)));
      const opening = parameters.flatMap((local, index) => inner.adopt(local, variables[index]));
      return [...opening, ...lowerList(body, inner)];
    },
    within ? undefined : name,
  );
  if (kernel && closure.kind === "closure") kernelsOfFunctions.set(closure.target, kernel);
  return closure;
}

export function lowerInvocation(
  { closure, signature, args }: Extract<Expr, { kind: "invoke" }>,
  at: Lowering,
): Expression {
  return {
    kind: "invoke",
    closure: lowerExpression(closure, at),
    args: args.map((argument, index) =>
      passesReference(signature.formals[index]) ? lowerReference(argument, at) : lowerExpression(argument, at),
    ),
  };
}
