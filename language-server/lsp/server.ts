import { isMainThread } from "node:worker_threads";
import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { serveChecks } from "./checker";
import { DiagnosticPublisher } from "./diagnostics";
import { serveNavigation } from "./navigating";
import { quickFixCapabilities, serveQuickFixes } from "./quick-fixes";
import { serveReading } from "./reading";
import { Requests } from "./requests";
import { valueAt } from "./settings";
import { Workspace } from "./workspace";
import { serveWriting } from "./writing";

const WATCHED = ["*.chpl", "*.x10", "Mason.toml", "Mason.lock"];

/** Serves the Language Server Protocol on stdin and stdout, until the client ends it. In a thread, serves checks. */
export function startLanguageServer(): void {
  if (isMainThread) serve(lsp.createConnection(process.stdin, process.stdout));
  else serveChecks();
}

export function serve(connection: lsp.Connection): void {
  const workspace = new Workspace();
  const documents = new lsp.TextDocuments(TextDocument);
  const requests = new Requests(connection, workspace, () => refreshAll());
  const publisher = new DiagnosticPublisher(connection, workspace);
  const features = { ...serveNavigation(requests), ...serveReading(requests), ...serveWriting(requests) };
  const refreshAll = (): void => {
    publisher.refresh();
    const { inlayHint, semanticTokens } = requests.client.workspace ?? {};
    if (inlayHint?.refreshSupport)
      requests.unawaited("to refresh its hints", connection.sendRequest(lsp.InlayHintRefreshRequest.type));
    if (semanticTokens?.refreshSupport)
      requests.unawaited("to refresh its colours", connection.sendRequest(lsp.SemanticTokensRefreshRequest.type));
  };

  connection.onInitialize(({ workspaceFolders, rootUri, initializationOptions, capabilities: client }) => {
    requests.client = client;
    const roots = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    workspace.changeFolders(roots);
    workspace.configure(valueAt(initializationOptions, "homeplace") ?? initializationOptions);
    const capabilities: lsp.ServerCapabilities = {
      ...features,
      ...quickFixCapabilities(client),
      renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
      textDocumentSync: lsp.TextDocumentSyncKind.Incremental,
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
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
    if (requests.client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = WATCHED.map((name) => ({ globPattern: `**/${name}` }));
      const registered = connection.client.register(lsp.DidChangeWatchedFilesNotification.type, { watchers });
      requests.unawaited(
        "to watch files",
        registered.then(() => (requests.isWatching = true)),
      );
    }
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
  serveQuickFixes(requests, publisher);

  documents.listen(connection);
  connection.listen();
}
