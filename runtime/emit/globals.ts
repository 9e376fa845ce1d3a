import type { Variable } from "../ir/ir";
import { Cell } from "../machine/memory";

const cells = new WeakMap<Variable, Cell>();

/** The one cell of a global. It holds undefined until the run declares the variable. */
export function globalCell(variable: Variable): Cell {
  let cell = cells.get(variable);
  if (!cell) cells.set(variable, (cell = new Cell(undefined, 0, variable)));
  return cell;
}

export function resetGlobals(globals: readonly Variable[]): void {
  for (const variable of globals) Object.assign(globalCell(variable), { value: undefined, shadow: 0 });
}
