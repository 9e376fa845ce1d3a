import type { Span } from "../../../compiler/source";

/** The `at (p)` that a span starts with, without the body that follows it. */
export function headOf(span: Span): Span {
  const { source, start, end } = span;
  let depth = 0;
  for (let offset = start; offset < end; offset++) {
    if (source.text[offset] === "(") depth++;
    if (source.text[offset] === ")" && --depth === 0) return source.span(start, offset + 1);
  }
  return span;
}
