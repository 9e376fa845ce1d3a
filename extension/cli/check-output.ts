import type { Diagnostic } from "../../compiler/source/diagnostic";
import type { Source, Span } from "../../compiler/source";
import { counted } from "../../compiler/source/wording";

export interface CheckReport {
  readonly diagnostics: readonly Diagnostic[];
  /** Those that were checked. */
  readonly sources: readonly Source[];
  /** A file's path as the user gave it. */
  nameOf(source: Source): string;
}

/** Counted from 1; `endColumn` is just past the end. */
export interface Extent {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** How much of a very long line is shown on each side of the start of a mark. */
const EXCERPT_REACH = 160;

export function extentOf({ source, start, end }: Span): Extent {
  const last = source.positionAt(end);
  return { ...source.positionAt(start), endLine: last.line, endColumn: last.column };
}

export function asJson({ diagnostics, nameOf }: CheckReport): string {
  const entries = diagnostics.map(({ span, severity, code, message }) => ({
    file: nameOf(span.source),
    ...extentOf(span),
    severity,
    code,
    message,
  }));
  return `${JSON.stringify(entries, undefined, 2)}\n`;
}

export function asText(report: CheckReport): string {
  const placeOf = (span: Span): string => {
    const { line, column } = extentOf(span);
    return `${report.nameOf(span.source)}:${line}:${column}`;
  };
  const entries = report.diagnostics.flatMap(({ span, severity, code, message, related = [], fixes = [] }) => [
    `${placeOf(span)}: ${severity}: ${message} [${code}]`,
    ...excerpt(span),
    ...related.map((note) => `  note: ${placeOf(note.span)}: ${note.message}`),
    ...fixes.map(({ title }) => `  fix: ${title}`),
    "",
  ]);
  return `${[...entries, summary(report)].map(printable).join("\n")}\n`;
}

function excerpt(span: Span): string[] {
  const { line, column, endLine, endColumn } = extentOf(span);
  const text = span.source.lineText(line).slice(0, column + EXCERPT_REACH);
  const from = Math.max(0, column - 1 - EXCERPT_REACH);
  // Tabs are kept, so that the caret lines up however wide the terminal draws them.
  const lead = text.slice(from, column - 1).replace(/[^\t]/gu, " ");
  const marked = text.slice(column - 1, endLine === line ? endColumn - 1 : undefined);
  const number = String(line).padStart(5);
  return [
    `${number} | ${text.slice(from)}`,
    `${" ".repeat(number.length)} | ${lead}${"^".repeat([...marked].length || 1)}`,
  ];
}

/** Control characters in a source file must not reach the terminal. */
function printable(line: string): string {
  return line.replace(/[^\P{Cc}\t]/gu, "\uFFFD");
}

function summary({ diagnostics, sources }: CheckReport): string {
  const totals = (["error", "warning", "information", "hint"] as const).flatMap((severity) => {
    const count = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return count === 0 ? [] : [counted(count, severity === "information" ? "note" : severity)];
  });
  return `${totals.join(", ") || "No problems"} in ${counted(sources.length, "file")}.`;
}
