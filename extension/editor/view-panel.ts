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
  private readonly listener: vscode.Disposable;

  constructor(
    private readonly view: ViewName,
    private readonly run: RecordedRun,
    private readonly assets: () => PageAssets,
  ) {
    this.listener = run.onChange((update) => {
      if (update) this.send({ kind: "update", update });
      if (!update || update.run) this.send({ kind: "debugging", debugging: run.debugging });
    });
  }

  show(): void {
    if (this.panel) return this.panel.reveal();
    const options = { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [] };
    const panel = vscode.window.createWebviewPanel(
      `homeplace.${this.view}`,
      TITLES[this.view],
      vscode.ViewColumn.Two,
      options,
    );
    this.panel = panel;
    panel.webview.onDidReceiveMessage((message: FromView) => this.receive(message));
    panel.webview.html = editorPage(this.assets(), this.view);
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.ready = false;
    });
  }

  dispose(): void {
    this.listener.dispose();
    this.panel?.dispose();
  }

  private send(message: ToView): void {
    if (this.ready) void this.panel?.webview.postMessage(message);
  }

  private async receive(message: FromView): Promise<void> {
    switch (message.kind) {
      case "ready":
        this.ready = true;
        for (const update of this.run.updates) this.send({ kind: "update", update });
        return this.send({ kind: "debugging", debugging: this.run.debugging });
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
    const selection = new vscode.Range(range.start, range.isSingleLine ? range.end : range.start);
    await vscode.window.showTextDocument(uri, {
      viewColumn: shown?.viewColumn ?? other,
      preserveFocus: true,
      selection,
    });
  }
}
