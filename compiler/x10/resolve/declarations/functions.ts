// The bodies of methods, closures and field initializers: their parameters, and the results that they return.
import type { Span } from "../../../source";
import type * as ast from "../../syntax/ast";
import { childrenOf } from "../../syntax/ast-walk";
import { checkAnnotations } from "./annotations";
import { type Body, type Expression, literal, read, type Return, type Statement } from "../../model/bound";
import { apply } from "../calls/calls";
import { checked, guardChecks, typeChecks } from "../types/constraints";
import { convert } from "../types/conversions";
import { resolveConstructorBody } from "../calls/creation";
import { commonTypeOf, resolveExpression } from "../expressions/expressions";
import { findMethods, overrides } from "../names/members";
import { resultOf } from "../calls/overloads";
import type { Frame, Scope } from "../../model/scope";
import { resolveStatements, step } from "../statements/statements";
import type { FieldSymbol, Local, MethodSymbol } from "../../model/symbols";
import { checkCanBe, checkComponents } from "../types/known-values";
import { checkUnshadowed } from "../names/shadowing";
import { resolveType } from "../types/type-names";
import { functionType, showType, type Type, UNKNOWN, VOID } from "../../model/types";

export function declareParameters(variables: readonly ast.Variable[], scope: Scope): Local[] {
  return variables.map((variable) => {
    const { name, span, type: syntax, components, mutable } = variable;
    const type = syntax ? resolveType(syntax, scope) : components.length > 0 ? scope.world.builtin("Point") : UNKNOWN;
    if (type === UNKNOWN && !syntax) scope.reject(span, "A parameter needs a type");
    if (name) checkUnshadowed(name, scope, [scope]);
    return name
      ? scope.declare(name, type, { role: "parameter", mutable, declaration: variable })
      : scope.temporary(type, span);
  });
}

/** `[i, j]` names the first elements of a point or rail. */
export function destructure(variable: ast.Variable, whole: Local, scope: Scope): Statement[] {
  checkComponents(variable, whole);
  return variable.components.map((name, index) => {
    const value = apply(
      read(whole, variable.span),
      [literal(index, scope.world.builtin("Long"), name.span)],
      name.span,
      scope,
    );
    return { kind: "declare", local: scope.declare(name, value.type, { mutable: variable.mutable }), value };
  });
}

function prologue(signature: ast.Signature, parameters: readonly Local[], scope: Scope): Statement[] {
  const each = (work: (variable: ast.Variable, local: Local) => Statement[]): Statement[] =>
    signature.parameters.flatMap((variable, index) => work(variable, parameters[index]));
  return [
    ...each((variable, local) => typeChecks(variable.type, read(local, variable.span), scope)),
    ...guardChecks(signature.guard, scope),
    ...each((variable, local) => destructure(variable, local, scope)),
  ];
}

function declaredResult(
  { returnType, returnBounded }: ast.Signature,
  hasBody: boolean,
  scope: Scope,
): Type | undefined {
  return returnType && !(returnBounded && hasBody) ? resolveType(returnType, scope) : undefined;
}

function returnsValue(node: ast.Node): boolean {
  if (node.kind === "return") return node.value !== undefined;
  return !["closure", "atExpression", "class", "method"].includes(node.kind) && childrenOf(node).some(returnsValue);
}

export function resolveResultType(method: MethodSymbol): Type {
  const { declaration, scope, resolving } = method;
  if (method.isConstructor) return VOID;
  const { body } = declaration;
  const declared = declaredResult(declaration, body !== undefined, scope);
  if (declared) return declared;
  if (!body) return VOID;
  if (body.kind === "block" && !returnsValue(body)) return inheritedResult(method) ?? VOID;
  if (!resolving) return method.body.result;
  const found = returnedValues(resolving.nearest("frame")?.returns ?? []);
  const result = found.length > 0 ? commonTypeOf(found, scope) : inheritedResult(method);
  if (!result)
    scope.reject(method.span, `${method.name} is recursive, so its return type cannot be inferred; declare it`);
  return result ?? UNKNOWN;
}

function inheritedResult(method: MethodSymbol): Type | undefined {
  const { owner, name, scope, typeParameters } = method;
  const inherited = [...owner.supertypes, scope.world.builtin("Any")]
    .flatMap((type) => findMethods(type, name, method.parameters.length, scope))
    .find((candidate) => candidate.method !== method && overrides({ method, owner: owner.type }, candidate));
  return inherited && resultOf({ ...inherited, typeArguments: typeParameters });
}

