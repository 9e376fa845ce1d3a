// The requests that explain the code on the screen.
import * as lsp from "vscode-languageserver/node";
import { formatHoverAt } from "../checks/format-hover";
import { foldsOf } from "../features/folding";
import { hoverAt } from "../features/hover";
import { mayHaveKernels } from "../features/chapel/kernel-hints";
import { inlayHintsOf } from "../features/inlay-hints";
import type { Definition, DefinitionKind, Hint, Mention } from "../features/language";
import { languageFor } from "../features/languages";
import type { Project } from "../../compiler/project";
import type { Source } from "../../compiler/source";
import { Checker } from "./checker";
import { KINDS } from "./kinds";
import { markup } from "./markup";
import { offsetOf, positionOf, rangeOf } from "./positions";
import type { Requests } from "./requests";

const LEGEND = {
  tokenTypes: [...new Set(Object.values(KINDS).map(({ colour }) => colour))],
  tokenModifiers: ["declaration", "readonly", "defaultLibrary"],
};

export function serveReading(requests: Requests): lsp.ServerCapabilities {
  const { connection, workspace } = requests;

  connection.onHover(
    requests.inAnyFile((source, { position }) => {
      const offset = offsetOf(source, position);
      const { project } = workspace;
      const hover =
        formatHoverAt(source, project, offset) ??
        (workspace.showsChecksOnly(source) ? undefined : hoverAt(source, project, offset));
      return (
        hover && {
          range: rangeOf(hover.span),
          contents: markup(hover.markdown, requests.client.textDocument?.hover?.contentFormat),
        }
      );
    }),
  );
  connection.onFoldingRanges(
    requests.inFile((source) =>
      foldsOf(source).map(({ firstLine, lastLine, kind }) => ({
        startLine: firstLine - 1,
        endLine: lastLine - 1,
        kind,
      })),
    ),
  );
  connection.onSelectionRanges(
    requests.inFile((source, { positions }) => positions.map((position) => selectionAt(source, position))),
  );
  const kernelsOf = kernelFinder(requests);
  connection.languages.inlayHint.on(async (params, token) => {
    const asked = workspace.sourceAt(params.textDocument.uri);
    const wantsKernels = asked && workspace.settings.hints.includes("place") && mayHaveKernels(asked);
    const kernels = wantsKernels ? await kernelsOf(asked, params.textDocument.uri) : undefined;
    return requests.inAnyFile((source, { range }: lsp.InlayHintParams) => {
      const topics = new Set(workspace.settings.hints);
      if (workspace.showsChecksOnly(source)) topics.delete("type");
      const [start, end] = [offsetOf(source, range.start), offsetOf(source, range.end)];
      return inlayHintsOf(source, workspace.project, topics, source.span(start, end), source === asked ? kernels : [])
        .filter(({ offset }) => start <= offset && offset <= end)
        .map((hint) => inlayHint(hint, source, requests));
    })(params, token);
  });
  connection.onRequest(
    lsp.SemanticTokensRequest.type,
    requests.inFile((source) => colours(source, workspace.project)),
  );
  return {
    hoverProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    inlayHintProvider: true,
    semanticTokensProvider: { legend: LEGEND, full: true },
  };
}

/** The requests for the parts of one text share an answer while it is being worked out. */
function kernelFinder({
  workspace,
  connection,
}: Requests): (source: Source, uri: string) => Promise<Hint[] | undefined> {
  const checker = new Checker(workspace, (fault) => connection.console.error(`While judging kernels: ${fault}`));
  const pending = new WeakMap<Source, Promise<Hint[] | undefined>>();
  return (source, uri) => {
    const answer = pending.get(source) ?? checker.kernelHints(uri).finally(() => pending.delete(source));
    pending.set(source, answer);
    return answer;
  };
}

function selectionAt(source: Source, position: lsp.Position): lsp.SelectionRange {
  return languageFor(source)
    .spansAround(source, offsetOf(source, position))
    .reduce((parent: lsp.SelectionRange, span) => ({ range: rangeOf(span), parent }), {
      range: rangeOf(source.span(0, source.text.length)),
    });
}

function inlayHint({ topic, offset, parts, tooltip }: Hint, source: Source, requests: Requests): lsp.InlayHint {
  return {
    position: positionOf(source, offset),
    label: parts.map(({ text, target }) => ({ value: text, location: target && requests.locationOf(target) })),
    kind: topic === "type" ? lsp.InlayHintKind.Type : undefined,
    paddingLeft: topic !== "type",
    tooltip,
  };
}

/** The grammar colours keywords and literals, and this the names. */
function colours(source: Source, project: Project): lsp.SemanticTokens {
  const builder = new lsp.SemanticTokensBuilder();
  const language = languageFor(source);
  for (const mention of language.mentions(source, project)) {
    const [meaning] = language.keywords.has(mention.name) ? [] : mention.roughMeanings();
    if (!meaning || meaning.kind === "operator") continue;
    const { start, end } = rangeOf(mention.span);
    const modifiers = [mention.role === "declaration", meaning.isConstant, meaning.span.source.library];
    const bits = modifiers.reduce((sum, holds, index) => sum + (holds ? 1 << index : 0), 0);
    const type = LEGEND.tokenTypes.indexOf(KINDS[colouredAs(mention, meaning)].colour);
    if (start.line === end.line) builder.push(start.line, start.character, end.character - start.character, type, bits);
  }
  return { data: builder.build().data };
}

/** `here` and `A.size` are procedures, but read as values. */
function colouredAs({ role }: Mention, { kind, constructs }: Definition): DefinitionKind {
  if (role === "read" && kind === "procedure") return "variable";
  return role === "read" && kind === "method" ? "field" : role === "call" && constructs ? constructs.kind : kind;
}
