// Everything that the editor shows of a run, apart from the debugger's own panels.
import path from "node:path";
import * as vscode from "vscode";
import { languageOf } from "../../compiler/source";
import type { KeptRuns } from "../adapter/kept-runs";
import { type PageAssets, readPageAssets, standalonePage } from "../views/page";
import { Explorer } from "./explore";
import { Findings, followSessions } from "./findings";
import { launchFor, programToRun } from "./launch-settings";
import { debugWith, RecordedRun } from "./recorded-run";
import { GPUS_COMMAND, NFS_COMMAND, registerTaskLenses } from "./task-lenses";
import { TrafficAnnotations } from "./traffic-annotations";
import { ViewPanel } from "./view-panel";

function statusItem(name: string, icon: string, command: string): vscode.StatusBarItem {
  const item = vscode.window.createStatusBarItem(command, vscode.StatusBarAlignment.Left);
  return Object.assign(item, {
    name,
    command,
    text: `$(${icon}) ${name}`,
    tooltip: `Show the ${name} view of the last Homeplace run`,
  });
}

/** The debug toolbar goes when a run ends, so the status bar is the way to its views from then on. */
function offerViews(run: RecordedRun): vscode.Disposable {
  const files = statusItem("File Writes", "file-binary", "homeplace.showFileWrites");
  const timeline = statusItem("Timeline", "pulse", "homeplace.showTimeline");
  const listener = run.onChange((update) => {
    timeline.show();
    if (update?.files.length) files.show();
    else if (update?.run) files.hide();
  });
  return vscode.Disposable.from(files, timeline, listener);
}

async function saveViews(run: RecordedRun, assets: PageAssets): Promise<void> {
  const program: string | undefined = run.session?.configuration.program ?? run.sites.at(0)?.path;
  if (!program) return void vscode.window.showErrorMessage("Run a Chapel or X10 program first, with F5.");
  const { dir, name } = path.parse(program);
  const defaultUri = vscode.Uri.file(path.join(dir, `${name}.html`));
  const uri = await vscode.window.showSaveDialog({ defaultUri, filters: { HTML: ["html"] } });
  if (uri && languageOf(uri.fsPath))
    return void vscode.window.showErrorMessage(`${uri.fsPath} is the name of a source file. Choose another.`);
  if (uri)
    await vscode.workspace.fs.writeFile(
      uri,
      Buffer.concat(Array.from(standalonePage(assets, run.updates, dir), (part) => Buffer.from(part))),
    );
}

async function debugOnNfs(given: unknown, fileWrites: ViewPanel): Promise<void> {
  const file = await programToRun(given);
  if (!file) return;
  fileWrites.show(true);
  await debugWith(launchFor(file), { filesystem: "nfs" });
}

async function debugWithGpus(given: unknown): Promise<void> {
  const file = await programToRun(given);
  if (!file) return;
  const launch = launchFor(file);
  await debugWith(launch, { gpus: launch.gpus || 2 });
}

export function activateViews(context: vscode.ExtensionContext, keptRuns: KeptRuns): void {
  const assets = (): PageAssets => readPageAssets(context.asAbsolutePath("dist"));
  const run = new RecordedRun(keptRuns);
  const findings = new Findings();
  const fileWrites = new ViewPanel("file-writes", run, assets);
  const timeline = new ViewPanel("timeline", run, assets);
  context.subscriptions.push(
    run,
    findings,
    fileWrites,
    timeline,
    followSessions(findings, run),
    offerViews(run),
    new TrafficAnnotations(run),
    new Explorer(context.asAbsolutePath("dist/homeplace.js"), findings),
    registerTaskLenses(),
    vscode.commands.registerCommand(NFS_COMMAND, (given) => debugOnNfs(given, fileWrites)),
    vscode.commands.registerCommand(GPUS_COMMAND, debugWithGpus),
    vscode.commands.registerCommand("homeplace.showFileWrites", () => fileWrites.show()),
    vscode.commands.registerCommand("homeplace.showTimeline", () => timeline.show()),
    vscode.commands.registerCommand("homeplace.saveViews", () => saveViews(run, assets())),
  );
}
