import * as lsp from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import type { Edit } from "../../compiler/source/diagnostic";
import type { Renaming } from "../features/rename-clashes";
import { rangeOf } from "./positions";
import type { Requests } from "./requests";

/** Where the client allows, edits name the version that they are for, so that it refuses them once the text has moved on. */
export function workspaceEdit(
  { workspace, client }: Requests,
  edits: readonly Edit[],
  file?: Renaming["file"],
): lsp.WorkspaceEdit {
  const changes: Record<string, lsp.TextEdit[]> = {};
  for (const { span, text } of edits) {
    (changes[workspace.uriOf(span.source)] ??= []).push({ range: rangeOf(span), newText: text });
  }
  if (!file && !client.workspace?.workspaceEdit?.documentChanges) return { changes };
  const versioned = Object.entries(changes).map(([uri, edits]) => ({
    textDocument: { uri, version: workspace.versionOf(uri) ?? null },
    edits,
  }));
  const moves = file ? [lsp.RenameFile.create(workspace.uriOf(file.from), URI.file(file.to).toString())] : [];
  return { documentChanges: [...versioned, ...moves] };
}
