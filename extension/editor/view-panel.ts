import * as vscode from "vscode";
import type { Site } from "../../runtime/recording/format";
import type { FromView, ToView, ViewName } from "../views/messages";
import { editorPage, type PageAssets } from "../views/page";
import { locationOf, type RecordedRun } from "./recorded-run";

const TITLES: Readonly<Record<ViewName, string>> = { "file-writes": "File Writes", timeline: "Timeline" };

/** One of the two views, in a tab beside the source. */
export class ViewPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined = undefined;
  private ready = false;
  /** An editor without the focus hardly shows its cursor, so the line that the view points at is marked. */
  private readonly mark = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor("editor.findMatchHighlightBackground"),
  });
  private readonly listener: vscode.Disposable;

  constructor(
    private readonly view: ViewName,
    private readonly run: RecordedRun,
    private readonly assets: () => PageAssets,
  ) {
    this.listener = run.onChange((update) => {
      if (update) this.send({ kind: "update", update });
      if (!update || update.run) this.send({ kind: "debugger", canGoTo: run.canGoTo });
    });
  }

  show(preserveFocus: boolean = false): void {
    if (this.panel) return this.panel.reveal(undefined, preserveFocus);
    const options = { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [] };
    const panel = vscode.window.createWebviewPanel(
      `homeplace.${this.view}`,
      TITLES[this.view],
      { viewColumn: vscode.ViewColumn.Two, preserveFocus },
      options,
    );
    this.panel = panel;
    panel.webview.onDidReceiveMessage((message: FromView) => this.receive(message));
    panel.webview.html = editorPage(this.assets(), this.view);
    panel.onDidChangeViewState(() => panel.active || this.unmark());
    panel.onDidDispose(() => {
      this.unmark();
      this.panel = undefined;
      this.ready = false;
    });
  }

  dispose(): void {
    this.listener.dispose();
    this.panel?.dispose();
    this.mark.dispose();
  }

  private send(message: ToView): void {
    if (this.ready) void this.panel?.webview.postMessage(message);
  }

  private async receive(message: FromView): Promise<void> {
    switch (message.kind) {
      case "ready":
        this.ready = true;
        for (const update of this.run.updates) this.send({ kind: "update", update });
        return this.send({ kind: "debugger", canGoTo: this.run.canGoTo });
      case "reveal":
        return this.reveal(message.site);
      case "goTo":
        return this.run.goTo(message.moment);
    }
  }

  /** In another column than the view's, and with the keyboard left in the view. */
  private async reveal(site: Site): Promise<void> {
    const { uri, range } = locationOf(site);
    const shown = vscode.window.visibleTextEditors.find(({ document }) => document.uri.fsPath === uri.fsPath);
    const other = this.panel?.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
    const editor = await vscode.window.showTextDocument(uri, {
      viewColumn: shown?.viewColumn ?? other,
      preserveFocus: true,
      selection: new vscode.Range(range.start, range.start),
    });
    this.unmark();
    editor.setDecorations(this.mark, [editor.selection]);
  }

  private unmark(): void {
    for (const editor of vscode.window.visibleTextEditors) editor.setDecorations(this.mark, []);
  }
}
