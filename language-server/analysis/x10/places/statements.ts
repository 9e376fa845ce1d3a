// Follows control flow. A loop's body is walked once, with all that the loop changes made unknown.
import type { Expression, Label, Statement } from "../../../../compiler/x10/model/bound";
import { nodesUnder } from "../bound-walk";
import { construct, initializeFields } from "./calls";
import { evaluate } from "./expressions";
import { type Flow, join } from "./flow";
import type { Trace } from "./trace";
import { isConstant, Value } from "./values";

type Of<Kind extends Statement["kind"]> = Statement & { readonly kind: Kind };

export function execute(statements: readonly Statement[], trace: Trace): void {
  for (const statement of statements) {
    if (!trace.flow) return;
    trace.steps++;
    executeOne(statement, trace);
  }
}

function executeOne(statement: Statement, trace: Trace): void {
  switch (statement.kind) {
    case "step":
      return;
    case "declare":
      if (statement.value) trace.write(statement.local, evaluate(statement.value, trace));
      else trace.flow?.variables.delete(statement.local);
      return;
    case "evaluate":
    case "offer":
      return void evaluate(statement.value, trace);
    case "throw":
      evaluate(statement.value, trace);
      return void trace.jump();
    case "raise":
      return void trace.jump();
    case "return": {
      const value = statement.value ? evaluate(statement.value, trace) : new Value();
      return void trace.frame.returns.push(...trace.jump().map((flow) => ({ flow, value })));
    }
    case "break":
    case "continue": {
      const targets = statement.kind === "break" ? trace.breaks : trace.continues;
      return void targets.set(statement.label, [...(targets.get(statement.label) ?? []), ...trace.jump()]);
    }
    case "if":
      return executeIf(statement, trace);
    case "block":
      execute(statement.body, trace);
      return statement.label && arrive(trace.breaks, statement.label, trace);
    case "loop":
      return executeLoop(statement, trace);
    case "try":
      return executeTry(statement, trace);
    case "finally":
      return executeFinally(statement, trace);
    case "construct":
      return construct(evaluate(statement.object, trace), statement.construction, statement.object.span, trace);
    case "initialize":
      return initializeFields(evaluate(statement.object, trace), statement.owner.symbol, trace);
    case "async": {
      const spreads = [...trace.spreads, ...trace.rounds.map((round) => ({ span: statement.span, round }))];
      trace.with({ flow: trace.flow?.copy(), spreads, jumps: 0 }, () => execute(statement.body, trace));
      return forgetAssigned(statement.body, [], trace);
    }
    case "finish":
      return execute(statement.body, trace);
    case "atomic":
      if (statement.test) evaluate(statement.test, trace);
      return execute(statement.body, trace);
  }
}

function arrive(jumps: Map<Label, Flow[]>, label: Label, trace: Trace): void {
  trace.flow = join([trace.flow, ...(jumps.get(label) ?? [])]);
  jumps.delete(label);
}

function executeIf(statement: Of<"if">, trace: Trace): void {
  const [only] = statement.then;
  if (
    statement.test.kind === "not" &&
    only?.kind === "raise" &&
    /^(?:FailedDynamicCheck|ClassCast)/.test(only.exception)
  ) {
    return requireConstraint(statement.test.operand, only.exception === "ClassCastException", trace);
  }
  const test = evaluate(statement.test, trace);
  const [yes, no] = trace.flow?.split(test) ?? [];
  const [testsBefore, jumpsBefore] = [trace.tests.push(test) - 1, trace.jumps];
  const ends = [branch(yes, statement.then, trace), branch(no, statement.otherwise, trace)];
  trace.flow = join(ends);
  if (trace.jumps > jumpsBefore && !ends.includes(undefined)) {
    trace.flow = trace.flow?.knowing({ kind: "test", values: [new Value(trace.tests.slice(testsBefore))] });
  }
}

function branch(flow: Flow | undefined, statements: readonly Statement[], trace: Trace): Flow | undefined {
  trace.flow = flow;
  execute(statements, trace);
  return trace.flow;
}

/** The resolver writes guards, constrained types and casts as tests that raise. What follows may rely on them. */
function requireConstraint(constraint: Expression, isCast: boolean, trace: Trace): void {
  const requirement = isCast || trace.calls.length === 0 ? "constraint" : "guard";
  const test = trace.with({ requirement }, () => evaluate(constraint, trace));
  trace.flow = trace.flow?.split(test)[0] ?? trace.flow;
}

