// Records, classes and unions: their fields, their parents and their instantiation.
import type * as ast from "../../syntax/ast";
import { bindingsOf } from "../../syntax/ast-walk";
import { param, placeholder, typeValue } from "../../model/build";
import { convert } from "../types/conversions";
import { declare, isOperatorName, procedureSymbol } from "./declarations";
import { resolveExpression, resolveOpenType, resolveType } from "../expressions/expressions";
import { attempt, fail } from "../../model/failure";
import { defaultOfComposite } from "./initializers";
import { own } from "../flow/lifetimes";
import { libraryType } from "../names/names";
import type { Actual } from "../../model/passing";
import { type ProcedureSymbol, type Scope, lookup, methodKey } from "../../model/scope";
import { typeName } from "../types/type-names";
import type { Expr, Routine, TypeValue } from "../../model/typed";
import {
  type Aggregate,
  type Composite,
  type Field,
  type Structure,
  type Type,
  type TypeArgument,
  UNKNOWN,
  argumentKey,
  classType,
  compositeOf,
  freshId,
  isGeneric,
  isOpen,
  typeOfComposite,
  weightOfParts,
} from "../../model/types";

export function declareAggregate(outer: Scope, node: ast.Aggregate): Aggregate {
  const scope = outer.child();
  const operators = new Map<string, ProcedureSymbol[]>();
  const forwardings = node.members.filter((member) => member.kind === "forwarding");
  const aggregate: Aggregate = { node, name: node.name.text, scope, operators, forwardings, composites: new Map() };
  for (const member of node.members) {
    if (member.kind !== "procedure") {
      declare(scope, member);
      continue;
    }
    const name = member.name.text;
    const symbol = procedureSymbol(scope, member, aggregate);
    if (isOperatorName(name)) operators.set(name, [...(operators.get(name) ?? []), symbol]);
    else scope.add(methodKey(name), symbol);
  }
  return aggregate;
}

/** In `var a, b: int = 1;` the variable `a` takes its type and value from `b`. */
export function sharedParts(declaration: ast.Variables, variable: ast.Variable): ast.Variable {
  const from = declaration.variables.indexOf(variable);
  return declaration.variables.slice(from).find(({ type, init }) => type ?? init) ?? variable;
}

export function structureOf(aggregate: Aggregate): Structure {
  if (aggregate.structure) return aggregate.structure;
  // A field whose type mentions the aggregate itself sees the fields before it.
  aggregate.structure = { parent: undefined, fields: [], generics: [], slots: 0 };
  const parent = resolveParent(aggregate);
  for (let above = parent?.aggregate; above; above = above.structure?.parent?.aggregate) {
    if (above === aggregate) fail(aggregate.scope, `the class '${aggregate.name}' inherits from itself`);
  }
  const inherited = parent ? structureOf(parent.aggregate) : aggregate.structure;
  const structure = { ...inherited, parent, fields: [...inherited.fields], generics: [...inherited.generics] };
  aggregate.structure = structure;
  const declarations = aggregate.node.members.flatMap((member) => {
    const declaration = member.kind === "forwarding" ? member.to : member;
    return declaration.kind === "variables" ? [declaration] : [];
  });
  for (const declaration of declarations) {
    for (const variable of declaration.variables) {
      const { type, init: given } = sharedParts(declaration, variable);
      const init = given?.kind === "identifier" && given.name === "noinit" ? undefined : given;
      const { storage } = declaration;
      const generic =
        storage === "type" || storage === "param" || (type ? namesGenericType(aggregate, type) : init === undefined);
      bindingsOf(variable.pattern).forEach(({ name }, index) => {
        const part = (whole?: ast.Expression): ast.Expression | undefined =>
          variable.pattern.kind === "tuple-pattern" && whole?.kind === "tuple" ? whole.items[index] : whole;
        const field: Field = {
          name,
          declaration,
          storage,
          type: part(type),
          init: part(init),
          owner: aggregate,
          slot: storage === "param" ? -1 : structure.slots++,
          generic: generic ? structure.generics.length : -1,
        };
        structure.fields.push(field);
        if (generic) structure.generics.push(field);
      });
    }
  }
  return structure;
}

function resolveParent({ node, scope, name }: Aggregate): Composite | undefined {
  if (node.keyword !== "class" || (name === "RootClass" && scope.library)) return undefined;
  for (const expression of node.parents) {
    const resolve = (): Type => resolveOpenType(scope.aside(), expression).type;
    // Interfaces stand in the same list, and those of the library need no declaration.
    const known = expression.kind !== "identifier" || lookup(scope, expression.name).length > 0;
    if (!known && expression.kind === "identifier" && INTERFACES.test(expression.name)) continue;
    const type = scope.world.tolerant ? attempt(scope, resolve) : resolve();
    if (type?.kind === "class") return type.composite;
    if (type?.kind === "record") fail(scope, `the class '${name}' cannot inherit from a record`);
  }
  return compositeOf(libraryType(scope, "RootClass"));
}

