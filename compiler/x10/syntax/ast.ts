// The syntax tree of X10 2.6. It records what was written: whether `a.b` names a package, a type or a field, and
// whether `a(i)` calls a method or applies a value, is for the resolver to say.
import type { Diagnostic } from "../../source/diagnostic";
import type { Span } from "../../source";

export interface ParsedX10 {
  readonly tree: CompilationUnit;
  readonly comments: readonly Comment[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface Comment {
  readonly style: "line" | "block" | "doc";
  readonly span: Span;
}

/** An identifier, without its backquotes. `text` is empty where the name has yet to be typed, as after `a.`. */
export interface Name {
  readonly text: string;
  readonly span: Span;
}

interface Syntax<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
}

export type Node =
  CompilationUnit | Import | Member | Variable | Annotation | Constraint | Type | Statement | Clause | Expression;

/** Stands for text that did not parse. It has been reported. */
export type ErrorNode = Syntax<"error">;

// Declarations

export interface CompilationUnit extends Syntax<"unit"> {
  /** Empty for the unnamed package. */
  readonly packageName: readonly Name[];
  readonly imports: readonly Import[];
  readonly declarations: readonly (ClassDeclaration | TypeDefinition)[];
}

/** `import a.b.C;`, or `import a.b.*;` with `onDemand`. */
export interface Import extends Syntax<"import"> {
  readonly path: readonly Name[];
  readonly onDemand: boolean;
}

export type Modifier =
  | "abstract"
  | "atomic"
  | "clocked"
  | "final"
  | "native"
  | "private"
  | "property"
  | "protected"
  | "public"
  | "static"
  | "transient";

export interface Modified {
  readonly modifiers: readonly Modifier[];
  readonly annotations: readonly Annotation[];
}

/** `@Name[T](args)`. The arguments are `type.args`. */
export interface Annotation extends Syntax<"annotation"> {
  readonly type: NamedType;
}

/** `{a, b}`: a guard, a class invariant, or the constraint of a type. */
export interface Constraint extends Syntax<"constraint"> {
  readonly terms: readonly Expression[];
}

export type Member = ClassDeclaration | TypeDefinition | FieldDeclaration | MethodDeclaration | ConstructorDeclaration;

export interface ClassDeclaration extends Syntax<"class">, Modified {
  readonly form: "class" | "struct" | "interface";
  readonly name: Name;
  readonly typeParameters: readonly Name[];
  readonly properties: readonly Variable[];
  readonly guard?: Constraint;
  readonly superclass?: Type;
  /** What a class or struct implements, or what an interface extends. */
  readonly interfaces: readonly Type[];
  readonly members: readonly Member[];
}

/** `type Name[T](x: Long){guard} = type;` */
export interface TypeDefinition extends Syntax<"typedef">, Modified {
  readonly name: Name;
  readonly typeParameters: readonly Name[];
  readonly parameters: readonly Variable[];
  readonly guard?: Constraint;
  readonly type: Type;
}

export interface FieldDeclaration extends Syntax<"field">, Modified {
  readonly variables: readonly Variable[];
}

/** One field, local, formal, property, loop index or caught exception. */
export interface Variable extends Syntax<"variable"> {
  /** Absent in `[i, j]`, and in a formal that is only a type, as in `main(Rail[String])`. */
  readonly name?: Name;
  /** The `i, j` of `p[i, j]`. */
  readonly components: readonly Name[];
  /** Declared with `var`. */
  readonly mutable: boolean;
  /** Those of a formal or property; a field or local has them on its declaration. */
  readonly annotations: readonly Annotation[];
  readonly type?: Type;
  /** Written `x <: T`: the type is inferred, and `type` only bounds it. */
  readonly bounded: boolean;
  readonly initializer?: Expression;
}

/** What methods, constructors and closures share. */
export interface Signature {
  readonly typeParameters: readonly Name[];
  readonly parameters: readonly Variable[];
  readonly guard?: Constraint;
  readonly offers?: Type;
  readonly throws: readonly Type[];
  readonly returnType?: Type;
  /** Written `<: T`: the return type is inferred, and `returnType` only bounds it. */
  readonly returnBounded: boolean;
}

/**
 * An operator is a method with a special name, which an explicit call such as `a.operator+(b)` uses too:
 *
 * | Declared as | `name.text` | `parameters` |
 * | --- | --- | --- |
 * | `this + (y)`, `(x) + (y)` | `operator+` | `y`; `x, y` |
 * | `- this`, `- (x)` | `operator-` | none; `x` |
 * | `(x) + this` | `inverse_operator+` | `x` |
 * | `this(i)` | `operator()` | `i` |
 * | `this(i) = (v)` | `operator()=` | `i, v` |
 * | `(x) as T` | `operator_as` | `x`, and `T` is `returnType` |
 * | `(x): T` | `operator_implicit_as` | `x` |
 * | `for(…)`, `if(…)` and so on | `operator_for`, `operator_if` | as written |
 */
export interface MethodDeclaration extends Syntax<"method">, Modified, Signature {
  readonly name: Name;
  readonly isOperator: boolean;
  /** An expression for `= e;`. Absent for an abstract or native method. */
  readonly body?: Block | Expression;
}

/** `name` is the `this` of `def this`. A body `= this(…);` or `= property(…);` is given as a block. */
export interface ConstructorDeclaration extends Syntax<"constructor">, Modified, Signature {
  readonly name: Name;
  readonly body?: Block;
}

// Types

export type Type = NamedType | FunctionType | VoidType | ErrorNode;

/** `a.b.C[T](args){constraint}`. Each part before a dot is a `qualifier`, whether it is a package or a type. */
export interface NamedType extends Syntax<"namedType"> {
  readonly qualifier?: NamedType;
  readonly name: Name;
  readonly typeArguments: readonly Type[];
  /** The values given to a type definition, as in `Point(2)`. */
  readonly args: readonly Expression[];
  readonly constraint?: Constraint;
  readonly annotations: readonly Annotation[];
}

export interface FunctionType extends Syntax<"functionType"> {
  readonly parameters: readonly Variable[];
  readonly guard?: Constraint;
  readonly returnType: Type;
}

export type VoidType = Syntax<"voidType">;

// Statements

export type Statement =
  | Block
  | LocalDeclaration
  | ClassDeclaration
  | TypeDefinition
  | ExpressionStatement
  | Syntax<"empty">
  | If
  | While
  | For
  | ForIn
  | Labeled
  | Jump
  | Return
  | Throw
  | Try
  | Switch
  | Assert
  | Async
  | AtStatement
  | AtEach
  | Atomic
  | When
  | Finish
  | Offer
  | ConstructorCall
  | PropertyCall
  | AnnotatedStatement
  | ErrorNode;

export type Clause = Catch | Case;

export interface Block extends Syntax<"block"> {
  readonly statements: readonly Statement[];
}

export interface LocalDeclaration extends Syntax<"local">, Modified {
  readonly variables: readonly Variable[];
}

export interface ExpressionStatement extends Syntax<"expression"> {
  readonly expression: Expression;
}

export interface If extends Syntax<"if"> {
  readonly test: Expression;
  readonly then: Statement;
  readonly otherwise?: Statement;
}

export interface While extends Syntax<"while" | "doWhile"> {
  readonly test: Expression;
  readonly body: Statement;
}

export interface For extends Syntax<"for"> {
  readonly init: readonly (LocalDeclaration | ExpressionStatement)[];
  readonly test?: Expression;
  readonly update: readonly Expression[];
  readonly body: Statement;
}

/** `for (index in iterable)`; `for (iterable)` has no index. */
export interface ForIn extends Syntax<"forIn"> {
  readonly index?: Variable;
  readonly iterable: Expression;
  readonly body: Statement;
}

export interface Labeled extends Syntax<"labeled"> {
  readonly label: Name;
  readonly body: Statement;
}

export interface Jump extends Syntax<"break" | "continue"> {
  readonly label?: Name;
}

/** The last expression of a closure's block, which has no semicolon, is a `return` too. */
export interface Return extends Syntax<"return"> {
  readonly value?: Expression;
  readonly implicit: boolean;
}

export interface Throw extends Syntax<"throw"> {
  readonly value: Expression;
}

export interface Try extends Syntax<"try"> {
  readonly body: Block;
  readonly catches: readonly Catch[];
  readonly finally?: Block;
}

export interface Catch extends Syntax<"catch"> {
  readonly parameter: Variable;
  readonly body: Block;
}

export interface Switch extends Syntax<"switch"> {
  readonly value: Expression;
  readonly cases: readonly Case[];
}

/** One label and the statements up to the next. `default` has no value. */
export interface Case extends Syntax<"case"> {
  readonly value?: Expression;
  readonly statements: readonly Statement[];
}

export interface Assert extends Syntax<"assert"> {
  readonly test: Expression;
  readonly message?: Expression;
}

/** `async clocked(c, d) S` has `clocks`; `clocked async S` has `clocked`. */
export interface Async extends Syntax<"async"> {
  readonly clocks: readonly Expression[];
  readonly clocked: boolean;
  readonly body: Statement;
}

export interface AtStatement extends Syntax<"at"> {
  readonly place: Expression;
  readonly body: Statement;
}

export interface AtEach extends Syntax<"ateach"> {
  readonly index?: Variable;
  readonly iterable: Expression;
  readonly clocks: readonly Expression[];
  readonly body: Statement;
}

export interface Atomic extends Syntax<"atomic"> {
  readonly body: Statement;
}

export interface When extends Syntax<"when"> {
  readonly test: Expression;
  readonly body: Statement;
}

export interface Finish extends Syntax<"finish"> {
  readonly clocked: boolean;
  readonly body: Statement;
}

export interface Offer extends Syntax<"offer"> {
  readonly value: Expression;
}

/** `this(…);`, `super(…);` or `outer.super(…);`. */
export interface ConstructorCall extends Syntax<"constructorCall"> {
  readonly target: "this" | "super";
  readonly outer?: Expression;
  readonly typeArguments: readonly Type[];
  readonly args: readonly Expression[];
}

export interface PropertyCall extends Syntax<"propertyCall"> {
  readonly args: readonly Expression[];
}

export interface AnnotatedStatement extends Syntax<"annotatedStatement"> {
  readonly annotations: readonly Annotation[];
  readonly body: Statement;
}

// Expressions. Parentheses leave no node.

export type Expression =
  | IntegerLiteral
  | RealLiteral
  | BooleanLiteral
  | CharLiteral
  | StringLiteral
  | Syntax<"null">
  | Syntax<"here">
  | Syntax<"self">
  | This
  | Super
  | Identifier
  | MemberAccess
  | Call
  | New
  | RailLiteral
  | Unary
  | Increment
  | Binary
  | Assignment
  | Conditional
  | Cast
  | InstanceOf
  | Closure
  | AtExpression
  | FinishExpression
  | SubtypeTest
  | TypeTest
  | TypeExpression
  | AnnotatedExpression
  | ErrorNode;

export type IntegerTypeName = "Byte" | "Short" | "Int" | "Long" | "UByte" | "UShort" | "UInt" | "ULong";

/** `value` lies in the type's range: `0xFFy` is -1, and the sign of `-5` is part of the literal. */
export interface IntegerLiteral extends Syntax<"integer"> {
  readonly type: IntegerTypeName;
  readonly value: bigint;
}

export interface RealLiteral extends Syntax<"real"> {
  readonly type: "Float" | "Double";
  readonly value: number;
}

export interface BooleanLiteral extends Syntax<"boolean"> {
  readonly value: boolean;
}

/** `value` is one UTF-16 unit. */
export interface CharLiteral extends Syntax<"char"> {
  readonly value: number;
}

/** `sourceOffsetIn`, in lexer-literals.ts, maps an offset in `value` back to the source. */
export interface StringLiteral extends Syntax<"string"> {
  readonly value: string;
}

/** `this`, or `Outer.this`. */
export interface This extends Syntax<"this"> {
  readonly qualifier?: NamedType;
}

/** Only ever the target of a `member`. */
export interface Super extends Syntax<"super"> {
  readonly qualifier?: NamedType;
}

export interface Identifier extends Syntax<"identifier"> {
  readonly name: Name;
}

export interface MemberAccess extends Syntax<"member"> {
  readonly target: Expression;
  readonly name: Name;
}

/**
 * `callee[T](args)`. The parser also writes as calls what the language defines as calls: a trailing block, `f(x) { … }`,
 * is a last closure argument, and `o.for (x: T in xs) { … }` calls `o.operator_for`. `C.operator as[T](x)` and
 * `C.operator[T](x)` give `T` as `conversionTo`.
 */
export interface Call extends Syntax<"call"> {
  readonly callee: Expression;
  readonly typeArguments: readonly Type[];
  readonly args: readonly Expression[];
  readonly conversionTo?: Type;
}

/** `outer.new C[T](args) { members }`. The type arguments are those of `type`. */
export interface New extends Syntax<"new"> {
  readonly outer?: Expression;
  readonly type: NamedType;
  readonly args: readonly Expression[];
  /** Present for an anonymous class. */
  readonly members?: readonly Member[];
}

export interface RailLiteral extends Syntax<"rail"> {
  readonly elements: readonly Expression[];
}

export type UnaryOperator = "+" | "-" | "!" | "~" | "^" | "|" | "&" | "*" | "/" | "%";

export interface Unary extends Syntax<"unary"> {
  readonly operator: UnaryOperator;
  readonly operand: Expression;
}

export interface Increment extends Syntax<"increment"> {
  readonly operator: "++" | "--";
  readonly prefix: boolean;
  readonly target: Expression;
}

// prettier-ignore
export type BinaryOperator =
  | ".." | "*" | "/" | "%" | "**" | "+" | "-"
  | "<<" | ">>" | ">>>" | "->" | "<-" | "-<" | ">-" | "!" | "<>" | "><"
  | "<" | ">" | "<=" | ">=" | "==" | "!=" | "~" | "!~"
  | "&" | "^" | "|" | "&&" | "||";

export interface Binary extends Syntax<"binary"> {
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** `operator` is the `+` of `+=`, and absent for `=`. The target is an identifier, a member or a call. */
export interface Assignment extends Syntax<"assign"> {
  readonly operator?: BinaryOperator;
  readonly target: Expression;
  readonly value: Expression;
}

export interface Conditional extends Syntax<"conditional"> {
  readonly test: Expression;
  readonly then: Expression;
  readonly otherwise: Expression;
}

export interface Cast extends Syntax<"cast"> {
  readonly value: Expression;
  readonly type: Type;
}

export interface InstanceOf extends Syntax<"instanceof"> {
  readonly value: Expression;
  readonly type: Type;
}

export interface Closure extends Syntax<"closure">, Signature {
  readonly body: Block | Expression;
}

/** The body is a closure's: a block gives its value by `return`. */
export interface AtExpression extends Syntax<"atExpression"> {
  readonly place: Expression;
  readonly body: Block | Expression;
}

/** The collecting `finish (reducer) { … }`. */
export interface FinishExpression extends Syntax<"finishExpression"> {
  readonly reducer: Expression;
  readonly body: Block;
}

/** `S <: T`, and `T :> S` with its sides swapped. */
export interface SubtypeTest extends Syntax<"subtype"> {
  readonly subtype: Type;
  readonly supertype: Type;
}

export interface TypeTest extends Syntax<"typeTest"> {
  readonly test: "haszero" | "isref";
  readonly type: Type;
}

/** A type that no value could be mistaken for, as in the constraint `T == Rail[Long]`. A bare `T` is an identifier. */
export interface TypeExpression extends Syntax<"typeExpression"> {
  readonly type: Type;
}

export interface AnnotatedExpression extends Syntax<"annotatedExpression"> {
  readonly annotations: readonly Annotation[];
  readonly value: Expression;
}
