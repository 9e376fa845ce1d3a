// Warns of Chapel 1.x spellings, which the library marks with attributes.
import { type Span, textOf } from "../../../source";
import type * as ast from "../../syntax/ast";
import type { Actual } from "../../model/passing";
import type { NamedSymbol, Scope } from "../../model/scope";

export function deprecate(scope: Scope, span: Span, message: string, text?: string, edited: Span = span): void {
  const title = text === "" ? "Remove it" : `Change to '${text?.trim()}'`;
  const fixes = text === undefined ? undefined : [{ title, edits: [{ span: edited, text }] }];
  scope.world.warn({ span, severity: "warning", code: "deprecated", message, fixes });
}

function texts({ args }: ast.Attribute): string[] {
  return args.flatMap(({ value }) => (value.kind === "string" ? [value.value] : []));
}

/** Called for each use of a declaration in the user's code. */
export function noteUse(scope: Scope, symbol: NamedSymbol, mention: Span, actuals: readonly Actual[] = []): void {
  if (scope.library) return;
  scope.world.index?.refer(mention, symbol);
  const { node } = symbol;
  if (!node || !("attributes" in node)) return;
  const name = symbol.name.text;
  for (const attribute of node.attributes) {
    const [first, second] = texts(attribute);
    if (attribute.name.text === "chpl.renamed") {
      deprecate(scope, mention, `'${name}' is a Chapel 1.x name; Chapel 2 calls it '${first}'`, first);
    } else if (attribute.name.text === "chpl.renamedFormal") renamedFormal(scope, actuals, first, second);
    else if (attribute.name.text === "deprecated" && node.span.source.library) {
      deprecate(scope, mention, texts(attribute).at(-1) ?? `'${name}' is deprecated`);
    }
  }
}

function renamedFormal(scope: Scope, actuals: readonly Actual[], formal: string, template: string): void {
  const index = actuals.findIndex(({ name }) => name === formal);
  const node = actuals[index]?.node;
  if (!node) return;
  const { span } = node;
  if (template !== "") {
    const bare = /^(identifier|int|member|call)$/.test(node.value.kind) || template.endsWith("=$");
    const text = template.replace("$", () => (bare ? textOf(node.value.span) : `(${textOf(node.value.span)})`));
    return deprecate(scope, span, `the argument '${formal}' is from Chapel 1.x; Chapel 2 says '${text}'`, text);
  }
  // Its comma goes with it.
  const next = actuals[index + 1]?.node?.span;
  const start = next ? span.start : (actuals[index - 1]?.node?.span.end ?? span.start);
  deprecate(
    scope,
    span,
    `the argument '${formal}' is from Chapel 1.x; Chapel 2 has none`,
    "",
    span.source.span(start, next?.start ?? span.end),
  );
}
