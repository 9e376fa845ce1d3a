// A loop that may become a GPU kernel.
import type { Span } from "../../source";
import type { Scope } from "./scope";
import type { Expr, Stmt } from "./typed";

/** Why a loop is not eligible. `what` completes "because it …". */
export interface Obstacle {
  readonly what: string;
  readonly span: Span;
  /** The calls that lead from the loop to there. */
  readonly through: readonly { readonly name: string; readonly span: Span }[];
}

export interface Kernel {
  /** Its place in `world.kernels`. */
  readonly id: number;
  /** The heading of a loop statement, or a whole loop expression or promoted call. */
  readonly span: Span;
  readonly isExpression: boolean;
  readonly scope: Scope;
  /** The attribute that demands that it be eligible. */
  readonly assertion: string | undefined;
  readonly iterands: Expr[];
  /** One list for each copy of its body. */
  readonly rounds: Stmt[][];
  /** A statement's handle of the kernel in progress. */
  running?: Expr;
  /** These are settled by `judgeKernels`, once all that it calls is resolved. */
  obstacle?: Obstacle;
  threaded?: boolean;
}
