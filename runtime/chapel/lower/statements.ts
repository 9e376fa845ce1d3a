// Statements, and the lifetimes of what they make.
import type { Expr, Stmt } from "../../../compiler/chapel/model/typed";
import { isScalar } from "../../../compiler/chapel/model/types";
import * as ir from "../../ir/build";
import type { Expression, Statement, Variable } from "../../ir/ir";
import { Block } from "./block";
import { lowerTry } from "./errors";
import { lowerExpression } from "./expressions";
import { lowerCount, lowerIterate } from "./iteration";
import { type Lowering, type Temporary, variableFor } from "./lowering";
import { bindingFor, declareAs, lowerReference, lowerStore } from "./lvalues";
import { lowerTaskStatement } from "./tasks";

type Declare = Extract<Stmt, { kind: "declare" }>;

export function lowerList(statements: readonly Stmt[], at: Lowering): Statement[] {
  const block = new Block();
  lowerInto(block, statements, at);
  return block.close();
}

/** The statements inside an expression, whose temporaries belong to the statement around that. */
export function lowerSequence(statements: readonly Stmt[], at: Lowering): Statement[] {
  const block = new Block();
  for (const node of statements) {
    if (node.kind === "defer") block.defer(lowerDeferred(node, at));
    else block.add(lowerStatement(node, at));
  }
  return block.close();
}

function holding(temporaries: readonly Temporary[], block: Block): Block {
  for (const { variable, cleanup } of temporaries) {
    block.add([ir.declare(variable, ir.constant(undefined))]);
    block.defer(cleanup);
  }
  return block;
}

export function lowerInto(block: Block, statements: readonly Stmt[], at: Lowering): void {
  const { unit } = at;
  const outer = unit.temporaries;
  for (const node of statements) {
    const temporaries: Temporary[] = (unit.temporaries = []);
    if (node.kind === "defer") {
      block.defer(lowerDeferred(node, at));
      continue;
    }
    const lowered = lowerStatement(node, at);
    if (temporaries.length === 0) block.add(lowered);
    else if (
      node.kind !== "declare" &&
      !(node.kind === "initialize" && (node.local.ref || (node.local.span && !node.local.global)))
    )
      block.add([{ kind: "block", body: holding(temporaries, new Block()).close(lowered) }]);
    else if (node.kind === "declare" && !node.lasting && !node.local.ref) block.add(settled(temporaries, lowered));
    else {
      // What a module's reference refers to is never destroyed.
      const kept = node.local.global ? temporaries.map(({ variable }) => ({ variable, cleanup: [] })) : temporaries;
      holding(kept, block).add(lowered);
    }
  }
  unit.temporaries = outer;
}

/** Destroys the temporaries of some declarations, which stay in scope. */
function settled(temporaries: readonly Temporary[], lowered: readonly Statement[]): Statement[] {
  const holders: Statement[] = [];
  const declarations: Statement[] = [];
  const body = lowered.flatMap((statement) => {
    if (statement.kind !== "declare" || statement.variable.global) return [statement];
    const holder: Variable = { name: "settled" };
    holders.push(ir.declare(holder, ir.constant(undefined)));
    declarations.push(ir.declare(statement.variable, ir.read(holder)));
    return [statement, ir.assign(holder, ir.read(statement.variable))];
  });
  return [...holders, { kind: "block", body: holding(temporaries, new Block()).close(body) }, ...declarations];
}

function lowerDeferred({ body, of }: Extract<Stmt, { kind: "defer" }>, at: Lowering): Statement[] {
  const { span } = at.unit;
  let cleanup = lowerList(body, at);
  at.unit.span = span;
  const binding = of && cleanup.length > 0 ? at.bindingOf(of) : undefined;
  if (binding?.kind !== "lvalue") return cleanup;
  if (binding.live) cleanup = [ir.when(ir.read(binding.live), cleanup)];
  return binding.late ? [ir.when(ir.compare("!==", ir.read(binding.at), ir.constant(undefined)), cleanup)] : cleanup;
}

function lowerDeclaration({ local, value }: Declare, at: Lowering): Statement[] {
  const refers = local.ref === true && isScalar(local.type);
  const out: Statement[] = [];
  if (value) declareAs(local, bindingFor(local, value, refers, at, out), at, out);
  else if (!local.global) {
    const variable = variableFor(local, refers);
    out.push(ir.declare(variable, ir.constant(undefined)), ...at.adopt(local, variable, true));
  }
  return out;
}

function lowerInitialization({ local, value }: Extract<Stmt, { kind: "initialize" }>, at: Lowering): Statement {
  const given = local.ref && isScalar(local.type) ? lowerReference(value, at) : lowerExpression(value, at);
  if (local.global) return ir.declare(at.linker.globalFor(local), given);
  const binding = at.bindingOf(local);
  if (binding.kind !== "lvalue") return at.refuse(`initializing '${local.name}' here`);
  const lvalue = binding.at;
  return ir.assign(
    lvalue.kind === "referent" && lvalue.reference.kind === "read" ? lvalue.reference.from : lvalue,
    given,
  );
}

function discarded(node: Expr, at: Lowering): Statement[] {
  const value: Expression = lowerExpression(node, at);
  if (value.kind !== "sequence") return [ir.evaluate(value)];
  return [{ kind: "block", body: [...value.body, ir.evaluate(value.value)] }];
}

function lowerStatement(node: Exclude<Stmt, { kind: "defer" }>, at: Lowering): Statement[] {
  switch (node.kind) {
    case "step":
      at.unit.span = node.span;
      at.unit.steps.set(node.span, node.scope);
      return [{ kind: "step", span: node.span }];
    case "nest":
      return [];
    case "declare":
      return lowerDeclaration(node, at);
    case "initialize":
      return [lowerInitialization(node, at)];
    case "store":
      return lowerStore(node.target, node.value, at);
    case "evaluate":
      return discarded(node.value, at);
    case "if":
      return [ir.when(lowerExpression(node.test, at), lowerList(node.then, at), lowerList(node.otherwise, at))];
    case "block": {
      const label = node.label && { name: node.label.name };
      if (node.label && label) at.label(node.label, { kind: "break", label });
      return [{ kind: "block", label, body: lowerList(node.body, at) }];
    }
    case "loop": {
      const label = { name: node.label.name };
      at.label(node.label, { kind: "break", label }, { kind: "continue", label });
      return [{ kind: "loop", label, body: lowerList(node.body, at), next: [] }];
    }
    case "count":
      return lowerCount(node, at);
    case "iterate":
      return lowerIterate(node, at);
    case "break":
    case "continue":
      return [at.jump(node.kind, node.label)];
    case "leave":
      return at.exits.return(undefined, at);
    case "return":
      return at.exits.return(node.value, at);
    case "yield":
      return at.exits.yield(node.value, at);
    case "throw":
      return [{ kind: "throw", value: lowerExpression(node.value, at) }];
    case "try":
      return lowerTry(node, at);
    case "on":
    case "spawn":
    case "join":
    case "serial":
    case "iteration":
      return lowerTaskStatement(node, at);
  }
}
