// "Run with Toolchain": the launch settings go to the real compiler, as a task whose errors reach the Problems panel.
import path from "node:path";
import * as vscode from "vscode";
import { languageOf } from "../../compiler/source";
import { DEFAULT_LOCALES, type GivenSettings } from "../../runtime/settings";
import { failureWords, projectWords } from "./launch-settings";

const MATCHERS = { chapel: "$homeplace-chpl", x10: "$homeplace-x10c" };

interface ToolchainSettings extends GivenSettings {
  readonly stdin?: string;
  readonly toolchainFlags?: readonly string[];
}

/** Those that a real run cannot honour are passed on too, so that the command says so. */
function wordsFor(settings: ToolchainSettings): string[] {
  const { program, args = [], toolchainFlags = [], stdin, seed, replay, filesystem, races } = settings;
  // The editor always fills in a count. Left out, the default can give way to a Chapel that has only one locale.
  const locales =
    settings.locales === DEFAULT_LOCALES && languageOf(program) === "chapel" ? undefined : settings.locales;
  const options = Object.entries({
    locales,
    gpus: settings.gpus,
    stdin,
    seed,
    replay,
    filesystem: filesystem === "posix" ? "" : filesystem,
  });
  return [
    ...["run", "--toolchain"],
    ...options.flatMap(([name, value]) => (value ? [`--${name}=${value}`] : [])),
    ...(races ? ["--races"] : []),
    ...projectWords(settings),
    ...failureWords(settings),
    ...toolchainFlags.map((flag) => `--toolchain-flag=${flag}`),
    ...["--", program, ...args],
  ];
}

/** `settings` has its variables substituted already. */
export async function runWithToolchain(context: vscode.ExtensionContext, settings: ToolchainSettings): Promise<void> {
  const { program, cwd = path.dirname(program) } = settings;
  const words = [context.asAbsolutePath("dist/homeplace.js"), ...wordsFor(settings)];
  const execution = new vscode.ProcessExecution(process.execPath, words, { cwd, env: { ELECTRON_RUN_AS_NODE: "1" } });
  const scope = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(program)) ?? vscode.TaskScope.Workspace;
  const name = `${path.basename(program)} with its toolchain`;
  const matcher = MATCHERS[languageOf(program) ?? "chapel"];
  await vscode.tasks.executeTask(new vscode.Task({ type: "process" }, scope, name, "Homeplace", execution, matcher));
}
