import type { Project } from "../../compiler/project";
import { Source, type Span } from "../../compiler/source";
import { lineBefore } from "../../compiler/source/spans";
import type { Completion } from "./language";
import { languageFor } from "./languages";

/** Typed at the cursor of a copy, so that `a.` parses as a member and `for` as the start of a name. */
const PLACEHOLDER = "__typing";

export interface Completions {
  /** The part of a name that is already typed. */
  readonly replaces: Span;
  readonly items: Completion[];
}

export function completionsAt(source: Source, project: Project, offset: number): Completions {
  const line = lineBefore(source, offset);
  const typed = /[\p{L}\p{N}_$]*$/u.exec(line)?.[0] ?? "";
  const replaces = source.span(offset - typed.length, offset);
  // After `1.` or `0..` a number or a range is being typed.
  if (/^\d/.test(typed) || /(\.|(?<![\w$])\d+)\.$/.test(line)) return { replaces, items: [] };
  const copy = new Source(source.path, source.text.slice(0, offset) + PLACEHOLDER + source.text.slice(offset));
  const best = new Map<string, Completion>();
  for (const item of languageFor(source).completions(copy, project, offset + PLACEHOLDER.length)) {
    const known = best.get(item.name);
    if (!item.name.includes(PLACEHOLDER) && (!known || item.rank < known.rank)) best.set(item.name, item);
  }
  return { replaces, items: [...best.values()] };
}
