// Resolves statements. Loops and the concurrent statements have modules of their own.
import { type Span, textOf } from "../../../source";
import type * as ast from "../../syntax/ast";
import { checkAnnotations, isLeftOut } from "../declarations/annotations";
import {
  type Catch,
  type Constant,
  type Expression,
  literal,
  read,
  type Statement,
  store,
  unless,
} from "../../model/bound";
import {
  isUncounted,
  resolveAsync,
  resolveAtEach,
  resolveAtStatement,
  resolveFinish,
  resolveOffer,
} from "./concurrency";
import { catchTest, checked } from "../types/constraints";
import { convert } from "../types/conversions";
import { resolveConstructorCall, resolveLocalClass, resolvePropertyCall } from "../calls/creation";
import { resolveCondition, resolveExpression } from "../expressions/expressions";
import { destructure, resolveReturn } from "../declarations/functions";
import { resolveFor, resolveForIn, resolveWhile } from "./loops";
import { binary } from "../expressions/operators";
import type { Scope } from "../../model/scope";
import { checkUnshadowed } from "../names/shadowing";
import { checkVarIsTyped } from "../declarations/declarations";
import { constantOf } from "../../model/constants";
import { checkTypeDefinitions } from "../declarations/type-definitions";
import { isSubtype } from "../types/subtyping";
import { ClassSymbol, TypeDefinitionSymbol } from "../../model/symbols";
import { resolveType } from "../types/type-names";
import { NULL, showType, UNKNOWN } from "../../model/types";

/** A point where the debugger can stop. The library has none. */
export function step(span: Span, scope: Scope): Statement[] {
  if (span.source.library || scope.nearest("inspecting")) return [];
  scope.world.notesOn(span)?.steps.push({ span, scope });
  return [{ kind: "step", span }];
}

/** The part of a compound statement that stands before its body. */
export function headOf(node: ast.Node, body: ast.Node): Span {
  const { source, start } = node.span;
  return source.span(start, start + source.text.slice(start, body.span.start).trimEnd().length);
}

/** Declarations go into `scope`. */
export function resolveStatements(nodes: readonly ast.Statement[], scope: Scope): Statement[] {
  return nodes.flatMap((node) => resolveStatement(node, scope));
}

/** The body of a compound statement, in a scope of its own. */
export function resolveNested(node: ast.Statement, scope: Scope): Statement[] {
  return resolveStatements(node.kind === "block" ? node.statements : [node], scope.child({}, node.span));
}

/** `labels` are the names that stand before the statement. */
function resolveStatement(node: ast.Statement, scope: Scope, labels: readonly string[] = []): Statement[] {
  const simple = (resolve: () => Statement[]): Statement[] => [...step(node.span, scope), ...resolve()];
  switch (node.kind) {
    case "error":
    case "empty":
      return [];
    case "block":
      return [{ kind: "block", body: resolveNested(node, scope) }];
    case "local":
      return simple(() => node.variables.flatMap((variable) => declareLocal(variable, scope)));
    case "class": {
      const symbol = new ClassSymbol(node, scope);
      scope.declareType(symbol.name, { kind: "declared", symbol });
      resolveLocalClass(symbol);
      return [];
    }
    case "typedef": {
      const symbol = new TypeDefinitionSymbol(node, scope);
      scope.declareType(symbol.name, { kind: "declared", symbol });
      checkTypeDefinitions([symbol]);
      return [];
    }
    case "expression":
      return simple(() => [{ kind: "evaluate", value: resolveExpression(node.expression, scope) }]);
    case "if": {
      const start = step(headOf(node, node.then), scope);
      const test = resolveCondition(node.test, scope);
      const then = resolveNested(node.then, scope);
      return [
        ...start,
        { kind: "if", test, then, otherwise: node.otherwise ? resolveNested(node.otherwise, scope) : [] },
      ];
    }
    case "while":
    case "doWhile":
      return resolveWhile(node, labels, scope);
    case "for":
      return resolveFor(node, labels, scope);
    case "forIn":
      return resolveForIn(node, labels, scope);
    case "labeled":
      return resolveLabeled(node, labels, scope);
    case "break":
    case "continue":
      return simple(() => resolveJump(node, scope));
    case "return":
      return simple(() => resolveReturn(node, scope));
    case "throw":
      return simple(() => [
        {
          kind: "throw",
          value: convert(resolveExpression(node.value, scope), scope.world.builtin("CheckedThrowable"), scope),
        },
      ]);
    case "try":
      return resolveTry(node, scope);
    case "switch":
      return resolveSwitch(node, scope);
    case "assert":
      return simple(() => resolveAssert(node, scope));
    case "async":
      return resolveAsync(node, false, scope);
    case "at":
      return resolveAtStatement(node, scope);
    case "ateach":
      return resolveAtEach(node, scope);
    case "atomic":
    case "when": {
      const span = headOf(node, node.body);
      const start = step(span, scope);
      const test = node.kind === "when" ? resolveCondition(node.test, scope) : undefined;
      return [...start, { kind: "atomic", span, test, body: resolveNested(node.body, scope) }];
    }
    case "finish":
      return resolveFinish(node, scope);
    case "offer":
      return simple(() => resolveOffer(node, scope));
    case "constructorCall":
      return simple(() => resolveConstructorCall(node, scope));
    case "propertyCall":
      return simple(() => resolvePropertyCall(node, scope));
    case "annotatedStatement":
      if (isLeftOut(node.annotations)) return [];
      checkAnnotations(node.annotations, scope, node.body.kind !== "block" || node.body.statements.length > 0);
      if (node.body.kind === "async") return resolveAsync(node.body, isUncounted(node.annotations), scope);
      return resolveStatement(node.body, scope, labels);
  }
}

