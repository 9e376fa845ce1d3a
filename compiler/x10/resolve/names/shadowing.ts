// A local may hide a field, or a local outside its closure, `async` or `at`, but no other local.
import type { Scope } from "../../model/scope";
import type * as ast from "../../syntax/ast";

/** The scopes out to the start of the body, with the parameters of a method. */
function bodyAround(scope: Scope): Scope[] {
  const chain = scope.chain();
  const at = chain.findIndex(({ traits }) => traits.frame);
  const kind = chain[at]?.traits.frame?.kind;
  return chain.slice(0, kind === "method" || kind === "constructor" ? at + 2 : at + 1);
}

export function checkUnshadowed({ text, span }: ast.Name, scope: Scope, among?: readonly Scope[]): void {
  if (scope.unit.source.library || scope.nearest("inspecting")) return;
  const earlier = (among ?? bodyAround(scope)).map(({ locals }) => locals.get(text)).find((local) => local);
  if (!earlier) return;
  const where = earlier.scope === scope && !among ? " in this block" : ", and a local cannot hide another";
  scope.reject(span, `${text} is already declared${where}`, {
    related: [{ span: earlier.span, message: `The first ${text}` }],
  });
}
