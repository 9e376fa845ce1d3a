// Tests of features are snippets in which `‸` is the cursor, and «…» marks each stretch that the answer holds.
import { expect } from "vitest";
import { completionsAt } from "../../../language-server/features/completion";
import { hoverAt } from "../../../language-server/features/hover";
import type { Mention } from "../../../language-server/features/language";
import { type Codebase, mentionAt } from "../../../language-server/features/navigation";
import type { Span } from "../../../compiler/source";
import { type Files, projectOf } from "../snippets";

export const chapel = (text: string): Files => ({ "test.chpl": text });
export const x10 = (members: string): Files => ({ "Main.x10": `import x10.util.*;\nclass Main {\n${members}\n}` });

export function opened(marked: Files, sourcePath?: string[]) {
  const texts = Object.values(marked).map((text) => text.replace(/[«»]/g, ""));
  const plain = Object.fromEntries(Object.keys(marked).map((name, index) => [name, texts[index].replace("‸", "")]));
  const { sources, project } = projectOf(plain, sourcePath);
  const index = Math.max(
    0,
    texts.findIndex((text) => text.includes("‸")),
  );
  const [source, offset] = [sources[index], texts[index].indexOf("‸")];
  const codebase: Codebase = { project, allSources: () => sources };
  return { source, sources, project, offset, codebase, mention: () => mentionAt(source, project, offset)! };
}

export type Search = (mention: Mention, codebase: Codebase) => readonly { span: Span }[];

export function expectFound(search: Search, marked: Files, sourcePath?: string[]): void {
  const { sources, codebase, mention } = opened(marked, sourcePath);
  const spans = search(mention(), codebase).map(({ span }) => span);
  const remarked = sources.map((source) =>
    spans
      .filter((span) => span.source.path === source.path)
      .sort((a, b) => b.start - a.start)
      .reduce(
        (text, { start, end }) => `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`,
        source.text,
      ),
  );
  expect(remarked).toEqual(Object.values(marked).map((text) => text.replace("‸", "")));
  expect(spans.filter(({ source }) => source.library)).toEqual([]);
}

export function hoverOf(marked: Files): string | undefined {
  const { source, project, offset } = opened(marked);
  return hoverAt(source, project, offset)?.markdown;
}

/** The code at the top of a hover. */
export function headingOf(marked: Files): string | undefined {
  return /^```\w+\n([^]*?)\n```/.exec(hoverOf(marked) ?? "")?.[1];
}

export function completionsOf(marked: Files) {
  const { source, project, offset } = opened(marked);
  return completionsAt(source, project, offset).items.sort((a, b) => a.rank - b.rank);
}

export const offered = (marked: Files): string[] => completionsOf(marked).map(({ name }) => name);