const INTERFACES = /^(hashable|contextManager|\w*[sS]erializable|\w*Deserializable|\w*Comparator)$/;

/** Whether a field's declared type is generic. Its parts may need other fields, so it is judged by its form. */
function namesGenericType(aggregate: Aggregate, node: ast.Expression, managed = false): boolean {
  switch (node.kind) {
    case "query":
      return true;
    case "postfix":
      return namesGenericType(aggregate, node.operand, managed);
    case "decorated":
      return namesGenericType(aggregate, node.operand, true);
    case "array-type":
      return node.domain.length === 0 || node.element === undefined;
    case "tuple":
      return node.items.some((item) => namesGenericType(aggregate, item));
    case "call":
      if (node.args.some(({ value }) => value.kind === "query")) return true;
      return !managed && lacksManagement(namedType(aggregate, node.callee));
    case "identifier":
    case "member": {
      const type = namedType(aggregate, node);
      const composite = type && compositeOf(type);
      if (!composite) return type !== undefined && isGeneric(type);
      return (!managed && lacksManagement(type)) || (isOpen(composite) && !hasAllDefaults(composite));
    }
    default:
      return false;
  }
}

const lacksManagement = (type: Type | undefined): boolean => type?.kind === "class" && type.management === undefined;

function namedType(aggregate: Aggregate, node: ast.Expression): Type | undefined {
  if (node.kind !== "identifier" && node.kind !== "member") return undefined;
  let first: ast.Expression = node;
  while (first.kind === "member") first = first.object;
  if (first.kind !== "identifier" || fieldNamed(aggregate, first.name)) return undefined;
  const [symbol] = lookup(aggregate.scope, first.name);
  if (symbol?.kind === "procedure") return undefined;
  if (symbol?.node?.kind === "variables" && symbol.node.storage !== "type") return undefined;
  // Its own name says nothing new, and asking would instantiate it before its fields are known.
  if (symbol?.node === aggregate.node) return undefined;
  return attempt(aggregate.scope, () => resolveOpenType(aggregate.scope.aside(), node).type);
}

export function fieldNamed(aggregate: Aggregate, name: string): Field | undefined {
  return structureOf(aggregate).fields.findLast((field) => field.name.text === name);
}

const DEEPEST_TYPE = 64;

export function instantiate(aggregate: Aggregate, args: readonly (TypeArgument | undefined)[]): Composite {
  const key = args.map(argumentKey).join();
  let composite = aggregate.composites.get(key);
  if (composite) return composite;
  const depth = 1 + Math.max(0, ...args.map((argument) => (argument && compositeOf(argument.type)?.depth) ?? 0));
  if (depth > DEEPEST_TYPE)
    fail(aggregate.scope, `'${aggregate.name}' is instantiated deeper than the limit of ${DEEPEST_TYPE}`, "limit");
  const weight = weightOfParts(args.flatMap((argument) => argument?.type ?? []));
  composite = { id: freshId(), aggregate, args, depth, weight, fieldTypes: new Map() };
  aggregate.composites.set(key, composite);
  return composite;
}

/** The type as its bare name means it. */
export function openComposite(aggregate: Aggregate): Composite {
  const { generics, parent } = structureOf(aggregate);
  return instantiate(
    aggregate,
    generics.map((_, index) => parent?.args[index]),
  );
}

export function bindField(composite: Composite, field: Field, argument: TypeArgument): Composite {
  return instantiate(composite.aggregate, composite.args.with(field.generic, argument));
}

export function parentOf(composite: Composite): Composite | undefined {
  const { parent } = structureOf(composite.aggregate);
  return parent && instantiate(parent.aggregate, composite.args.slice(0, parent.args.length));
}

/** The class itself, or the one above it, that instantiates `aggregate`. */
export function ancestorOf(composite: Composite, aggregate: Aggregate): Composite | undefined {
  let current: Composite | undefined = composite;
  while (current && current.aggregate !== aggregate) current = parentOf(current);
  return current;
}

/** Where a field's type and default are resolved: beside the declaration, with the other fields in scope. */
export function fieldScope(field: Field, self: () => Expr, routine: Routine): Scope {
  const scope = field.owner.scope.child(routine);
  scope.receiver = self;
  scope.field = field;
  return scope;
}

function staticScope(composite: Composite, field: Field): Scope {
  return fieldScope(field, () => placeholder(typeOfComposite(composite, "borrowed")), { needs: [] });
}

export function fieldType(composite: Composite, field: Field): Type {
  const known = field.generic >= 0 ? composite.args[field.generic]?.type : composite.fieldTypes.get(field);
  if (known) return known;
  const scope = staticScope(composite, field);
  const outer = scope.world.enter(scope, field.name.span);
  let type: Type = UNKNOWN;
  if (field.generic >= 0) fail(scope, `the field '${field.name.text}' is used before its type is known`);
  if (field.type) type = resolveType(scope, field.type).type;
  else if (field.init) type = own(scope, resolveExpression(scope, field.init)).type;
  scope.world.leave(outer);
  composite.fieldTypes.set(field, type);
  return type;
}

