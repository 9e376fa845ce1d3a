// Expressions that the user types, compiled by the language's own front end and run beside the stopped program.
import { closureOf } from "../emit/compiler";
import { globalCell } from "../emit/globals";
import { type CompiledExpression, ExpressionError, type ValueType } from "../inspection";
import type { Expression, IrFunction } from "../ir/ir";
import type { Point } from "../machine/frames";
import { Halt, Refusal } from "../machine/signals";
import { LaunchError } from "../program";
import { RequestError } from "./shapes";
import { snapshot } from "./snapshot";
import type { UserFrame } from "./stack";
import { entryAtPath } from "./value-paths";
import { type Binding, bindingsOf, type Entry, globalsOf, isReference, localsOf, referenceEntry } from "./variables";

/** After so many evaluations that changed nothing, a breakpoint's expression is trusted not to. */
const EVALUATIONS_TO_TRUST = 8;

/** The text does not compile at this point of the program. */
export class InvalidExpression extends RequestError {}

function explain(error: unknown): unknown {
  if (error instanceof ExpressionError || error instanceof LaunchError) return new InvalidExpression(error.message);
  if (error instanceof Refusal) return new RequestError(`Not evaluated: ${error.message}.`);
  if (error instanceof Halt || error instanceof RangeError) return new RequestError(error.message);
  return error;
}

function referenceTo(value: Expression): Expression | undefined {
  if (value.kind === "read") return value.from.kind === "variable" ? undefined : { kind: "reference", to: value.from };
  const last = value.kind === "sequence" ? referenceTo(value.value) : undefined;
  return value.kind === "sequence" && last ? { ...value, value: last } : undefined;
}

/** If the function gives the contents of a field or an element, one that gives a reference to it instead. */
function returningReference(target: IrFunction): IrFunction | undefined {
  const body = target.body();
  const last = body.at(-1);
  const value = last?.kind === "return" && last.value && referenceTo(last.value);
  return value ? { ...target, body: () => [...body.slice(0, -1), { kind: "return", value }] } : undefined;
}

interface Prepared extends CompiledExpression {
  readonly variableCount: number;
  readonly givesReference: boolean;
}

export class UserExpression {
  /** Whether the last evaluation wrote to the program's data, which was then put back. */
  undone = false;
  private readonly prepared = new Map<Point, Prepared>();
  /** Only a call or an assignment can change anything. */
  private untrusted: number;

  constructor(
    readonly text: string,
    private readonly expected?: ValueType,
  ) {
    this.untrusted = /[\w\]]\s*\(|\+\+|--|[^=!<>]=[^=]/.test(text) ? EVALUATIONS_TO_TRUST : 0;
  }

  /** Throws `RequestError`. */
  evaluate(frame: UserFrame): Entry {
    try {
      return this.variableIn(frame) ?? this.compute(frame);
    } catch (error) {
      const explained = explain(error);
      const shown = explained instanceof RequestError && !this.expected && entryAtPath(this.text, frame);
      if (shown) return shown;
      throw explained;
    }
  }

  private variableIn(frame: UserFrame): Entry | undefined {
    const name = this.text.trim();
    if (this.expected || !/^[\w$]+$/.test(name)) return undefined;
    const named = (entry: Entry): boolean => entry.name === name;
    const local = localsOf(frame).find(named);
    // A field of the receiver hides a global of its name.
    if (local || localsOf(frame).some((entry) => entry.name === "this")) return local;
    const globals = globalsOf(frame.task.machine, frame.locale).filter(named);
    return globals.length === 1 ? globals[0] : undefined;
  }

  private compute(frame: UserFrame): Entry {
    const { task, locale } = frame;
    const bindings = bindingsOf(frame);
    const { evaluate, type, givesReference } = this.prepare(frame, bindings);
    const args = bindings.map(({ scope, frame }) => frame.code.read(scope));
    const restore = this.untrusted > 0 ? snapshot([...args, ...staticRoots(frame)]) : undefined;
    try {
      const value = task.machine.evaluate(task, locale, closureOf(evaluate), args);
      const name = this.text;
      return givesReference && isReference(value) ? referenceEntry(name, type, value) : { name, value, type };
    } finally {
      this.undone = restore?.() ?? false;
      this.untrusted = this.undone ? Infinity : this.untrusted - 1;
    }
  }

  private prepare({ code, span, task }: UserFrame, bindings: readonly Binding[]): Prepared {
    const known = this.prepared.get(code.point);
    if (known?.variableCount === bindings.length) return known;
    const { text, expected } = this;
    const variables = bindings.map(({ scope }) => scope.variable);
    const request = { text, within: code.compiled.target, at: span, variables, expected };
    const { evaluate, type } = task.machine.program.inspector.compileExpression(request);
    const referring = expected ? undefined : returningReference(evaluate);
    const prepared = {
      evaluate: referring ?? evaluate,
      type,
      variableCount: variables.length,
      givesReference: !!referring,
    };
    this.prepared.set(code.point, prepared);
    return prepared;
  }
}

function staticRoots({ task: { machine }, locale }: UserFrame): unknown[] {
  const statics = machine.program.inspector.statics?.(machine, locale) ?? [];
  return [...machine.program.globals.map(globalCell), ...statics.map(({ reference, value }) => reference ?? value)];
}

/** Splits `target = value`, and `target += value` and its like, where the sign is outside all brackets and quotes. */
export function splitAssignment(text: string): { target: string; value: string } | undefined {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[=!<>]=|=>|[-+*/%]?=|./gs)) {
    if ("([{".includes(token)) depth++;
    else if (")]}".includes(token)) depth--;
    else if (depth === 0 && /^[-+*/%]?=$/.test(token)) {
      const target = text.slice(0, index).trim();
      const value = text.slice(index + token.length).replace(/;\s*$/, "");
      return { target, value: token === "=" ? value : `${target} ${token[0]} (${value})` };
    }
  }
  return undefined;
}
