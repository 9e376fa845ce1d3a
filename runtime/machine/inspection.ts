// What each language tells the debugger about its values and its source.
import type { Source, Span } from "../../compiler/source";
import type { IrFunction, Variable } from "../ir/ir";
import type { Reference } from "./memory";
import type { Machine } from "./machine";

/** A static type, as far as the debugger needs one. */
export interface ValueType {
  readonly name: string;
  /** Runs no user code and changes nothing. */
  describe(value: unknown, machine: Machine): Description;
}

// The IR knows nothing of the debugger, so this is added from here.
declare module "../ir/ir" {
  interface Variable {
    /** The debugger shows the variables that have a type; temporaries have none. */
    readonly type?: ValueType;
  }
}

export interface Description {
  /** In the language's own notation, cut to about a line. */
  readonly text: string;
  /** The dynamic type, where it says more than the static one. */
  readonly typeName?: string;
  /** Where the data lives, for values with a home of their own: objects, arrays, a GlobalRef's target. */
  readonly home?: number;
  /** Made by `at`, as a copy of data on this place. */
  readonly copiedFrom?: number;
  readonly fields?: () => readonly Child[];
  readonly elements?: { readonly count: number; at(index: number): Child };
  /** Which locale owns which indices of a distributed array. */
  readonly owners?: () => readonly { readonly locale: number; readonly indices: string }[];
  /** For the hex viewer. */
  readonly bytes?: () => Uint8Array;
}

export interface Child {
  readonly name: string;
  readonly value: unknown;
  readonly type: ValueType;
  /** Lets the debugger set it, watch it and tell its home. */
  readonly reference?: Reference;
}

export interface ExpressionRequest {
  readonly text: string;
  /** The frame's function, and the statement at which it stands. */
  readonly within: IrFunction;
  readonly at: Span;
  /** The frame's locals and captures that are in scope, outermost first. */
  readonly variables: readonly Variable[];
  /** When a value is being set, the result is converted to this type. */
  readonly expected?: ValueType;
}

export interface CompiledExpression {
  /**
   * Takes the value of each of the request's `variables`, in order, and returns the result. With `expected` it then
   * takes the value that is being replaced, which it changes and returns if the language assigns that type in place.
   */
  readonly evaluate: IrFunction;
  readonly type: ValueType;
}

/** An expression that does not parse or resolve. The message is fit to show. */
export class ExpressionError extends Error {}

export interface CodeOutline {
  /** The lines on which a `step` starts, ascending. */
  readonly lines: readonly number[];
  /** Each routine, under the name that its `IrFunction` has, with the line of its first step. */
  readonly functions: readonly { readonly name: string; readonly line: number }[];
}

export interface Inspector {
  outline(source: Source): CodeOutline;
  /** Throws `ExpressionError`. */
  compileExpression(request: ExpressionRequest): CompiledExpression;
  /** False when nothing in this file can cause a get or a put, so that a run need not pay for counting them. */
  mayReachRemoteData(source: Source): boolean;
  /** A global's name as code at `at` would have to write it, when other globals share it. */
  qualifiedName?(global: Variable, at: Span): string;
  /** Static data that is not in `Program.globals`, as a task on this locale sees it. */
  statics?(machine: Machine, locale: number): readonly Child[];
}
