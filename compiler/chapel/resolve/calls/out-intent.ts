// `out` formals. The procedure initialises a variable of its own, which it leaves in a box for the caller to take.
import type * as ast from "../../syntax/ast";
import { assign } from "../expressions/assignments";
import * as build from "../../model/build";
import { defaultValue } from "../declarations/defaults";
import { resolveExpression, resolveType } from "../expressions/expressions";
import { fail } from "../../model/failure";
import { isPattern } from "../types/formal-types";
import { resolveInstance } from "./instances";
import { initialize, own, temporary } from "../flow/lifetimes";
import { firstAssignments, returnsBefore } from "../flow/mentions";
import type { Actual, OutVariable } from "../../model/passing";
import { forWriting } from "../expressions/lvalues";
import type { Scope } from "../../model/scope";
import type { Expr, Instance, Local, Stmt } from "../../model/typed";
import * as types from "../../model/types";
import { splitValue } from "../declarations/variables";

export const BOX = types.tupleType([types.VOID]);

const contents = (box: Expr, type: types.Type): Expr => ({ kind: "field", type, object: box, slot: 0, raw: true });

/** Undefined for a formal that takes its type or its shape from the actual, and so refers to that. */
export function outVariable(scope: Scope, procedure: ast.Procedure, formal: ast.Formal): OutVariable | undefined {
  const { pattern, type, init } = formal;
  if (formal.intent !== "out" || scope.library || pattern.kind !== "binding" || formal.variadic) return undefined;
  if (procedure.keyword === "iter" || procedure.returnIntent || /^init=?$/.test(procedure.name.text)) return undefined;
  if (type && isPattern(type)) return undefined;
  const { name } = pattern;
  const declared = type && resolveType(scope.aside(), type);
  const { body } = procedure;
  const found = body && firstAssignments(scope, body.statements, name.text);
  const assignments = body && found?.length && !init && !returnsBefore(body, found) ? found : undefined;
  const concrete = declared !== undefined && !types.isGeneric(declared.type);
  if (concrete ? types.hasRuntimePart(declared.type) : !assignments) return undefined;
  const unset = scope.world.tolerant ? types.UNKNOWN : types.VOID;
  const local: Local = { name: name.text, type: concrete ? declared.type : unset, span: name.span };
  return { local, declared, assignments, symbol: { kind: "value", name, node: formal, get: () => build.use(local) } };
}

export function openOut(scope: Scope, formal: ast.Formal, box: Local, variable: OutVariable, out: Stmt[]): void {
  const { local, declared, assignments, symbol } = variable;
  scope.world.index?.declare(symbol, build.use(local));
  if (assignments) {
    const give = (from: Scope, given: Expr, into: Stmt[]): void =>
      void into.push({ kind: "initialize", local, value: splitValue(from, local, declared, given) });
    symbol.split = { assignments, give };
    out.push({ kind: "declare", local });
  } else if (declared) {
    const given = formal.init && resolveExpression(scope, formal.init);
    out.push({
      kind: "declare",
      local,
      value: given ? initialize(scope, given, declared) : defaultValue(scope, declared),
    });
  }
  out.push({ kind: "defer", body: [build.store(contents(build.use(box), local.type), build.use(local))] });
}

/** The boxes of one call. */
export class OutArguments {
  private readonly passed: { readonly box: Local; readonly variable: Local; readonly actual: Actual }[] = [];

  pass(variable: Local, actual: Actual): Expr {
    const box: Local = { name: "box", type: BOX };
    this.passed.push({ box, variable, actual });
    return build.use(box);
  }

  /** The call, followed by the assignment or the initialisation of each actual. */
  around(scope: Scope, instance: Instance, call: Expr): Expr {
    if (this.passed.length === 0 || build.isUnknown(call)) return call;
    if (this.passed.some(({ variable }) => variable.type === types.VOID || variable.type === types.UNKNOWN))
      resolveInstance(instance);
    const empty = build.tuple([build.empty(types.VOID)]);
    const body = this.passed.map(({ box }): Stmt => ({ kind: "declare", local: box, value: empty }));
    const result = build.snapshot(call.type === types.VOID ? call : own(scope, call), body);
    for (const { box, variable, actual } of this.passed) {
      if (variable.type === types.VOID) fail(scope, `the type of the formal '${variable.name}' depends on itself`);
      const value = temporary(scope, build.retype(contents(build.use(box), variable.type), variable.type, true));
      if (actual.split) actual.split.give(scope, value, body);
      else assign(scope, forWriting(scope, actual.value, "passed to an 'out' formal"), value, body);
    }
    return temporary(scope, build.retype(build.sequence(body, result), call.type, true));
  }
}
