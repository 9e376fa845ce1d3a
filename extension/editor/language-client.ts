import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { LanguageClient, type LanguageClientOptions } from "vscode-languageclient/node";
import { ADD_TO_SOURCE_PATH } from "../../language-server/lsp/commands";
import { activateMissingModules, addToSourcePath } from "./missing-modules";

const OFFICIAL_CHAPEL_EXTENSION = "chpl-hpe.chapel-vscode";

/** Starts `homeplace lsp` on the editor's own Node, so that nothing need be installed. */
export async function startLanguageClient(context: vscode.ExtensionContext): Promise<void> {
  const server = {
    command: process.execPath,
    args: [context.asAbsolutePath("dist/homeplace.js"), "lsp"],
    options: { env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } },
  };
  const options: LanguageClientOptions = {
    documentSelector: ["chapel", "x10"].flatMap((language) =>
      ["file", "untitled"].map((scheme) => ({ language, scheme })),
    ),
    initializationOptions: settings,
    middleware: {
      handleDiagnostics: linkingToLines(context.asAbsolutePath("docs/diagnostics.md")),
      executeCommand: (command, args, next) =>
        command === ADD_TO_SOURCE_PATH ? addToSourcePath(args) : next(command, args),
    },
  };
  const client = new LanguageClient("homeplace", "Homeplace", server, options);
  const sendSettings = (): void => {
    if (!client.isRunning()) return;
    void client.sendNotification("workspace/didChangeConfiguration", { settings: { homeplace: settings() } });
  };
  context.subscriptions.push(
    client,
    activateMissingModules(),
    vscode.extensions.onDidChange(sendSettings),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("homeplace") || change.affectsConfiguration("chapel")) sendSettings();
    }),
  );
  await client.start();
}

function settings(): object {
  const configuration = vscode.workspace.getConfiguration("homeplace");
  const chosen = configuration.get<string>("chapel.languageFeatures", "auto");
  const languageFeatures = chosen === "auto" && officialServerIsOn() ? "checksOnly" : chosen;
  return {
    sourcePath: configuration.get("sourcePath"),
    configs: configuration.get("configs"),
    diagnostics: configuration.get("diagnostics"),
    inlayHints: configuration.get("inlayHints"),
    chapel: { languageFeatures },
  };
}

/** The official extension only colours the text until it is given a toolchain, which our users often lack. */
function officialServerIsOn(): boolean {
  if (!vscode.extensions.getExtension(OFFICIAL_CHAPEL_EXTENSION)) return false;
  const chapel = vscode.workspace.getConfiguration("chapel");
  const toolchain = chapel.get("chpl-language-server.path") || chapel.get("CHPL_HOME") || process.env.CHPL_HOME;
  const folders = process.env.PATH?.split(path.delimiter) ?? [];
  const isOnPath = folders.some((folder) => fs.existsSync(path.join(folder, "chpl-language-server")));
  return (Boolean(toolchain) || isOnPath) && chapel.get<boolean>("chpl-language-server.enable", true);
}

/** VS Code opens a link to a file at `#L12`, but not at a Markdown heading. */
function linkingToLines(manual: string): NonNullable<LanguageClientOptions["middleware"]>["handleDiagnostics"] {
  const lines = fs.existsSync(manual) ? fs.readFileSync(manual, "utf8").split(/\r?\n/) : [];
  return (uri, diagnostics, next) => {
    for (const { code } of diagnostics) {
      if (typeof code !== "object") continue;
      code.target = code.target.with({ fragment: `L${lines.indexOf(`## ${code.value}`) + 1}` });
    }
    next(uri, diagnostics);
  };
}
