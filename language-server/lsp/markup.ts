import * as lsp from "vscode-languageserver/node";

/** A fenced block, a code span, an escaped character, or the marks of emphasis. */
const MARKS = /^(`{3,})\w*\n([^]*?)\n\1$|(`+)(.+?)\3(?!`)|\\(\p{P}|[<>|~`])|\*\*(.+?)\*\*|(?<![\w])_(\w+?)_(?!\w)/gmu;

/** Markdown of our own making, as the client can show it. `formats` are those that it named for this kind of text. */
export function markup(markdown: string, formats: readonly lsp.MarkupKind[] | undefined): lsp.MarkupContent {
  return formats?.includes(lsp.MarkupKind.Markdown)
    ? { kind: lsp.MarkupKind.Markdown, value: markdown }
    : { kind: lsp.MarkupKind.PlainText, value: plainText(markdown) };
}

function plainText(markdown: string): string {
  return markdown.replace(MARKS, (_, _fence, block, ticks, code, escaped, strong, emphasised) => {
    if (code !== undefined) return ticks.length > 1 ? code.slice(1, -1) : code;
    return block ?? escaped ?? plainText(strong ?? emphasised);
  });
}
