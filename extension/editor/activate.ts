import type * as vscode from "vscode";
import { activateInlineValues } from "./inline-values";
import { startLanguageClient } from "./language-client";
import { activateLaunching } from "./launching";
import { activateLocaleCount } from "./locale-count";
import { activateLocalesView } from "./locales-view";
import { activateSessionControls } from "./session-controls";
import { activateViews } from "./views";
import { activateWalkthrough } from "./walkthrough";

export function activate(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    ...activateLaunching(context),
    ...activateLocaleCount(),
    ...activateLocalesView(context),
    ...activateInlineValues(),
    ...activateSessionControls(),
    ...activateWalkthrough(context),
  );
  activateViews(context);
  // F5 waits for activation, and need not wait for the language server. The client reports its own failures.
  startLanguageClient(context).catch(() => {});
}
