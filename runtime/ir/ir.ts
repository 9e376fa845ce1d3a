// The one intermediate form that both languages lower to. Operands are evaluated left to right.
import type { Span } from "../../compiler/source";

/** An operation written in TypeScript. The IR needs only its kind: see `pure`, `withTask` and their kin for the rest. */
export type Primitive =
  // `never[]` accepts a function with any parameters: the lowering answers for the arguments that it passes.
  | {
      readonly kind: "pure";
      readonly run: (...args: never[]) => unknown;
      readonly touchesNothing?: true;
      readonly folds?: true;
    }
  | { readonly kind: "task" | "switching" | "routine"; readonly run: (...args: never[]) => unknown };

/**
 * Integers of 32 bits or fewer are numbers. A 64-bit integer is a number while it is a safe integer and a bigint
 * beyond, never a small bigint or -0, so `===` compares them. Arithmetic wraps.
 */
export type IntegerType = "int8" | "int16" | "int32" | "int64" | "uint8" | "uint16" | "uint32" | "uint64";
export type NumericType = IntegerType | "real32" | "real64";

/** Compared by identity. A local lives in its frame unless a closure shares it or a reference to it is taken. */
export interface Variable {
  readonly name: string;
  /** A global has one cell for the whole run, which its `declare` fills. Any function may use it. */
  readonly global?: boolean;
  /** Holds a `Reference`, as a Chapel `ref` does; the debugger shows what it refers to. */
  readonly indirect?: boolean;
  readonly constant?: boolean;
  /** No code reads it, and its value has no effects, so it is declared only under the debugger. */
  readonly onlyShown?: boolean;
}

export interface IrFunction {
  /** As a stack frame shows it. */
  readonly name: string;
  /** Absent, or in a library source, for code that the debugger skips and errors are not blamed on. */
  readonly span?: Span;
  /**
   * Set on a statement's body that runs as a function of its own, such as that of `on`, `async` or `forall`. It has
   * the `name` of the routine that it is written in, and the debugger steps through it as part of that routine.
   */
  readonly construct?: string;
  readonly parameters: readonly Variable[];
  /** Asked for once. A function that is only ever named by `call` is not asked until it first runs. */
  readonly body: () => readonly Statement[];
  /** Calling a coroutine runs nothing: it returns an object for `resume` and `close`. Only its own body may `yield`. */
  readonly coroutine?: boolean;
  /** Accesses made directly by this body are bookkeeping: they raise no event and never race. */
  readonly unobserved?: boolean;
}

/** Somewhere that a value is kept. */
export type Location =
  | { readonly kind: "variable"; readonly variable: Variable }
  /** Of an `Instance`, which the lowering has checked for nil. A `constant` field is never in a race. */
  | { readonly kind: "field"; readonly object: Expression; readonly slot: number; readonly constant?: boolean }
  /** Of a `Storage`, at a zero-based offset that the lowering has checked. */
  | { readonly kind: "element"; readonly storage: Expression; readonly offset: Expression }
  | { readonly kind: "referent"; readonly reference: Expression };

/**
 * Integer `/` truncates and `%` takes the dividend's sign; by zero both raise the fault `division-by-zero`.
 * `>>` is arithmetic on signed types. A shift count is used as given: mask it first where the language does.
 */
export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "**" | "&" | "|" | "^" | "<<" | ">>";
export type ComparisonOperator = "===" | "!==" | "<" | "<=" | ">" | ">=";

