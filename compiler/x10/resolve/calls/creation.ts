// Making objects: `new`, anonymous and local classes, and the calls with which a constructor starts.
import type { Span } from "../../../source";
import type * as ast from "../../syntax/ast";
import { type Construction, errorAt, type Expression, read, type Statement, store } from "../../model/bound";
import { type CallSite, implicitCall } from "./calls";
import { noneApplies } from "./misfits";
import { checkArguments } from "../types/known-values";
import { resolveClass } from "../declarations/classes";
import { checked, checkedArguments, guardChecks } from "../types/constraints";
import { convert } from "../types/conversions";
import { resolveExpression } from "../expressions/expressions";
import { isAccessible, parametersOf } from "../names/members";
import { enclosingInstance, reach } from "../names/names";
import { chooseMethod } from "./overloads";
import type { Scope } from "../../model/scope";
import { resolveStatements } from "../statements/statements";
import { isUnsure, viewAs } from "../types/subtyping";
import { ClassSymbol, implicitConstructor, type MethodSymbol } from "../../model/symbols";
import { checkTypeGuards } from "../types/type-guards";
import { plainName, resolveGenericName, resolveType } from "../types/type-names";
import { type ClassType, classType, mentions, mentionsUnknown, showType, type Type, VOID } from "../../model/types";

export function resolveNew(node: ast.New, scope: Scope): Expression {
  const outer = node.outer && resolveExpression(node.outer, scope);
  const args = node.args.map((arg) => resolveExpression(arg, scope));
  const { type, raw } = outer ? innerClassOf(outer, node.type, scope) : resolveGenericName(node.type, scope);
  const site = { name: node.type.name, args, span: node.span };
  if (node.members) return anonymous(node, node.members, type, site, outer, scope);
  const made = construct(type, raw, site, outer, scope);
  if (outer || made.kind !== "new" || scope.unit.source.library) return made;
  const construction = { ...made.construction, args: checkedArguments(made.construction, node.type, scope) };
  return checked({ ...made, construction }, node.type, scope);
}

/** In `outer.new C()`, `C` is looked up among the members of `outer`. */
function innerClassOf(outer: Expression, node: ast.NamedType, scope: Scope): { type: Type; raw: boolean } {
  const inner = scope.child();
  const name = { text: "<outer>", span: node.span.source.span(node.span.start, node.span.start) };
  inner.declareType(name.text, { kind: "type", type: outer.type });
  return resolveGenericName(node.qualifier ? node : { ...node, qualifier: plainName(name) }, inner);
}

export function construct(
  type: Type,
  raw: boolean,
  site: CallSite,
  outer: Expression | undefined,
  scope: Scope,
): Expression {
  const { span } = site;
  if (type.kind === "unknown") return errorAt(span);
  if (type.kind !== "class" || type.symbol.form === "interface" || type.symbol.has("abstract")) {
    return scope.reject(span, `${showType(type)} is not a concrete class, so it cannot be made with new`);
  }
  const construction = chooseConstructor(type, raw, site, scope);
  if (!construction) return raw ? errorAt(span) : errorAt(span, type);
  supplyHidden(construction, construction.owner, outer, span, scope);
  return { kind: "new", construction, type: construction.owner, span };
}

function chooseConstructor(
  owner: ClassType,
  infersOwner: boolean,
  site: CallSite,
  scope: Scope,
): Construction | undefined {
  const constructors = owner.symbol.members.constructors.filter((method) => isAccessible(method, scope));
  const offers = constructors.map((method) => ({ method, owner, infersOwner }));
  const match = chooseMethod(offers, site.typeArguments ?? [], site.args, scope);
  if (offers.length === 0) scope.reject(site.span, `The constructors of ${owner.symbol.name} are private`);
  else if (!match) noneApplies(offers, owner.symbol.name, site, scope);
  else if (!match.unsure) {
    checkTypeGuards(match, site.span, scope);
    checkArguments(match, scope);
    if (infersOwner) checkInferable(match.method, site.span, scope);
  }
  return match && !match.unsure ? { ...match, hidden: [] } : undefined;
}

