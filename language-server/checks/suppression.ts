// `// homeplace-ignore CODE` silences CODE on its own line or, where it stands alone, on the next.
import type { Diagnostic, Fix } from "../../compiler/source/diagnostic";
import { lineOf, type Span, textOf } from "../../compiler/source";
import { lineBreakAt } from "../../compiler/source/spans";

const DIRECTIVE = /\bhomeplace-ignore:?[ \t]+([\w-]+(?:[ \t]*,[ \t]*[\w-]+)*)/;

export function withoutSuppressed(diagnostics: readonly Diagnostic[], comments: readonly Span[]): Diagnostic[] {
  const silenced = new Set(comments.flatMap(silencedBy));
  return diagnostics.filter(({ span, code }) => !silenced.has(`${lineOf(span)} ${code}`));
}

function silencedBy(comment: Span): string[] {
  const codes = DIRECTIVE.exec(textOf(comment))?.[1].split(",");
  if (!codes) return [];
  const { source } = comment;
  const first = source.positionAt(comment.start);
  const last = source.positionAt(comment.end);
  const around =
    source.lineText(first.line).slice(0, first.column - 1) + source.lineText(last.line).slice(last.column - 1);
  const line = around.trim() === "" ? last.line + 1 : first.line;
  return codes.map((code) => `${line} ${code.trim()}`);
}

/** Adds the comment that silences a diagnostic: above its line, or to the list of one that stands there. */
export function suppressionFix({ span, code }: Diagnostic): Fix {
  const { source } = span;
  const line = lineOf(span);
  const title = `Silence ${code} on this line`;
  const insert = (offset: number, text: string): Fix => ({
    title,
    edits: [{ span: source.span(offset, offset), text }],
  });
  const above = source.lineText(line - 1);
  const existing = above.trimStart().startsWith("//") ? DIRECTIVE.exec(above) : null;
  if (existing) {
    return insert(source.offsetAt({ line: line - 1, column: existing.index + existing[0].length + 1 }), `, ${code}`);
  }
  const lineStart = source.offsetAt({ line, column: source.lineText(line).search(/\S|$/) + 1 });
  return insert(lineStart, `// homeplace-ignore ${code}${lineBreakAt(span)}`);
}
