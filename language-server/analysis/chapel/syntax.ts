// Finds code by its form, which works whether or not it resolves.
import type * as ast from "../../../compiler/chapel/syntax/ast";
import { walk } from "../../../compiler/chapel/syntax/ast-walk";
import { parseChapel } from "../../../compiler/chapel/syntax/parser";
import type { Source } from "../../../compiler/source";

type NodeOf<Kind> = Extract<ast.Node, { readonly kind: Kind }>;

const inventories = new WeakMap<Source, Map<string, ast.Node[]>>();

/** The nodes of one kind in a file, in order. */
export function nodesOf<Kind extends ast.Node["kind"]>(source: Source, kind: Kind): readonly NodeOf<Kind>[] {
  let inventory = inventories.get(source);
  if (!inventory) {
    const groups = (inventory = new Map());
    walk(parseChapel(source).tree, (node) => addTo(groups, node.kind, node));
    inventories.set(source, inventory);
  }
  // They were sorted by kind just above.
  return (inventory.get(kind) ?? []) as NodeOf<Kind>[];
}

/** The `f` of `f(…)`, `M.f(…)` and `x.f(…)`. */
export function calledName({ callee }: ast.Call): string | undefined {
  return lastName(callee);
}

/** The `x` of `x` and of `a.b.x`. */
export function lastName(node: ast.Expression): string | undefined {
  return node.kind === "identifier" ? node.name : node.kind === "member" ? node.name.text : undefined;
}

const callsByName = new WeakMap<Source, Map<string | undefined, ast.Call[]>>();

export function callsOf(source: Source, ...names: string[]): ast.Call[] {
  const calls = callsByName.get(source) ?? grouped(nodesOf(source, "call"), calledName);
  callsByName.set(source, calls);
  return names.flatMap((name) => calls.get(name) ?? []);
}

function grouped<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

function addTo<Item, Key>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}
