// The syntax tree of Chapel 2.x, with the 1.x forms that people still paste. Parentheses leave no node.
import type { Diagnostic } from "../../source/diagnostic";
import type { Source, Span } from "../../source";

interface Located<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
}

/** A declared name, a member's name or a label. Its text is empty where half-typed code lacks it. */
export interface Name {
  readonly text: string;
  readonly span: Span;
}

export interface Comment {
  readonly span: Span;
  readonly block: boolean;
}

export interface ParsedFile {
  readonly source: Source;
  readonly tree: SourceFile;
  readonly comments: readonly Comment[];
  readonly diagnostics: readonly Diagnostic[];
}

/** The top-level statements as written: the resolver decides whether they form an implicit module. */
export interface SourceFile extends Located<"file"> {
  readonly statements: readonly Statement[];
}

export type Node = SourceFile | Statement | Expression | Part;

/** Nodes that stand only inside another. */
export type Part =
  | Argument
  | Attribute
  | Variable
  | TuplePattern
  | Formal
  | Binding
  | TaskIntent
  | ReduceIntent
  | EnumConstant
  | When
  | Catch
  | Manager
  | UseClause
  | Rename;

// Expressions. Types are expressions too.

export type Expression =
  | ErrorExpression
  | Identifier
  | BoolLiteral
  | IntLiteral
  | RealLiteral
  | StringLiteral
  | Query
  | Tuple
  | TupleExpansion
  | ArrayLiteral
  | AssociativeLiteral
  | DomainLiteral
  | Range
  | Unary
  | Postfix
  | Binary
  | Cast
  | Member
  | Call
  | New
  | Decorated
  | ArrayType
  | SparseSubdomain
  | Dmapped
  | Reduce
  | IfExpression
  | LoopExpression
  | Let
  | TryExpression
  | ProcedureExpression
  | ProcedureType
  | DeclarationExpression
  | Constraint;

/** Stands for text that did not parse; a `syntax` diagnostic says why. */
export type ErrorExpression = Located<"error">;

/**
 * Also the keywords that name a value or a type: `this`, `super`, `nil`, `none`, `_`, `noinit`, `int`, `string`,
 * `domain`, `subdomain`, `index`, `locale`, `zip`, `__primitive`, and a bare `owned`, `borrowed`, `class`, `record`,
 * `enum`, `atomic` or `sync`. So `int(8)`, `domain(2)` and `zip(a, b)` are calls. `class?` is a postfix on `class`.
 */
export interface Identifier extends Located<"identifier"> {
  readonly name: string;
}

export interface BoolLiteral extends Located<"bool"> {
  readonly value: boolean;
}

/** Never negative; above the largest `int` it is a `uint`. */
export interface IntLiteral extends Located<"int"> {
  readonly value: bigint;
}

export interface RealLiteral extends Located<"real"> {
  readonly value: number;
  readonly imaginary: boolean;
}

export interface StringLiteral extends Located<"string"> {
  /** `b"…"` is bytes, and 1.x's `c"…"` a C string. */
  readonly type: "string" | "bytes" | "c_string";
  /** Decoded. For bytes each character is one byte. `sourceOffset` in string-literal.ts maps an offset back. */
  readonly value: string;
}

/** `?` or `?t`. */
export interface Query extends Located<"query"> {
  readonly name?: Name;
}

export interface Tuple extends Located<"tuple"> {
  readonly items: readonly Expression[];
}

/** `(...t)` */
export interface TupleExpansion extends Located<"expand"> {
  readonly tuple: Expression;
}

export interface ArrayLiteral extends Located<"array"> {
  /** In row-major order. */
  readonly items: readonly Expression[];
  /** The extents of a literal with rows, as in `[1, 2; 3, 4]`. */
  readonly shape?: readonly number[];
}

/** `[key => value, …]` */
export interface AssociativeLiteral extends Located<"associative-array"> {
  readonly keys: readonly Expression[];
  readonly values: readonly Expression[];
}

export interface DomainLiteral extends Located<"domain"> {
  readonly items: readonly Expression[];
}

/** `low..high`, or `low..<high` when `open`. `0..#n` is the binary `#` on `0..`. */
export interface Range extends Located<"range"> {
  readonly low?: Expression;
  readonly high?: Expression;
  readonly open: boolean;
}

export interface Unary extends Located<"unary"> {
  readonly operator: "+" | "-" | "!" | "~";
  readonly operand: Expression;
}

/** `C?` and `object!`. */
export interface Postfix extends Located<"postfix"> {
  readonly operator: "?" | "!";
  readonly operand: Expression;
}

