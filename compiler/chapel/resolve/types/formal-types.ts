// Matches the type written on a formal, queries and all, against the type of an actual.
import type * as ast from "../../syntax/ast";
import { walk } from "../../syntax/ast-walk";
import { ancestorOf, structureOf, valueOfArgument } from "../declarations/aggregates";
import { componentOf, intParam, placeholder, typeValue } from "../../model/build";
import { complexWidth, instantiationFor, isSubtype } from "./conversions";
import { defaultValue } from "../declarations/defaults";
import { resolveExpression, resolveOpenType, resolveType } from "../expressions/expressions";
import { interfaceNamed, isImplemented } from "../declarations/interfaces";
import { resolveMember } from "../names/members";
import { libraryType } from "../names/names";
import { isPointer } from "./pointers";
import { typeOf } from "./runtime-types";
import type { Scope } from "../../model/scope";
import type { Expr } from "../../model/typed";
import * as types from "../../model/types";
import type { Type } from "../../model/types";

/** How much of the type came from the actual. A formal that takes less is the more specific. */
export const CONCRETE = 0;
export const NARROW = 1;
export const WIDE = 2;
export const ANYTHING = 3;

/** Of two partly generic types, the one with more arguments given is the more specific. */
const narrowedBy = (given: number): number => NARROW - given / 1000;

export interface FormalType {
  readonly type: Type;
  readonly genericity: number;
}

const patterns = new WeakMap<ast.Expression, boolean>();

/** Whether a type must be taken apart to be matched. */
export function isPattern(node: ast.Expression): boolean {
  if (node.kind === "identifier") return false;
  let known = patterns.get(node);
  if (known === undefined) {
    known = false;
    walk(node, (part) => {
      const domain = part.kind === "call" && part.callee.kind === "identifier" && part.callee.name === "domain";
      if (domain || part.kind === "query" || part.kind === "array-type") known = true;
    });
    patterns.set(node, known);
  }
  return known;
}

function bind(scope: Scope, query: ast.Query, get: (from: Scope) => Expr): void {
  if (query.name) scope.add(query.name.text, { kind: "value", name: query.name, get });
}

/** `subject` gives the actual as the body will see it: a value, or a type. Queries are declared in `scope`. */
export function matchType(
  scope: Scope,
  node: ast.Expression,
  actual: Type,
  subject: (from: Scope) => Expr,
): FormalType | undefined {
  if (!isPattern(node)) {
    const declared = resolveType(scope.aside(), node).type;
    const required = declared === types.ANY ? interfaceNamed(scope, node) : undefined;
    if (required) return isImplemented(scope, required, [actual]) ? { type: actual, genericity: WIDE } : undefined;
    if (!types.isGeneric(declared)) return { type: declared, genericity: CONCRETE };
    const type = instantiationFor(declared, actual);
    return (
      type && {
        type,
        genericity:
          declared === types.ANY
            ? ANYTHING
            : declared.kind === "family"
              ? WIDE
              : narrowedBy(types.compositeOf(declared)?.args.filter(Boolean).length ?? 0),
      }
    );
  }
  const narrow = (matches: boolean): FormalType | undefined =>
    matches ? { type: actual, genericity: NARROW } : undefined;
  switch (node.kind) {
    case "query":
      bind(scope, node, (from) => typeOf(subject(from)));
      return { type: actual, genericity: ANYTHING };
    case "array-type":
      if (!matchArray(scope, node, actual, subject)) return undefined;
      return { type: actual, genericity: node.element && node.element.kind !== "query" ? NARROW : WIDE };
    case "tuple": {
      if (actual.kind !== "tuple" || actual.elements.length !== node.items.length) return undefined;
      const elements = node.items.flatMap(
        (item, i) => matchType(scope, item, actual.elements[i], (from) => componentOf(subject(from), i))?.type ?? [],
      );
      return elements.length === node.items.length
        ? { type: types.tupleType(elements), genericity: NARROW }
        : undefined;
    }
    case "binary": {
      if (actual.kind !== "tuple" || !matchParam(scope, node.left, intParam(actual.elements.length))) return undefined;
      const element = matchType(scope, node.right, actual.elements[0], (from) => componentOf(subject(from), 0));
      return element && { type: types.tupleType(actual.elements.map(() => element.type)), genericity: NARROW };
    }
    case "postfix": {
      if (actual.kind !== "class") return undefined;
      const inner = matchType(scope, node.operand, types.classType(actual.composite, actual.management), subject)?.type;
      return inner?.kind === "class"
        ? { type: types.classType(inner.composite, inner.management, true), genericity: NARROW }
        : undefined;
    }
    case "decorated": {
      const { decorator } = node;
      if (decorator === "sync" || decorator === "single" || decorator === "atomic") {
        const wrapper = libraryType(scope, `chpl_${decorator}`);
        return narrow(matchArguments(scope, wrapper, [{ value: node.operand }], actual, subject) !== undefined);
      }
      if (actual.kind !== "class") return undefined;
      const managed = types.classType(actual.composite, decorator, actual.nilable);
      const inner = matchType(scope, node.operand, managed, () => typeValue(managed));
      return inner && { type: inner.type, genericity: NARROW };
    }
    case "call": {
      if (node.callee.kind === "identifier" && node.callee.name === "domain") {
        return narrow(types.isDomain(actual) && matchDomain(scope, node.args, actual));
      }
      const type = matchArguments(scope, resolveOpenType(scope.aside(), node.callee).type, node.args, actual, subject);
      return type && { type, genericity: narrowedBy(node.args.filter(({ value }) => value.kind !== "query").length) };
    }
    default:
      return { type: resolveType(scope.aside(), node).type, genericity: CONCRETE };
  }
}

