// From the syntax of a type to the type: scopes, imports, packages, member types and type definitions.
import { textOf } from "../../../source";
import type * as ast from "../../syntax/ast";
import { suggest } from "../names/advice";
import { isJavaPackage, reportMissing } from "../names/missing";
import { resolveExpression } from "../expressions/expressions";
import { MOST_EXPANSIONS } from "../../model/limits";
import type { Scope, TypeEntry } from "../../model/scope";
import { isSubtype, isUnsure } from "./subtyping";
import type { ClassSymbol, TypeDefinitionSymbol } from "../../model/symbols";
import {
  bindingsOf,
  type ClassType,
  classType,
  functionType,
  showType,
  substitute,
  substituteClass,
  type Type,
  UNKNOWN,
  VOID,
} from "../../model/types";
import { dotted, type TopLevel, type World } from "../../model/world";

/** What can stand before a dot in a type's name. */
export type Container =
  { readonly kind: "package"; readonly name: string } | { readonly kind: "type"; readonly type: Type };

const DEEPEST_DEFINITION = 64;

/** Of the type definitions that one use sets off. */
const expansions = { depth: 0, count: 0 };

export function resolveType(node: ast.Type, scope: Scope): Type {
  switch (node.kind) {
    case "error":
      return UNKNOWN;
    case "voidType":
      return VOID;
    case "functionType": {
      const parameters = node.parameters.map(({ type }) => (type ? resolveType(type, scope) : UNKNOWN));
      return functionType(parameters, resolveType(node.returnType, scope));
    }
    case "namedType": {
      const { type, raw } = resolveGenericName(node, scope);
      if (!raw) return type;
      scope.reject(node.span, `${node.name.text} needs type arguments`);
      return UNKNOWN;
    }
  }
}

/** Also accepts a generic class without its arguments, which is then `raw` and has its own parameters for them. */
export function resolveGenericName(node: ast.NamedType, scope: Scope): { type: Type; raw: boolean } {
  const entry = findEntry(node, scope) ?? lastResort(node, scope);
  if (!entry) return { type: UNKNOWN, raw: false };
  const generic = entry.kind === "declared" && entry.symbol.kind === "class" && entry.symbol.typeParameters.length > 0;
  return { type: instantiate(entry, node, scope), raw: generic && node.typeArguments.length === 0 };
}

export function plainName(name: ast.Name, qualifier?: ast.NamedType): ast.NamedType {
  const span = qualifier ? name.span.source.span(qualifier.span.start, name.span.end) : name.span;
  return { kind: "namedType", span, name, qualifier, typeArguments: [], args: [], annotations: [] };
}

/** The type that an expression spells, if it could be one. */
export function asTypeSyntax(node: ast.Expression): ast.Type | undefined {
  if (node.kind === "typeExpression") return node.type;
  if (node.kind === "identifier") return plainName(node.name);
  if (node.kind !== "member") return undefined;
  const qualifier = asTypeSyntax(node.target);
  return qualifier?.kind === "namedType" ? plainName(node.name, qualifier) : undefined;
}

/** A name that is no type is taken for a package. */
export function resolveContainer(node: ast.NamedType, scope: Scope): Container {
  const entry = findEntry(node, scope);
  if (entry) return { kind: "type", type: instantiate(entry, node, scope) };
  if (!node.qualifier) return { kind: "package", name: node.name.text };
  const outer = resolveContainer(node.qualifier, scope);
  if (outer.kind === "package") return { kind: "package", name: `${outer.name}.${node.name.text}` };
  return { kind: "type", type: resolveGenericName(node, scope).type };
}

/** The declaration that a name means, given how many type and value arguments it has. Reports nothing. */
export function findEntry(node: ast.NamedType, scope: Scope): TypeEntry | undefined {
  const name = node.name.text;
  const levels = node.qualifier
    ? [entriesIn(resolveContainer(node.qualifier, scope), name, scope.world)]
    : visibleEntries(name, scope);
  let generic: TypeEntry | undefined;
  for (const entries of levels) {
    const fitting = entries.filter((entry) => fits(entry, node));
    if (fitting.length > 0) return fitting.length === 1 ? fitting[0] : byArgumentTypes(fitting, node, scope);
    if (node.typeArguments.length === 0 && node.args.length === 0) {
      generic = entries.find((entry) => entry.kind === "declared" && entry.symbol.kind === "class");
      if (generic) break;
    }
  }
  return generic;
}

