// `throw`, `try` and `manage`.
import type * as ast from "../../syntax/ast";
import { ancestorOf } from "../declarations/aggregates";
import * as build from "../../model/build";
import { resolveExpression, resolveType } from "../expressions/expressions";
import { fail, tolerate } from "../../model/failure";
import { construct } from "../declarations/initializers";
import { declareOwned, destroyLater, own } from "../flow/lifetimes";
import { resolveMethodCall } from "../names/members";
import { libraryType } from "../names/names";
import { isLvalue, preferWriting } from "../expressions/lvalues";
import type { Scope } from "../../model/scope";
import { hasStep, resolveBlock, resolveStatements } from "./statements";
import { typeName } from "../types/type-names";
import type { Handler, Local, Stmt } from "../../model/typed";
import { type ClassType, type Type, UNKNOWN, classType } from "../../model/types";
import { resolveVariables } from "../declarations/variables";

export function errorType(scope: Scope, nilable = false): ClassType {
  const type = libraryType(scope, "Error");
  return type.kind === "class" ? classType(type.composite, "owned", nilable) : fail(scope, "'Error' must be a class");
}

function isError(scope: Scope, type: Type): type is ClassType {
  return type.kind === "class" && ancestorOf(type.composite, errorType(scope).composite.aggregate) !== undefined;
}

export function resolveThrow(scope: Scope, node: ast.Throw, out: Stmt[]): void {
  const value = resolveExpression(scope, node.value);
  if (build.isUnknown(value)) return;
  if (!isError(scope, value.type)) fail(scope, `only an 'Error' can be thrown, not a '${typeName(value.type)}'`);
  const error = value.type.nilable ? build.snapshot(own(scope, value), out) : own(scope, value);
  if (value.type.nilable) {
    const instead = own(scope, construct(scope, libraryType(scope, "NilThrownError"), []));
    out.push(build.when(build.isNil(error), [{ kind: "throw", value: instead }]));
  }
  out.push({ kind: "throw", value: error });
}

function resolveHandler(outer: Scope, node: ast.Catch): Handler {
  const scope = outer.child();
  const declared = node.type ? resolveType(scope, node.type).type : errorType(scope);
  if (declared !== UNKNOWN && !isError(scope, declared))
    tolerate(scope, undefined, () => fail(scope, `only an 'Error' can be caught, not a '${typeName(declared)}'`));
  const type = declared.kind === "class" ? classType(declared.composite, "owned") : UNKNOWN;
  const error: Local = { name: node.name?.text ?? "error", type, span: scope.library ? undefined : node.name?.span };
  if (node.name) scope.define(node.name, build.use(error));
  const general = type.kind !== "class" || type === errorType(scope);
  const body: Stmt[] = [];
  if (!scope.library) destroyLater(scope, error, body);
  return { accepts: general ? undefined : type, error, body: [...body, ...resolveBlock(scope, node.body)] };
}

export function resolveTry(scope: Scope, node: ast.Try, out: Stmt[]): void {
  const { halts, body } = node;
  const [only] = body.statements;
  if (node.unscoped && only?.kind === "variables" && hasStep(only)) return resolveVariables(scope, only, () => [], out);
  const tried = resolveBlock(scope, body);
  if (!halts && node.catches.length === 0) return void out.push({ kind: "block", body: tried });
  out.push({
    kind: "try",
    body: tried,
    handlers: node.catches.map((handler) => resolveHandler(scope, handler)),
    halts,
  });
}

/** Each manager is entered in turn, and left with the error that ended the block, or nil. */
export function resolveManage(outer: Scope, node: ast.Manage, out: Stmt[], index = 0): void {
  const scope = outer.child();
  const manager = node.managers.at(index);
  if (!manager) return resolveStatements(scope, node.body.statements, out);
  const body: Stmt[] = [];
  const context = build.hold(resolveExpression(scope, manager.value), body);
  const entered = resolveMethodCall(scope, context, { name: "enterContext", actuals: [] });
  const { name, storage } = manager;
  if (name) {
    const ref = storage ? storage.endsWith("ref") : isLvalue(entered);
    const local: Local = {
      name: name.text,
      type: entered.type,
      ref,
      constant: storage?.startsWith("const"),
      span: scope.library ? undefined : name.span,
    };
    if (ref)
      body.push({ kind: "declare", local, value: local.constant ? entered : preferWriting(entered), lasting: true });
    else declareOwned(scope, local, own(scope, entered), body);
    scope.define(name, build.use(local));
  } else body.push(build.evaluate(entered));
  const type = errorType(scope, true);
  const failure: Local = { name: "failure", type };
  const error: Local = { name: "error", type };
  const left = resolveMethodCall(scope, context, { name: "exitContext", actuals: [{ value: build.use(failure) }] });
  const managed: Stmt[] = [];
  resolveManage(scope, node, managed, index + 1);
  body.push(
    { kind: "declare", local: failure, value: build.empty(type) },
    { kind: "defer", body: [build.evaluate(left)] },
    {
      kind: "try",
      body: managed,
      handlers: [{ accepts: undefined, error, body: [build.store(build.use(failure), build.use(error))] }],
      halts: false,
    },
  );
  out.push({ kind: "block", body });
}
