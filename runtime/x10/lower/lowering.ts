// The state of lowering one function: what its type parameters stand for, and the IR variable of each local.
import type { Span } from "../../../compiler/source";
import type * as bound from "../../../compiler/x10/model/bound";
import type { Local } from "../../../compiler/x10/model/symbols";
import {
  type ClassType,
  substitute,
  substituteAll,
  substituteClass,
  type Substitution,
  type Type,
} from "../../../compiler/x10/model/types";
import { declare, read, sequence } from "../../ir/build";
import type { Expression, IrFunction, Statement, Variable } from "../../ir/ir";
import { ExpressionError } from "../../machine/inspection";
import { valueTypeOf } from "../display/descriptions";
import type { Linker } from "./linker";
import { lowerStatements } from "./statements";

/** What the debugger needs to evaluate an expression in a frame. */
export const LOCALS = new WeakMap<Variable, Local>();
export const BINDINGS = new WeakMap<IrFunction, Substitution>();

export class Lowering {
  private readonly variables = new Map<Local, Variable>();
  /** The index of the innermost loop, which tells apart the activities that the loop starts. */
  loopIndex?: Local;
  /** Set while a method is written out in place of this call. */
  site?: { readonly span: Span | undefined };

  constructor(
    readonly linker: Linker,
    /** Of the routine, as a stack frame shows it. */
    readonly name: string,
    readonly bindings: Substitution,
    private readonly outer?: Lowering,
  ) {}

  /** For the body of an `async` or `at`, which sees the variables of this one. */
  nested(): Lowering {
    return new Lowering(this.linker, this.name, this.bindings, this);
  }

  /** Where a stack frame stands during a call that is written at `span`. */
  placed(span: Span): Span | undefined {
    return this.site ? this.site.span : span;
  }

  concrete(type: Type): Type {
    return substitute(type, this.bindings);
  }

  concreteClass(type: ClassType): ClassType {
    return substituteClass(type, this.bindings);
  }

  concreteUse({ method, owner, typeArguments }: bound.MethodUse): bound.MethodUse {
    return { method, owner: this.concreteClass(owner), typeArguments: substituteAll(typeArguments, this.bindings) };
  }

  /** `late` is for a `val` that an assignment initializes. */
  declare(local: Local, late: boolean = false): Variable {
    const isShown = local.role !== "temporary" && !local.span.source.library;
    const type = isShown ? valueTypeOf(this.concrete(local.type), this.linker) : undefined;
    const variable = { name: local.name, type, constant: !local.mutable && !late };
    this.variables.set(local, variable);
    if (isShown) LOCALS.set(variable, local);
    return variable;
  }

  variableOf(local: Local): Variable {
    const variable = this.variables.get(local) ?? this.outer?.variableOf(local);
    // Only an expression typed into the debugger can name a local that its function did not capture.
    if (!variable) throw new ExpressionError(`${local.name} is not available here: this code does not capture it`);
    return variable;
  }

  /** Makes a function of this routine, and remembers its type arguments. */
  finish(target: Omit<IrFunction, "name">): IrFunction {
    const made = { name: this.name, ...target };
    BINDINGS.set(made, this.bindings);
    return made;
  }
}

/** `code` is asked for, and so resolved, when the function first runs. */
export function lowerBody(
  linker: Linker,
  name: string,
  span: Span | undefined,
  bindings: Substitution,
  { receiver, parameters }: Pick<bound.Body, "receiver" | "parameters">,
  code: () => readonly bound.Statement[],
): IrFunction {
  const lowering = new Lowering(linker, name, bindings);
  return lowering.finish({
    span,
    parameters: [...(receiver ? [receiver] : []), ...parameters].map((local) => lowering.declare(local)),
    body: () => {
      const statements = code();
      linker.ensureResolved();
      return lowerStatements(statements, lowering);
    },
  });
}

/** Evaluates `values` once, in order, and lets `use` read them as often as it likes. */
export function holding(
  values: readonly Expression[],
  use: (held: Expression[], before: Statement[]) => Expression,
): Expression {
  const before: Statement[] = [];
  const isStable = (value: Expression): boolean =>
    value.kind === "constant" ||
    (value.kind === "read" && value.from.kind === "variable" && value.from.variable.constant === true);
  const held = values.map((value) => {
    if (isStable(value)) return value;
    const variable = { name: "held", constant: true };
    before.push(declare(variable, value));
    return read(variable);
  });
  const result = use(held, before);
  return sequence(before, result);
}
