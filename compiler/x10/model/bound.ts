// The typed tree that the resolver makes of a body. Names are bound, conversions are explicit, and operators, loops
// and constraints are reduced to a small core. Types may mention the type parameters in scope.
import type { Span } from "../../source";
import type { FieldSymbol, Local, MethodSymbol } from "./symbols";
import { type ClassType, type FunctionType, type Type, UNKNOWN } from "./types";

export type Constant = number | bigint | boolean | string | null;

interface Typed<Kind extends string> {
  readonly kind: Kind;
  readonly type: Type;
  readonly span: Span;
}

export type Expression =
  | Typed<"error">
  | (Typed<"literal"> & { readonly value: Constant })
  | Typed<"here">
  | Assignable
  | (Typed<"assign"> & { readonly target: Assignable; readonly value: Expression })
  | (Typed<"sequence"> & { readonly statements: readonly Statement[]; readonly value: Expression })
  | (Typed<"conditional"> & { readonly test: Expression; readonly then: Expression; readonly otherwise: Expression })
  | Call
  | (Typed<"apply"> & { readonly callee: Expression; readonly signature: FunctionType; readonly args: Arguments })
  | (Typed<"new"> & { readonly construction: Construction })
  | (Typed<"rail"> & { readonly elements: Arguments })
  | Operation
  | Conversion
  /** A question about types alone, which each instantiation answers. */
  | (Typed<"typeTest"> & { readonly test: "subtype" | "same" | "isref"; readonly types: readonly Type[] })
  | Closure
  | At
  | Collect;

export type Arguments = readonly Expression[];

export type Assignable =
  | (Typed<"local"> & { readonly local: Local })
  | (Typed<"field"> & { readonly object: Expression; readonly field: FieldSymbol; readonly owner: ClassType })
  | (Typed<"static"> & { readonly field: FieldSymbol });

/** A method with the types at which it is used. `owner` is its class, as the receiver's type sees it. */
export interface MethodUse {
  readonly method: MethodSymbol;
  readonly owner: ClassType;
  readonly typeArguments: readonly Type[];
}

export interface Call extends Typed<"call">, MethodUse {
  readonly receiver?: Expression;
  readonly args: Arguments;
  /** Through `super`: no override is looked for. */
  readonly exact?: boolean;
}

