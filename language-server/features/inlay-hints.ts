import type { Project } from "../../compiler/project";
import type { Source, Span } from "../../compiler/source";
import type { Hint } from "./language";
import { languageFor } from "./languages";

/** A type stands after its name. All else about a line is one hint at its end, where it does not break up the code. */
export function inlayHintsOf(
  source: Source,
  project: Project,
  topics: ReadonlySet<Hint["topic"]>,
  within?: Span,
  kernels: readonly Hint[] = [],
): Hint[] {
  const all = topics.size > 0 ? [...languageFor(source).hints(source, project, topics, within), ...kernels] : [];
  const lines = new Map<number, Hint>();
  for (const hint of all.filter(({ topic }) => topic !== "type").sort((a, b) => a.offset - b.offset)) {
    const { line } = source.positionAt(hint.offset);
    const earlier = lines.get(line);
    lines.set(line, {
      topic: hint.topic,
      offset: source.offsetAt({ line, column: source.lineText(line).trimEnd().length + 1 }),
      parts: earlier ? [...earlier.parts, { text: " · " }, ...hint.parts] : hint.parts,
      tooltip: [earlier?.tooltip, hint.tooltip].filter(Boolean).join("\n") || undefined,
    });
  }
  return [...all.filter(({ topic }) => topic === "type"), ...lines.values()];
}
