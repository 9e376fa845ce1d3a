// Symbolic values. Two expressions with the same `Value` are sure to be equal. A place and its id are one value.
import type { Span } from "../../../../compiler/source";
import type { Closure, Constant } from "../../../../compiler/x10/model/bound";
import type { FieldSymbol, Local } from "../../../../compiler/x10/model/symbols";
import type { ClassType } from "../../../../compiler/x10/model/types";

/** An `at` on the way to some code. */
export interface Move {
  readonly span: Span;
  readonly to: Value;
}

/** Where some code runs: at `here`, which `moves` led to from `start`. */
export interface Whereabouts {
  readonly here: Value;
  readonly start: Value;
  readonly moves: readonly Move[];
}

export type Meaning =
  | { readonly kind: "unknown" }
  /** Code that did not resolve. It may hide a guard, so nothing that depends on it is blamed. */
  | { readonly kind: "unresolved" }
  | { readonly kind: "constant"; readonly constant: Constant }
  /** A part of its one input that never changes. */
  | { readonly kind: "part" }
  /** `Place.places()`, an iterator over it, `Place.numPlaces()`, and that less one. */
  | { readonly kind: "all places" | "place iterator" | "place count" | "last place" }
  /** What differs from one round of a loop to the next. Over all places, it is each of them in turn. */
  | { readonly kind: "round"; readonly overPlaces: boolean }
  | { readonly kind: "neighbour"; readonly of: Value; readonly step: 1 | -1 }
  /** `place + 1`, on its way to `(place + 1) % Place.numPlaces()`. */
  | { readonly kind: "successor"; readonly of: Value }
  | { readonly kind: "equals" | "less"; readonly left: Value; readonly right: Value }
  | { readonly kind: "not"; readonly operand: Value }
  | { readonly kind: "choice"; readonly test: Value; readonly then: Value; readonly otherwise: Value }
  | { readonly kind: "closure"; readonly node: Closure; readonly captured: ReadonlyMap<Local, Value> }
  | { readonly kind: "object"; readonly type: ClassType }
  | { readonly kind: "reference"; readonly target: Value; readonly made: Span; readonly where: Whereabouts };

/** One field of one object. */
export interface Slot {
  readonly field: FieldSymbol;
  initial: Value;
}

let made = 0;

export class Value {
  /** Later values have higher ones. */
  readonly age = made++;
  readonly slots = new Map<FieldSymbol, Slot>();
  private knownHome: Value | undefined;

  constructor(
    readonly inputs: readonly Value[] = [],
    readonly meaning: Meaning = { kind: "unknown" },
  ) {}

  part(): Value {
    return new Value([this], { kind: "part" });
  }

  /** The home place, when this is a `GlobalRef`. */
  get home(): Value {
    return this.meaning.kind === "reference" ? this.meaning.where.here : (this.knownHome ??= this.part());
  }

  slot(field: FieldSymbol): Slot {
    const slot = this.slots.get(field) ?? { field, initial: this.part() };
    this.slots.set(field, slot);
    return slot;
  }

  /** Whether it is, or was computed from, a value that passes the test. */
  derivesFrom(test: (value: Value) => boolean): boolean {
    const reached = new Set<Value>([this]);
    for (const value of reached) {
      if (test(value)) return true;
      for (const input of value.inputs) reached.add(input);
    }
    return false;
  }

  /** Whether it is the same in every round of a loop. */
  isFixedDuring(round: Value): boolean {
    const { kind } = this.meaning;
    if (this.age < round.age || kind === "constant") return true;
    return (kind === "part" || kind === "neighbour") && this.inputs[0].isFixedDuring(round);
  }
}

/** Gives equal operations on equal values one value, so that `at (refs(i)) refs(i)()` is seen to be at home. */
export class ValueTable {
  private readonly known = new Map<string, Value>();

  named(operation: string, inputs: readonly Value[], meaning?: Meaning, hiddenInputs: readonly Value[] = []): Value {
    return this.remember(
      `${operation} ${inputs.map(({ age }) => age).join()}`,
      () => new Value([...inputs, ...hiddenInputs], meaning),
    );
  }

  constant(constant: Constant): Value {
    return this.named(typeof constant === "string" ? `"${constant}` : String(constant), [], {
      kind: "constant",
      constant,
    });
  }

  neighbour(of: Value, step: 1 | -1): Value {
    const { meaning } = of;
    if (meaning.kind === "neighbour" && meaning.step !== step) return meaning.of;
    return this.named(`neighbour${step}`, [of], { kind: "neighbour", of, step });
  }

  remember(key: string, make: () => Value): Value {
    const value = this.known.get(key) ?? make();
    this.known.set(key, value);
    return value;
  }
}

export function isConstant({ meaning }: Value, constant: Constant): boolean {
  return meaning.kind === "constant" && meaning.constant === constant;
}

/** The loop whose rounds take this value through all places. */
export function roundOverPlaces(value: Value): Value | undefined {
  const { meaning } = value;
  if (meaning.kind === "neighbour") return roundOverPlaces(meaning.of);
  return meaning.kind === "round" && meaning.overPlaces ? value : undefined;
}
