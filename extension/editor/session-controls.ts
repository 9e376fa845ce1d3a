// What DAP has no control for in VS Code: freezing the other tasks, and typing standard input.
import * as vscode from "vscode";
import { activeSession } from "./languages";
import { onSessionEvent } from "./session-events";

function freezeControls(): vscode.Disposable[] {
  const frozen = new WeakSet<vscode.DebugSession>();
  const showState = (): void => {
    const session = activeSession();
    void vscode.commands.executeCommand("setContext", "homeplace.othersFrozen", !!session && frozen.has(session));
  };
  const freeze = async (wanted: boolean): Promise<void> => {
    const session = activeSession();
    if (!session) return;
    await session.customRequest("homeplace/freezeOthers", { frozen: wanted });
    if (wanted) frozen.add(session);
    else frozen.delete(session);
    showState();
  };
  return [
    vscode.commands.registerCommand("homeplace.freezeOthers", () => freeze(true)),
    vscode.commands.registerCommand("homeplace.thawOthers", () => freeze(false)),
    vscode.debug.onDidChangeActiveDebugSession(showState),
  ];
}

function inputControls(): vscode.Disposable[] {
  const box = vscode.window.createInputBox();
  box.title = "Standard input";
  box.prompt = "The program is waiting for a line. The debug console takes it too.";
  box.buttons = [{ iconPath: new vscode.ThemeIcon("debug-stop"), tooltip: "End the input" }];
  let reader: vscode.DebugSession | undefined;
  const send = (text: string, end: boolean): void => {
    box.value = "";
    box.hide();
    void reader?.customRequest("homeplace/input", { text, end });
  };
  return [
    box,
    box.onDidAccept(() => send(`${box.value}\n`, false)),
    box.onDidTriggerButton(() => send(box.value, true)),
    onSessionEvent((event, session) => {
      if (event === "homeplace/inputWanted") {
        reader = session;
        box.show();
      } else if (session === reader && (event === "stopped" || event === "terminated")) box.hide();
    }),
  ];
}

export function activateSessionControls(): vscode.Disposable[] {
  return [...freezeControls(), ...inputControls()];
}
