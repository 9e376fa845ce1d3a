// Which types are subtypes of which, under what the guards in scope say of type parameters.
import type * as ast from "../../syntax/ast";
import { DEEPEST_DEMAND } from "../../model/limits";
import { findField } from "../names/members";
import type { Scope, TypeFact } from "../../model/scope";
import type { ClassSymbol } from "../../model/symbols";
import { asTypeSyntax, findEntry, resolveType } from "./type-names";
import {
  bindingsOf,
  builtinName,
  type ClassType,
  functionType,
  isStruct,
  keysOf,
  showType,
  substitute,
  type Type,
  UNKNOWN,
} from "../../model/types";

export function resolveSupertypes(symbol: ClassSymbol): Type[] {
  const { declaration, scope } = symbol;
  const nodes = [...(declaration.superclass ? [declaration.superclass] : []), ...declaration.interfaces];
  // The header of an anonymous class is an expression of the enclosing body.
  const header = symbol.name ? scope : symbol.enclosing;
  return nodes.map((node) => {
    const type = resolveType(node, header);
    const fault = supertypeFault(symbol, type, node === declaration.superclass);
    if (fault) scope.reject(node.span, `${symbol.name || "A class"} cannot inherit from ${showType(type)}, ${fault}`);
    return fault ? UNKNOWN : type;
  });
}

function supertypeFault(symbol: ClassSymbol, type: Type, extended: boolean): string | undefined {
  if (type.kind === "unknown" || type.kind === "function") return undefined;
  if (type.kind !== "class") return "which is not a class or an interface";
  if (inheritsFrom(type.symbol, symbol)) return "which would make it its own supertype";
  if (type.symbol.depth >= DEEPEST_DEMAND)
    return `which is at Homeplace's limit of ${DEEPEST_DEMAND} supertypes in a line`;
  if (type.symbol.form === "struct" || type.symbol.has("final")) return "which is final";
  if (symbol.name && extended !== (type.symbol.form === "class"))
    return `which is not ${extended ? "a class" : "an interface"}`;
  return undefined;
}

export function inheritsFrom(symbol: ClassSymbol, ancestor: ClassSymbol): boolean {
  return (
    symbol === ancestor ||
    symbol.supertypes.some((each) => each.kind === "class" && inheritsFrom(each.symbol, ancestor))
  );
}

/** The two sides of `S == T`, when it compares types and not values. */
export function typeEquation(term: ast.Expression, scope: Scope): [ast.Type, ast.Type] | undefined {
  if (term.kind !== "binary" || (term.operator !== "==" && term.operator !== "!=")) return undefined;
  const [left, right] = [asTypeSyntax(term.left), asTypeSyntax(term.right)];
  if (!left || !right) return undefined;
  const isType = (side: ast.Expression, syntax: ast.Type): boolean =>
    side.kind === "typeExpression" ||
    (side.kind === "identifier" && syntax.kind === "namedType" && namesOnlyType(syntax, scope));
  return isType(term.left, left) || isType(term.right, right) ? [left, right] : undefined;
}

/** A variable hides a class of the same name. */
function namesOnlyType(syntax: ast.NamedType, scope: Scope): boolean {
  const { text } = syntax.name;
  const entry = findEntry(syntax, scope);
  if (entry?.kind !== "declared") return entry !== undefined;
  const hasVariable = ({ locals, traits: { owner, self } }: Scope): boolean =>
    locals.has(text) || [owner?.type, self?.type].some((type) => type && findField(type, text, scope));
  return !scope.chain().some(hasVariable);
}

function factsOf(scope: Scope): readonly TypeFact[] {
  if (scope.facts) return scope.facts;
  const inherited = scope.parent ? factsOf(scope.parent) : [];
  scope.facts = inherited;
  const own = scope.traits.guard?.terms.flatMap((term) => factsIn(term, scope));
  return (scope.facts = own ? [...own, ...inherited] : inherited);
}

export function factsIn(term: ast.Expression, scope: Scope): TypeFact[] {
  if (term.kind === "subtype") {
    return [{ subtype: resolveType(term.subtype, scope), supertype: resolveType(term.supertype, scope) }];
  }
  if (term.kind !== "binary") return [];
  if (term.operator === "&&") return [...factsIn(term.left, scope), ...factsIn(term.right, scope)];
  const sides = term.operator === "==" ? typeEquation(term, scope) : undefined;
  if (!sides) return [];
  const [left, right] = sides.map((side) => resolveType(side, scope));
  return [
    { subtype: left, supertype: right },
    { subtype: right, supertype: left },
  ];
}

function directSupertypes(type: Type, scope: Scope): readonly Type[] {
  if (type.kind === "parameter") {
    return factsOf(scope).flatMap(({ subtype, supertype }) => (subtype === type ? [supertype] : []));
  }
  if (type.kind !== "class") return [];
  const { supertypes } = type.symbol;
  if (type.args.length === 0 || supertypes.length === 0) return supertypes;
  const bindings = bindingsOf(type);
  return supertypes.map((each) => substitute(each, bindings));
}

