// The state of the analysis as it walks one routine, and what it notes on the way.
import type { Span } from "../../../../compiler/source";
import type { At, Body, Label } from "../../../../compiler/x10/model/bound";
import { Flow, type Variable } from "./flow";
import { Value, ValueTable, type Whereabouts } from "./values";
import { judgeOpening, type Verdict } from "./verdict";

/** Somewhere that needs to be at the home of a reference. */
export interface Opening {
  /** A dereference, the guard or parameter type of a called method, or a cast. */
  readonly need: "dereference" | "guard" | "constraint";
  readonly span: Span;
  /** The calls that led to it, outermost first. */
  readonly calls: readonly Span[];
  readonly reference: Value;
  readonly where: Whereabouts;
  readonly verdict: Verdict;
}

/** A file that is opened in a way that empties it, with one path, by each round of a loop that spreads out. */
export interface Truncation {
  readonly span: Span;
  readonly spread: Span;
}

export interface Notes {
  readonly openings: Opening[];
  readonly truncations: Truncation[];
  /** Where each `at` of the routine itself goes to. */
  readonly destinations: Map<At, Value>;
}

/** A method, closure or `at` expression, with the ways in which it has returned. */
export interface Frame {
  readonly returns: { readonly flow: Flow; readonly value: Value }[];
}

/** An `at` or `async` inside a loop. */
export interface Spread {
  readonly span: Span;
  readonly round: Value;
}

export class Trace {
  readonly table = new ValueTable();
  /** Undefined in code that is never reached. */
  flow: Flow | undefined = new Flow();
  where: Whereabouts;
  frame: Frame = { returns: [] };
  calls: readonly { readonly span: Span; readonly body: Body }[] = [];
  /** The flows that have jumped to the end of a statement, and to the next round of a loop. */
  readonly breaks = new Map<Label, Flow[]>();
  readonly continues = new Map<Label, Flow[]>();
  /** Every test so far, and how many jumps: an early exit under a test makes it a test of what follows. */
  readonly tests: Value[] = [];
  jumps = 0;
  rounds: readonly Value[] = [];
  spreads: readonly Spread[] = [];
  /** Closures that nothing was seen to call, with what was known where they were made. */
  readonly uncalled = new Map<Value, Flow>();
  /** Set while a constraint is evaluated. */
  requirement: Opening["need"] | undefined;
  /** The reference whose `home` was read last. */
  lastHomeOf: Value | undefined;
  /** Set while code is read only to learn a value. */
  silent = false;
  steps = 0;

  constructor(
    readonly notes: Notes,
    isMain: boolean,
  ) {
    const here = isMain ? this.table.constant(0) : new Value();
    this.where = { here, start: here, moves: [] };
  }

  read(variable: Variable): Value {
    const known = this.flow?.variables.get(variable) ?? ("initial" in variable ? variable.initial : undefined);
    return known ?? this.write(variable, new Value());
  }

  write(variable: Variable, value: Value): Value {
    this.flow?.variables.set(variable, value);
    return value;
  }

  /** Ends the current path, and gives its flow. */
  jump(): Flow[] {
    const { flow } = this;
    this.flow = undefined;
    this.jumps++;
    return flow ? [flow] : [];
  }

  /** Does `work` with some of the state changed, and then changes it back. */
  with<Key extends keyof Trace, Result>(changes: Pick<Trace, Key>, work: () => Result): Result {
    const saved = Object.fromEntries(Object.entries(this).filter(([key]) => key in changes));
    Object.assign(this, changes);
    const result = work();
    Object.assign(this, saved);
    return result;
  }

  open(reference: Value, span: Span, need: Opening["need"]): void {
    const { flow, where } = this;
    if (!flow || this.silent) return;
    const calls = this.calls.map((call) => call.span);
    this.notes.openings.push({ need, span, calls, reference, where, verdict: judgeOpening(reference, where, flow) });
  }

  truncate(path: Value, span: Span): void {
    const { flow } = this;
    if (!flow || this.silent || this.calls.length > 0) return;
    const spread = this.spreads.find(({ round }) => {
      const varies = (value: Value): boolean =>
        value.derivesFrom((input) => input === round || input.meaning.kind === "unresolved");
      return !varies(path) && !flow.facts.some(({ values }) => values.some(varies));
    });
    if (spread) this.notes.truncations.push({ span, spread: spread.span });
  }
}
