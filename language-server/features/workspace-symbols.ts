import type { Source } from "../../compiler/source";
import { isCallable } from "./call-hierarchy";
import type { OutlineItem } from "./language";
import { languageFor } from "./languages";

const MOST_SYMBOLS = 500;

export interface WorkspaceSymbol {
  readonly item: OutlineItem;
  readonly container: string;
}

/** The declarations whose names have the query's letters in order, best matches first. */
export function workspaceSymbols(query: string, sources: readonly Source[]): WorkspaceSymbol[] {
  const wanted = query.trim().toLowerCase();
  return sources
    .flatMap((source) => flattened(languageFor(source).outline(source)))
    .map((symbol) => ({ symbol, distance: distanceOf(symbol.item.name.toLowerCase(), wanted) }))
    .filter(({ distance }) => distance < Infinity)
    .sort((a, b) => a.distance - b.distance || a.symbol.item.name.length - b.symbol.item.name.length)
    .slice(0, MOST_SYMBOLS)
    .map(({ symbol }) => symbol);
}

/** What is local to a procedure is left out. */
export function flattened(items: readonly OutlineItem[], container = ""): WorkspaceSymbol[] {
  return items.flatMap((item) => [
    { item, container },
    ...(isCallable(item.kind) ? [] : flattened(item.children, container ? `${container}.${item.name}` : item.name)),
  ]);
}

function distanceOf(name: string, query: string): number {
  if (name.startsWith(query)) return 0;
  if (name.includes(query)) return 1;
  let position = -1;
  return [...query].every((letter) => (position = name.indexOf(letter, position + 1)) >= 0) ? 2 : Infinity;
}