/** The fields that hold values, as opposed to types and params. */
export function valueFields(composite: Composite): Field[] {
  return structureOf(composite.aggregate).fields.filter(({ storage }) => storage !== "type" && storage !== "param");
}

export const isRefField = (field: Field): boolean => field.storage === "ref" || field.storage === "const ref";

function hasDefault(field: Field): boolean {
  return field.init !== undefined && (field.storage === "type" || field.storage === "param");
}

function hasAllDefaults(composite: Composite): boolean {
  return structureOf(composite.aggregate).generics.every((field) => composite.args[field.generic] ?? hasDefault(field));
}

export function withComposite(type: Type, composite: Composite): Type {
  return type.kind === "class" ? classType(composite, type.management, type.nilable) : typeOfComposite(composite);
}

/** The bare name of a type whose generic fields all have defaults means the type with those defaults. */
export function withDefaults(scope: Scope, value: TypeValue): TypeValue {
  const composite = compositeOf(value.type);
  if (!composite?.args.includes(undefined) || !hasAllDefaults(composite)) return value;
  return applyTypeArguments(scope, value.type, []);
}

/** What a generic field is bound to by a type or a param. */
export function argumentFor(scope: Scope, field: Field, value: Expr, declared: () => Scope): TypeArgument {
  const name = field.name.text;
  if (value.type === UNKNOWN) fail(scope, `the argument for '${name}' is unknown`);
  if (field.storage !== "param") {
    if (value.kind !== "type") fail(scope, `the field '${name}' needs a type, not a value`);
    return { type: value.type };
  }
  const wanted = field.type && resolveType(declared(), field.type).type;
  const converted = wanted && !isGeneric(wanted) ? convert(scope, value, wanted) : value;
  if (converted.kind !== "param") fail(scope, `the field '${name}' needs a value that is known at compile time`);
  return { type: converted.type, value: converted.value };
}

export function valueOfArgument({ type, value }: TypeArgument): Expr {
  return value === undefined ? typeValue(type) : param(type, value);
}

/** `R(int, size=3)`. An actual that is the generic type `?` leaves its field, and the defaults, open. */
export function applyTypeArguments(scope: Scope, type: Type, actuals: readonly Actual[]): TypeValue {
  let composite = compositeOf(type) ?? fail(scope, `the type '${typeName(type)}' takes no arguments`);
  const { args } = composite;
  const open = structureOf(composite.aggregate).generics.filter((field) => {
    const bound = args[field.generic];
    return !bound || isGeneric(bound.type);
  });
  const isQuery = ({ value }: Actual): boolean => value.type.kind === "family" && value.type.name === "any";
  const last = actuals.at(-1);
  const partial = last !== undefined && last.name === undefined && isQuery(last);
  const given = assignToFields(scope, type, open, partial ? actuals.slice(0, -1) : actuals);
  const runtimeParts = new Map<Field, Expr>();
  for (const field of open) {
    const current = composite;
    const declared = (): Scope => staticScope(current, field);
    let value = given.get(field);
    if (value && isQuery({ value })) continue;
    if (!value && field.init && hasDefault(field) && !partial) {
      const { init } = field;
      // A default that depends on a field still open stays open too.
      const waits = current.args.slice(0, field.generic).includes(undefined);
      value = waits ? attempt(scope, () => resolveExpression(declared(), init)) : resolveExpression(declared(), init);
    }
    if (!value) continue;
    composite = bindField(composite, field, argumentFor(scope, field, value, declared));
    if (value.kind === "type" && value.maker && given.has(field)) runtimeParts.set(field, value);
  }
  const result = withComposite(type, composite);
  if (runtimeParts.size === 0 || result.kind !== "record") return typeValue(result);
  const fields = [...runtimeParts.keys()];
  return typeValue(result, {
    operands: [...runtimeParts.values()],
    build: (at, operands) => defaultOfComposite(at, result, new Map(fields.map((field, i) => [field, operands[i]]))),
  });
}

/** Pairs actuals with fields, by name and then by position. */
export function assignToFields(
  scope: Scope,
  type: Type,
  fields: readonly Field[],
  actuals: readonly Actual[],
): Map<Field, Expr> {
  const given = new Map<Field, Expr>();
  for (const { name, value } of actuals) {
    if (name === undefined) continue;
    const field = fields.find((candidate) => candidate.name.text === name);
    given.set(field ?? fail(scope, `'${typeName(type)}' takes no argument named '${name}'`), value);
  }
  const rest = fields.filter((field) => !given.has(field));
  for (const { name, value } of actuals) {
    if (name === undefined) given.set(rest.shift() ?? fail(scope, `too many arguments for '${typeName(type)}'`), value);
  }
  return given;
}
