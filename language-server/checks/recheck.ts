// The first answer to an edit of a Chapel file: the code around the edit is checked, and the other marks only move.
import { isLarge } from "../analysis/chapel/analysis";
import type * as ast from "../../compiler/chapel/syntax/ast";
import { parseChapel } from "../../compiler/chapel/syntax/parser";
import { pathTo } from "../../compiler/chapel/syntax/ast-walk";
import { type Diagnostic, relocated } from "../../compiler/source/diagnostic";
import type { Project } from "../../compiler/project";
import { lineOf, type Source, type Span } from "../../compiler/source";
import { contains } from "../../compiler/source/spans";
import { PROGRAM_CODES } from "./chapel/checks";
import { checkSource } from "./check";

/** Of a longer procedure, only the statements around the edit are checked at once. */
const MOST_LINES = 20;

export interface Checked {
  readonly source: Source;
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * The change may matter elsewhere too, so a `checkSource` is to follow when the typing pauses. Until then the marks
 * that only it can make stay, except where the edit touched them.
 */
export function recheckEdit(
  before: Checked,
  source: Source,
  project: Project,
  onFault: (fault: unknown) => void,
): Diagnostic[] {
  const edit = changedPart(before.source.text, source);
  const part = isLarge(source, project) ? (partAround(edit) ?? linesOf(edit)) : source.span(0, source.text.length);
  const growth = source.text.length - before.source.text.length;
  const shifted = (offset: number): number => (offset <= edit.start ? offset : Math.max(edit.end, offset + growth));
  const moved = (span: Span): Span =>
    span.source === before.source ? source.span(shifted(span.start), shifted(span.end)) : span;
  const isTouched = ({ start, end }: Span): boolean => start <= edit.end && edit.start <= end;
  const kept = before.diagnostics
    .filter(({ code }) => code !== "syntax")
    .map((diagnostic) => relocated(diagnostic, moved))
    .filter(({ span, code }) => (PROGRAM_CODES.has(code) ? !isTouched(span) : !contains(part, span)));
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

function linesOf({ source, start, end }: Span): Span {
  const [first, last] = [source.positionAt(start).line, source.positionAt(end).line];
  return source.span(source.offsetAt({ line: first, column: 1 }), source.offsetAt({ line: last, column: Infinity }));
}

function changedPart(old: string, source: Source): Span {
  const { text } = source;
  const shorter = Math.min(old.length, text.length);
  let [prefix, suffix] = [0, 0];
  while (prefix < shorter && old.charCodeAt(prefix) === text.charCodeAt(prefix)) prefix++;
  while (
    prefix + suffix < shorter &&
    old.charCodeAt(old.length - 1 - suffix) === text.charCodeAt(text.length - 1 - suffix)
  )
    suffix++;
  return source.span(prefix, text.length - suffix);
}
