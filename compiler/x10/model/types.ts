// Static types, with their constraints erased. Two types are the same when their keys are equal.
import type { Span } from "../../source";
import type { ClassSymbol } from "./symbols";

export type Type = ClassType | FunctionType | TypeParameter | SpecialType;

/** `args` line up with `symbol.parameters`, which start with those of the enclosing classes and methods. */
export interface ClassType {
  readonly kind: "class";
  readonly key: string;
  readonly symbol: ClassSymbol;
  readonly args: readonly Type[];
}

export interface FunctionType {
  readonly kind: "function";
  readonly key: string;
  readonly parameters: readonly Type[];
  readonly result: Type;
}

export interface TypeParameter {
  readonly kind: "parameter";
  readonly key: string;
  readonly name: string;
  readonly span: Span;
}

/** `unknown` is the type of whatever could not be resolved. It fits everywhere, so it raises nothing further. */
export interface SpecialType {
  readonly kind: "void" | "null" | "unknown";
  readonly key: string;
}

export const VOID: Type = { kind: "void", key: "void" };
export const NULL: Type = { kind: "null", key: "null" };
export const UNKNOWN: Type = { kind: "unknown", key: "?" };

export type Substitution = ReadonlyMap<TypeParameter, Type>;

export function keysOf(types: readonly Type[]): string {
  return types.map((type) => type.key).join();
}

export function classType(symbol: ClassSymbol, args: readonly Type[]): ClassType {
  return { kind: "class", key: args.length === 0 ? symbol.key : `${symbol.key}[${keysOf(args)}]`, symbol, args };
}

export function functionType(parameters: readonly Type[], result: Type): FunctionType {
  return { kind: "function", key: `(${keysOf(parameters)})${result.key}`, parameters, result };
}

export function substitute(type: Type, substitution: Substitution): Type {
  if (substitution.size === 0) return type;
  switch (type.kind) {
    case "parameter":
      return substitution.get(type) ?? type;
    case "class":
      return substituteClass(type, substitution);
    case "function":
      return functionType(substituteAll(type.parameters, substitution), substitute(type.result, substitution));
    default:
      return type;
  }
}

export function substituteClass(type: ClassType, substitution: Substitution): ClassType {
  return type.args.length === 0 ? type : classType(type.symbol, substituteAll(type.args, substitution));
}

export function substituteAll(types: readonly Type[], substitution: Substitution): Type[] {
  return types.map((type) => substitute(type, substitution));
}

/** Binds the parameters of a class, and optionally those of one of its methods. */
export function bindingsOf(
  type: ClassType,
  parameters: readonly TypeParameter[] = [],
  args: readonly Type[] = [],
): Map<TypeParameter, Type> {
  const bindings = new Map<TypeParameter, Type>();
  type.symbol.parameters.forEach((parameter, index) => bindings.set(parameter, type.args[index]));
  args.forEach((arg, index) => bindings.set(parameters[index], arg));
  return bindings;
}

export function mentions(type: Type, parameter: TypeParameter): boolean {
  const parts = type.kind === "class" ? type.args : type.kind === "function" ? [...type.parameters, type.result] : [];
  return type === parameter || parts.some((part) => mentions(part, parameter));
}

export function mentionsUnknown(type: Type): boolean {
  return type.key.includes(UNKNOWN.key);
}

/** The simple name of a class of `x10.lang`, such as `Long` or `GlobalRef`. */
export function builtinName(type: Type): string | undefined {
  return type.kind === "class" ? type.symbol.builtin : undefined;
}

export function isStruct(type: Type): boolean {
  return type.kind === "class" && type.symbol.form === "struct";
}

/** As it is written in source, or with `qualified` as `typeName()` gives it. */
export function showType(type: Type, qualified: boolean = false): string {
  const list = (types: readonly Type[]): string => types.map((each) => showType(each, qualified)).join(", ");
  switch (type.kind) {
    case "class": {
      const { symbol, args } = type;
      const own = args.slice(args.length - symbol.typeParameters.length);
      return (qualified ? symbol.qualifiedName : symbol.displayName) + (own.length > 0 ? `[${list(own)}]` : "");
    }
    case "function":
      return `(${list(type.parameters)})=>${showType(type.result, qualified)}`;
    case "parameter":
      return type.name;
    default:
      return type.kind;
  }
}
