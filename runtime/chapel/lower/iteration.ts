// Loops over iterators. The first iterator is inlined where it can be, and the others run as coroutines.
import type { Expr, Instance, Iterate, Source, Stmt } from "../../../compiler/chapel/model/typed";
import { someStatement } from "../../../compiler/chapel/model/typed-walk";
import { isScalar } from "../../../compiler/chapel/model/types";
import * as ir from "../../ir/build";
import type { Expression, Label, Statement, Variable } from "../../ir/ir";
import { pure } from "../../machine/primitives";
import { DONE } from "../../machine/registers";
import { Halt } from "../../machine/signals";
import { Block } from "./block";
import { bindArguments, callWith, isDispatched, lowerArguments, outerArguments, viewed } from "./calls";
import { lowerExpression, lowerParts } from "./expressions";
import type { Binding, Exits, Lowering, Region } from "./lowering";
import { outerVariablesOf } from "./outer-variables";
import { bindingFor, declareAs, fix, fixPlace, referredBy } from "./lvalues";
import { withLoopBody } from "./recursive-iterators";
import { givesReference, takesReference } from "../representation";
import { lowerInto, lowerList, lowerSequence } from "./statements";

export function lowerCount(node: Extract<Stmt, { kind: "count" }>, at: Lowering): Statement[] {
  const counter: Variable = { name: "counter" };
  const out = [ir.declare(counter, lowerExpression(node.low, at))];
  const high = fix(lowerExpression(node.high, at), out);
  const label = { name: node.label.name };
  at.label(node.label, { kind: "break", label }, { kind: "continue", label });
  const body: Statement[] = [];
  declareAs(node.index, { kind: "value", value: ir.read(counter) }, at, body);
  body.push(...lowerList(node.body, at));
  // Testing before the step lets a loop end at the largest integer.
  const next = [
    ir.when(ir.compare(">=", ir.read(counter), high), [{ kind: "break", label }]),
    ir.assign(counter, ir.arithmetic("+", "int64", ir.read(counter), ir.constant(1))),
  ];
  out.push(ir.when(ir.compare("<=", ir.read(counter), high), [{ kind: "loop", label, body, next }]));
  return [{ kind: "block", body: out }];
}

function instanceOf({ type }: Expr, at: Lowering): Instance {
  return type.kind === "iterator" ? type.instance : at.refuse("a loop over this value");
}

const parallel = new WeakMap<Instance, boolean>();

/** Whether some `yield` stands in a task or an `on`, where a coroutine cannot be suspended. */
function yieldsElsewhere(instance: Instance): boolean {
  const known = parallel.get(instance);
  if (known !== undefined) return known;
  parallel.set(instance, false);
  const leaves = (node: Stmt): boolean => {
    if (node.kind !== "iterate") return node.kind === "on" || node.kind === "spawn";
    const { type } = node.sources[0].iterator;
    return type.kind === "iterator" && yieldsElsewhere(type.instance);
  };
  const found = someStatement(
    instance.body,
    (node) => leaves(node) && someStatement([node], ({ kind }) => kind === "yield"),
  );
  parallel.set(instance, found);
  return found;
}

function withoutSequence(node: Expr, at: Lowering, out: Statement[]): Expr {
  if (node.kind !== "sequence") return node;
  out.push(...lowerSequence(node.body, at));
  return withoutSequence(node.value, at, out);
}

/** The arguments that a value of iterator type holds. */
function heldArguments(node: Expr, instance: Instance, at: Lowering, out: Statement[]): Expression[] {
  const list = fix(lowerExpression(node, at), out);
  const length = instance.parameters.length + outerVariablesOf(instance).length;
  return Array.from({ length }, (_, index) => ir.property(list, index));
}

const isDirectCall = (node: Expr): node is Extract<Expr, { kind: "call" }> =>
  node.kind === "call" && node.target.iterator;

function startCoroutine(iterator: Expr, at: Lowering, block: Block): Expression {
  const out: Statement[] = [];
  const node = withoutSequence(iterator, at, out);
  const instance = instanceOf(node, at);
  const started = isDirectCall(node)
    ? callWith(instance, lowerArguments(node, at), node.virtual === true, at, node.span)
    : callWith(instance, heldArguments(node, instance, at, out), true, at);
  const coroutine = fix(started, out);
  block.add(out);
  block.defer([ir.evaluate({ kind: "close", coroutine })]);
  return coroutine;
}

function declareIndex({ index }: Source, binding: Binding, at: Lowering, out: Statement[]): void {
  if (!("length" in index)) return declareAs(index, binding, at, out);
  const tuple = binding.kind === "value" ? fix(binding.value, out) : undefined;
  index.forEach((local, slot) => {
    const value = binding.kind === "parts" ? binding.parts[slot] : tuple && ir.read(ir.field(tuple, slot, true));
    declareAs(local, { kind: "value", value: value ?? at.refuse("this index") }, at, out);
  });
}

const UNEQUAL_LENGTHS = pure(() => {
  throw new Halt("zippered iterations have non-equal lengths");
});

const unequalLengths = ir.evaluate(ir.primitive(UNEQUAL_LENGTHS, []));
const isDone = (value: Expression): Expression => ir.compare("===", value, ir.constant(DONE));

