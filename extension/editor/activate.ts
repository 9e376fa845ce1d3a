import type * as vscode from "vscode";
import { KeptRuns } from "../adapter/kept-runs";
import { activateInlineValues } from "./inline-values";
import { startLanguageClient } from "./language-client";
import { activateLaunching } from "./launching";
import { activateLocaleCount } from "./locale-count";
import { activateLocalesView } from "./locales-view";
import { activateSessionControls } from "./session-controls";
import { activateViews } from "./views";
import { activateWalkthrough } from "./walkthrough";

export function activate(context: vscode.ExtensionContext): void {
  const keptRuns = new KeptRuns();
  context.subscriptions.push(
    keptRuns,
    ...activateLaunching(context, keptRuns),
    ...activateLocaleCount(),
    ...activateLocalesView(context),
    ...activateInlineValues(),
    ...activateSessionControls(),
    ...activateWalkthrough(context),
  );
  activateViews(context, keptRuns);
  // F5 waits for activation, and need not wait for the language server. The client reports its own failures.
  startLanguageClient(context).catch(() => {});
}
