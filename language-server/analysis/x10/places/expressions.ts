// Gives each expression its symbolic value.
import type { Assignable, At, Closure, Expression } from "../../../../compiler/x10/model/bound";
import { builtinName } from "../../../../compiler/x10/model/types";
import { applyClosure, call, create, learnFields, returnFrom, staticValue } from "./calls";
import { join } from "./flow";
import { arithmetic, isGlobalRef } from "./library-meanings";
import { execute } from "./statements";
import type { Trace } from "./trace";
import { Value } from "./values";

type Of<Kind extends Expression["kind"]> = Expression & { readonly kind: Kind };

export function evaluate(expression: Expression, trace: Trace): Value {
  const { table } = trace;
  const all = (parts: readonly Expression[]): Value[] => parts.map((part) => evaluate(part, trace));
  switch (expression.kind) {
    case "error":
      return new Value([], { kind: "unresolved" });
    case "literal":
      return table.constant(expression.value);
    case "here":
      return trace.where.here;
    case "local":
      return trace.read(expression.local);
    case "field":
      return readField(expression, trace);
    case "static":
      return staticValue(expression.field, trace);
    case "assign":
      return assign(expression.target, expression.value, trace);
    case "sequence":
      execute(expression.statements, trace);
      return evaluate(expression.value, trace);
    case "conditional":
      return choose(expression, trace);
    case "call":
      return call(expression, trace);
    case "apply":
      return applyClosure(evaluate(expression.callee, trace), all(expression.args), expression.span, trace);
    case "new":
      return create(expression.construction, expression.span, trace);
    case "rail":
      return new Value(all(expression.elements));
    case "arithmetic":
      return arithmetic(
        expression.operator,
        evaluate(expression.left, trace),
        evaluate(expression.right, trace),
        table,
      );
    case "concatenate":
      return table.named("concatenate", all([expression.left, expression.right]));
    case "compare": {
      const operands = all([expression.left, expression.right]);
      const [left, right] =
        expression.operator === "<" || expression.operator === ">=" ? operands : operands.toReversed();
      const less = new Value(operands, { kind: "less", left, right });
      return expression.operator.endsWith("=") ? negation(less) : less;
    }
    case "equals":
      return equality(expression, trace);
    case "not":
      return negation(trace.with({ requirement: undefined }, () => evaluate(expression.operand, trace)));
    case "number":
    case "upcast":
    case "downcast":
      return evaluate(expression.operand, trace);
    case "negate":
    case "complement":
    case "instanceof":
      return new Value(all([expression.operand]));
    case "typeTest":
      return new Value();
    case "closure":
      return makeClosure(expression, trace);
    case "at":
      return move(expression, trace);
    case "collect":
      execute(expression.statements, trace);
      return new Value([trace.where.here]);
  }
}

function negation(operand: Value): Value {
  return new Value([operand], { kind: "not", operand });
}

function readField({ object, field, owner }: Of<"field">, trace: Trace): Value {
  const value = evaluate(object, trace);
  if (builtinName(owner) === "Place") return value;
  if (isGlobalRef(owner) && field.name === "home") return (trace.lastHomeOf = value).home;
  if (!value.slots.has(field) && !field.mutable) learnFields(value, field.owner, trace);
  return trace.read(value.slot(field));
}

function assign(target: Assignable, source: Expression, trace: Trace): Value {
  const variable =
    target.kind === "field"
      ? evaluate(target.object, trace).slot(target.field)
      : target.kind === "local"
        ? target.local
        : undefined;
  const value = evaluate(source, trace);
  return variable ? trace.write(variable, value) : value;
}

function choose(expression: Of<"conditional">, trace: Trace): Value {
  const test = evaluate(expression.test, trace);
  const [yes, no] = trace.flow?.split(test) ?? [];
  trace.flow = yes;
  const then = evaluate(expression.then, trace);
  const afterThen = trace.flow;
  trace.flow = no;
  const otherwise = evaluate(expression.otherwise, trace);
  trace.flow = join([afterThen, trace.flow]);
  if (!yes || !no) return yes ? then : otherwise;
  return then === otherwise ? then : new Value([test, then, otherwise], { kind: "choice", test, then, otherwise });
}

/** In a constraint, `here == ref.home` is a need to be at home. */
function equality(expression: Of<"equals" | "concatenate">, trace: Trace): Value {
  const operands = [expression.left, expression.right].map((operand) => {
    trace.lastHomeOf = undefined;
    const value = evaluate(operand, trace);
    const homeOf: Value | undefined = trace.lastHomeOf;
    return { value, homeOf, isHere: operand.kind === "here" };
  });
  const [left, right] = operands.map(({ value }) => value);
  const reference = operands.find(({ homeOf }) => homeOf)?.homeOf;
  if (trace.requirement && reference && operands.some(({ isHere }) => isHere)) {
    trace.open(reference, expression.span, trace.requirement);
  }
  return new Value([left, right], { kind: "equals", left, right });
}

function makeClosure(node: Closure, trace: Trace): Value {
  const captured = new Map([...node.captures.keys()].map((local) => [local, trace.read(local)]));
  const closure = new Value([...captured.values()], { kind: "closure", node, captured });
  if (trace.flow && !trace.silent && trace.calls.length === 0) trace.uncalled.set(closure, trace.flow.copy());
  return closure;
}

function move(at: At, trace: Trace): Value {
  const target = evaluate(at.place, trace);
  const here = isGlobalRef(at.place.type) ? target.home : target;
  const { span } = at;
  const { flow, where } = trace;
  if (!flow) return new Value();
  if (!trace.silent && !trace.notes.destinations.has(at) && trace.calls.length === 0)
    trace.notes.destinations.set(at, here);
  const rounds = trace.rounds.filter((round) => at.spawns || here.derivesFrom((input) => input === round));
  const spreads = [...trace.spreads, ...rounds.map((round) => ({ span, round }))];
  const result = trace.with(
    { where: { ...where, here, moves: [...where.moves, { span, to: here }] }, spreads, flow: flow.copy() },
    () => returnFrom(at.statements, trace),
  );
  // The body worked on copies, but for the variables that it shares.
  for (const local of at.shared) trace.write(local, new Value([here]));
  return result;
}
