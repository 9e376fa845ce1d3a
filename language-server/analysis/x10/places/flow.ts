// What is known at one point of a body: the values of its variables, and the tests that were passed to get there.
import type { Local } from "../../../../compiler/x10/model/symbols";
import { type Slot, Value } from "./values";

export type Fact =
  | { readonly kind: "equal" | "differ"; readonly values: readonly [Value, Value] }
  /** A test that was passed, of which no more is understood. */
  | { readonly kind: "test"; readonly values: readonly [Value] };

export type Variable = Local | Slot;

/** Where a test is true, and where it is false. Undefined stands for code that is never reached. */
export type Split = readonly [Flow | undefined, Flow | undefined];

export class Flow {
  constructor(
    readonly facts: readonly Fact[] = [],
    /** Changed in place, so each branch takes a copy. */
    readonly variables: Map<Variable, Value> = new Map(),
  ) {}

  copy(facts: readonly Fact[] = this.facts): Flow {
    return new Flow(facts, new Map(this.variables));
  }

  knowing(fact: Fact): Flow {
    return this.copy([...this.facts, fact]);
  }

  /** A value, and those that it was found to equal. */
  equalsOf(value: Value): Value[] {
    const equals = new Set([value]);
    for (const known of equals) {
      for (const { kind, values } of this.facts) {
        if (kind === "equal" && values.includes(known)) values.forEach((other) => equals.add(other));
      }
    }
    return [...equals];
  }

  areEqual(one: Value, other: Value): boolean {
    return one === other || this.equalsOf(one).includes(other);
  }

  /** Takes it that there are two places or more. */
  differ(one: Value, other: Value): boolean {
    const others = this.equalsOf(other);
    const isApart = (a: Value, b: Value): boolean =>
      (a.meaning.kind === "constant" && b.meaning.kind === "constant" && a !== b) ||
      (a.meaning.kind === "neighbour" && a.meaning.of === b) ||
      comparesPlaceCount(a, b, 1) ||
      this.facts.some(({ kind, values }) => kind === "differ" && values[0] === a && values[1] === b);
    return this.equalsOf(one).some((a) => others.some((b) => isApart(a, b) || isApart(b, a)));
  }

  split(test: Value): Split {
    const { meaning } = test;
    switch (meaning.kind) {
      case "constant":
        return meaning.constant ? [this, undefined] : [undefined, this];
      case "not": {
        const [yes, no] = this.split(meaning.operand);
        return [no, yes];
      }
      case "equals": {
        const values = [meaning.left, meaning.right] as const;
        if (this.areEqual(...values)) return [this, undefined];
        if (this.differ(...values)) return [undefined, this];
        return [this.knowing({ kind: "equal", values }), this.knowing({ kind: "differ", values })];
      }
      case "less":
        if (comparesPlaceCount(meaning.right, meaning.left, 1)) return [this, undefined];
        if (comparesPlaceCount(meaning.left, meaning.right, 2)) return [undefined, this];
        if (this.areEqual(meaning.left, meaning.right)) return [undefined, this];
        return [
          this.knowing({ kind: "differ", values: [meaning.left, meaning.right] }),
          this.knowing({ kind: "test", values: [test] }),
        ];
      case "choice": {
        const [yes, no] = this.split(meaning.test);
        const branches = [yes?.split(meaning.then), no?.split(meaning.otherwise)];
        const outcome = (side: 0 | 1): Flow | undefined => {
          const ways = branches.flatMap((branch) => branch?.[side] ?? []);
          return ways.length > 1 ? join(ways)?.knowing({ kind: "test", values: [test] }) : ways.at(0);
        };
        return [outcome(0), outcome(1)];
      }
      default:
        return [this.knowing({ kind: "test", values: [test] }), this.knowing({ kind: "test", values: [test] })];
    }
  }
}

/** Whether `count` is the number of places, and `bound` a constant of at most `most`. */
function comparesPlaceCount(count: Value, { meaning }: Value, most: number): boolean {
  return count.meaning.kind === "place count" && meaning.kind === "constant" && Number(meaning.constant) <= most;
}

/** What holds whichever way was taken. */
export function join(ways: readonly (Flow | undefined)[]): Flow | undefined {
  const reached = ways.filter((flow) => flow !== undefined);
  const [first, ...others] = reached;
  if (others.length === 0) return reached.at(0);
  const variables = new Map<Variable, Value>();
  for (const variable of new Set(reached.flatMap((flow) => [...flow.variables.keys()]))) {
    const initial = "initial" in variable ? variable.initial : undefined;
    variables.set(variable, oneOf(reached.flatMap((flow) => flow.variables.get(variable) ?? initial ?? [])));
  }
  return new Flow(
    first.facts.filter((fact) => others.every(({ facts }) => facts.includes(fact))),
    variables,
  );
}

/** A value that is one of these. References that share a home keep it. */
export function oneOf(values: readonly Value[]): Value {
  const [first] = values;
  if (values.length > 0 && values.every((value) => value === first)) return first;
  const shareHome = first?.meaning.kind === "reference" && values.every(({ home }) => home === first.home);
  return shareHome ? new Value(values, { ...first.meaning, target: new Value(values) }) : new Value(values);
}
