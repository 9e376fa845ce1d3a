// "Run with Toolchain": the launch settings go to the real compiler, as a task whose errors reach the Problems panel.
import path from "node:path";
import * as vscode from "vscode";
import { languageOf } from "../../language-server/source";
import type { GivenSettings } from "../../runtime/settings";

const MATCHERS = { chapel: "$homeplace-chpl", x10: "$homeplace-x10c" };

/** `settings` has its variables substituted already. */
export async function runWithToolchain(context: vscode.ExtensionContext, settings: GivenSettings): Promise<void> {
  const { program, locales, sourcePath = [], args = [], cwd = path.dirname(program) } = settings;
  const words = [
    context.asAbsolutePath("dist/homeplace.js"),
    ...["run", "--toolchain"],
    ...(locales === undefined ? [] : ["--locales", String(locales)]),
    ...sourcePath.flatMap((folder) => ["--source-path", folder]),
    ...[program, ...args],
  ];
  const execution = new vscode.ProcessExecution(process.execPath, words, { cwd, env: { ELECTRON_RUN_AS_NODE: "1" } });
  const scope = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(program)) ?? vscode.TaskScope.Workspace;
  const name = `${path.basename(program)} with its toolchain`;
  const matcher = MATCHERS[languageOf(program) ?? "chapel"];
  await vscode.tasks.executeTask(new vscode.Task({ type: "process" }, scope, name, "Homeplace", execution, matcher));
}
