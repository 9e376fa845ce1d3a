import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

import { DiagnosticPublisher } from "./diagnostics";
import { serveNavigation } from "./navigating";
import { serveReading } from "./reading";
import { Requests } from "./requests";
import { valueAt } from "./settings";
import { Workspace } from "./workspace";
import { serveWriting } from "./writing";

/** Serves the Language Server Protocol on stdin and stdout, until the client ends it. */
export function startLanguageServer(): void {
  serve(lsp.createConnection(process.stdin, process.stdout));
}

export function serve(connection: lsp.Connection): void {
  const workspace = new Workspace();
  const documents = new lsp.TextDocuments(TextDocument);
  const publisher = new DiagnosticPublisher(connection, workspace, (uri) => documents.get(uri)?.version);
  const requests = new Requests(connection, workspace);
  const features = { ...serveNavigation(requests), ...serveReading(requests), ...serveWriting(requests) };
  const refreshAll = (): void => {
    publisher.refresh();
    const { inlayHint, semanticTokens } = requests.client.workspace ?? {};
    if (inlayHint?.refreshSupport) void connection.languages.inlayHint.refresh();
    if (semanticTokens?.refreshSupport) connection.languages.semanticTokens.refresh();
  };

  connection.onInitialize(({ workspaceFolders, rootUri, initializationOptions, capabilities: client }) => {
    requests.client = client;
    const roots = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    workspace.changeFolders(roots);
    workspace.configure(valueAt(initializationOptions, "homeplace") ?? initializationOptions);
    const capabilities: lsp.ServerCapabilities = {
      ...features,
      textDocumentSync: lsp.TextDocumentSyncKind.Incremental,
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
    };
    return { capabilities, serverInfo: { name: "Homeplace" } };
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    const section = valueAt(settings, "homeplace");
    if (section === undefined) return;
    workspace.configure(section);
    refreshAll();
  });
  connection.onInitialized(() => {
    if (!requests.client.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      workspace.changeFolders(
        added.map(({ uri }) => uri),
        removed.map(({ uri }) => uri),
      );
      refreshAll();
    });
  });
  connection.onDidChangeWatchedFiles(() => {
    workspace.filesChanged();
    refreshAll();
  });
  documents.onDidChangeContent(({ document }) => {
    workspace.update(document);
    publisher.refresh(document.uri);
  });
  documents.onDidClose(({ document: { uri } }) => {
    workspace.close(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
    publisher.refresh();
  });
  connection.onCodeAction((request) => publisher.codeActions(request));

  documents.listen(connection);
  connection.listen();
}