function checkInferable({ owner, parameterTypes, declaration }: MethodSymbol, span: Span, scope: Scope): void {
  if (declaration.guard || parameterTypes.some(mentionsUnknown)) return;
  const open = owner.typeParameters.find((parameter) => !parameterTypes.some((type) => mentions(type, parameter)));
  if (open) scope.reject(span, `No argument tells what ${open.name} is, so write it: ${owner.name}[…]`);
}

/** Gives an inner class its enclosing instance, and a local class what it captures. */
function supplyHidden(
  { hidden }: Construction,
  { symbol }: ClassType,
  given: Expression | undefined,
  span: Span,
  scope: Scope,
  subclass?: ClassSymbol,
): void {
  const field = symbol.members.outerInstance;
  if (field && symbol.outer) {
    const value = given ?? enclosingInstance(symbol.outer, scope, span, subclass);
    if (value && viewAs(value.type, symbol.outer, scope)) hidden.push({ field, value });
    else scope.reject(span, `${symbol.name} is an inner class, and needs an enclosing ${symbol.outer.displayName}`);
  }
  const capture = (): void => {
    for (const [local, held] of symbol.captured) hidden.push({ field: held, value: reach(local, scope, span) });
  };
  if (symbol.waiting) symbol.waiting.push(capture);
  else capture();
}

/** Resolves all of a local class at once, since what it captures must be known wherever it is made. */
export function resolveLocalClass(symbol: ClassSymbol): void {
  const waiting: (() => void)[] = [];
  symbol.waiting = waiting;
  resolveClass(symbol);
  for (const work of waiting) work();
  symbol.waiting = undefined;
}

function anonymous(
  node: ast.New,
  members: readonly ast.Member[],
  parent: Type,
  site: CallSite,
  outer: Expression | undefined,
  scope: Scope,
): Expression {
  const { span } = node;
  const header = scope.child();
  const name = { text: "<parent>", span: span.source.span(span.start, span.start) };
  header.declareType(name.text, { kind: "type", type: parent });
  const empty = { modifiers: [], annotations: [], typeParameters: [], properties: [], interfaces: [] };
  const declaration = { ...empty, kind: "class", form: "class", span, members, superclass: plainName(name) } as const;
  const symbol = new ClassSymbol({ ...declaration, name: { text: "", span: node.type.span } }, header);
  const inherited = symbol.superclass && chooseConstructor(symbol.superclass, false, site, scope);
  if (!symbol.superclass && site.args.length > 0 && parent.kind !== "unknown")
    scope.reject(span, "An interface has no constructor to take arguments");
  const method = forwardingConstructor(symbol, inherited);
  resolveLocalClass(symbol);
  const owner = classType(symbol, symbol.parameters);
  const construction = { method, owner, typeArguments: [], args: inherited?.args ?? [], hidden: [] };
  if (symbol.superclass) supplyHidden(construction, symbol.superclass, outer, span, scope);
  supplyHidden(construction, owner, undefined, span, scope);
  return { kind: "new", construction, type: owner, span };
}

/** The constructor of an anonymous class hands its arguments to that of its superclass. */
function forwardingConstructor(symbol: ClassSymbol, inherited: Construction | undefined): MethodSymbol {
  const method = implicitConstructor(symbol, []);
  const { scope, span } = method;
  const parameters = inherited
    ? parametersOf(inherited, inherited.typeArguments).map((type) => scope.temporary(type, span))
    : [];
  const object = receiverIn(scope, span);
  const statements: Statement[] = [{ kind: "initialize", object, owner: symbol.type }];
  if (inherited) {
    const args = parameters.map((parameter) => read(parameter, span));
    statements.unshift({ kind: "construct", object, construction: { ...inherited, args, hidden: [] } });
  }
  method.define({ receiver: scope.receiver, parameters, statements, result: VOID });
  symbol.members.constructors.push(method);
  return method;
}