export function declareLocal(variable: ast.Variable, scope: Scope): Statement[] {
  const { name, span, mutable, initializer } = variable;
  const declared = variable.type && resolveType(variable.type, scope);
  const found = initializer && resolveExpression(initializer, scope);
  const converted = found && declared ? convert(found, declared, scope) : found;
  const kept = variable.bounded && converted?.kind === "upcast" ? found : converted;
  const value = kept && checked(kept, variable.type, scope, name);
  let type = value?.type ?? declared;
  if (!type || type.kind === "void") {
    scope.reject(span, `${name?.text ?? textOf(span)} needs a type, or a value to infer one from`);
    type = UNKNOWN;
  }
  if (variable.components.length > 0 && !initializer)
    scope.reject(span, "A declaration with […] needs a value to take apart");
  if (name) checkUnshadowed(name, scope);
  if (value) checkVarIsTyped(variable, type, scope);
  const details = { mutable, declaration: variable, value: mutable ? undefined : kept };
  const local = name ? scope.declare(name, type, details) : { ...scope.temporary(type, span), value: details.value };
  return [{ kind: "declare", local, value }, ...destructure(variable, local, scope)];
}

function resolveLabeled(node: ast.Labeled, outer: readonly string[], scope: Scope): Statement[] {
  const names = [...outer, node.label.text];
  if (["while", "doWhile", "for", "forIn", "labeled"].includes(node.body.kind))
    return resolveStatement(node.body, scope, names);
  const label = { name: node.label.text };
  return [
    {
      kind: "block",
      label,
      body: resolveStatement(node.body, scope.child({ jump: { kind: "labeled", label, names } }), names),
    },
  ];
}

function resolveJump({ kind, label, span }: ast.Jump, scope: Scope): Statement[] {
  for (const { jump, frame } of scope.chain().map((each) => each.traits)) {
    const isNamed = label ? jump?.names.includes(label.text) : jump?.kind !== "labeled";
    if (jump && isNamed && (kind === "break" || jump.kind === "loop")) return [{ kind, label: jump.label }];
    if (frame) break;
  }
  scope.reject(span, label ? `There is no statement ${label.text} to ${kind}` : `There is no loop to ${kind}`);
  return [];
}

function resolveTry(node: ast.Try, scope: Scope): Statement[] {
  let body = resolveNested(node.body, scope);
  const catches = node.catches.map(({ parameter, body: block, span }): Catch => {
    const inner = scope.child({}, span);
    const type = parameter.type ? resolveType(parameter.type, scope) : scope.world.builtin("CheckedThrowable");
    if (!isSubtype(type, scope.world.builtin("CheckedThrowable"), scope))
      scope.reject(parameter.span, `${showType(type)} is not an exception, so it cannot be caught`);
    if (parameter.name) checkUnshadowed(parameter.name, inner);
    const details = { mutable: parameter.mutable, role: "parameter", declaration: parameter } as const;
    const local = parameter.name ? inner.declare(parameter.name, type, details) : inner.temporary(type, span);
    return { local, test: catchTest(parameter.type, read(local, span), inner), body: resolveNested(block, inner) };
  });
  if (catches.length > 0) body = [{ kind: "try", body, catches }];
  return node.finally ? [{ kind: "finally", body, cleanup: resolveNested(node.finally, scope) }] : body;
}

function resolveAssert(node: ast.Assert, scope: Scope): Statement[] {
  const { span } = node;
  const test = resolveCondition(node.test, scope);
  const empty = literal("", scope.world.builtin("String"), span);
  const message = node.message
    ? binary("+", empty, resolveExpression(node.message, scope), span, scope)
    : literal(null, NULL, span);
  return [unless(test, { kind: "raise", exception: "AssertionError", message })];
}

/** Finds the number of the case to enter, then runs each case from that one on, which is how they fall through. */
function resolveSwitch(node: ast.Switch, scope: Scope): Statement[] {
  const { span, cases } = node;
  const { world } = scope;
  const start = step(node.value.span, scope);
  const value = resolveExpression(node.value, scope);
  const subject = scope.temporary(value.type, span);
  const number = (index: number): Expression => literal(index, world.builtin("Int"), span);
  const fallback = cases.findIndex((each) => !each.value);
  const entry = scope.temporary(world.builtin("Int"), span, true);
  const label = { name: "switch" };
  const inner = scope.child({ jump: { kind: "switch", label, names: [] } }, span);
  const declarations: Statement[] = [
    { kind: "declare", local: subject, value },
    { kind: "declare", local: entry, value: number(fallback < 0 ? cases.length : fallback) },
  ];
  const taken = new Set<Constant>();
  const bodies = cases.map((each, index): Statement => {
    if (!each.value && index > fallback) scope.reject(each.span, "This switch already has a default");
    if (each.value) {
      const choice = resolveExpression(each.value, scope);
      const constant = constantOf(choice);
      if (constant !== undefined && taken.has(constant)) scope.reject(choice.span, "This switch already has that case");
      if (constant !== undefined) taken.add(constant);
      const test = binary("==", read(subject, span), choice, each.value.span, scope);
      declarations.push({ kind: "if", test, then: [store(read(entry, span), number(index))], otherwise: [] });
    }
    // A local of one case is in scope in the later ones.
    const then = resolveStatements(each.statements, inner).flatMap((statement) => {
      if (statement.kind !== "declare" || index === cases.length - 1) return [statement];
      declarations.push({ kind: "declare", local: statement.local });
      return statement.value ? [store(read(statement.local, span), statement.value)] : [];
    });
    return { kind: "if", test: binary("<=", read(entry, span), number(index), span, scope), then, otherwise: [] };
  });
  return [...start, { kind: "block", label, body: [...declarations, ...bodies] }];
}