export type Expression =
  /** Any JavaScript value. It reaches generated code by reference, never as text, and is shared by all runs. */
  | { readonly kind: "constant"; readonly value: unknown }
  | { readonly kind: "read"; readonly from: Location }
  /** Makes a `Reference`, which also knows its home. */
  | { readonly kind: "reference"; readonly to: Location }
  | {
      readonly kind: "arithmetic";
      readonly operator: ArithmeticOperator;
      readonly type: NumericType;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: "negate" | "complement"; readonly type: NumericType; readonly operand: Expression }
  /** Integer to integer wraps. Real to integer truncates and saturates, and NaN gives 0. */
  | { readonly kind: "convert"; readonly from: NumericType; readonly to: NumericType; readonly operand: Expression }
  /** JavaScript's own operator: right for numbers of any type, booleans, strings and identity. */
  | {
      readonly kind: "compare";
      readonly operator: ComparisonOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: "not"; readonly operand: Expression }
  | { readonly kind: "choose"; readonly test: Expression; readonly then: Expression; readonly otherwise: Expression }
  | { readonly kind: "sequence"; readonly body: readonly Statement[]; readonly value: Expression }
  /** An `Instance` whose home is here, with a value for every slot. */
  | { readonly kind: "new"; readonly layout: { readonly construct: object }; readonly fields: readonly Expression[] }
  /** A JavaScript array. */
  | { readonly kind: "list"; readonly items: readonly Expression[] }
  /** `object[key]` on one of the runtime's own objects or lists: fast, and not an observed access. */
  | { readonly kind: "property"; readonly object: Expression; readonly key: Expression }
  /** A `Closure` over the variables that `target` uses and does not declare. Closures may be mutually recursive. */
  | { readonly kind: "closure"; readonly target: IrFunction }
  /** Of a function that captures nothing. `span` places a call more exactly than its statement does. */
  | { readonly kind: "call"; readonly target: IrFunction; readonly args: readonly Expression[]; readonly span?: Span }
  | {
      readonly kind: "invoke";
      readonly closure: Expression;
      readonly args: readonly Expression[];
      readonly span?: Span;
    }
  | {
      readonly kind: "primitive";
      readonly primitive: Primitive;
      readonly args: readonly Expression[];
      readonly span?: Span;
    }
  /** Runs a coroutine to its next `yield` and gives that value, or `DONE`. */
  | { readonly kind: "resume"; readonly coroutine: Expression }
  /** Ends a coroutine early: its pending `finally` blocks run. Does nothing to one that has ended. */
  | { readonly kind: "close"; readonly coroutine: Expression };

/** Names a block or loop; compared by identity. */
export interface Label {
  readonly name: string;
}

export type Statement =
  /** A source statement starts: the debugger can stop here, and errors are blamed on it until the next `step`. */
  | { readonly kind: "step"; readonly span: Span }
  /** Makes the variable afresh, at home here. It is in scope to the end of the enclosing statement list. */
  | { readonly kind: "declare"; readonly variable: Variable; readonly value: Expression }
  | { readonly kind: "assign"; readonly to: Location; readonly value: Expression }
  | { readonly kind: "evaluate"; readonly value: Expression }
  | {
      readonly kind: "if";
      readonly test: Expression;
      readonly then: readonly Statement[];
      readonly otherwise: readonly Statement[];
    }
  | { readonly kind: "block"; readonly label?: Label; readonly body: readonly Statement[] }
  /** Runs `body`, then `next`, until a `break`. `continue` goes to `next`. Each round spends scheduling budget. */
  | {
      readonly kind: "loop";
      readonly label: Label;
      readonly body: readonly Statement[];
      readonly next: readonly Statement[];
    }
  | { readonly kind: "break" | "continue"; readonly label: Label }
  | { readonly kind: "return"; readonly value?: Expression }
  | { readonly kind: "yield"; readonly value: Expression }
  /** `again` passes on an error that was caught: it keeps its first trace, and the debugger does not stop twice. */
  | { readonly kind: "throw"; readonly value: Expression; readonly again?: boolean }
  /**
   * `handler` runs with the thrown value in `error`, if `accepts` is absent or says so. The debugger asks `accepts`
   * at the throw to tell caught from uncaught; a handler that only passes errors on sets `forwards`.
   */
  | {
      readonly kind: "try";
      readonly body: readonly Statement[];
      readonly accepts?: (error: unknown) => boolean;
      readonly forwards?: boolean;
      readonly error: Variable;
      readonly handler: readonly Statement[];
    }
  /** `cleanup` runs however `body` is left, but not when the program halts or exits. */
  | { readonly kind: "finally"; readonly body: readonly Statement[]; readonly cleanup: readonly Statement[] };