function executeLoop(loop: Of<"loop">, trace: Trace): void {
  const [header, ...rest] = loop.body.filter(({ kind }) => kind !== "step");
  const exitTest =
    header?.kind === "if" && header.test.kind === "not" && header.then[0]?.kind === "break"
      ? header.test.operand
      : undefined;
  const first = exitTest && firstPlaceOf(exitTest, loop, trace);
  const round = new Value([], { kind: "round", overPlaces: first !== undefined });
  forgetAssigned([loop], [round], trace);
  const before = trace.flow?.copy();
  const counter = exitTest?.kind === "compare" && exitTest.left.kind === "local" ? exitTest.left.local : undefined;
  if (counter && first !== undefined) trace.write(counter, round);
  if (first === 1) trace.flow = trace.flow?.knowing({ kind: "differ", values: [round, trace.table.constant(0)] });
  // That a loop has rounds at all is taken for granted, so the test of a `for` says nothing about who gets in.
  const isFor = exitTest !== undefined && (loop.next.length > 0 || first !== undefined || loop.label.name === "ateach");
  if (isFor) evaluate(exitTest, trace);
  trace.with({ rounds: [...trace.rounds, round], jumps: trace.jumps }, () => {
    execute(isFor ? rest : loop.body, trace);
    arrive(trace.continues, loop.label, trace);
    execute(loop.next, trace);
  });
  trace.flow = exitTest ? before : undefined;
  arrive(trace.breaks, loop.label, trace);
}

/** For a loop that runs up to the last place, the id that it starts from. */
function firstPlaceOf(test: Expression, loop: Of<"loop">, trace: Trace): 0 | 1 | undefined {
  const peek = (expression: Expression): Value => trace.with({ silent: true }, () => evaluate(expression, trace));
  if (test.kind === "call")
    return test.receiver && peek(test.receiver).meaning.kind === "place iterator" ? 0 : undefined;
  if (test.kind !== "compare" || test.left.kind !== "local") return undefined;
  const { local } = test.left;
  const bound = { "<": "place count", "<=": "last place", ">": "", ">=": "" }[test.operator];
  const advances = nodesUnder([loop]).flatMap((node) =>
    node.kind === "assign" && node.target.kind === "local" && node.target.local === local ? [node.value] : [],
  );
  const [advance] = advances;
  const byOne =
    advances.length === 1 &&
    advance.kind === "arithmetic" &&
    advance.operator === "+" &&
    isConstant(peek(advance.right), 1);
  if (!byOne || peek(test.right).meaning.kind !== bound) return undefined;
  return ([0, 1] as const).find((id) => isConstant(trace.read(local), id));
}

function forgetAssigned(statements: readonly Statement[], causes: readonly Value[], trace: Trace): void {
  for (const node of nodesUnder(statements)) {
    if (node.kind !== "assign") continue;
    const { target } = node;
    if (target.kind === "local") trace.write(target.local, new Value([trace.read(target.local), ...causes]));
    if (target.kind !== "field") continue;
    for (const [variable, old] of trace.flow?.variables ?? []) {
      if ("field" in variable && variable.field === target.field) trace.write(variable, new Value([old, ...causes]));
    }
  }
}

/** What is known at any point inside some statements, at which an exception may leave them. */
function interrupted(body: readonly Statement[], trace: Trace): Flow | undefined {
  return trace.with({ flow: trace.flow?.copy() }, () => {
    forgetAssigned(body, [], trace);
    return trace.flow;
  });
}

function executeTry({ body, catches }: Of<"try">, trace: Trace): void {
  const thrown = interrupted(body, trace);
  const ends = [
    branch(trace.flow, body, trace),
    ...catches.map((clause) => branch(thrown?.copy(), clause.body, trace)),
  ];
  trace.flow = join(ends);
}

function executeFinally({ body, cleanup }: Of<"finally">, trace: Trace): void {
  const thrown = interrupted(body, trace);
  execute(body, trace);
  trace.with({ flow: thrown }, () => execute(cleanup, trace));
  forgetAssigned(cleanup, [], trace);
}
