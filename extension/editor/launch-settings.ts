// The settings with which a file runs, whether or not there is a launch.json.
import path from "node:path";
import * as vscode from "vscode";
import { pathKey } from "../../compiler/source/path-key";
import { DEFAULT_LOCALES, type GivenSettings } from "../../runtime/settings";
import { DEBUG_TYPE, languageIn } from "./languages";

export type Launch = vscode.DebugConfiguration & GivenSettings;

export function defaultLocales(scope: vscode.Uri | undefined): number {
  return vscode.workspace.getConfiguration("homeplace", scope).get("locales", DEFAULT_LOCALES);
}

/** Fills in what a configuration leaves to the editor's settings. */
export function withDefaults<Given extends vscode.DebugConfiguration>(
  given: Given,
  folder: vscode.WorkspaceFolder | undefined,
): Given {
  const root = folder?.uri.fsPath ?? "";
  const settings = vscode.workspace.getConfiguration("homeplace", folder);
  const shared = settings.get<string[]>("sourcePath", []).map((each) => each.replace("${workspaceFolder}", () => root));
  const configs = { ...settings.get<object>("configs", {}), ...given.configs };
  const program =
    typeof given.program === "string" ? path.resolve(root, given.cwd ?? "", given.program) : given.program;
  const cwd = given.cwd === undefined ? program && path.dirname(program) : path.resolve(root, given.cwd);
  const own = given.sourcePath ?? [];
  // The adapter words the error for a value that is no list.
  const sourcePath = Array.isArray(own)
    ? [...new Set([...own, ...shared.map((each) => path.resolve(root, each))])]
    : own;
  return { locales: defaultLocales(folder?.uri), ...given, program, cwd, sourcePath, configs };
}

/** The options with which the command line finds the same project. */
export function projectWords({ sourcePath = [], configs = {} }: GivenSettings): string[] {
  return [
    ...sourcePath.map((place) => `--source-path=${place}`),
    ...Object.entries(configs).map(([name, value]) => `--set=${name}=${value}`),
  ];
}

export function failureWords({ resilient, kill = [] }: GivenSettings): string[] {
  return [...(resilient ? ["--resilient"] : []), ...kill.map((each) => `--kill=${each}`)];
}

function substitute(configuration: vscode.DebugConfiguration, file: string, folder: string): vscode.DebugConfiguration {
  const values = new Map([
    ["${file}", file],
    ["${fileDirname}", path.dirname(file)],
    ["${workspaceFolder}", folder],
  ]);
  return JSON.parse(JSON.stringify(configuration), (_, value) =>
    typeof value === "string" ? value.replace(/\$\{\w+\}/g, (name) => values.get(name) ?? name) : value,
  );
}

/** The first configuration in launch.json that runs this file; else the defaults. */
export function launchFor(file: vscode.Uri): Launch {
  const program = file.fsPath;
  const folder = vscode.workspace.getWorkspaceFolder(file);
  const configured = vscode.workspace
    .getConfiguration("launch", file)
    .get<vscode.DebugConfiguration[]>("configurations", [])
    .filter(({ type, request }) => type === DEBUG_TYPE && request === "launch")
    .map((each) => withDefaults(substitute(each, program, folder?.uri.fsPath ?? ""), folder))
    .find((each) => typeof each.program === "string" && pathKey(each.program) === pathKey(program));
  const plain = { type: DEBUG_TYPE, request: "launch", name: path.basename(program), program };
  return { ...(configured ?? withDefaults(plain, folder)), program };
}

/** The file that a command is for: the one given, or that in the active editor. Says why when it cannot run. */
export async function programToRun(given?: unknown): Promise<vscode.Uri | undefined> {
  const document =
    given instanceof vscode.Uri
      ? await vscode.workspace.openTextDocument(given)
      : vscode.window.activeTextEditor?.document;
  const refuse = (message: string): undefined => void vscode.window.showInformationMessage(message);
  if (!vscode.workspace.isTrusted) return refuse("Homeplace runs programs only in a trusted workspace.");
  if (!document || !languageIn(document)) return refuse("Open the Chapel or X10 program that you want to run.");
  if (document.isUntitled) return refuse("Save the program as a .chpl or .x10 file first.");
  if (document.isDirty) await document.save();
  return document.uri;
}

/** The settings with which a document runs; undefined, with a message, if it cannot. */
export async function settingsFor(document: vscode.TextDocument): Promise<Launch | undefined> {
  const file = await programToRun(document.uri);
  return file && launchFor(file);
}
