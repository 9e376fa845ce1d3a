// Constraints, as tests at run time. X10 proves what it can and tests the rest; testing them all gives the same result.
import { type Span, textOf } from "../../../source";
import type * as ast from "../../syntax/ast";
import {
  and,
  type Arguments,
  type Body,
  type Construction,
  type Expression,
  literal,
  not,
  or,
  read,
  sequence,
  type Statement,
  unless,
} from "../../model/bound";
import { callStaticMethod, implicitCall } from "../calls/calls";
import { cast, tryConvert } from "./conversions";
import { resolveExpression } from "../expressions/expressions";
import type { Scope } from "../../model/scope";
import { checkCanBe } from "./known-values";
import { areDisjoint, typeEquation } from "./subtyping";
import type { FieldSymbol } from "../../model/symbols";
import { definitionScope, expanding, findEntry, resolveType } from "./type-names";
import { builtinName, isStruct, NULL, showType, type Type, VOID } from "../../model/types";

const FAILED_CHECK = "FailedDynamicCheckException";

/** `lenient` lets a null pass a term that would look inside it, as a null does wherever X10 has no test. */
function resolveTerm(term: ast.Expression, scope: Scope, lenient: boolean, isAtHome = false): Expression[] {
  const { world } = scope;
  const { result, problems } = world.tentatively(() => resolveExpression(term, scope));
  if (problems.length > 0 || builtinName(result.type) !== "Boolean") {
    // A type's constraint may be resolved away from its declaration, where its names mean nothing.
    if (!lenient || (isAtHome && !term.span.source.library)) for (const problem of problems) world.report(problem);
    return [];
  }
  const receivers = receiversIn(result).map((each) => isNull(each, scope));
  return [
    receivers.reduceRight(
      (test, missing) => (lenient ? or(missing, test, term.span) : and(not(missing), test, term.span)),
      result,
    ),
  ];
}

function isNull(value: Expression, scope: Scope): Expression {
  const { span } = value;
  return { kind: "equals", left: value, right: literal(null, NULL, span), type: scope.world.builtin("Boolean"), span };
}

/** The objects whose members a term reads, each before those that are reached through it. */
function receiversIn(value: Expression): Expression[] {
  const through = (object: Expression | undefined): Expression[] =>
    object ? [...receiversIn(object), ...(isStruct(object.type) ? [] : [object])] : [];
  if (value.kind === "field") return through(value.object);
  if (value.kind === "call") return [...through(value.receiver), ...value.args.flatMap(receiversIn)];
  if ("operand" in value) return receiversIn(value.operand);
  if ("left" in value) return [...receiversIn(value.left), ...receiversIn(value.right)];
  return value.kind === "conditional" ? [value.test, value.then, value.otherwise].flatMap(receiversIn) : [];
}

function isAboutTypes(term: ast.Expression, scope: Scope): boolean {
  return term.kind === "subtype" || term.kind === "typeTest" || typeEquation(term, scope) !== undefined;
}

/** The tests that a type's syntax puts on `self`, those of the type definitions that it uses included. */
function testsOf(node: ast.Type, self: Expression, scope: Scope, lenient: boolean): Expression[] {
  if (node.kind !== "namedType") return [];
  const inner = node.constraint ? scope.child({ self }) : scope;
  const own = node.constraint?.terms.flatMap((term) =>
    lenient && isAboutTypes(term, inner) ? [] : resolveTerm(term, inner, lenient),
  );
  return [...(expanding(node, scope, () => definitionTests(node, self, scope, lenient)) ?? []), ...(own ?? [])];
}

function definitionTests(node: ast.NamedType, self: Expression, scope: Scope, lenient: boolean): Expression[] {
  const entry = findEntry(node, scope);
  if (entry?.kind !== "declared" || entry.symbol.kind !== "typedef") return [];
  const { symbol } = entry;
  const { declaration } = symbol;
  // A definition that can use locals or `this` is expanded where it is used, so that it captures them from there.
  const usesContext =
    symbol.scope.parent && !declaration.modifiers.includes("static") && scope.chain().includes(symbol.scope);
  const inner = definitionScope(symbol, node, scope, usesContext ? scope : symbol.scope);
  const bindings: Statement[] = [];
  const receivers: Expression[] = [];
  for (const [index, { name, type }] of declaration.parameters.entries()) {
    const { result, problems } = scope.world.tentatively(() =>
      resolveExpression(node.args[index], scope.nearest("selfName") ? scope.child({ self }) : scope),
    );
    const value = type ? tryConvert(result, resolveType(type, inner), scope) : result;
    if (problems.length > 0 || !value) return [];
    if (lenient) receivers.push(...receiversIn(value));
    if (name) bindings.push({ kind: "declare", local: inner.declare(name, value.type, { role: "temporary" }), value });
  }
  const tests = testsOf(declaration.type, self, inner, lenient);
  if (tests.length === 0) return [];
  const test = sequence(bindings, all(tests), node.span);
  return [receivers.reduceRight((rest, each) => or(isNull(each, scope), rest, node.span), test)];
}

function all(tests: readonly Expression[]): Expression {
  return tests.reduce((left, right) => and(left, right));
}

function raiseUnless(test: Expression, exception: string, text: string, scope: Scope): Statement {
  return unless(test, { kind: "raise", exception, message: literal(text, scope.world.builtin("String"), test.span) });
}

/** Tests that a variable's value fits the constraint of its declared type. */
export function typeChecks(node: ast.Type | undefined, value: Expression, scope: Scope): Statement[] {
  const tests = node ? testsOf(node, value, scope, true) : [];
  return node && tests.length > 0 ? [raiseUnless(all(tests), FAILED_CHECK, textOf(node.span), scope)] : [];
}