/** The type itself, its superclasses in order, and then its interfaces. `Any` is there only if it is declared. */
export function ancestorsOf(type: Type, scope: Scope): Type[] {
  const found = new Map([[type.key, type]]);
  for (const each of found.values()) {
    for (const parent of directSupertypes(each, scope)) if (!found.has(parent.key)) found.set(parent.key, parent);
  }
  const all = [...found.values()];
  const isInterface = (each: Type): boolean =>
    each.kind === "function" || (each.kind === "class" && each.symbol.form === "interface");
  return all.length <= 2 ? all : [...all.filter((each) => !isInterface(each)), ...all.filter(isInterface)];
}

/** `type` as an instance of a class or interface that it inherits from. */
export function viewAs(type: Type, symbol: ClassSymbol, scope: Scope): ClassType | undefined {
  if (type.kind === "class" && type.symbol === symbol) return type;
  return ancestorsOf(type, scope).find((each): each is ClassType => each.kind === "class" && each.symbol === symbol);
}

/** Whether the type, or something that it inherits from, could not be resolved. */
export function isUnsure(type: Type, scope: Scope): boolean {
  return ancestorsOf(type, scope).some((each) => each.kind === "unknown");
}

/** Whether no value can have both types, whatever their type arguments. */
export function areDisjoint(left: Type, right: Type, scope: Scope): boolean {
  if (left.kind === "null" || right.kind === "null") return isStruct(left) || isStruct(right);
  if (left.kind !== "class" || right.kind !== "class" || isUnsure(left, scope) || isUnsure(right, scope)) return false;
  const couldBe = ({ symbol }: ClassType, other: ClassType): boolean =>
    symbol.form === "interface" || inheritsFrom(other.symbol, symbol);
  return !couldBe(left, right) && !couldBe(right, left);
}

export function isSubtype(subtype: Type, supertype: Type, scope: Scope, depth: number = 0): boolean {
  if (subtype.key === supertype.key || subtype.kind === "unknown" || supertype.kind === "unknown") return true;
  if (subtype.kind === "void" || supertype.kind === "void") return false;
  if (builtinName(supertype) === "Any") return true;
  if (subtype.kind === "null") return !isStruct(supertype);
  if (ancestorsOf(subtype, scope).some((ancestor) => conforms(ancestor, supertype, scope))) return true;
  // A guard can bound a parameter from below. Equations make such bounds circular, hence the limit.
  return (
    supertype.kind === "parameter" &&
    depth < 3 &&
    factsOf(scope).some((fact) => fact.supertype === supertype && isSubtype(subtype, fact.subtype, scope, depth + 1))
  );
}

/** Generic classes are invariant; functions are contravariant in their parameters and covariant in their result. */
function conforms(type: Type, target: Type, scope: Scope): boolean {
  if (type.key === target.key) return true;
  // A supertype that is out of sight can be anything that can be inherited from.
  if (type.kind === "unknown") return !isStruct(target) && !(target.kind === "class" && target.symbol.has("final"));
  if (type.kind === "class" && target.kind === "class") {
    return type.symbol === target.symbol && type.args.every((arg, index) => isSame(arg, target.args[index], scope));
  }
  return (
    type.kind === "function" &&
    target.kind === "function" &&
    type.parameters.length === target.parameters.length &&
    type.parameters.every((parameter, index) => isSubtype(target.parameters[index], parameter, scope)) &&
    isSubtype(type.result, target.result, scope)
  );
}

export function isSame(left: Type, right: Type, scope: Scope): boolean {
  if (left.key === right.key || left.kind === "unknown" || right.kind === "unknown") return true;
  if (left.kind === "class" && right.kind === "class") return conforms(left, right, scope);
  const reaches = (from: Type, to: Type): boolean => ancestorsOf(from, scope).some((each) => each.key === to.key);
  if (left.kind === "parameter" && right.kind === "parameter") return reaches(left, right) && reaches(right, left);
  const equated = (from: Type, to: Type): boolean =>
    from.kind === "parameter" && reaches(from, to) && isSubtype(to, from, scope);
  if (left.kind === "function" && right.kind === "function")
    return conforms(left, right, scope) && conforms(right, left, scope);
  return equated(left, right) || equated(right, left);
}

/** The nearest type that values of both types have. */
export function commonSupertype(left: Type, right: Type, scope: Scope): Type {
  if (left.kind === "unknown" || right.kind === "unknown") return UNKNOWN;
  if (isSubtype(right, left, scope)) return left;
  if (isSubtype(left, right, scope)) return right;
  if (left.kind === "function" && right.kind === "function" && keysOf(left.parameters) === keysOf(right.parameters)) {
    return functionType(left.parameters, commonSupertype(left.result, right.result, scope));
  }
  return ancestorsOf(left, scope).find((each) => isSubtype(right, each, scope)) ?? scope.world.builtin("Any");
}
