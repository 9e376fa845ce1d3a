// The protocol counts lines and columns from 0.
import type { Position, Range } from "vscode-languageserver/node";
import type { Source, Span } from "../../compiler/source";

export function positionOf(source: Source, offset: number): Position {
  const { line, column } = source.positionAt(offset);
  return { line: line - 1, character: column - 1 };
}

export function rangeOf({ source, start, end }: Span): Range {
  return { start: positionOf(source, start), end: positionOf(source, end) };
}

export function offsetOf(source: Source, { line, character }: Position): number {
  return source.offsetAt({ line: line + 1, column: character + 1 });
}