function receiverIn(scope: Scope, span: Span): Expression {
  const receiver = scope.chain().find((each) => each.receiver)?.receiver;
  return receiver ? reach(receiver, scope, span) : errorAt(span);
}

/** A constructor runs that of its superclass, sets the properties, runs the field initializers, and then goes on. */
export function resolveConstructorBody(method: MethodSymbol, scope: Scope): Statement[] {
  const { owner, span, declaration } = method;
  const statements = declaration.body?.kind === "block" ? declaration.body.statements : [];
  const explicit = statements.some((statement) => statement.kind === "constructorCall");
  const start = explicit ? [] : callSuper(owner, implicitCall("this", [], span), undefined, scope);
  if (!method.isImplicit) return [...start, ...resolveStatements(statements, scope)];
  const values = method.parameters.map((parameter) => read(parameter, span));
  return values.length > 0 ? [...start, ...setProperties(owner, values, span, scope)] : start;
}

export function resolveConstructorCall(node: ast.ConstructorCall, scope: Scope): Statement[] {
  const { span } = node;
  const owner = constructedIn(scope, span);
  const outer = node.outer && resolveExpression(node.outer, scope);
  const args = node.args.map((arg) => resolveExpression(arg, scope));
  const site = {
    ...implicitCall("this", args, span),
    typeArguments: node.typeArguments.map((each) => resolveType(each, scope)),
  };
  if (!owner) return [];
  if (node.target === "super") return callSuper(owner, site, outer, scope);
  const construction = chooseConstructor(owner.type, false, site, scope);
  return construction ? [{ kind: "construct", object: receiverIn(scope, span), construction }] : [];
}

function constructedIn(scope: Scope, span: Span): ClassSymbol | undefined {
  if (scope.nearest("frame")?.kind === "constructor") return scope.nearest("owner");
  scope.reject(span, "This call belongs in a constructor");
  return undefined;
}

function callSuper(owner: ClassSymbol, site: CallSite, outer: Expression | undefined, scope: Scope): Statement[] {
  const { superclass } = owner;
  const object = receiverIn(scope, site.span);
  const statements: Statement[] = [];
  const construction = superclass && chooseConstructor(superclass, false, site, scope);
  if (construction) {
    supplyHidden(construction, superclass, outer, site.span, scope, owner);
    statements.push({ kind: "construct", object, construction });
  } else if (!superclass && site.args.length > 0 && !isUnsure(owner.type, scope)) {
    scope.reject(site.span, `${owner.name} has no superclass to take these arguments`);
  }
  if (owner.declaration.properties.length === 0) statements.push({ kind: "initialize", object, owner: owner.type });
  return statements;
}

export function resolvePropertyCall(node: ast.PropertyCall, scope: Scope): Statement[] {
  const args = node.args.map((arg) => resolveExpression(arg, scope));
  const owner = constructedIn(scope, node.span);
  return owner ? setProperties(owner, args, node.span, scope) : [];
}

function setProperties(owner: ClassSymbol, values: readonly Expression[], span: Span, scope: Scope): Statement[] {
  const properties = owner.instanceFields.slice(0, owner.declaration.properties.length);
  if (properties.length !== values.length) {
    scope.reject(span, `${owner.name} has ${properties.length} properties, and this gives ${values.length}`);
    return [];
  }
  if (properties.length === 0) return [];
  const object = receiverIn(scope, span);
  const stores = properties.map((field, index) =>
    store(
      { kind: "field", object, field, owner: owner.type, type: field.type, span },
      convert(values[index], field.type, scope),
    ),
  );
  return [...stores, { kind: "initialize", object, owner: owner.type }];
}

/** Tests the class invariant, which `initialize` does before the field initializers. */
export function invariantChecks(owner: ClassSymbol): Statement[] {
  const { receiver } = owner.initializerScope;
  if (!receiver || owner.span.source.library) return [];
  return guardChecks(owner.declaration.guard, owner.initializerScope.child({ self: read(receiver, owner.span) }));
}
