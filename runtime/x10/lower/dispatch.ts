// Lowers calls. A call whose target depends on the receiver's class looks it up in a table that fills on first use.
import type { Span } from "../../../compiler/source";
import type * as bound from "../../../compiler/x10/model/bound";
import { APPLY } from "../../../compiler/x10/resolve/calls/calls";
import {
  type Candidate,
  classesOf,
  findField,
  overrides,
  parametersOf,
} from "../../../compiler/x10/resolve/names/members";
import { resultOf } from "../../../compiler/x10/resolve/calls/overloads";
import { viewAs } from "../../../compiler/x10/resolve/types/subtyping";
import { type ClassType, isStruct, keysOf, substituteAll, type Type } from "../../../compiler/x10/model/types";
import { closureOf } from "../../emit/compiler";
import { call, constant, primitive, read } from "../../ir/build";
import type { Expression, IrFunction } from "../../ir/ir";
import { pure } from "../../machine/primitives";
import type { Closure } from "../../machine/closure";
import { lowerProvidedMethod } from "./any-methods";
import { isNeverNull, lowerExpression } from "./expressions";
import { tryInline } from "./inlining";
import { isNative } from "./foreign";
import { type CallSite, lowerNative } from "./intrinsics";
import type { Linker } from "./linker";
import { holding, type Lowering } from "./lowering";
import { fieldAt } from "./objects";
import { checkedForNull, coerce } from "./representation";
import { type AnyValue, nonNull, type RuntimeClass } from "../values";

/** A method as its callers see it. */
interface Signature {
  readonly name: string;
  readonly typeArguments: readonly Type[];
  readonly parameters: readonly Type[];
  readonly result: Type;
  /** Absent where a value of a function type is applied. */
  readonly declared?: Candidate;
}

interface Selector extends Signature {
  readonly index: number;
  readonly linker: Linker;
}

function signatureOf(use: bound.MethodUse): Signature {
  const { method, typeArguments } = use;
  return {
    name: method.name,
    typeArguments,
    parameters: parametersOf(use, typeArguments),
    result: resultOf(use),
    declared: use,
  };
}

export function lowerCall(value: bound.Call, lowering: Lowering): Expression {
  const { linker } = lowering;
  const use = lowering.concreteUse(value);
  const callSite = { span: lowering.placed(value.span), receiver: value.receiver?.span };
  const receiver = value.receiver && lowerExpression(value.receiver, lowering);
  const args = value.args.map((arg) => lowerExpression(arg, lowering));
  if (!value.receiver || !receiver) return callDirectly(use, args, callSite, linker);
  const type = lowering.concrete(value.receiver.type);
  const { method, owner } = use;
  const checked = isNeverNull(value.receiver) ? receiver : checkedForNull(receiver, type);
  const isOnly = method.has("private") || method.has("final") || owner.symbol.has("final") || isStruct(owner);
  if (isOnly && !method.isAbstract) return callDirectly(use, [checked, ...args], callSite, linker);
  if (value.exact && type.kind === "class") return callOn(type, checked, signatureOf(use), args, callSite, linker);
  return dispatch(receiver, type, signatureOf(use), args, callSite.span, linker);
}

export function lowerApply(
  { callee, signature, args, span }: Extract<bound.Expression, { kind: "apply" }>,
  lowering: Lowering,
): Expression {
  const parameters = substituteAll(signature.parameters, lowering.bindings);
  const applied = { name: APPLY, typeArguments: [], parameters, result: lowering.concrete(signature.result) };
  const receiver = lowerExpression(callee, lowering);
  return dispatch(
    receiver,
    lowering.concrete(callee.type),
    applied,
    args.map((arg) => lowerExpression(arg, lowering)),
    lowering.placed(span),
    lowering.linker,
  );
}

/** `toString()` or `hashCode()` of a value of any type. */
export function callAnyMethod(name: string, receiver: Expression, type: Type, linker: Linker): Expression {
  const owner = linker.world.builtin("Any");
  const [method] = owner.symbol.members.methods.get(name) ?? [];
  return dispatch(receiver, type, signatureOf({ method, owner, typeArguments: [] }), [], undefined, linker);
}

function callDirectly(
  use: bound.MethodUse,
  args: readonly Expression[],
  callSite: CallSite,
  linker: Linker,
): Expression {
  return isNative(use.method)
    ? lowerNative(use, args, callSite, linker)
    : (tryInline(use, args, callSite.span, linker) ?? call(linker.functionOf(use), args, callSite.span));
}

const LOOK_UP = pure((receiver: AnyValue, selector: Selector): Closure => {
  const layout = selector.linker.classOfValue(nonNull(receiver));
  return (layout.methods[selector.index] ??= closureOf(entryOf(layout, selector)));
});

