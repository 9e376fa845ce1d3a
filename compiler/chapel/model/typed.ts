// The typed tree: what is left of a program once names, overloads, params, copies and sugar are settled.
import type { Span } from "../../source";
import type * as ast from "../syntax/ast";
import type { Failure } from "./failure";
import type { Kernel } from "./kernel";
import type { Module } from "./module";
import type { ProcedureSymbol, Scope } from "./scope";
import type { ClassType, Composite, ParamValue, ProcedureType, Type, Field } from "./types";

export interface Local {
  readonly name: string;
  /** Changes only while it is being inferred: by split initialisation, or for `this` in an initializer. */
  type: Type;
  /** Refers to a variable or a value that lives elsewhere. */
  readonly ref?: boolean;
  readonly constant?: boolean;
  global?: boolean;
  /** Where the user declared it. Temporaries and the library's variables have none. */
  readonly span?: Span;
  /** The statements in which it lives, for a variable whose last mention may move its value. */
  extent?: { readonly routine: Routine; readonly statements: () => readonly ast.Statement[] };
  moved?: boolean;
  /** For a module's variable: what its memory, which starts as zeros, amounts to before it is initialized. */
  zeroed?: Expr;
  /** Its value is read at run time; kept for `this` alone. */
  used?: boolean;
}

/** Code that is run as one: a procedure's body or a module's statements. */
export interface Routine {
  /** What must be resolved too, if this code is part of the program. */
  readonly needs: (Instance | (() => void))[];
  instance?: Instance;
  /** Each `return` or `yield` with a value, until the result type is known. */
  exits?: Exit[];
  initialization?: Initialization;
  /** The last call that stood as a statement, whose result nothing needs. */
  discarded?: Span;
  /** Why some of its code is a stop. */
  lacks?: Failure;
  /** In a resolution that recovers: the failures of its statements. */
  mistakes?: Failure[];
}

export interface Exit {
  readonly kind: "return" | "yield";
  value: Expr;
}

/** One formal of an instance; a variadic formal has one for each of its actuals. */
export interface Slot {
  /** Absent for the receiver. */
  readonly formal: ast.Formal | undefined;
  readonly intent: ast.Intent | undefined;
  readonly type: Type;
  readonly value?: ParamValue;
  /** The caller leaves it out, and the procedure computes its default. */
  readonly omitted: boolean;
  /** What the body knows it by. A param has none, and a type has one only for its run-time part. */
  readonly local: Local | undefined;
  /** For an `out` formal that is passed a box: the procedure's own variable. */
  readonly out?: Local;
}

/** A procedure with a type for every formal. */
export interface Instance {
  readonly id: number;
  readonly name: string;
  /** Absent for what the compiler writes, such as a record's default assignment. */
  readonly symbol: ProcedureSymbol | undefined;
  readonly scope: Scope;
  readonly slots: readonly Slot[];
  /** One for each argument of a call. */
  readonly parameters: Local[];
  readonly returns: "value" | "ref" | "const ref" | "type" | "param";
  readonly iterator: boolean;
  /** Its call gave it a type or a param. */
  generic: boolean;
  /** The user's code that first called it, which errors in library code are blamed on. */
  readonly site: Span | undefined;
  /** How many instantiations led to this one. */
  readonly depth: number;
  resolveBody: () => Stmt[];
  state: "waiting" | "resolving" | "resolved";
  failure?: unknown;
  body: Stmt[];
  /** What it returns or yields. */
  result?: Type;
  /** What a `param` or `type` procedure gives. */
  constant?: Expr;
  /** The type that an initializer makes. */
  built?: Composite;
  /** The key of the primitive that an `extern` procedure binds. */
  native?: string;
  /** For the user's `extern` procedure: the name of a C function that we do not simulate. */
  unknownForeign?: string;
  /** It has no result type, since all that it gives needs what we lack. */
  lacksResult?: Failure;
  /** For a method that is dispatched dynamically: what runs in its place on an object of a subclass. */
  overrider?: (subclass: Composite) => Instance | undefined;
  overrides?: Map<Composite, Instance | undefined>;
  /** It gives a library variable its value. */
  initializes?: boolean;
}

