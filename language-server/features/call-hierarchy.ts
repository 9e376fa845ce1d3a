// Who calls a procedure, and whom it calls.
import type { Project } from "../../compiler/project";
import type { Span } from "../../compiler/source";
import { contains } from "../../compiler/source/spans";
import { type Definition, type DefinitionKind, type Mention, type OutlineItem } from "./language";
import { languageFor } from "./languages";
import { type Codebase, referencesTo } from "./navigation";

export type Routine = Pick<Definition, "name" | "kind" | "span" | "extent">;

export interface Calls {
  readonly routine: Routine;
  readonly sites: Span[];
}

export function isCallable(kind: DefinitionKind): boolean {
  return kind === "procedure" || kind === "method" || kind === "constructor" || kind === "operator";
}

export function incomingCalls(mention: Mention, codebase: Codebase): Calls[] {
  const uses = referencesTo(mention, codebase).filter(({ role }) => role !== "declaration");
  return gathered(uses.map(({ span }) => [routineAround(span), span]));
}

export function outgoingCalls({ extent }: Routine, project: Project): Calls[] {
  const uses = languageFor(extent.source)
    .mentions(extent.source, project)
    .filter(({ role, span }) => role !== "declaration" && contains(extent, span));
  return gathered(
    uses.flatMap((use) => use.meanings().flatMap((callee) => (isCallable(callee.kind) ? [[callee, use.span]] : []))),
  );
}

/** Code outside every procedure counts as its module's or its class's. */
function routineAround(site: Span): Routine {
  const { source } = site;
  const nearest = (items: readonly OutlineItem[]): OutlineItem | undefined => {
    const item = items.find(({ extent, kind }) => kind !== "variable" && kind !== "field" && contains(extent, site));
    return item && (nearest(item.children) ?? item);
  };
  const extent = source.span(0, source.text.length);
  const file = { name: source.name, kind: "module", span: source.span(0, 0), extent } as const;
  return nearest(languageFor(source).outline(source)) ?? file;
}

function gathered(calls: readonly (readonly [Routine, Span])[]): Calls[] {
  const groups = new Map<string, Calls>();
  for (const [routine, site] of calls) {
    const key = `${routine.span.start} ${routine.span.source.path}`;
    const group = groups.get(key) ?? { routine, sites: [] };
    groups.set(key, group);
    group.sites.push(site);
  }
  return [...groups.values()];
}
