// The number of locales, in the status bar: that of the running program, or that with which the open file would run.
import * as vscode from "vscode";
import type { LanguageId } from "../../compiler/source";
import type { ProgramSummary } from "../../runtime/debug/model/protocol";
import { MOST_LOCALES } from "../../runtime/machine/limits";
import { activeSession, languageIn } from "./languages";
import { defaultLocales, launchFor } from "./launch-settings";

function counted(language: LanguageId, count: number | string): string {
  return `${count} ${language === "x10" ? "place" : "locale"}${Number(count) === 1 ? "" : "s"}`;
}

async function askForCount(): Promise<void> {
  const answer = await vscode.window.showInputBox({
    title: "Number of locales or places",
    prompt: 'For the next run, unless launch.json gives "locales".',
    value: String(defaultLocales(undefined)),
    validateInput: (text) =>
      /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MOST_LOCALES
        ? undefined
        : `A number from 1 to ${MOST_LOCALES}.`,
  });
  if (answer === undefined) return;
  const everywhere = vscode.workspace.workspaceFolders === undefined;
  await vscode.workspace.getConfiguration("homeplace").update("locales", Number(answer), everywhere);
}

export function activateLocaleCount(): vscode.Disposable[] {
  const item = vscode.window.createStatusBarItem("homeplace.locales", vscode.StatusBarAlignment.Right, 100);
  item.name = "Homeplace Locales";
  item.command = "homeplace.setLocales";
  item.tooltip = "Homeplace simulates this many. Click to change it.";
  const running = new WeakMap<vscode.DebugSession, Omit<ProgramSummary, "breakpoints">>();
  const show = (): void => {
    const session = activeSession();
    const program = session && running.get(session);
    const document = vscode.window.activeTextEditor?.document;
    const language = program?.language ?? languageIn(document);
    const count = program?.locales ?? (language && document && launchFor(document.uri).locales);
    if (!language || !count) return item.hide();
    item.text = `$(server) ${counted(language, count)}`;
    item.show();
  };
  show();
  return [
    item,
    vscode.commands.registerCommand("homeplace.setLocales", askForCount),
    vscode.window.onDidChangeActiveTextEditor(show),
    vscode.workspace.onDidChangeConfiguration(show),
    vscode.debug.onDidChangeActiveDebugSession(show),
    vscode.debug.onDidReceiveDebugSessionCustomEvent(({ event, body, session }) => {
      if (event !== "homeplace/opened") return;
      running.set(session, body);
      show();
    }),
  ];
}