function fits(entry: TypeEntry, node: ast.NamedType): boolean {
  if (entry.kind === "type") return node.typeArguments.length === 0 && node.args.length === 0;
  const { declaration } = entry.symbol;
  const values = declaration.kind === "typedef" ? declaration.parameters.length : 0;
  return declaration.typeParameters.length === node.typeArguments.length && values === node.args.length;
}

/** Type definitions can be overloaded on the types of their value parameters. */
function byArgumentTypes(entries: readonly TypeEntry[], node: ast.NamedType, scope: Scope): TypeEntry {
  if (node.args.length === 0) return entries[0];
  const args = scope.world.tentatively(() => node.args.map((arg) => resolveExpression(arg, scope))).result;
  const accepts = (entry: TypeEntry): boolean => {
    if (entry.kind !== "declared" || entry.symbol.kind !== "typedef") return false;
    const inner = definitionScope(entry.symbol, node, scope, entry.symbol.scope);
    return entry.symbol.declaration.parameters.every(
      ({ type }, index) => !type || isSubtype(args[index].type, resolveType(type, inner), scope),
    );
  };
  return entries.find(accepts) ?? entries[0];
}

function declared(symbols: readonly TopLevel[], via?: ClassType): TypeEntry[] {
  return symbols.map((symbol) => ({ kind: "declared", symbol, via }));
}

function entriesIn(container: Container, name: string, world: World): TypeEntry[] {
  return container.kind === "package" ? declared(world.find(container.name, name)) : memberTypes(container.type, name);
}

function memberTypes(type: Type, name: string): TypeEntry[] {
  if (type.kind !== "class") return [];
  const own = type.symbol.members.types.get(name);
  if (own) return declared(own, type);
  return type.symbol.supertypes.flatMap((parent) =>
    parent.kind === "class" ? memberTypes(substituteClass(parent, bindingsOf(type)), name) : [],
  );
}

/** The meanings of a simple name, nearest first. */
function* visibleEntries(name: string, scope: Scope): Generator<readonly TypeEntry[]> {
  const { world, unit } = scope;
  for (const { types, traits } of scope.chain()) {
    const here = types.get(name);
    if (here) yield here;
    if (traits.owner) yield memberTypes(traits.owner.type, name);
  }
  yield declared(unit.declarations.get(name) ?? []);
  const { imports } = unit.syntax.tree;
  for (const { path, onDemand } of imports) {
    if (!onDemand && path.at(-1)?.text === name) yield entriesIn(imported(path.slice(0, -1), world), name, world);
  }
  yield declared(world.find(unit.packageName, name));
  for (const { path, onDemand } of imports) if (onDemand) yield entriesIn(imported(path, world), name, world);
  yield declared(world.find("x10.lang", name));
  yield memberTypes(world.builtin("_"), name);
  // Beyond the specification, x10c lets the unnamed package use the definitions that stand beside a class it imports.
  for (const { path } of unit.packageName === "" ? imports : []) {
    const beside = path[1]?.text && world.find(dotted(path.slice(0, -1)), name);
    if (beside) yield declared(beside.filter(({ kind, span }) => kind === "typedef" && !span.source.library));
  }
}

/** An import's path is absolute: no scope has a say in it. */
export function imported(path: readonly ast.Name[], world: World): Container {
  let container: Container = { kind: "package", name: "" };
  for (const [index, name] of path.entries()) {
    const entry: TypeEntry | undefined = entriesIn(container, name.text, world).find(
      (each) => each.kind === "declared" && each.symbol.kind === "class",
    );
    container =
      entry?.kind === "declared" && entry.symbol.kind === "class"
        ? { kind: "type", type: entry.symbol.type }
        : { kind: "package", name: dotted(path.slice(0, index + 1)) };
  }
  return container;
}

export function checkImport({ path, onDemand, span }: ast.Import, scope: Scope): void {
  const last = path.at(-1);
  if (!last) return;
  const { world } = scope;
  if (isJavaPackage(dotted(path))) scope.refuse(span, `Java interoperability, which ${dotted(path)} needs`);
  else if (!onDemand) {
    const [entry] = entriesIn(imported(path.slice(0, -1), world), last.text, world);
    if (entry?.kind === "declared") world.refer(last, entry.symbol);
  }
}

