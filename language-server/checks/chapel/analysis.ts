import type * as ast from "../../chapel/ast";
import { walk } from "../../chapel/ast-walk";
import { parseChapel } from "../../chapel/parser";
import { analyzeChapel } from "../../chapel/resolver/analysis";
import { oncePerSource } from "../../project";
import type { Source } from "../../source";

export const analysisOf = oncePerSource((source, project) =>
  analyzeChapel(source, { loader: project, sourcePath: project.searchPath(source) }),
);

type NodeOf<Kind> = Extract<ast.Node, { readonly kind: Kind }>;

const inventories = new WeakMap<Source, Map<string, ast.Node[]>>();

/** The nodes of one kind in a file, whether or not they resolve. */
export function nodesOf<Kind extends ast.Node["kind"]>(source: Source, kind: Kind): readonly NodeOf<Kind>[] {
  const inventory = inventories.get(source) ?? new Map<string, ast.Node[]>();
  if (inventory.size === 0) {
    inventories.set(source, inventory);
    walk(parseChapel(source).tree, (node) => inventory.get(node.kind)?.push(node) ?? inventory.set(node.kind, [node]));
  }
  // They were sorted by kind just above.
  return (inventory.get(kind) ?? []) as NodeOf<Kind>[];
}

/** The `f` of `f(…)`, `M.f(…)` and `x.f(…)`. */
export function calledName({ callee }: ast.Call): string | undefined {
  return callee.kind === "identifier" ? callee.name : callee.kind === "member" ? callee.name.text : undefined;
}
