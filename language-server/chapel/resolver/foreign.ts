// The user's own `extern` procedures, variables and types.
import type * as ast from "../ast";
import { unsupported } from "./failure";
import type { Expr, Instance, Stmt } from "./typed";
import type { Declaring } from "./variables";

/** The body that stands for the C function `name`. A call of one that has none stops the run. */
export function foreignBody(_instance: Instance, _name: string): (() => Stmt[]) | undefined {
  return undefined;
}

/** What the name of an `extern` variable, constant or type means at each mention. */
export function foreignValue({ scope }: Declaring, name: ast.Name, _out: Stmt[]): () => Expr {
  return () => unsupported(scope, `the foreign name '${name.text}'`);
}
