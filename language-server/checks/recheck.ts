// The first answer to an edit of a long Chapel file: the code around the edit is checked, and the other marks only move.
import type * as ast from "../chapel/ast";
import { parseChapel } from "../chapel/parser";
import { pathTo } from "../chapel/ast-walk";
import type { Diagnostic } from "../diagnostic";
import type { Project } from "../project";
import { languageOf, lineOf, type Source, type Span } from "../source";
import { contains } from "../spans";
import { checkSource } from "./check";

/** A shorter file is checked whole within a keystroke. */
const LEAST_LINES = 400;
/** Of a longer procedure, only the statements around the edit are checked at once. */
const MOST_LINES = 20;

export interface Checked {
  readonly source: Source;
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Undefined unless all that changed is inside one procedure. The change may still matter elsewhere, so a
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
  const part = partAround(edit);
  if (!part) return undefined;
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
    .filter(({ span }) => !contains(part, span));
  return [...kept, ...checkSource(source, project, onFault, part)].sort((a, b) => a.span.start - b.span.start);
}

/** The procedure that holds the edit; or of a long one, the outermost short statement that does, or else the innermost. */
function partAround(edit: Span): Span | undefined {
  const { source } = edit;
  const path = pathTo(parseChapel(source).tree, edit.start).filter(({ span }) => contains(span, edit));
  const start = path.findIndex(({ kind }) => kind === "procedure");
  if (start < 0) return undefined;
  const parts = path.filter((_, at) => at === start || (at > start && path[at - 1].kind === "block"));
  const isShort = ({ span }: ast.Node): boolean => source.positionAt(span.end).line - lineOf(span) < MOST_LINES;
  return (parts.find(isShort) ?? parts.at(-1))?.span;
}

function changedPart(old: string, source: Source): Span {
  const { text } = source;
  const shorter = Math.min(old.length, text.length);
  let [prefix, suffix] = [0, 0];
  while (prefix < shorter && old[prefix] === text[prefix]) prefix++;
  while (prefix + suffix < shorter && old[old.length - 1 - suffix] === text[text.length - 1 - suffix]) suffix++;
  return source.span(prefix, text.length - suffix);
}
