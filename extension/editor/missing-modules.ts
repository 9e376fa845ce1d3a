// After a launch that misses a module: one click adds its folder, or creates it, and the launch starts again.
import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { isInside } from "../../compiler/source/path-key";
import { Project } from "../../compiler/project";
import { listed, whereaboutsOf } from "../../compiler/project/advice";
import { awaitedFolder, outlineOf, type Remedy, remediesFor } from "../../compiler/project/missing-modules";
import { type MissingModule, moduleGraphOf } from "../../compiler/project/module-graph";
import { filesUnder, workspaceAround } from "../../compiler/project/workspace-files";
import { languageOf, type Source, textOf } from "../../compiler/source";
import { DiskLoader } from "../../compiler/source/loader";

const shown = (file: string): string => vscode.workspace.asRelativePath(file);

export function activateMissingModules(): vscode.Disposable {
  return vscode.debug.onDidReceiveDebugSessionCustomEvent(async ({ event, body, session }) => {
    if (event !== "homeplace/launchFailed" || body.code !== "missing-file") return;
    try {
      if (!(await offerRemedy(session, body.message))) void vscode.window.showErrorMessage(body.message);
    } catch (error) {
      void vscode.window.showErrorMessage(error instanceof Error ? error.message : String(error));
    }
  });
}

/** Keeps them in the workspace's settings, by relative paths where it can, so that the settings can be shared. */
export async function addToSourcePath(places: readonly string[]): Promise<void> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  const root = folders.length === 1 ? folders[0].uri.fsPath : undefined;
  const spelt = (place: string): string =>
    root && isInside(root, place) ? path.relative(root, place).replaceAll(path.sep, "/") || "." : place;
  const configuration = vscode.workspace.getConfiguration("homeplace");
  const entries = new Set([...configuration.get<string[]>("sourcePath", []), ...places.map(spelt)]);
  const { Global, Workspace } = vscode.ConfigurationTarget;
  await configuration.update("sourcePath", [...entries], folders.length > 0 ? Workspace : Global);
}

/** Gives whether a missing module is what failed. */
async function offerRemedy({ configuration, workspaceFolder }: vscode.DebugSession, failure: string): Promise<boolean> {
  const { program, cwd } = configuration;
  if (typeof program !== "string" || languageOf(program) !== "chapel") return false;
  const sourcePath: string[] = (configuration.sourcePath ?? []).map((place: string) => path.resolve(cwd, place));
  const project = new Project(new DiskLoader(), sourcePath, { workspaceOf: workspaceFor(program, cwd), shown });
  const source = project.read(program);
  const missing = source && moduleGraphOf(source, project).missing.find(({ name }) => failure.includes(`'${name}'`));
  if (!missing) return false;
  const whereabouts = whereaboutsOf(missing.name, source, project) ?? "it is nowhere in the workspace";
  const message = `Cannot find the module '${missing.name}'; ${whereabouts}.`;
  const remedies = remediesFor(source, project);
  if (remedies[0].lost.some(({ name }) => name === missing.name)) {
    await offerToCreate(missing, message, source, project);
    return true;
  }
  const remedy = await chooseRemedy(message, remedies);
  if (!remedy) return true;
  await addToSourcePath(remedy.additions);
  const again = { ...configuration, sourcePath: [...sourcePath, ...remedy.additions] };
  await vscode.debug.startDebugging(workspaceFolder, again, { noDebug: configuration.noDebug });
  return true;
}

function workspaceFor(program: string, cwd: string): (source: Source) => readonly string[] {
  if (!vscode.workspace.getWorkspaceFolder(vscode.Uri.file(program))) return workspaceAround(cwd);
  const files = filesUnder((vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath));
  return () => files;
}

async function chooseRemedy(message: string, remedies: readonly Remedy[]): Promise<Remedy | undefined> {
  const [first] = remedies;
  if (remedies.length === 1) {
    const button = `Add ${listed(first.additions.map(shown))}`;
    return (await vscode.window.showErrorMessage(message, button)) ? first : undefined;
  }
  if (!(await vscode.window.showErrorMessage(message, "Add to Source Path…"))) return undefined;
  const common = first.additions.filter((place) => remedies.every(({ additions }) => additions.includes(place)));
  const items = remedies.map((remedy) => ({
    label: listed(remedy.additions.filter((place) => !common.includes(place)).map(shown)),
    description: common.length > 0 ? `with ${listed(common.map(shown))}` : undefined,
    remedy,
  }));
  return (await vscode.window.showQuickPick(items, { placeHolder: "Several folders hold the same module. Which one?" }))
    ?.remedy;
}

/** The file goes beside the one that uses it, where it is found with no setting. */
async function offerToCreate(
  { name, span }: MissingModule,
  message: string,
  source: Source,
  project: Project,
): Promise<void> {
  const file = path.join(path.dirname(span.source.path), `${name}.chpl`);
  const canCreate = awaitedFolder(name, source, project) === undefined && !fs.existsSync(file);
  if (!(await vscode.window.showErrorMessage(message, ...(canCreate ? [`Create ${shown(file)}`] : [])))) return;
  const outline = outlineOf(name, source, project);
  const text = outline
    ? `// Copied from ${shown(outline.span.source.path)}. Give each declaration its value.\n${textOf(outline.span)}\n`
    : `module ${name} {\n}\n`;
  await fs.promises.writeFile(file, text, { flag: "wx" });
  await vscode.window.showTextDocument(vscode.Uri.file(file));
}