export function guardChecks(guard: ast.Constraint | undefined, scope: Scope): Statement[] {
  return (guard?.terms ?? [])
    .filter((term) => !isAboutTypes(term, scope))
    .flatMap((term) =>
      resolveTerm(term, scope, true, true).map((test) =>
        raiseUnless(test, FAILED_CHECK, `!(${textOf(term.span)})`, scope),
      ),
    );
}

/** `value`, tested on its way into a variable or out of a method. The library's own values are taken on trust. */
export function checked(value: Expression, node: ast.Type | undefined, scope: Scope, name?: ast.Name): Expression {
  if (!node || scope.unit.source.library || value.type.kind === "void") return value;
  checkCanBe(value, node, scope);
  return holding(value, value.span, scope, (self) => typeChecks(node, self, scope.child({ selfName: name?.text })));
}

/** In `new C[Long{self != 0}](n)`, a parameter whose type is the type parameter has that constraint. */
export function checkedArguments(
  { method, args }: Pick<Construction, "method" | "args">,
  node: ast.Type,
  scope: Scope,
): Arguments {
  const entry = node.kind === "namedType" && findEntry(node, scope);
  if (!entry || entry.kind !== "declared") return args;
  const { symbol } = entry;
  if (symbol.kind === "class") {
    const syntaxOf = (type: Type): ast.Type | undefined =>
      node.typeArguments[symbol.typeParameters.findIndex((each) => each === type)];
    return args.map((arg, index) => checked(arg, syntaxOf(method.parameterTypes[index]), scope));
  }
  const { typeParameters, parameters, type } = symbol.declaration;
  const isClosed = typeParameters.length + parameters.length === 0 && symbol.declaration.modifiers.includes("static");
  return (isClosed && expanding(node, scope, () => checkedArguments({ method, args }, type, symbol.scope))) || args;
}

function holding(value: Expression, span: Span, scope: Scope, checks: (self: Expression) => Statement[]): Expression {
  const local = scope.temporary(value.type, span);
  const statements = checks(read(local, span));
  return statements.length === 0
    ? value
    : sequence([{ kind: "declare", local, value }, ...statements], read(local, span));
}

/** Takes an object and a value for one of its fields, and tests the value. Undefined if there is nothing to test. */
export function fieldCheck(field: FieldSymbol): Body | undefined {
  if (field.span.source.library) return undefined;
  const scope = field.owner.initializerScope;
  const value = scope.temporary(field.type, field.span);
  const statements = typeChecks(
    field.declaration?.type,
    read(value, field.span),
    scope.child({ selfName: field.name }),
  );
  return statements.length > 0
    ? { receiver: scope.receiver, parameters: [value], statements, result: VOID }
    : undefined;
}

/** What a `catch` asks of an exception, beyond its class. */
export function catchTest(node: ast.Type | undefined, error: Expression, scope: Scope): Expression | undefined {
  const tests = node ? testsOf(node, error, scope, false) : [];
  return tests.length > 0 ? all(tests) : undefined;
}

/** `T haszero`: the zero of `T` fits the constraint of `T`, and for a struct those of its fields. */
export function resolveHasZero(node: ast.TypeTest, scope: Scope): Expression {
  const { span } = node;
  const { world } = scope;
  const fits = (syntax: ast.Type, within: Scope, around: readonly string[]): Expression[] => {
    const type = resolveType(syntax, within);
    const site = { ...implicitCall("get", [], span), typeArguments: [type] };
    const own = testsOf(syntax, callStaticMethod(world.builtin("Zero"), site, scope), within, false);
    if (type.kind !== "class" || !isStruct(type) || around.includes(type.symbol.key)) return own;
    const { instanceFields, scope: inside, key } = type.symbol;
    const parts = instanceFields.flatMap(({ declaration }) => declaration?.type ?? []);
    return [...own, ...world.tentatively(() => parts.flatMap((part) => fits(part, inside, [...around, key]))).result];
  };
  return all([literal(true, world.builtin("Boolean"), span), ...fits(node.type, scope, [])]);
}

export function resolveCast(node: ast.Cast, scope: Scope): Expression {
  const type = resolveType(node.type, scope);
  const found = resolveExpression(node.value, scope);
  if (found.type.key === type.key || found.type === NULL) checkCanBe(found, node.type, scope);
  const value = cast(found, type, node.span, scope);
  return holding(value, node.span, scope, (self) => {
    const tests = testsOf(node.type, self, scope, false);
    const text =
      node.type.kind === "namedType" && node.type.constraint
        ? showType(type, true) + textOf(node.type.constraint.span)
        : textOf(node.type.span);
    return tests.length > 0 ? [raiseUnless(all(tests), "ClassCastException", text, scope)] : [];
  });
}

export function resolveInstanceOf(node: ast.InstanceOf, scope: Scope): Expression {
  const { span } = node;
  const value = resolveExpression(node.value, scope);
  const target = resolveType(node.type, scope);
  if (areDisjoint(value.type, target, scope))
    scope.reject(span, `${showType(value.type)} can never be ${showType(target)}`);
  else if (value.type.key === target.key || value.type === NULL) checkCanBe(value, node.type, scope);
  const test = (operand: Expression): Expression => ({
    kind: "instanceof",
    operand,
    target,
    type: scope.world.builtin("Boolean"),
    span,
  });
  const local = scope.temporary(value.type, span);
  const tests = testsOf(node.type, { kind: "downcast", operand: read(local, span), type: target, span }, scope, false);
  return tests.length === 0
    ? test(value)
    : sequence([{ kind: "declare", local, value }], all([test(read(local, span)), ...tests]));
}
