// `if`, `select` and `while`. A test that is a param leaves only the branch that it picks.
import type * as ast from "../../syntax/ast";
import * as build from "../../model/build";
import { condition } from "../types/conversions";
import { resolveExpression } from "../expressions/expressions";
import { fail, tolerate } from "../../model/failure";
import { resolveBranches } from "../declarations/first-phase";
import { activeField } from "../flow/lifetimes";
import { loopScope } from "./loops";
import { binary } from "../expressions/operators";
import type { Scope } from "../../model/scope";
import { resolveBlock, resolveStatements, step } from "./statements";
import { endsInStop, orStop } from "../stops";
import { typeName } from "../types/type-names";
import type { Expr, Label, Local, Stmt } from "../../model/typed";
import { someStatement } from "../../model/typed-walk";
import { BOOL, classType, isUnion } from "../../model/types";

/** The test of `if const x = e` declares `x` in `scope`. */
function resolveTest(scope: Scope, node: ast.Expression, out: Stmt[]): Expr {
  if (node.kind !== "declaration-expression")
    return tolerate(scope, build.unknown, () => condition(scope, resolveExpression(scope, node)));
  const value = resolveExpression(scope, node.value);
  const given = value.type;
  if (given.kind !== "class" && !build.isUnknown(value) && !scope.world.tolerant)
    fail(scope, `a condition can declare only an object, not a '${typeName(given)}'`);
  const type =
    given.kind === "class"
      ? classType(given.composite, given.management === "unmanaged" ? "unmanaged" : "borrowed")
      : given;
  const local: Local = {
    name: node.name.text,
    type,
    constant: node.storage === "const",
    span: scope.library ? undefined : node.name.span,
  };
  out.push({ kind: "declare", local, value: build.retype(value, type), lasting: true });
  scope.define(node.name, build.use(local));
  return condition(scope, build.use(local));
}

function branch(scope: Scope, test: Expr, then: () => Stmt[], otherwise: () => Stmt[]): Stmt {
  if (test.kind === "param") return { kind: "block", body: test.value ? then() : otherwise() };
  const [first, second] = resolveBranches(scope, [then, otherwise]);
  return build.when(test, first, second);
}

export function resolveIf(outer: Scope, node: ast.If, out: Stmt[]): void {
  const scope = node.test.kind === "declaration-expression" ? outer.child() : outer;
  const body: Stmt[] = [];
  const test = resolveTest(scope, node.test, body);
  const chosen = branch(
    scope,
    test,
    () => resolveBlock(scope, node.then),
    () => (node.otherwise ? resolveBlock(outer, node.otherwise) : []),
  );
  out.push(body.length === 0 ? chosen : { kind: "block", body: [...body, chosen] });
}

export function resolveSelect(scope: Scope, node: ast.Select, out: Stmt[]): void {
  const body: Stmt[] = [];
  const given = resolveExpression(scope, node.subject);
  // The cases of a union name its fields, as `U.x`, which stands for an index.
  const subject = build.snapshot(given.kind !== "type" && isUnion(given.type) ? activeField(given) : given, body);
  const cases = node.cases.filter(({ values }) => values.length > 0);
  const otherwise = node.cases.find(({ values }) => values.length === 0);
  const matches = (value: ast.Expression): Expr =>
    tolerate(scope, build.unknown, () =>
      orStop(scope, value.span, BOOL, () =>
        condition(scope, binary(scope, "==", subject, resolveExpression(scope, value))),
      ),
    );
  const from = (index: number): Stmt[] => {
    const when = cases.at(index);
    if (!when) return otherwise ? resolveBlock(scope, otherwise.body) : [];
    const test = when.values
      .map(matches)
      .reduceRight((rest, first) => build.choose(first, build.boolParam(true), rest));
    return [
      branch(
        scope,
        test,
        () => resolveBlock(scope, when.body),
        () => from(index + 1),
      ),
    ];
  };
  body.push(...from(0));
  out.push({ kind: "block", body });
}

export function resolveWhile(outer: Scope, node: ast.While | ast.DoWhile, name: string | undefined, out: Stmt[]): void {
  const [scope, label] = loopScope(outer, { name });
  const body: Stmt[] = [];
  const exitUnless = (within: Scope): void => {
    const test = resolveTest(within, node.test, body);
    body.push(build.when(build.not(test), [{ kind: "break", label }]));
  };
  if (node.kind === "while") {
    exitUnless(scope);
    body.push({ kind: "block", body: resolveBlock(scope, node.body) });
    step(scope, node.test.span, body);
  } else {
    // `continue` goes to the test, which sees the body's declarations.
    const round = { name: "round", used: false };
    const statements: Stmt[] = [];
    scope.loop = { name, break: label, continue: round, unrolled: true };
    resolveStatements(scope, node.body.statements, statements);
    const declarations = round.used
      ? statements.findLastIndex(({ kind }) => kind === "declare") + 1
      : statements.length;
    const early = statements.slice(0, declarations).some(jumpsTo(round)) ? 0 : declarations;
    body.push(...statements.slice(0, early), { kind: "block", label: round, body: statements.slice(early) });
    step(scope, node.test.span, body);
    if (!endsInStop(statements) || round.used) exitUnless(scope);
  }
  out.push({ kind: "loop", label, body });
}

function jumpsTo(label: Label): (statement: Stmt) => boolean {
  return (statement) => someStatement([statement], (inner) => inner.kind === "break" && inner.label === label);
}