/** Looks through the other files of the package, and reports the name if it is not there either. */
function lastResort(node: ast.NamedType, scope: Scope): TypeEntry | undefined {
  const { world, unit } = scope;
  const name = node.name.text;
  const container = node.qualifier && resolveContainer(node.qualifier, scope);
  if (name === "" || (container?.kind === "type" && container.type.kind === "unknown")) return undefined;
  if (container?.kind !== "type") world.searchPackage(container?.name ?? unit.packageName, name);
  const entry = findEntry(node, scope);
  if (entry) return entry;
  const others = container ? entriesIn(container, name, world) : [...visibleEntries(name, scope)].flat();
  if (others.length > 0)
    scope.reject(node.span, `The type ${name} does not take the arguments in ${textOf(node.span)}`);
  else if (container?.kind === "type") missingMemberType(container.type, node, scope);
  else reportMissing(pathOf(node), node.span, scope);
  return undefined;
}

function pathOf({ qualifier, name }: ast.NamedType): ast.Name[] {
  return qualifier ? [...pathOf(qualifier), name] : [name];
}

function missingMemberType(outer: Type, { name }: ast.NamedType, scope: Scope): void {
  if (isUnsure(outer, scope)) return;
  const advice = outer.kind === "class" ? suggest(name, [...outer.symbol.members.types.keys()]) : undefined;
  const message = `${showType(outer)} has no type ${name.text}${advice?.text ?? ""}`;
  const isOurs = !advice && outer.kind === "class" && outer.symbol.span.source.library;
  if (isOurs) scope.miss(name.span, `${message} in Homeplace's X10 library`);
  else scope.reject(name.span, message, { fixes: advice?.fixes });
}

function instantiate(entry: TypeEntry, node: ast.NamedType, scope: Scope): Type {
  if (entry.kind === "type") {
    if (entry.type.kind === "parameter") scope.world.refer(node.name, entry.type);
    return entry.type;
  }
  const { symbol, via } = entry;
  scope.world.refer(node.name, symbol);
  if (symbol.kind === "class") return instantiateClass(symbol, via, node, scope);
  const type = expanding(node, scope, () =>
    resolveGenericDefinition(symbol.declaration.type, definitionScope(symbol, node, scope, symbol.scope)),
  );
  return type && via ? substitute(type, bindingsOf(via)) : (type ?? UNKNOWN);
}

/** A definition may rename a generic class, to reach its static members. */
function resolveGenericDefinition(node: ast.Type, scope: Scope): Type {
  return node.kind === "namedType" ? resolveGenericName(node, scope).type : resolveType(node, scope);
}

/** Runs `expand` on a type definition, unless it turns out to be defined by itself. */
export function expanding<Result>(node: ast.NamedType, scope: Scope, expand: () => Result): Result | undefined {
  if (expansions.depth === 0) expansions.count = 0;
  if (++expansions.count > MOST_EXPANSIONS) return undefined;
  if (expansions.depth >= DEEPEST_DEFINITION) {
    scope.reject(node.span, `The type ${node.name.text} is defined in terms of itself`);
    expansions.count = MOST_EXPANSIONS;
    return undefined;
  }
  if (expansions.count === MOST_EXPANSIONS) {
    scope.exceed(node.span, `This type expands more than ${MOST_EXPANSIONS} definitions, which is Homeplace's limit`);
    return undefined;
  }
  expansions.depth++;
  try {
    return expand();
  } finally {
    expansions.depth--;
  }
}

function instantiateClass(symbol: ClassSymbol, via: ClassType | undefined, node: ast.NamedType, scope: Scope): Type {
  const { parameters, typeParameters } = symbol;
  const outer =
    symbol.nesting === "inner" && via ? via.args : parameters.slice(0, parameters.length - typeParameters.length);
  const own = node.typeArguments.length > 0 ? node.typeArguments.map((arg) => resolveType(arg, scope)) : typeParameters;
  return classType(symbol, [...outer, ...own]);
}

/** A scope under `parent` in which a definition's type parameters stand for the arguments of one use of it. */
export function definitionScope(symbol: TypeDefinitionSymbol, use: ast.NamedType, scope: Scope, parent: Scope): Scope {
  const inner = parent.child();
  symbol.declaration.typeParameters.forEach((name, index) =>
    inner.declareType(name.text, { kind: "type", type: resolveType(use.typeArguments[index], scope) }),
  );
  return inner;
}
