// Procedures as values.
import type { Span } from "../../../source";
import type * as ast from "../../syntax/ast";
import * as build from "../../model/build";
import { call, positional } from "./calls";
import { procedureSymbol } from "../declarations/declarations";
import { resolveType } from "../expressions/expressions";
import { attempt, fail } from "../../model/failure";
import { own } from "../flow/lifetimes";
import type { Module } from "../../model/module";
import type { ProcedureSymbol, Scope, Visible } from "../../model/scope";
import type { Expr, Local, Stmt } from "../../model/typed";
import { type ProcedureFormal, type Type, UNKNOWN, VOID, classType, isGeneric, procedureType } from "../../model/types";

function formalsOf(scope: Scope, formals: readonly ast.Formal[]): ProcedureFormal[] {
  return formals.map(({ pattern, intent, type: node }) => {
    const declared = node && resolveType(scope, node).type;
    const type =
      declared?.kind === "class" && !declared.management
        ? classType(declared.composite, "borrowed", declared.nilable)
        : declared;
    if (!type || isGeneric(type)) return fail(scope, "a generic procedure cannot be used as a value");
    const passing =
      intent === "ref" || intent === "out" || intent === "inout"
        ? "ref"
        : intent === "const ref"
          ? intent
          : intent?.endsWith("in")
            ? "in"
            : "value";
    return { name: pattern.kind === "binding" ? pattern.name.text : "_", type, passing };
  });
}

export function resolveProcedureType(scope: Scope, node: ast.ProcedureType): Expr {
  const result = node.returnType ? resolveType(scope, node.returnType).type : VOID;
  return build.typeValue(procedureType(formalsOf(scope, node.formals), result, node.returnIntent?.endsWith("ref")));
}

export function procedureValue(scope: Scope, candidates: Visible, mention?: Span): Expr {
  const [symbol, other] = candidates.keys();
  const name = symbol.name.text;
  if (other) fail(scope, `'${name}' is overloaded, so it cannot be used as a value`);
  const formals = formalsOf(symbol.scope.aside(), symbol.node.formals);
  const parameters = formals.map(({ name, type, passing }): Local => ({ name, type, ref: passing.endsWith("ref") }));
  const actuals = parameters.map((local, index) =>
    formals[index].passing === "in" ? build.retype(build.use(local), local.type, true) : build.use(local),
  );
  const result = call(scope, { name, actuals: positional(actuals), candidates, mention });
  if (result.type === UNKNOWN) return result;
  const returnsRef = symbol.node.returnIntent?.endsWith("ref") ?? false;
  const body: Stmt =
    result.type === VOID ? build.evaluate(result) : { kind: "return", value: returnsRef ? result : own(scope, result) };
  return { kind: "closure", type: procedureType(formals, result.type, returnsRef), name, parameters, body: [body] };
}

export function anonymousProcedure(scope: Scope, node: ast.Procedure): Expr {
  const home = scope.child();
  home.nests = true;
  return build.sequence(
    [{ kind: "nest", scope: home }],
    procedureValue(home, new Map([[procedureSymbol(home, node), 0]])),
  );
}

/** The program's module-level procedures whose one formal has this type, in the order of their declarations. */
export function proceduresTaking(from: Scope, type: Type): ProcedureSymbol[] {
  const within = (module: Module): ProcedureSymbol[] => {
    const { scope } = module;
    const own = module.statements.flatMap((node) => {
      if (node.kind !== "procedure" || node.receiver || node.formals.length !== 1) return [];
      if (attempt(scope, () => formalsOf(scope.aside(), node.formals))?.[0].type !== type) return [];
      return scope.own(node.name.text).filter((symbol): symbol is ProcedureSymbol => symbol.node === node);
    });
    return [...own, ...module.submodules.flatMap(within)];
  };
  return [...from.world.modules.values()].flatMap((module) => (module ? within(module) : []));
}
