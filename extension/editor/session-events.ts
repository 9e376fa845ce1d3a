import type { DebugProtocol } from "@vscode/debugprotocol";
import * as vscode from "vscode";
import { DEBUG_TYPE } from "./languages";

/** Tells of each event that our adapter sends. VS Code itself passes on only those that DAP does not define. */
export function onSessionEvent(listener: (event: string, session: vscode.DebugSession) => void): vscode.Disposable {
  return vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
    createDebugAdapterTracker: (session) => ({
      onDidSendMessage: ({ type, event }: DebugProtocol.Event) => type === "event" && listener(event, session),
    }),
  });
}
