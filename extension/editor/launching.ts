// The ways to start a program: F5 with or without a launch.json, the lenses, and the real toolchain.
import * as vscode from "vscode";
import { HomeplaceSession } from "../adapter/debug-session";
import type { KeptRuns } from "../adapter/kept-runs";
import { DEBUG_TYPE, languageIn, PROGRAMS } from "./languages";
import { launchFor, programToRun, withDefaults } from "./launch-settings";
import { entryPointOf } from "./source-words";
import { runWithToolchain } from "./toolchain";

const RUN_WITH_TOOLCHAIN = "Run with Toolchain";

const LENSES = [
  { title: "$(play) Run", command: "homeplace.run" },
  { title: "Debug", command: "homeplace.debug" },
];

const configurations: vscode.DebugConfigurationProvider = {
  async resolveDebugConfiguration(_, given) {
    // F5 with no launch.json gives an empty configuration.
    if (given.request) return vscode.workspace.isTrusted ? given : undefined;
    const file = await programToRun();
    return file && { ...launchFor(file), noDebug: given.noDebug };
  },
  resolveDebugConfigurationWithSubstitutedVariables: (folder, given) => ({
    // The program's output and its requests for input are in the debug console.
    internalConsoleOptions: "openOnSessionStart",
    ...(given.request === "launch" ? withDefaults(given, folder) : given),
    views: true,
  }),
};

const lenses: vscode.CodeLensProvider = {
  provideCodeLenses(document) {
    const language = languageIn(document);
    const shown = vscode.workspace.isTrusted && vscode.workspace.getConfiguration("homeplace").get("lenses", true);
    const entry = shown && language ? entryPointOf(language, document.getText()) : undefined;
    if (entry === undefined) return [];
    const { range } = document.lineAt(document.positionAt(entry));
    return LENSES.map((lens) => new vscode.CodeLens(range, { ...lens, arguments: [document.uri] }));
  },
};

async function start(given: unknown, noDebug: boolean): Promise<void> {
  const file = await programToRun(given);
  if (file) await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(file), launchFor(file), { noDebug });
}

export function activateLaunching(context: vscode.ExtensionContext, runs: KeptRuns): vscode.Disposable[] {
  // The adapter runs here, so that a program's process belongs to the editor and can outlast its session.
  const adapter = ({ id }: vscode.DebugSession): vscode.DebugAdapterDescriptor =>
    new vscode.DebugAdapterInlineImplementation(
      new HomeplaceSession(context.asAbsolutePath("dist/homeplace.js"), { runs, session: id }),
    );
  const offerToolchain = async ({ event, body, session }: vscode.DebugSessionCustomEvent): Promise<void> => {
    if (event !== "homeplace/launchFailed" || body.code !== "unsupported") return;
    const { configuration } = session;
    const choice = await vscode.window.showErrorMessage(body.message, RUN_WITH_TOOLCHAIN);
    if (choice) await runWithToolchain(context, { ...configuration, program: configuration.program });
  };
  return [
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, configurations),
    vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, { createDebugAdapterDescriptor: adapter }),
    vscode.debug.onDidReceiveDebugSessionCustomEvent(offerToolchain),
    vscode.languages.registerCodeLensProvider(PROGRAMS, {
      ...lenses,
      onDidChangeCodeLenses: vscode.workspace.onDidGrantWorkspaceTrust,
    }),
    vscode.commands.registerCommand("homeplace.askForAddress", () =>
      vscode.window.showInputBox({
        prompt: "The address that homeplace run --inspect printed",
        placeHolder: "ws://127.0.0.1:…",
        ignoreFocusOut: true,
      }),
    ),
    vscode.commands.registerCommand("homeplace.run", (file) => start(file, true)),
    vscode.commands.registerCommand("homeplace.debug", (file) => start(file, false)),
    vscode.commands.registerCommand("homeplace.runWithToolchain", async (given) => {
      const file = await programToRun(given);
      if (file) await runWithToolchain(context, launchFor(file));
    }),
  ];
}
