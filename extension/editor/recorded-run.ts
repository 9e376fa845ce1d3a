import * as vscode from "vscode";
import type { Site, Update } from "../../runtime/recording/format";

const RECORDING_EVENT = "homeplace/recording";

export function locationOf({ path, line, column, endLine, endColumn }: Site): vscode.Location {
  return new vscode.Location(vscode.Uri.file(path), new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1));
}

/** The recording of the latest debug session, kept after the session has ended. */
export class RecordedRun implements vscode.Disposable {
  /** Those of the session's present run. A step back starts them again. */
  updates: Update[] = [];
  sites: Site[] = [];
  session: vscode.DebugSession | undefined = undefined;
  debugging = false;
  private readonly changes = new vscode.EventEmitter<Update | undefined>();
  /** With no update when the session ends. */
  readonly onChange = this.changes.event;
  private readonly listeners = vscode.Disposable.from(
    this.changes,
    vscode.debug.onDidReceiveDebugSessionCustomEvent(({ session, event, body }) => {
      if (session.type === "homeplace" && event === RECORDING_EVENT) this.add(session, body);
    }),
    vscode.debug.onDidTerminateDebugSession((session) => {
      if (session.id !== this.session?.id) return;
      this.debugging = false;
      this.changes.fire(undefined);
    }),
  );

  /** Takes the debugger to a moment of the recording. */
  async goTo(moment: number): Promise<void> {
    if (this.debugging) await this.session?.customRequest("homeplace/goTo", { moment });
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private add(session: vscode.DebugSession, update: Update): void {
    if (update.run) {
      this.updates = [];
      this.sites = [];
      this.session = session;
      this.debugging = !session.configuration.noDebug;
    }
    if (session.id !== this.session?.id) return;
    this.updates.push(update);
    for (const site of update.sites) this.sites.push(site);
    this.changes.fire(update);
  }
}