function matchParam(scope: Scope, node: ast.Expression, given: Expr): boolean {
  if (node.kind === "query") {
    bind(scope, node, () => given);
    return true;
  }
  const wanted = resolveExpression(scope.aside(), node);
  return wanted.kind === "param" && given.kind === "param" && wanted.value === given.value;
}

/** Inside another type, nothing converts. */
function matchExactly(
  scope: Scope,
  node: ast.Expression,
  given: Expr,
  subject = (_from: Scope): Expr => given,
): boolean {
  if (given.kind === "param") return matchParam(scope, node, given);
  return matchType(scope, node, given.type, subject)?.type === given.type;
}

function partOf(scope: Scope, whole: Expr, name: string): Expr {
  return resolveMember(scope, whole.kind === "type" ? placeholder(whole.type) : whole, name);
}

function staticPart(scope: Scope, whole: Expr, name: string): Expr {
  const part = partOf(scope, whole, name);
  return whole.kind === "type" && part.kind === "type" ? typeValue(part.type) : part;
}

/** The domain of an array type is that of its default value. */
function domainOf(scope: Scope, array: Expr): Expr {
  return partOf(scope, array.kind === "type" && array.maker ? defaultValue(scope, array) : array, "domain");
}

function matchArray(scope: Scope, node: ast.ArrayType, actual: Type, subject: (from: Scope) => Expr): boolean {
  if (!types.isArray(actual)) return false;
  const [first] = node.domain;
  if (first?.kind === "query") bind(scope, first, (from) => domainOf(from, subject(from)));
  if (!node.element) return true;
  const element = staticPart(scope.aside(), typeValue(actual), "eltType");
  return matchExactly(scope, node.element, element, (from) => staticPart(from, subject(from), "eltType"));
}

function matchDomain(scope: Scope, args: readonly ast.Argument[], actual: Type): boolean {
  const aside = scope.aside();
  const part = (name: string): Expr => staticPart(aside, typeValue(actual), name);
  const [first] = args;
  if (!first) return true;
  const associative = !first.name && !isPattern(first.value) && resolveExpression(aside, first.value).kind === "type";
  const isAssociative = types.isLibraryType(actual, "chpl_AssociativeDomain");
  if (!isPattern(first.value) && !first.name && associative !== isAssociative) return false;
  const order = associative ? ["idxType", "parSafe"] : ["rank", "idxType", "strides"];
  return args.every(({ name, value }, index) => {
    return (value.kind === "query" && !value.name) || matchExactly(scope, value, part(name?.text ?? order[index]));
  });
}

function matchArguments(
  scope: Scope,
  generic: Type,
  args: readonly Pick<ast.Argument, "name" | "value">[],
  actual: Type,
  subject: (from: Scope) => Expr,
): Type | undefined {
  if (generic.kind === "bool") return generic;
  if (types.isNumber(generic) || types.isComplex(generic)) {
    const width = types.isNumber(actual)
      ? actual.kind === generic.kind && actual.width
      : generic.kind === "record" && complexWidth(actual);
    if (width) return matchParam(scope, args[0].value, intParam(width)) ? actual : undefined;
    // `int(?w)` stands for an overload of each width, so a value may convert to the widest.
    const widest =
      types.isNumber(generic) && !isSubtype(actual, generic) && actual.kind === "bool" ? generic : undefined;
    return widest && matchParam(scope, args[0].value, intParam(widest.width)) ? widest : undefined;
  }
  const type = instantiationFor(generic, actual);
  const open = types.compositeOf(generic);
  const given = type && types.compositeOf(isPointer(type) ? type : actual);
  const composite = open && given && ancestorOf(given, open.aggregate);
  if (!composite)
    return args.every(({ value }) => value.kind === "query") && types.isGeneric(generic) ? type : undefined;
  const fields = structureOf(open.aggregate).generics.filter((field) => !open.args[field.generic]);
  const positional = fields.filter((field) => !args.some(({ name }) => name?.text === field.name.text));
  const matches = args.every(({ name, value }) => {
    const field = name ? fields.find((candidate) => candidate.name.text === name.text) : positional.shift();
    if (value.kind === "query" && !value.name) return true;
    const argument = field && composite.args[field.generic];
    if (!argument) return false;
    const part = valueOfArgument(argument);
    const dynamic = field.storage === "type" && types.hasRuntimePart(argument.type);
    return matchExactly(scope, value, part, (from) =>
      dynamic ? staticPart(from, subject(from), field.name.text) : part,
    );
  });
  return matches ? type : undefined;
}
