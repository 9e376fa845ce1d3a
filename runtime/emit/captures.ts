// Decides what each closure captures, and which variables need a cell.
import type { IrFunction, Statement, Variable } from "../ir/ir";
import { type Node, partsOf } from "../ir/walk";

export interface Analysis {
  readonly body: readonly Statement[];
  /** What it uses, itself or through its closures, and does not declare. */
  readonly free: ReadonlySet<Variable>;
  /** A superset of its variables that live in cells. */
  readonly boxed: ReadonlySet<Variable>;
  /** Captured by a closure in their own initial value, so that the cell must exist before the value does. */
  readonly recursive: ReadonlySet<Variable>;
  /** Whether it has a `try` or a `finally`. */
  readonly handles: boolean;
}

interface Uses {
  readonly body: readonly Statement[];
  readonly declared: Set<Variable>;
  readonly free: Set<Variable>;
  readonly assigned: Set<Variable>;
  readonly referenced: Set<Variable>;
  handles: boolean;
  /** Each with the variables whose declarations it stands in. */
  readonly closures: { readonly target: IrFunction; readonly declaring: readonly Variable[] }[];
}

const scanned = new WeakMap<IrFunction, Uses>();
const analyses = new WeakMap<IrFunction, Analysis>();

function usesOf(target: IrFunction): Uses {
  const known = scanned.get(target);
  if (known) return known;
  const uses: Uses = {
    body: target.body(),
    declared: new Set(target.parameters),
    free: new Set(),
    assigned: new Set(),
    referenced: new Set(),
    handles: false,
    closures: [],
  };
  const declaring: Variable[] = [];
  const visit = (node: Node): void => {
    if (node.kind === "variable" && !node.variable.global) uses.free.add(node.variable);
    else if (node.kind === "assign" && node.to.kind === "variable") uses.assigned.add(node.to.variable);
    else if (node.kind === "reference" && node.to.kind === "variable") uses.referenced.add(node.to.variable);
    else if (node.kind === "closure") uses.closures.push({ target: node.target, declaring: [...declaring] });
    else if (node.kind === "try") uses.declared.add(node.error);
    else if (node.kind === "declare") {
      uses.declared.add(node.variable);
      declaring.push(node.variable);
    }
    uses.handles ||= node.kind === "try" || node.kind === "finally";
    for (const part of partsOf(node)) visit(part);
    if (node.kind === "declare") declaring.pop();
  };
  uses.body.forEach(visit);
  for (const variable of uses.declared) uses.free.delete(variable);
  scanned.set(target, uses);
  return uses;
}

/** Closures may be mutually recursive, so this goes round until nothing is added. */
function passCapturesOutward(nest: readonly Uses[]): void {
  for (let changed = true; changed;) {
    changed = false;
    for (const uses of nest.toReversed()) {
      const before = uses.free.size;
      for (const { target } of uses.closures) {
        for (const variable of usesOf(target).free) if (!uses.declared.has(variable)) uses.free.add(variable);
      }
      changed ||= uses.free.size > before;
    }
  }
}

/** Analyses a function together with the closures in it, since any of them may be the one that assigns. */
export function analyze(root: IrFunction): Analysis {
  const known = analyses.get(root);
  if (known) return known;
  const functions = new Set([root]);
  for (const target of functions) for (const closure of usesOf(target).closures) functions.add(closure.target);
  const nest = [...functions].map(usesOf);
  passCapturesOutward(nest);

  const boxed = new Set<Variable>();
  const recursive = new Set<Variable>();
  const captured = new Set(nest.flatMap((uses) => [...uses.free]));
  for (const uses of nest) {
    for (const variable of uses.referenced) boxed.add(variable);
    for (const variable of uses.assigned) if (captured.has(variable)) boxed.add(variable);
    for (const { target, declaring } of uses.closures) {
      for (const variable of declaring) if (usesOf(target).free.has(variable)) recursive.add(variable);
    }
  }
  for (const variable of recursive) boxed.add(variable);
  for (const target of functions) {
    const { body, free, handles } = usesOf(target);
    if (!analyses.has(target)) analyses.set(target, { body, free, boxed, recursive, handles });
  }
  return analyze(root);
}

/** The variables whose cells or values a closure of this function holds, in the order of `Closure.captures`. */
export function capturesOf(target: IrFunction): Variable[] {
  return [...analyze(target).free];
}
