// Chapel's static types. Each is made once, so `===` compares them.
import type * as ast from "../syntax/ast";
import type { ProcedureSymbol, Scope } from "./scope";
import type { Instance } from "./typed";

/** An integer is a bigint, a real or imaginary a number, and an enum constant its ordinal. */
export type ParamValue = bigint | number | boolean | string;

export type Type =
  | NumberType
  | SimpleType
  | EnumType
  | RecordType
  | ClassType
  | TupleType
  | StorageType
  | OpaqueType
  | IteratorType
  | ProcedureType
  | Family;

interface Interned<Kind extends string> {
  readonly kind: Kind;
  readonly id: number;
}

export interface NumberType extends Interned<"int" | "uint" | "real" | "imag"> {
  readonly width: number;
}

/** `unknown` is what the checker cannot type. It never reaches a launch. */
export type SimpleType = Interned<"bool" | "string" | "bytes" | "void" | "nothing" | "nil" | "unknown">;

export interface EnumType extends Interned<"enum"> {
  readonly node: ast.Enum;
  /** Holds the constants, inside the scope of the declaration. */
  readonly scope: Scope;
}

/** Also a union. */
export interface RecordType extends Interned<"record"> {
  readonly composite: Composite;
}

export interface ClassType extends Interned<"class"> {
  readonly composite: Composite;
  /** A bare class name leaves it open, and is therefore generic. */
  readonly management: ast.Management | undefined;
  readonly nilable: boolean;
}

export interface TupleType extends Interned<"tuple"> {
  readonly elements: readonly Type[];
  readonly weight: number;
}

export interface StorageType extends Interned<"storage"> {
  readonly element: Type;
}

/** An `extern type`. */
export interface OpaqueType extends Interned<"opaque"> {
  readonly name: string;
}

/** A call of an iterator that has not started. */
export interface IteratorType extends Interned<"iterator"> {
  readonly instance: Instance;
}

export interface ProcedureFormal {
  readonly name: string;
  readonly type: Type;
  readonly passing: "value" | "in" | "ref" | "const ref";
}

export interface ProcedureType extends Interned<"procedure"> {
  readonly formals: readonly ProcedureFormal[];
  readonly result: Type;
  readonly returnsRef: boolean;
}

// prettier-ignore
export type FamilyName =
  | "any" | "integral" | "numeric" | "enum" | "record" | "class" | "tuple" | "array" | "domain" | "iterator"
  | "int" | "uint" | "real" | "imag";

/** A generic type that stands for every type of some kind. */
export interface Family extends Interned<"family"> {
  readonly name: FamilyName;
  readonly management?: ast.Management;
  readonly nilable?: boolean;
}

/** What a generic field is bound to: a type, or a param with its type. */
export interface TypeArgument {
  readonly type: Type;
  readonly value?: ParamValue;
}

/** A declared record, class or union. */
export interface Aggregate {
  readonly node: ast.Aggregate;
  readonly name: string;
  /** Holds its nested types and its primary methods. */
  readonly scope: Scope;
  readonly operators: ReadonlyMap<string, readonly ProcedureSymbol[]>;
  readonly forwardings: readonly ast.Forwarding[];
  readonly composites: Map<string, Composite>;
  /** Worked out on first need: read it through `structureOf`. */
  structure?: Structure;
}

export interface Structure {
  readonly parent: Composite | undefined;
  /** Inherited ones first. */
  readonly fields: Field[];
  readonly generics: Field[];
  slots: number;
}

export interface Field {
  readonly name: ast.Name;
  readonly declaration: ast.Variables;
  readonly storage: ast.Storage;
  readonly type: ast.Expression | undefined;
  readonly init: ast.Expression | undefined;
  readonly owner: Aggregate;
  /** -1 for a `param`. */
  readonly slot: number;
  /** Its index among the generic fields, or -1. */
  readonly generic: number;
}

/** An aggregate with none, some or all of its generic fields bound. */
export interface Composite {
  readonly id: number;
  readonly aggregate: Aggregate;
  readonly args: readonly (TypeArgument | undefined)[];
  /** How many generic types stand within one another in it. */
  readonly depth: number;
  readonly weight: number;
  readonly fieldTypes: Map<Field, Type>;
  needsDeinit?: boolean;
}

let nextId = 0;

export function freshId(): number {
  return nextId++;
}

const simple = (kind: SimpleType["kind"]): SimpleType => ({ kind, id: freshId() });
export const BOOL = simple("bool");
export const STRING = simple("string");
export const BYTES = simple("bytes");
export const VOID = simple("void");
export const NOTHING = simple("nothing");
export const NIL = simple("nil");
export const UNKNOWN = simple("unknown");

/** Derived types hang off their youngest part, so that they are freed with the resolution that made it. */
const derived = new WeakMap<object, Map<string, Type>>();

function intern<T extends Type>(parts: readonly { id: number }[], key: string, make: (id: number) => T): T {
  const anchor = parts.reduce((youngest, part) => (part.id > youngest.id ? part : youngest), VOID);
  let known = derived.get(anchor);
  if (!known) derived.set(anchor, (known = new Map()));
  // A key starts with the kind, so what it finds has the type that `make` gives.
  let type = known.get(key) as T | undefined;
  if (!type) known.set(key, (type = make(freshId())));
  return type;
}

export function numberType(kind: NumberType["kind"], width: number): NumberType {
  return intern([], `${kind}${width}`, (id) => ({ kind, id, width }));
}

