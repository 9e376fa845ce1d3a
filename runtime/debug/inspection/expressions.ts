// Expressions that the user types, compiled by the language's own front end and run beside the stopped program.
import { closureOf } from "../../emit/compiler";
import { isUserCode } from "../../emit/function-text";
import { globalCell } from "../../emit/globals";
import { type CompiledExpression, ExpressionError, type ValueType } from "../../machine/inspection";
import type { Expression, Statement } from "../../ir/ir";
import { type Node, partsOf } from "../../ir/walk";
import type { Point } from "../../machine/frames";
import type { Host } from "../../machine/host";
import { Halt, Refusal } from "../../machine/signals";
import { LaunchError } from "../../machine/program";
import { RequestError } from "../model/request-error";
import { snapshot } from "./snapshot";
import type { UserFrame } from "./stack";
import { entryAtPath } from "./value-paths";
import { type Binding, bindingsOf, type Entry, globalsOf, isReference, localsOf, referenceEntry } from "./variables";

/** After so many evaluations that changed nothing, a breakpoint's expression is trusted not to. */
const EVALUATIONS_TO_TRUST = 8;
const CALL_OR_ASSIGNMENT = /[\w\]]\s*\(|\+\+|--|[^=!<>]=[^=]/;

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

function returningReference(statements: readonly Statement[]): Statement[] | undefined {
  const [last, others] = [statements.at(-1), statements.slice(0, -1)];
  if (last?.kind === "finally" || last?.kind === "block") {
    const body = returningReference(last.body);
    return body && [...others, { ...last, body }];
  }
  const value = last?.kind === "return" && last.value && referenceTo(last.value);
  return value ? [...others, { kind: "return", value }] : undefined;
}

/** A routine of the user's can be called with no parentheses, or by an operator. */
function callsUserCode(node: Node): boolean {
  return (
    node.kind === "invoke" || (node.kind === "call" && isUserCode(node.target)) || partsOf(node).some(callsUserCode)
  );
}

interface Prepared extends CompiledExpression {
  readonly variableCount: number;
  /** In place of the contents of a field or an element. */
  readonly givesReference: boolean;
  readonly mayWrite: boolean;
}

export class UserExpression {
  /** Whether the last evaluation wrote to the program's data, which was then put back. */
  undone = false;
  /** Gets what the expression prints. */
  overhear: Host["write"] | undefined = undefined;
  private readonly prepared = new Map<Point, Prepared>();
  private untrusted = EVALUATIONS_TO_TRUST;

  constructor(
    readonly text: string,
    private readonly expected?: ValueType,
  ) {}

  /** Changes nothing. Throws `RequestError`. */
  evaluate(frame: UserFrame): Entry {
    try {
      return this.variableIn(frame) ?? this.compute(frame, [], false);
    } catch (error) {
      const explained = explain(error);
      const shown = explained instanceof RequestError && entryAtPath(this.text, frame);
      if (shown) return shown;
      throw explained;
    }
  }

  /** What it changes stays so, unless it fails. `replaced` is the value in whose place the result is to go. */
  perform(frame: UserFrame, replaced?: unknown): Entry {
    try {
      return this.compute(frame, [replaced], true);
    } catch (error) {
      throw explain(error);
    }
  }

  private variableIn(frame: UserFrame): Entry | undefined {
    const name = this.text.trim();
    if (!/^[\w$]+$/.test(name)) return undefined;
    const named = (entry: Entry): boolean => entry.name === name;
    const local = localsOf(frame).find(named);
    // A field of the receiver hides a global of its name.
    if (local || localsOf(frame).some((entry) => entry.name === "this")) return local;
    const globals = globalsOf(frame).filter(named);
    return globals.length === 1 ? globals[0] : undefined;
  }

  private compute(frame: UserFrame, more: readonly unknown[], keeps: boolean): Entry {
    const { task, locale } = frame;
    const bindings = bindingsOf(frame);
    const { evaluate, type, givesReference, mayWrite } = this.prepare(frame, bindings);
    const args = [...bindings.map(({ scope, frame }) => frame.code.read(scope)), ...more];
    let restore = keeps || (mayWrite && this.untrusted > 0) ? snapshot([...args, ...staticRoots(frame)]) : undefined;
    try {
      const value = task.machine.evaluate(task, locale, closureOf(evaluate), args, this.overhear);
      if (keeps) restore = undefined;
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
    const referring = expected ? undefined : returningReference(evaluate.body());
    const prepared = {
      evaluate: referring ? { ...evaluate, body: () => referring } : evaluate,
      type,
      variableCount: variables.length,
      givesReference: !!referring,
      mayWrite: CALL_OR_ASSIGNMENT.test(text) || evaluate.body().some(callsUserCode),
    };
    this.prepared.set(code.point, prepared);
    return prepared;
  }
}

function staticRoots({ task: { machine }, locale }: UserFrame): unknown[] {
  const statics = machine.program.inspector.statics?.(machine, locale) ?? [];
  return [...machine.program.globals.map(globalCell), ...statics.map(({ reference, value }) => reference ?? value)];
}
