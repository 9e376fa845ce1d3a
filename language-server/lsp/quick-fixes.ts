import * as lsp from "vscode-languageserver/node";
import { suppressionFix } from "../checks/suppression";
import type { Diagnostic, Fix } from "../../compiler/source/diagnostic";
import { listed } from "../../compiler/project/advice";
import { ADD_TO_SOURCE_PATH, APPLY_FIX } from "./commands";
import type { DiagnosticPublisher } from "./diagnostics";
import { workspaceEdit } from "./edits";
import type { Requests } from "./requests";

export function serveQuickFixes(requests: Requests, publisher: DiagnosticPublisher): void {
  const { connection, workspace } = requests;
  const editing = ({ title, edits }: Fix): lsp.CodeAction => ({ title, edit: workspaceEdit(requests, edits) });
  const adding = (places: readonly string[]): lsp.CodeAction => {
    const title = `Add ${listed(places.map((place) => workspace.project.shown(place)))} to the source path`;
    return { title, command: lsp.Command.create(title, ADD_TO_SOURCE_PATH, ...places) };
  };
  const actionsAt = async (uri: string, range: lsp.Range): Promise<lsp.CodeAction[]> => {
    const touched = await publisher.touching(uri, range);
    const mending = (found: Diagnostic, action: lsp.CodeAction, isPreferred: boolean): lsp.CodeAction => ({
      ...action,
      kind: lsp.CodeActionKind.QuickFix,
      isPreferred,
      diagnostics: [publisher.convert(found)],
    });
    const all = [
      ...touched.flatMap((found) => [
        ...(found.fixes ?? []).map((fix, rank) => mending(found, editing(fix), rank === 0)),
        ...(found.sourcePaths ?? []).map((places, _, ways) => mending(found, adding(places), ways.length === 1)),
      ]),
      ...touched
        .filter(({ code }) => code !== "syntax" && code !== "manifest")
        .map((found) => mending(found, editing(suppressionFix(found)), false)),
    ];
    return all.filter(({ command, title }, at) => !command || all.findIndex((each) => each.title === title) === at);
  };

  connection.onCodeAction(
    requests.onFreshFiles(
      requests.guarded(async ({ textDocument: { uri }, range }): Promise<(lsp.CodeAction | lsp.Command)[]> => {
        const actions = await actionsAt(uri, range);
        if (requests.client.textDocument?.codeAction?.codeActionLiteralSupport) return actions;
        return actions.flatMap(({ title, command, diagnostics }) => {
          const args = [uri, workspace.versionOf(uri), diagnostics?.[0].range, title];
          return command ?? (requests.client.workspace?.applyEdit ? lsp.Command.create(title, APPLY_FIX, ...args) : []);
        });
      }),
    ),
  );
  connection.onExecuteCommand(
    requests.onFreshFiles(async ({ command, arguments: args = [] }) => {
      if (command === ADD_TO_SOURCE_PATH) return addToSourcePath(requests, args);
      const [uri, version, range, title] = args;
      const isCurrent = command === APPLY_FIX && lsp.Range.is(range) && workspace.versionOf(uri) === version;
      const action = isCurrent
        ? (await actionsAt(uri, range)).find((each) => each.title === title && isAt(each, range))
        : undefined;
      if (!action?.edit) throw new lsp.ResponseError(lsp.LSPErrorCodes.ContentModified, "The fix no longer applies.");
      requests.unawaited("an edit", connection.workspace.applyEdit({ label: title, edit: action.edit }));
      return null;
    }),
  );
}

function isAt({ diagnostics }: lsp.CodeAction, { start }: lsp.Range): boolean {
  return diagnostics?.[0].range.start.line === start.line && diagnostics[0].range.start.character === start.character;
}

/** The protocol has no way to write a client's settings. */
function addToSourcePath(requests: Requests, args: readonly unknown[]): null {
  const places = args.filter((place) => typeof place === "string");
  requests.workspace.addToSourcePath(places);
  requests.onFilesChanged();
  const names = listed(places.map((place) => requests.workspace.project.shown(place)));
  const message = `Until the server restarts, the source path holds ${names}. The sourcePath setting keeps that.`;
  void requests.connection.sendNotification(lsp.ShowMessageNotification.type, { type: lsp.MessageType.Info, message });
  return null;
}

export function quickFixCapabilities(client: lsp.ClientCapabilities): lsp.ServerCapabilities {
  const takesLiterals = client.textDocument?.codeAction?.codeActionLiteralSupport;
  return {
    codeActionProvider: takesLiterals ? { codeActionKinds: [lsp.CodeActionKind.QuickFix] } : true,
    executeCommandProvider: { commands: [ADD_TO_SOURCE_PATH, APPLY_FIX] },
  };
}