function advance(source: Source, coroutine: Expression, ended: Statement, at: Lowering, out: Statement[]): void {
  const value = fix({ kind: "resume", coroutine }, out);
  out.push(ir.when(isDone(value), [ended]));
  declareYielded(source, value, at, out);
}

function declareYielded(source: Source, value: Expression, at: Lowering, out: Statement[]): void {
  const refers = givesReference(instanceOf(source.iterator, at));
  declareIndex(source, refers ? { kind: "lvalue", at: ir.referent(value) } : { kind: "value", value }, at, out);
}

function bindHeld(node: Expr, instance: Instance, at: Lowering, inner: Lowering, out: Statement[]): void {
  const outer = outerVariablesOf(instance);
  let args: Expression[];
  let formals = outer;
  if (isDirectCall(node)) {
    bindArguments(node, at, inner, out);
    args = outerArguments(instance, at);
  } else {
    args = heldArguments(node, instance, at, out);
    formals = [...instance.parameters.map((local) => ({ local, shared: takesReference(instance, local) })), ...outer];
  }
  formals.forEach(({ local, shared }, index) => {
    const value = args[index];
    declareAs(
      local,
      shared ? { kind: "lvalue", at: fixPlace(referredBy(value), out) } : { kind: "value", value },
      inner,
      out,
    );
  });
}

/** What an inlined `yield` gives the loop's index. */
function yielded({ index }: Source, node: Expr, instance: Instance, from: Lowering, out: Statement[]): Binding {
  if ("length" in index) {
    const parts = lowerParts(node, from, out);
    return parts ? { kind: "parts", parts } : { kind: "value", value: lowerExpression(node, from) };
  }
  const value = instance.returns === "value" ? node : viewed(node);
  return bindingFor(index, value, index.ref === true && isScalar(index.type), from, out);
}

export function lowerIterate(node: Iterate, at: Lowering): Statement[] {
  const { unit } = at;
  const [first, ...others] = node.sources;
  const instance = instanceOf(first.iterator, at);
  const block = new Block();
  const whole: Label = { name: node.label.name };
  const home = unit.region;
  const inlined =
    (yieldsElsewhere(instance) || (instance.scope.library && instance.symbol?.node.inline === true)) &&
    !at.instances.includes(instance) &&
    !isDispatched(instance);
  const coroutines: Expression[] = [];
  const startOthers = (): void => {
    for (const { iterator } of others) coroutines.push(startCoroutine(iterator, at, block));
  };

  // Each task that runs rounds opens with its own variables.
  const tasks = new Map<Region, Lowering>();
  const taskLowering = (): Lowering => {
    const { region } = unit;
    let task = tasks.get(region);
    if (!task) {
      tasks.set(region, (task = at.child()));
      lowerInto(region === home ? block : region.opening, node.perTask ?? [], task);
    }
    return task;
  };
  const round = (declareFirst: (inner: Lowering, out: Statement[]) => void): Statement => {
    const inner = taskLowering().child();
    const label: Label = { name: "round" };
    const body: Statement[] = [];
    declareFirst(inner, body);
    others.forEach((source, index) => advance(source, coroutines[index], unequalLengths, inner, body));
    inner.labelRound(node.label, home, { kind: "break", label: whole }, { kind: "break", label });
    return { kind: "block", label, body: [...body, ...lowerList(node.body, inner)] };
  };

  const ended: Label = { name: "iterator" };
  let loop: Statement;
  if (inlined) {
    const exits: Exits = {
      return: (_, from) => [from.escape(home, () => ({ kind: "break", label: ended }))],
      yield: (value, from) => [
        round((inner, out) => declareIndex(first, yielded(first, value, instance, from, out), inner, out)),
      ],
    };
    const inner = at.inlining(instance, exits);
    const before: Statement[] = [];
    bindHeld(withoutSequence(first.iterator, at, before), instance, at, inner, before);
    block.add(before);
    startOthers();
    loop = { kind: "block", label: ended, body: lowerList(instance.body, inner) };
  } else if (yieldsElsewhere(instance) && !isDispatched(instance)) {
    const before: Statement[] = [];
    const call = withoutSequence(first.iterator, at, before);
    const args = isDirectCall(call) ? lowerArguments(call, at) : heldArguments(call, instance, at, before);
    block.add(before);
    startOthers();
    const value: Variable = { name: "yielded", constant: true };
    const { closure, escapes } = at.enclose("for", [value], () => [
      round((inner, out) => declareYielded(first, ir.read(value), inner, out)),
    ]);
    if (escapes.length > 0) at.refuse("leaving a loop over a recursive iterator that yields inside a task or an 'on'");
    loop = ir.evaluate(ir.call(withLoopBody(instance, at.linker), [...args, closure]));
  } else {
    const coroutine = startCoroutine(first.iterator, at, block);
    startOthers();
    const body = round((inner, out) => advance(first, coroutine, { kind: "break", label: ended }, inner, out));
    loop = { kind: "loop", label: ended, body: [body], next: [] };
  }
  const checks = others.flatMap(({ unbounded }, index) =>
    unbounded || node.following
      ? []
      : [ir.when(ir.not(isDone({ kind: "resume", coroutine: coroutines[index] })), [unequalLengths])],
  );
  return [{ kind: "block", label: whole, body: block.close([loop, ...checks]) }];
}