// prettier-ignore
export type BinaryOperator =
  | "+" | "-" | "*" | "/" | "%" | "**" | "<<" | ">>" | "&" | "|" | "^" | "&&" | "||"
  | "==" | "!=" | "<" | "<=" | ">" | ">=" | "by" | "#" | "align" | "<~>";

/** The tuple type `3*int` is a `*` too. */
export interface Binary extends Located<"binary"> {
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Cast extends Located<"cast"> {
  readonly value: Expression;
  readonly type: Expression;
}

/** Also `x.type`, `x.domain` and `x.locale`. */
export interface Member extends Located<"member"> {
  readonly object: Expression;
  readonly name: Name;
}

export interface Argument extends Located<"argument"> {
  readonly name?: Name;
  readonly value: Expression;
}

/** A call, an indexing or a type's instantiation, with round or `square` brackets. */
export interface Call extends Located<"call"> {
  readonly callee: Expression;
  readonly args: readonly Argument[];
  readonly square: boolean;
}

export type Management = "owned" | "shared" | "unmanaged" | "borrowed";

/** `new owned M.C(args)`: `type` is `M.C`. `new C?(…)` and `new C(…)?` both have the `type` `C?`. */
export interface New extends Located<"new"> {
  readonly management?: Management;
  readonly type: Expression;
  readonly args: readonly Argument[];
}

/** `owned C`, `atomic int`, `sync bool`. `owned C?` has the operand `C?`. */
export interface Decorated extends Located<"decorated"> {
  readonly decorator: Management | "atomic" | "sync" | "single";
  readonly operand: Expression;
}

/**
 * `[1..n, 1..m] real`, `[?D] ?t`, `[] int`, `[]`. When `element` turns out to be a value, this is a forall expression
 * with no index. `[i in D] e` is always a `LoopExpression`.
 */
export interface ArrayType extends Located<"array-type"> {
  readonly domain: readonly Expression[];
  readonly element?: Expression;
}

export interface SparseSubdomain extends Located<"sparse-subdomain"> {
  readonly args: readonly Argument[];
}

/** `domain dmapped distribution`; the 1.x `dmapped Block(…)` has a plain call on the right. */
export interface Dmapped extends Located<"dmapped"> {
  readonly domain: Expression;
  readonly distribution: Expression;
}

export interface Reduce extends Located<"reduce"> {
  readonly scan: boolean;
  /** `+`, `&&` and the like are identifiers with those names. */
  readonly operator: Expression;
  readonly operand: Expression;
}

/** Without `otherwise` it is the filter of a loop expression. */
export interface IfExpression extends Located<"if-expression"> {
  readonly test: Expression;
  readonly then: Expression;
  readonly otherwise?: Expression;
}

/** `bracket` is `[i in D] …`, which falls back on a serial iterator where `forall` would not. */
export type LoopKind = "for" | "foreach" | "forall" | "bracket" | "coforall";

export interface LoopHeader {
  readonly loop: LoopKind;
  readonly index?: Pattern;
  /** Zippered iteration is a call of `zip`. `[1..n, 1..m] f();` has a domain literal here. */
  readonly iterand: Expression;
  readonly intents: readonly WithItem[];
}

export interface LoopExpression extends Located<"loop-expression">, LoopHeader {
  readonly body: Expression;
}

export interface Let extends Located<"let"> {
  readonly variables: readonly Variable[];
  readonly body: Expression;
}

export interface TryExpression extends Located<"try-expression"> {
  /** `try!` */
  readonly halts: boolean;
  readonly operand: Expression;
}

/** `proc(x: int) { … }`, or the 1.x `lambda`. */
export interface ProcedureExpression extends Located<"procedure-expression"> {
  readonly procedure: Procedure;
}

/** `proc(x: int): int`; a formal written as a bare type has the name `_`. */
export interface ProcedureType extends Located<"procedure-type"> {
  readonly formals: readonly Formal[];
  readonly returnIntent?: ReturnIntent;
  readonly returnType?: Expression;
  readonly throws: boolean;
}

/** The test of `if const x = e` or `while var x = e`. */
export interface DeclarationExpression extends Located<"declaration-expression"> {
  readonly storage: "var" | "const";
  readonly name: Name;
  readonly value: Expression;
}

/** `T implements I` or `implements I(T)`, in a `where` clause. */
export interface Constraint extends Located<"constraint"> {
  readonly name: Name;
  readonly types: readonly Expression[];
}

// Patterns

export type Pattern = Binding | TuplePattern;

/** One declared name, which may be `_`. */
export interface Binding extends Located<"binding"> {
  readonly name: Name;
}

export interface TuplePattern extends Located<"tuple-pattern"> {
  readonly items: readonly Pattern[];
}

export type WithItem = TaskIntent | ReduceIntent;

/** `with (ref x)`. With `var`, a type or an initial value it declares a task-private variable. */
export interface TaskIntent extends Located<"task-intent"> {
  readonly intent: "var" | "const" | "in" | "const in" | "ref" | "const ref";
  readonly name: Name;
  readonly type?: Expression;
  readonly init?: Expression;
}

export interface ReduceIntent extends Located<"reduce-intent"> {
  readonly operator: Expression;
  readonly name: Name;
}

// Statements

export type Statement =
  | Declaration
  | ErrorStatement
  | Empty
  | Block
  | ExpressionStatement
  | Assignment
  | If
  | Select
  | While
  | DoWhile
  | Loop
  | Labeled
  | Jump
  | Return
  | Yield
  | Throw
  | Try
  | Defer
  | Delete
  | On
  | Begin
  | Cobegin
  | Sync
  | Conditional
  | Manage
  | InitThis
  | Use
  | Require
  | ExternBlock;

export type ErrorStatement = Located<"error-statement">;
export type Empty = Located<"empty">;

export interface Block extends Located<"block"> {
  readonly statements: readonly Statement[];
}

export interface ExpressionStatement extends Located<"expression"> {
  readonly expression: Expression;
}

// prettier-ignore
export type AssignmentOperator =
  | "=" | "+=" | "-=" | "*=" | "/=" | "%=" | "**=" | "&=" | "|=" | "^=" | "&&=" | "||=" | "<<=" | ">>="
  | "<=>" | "reduce=";

export interface Assignment extends Located<"assignment"> {
  readonly operator: AssignmentOperator;
  readonly target: Expression;
  readonly value: Expression;
}

// A body written `then s` or `do s` is held as a block of one statement, with that statement's span.

export interface If extends Located<"if"> {
  readonly test: Expression;
  readonly then: Block;
  readonly otherwise?: Block;
}

export interface Select extends Located<"select"> {
  readonly subject: Expression;
  readonly cases: readonly When[];
}

/** `otherwise` has no values. */
export interface When extends Located<"when"> {
  readonly values: readonly Expression[];
  readonly body: Block;
}

export interface While extends Located<"while"> {
  readonly test: Expression;
  readonly body: Block;
}

/** The test sees the body's declarations. */
export interface DoWhile extends Located<"do-while"> {
  readonly body: Block;
  readonly test: Expression;
}

export interface Loop extends Located<"loop">, LoopHeader {
  /** `for param i in …` */
  readonly param: boolean;
  readonly attributes: readonly Attribute[];
  readonly body: Block;
}

export interface Labeled extends Located<"label"> {
  readonly name: Name;
  readonly body: Statement;
}

export interface Jump extends Located<"break" | "continue"> {
  readonly label?: Name;
}

export interface Return extends Located<"return"> {
  readonly value?: Expression;
}

export interface Yield extends Located<"yield"> {
  readonly value?: Expression;
}

export interface Throw extends Located<"throw"> {
  readonly value: Expression;
}

/** Also `try statement;`, which is `unscoped`: what its one statement declares stays visible. */
export interface Try extends Located<"try"> {
  readonly halts: boolean;
  readonly unscoped: boolean;
  readonly body: Block;
  readonly catches: readonly Catch[];
}

export interface Catch extends Located<"catch"> {
  readonly name?: Name;
  readonly type?: Expression;
  readonly body: Block;
}

export interface Defer extends Located<"defer"> {
  readonly body: Block;
}

export interface Delete extends Located<"delete"> {
  readonly values: readonly Expression[];
}

export interface On extends Located<"on"> {
  readonly target: Expression;
  readonly body: Block;
}

export interface Begin extends Located<"begin"> {
  readonly intents: readonly WithItem[];
  readonly body: Block;
}

/** Each statement of `body` is a task. */
export interface Cobegin extends Located<"cobegin"> {
  readonly intents: readonly WithItem[];
  readonly body: Block;
}

/** `sync statement`, and the 1.x `atomic statement`. */
export interface Sync extends Located<"sync" | "atomic"> {
  readonly body: Block;
}

/** `serial test { … }` and `local test { … }`; the test is optional. */
export interface Conditional extends Located<"serial" | "local"> {
  readonly test?: Expression;
  readonly body: Block;
}

export interface Manage extends Located<"manage"> {
  readonly managers: readonly Manager[];
  readonly body: Block;
}

export interface Manager extends Located<"manager"> {
  readonly value: Expression;
  readonly storage?: Storage;
  readonly name?: Name;
}

/** `init this;`. The 1.x `this.complete();` is an ordinary call. */
export type InitThis = Located<"init-this">;

export type Visibility = "public" | "private";

export interface Use extends Located<"use" | "import"> {
  readonly visibility?: Visibility;
  readonly clauses: readonly UseClause[];
}

/** `import M.{a, b as c}` has the path `M` and an `only` list; `import M.a` has the path `M.a` and none. */
export interface UseClause extends Located<"use-clause"> {
  readonly path: Expression;
  readonly alias?: Name;
  readonly limit?: Limit;
}

/** `except *` is held as an empty `only`. */
export interface Limit {
  readonly mode: "only" | "except";
  readonly names: readonly Rename[];
}

export interface Rename extends Located<"rename"> {
  readonly name: Name;
  readonly alias?: Name;
}

export interface Require extends Located<"require"> {
  readonly values: readonly Expression[];
}

/** `extern { C code }` */
export type ExternBlock = Located<"extern-block">;

// Declarations

export type Declaration =
  Module | Include | Variables | Procedure | Aggregate | Enum | Forwarding | Interface | Implements;

/** `@deprecated("…")`, `@chpldoc.nodoc`. `pragma "x"` is an attribute named `pragma` with that one argument. */
export interface Attribute extends Located<"attribute"> {
  readonly name: Name;
  readonly args: readonly Argument[];
}

export interface Modifiers {
  readonly attributes: readonly Attribute[];
  readonly visibility?: Visibility;
  readonly linkage?: "extern" | "export";
  /** The expression in `extern "name" proc …`. */
  readonly linkageName?: Expression;
}

export interface Module extends Located<"module">, Modifiers {
  readonly name: Name;
  readonly prototype: boolean;
  readonly statements: readonly Statement[];
}

/** `include module M;` */
export interface Include extends Located<"include">, Modifiers {
  readonly name: Name;
  readonly prototype: boolean;
}

export type Storage = "var" | "const" | "ref" | "const ref" | "param" | "type";

/** Variables, fields and type aliases. */
export interface Variables extends Located<"variables">, Modifiers {
  readonly storage: Storage;
  readonly config: boolean;
  /** The target of `on loc var x = …;`. */
  readonly on?: Expression;
  readonly variables: readonly Variable[];
}

/** As written: in `var a, b: int = 1;` only `b` has a type and a value, and `a` takes them from it. */
export interface Variable extends Located<"variable"> {
  readonly pattern: Pattern;
  readonly type?: Expression;
  readonly init?: Expression;
}

export type Intent = "in" | "out" | "inout" | "ref" | "const" | "const in" | "const ref" | "param" | "type";
export type ReturnIntent = "ref" | "const" | "const ref" | "out" | "param" | "type";

export interface Formal extends Located<"formal"> {
  readonly attributes: readonly Attribute[];
  readonly intent?: Intent;
  readonly pattern: Pattern;
  readonly type?: Expression;
  readonly init?: Expression;
  readonly variadic: boolean;
  /** The `3` or `?n` after `...`. */
  readonly count?: Expression;
}

export interface Procedure extends Located<"procedure">, Modifiers {
  readonly keyword: "proc" | "iter" | "operator";
  readonly inline: boolean;
  readonly override: boolean;
  /** The `ref` of `proc ref R.f()`. */
  readonly thisIntent?: Intent;
  /** The type before the dot of a method declared outside its type. */
  readonly receiver?: Expression;
  /** Also `init=`, `this`, `these`, and operators such as `+`, `:` and `by` (1.x declares those with `proc`). */
  readonly name: Name;
  readonly parenless: boolean;
  readonly formals: readonly Formal[];
  readonly returnIntent?: ReturnIntent;
  readonly returnType?: Expression;
  readonly throws: boolean;
  readonly where?: Expression;
  /** Absent for a prototype. In a library module it is parsed when first read, so read it late. */
  readonly body?: Block;
}

export interface Aggregate extends Located<"aggregate">, Modifiers {
  readonly keyword: "class" | "record" | "union";
  readonly name: Name;
  /** The parent class and the interfaces. */
  readonly parents: readonly Expression[];
  readonly members: readonly Statement[];
}

export interface Enum extends Located<"enum">, Modifiers {
  readonly name: Name;
  readonly constants: readonly EnumConstant[];
}

export interface EnumConstant extends Located<"enum-constant"> {
  readonly attributes: readonly Attribute[];
  readonly name: Name;
  readonly value?: Expression;
}

/** `forwarding e only f;`, or `forwarding var x: T;`. */
export interface Forwarding extends Located<"forwarding">, Modifiers {
  readonly to: Expression | Variables;
  readonly limit?: Limit;
}

export interface Interface extends Located<"interface">, Modifiers {
  readonly name: Name;
  readonly formals: readonly Name[];
  readonly members: readonly Statement[];
}

/** `T implements I;` or `implements I(T);`: either way `T` is among `types`. */
export interface Implements extends Located<"implements"> {
  readonly name: Name;
  readonly types: readonly Expression[];
  readonly members: readonly Statement[];
}