/** The run-time part of a type: how to make its default value. */
export interface Maker {
  readonly operands: readonly Expr[];
  readonly build: (scope: Scope, operands: readonly Expr[]) => Expr;
  /** Its one operand is a procedure that does the building. */
  readonly stored?: boolean;
  /** The library procedure that it calls. */
  readonly by?: string;
}

interface Typed<Kind extends string> {
  readonly kind: Kind;
  readonly type: Type;
}

export interface Param extends Typed<"param"> {
  readonly value: ParamValue;
}

export interface TypeValue extends Typed<"type"> {
  readonly maker?: Maker;
}

export interface LocalUse extends Typed<"local"> {
  readonly local: Local;
  readonly mention?: ast.Identifier;
}

export interface Call extends Typed<"call"> {
  readonly target: Instance;
  readonly args: readonly Expr[];
  readonly virtual?: boolean;
  readonly span?: Span;
  /** The overload with `ref` return intent, for when the result is changed. */
  readonly forWriting?: () => Expr;
  /** The overload with `const ref` return intent, for when the result is only referred to. */
  readonly forReferring?: () => Expr;
}

export interface Closure extends Typed<"closure"> {
  readonly type: ProcedureType;
  readonly name: string;
  readonly parameters: readonly Local[];
  readonly body: Stmt[];
  /** The user's loop expression or promoted call that it is the body of. */
  readonly within?: Span;
  /** With GPUs: the kernel that it is the body of. */
  readonly kernel?: Kernel;
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "**" | "&" | "|" | "^" | "<<" | ">>";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";

/** What the run time does for the resolver. */
// prettier-ignore
export type IntrinsicName =
  | "concatenate" | "compare text" | "non-nil" | "home" | "storage size" | "allocate" | "is instance" | "class name"
  | "active field" | "identity" | "stop";

export type Expr =
  | Param
  | TypeValue
  | LocalUse
  | Call
  | Closure
  | Typed<"unknown">
  | (Typed<"module"> & { readonly module: Module })
  /** `nil`, `none`, or the default of a type that has no other. */
  | Typed<"empty">
  /** Of a record, an object or a tuple. A `raw` access checks nothing, such as which field of a union is set. */
  | (Typed<"field"> & {
      readonly object: Expr;
      readonly slot: number;
      readonly constant?: boolean;
      readonly raw?: boolean;
    })
  /** Of a homogeneous tuple, at an index known only at run time. */
  | (Typed<"component"> & { readonly tuple: Expr; readonly index: Expr })
  | (Typed<"element"> & { readonly storage: Expr; readonly offset: Expr })
  /** Refers to its items, and copies them only when it is itself copied. */
  | (Typed<"tuple"> & { readonly items: readonly Expr[] })
  /** A new record or object, with a value for the slots that have one so far. */
  | (Typed<"construct"> & { readonly fields: readonly (Expr | undefined)[] })
  | (Typed<"invoke"> & { readonly closure: Expr; readonly signature: ProcedureType; readonly args: readonly Expr[] })
  /** An argument of the iterator call that a value of iterator type holds. */
  | (Typed<"held"> & { readonly iterator: Expr; readonly index: number; readonly ref: boolean })
  | (Typed<"arithmetic"> & { readonly operator: ArithmeticOperator; readonly left: Expr; readonly right: Expr })
  | (Typed<"compare"> & { readonly operator: ComparisonOperator; readonly left: Expr; readonly right: Expr })
  | (Typed<"unary"> & { readonly operator: "-" | "~" | "!"; readonly operand: Expr })
  /** Between numbers and `bool`. */
  | (Typed<"convert"> & { readonly operand: Expr })
  /** The same run-time value under another type. Whoever takes an `owned` one need not copy it. */
  | (Typed<"retype"> & { readonly operand: Expr; readonly owned: boolean })
  | (Typed<"choose"> & { readonly test: Expr; readonly then: Expr; readonly otherwise: Expr })
  | (Typed<"sequence"> & { readonly body: readonly Stmt[]; readonly value: Expr })
  /** A value that `cleanup` destroys, as `local`, at the end of the statement. */
  | (Typed<"temporary"> & { readonly value: Expr; readonly local: Local; readonly cleanup: readonly Stmt[] })
  /** A variable's value, which the variable then no longer destroys. */
  | (Typed<"move"> & { readonly local: Local })
  | (Typed<"intrinsic"> & { readonly name: IntrinsicName; readonly args: readonly Expr[]; readonly span?: Span });

export interface Label {
  readonly name: string;
  /** Some statement jumps to it. */
  used?: boolean;
}

/** One of the iterators that a loop advances. */
export interface Source {
  /** A call of an iterator, or a value of iterator type. */
  readonly iterator: Expr;
  /** Takes each value; several take the components of a tuple. */
  readonly index: Local | readonly Local[];
  readonly unbounded?: boolean;
}

export interface Iterate {
  readonly kind: "iterate";
  /** The first drives the loop, and the rest are zippered with it. */
  readonly sources: readonly Source[];
  readonly label: Label;
  readonly body: readonly Stmt[];
  /** Opens each task that a parallel iterator starts. */
  readonly perTask?: readonly Stmt[];
  /** Followers may be longer than their share, so their lengths are not compared. */
  readonly following?: boolean;
}

export interface Handler {
  readonly accepts: ClassType | undefined;
  readonly error: Local;
  readonly body: readonly Stmt[];
}

export type TaskConstruct = "begin" | "cobegin" | "coforall";

export type Stmt =
  | Exit
  | Iterate
  | { readonly kind: "step"; readonly span: Span; readonly scope: Scope }
  /** The procedures declared in this scope may use the variables around them. */
  | { readonly kind: "nest"; readonly scope: Scope }
  /** With no value, an `initialize` follows. Temporaries of a `lasting` one live as long as it does. */
  | { readonly kind: "declare"; readonly local: Local; readonly value?: Expr; readonly lasting?: boolean }
  | { readonly kind: "initialize"; readonly local: Local; readonly value: Expr }
  /** Puts a value in an lvalue, with no copy and no call. */
  | { readonly kind: "store"; readonly target: Expr; readonly value: Expr }
  /** An `untyped` one is the stop for a statement that needs what we lack. Its list has no more statements. */
  | { readonly kind: "evaluate"; readonly value: Expr; readonly untyped?: boolean }
  | { readonly kind: "if"; readonly test: Expr; readonly then: readonly Stmt[]; readonly otherwise: readonly Stmt[] }
  | { readonly kind: "block"; readonly body: readonly Stmt[]; readonly label?: Label }
  | { readonly kind: "loop"; readonly label: Label; readonly body: readonly Stmt[] }
  /** From `low` to `high`, inclusive. */
  | {
      readonly kind: "count";
      readonly index: Local;
      readonly low: Expr;
      readonly high: Expr;
      readonly label: Label;
      readonly body: readonly Stmt[];
    }
  | { readonly kind: "break" | "continue"; readonly label: Label }
  | { readonly kind: "leave" }
  | { readonly kind: "throw"; readonly value: Expr }
  | {
      readonly kind: "try";
      readonly body: readonly Stmt[];
      readonly handlers: readonly Handler[];
      readonly halts: boolean;
      /** What an error that halts is blamed on, if not the statement. */
      readonly at?: Span;
    }
  /** Runs when the rest of its list is left; with `of`, only if that variable then holds a value. */
  | { readonly kind: "defer"; readonly body: readonly Stmt[]; readonly of?: Local }
  | { readonly kind: "on"; readonly locale: Expr; readonly body: readonly Stmt[] }
  | { readonly kind: "spawn"; readonly construct: TaskConstruct; readonly index?: Expr; readonly body: readonly Stmt[] }
  /** Waits for the tasks that the construct starts; `sync` waits for every `begin` beneath it. */
  | { readonly kind: "join"; readonly construct: "cobegin" | "coforall" | "sync"; readonly body: readonly Stmt[] }
  | { readonly kind: "serial"; readonly test: Expr; readonly body: readonly Stmt[] }
  /** A round of a `forall` starts, or a task's share of it ends. Rounds race even when one task runs them all. */
  | { readonly kind: "iteration"; readonly loop: Local; readonly starts: boolean };

/** An object on its way through the first phase of an initializer. */
export interface Initialization {
  readonly self: Local;
  /** Its generic fields are bound as they are initialised. */
  composite: Composite;
  /** The index of the next field to initialise. */
  next: number;
  complete: boolean;
  readonly types: Map<Field, Type>;
  /** The fields that got their defaults because a later one was initialised. */
  skipped: ReadonlySet<Field>;
  /** Where the first field was initialised. */
  started?: Span;
}
