// What a call passes, and how that reaches a procedure's formals.
import type * as ast from "../syntax/ast";
import type { ProcedureSymbol, Scope, SplitInitialization, ValueSymbol } from "./scope";
import type { Expr, Local, Slot, TypeValue } from "./typed";

export interface Actual {
  readonly name?: string;
  readonly value: Expr;
  readonly node?: ast.Argument;
  /** Set for a variable that gets its first value here, from an `out` formal. */
  readonly split?: SplitInitialization;
}

export interface OutVariable {
  readonly local: Local;
  readonly declared: TypeValue | undefined;
  readonly symbol: ValueSymbol;
  readonly assignments: readonly ast.Node[] | undefined;
}

/** How one actual reaches its formal. */
export interface Passing {
  readonly slot: Slot;
  /** An index into the actuals, or `RECEIVER`; absent for a default. */
  readonly actual: number | undefined;
  readonly genericity: number;
  readonly promoted: boolean;
  /** The value of an omitted formal. */
  readonly fallback?: Expr;
  /** For `out` and `inout`: the procedure's own variable, which is written back through the slot's. */
  readonly inner?: Local;
  readonly out?: OutVariable;
}

export interface Match {
  readonly symbol: ProcedureSymbol;
  /** Holds the formals; it becomes the instance's if this match is the first of its key. */
  readonly scope: Scope;
  readonly passings: readonly Passing[];
  readonly key: string;
}
