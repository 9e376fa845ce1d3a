import * as vscode from "vscode";
import type { LanguageId } from "../../compiler/source";

export const DEBUG_TYPE = "homeplace";

export const PROGRAMS: vscode.DocumentSelector = [
  { language: "chapel", scheme: "file" },
  { language: "x10", scheme: "file" },
];

export function languageIn(document: vscode.TextDocument | undefined): LanguageId | undefined {
  const id = document?.languageId;
  return id === "chapel" || id === "x10" ? id : undefined;
}

/** The debug session in focus, if it is ours. */
export function activeSession(): vscode.DebugSession | undefined {
  const session = vscode.debug.activeDebugSession;
  return session?.type === DEBUG_TYPE ? session : undefined;
}