export const INT = numberType("int", 64);
export const UINT = numberType("uint", 64);
export const REAL = numberType("real", 64);
export const IMAG = numberType("imag", 64);

export function family(name: FamilyName, management?: ast.Management, nilable?: boolean): Family {
  return intern([], `family ${name} ${management} ${nilable}`, (id) => ({
    kind: "family",
    id,
    name,
    management,
    nilable,
  }));
}

export const ANY = family("any");

export function tupleType(elements: readonly Type[]): TupleType {
  const key = `tuple ${elements.map((e) => e.id).join()}`;
  return intern(elements, key, (id) => ({ kind: "tuple", id, elements, weight: weightOfParts(elements) }));
}

/** The count of a type's parts, and of theirs. Each level of `(x, x)` doubles it, and the work of any walk over the type. */
export function weightOf(type: Type): number {
  return type.kind === "tuple" ? type.weight : (compositeOf(type)?.weight ?? 0);
}

export const weightOfParts = (parts: readonly Type[]): number =>
  parts.reduce((sum, part) => sum + 1 + weightOf(part), 0);

export function storageType(element: Type): StorageType {
  return intern([element], `storage ${element.id}`, (id) => ({ kind: "storage", id, element }));
}

export function iteratorType(instance: Instance): IteratorType {
  return intern([instance], "iterator", (id) => ({ kind: "iterator", id, instance }));
}

export function procedureType(formals: readonly ProcedureFormal[], result: Type, returnsRef = false): ProcedureType {
  const key = `procedure ${formals.map((f) => `${f.name} ${f.passing}${f.type.id}`).join()} ${result.id} ${returnsRef}`;
  const parts = [result, ...formals.map((formal) => formal.type)];
  return intern(parts, key, (id) => ({ kind: "procedure", id, formals, result, returnsRef }));
}

export function classType(composite: Composite, management: ast.Management | undefined, nilable = false): ClassType {
  return intern([composite], `class ${management} ${nilable}`, (id) => ({
    kind: "class",
    id,
    composite,
    management,
    nilable,
  }));
}

/** The record type, or the class type with this management. */
export function typeOfComposite(composite: Composite, management?: ast.Management): RecordType | ClassType {
  if (composite.aggregate.node.keyword === "class") return classType(composite, management);
  return intern([composite], "record", (id) => ({ kind: "record", id, composite }));
}

export function argumentKey(argument: TypeArgument | undefined): string {
  if (!argument) return "?";
  const { type, value } = argument;
  if (value === undefined) return `${type.id}`;
  return `${type.id}=${typeof value === "string" ? JSON.stringify(value) : Object.is(value, -0) ? "-0" : value}`;
}

export function compositeOf(type: Type): Composite | undefined {
  return type.kind === "record" || type.kind === "class" ? type.composite : undefined;
}

export function attributeOf(node: Pick<ast.Modifiers, "attributes">, name: string): ast.Attribute | undefined {
  return node.attributes.length === 0 ? undefined : node.attributes.find((attribute) => attribute.name.text === name);
}

/** Whether it is a record with one of the library's `@chpl` attributes. */
export function isMarked(type: Type, attribute: string): boolean {
  return type.kind === "record" && attributeOf(type.composite.aggregate.node, attribute) !== undefined;
}

export const isArray = (type: Type): boolean => isMarked(type, "chpl.array");
export const isDomain = (type: Type): boolean => isMarked(type, "chpl.domain");
export const isIterator = (type: Type): boolean => type.kind === "iterator" || isMarked(type, "chpl.iterator");

export function isIntegral(type: Type): type is NumberType & { kind: "int" | "uint" } {
  return type.kind === "int" || type.kind === "uint";
}

export function isNumber(type: Type): type is NumberType {
  return type.kind === "int" || type.kind === "uint" || type.kind === "real" || type.kind === "imag";
}

export function isLibraryType(type: Type, name: string): boolean {
  const aggregate = compositeOf(type)?.aggregate;
  return aggregate?.name === name && aggregate.scope.library;
}

export const isComplex = (type: Type): boolean => isLibraryType(type, "chpl_complex");

export function isUnion(type: Type): boolean {
  return type.kind === "record" && type.composite.aggregate.node.keyword === "union";
}

export function isManaged(type: Type): type is ClassType & { management: "owned" | "shared" } {
  return type.kind === "class" && (type.management === "owned" || type.management === "shared");
}

/** A scalar is replaced by assignment. Anything else is changed in place, so that it is its own reference. */
export function isScalar(type: Type): boolean {
  return type.kind === "record" ? isMarked(type, "chpl.scalar") : type.kind !== "tuple";
}

/** Whether a task or a promotion that is given it with no intent takes a copy. */
export function isCopied(type: Type): boolean {
  if (type.kind === "tuple") return type.elements.every(isCopied);
  return isComplex(type) || (isScalar(type) && !isManaged(type) && type !== UNKNOWN);
}

/** The type of an array or a domain includes a value: the domain, or the distribution. */
export function hasRuntimePart(type: Type): boolean {
  return type.kind === "tuple" ? type.elements.some(hasRuntimePart) : isArray(type) || isDomain(type);
}

export function isOpen(composite: Composite): boolean {
  return composite.args.some((argument) => !argument || isGeneric(argument.type));
}

export function isGeneric(type: Type): boolean {
  switch (type.kind) {
    case "family":
      return true;
    case "record":
      return isOpen(type.composite);
    case "class":
      return type.management === undefined || isOpen(type.composite);
    case "tuple":
      return type.elements.some(isGeneric);
    default:
      return false;
  }
}