function dispatch(
  receiver: Expression,
  type: Type,
  signature: Signature,
  args: readonly Expression[],
  span: Span | undefined,
  linker: Linker,
): Expression {
  if (type.kind === "class" && (isStruct(type) || type.symbol.has("final"))) {
    return callOn(type, checkedForNull(receiver, type), signature, args, { span }, linker);
  }
  const { name, typeArguments, parameters, result, declared } = signature;
  const key = [name, declared?.owner.key, keysOf(typeArguments), keysOf(parameters), result.key].join(";");
  const selector = linker.once(declared?.method ?? dispatch, key, (): Selector => ({
    ...signature,
    index: linker.nextIndex("selector"),
    linker,
  }));
  // The arguments are evaluated before a null receiver is noticed.
  return holding([receiver, ...args], (held) => ({
    kind: "invoke",
    closure: primitive(LOOK_UP, [held[0], constant(selector)]),
    args: held,
    span,
  }));
}

/** The function that a class has for a selector: the method itself, or one that adapts how values are held. */
function entryOf(layout: RuntimeClass, selector: Selector): IrFunction {
  const { linker } = selector;
  const { type, code } = layout;
  const parameters = [type, ...selector.parameters].map(() => ({ name: "argument", constant: true }));
  const passed = parameters.map((parameter) => read(parameter));
  const [self, ...args] = passed;
  let value: Expression;
  if (type.kind === "class")
    value = callOn(type, coerce(self, linker.world.builtin("Any"), type, linker), selector, args, {}, linker);
  else if (code && selector.name === APPLY)
    value = adapt(selector, type.parameters, type.result, args, (given) => call(code, [self, ...given]), linker);
  else value = lowerProvidedMethod(selector.name, layout, self, args, linker);
  linker.ensureResolved();
  if (value.kind === "call" && value.args.every((arg, index) => arg === passed[index])) return value.target;
  return { name: selector.name, parameters, body: () => [{ kind: "return", value }] };
}

function adapt(
  signature: Signature,
  parameters: readonly Type[],
  result: Type,
  args: readonly Expression[],
  make: (args: Expression[]) => Expression,
  linker: Linker,
): Expression {
  const value = make(args.map((arg, index) => coerce(arg, signature.parameters[index], parameters[index], linker)));
  return signature.result.kind === "void" ? value : coerce(value, result, signature.result, linker);
}

/** Calls what exactly this class has for the signature. */
function callOn(
  type: ClassType,
  receiver: Expression,
  signature: Signature,
  args: readonly Expression[],
  callSite: CallSite,
  linker: Linker,
): Expression {
  const use = findImplementation(type, signature, linker);
  if (use) {
    const make = (given: Expression[]): Expression => callDirectly(use, [receiver, ...given], callSite, linker);
    return adapt(signature, parametersOf(use, use.typeArguments), resultOf(use), args, make, linker);
  }
  const property = args.length === 0 ? findField(type, signature.name, linker.scope) : undefined;
  if (!property?.field.has("property"))
    return lowerProvidedMethod(signature.name, linker.classOf(type), receiver, args, linker);
  const slot = linker.classOf(type).slots.find((each) => each.field === property.field);
  return coerce(
    read(fieldAt(receiver, property.field, property.owner, linker)),
    slot?.type ?? signature.result,
    signature.result,
    linker,
  );
}

function findImplementation(type: ClassType, signature: Signature, linker: Linker): bound.MethodUse | undefined {
  const { name, typeArguments, parameters, declared } = signature;
  const uses = classesOf(type, linker.scope).flatMap((owner) =>
    (owner.symbol.members.methods.get(name) ?? [])
      .filter((method) => !method.isAbstract && !method.isStatic && !method.has("private"))
      .filter(
        (method) =>
          method.typeParameters.length === typeArguments.length &&
          method.declaration.parameters.length === parameters.length,
      )
      .map((method) => ({ method, owner, typeArguments })),
  );
  const exact = uses.filter((use) => keysOf(parametersOf(use, typeArguments)) === keysOf(parameters));
  // Type arguments can make two overloads alike, as `f(T)` and `f(Long)` are for `Long`. The declarations tell them apart.
  const isOverride = ({ method }: bound.MethodUse): boolean => {
    const owner = declared && viewAs(method.owner.type, declared.owner.symbol, linker.scope);
    return !declared || !owner || overrides({ method, owner: method.owner.type }, { method: declared.method, owner });
  };
  if (exact.length > 1) return exact.find(isOverride) ?? exact[0];
  if (exact.length > 0 || declared) return exact[0];
  return uses.find((use) =>
    parametersOf(use, typeArguments).every((parameter, index) => linker.isSubtype(parameters[index], parameter)),
  );
}
