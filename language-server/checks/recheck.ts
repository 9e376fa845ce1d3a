// The first answer to an edit of a long Chapel file: the edited procedure is checked, and the other marks only move.
import { parseChapel } from "../chapel/parser";
import { pathTo } from "../chapel/ast-walk";
import type { Diagnostic } from "../diagnostic";
import type { Project } from "../project";
import { languageOf, type Source, type Span } from "../source";
import { contains } from "../spans";
import { checkSource } from "./check";

/** A shorter file is checked whole within a keystroke. */
const LEAST_LINES = 400;

export interface Checked {
  readonly source: Source;
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Undefined unless all that changed is inside one procedure. The change may still matter to its callers, so a
 * `checkSource` is to follow when the typing pauses.
 */
export function recheckEdit(
  before: Checked,
  source: Source,
  project: Project,
  onFault: (fault: unknown) => void,
): Diagnostic[] | undefined {
  if (languageOf(source.path) !== "chapel" || source.lineCount < LEAST_LINES) return undefined;
  const edit = changedPart(before.source.text, source);
  const procedure = pathTo(parseChapel(source).tree, edit.start).find(({ kind }) => kind === "procedure")?.span;
  if (!procedure || !contains(procedure, edit)) return undefined;
  const growth = source.text.length - before.source.text.length;
  const shifted = (offset: number): number => (offset <= edit.start ? offset : Math.max(edit.end, offset + growth));
  const moved = <Located extends { readonly span: Span }>(located: Located): Located => {
    const { span } = located;
    return span.source === before.source
      ? { ...located, span: source.span(shifted(span.start), shifted(span.end)) }
      : located;
  };
  const kept = before.diagnostics
    .filter(({ code }) => code !== "syntax")
    .map((diagnostic) => ({
      ...moved(diagnostic),
      related: diagnostic.related?.map(moved),
      fixes: diagnostic.fixes?.map((fix) => ({ ...fix, edits: fix.edits.map(moved) })),
    }))
    .filter(({ span }) => !contains(procedure, span));
  return [...kept, ...checkSource(source, project, onFault, procedure)].sort((a, b) => a.span.start - b.span.start);
}

function changedPart(old: string, source: Source): Span {
  const { text } = source;
  const shorter = Math.min(old.length, text.length);
  let [prefix, suffix] = [0, 0];
  while (prefix < shorter && old[prefix] === text[prefix]) prefix++;
  while (prefix + suffix < shorter && old[old.length - 1 - suffix] === text[text.length - 1 - suffix]) suffix++;
  return source.span(prefix, text.length - suffix);
}
