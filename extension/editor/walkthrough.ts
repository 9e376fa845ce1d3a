// The walkthrough opens the examples as copies, so that editing and running them leaves the installed ones alone.
import * as vscode from "vscode";

const OFFERED = [
  { label: "locales.chpl", description: "A task moves between locales, and data stays at home" },
  { label: "AwayFromHome.x10", description: "A GlobalRef is opened at the wrong place" },
  { label: "race.chpl", description: "Four locales lose each other's updates" },
  { label: "deadlock.chpl", description: "No task can move" },
];

async function openExample({ extensionUri, globalStorageUri }: vscode.ExtensionContext, given: unknown): Promise<void> {
  const chosen = OFFERED.find(({ label }) => label === given) ?? (await vscode.window.showQuickPick(OFFERED));
  if (!chosen) return;
  const { fs } = vscode.workspace;
  const copy = vscode.Uri.file(vscode.Uri.joinPath(globalStorageUri, "examples", chosen.label).fsPath);
  const original = vscode.Uri.joinPath(extensionUri, "examples", chosen.label);
  // A copy that is there already may hold the user's edits.
  await fs.stat(copy).then(undefined, async () => fs.writeFile(copy, await fs.readFile(original)));
  await vscode.window.showTextDocument(copy, { viewColumn: vscode.ViewColumn.Beside });
}

export function activateWalkthrough(context: vscode.ExtensionContext): vscode.Disposable[] {
  return [vscode.commands.registerCommand("homeplace.openExample", (name) => openExample(context, name))];
}