export function resolveMethodBody(method: MethodSymbol): Body {
  const { declaration, parameters } = method;
  const { body } = declaration;
  const isInferred = body && (body.kind !== "block" || returnsValue(body)) && !method.isConstructor;
  const result = isInferred ? declaredResult(declaration, true, method.scope) : method.result;
  const kind = method.isConstructor ? "constructor" : "method";
  const frame: Frame = { kind, result, resultSyntax: declaration.returnType, returns: [] };
  const scope = method.scope.child(
    {
      frame,
      offersSyntax: declaration.offers,
      offers: declaration.offers && resolveType(declaration.offers, method.scope),
    },
    body?.span,
  );
  checkAnnotations(declaration.annotations, scope, true);
  method.resolving = scope;
  const checks = prologue(declaration, parameters, scope);
  const code = method.isConstructor ? resolveConstructorBody(method, scope) : body ? resolveCode(body, scope) : [];
  method.resolving = undefined;
  const statements: Statement[] = method.has("atomic") ? [{ kind: "atomic", span: method.span, body: code }] : code;
  return {
    receiver: method.scope.receiver,
    parameters,
    statements: [...checks, ...statements],
    result: settleResult(frame, scope),
  };
}

/** A block, or an expression whose value is the result. */
export function resolveCode(body: ast.Block | ast.Expression, scope: Scope): Statement[] {
  if (body.kind === "block") return resolveStatements(body.statements, scope);
  return [...step(body.span, scope), ...returning(resolveExpression(body, scope), true, body.span, scope)];
}

export function resolveReturn(node: ast.Return, scope: Scope): Statement[] {
  return returning(node.value && resolveExpression(node.value, scope), node.implicit, node.span, scope);
}

function returning(value: Expression | undefined, implicit: boolean, span: Span, scope: Scope): Statement[] {
  const frame = scope.nearest("frame");
  if (!frame || frame.kind === "async" || frame.kind === "initializer") {
    scope.reject(span, `There is nothing to return from inside an ${frame?.kind ?? "expression"}`);
    return [];
  }
  const { result } = frame;
  const isDropped = implicit && result === VOID && (frame.kind !== "closure" || value?.type === UNKNOWN);
  if (value && (value.type.kind === "void" ? !result || result === VOID : isDropped)) {
    return [{ kind: "evaluate", value }, { kind: "return" }];
  }
  if (value && result === VOID && value.type !== UNKNOWN) {
    scope.reject(value.span, `This ${frame.kind} has no result, so it cannot return a value`);
    return [];
  }
  if (!value && result && result !== VOID && result !== UNKNOWN)
    scope.reject(span, `This must return ${showType(result)}`);
  const statement: Return = {
    kind: "return",
    value: value && result ? checked(convert(value, result, scope), frame.resultSyntax, scope) : value,
  };
  frame.returns.push(statement);
  return [statement];
}

function returnedValues(returns: readonly Return[]): Expression[] {
  return returns.flatMap(({ value }) => value ?? []);
}

/** The declared result type, or else the one that all the returned values have. */
export function settleResult(frame: Frame, scope: Scope): Type {
  if (frame.result) return frame.result;
  const values = returnedValues(frame.returns);
  if (values.length === 0) return VOID;
  const result = commonTypeOf(values, scope);
  for (const statement of frame.returns) statement.value &&= convert(statement.value, result, scope);
  return result;
}

export function resolveClosure(node: ast.Closure, scope: Scope): Expression {
  const { span } = node;
  const captures = new Map<Local, Span>();
  const result = declaredResult(node, true, scope);
  const frame: Frame = { kind: "closure", result, resultSyntax: node.returnType, returns: [], captures };
  const inner = scope.child({ frame, guard: node.guard, offers: node.offers && resolveType(node.offers, scope) }, span);
  const parameters = declareParameters(node.parameters, inner);
  const statements = [...prologue(node, parameters, inner), ...resolveCode(node.body, inner)];
  const body = { parameters, statements, result: settleResult(frame, inner) };
  scope.world.notesOn(span)?.captures.set(node, captures);
  return {
    kind: "closure",
    body,
    captures,
    type: functionType(
      parameters.map((each) => each.type),
      body.result,
    ),
    span,
  };
}

/** Code that returns the value of `syntax`, as a value for `field`. */
export function resolveFieldInitializer(field: FieldSymbol, syntax: ast.Expression): Body {
  const { owner, declaredType } = field;
  const member = field.isStatic ? owner.scope.child({ member: "static" }) : owner.initializerScope;
  const scope = member.child({ frame: { kind: "initializer", returns: [] } }, syntax.span);
  checkAnnotations(field.modified.annotations, scope, true);
  const start = step(syntax.span, scope);
  const found = resolveExpression(syntax, scope);
  const converted = declaredType ? convert(found, declaredType, scope) : found;
  if (!field.isStatic) checkCanBe(converted, field.declaration?.type, scope);
  // An instance field's constraint is tested where the value is stored.
  const value = field.isStatic
    ? checked(converted, field.declaration?.type, scope, field.declaration?.name)
    : converted;
  return {
    receiver: member.receiver,
    parameters: [],
    statements: [...start, { kind: "return", value }],
    result: value.type,
  };
}
