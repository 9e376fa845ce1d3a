import { lineOf, type Source, type Span } from ".";

export function contains(outer: Span, inner: Span): boolean {
  return outer.source === inner.source && outer.start <= inner.start && inner.end <= outer.end;
}

/** The end counts, since a cursor sits there. */
export function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** The text of a line up to an offset. */
export function lineBefore(source: Source, offset: number): string {
  const { line, column } = source.positionAt(offset);
  return source.lineText(line).slice(0, column - 1);
}

export function startsLine({ source, start }: Span): boolean {
  return lineBefore(source, start).trim() === "";
}

/** A line ending in the file's style, and the indentation of the line that the span starts on. */
export function lineBreakAt(span: Span): string {
  const indent = /^[ \t]*/.exec(span.source.lineText(lineOf(span)))?.[0] ?? "";
  return (span.source.text.includes("\r\n") ? "\r\n" : "\n") + indent;
}
