// The requests that come while the user types.
import * as lsp from "vscode-languageserver/node";
import { completionsAt } from "../features/completion";
import { codeBlock, documentationOf, parameterDocumentation } from "../features/doc-comments";
import { type Completion, type Signature, signatureText } from "../features/language";
import { signatureHelpAt } from "../features/signature-help";
import { languageOf } from "../../compiler/source";
import { KINDS } from "./kinds";
import { markup } from "./markup";
import { offsetOf, rangeOf } from "./positions";
import type { Requests } from "./requests";

export function serveWriting(requests: Requests): lsp.ServerCapabilities {
  const { connection, workspace } = requests;
  let offered: readonly Completion[] = [];

  connection.onCompletion(
    requests.inFile((source, { position }) => {
      const { items, replaces } = completionsAt(source, workspace.project, offsetOf(source, position));
      const hasLabelDetails = requests.client.textDocument?.completion?.completionItem?.labelDetailsSupport;
      const range = rangeOf(replaces);
      offered = items;
      return items.map(({ name, kind, rank, detail, imports }): lsp.CompletionItem => ({
        label: name,
        kind: kind === "keyword" ? lsp.CompletionItemKind.Keyword : KINDS[kind].completion,
        ...(hasLabelDetails ? { labelDetails: { description: detail } } : { detail }),
        sortText: `${rank}${name}`,
        textEdit: { range, newText: name },
        additionalTextEdits: imports && [{ range: rangeOf(imports.span), newText: imports.text }],
      }));
    }),
  );
  const documentationFor = requests.guarded(({ label }: lsp.CompletionItem) => {
    const definition = offered.find(({ name }) => name === label)?.definition?.();
    const heading = definition && codeBlock(definition.heading(), languageOf(definition.span.source.path) ?? "");
    const formats = requests.client.textDocument?.completion?.completionItem?.documentationFormat;
    return definition && markup(`${heading}\n\n${documentationOf(definition)}`.trim(), formats);
  });
  connection.onCompletionResolve((item) => ({ ...item, documentation: documentationFor(item) ?? undefined }));
  connection.onSignatureHelp(
    requests.inFile((source, { position }) => {
      const help = signatureHelpAt(source, workspace.project, offsetOf(source, position));
      const signatures =
        help?.signatures.map(({ signature, parameter }) => information(signature, parameter, requests.client)) ?? [];
      return (
        help && { signatures, activeSignature: help.active, activeParameter: signatures[help.active].activeParameter }
      );
    }),
  );
  return {
    completionProvider: { triggerCharacters: ["."], resolveProvider: true },
    signatureHelpProvider: { triggerCharacters: ["(", ","], retriggerCharacters: [")", "="] },
  };
}

function information(signature: Signature, active: number, client: lsp.ClientCapabilities): lsp.SignatureInformation {
  const { documentationFormat, parameterInformation } = client.textDocument?.signatureHelp?.signatureInformation ?? {};
  const { before, parameters, definition } = signature;
  let end = before.length - 1;
  return {
    label: signatureText(signature),
    documentation: markup(documentationOf(definition).replace(/^- `.*\n*/gm, ""), documentationFormat),
    parameters: parameters.map(({ name, text }) => {
      end += ", ".length + text.length;
      return {
        label: parameterInformation?.labelOffsetSupport ? [end - text.length, end] : text,
        documentation: markup(parameterDocumentation(definition, name), documentationFormat),
      };
    }),
    // The protocol has no way to say "none" but an index past the last.
    activeParameter: active < 0 ? parameters.length : active,
  };
}
