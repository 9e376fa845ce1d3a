import * as vscode from "vscode";
import type { Site, Update } from "../../runtime/recording/format";
import type { KeptRuns } from "../adapter/kept-runs";
import { DEBUG_TYPE, languageIn } from "./languages";
import { onSessionEvent } from "./session-events";

const RECORDING_EVENT = "homeplace/recording";

export function locationOf({ path, line, column, endLine, endColumn }: Site): vscode.Location {
  return new vscode.Location(vscode.Uri.file(path), new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1));
}

/** Launches a program in the debugger, with changes to its settings. */
export function debugWith(configuration: vscode.DebugConfiguration, changes: object): Thenable<boolean> {
  const folder = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(configuration.program));
  return vscode.debug.startDebugging(folder, { ...configuration, noDebug: false, stopOnEntry: false, ...changes });
}

/** Repeats an earlier run in the debugger. The tasks around a launch could change files, so they do not run. */
export function debugAgain(configuration: vscode.DebugConfiguration, changes: object): Thenable<boolean> {
  return debugWith(configuration, {
    preLaunchTask: undefined,
    postDebugTask: undefined,
    revisit: undefined,
    ...changes,
  });
}

/** The recording of the latest debug session, kept after the session has ended. */
export class RecordedRun implements vscode.Disposable {
  /** Those of the session's present run. A step back starts them again. */
  updates: Update[] = [];
  sites: Site[] = [];
  session: vscode.DebugSession | undefined = undefined;
  isLive = false;
  private edited = false;
  /** Where the session that is starting is to go, once it has stopped at its entry. */
  private destination: number | undefined = undefined;
  private readonly changes = new vscode.EventEmitter<Update | undefined>();
  /** With no update when `canGoTo` may have changed. */
  readonly onChange = this.changes.event;
  private readonly listeners = vscode.Disposable.from(
    this.changes,
    vscode.debug.onDidReceiveDebugSessionCustomEvent(({ session, event, body }) => {
      if (session.type === DEBUG_TYPE && event === RECORDING_EVENT) this.add(session, body);
    }),
    vscode.debug.onDidTerminateDebugSession((session) => {
      this.destination = undefined;
      if (session.id !== this.session?.id) return;
      this.isLive = false;
      this.changes.fire(undefined);
    }),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (this.edited || contentChanges.length === 0 || !languageIn(document)) return;
      this.edited = true;
      this.changes.fire(undefined);
    }),
    onSessionEvent((event, session) => {
      const { destination } = this;
      if (event !== "stopped" || destination === undefined) return;
      this.destination = undefined;
      void travel(session, destination);
    }),
  );

  constructor(private readonly kept: KeptRuns) {}

  /** A run that has ended can be revisited while it is kept, and while its lines are those in the editor. */
  get canGoTo(): boolean {
    const { session } = this;
    if (!session) return false;
    return this.isLive ? !session.configuration.noDebug : this.kept.has(session.id) && !this.edited;
  }

  /** Takes the debugger to a moment of the recording. */
  async goTo(moment: number): Promise<void> {
    const { session } = this;
    if (!session || !this.canGoTo || this.destination !== undefined) return;
    if (this.isLive) return travel(session, moment);
    this.destination = moment;
    if (!(await debugAgain(session.configuration, { revisit: session.id, stopOnEntry: true })))
      this.destination = undefined;
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private add(session: vscode.DebugSession, update: Update): void {
    if (update.run) {
      if (session.id !== this.session?.id) this.edited = false;
      this.updates = [];
      this.sites = [];
      this.session = session;
      this.kept.want(session.id);
      this.isLive = true;
    }
    if (session.id !== this.session?.id) return;
    this.updates.push(update);
    for (const site of update.sites) this.sites.push(site);
    this.changes.fire(update);
  }
}

async function travel(session: vscode.DebugSession, moment: number): Promise<void> {
  try {
    await session.customRequest("homeplace/goTo", { moment });
  } catch (error) {
    void vscode.window.showInformationMessage(error instanceof Error ? error.message : String(error));
  }
}
