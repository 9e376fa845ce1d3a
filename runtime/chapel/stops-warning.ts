// The one warning, at launch, about the lines that would stop the run.
import type { World } from "../../compiler/chapel/model/world";
import type { Diagnostic } from "../../compiler/source/diagnostic";
import { lineOf } from "../../compiler/source";

const MOST_LINES_SHOWN = 20;

export function stopsWarning(stops: World["stops"]): Diagnostic[] {
  const byLine = new Map(stops.toReversed().map((stop) => [`${stop.span.source.path}:${lineOf(stop.span)}`, stop]));
  const lines = [...byLine.values()].sort(
    ({ span: a }, { span: b }) => a.source.path.localeCompare(b.source.path, "en") || a.start - b.start,
  );
  if (lines.length === 0) return [];
  const shown = lines
    .slice(0, MOST_LINES_SHOWN)
    .map(({ span, message }) => `\n  ${span.source.name}:${lineOf(span)}: ${message}`);
  const rest = lines.length > shown.length ? `\n  and ${lines.length - shown.length} more` : "";
  const which = lines.length === 1 ? "this line" : `one of these ${lines.length} lines`;
  const message = `the run will stop if it gets to ${which}:${shown.join("")}${rest}`;
  return [{ span: lines[0].span, severity: "warning", code: "unsupported", message }];
}
