// The Locales view: each locale with its tasks, like ones merged into one row.
import path from "node:path";
import * as vscode from "vscode";
import type { ListedTask, LocaleSummary, TaskCluster } from "../../runtime/debug/model/protocol";
import { activeSession } from "./languages";
import { onSessionEvent } from "./session-events";

const VIEW = "homeplace.locales";
const SELECT_TASK = "homeplace.selectTask";
const KILL_PLACE = "homeplace.killPlace";
const UNFOLDED = "localesViewUnfolded";
/** With more busy locales than this, they start folded. */
const MOST_UNFOLDED = 8;

const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

interface Row extends vscode.TreeItem {
  readonly children?: Row[];
  /** For a place that can be killed. */
  readonly place?: number;
}

function selecting({ id }: ListedTask): vscode.Command {
  return { title: "Select Task", command: SELECT_TASK, arguments: [id] };
}

function clusterRow({ construct, state, blocked, count, tasks, stack }: TaskCluster): Row {
  const lines = stack.map(({ name, place }) => `${name}  ${path.win32.basename(place.path)}:${place.line}`);
  const children: Row[] = tasks.map((task) => ({ label: task.title, command: selecting(task) }));
  if (count > tasks.length) children.push({ label: `and ${count - tasks.length} more` });
  return {
    label: count === 1 ? tasks[0].title : `${count} × ${construct}`,
    description: stack.length > 0 ? `line ${stack[0].place.line} · ${state}` : state,
    tooltip: [state, ...lines].join("\n"),
    iconPath: new vscode.ThemeIcon(blocked ? "watch" : state === "running" ? "debug-stackframe" : "circle-outline"),
    command: selecting(tasks[0]),
    collapsibleState: count === 1 ? None : Collapsed,
    children,
  };
}

function taskCount({ clusters, gpus = [] }: LocaleSummary): number {
  return [...clusters.map(({ count }) => count), ...gpus.map(taskCount)].reduce((total, count) => total + count, 0);
}

/** `node` names the locale whose GPUs these are. */
function localeRows(locales: readonly LocaleSummary[], node?: string): Row[] {
  const folded = locales.filter((locale) => taskCount(locale) > 0).length > MOST_UNFOLDED;
  const rows: Row[] = [];
  for (let first = 0; first < locales.length; first++) {
    const { name, fate, clusters, gpus = [] } = locales[first];
    const count = taskCount(locales[first]);
    const start = first;
    // A place that can be killed needs a row of its own.
    while (
      count === 0 &&
      fate !== "mortal" &&
      locales[first + 1]?.fate === fate &&
      first + 1 < locales.length &&
      taskCount(locales[first + 1]) === 0
    )
      first++;
    rows.push({
      // An id that changes with the contents, so that a locale unfolds when tasks come to it.
      id: `${node} ${name} ${count > 0} ${folded} ${fate}`,
      contextValue: fate,
      place: start,
      label: first > start ? `${name}–${first}` : name,
      description: fate === "dead" ? "dead" : count === 0 ? "idle" : `${count} task${count === 1 ? "" : "s"}`,
      iconPath: new vscode.ThemeIcon(fate === "dead" ? "error" : node ? "chip" : "server"),
      collapsibleState: count === 0 ? None : folded ? Collapsed : Expanded,
      children: [...clusters.map(clusterRow), ...localeRows(gpus, name)],
    });
  }
  return rows;
}

async function askForLocales(): Promise<LocaleSummary[]> {
  try {
    const answer: { locales: LocaleSummary[] } | undefined = await activeSession()?.customRequest("homeplace/locales");
    return answer?.locales ?? [];
  } catch {
    // The session has only just begun, or has just ended.
    return [];
  }
}

/** From the palette there is no row, so it asks. With nothing to offer, the runtime says why. */
async function killPlace(row: Row | undefined): Promise<void> {
  const choices = (row ? [] : await askForLocales()).flatMap(({ name, fate }, place) =>
    fate === "mortal" ? [{ label: name, place }] : [],
  );
  const chosen =
    row ?? (choices.length > 0 ? await vscode.window.showQuickPick(choices, { title: "Kill Place" }) : { place: 0 });
  if (chosen) await activeSession()?.customRequest("homeplace/killPlace", { place: chosen.place });
}

/** VS Code folds a view that an extension adds to its debug side bar. From then on the choice is the user's. */
function unfoldOnce({ globalState }: vscode.ExtensionContext): void {
  if (globalState.get(UNFOLDED)) return;
  void globalState.update(UNFOLDED, true);
  void vscode.commands.executeCommand(`${VIEW}.focus`, { preserveFocus: true });
}

export function activateLocalesView(context: vscode.ExtensionContext): vscode.Disposable[] {
  const changed = new vscode.EventEmitter<undefined>();
  return [
    changed,
    vscode.window.registerTreeDataProvider<Row>(VIEW, {
      onDidChangeTreeData: changed.event,
      getChildren: async (row) => row?.children ?? localeRows(await askForLocales()),
      getTreeItem: (row) => row,
    }),
    vscode.commands.registerCommand(SELECT_TASK, (task) =>
      activeSession()?.customRequest("homeplace/selectTask", { task }),
    ),
    vscode.commands.registerCommand(KILL_PLACE, killPlace),
    vscode.debug.onDidChangeActiveDebugSession(() => changed.fire(undefined)),
    onSessionEvent((event) => {
      if (event !== "stopped") return;
      changed.fire(undefined);
      unfoldOnce(context);
    }),
  ];
}