/** Runs a constructor on an object, after storing its enclosing instance and the locals that its class captures. */
export interface Construction extends MethodUse {
  readonly args: Arguments;
  readonly hidden: { readonly field: FieldSymbol; readonly value: Expression }[];
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>" | ">>>";

interface Operands {
  readonly left: Expression;
  readonly right: Expression;
}

/** On numbers, `Char` and `Boolean`. Both operands have one type, but a shift count is a `Long`. */
export type Operation =
  | (Typed<"arithmetic"> & Operands & { readonly operator: ArithmeticOperator })
  | (Typed<"compare"> & Operands & { readonly operator: "<" | "<=" | ">" | ">=" })
  | (Typed<"equals"> & Operands)
  | (Typed<"concatenate"> & Operands)
  | (Typed<"negate" | "complement" | "not"> & { readonly operand: Expression });

export type Conversion =
  /** `number` is among numbers and `Char`; `upcast` cannot fail, and `downcast` is checked. */
  | (Typed<"number" | "upcast" | "downcast"> & { readonly operand: Expression })
  | (Typed<"instanceof"> & { readonly operand: Expression; readonly target: Type });

/** The code of a method, constructor, closure or initializer. */
export interface Body {
  readonly receiver?: Local;
  readonly parameters: readonly Local[];
  readonly statements: readonly Statement[];
  readonly result: Type;
}

/** Each outer local that a body uses, `this` included, with its first use. */
export type Captures = ReadonlyMap<Local, Span>;

export interface Closure extends Typed<"closure"> {
  readonly type: FunctionType;
  readonly body: Body;
  readonly captures: Captures;
}

/** Statement and expression alike. `at (p) async S` is one `at` that `spawns`. */
export interface At extends Typed<"at"> {
  readonly place: Expression;
  readonly statements: readonly Statement[];
  readonly captures: Captures;
  /** The captures that are not copied: each `var`, and each `val` that the body initializes. */
  readonly shared: ReadonlySet<Local>;
  readonly spawns?: Spawn;
}

export interface Spawn {
  /** Registers the new activity on its clocks. */
  readonly clocks?: Expression;
  /** Outside every `finish`. */
  readonly uncounted: boolean;
}

/** A collecting `finish`. Its value, and all that the reducer's `zero` and `combine` take and give, is an `Any`. */
export interface Collect extends Typed<"collect"> {
  readonly zero: Body;
  readonly combine: Body;
  readonly statements: readonly Statement[];
}

/** What a `break` or `continue` names; compared by identity. */
export interface Label {
  readonly name: string;
}

export interface Return {
  readonly kind: "return";
  /** Converted in place once an inferred result type is known. */
  value?: Expression;
}

type Statements = readonly Statement[];

export type Statement =
  /** A statement of the user's starts here. */
  | { readonly kind: "step"; readonly span: Span }
  | { readonly kind: "declare"; readonly local: Local; readonly value?: Expression }
  | { readonly kind: "evaluate" | "throw" | "offer"; readonly value: Expression }
  | { readonly kind: "if"; readonly test: Expression; readonly then: Statements; readonly otherwise: Statements }
  | { readonly kind: "block"; readonly label?: Label; readonly body: Statements }
  | { readonly kind: "loop"; readonly label: Label; readonly body: Statements; readonly next: Statements }
  | { readonly kind: "break" | "continue"; readonly label: Label }
  | Return
  /** Throws the exception of this name in `x10.lang`. */
  | { readonly kind: "raise"; readonly exception: string; readonly message: Expression }
  | { readonly kind: "try"; readonly body: Statements; readonly catches: readonly Catch[] }
  | { readonly kind: "finally"; readonly body: Statements; readonly cleanup: Statements }
  | { readonly kind: "construct"; readonly object: Expression; readonly construction: Construction }
  /** Runs the field initializers of the object's static class. */
  | { readonly kind: "initialize"; readonly object: Expression; readonly owner: ClassType }
  | { readonly kind: "async"; readonly span: Span; readonly spawn: Spawn; readonly body: Statements }
  | { readonly kind: "finish"; readonly span: Span; readonly body: Statements }
  /** `when` has a `test`. */
  | { readonly kind: "atomic"; readonly span: Span; readonly test?: Expression; readonly body: Statements };

export interface Catch {
  readonly local: Local;
  /** The constraint of the local's type. */
  readonly test?: Expression;
  readonly body: Statements;
}

export function errorAt(span: Span, type: Type = UNKNOWN): Expression {
  return { kind: "error", type, span };
}

export function literal(value: Constant, type: Type, span: Span): Expression {
  return { kind: "literal", value, type, span };
}

/** Reads a local that is known to belong to the body at hand. */
export function read(local: Local, span: Span): Assignable {
  return { kind: "local", local, type: local.type, span };
}

export function not(operand: Expression): Expression {
  return { kind: "not", operand, type: operand.type, span: operand.span };
}

export function and(test: Expression, then: Expression, span: Span = test.span): Expression {
  return { kind: "conditional", test, then, otherwise: literal(false, test.type, span), type: test.type, span };
}

export function or(test: Expression, otherwise: Expression, span: Span = test.span): Expression {
  return { kind: "conditional", test, then: literal(true, test.type, span), otherwise, type: test.type, span };
}

export function sequence(statements: Statements, value: Expression, span: Span = value.span): Expression {
  return statements.length === 0 ? value : { kind: "sequence", statements, value, type: value.type, span };
}

export function store(target: Assignable, value: Expression): Statement {
  return { kind: "evaluate", value: { kind: "assign", target, value, type: target.type, span: target.span } };
}

export function unless(test: Expression, ...then: Statement[]): Statement {
  return { kind: "if", test: not(test), then, otherwise: [] };
}
