import type { Project } from "../../compiler/project";
import { languageOf, type Source, type Span } from "../../compiler/source";
import { codeSpan, counted } from "../../compiler/source/wording";
import { codeBlock, documentationOf } from "./doc-comments";
import { languageFor } from "./languages";
import { mentionAt } from "./navigation";

const MOST_HEADINGS = 6;

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

export function hoverAt(source: Source, project: Project, offset: number): Hover | undefined {
  return nameHover(source, project, offset) ?? keywordHover(source, offset);
}

function nameHover(source: Source, project: Project, offset: number): Hover | undefined {
  const mention = mentionAt(source, project, offset);
  const headings = [...new Set(mention?.headings())];
  if (!mention || headings.length === 0) return undefined;
  const more = headings.length - MOST_HEADINGS;
  const lines = [
    ...(headings.length > 1 ? ["// One of:"] : []),
    ...headings.slice(0, MOST_HEADINGS),
    ...(more > 0 ? [`// and ${counted(more, "other")}`] : []),
  ];
  const meanings = mention.meanings();
  const containers = [...new Set(meanings.map(({ container }) => container))];
  const container = containers.length === 1 ? containers[0] : "";
  const documented = containers.length === 1 ? meanings.flatMap((each) => [each, each.constructs ?? []].flat()) : [];
  const sections = [
    codeBlock(lines.join("\n"), languageOf(source.path) ?? ""),
    container && `${container}.chpl` !== source.name && `In ${codeSpan(container)}`,
    [...documented, ...documented.flatMap((each) => (each.kind === "method" ? each.inherits() : []))]
      .map(documentationOf)
      .find((text) => text !== ""),
  ];
  return { span: mention.span, markdown: sections.filter(Boolean).join("\n\n") };
}

function keywordHover(source: Source, offset: number): Hover | undefined {
  const language = languageFor(source);
  const token = language.tokens(source).find(({ start, end }) => start <= offset && offset < end);
  const markdown = token && language.keywordNotes.get(token.text);
  return markdown ? { span: source.span(token.start, token.end), markdown } : undefined;
}
