// Turns the comment on a declaration into Markdown. Its text stays text: it can make no link, image or HTML.
import { lineOf, type Span, textOf } from "../../compiler/source";
import { startsLine } from "../../compiler/source/spans";
import { codeSpan } from "../../compiler/source/wording";
import type { Definition } from "./language";
import { languageFor } from "./languages";

/** `:arg name: text` as chpldoc has it, and `@param name text` as x10doc has it. */
const FIELD = /^(?::(\w+)(?: +([^:]+))?:(?!`)|@(param|throws) +(\S+)|@(\w+)\b)\s*/;
const CODE = /(?::\w+:)?``?~?([^`]+)``?|\{@(?:code|link) ([^}`]*)\}|<(?:code|tt)>([^`]*?)<\/(?:code|tt)>/g;

export function documentationOf(definition: Definition): string {
  return paragraphsOf(commentLines(definition))
    .flatMap((paragraph) => {
      const field = FIELD.exec(paragraph);
      if (!field) return inline(paragraph);
      const [tag, name] = [field[1] ?? field[3] ?? field[5], field[2] ?? field[4]];
      const text = inline(paragraph.slice(field[0].length));
      // The heading shows the types.
      if (tag === "type" || tag === "rtype") return [];
      const subject = name ? codeSpan(name) : "";
      return `- ${tag === "arg" || tag === "param" ? subject : `_${escaped(tag)}_ ${subject}`.trim()}: ${text}`;
    })
    .join("\n\n");
}

/** What the comment says of one parameter. */
export function parameterDocumentation(definition: Definition, name: string): string {
  const start = `- ${codeSpan(name)}: `;
  const entry = documentationOf(definition)
    .split("\n")
    .find((line) => line.startsWith(start));
  return entry?.slice(start.length) ?? "";
}

export function codeBlock(code: string, language: string): string {
  const longestRun = Math.max(2, ...Array.from(code.matchAll(/`+/g), ([run]) => run.length));
  const fence = "`".repeat(longestRun + 1);
  return `${fence}${language}\n${code}\n${fence}`;
}

function escaped(text: string): string {
  return text.replace(/[\\`*_[\]<>#|~&!]|:(?=\/\/)|(?<=www)\./g, "\\$&");
}

function inline(text: string): string {
  const prose = (start: number, end?: number): string =>
    escaped(text.slice(start, end).replace(/<\/?(?:p|br|b|i|em|ul|li|pre)\/?>/g, ""));
  let [markdown, done] = ["", 0];
  for (const match of text.matchAll(CODE)) {
    markdown += prose(done, match.index) + codeSpan(match[1] ?? match[2] ?? match[3]);
    done = match.index + match[0].length;
  }
  return (markdown + prose(done)).trim();
}

function paragraphsOf(lines: readonly string[]): string[] {
  const paragraphs = [""];
  for (const line of lines) {
    if (line === "" || FIELD.test(line) || line.startsWith("- ")) paragraphs.push(line);
    else paragraphs[paragraphs.length - 1] += ` ${line}`;
  }
  return paragraphs.map((paragraph) => paragraph.trim()).filter((paragraph) => paragraph !== "");
}

function commentLines(definition: Definition): string[] {
  return commentsOn(definition)
    .flatMap((comment) =>
      textOf(comment)
        .replace(/^\/[/*]+|\*+\/$/g, "")
        .split(/\r?\n/),
    )
    .map((line) => line.replace(/^\s*\*+(?=\s|$)/, "").trim())
    .map((line) => (/^[-=*/]+$/.test(line) ? "" : line));
}

/** The comments directly above a declaration, or else the one that ends a variable's line. */
function commentsOn({ extent, kind }: Definition): Span[] {
  const { source } = extent;
  const comments = languageFor(source).comments(source);
  const isLineComment = ({ start }: Span): boolean => source.text.startsWith("//", start);
  const above: Span[] = [];
  for (let index = comments.findLastIndex(({ end }) => end <= extent.start); index >= 0; index--) {
    const comment = comments[index];
    const gap = source.text.slice(comment.end, above[0]?.start ?? extent.start);
    // A doc comment may stand a blank line away.
    const adjoins = (isLineComment(comment) ? /^\r?\n[ \t]*$/ : /^[ \t\r]*(\n[ \t\r]*){0,2}$/).test(gap);
    if (!adjoins || !startsLine(comment) || (above.length > 0 && !isLineComment(comment))) break;
    above.unshift(comment);
    if (!isLineComment(comment)) break;
  }
  if (above.length > 0 || !["variable", "field", "parameter", "enum constant"].includes(kind)) return above;
  const next = comments.find(({ start }) => start >= extent.end);
  const trails =
    next && lineOf(next) === lineOf(extent) && /^[,; \t]*$/.test(source.text.slice(extent.end, next.start));
  return trails ? [next] : [];
}
