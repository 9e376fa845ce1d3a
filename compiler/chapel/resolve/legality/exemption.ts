// Who is held to these rules, and where a breach is blamed.
import type { Span } from "../../../source";
import { fail } from "../../model/failure";
import type { Scope } from "../../model/scope";

/** The checker leaves these to the launch. */
export const isExempt = (scope: Scope): boolean => scope.library || scope.world.tolerant || scope.world.inspecting;

export function failAt(scope: Scope, span: Span | undefined, message: string): never {
  scope.world.site = span ?? scope.world.site;
  return fail(scope, message);
}

/** A breach of a rule that is judged once the code is typed. */
export interface Breach {
  readonly span: Span;
  readonly message: string;
}
