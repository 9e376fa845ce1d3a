import * as vscode from "vscode";
import type { RunFacts, Traffic } from "../../runtime/recording/format";
import { type LineTotals, sumOf, totalsByLine, totalsByPair } from "../views/model/traffic-totals";
import { localeName, trafficText } from "../views/model/wording";
import type { RecordedRun } from "./recorded-run";

const SETTING = "homeplace.communication.annotations";
/** A line stands out from this many operations on, if it also has a tenth of the busiest line's. */
const BUSY = 100;
const MOST_PAIRS = 12;

function annotation(colour: string, fontWeight: string): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    after: { color: new vscode.ThemeColor(colour), fontWeight, margin: "0 0 0 2em" },
  });
}

function hoverFor(run: RunFacts, rows: readonly Traffic[]): vscode.MarkdownString {
  const pairs = totalsByPair(rows).slice(0, MOST_PAIRS);
  const lines = pairs.map(
    (pair) => `- ${localeName(run, pair.from)} to ${localeName(run, pair.to)}: ${trafficText(pair)}`,
  );
  return new vscode.MarkdownString(["Communication in the last run:", ...lines].join("\n"));
}

/** Shows at the end of each line how many gets, puts and moves it caused. */
export class TrafficAnnotations implements vscode.Disposable {
  private readonly quiet = annotation("editorCodeLens.foreground", "normal");
  private readonly busy = annotation("editorWarning.foreground", "bold");
  private lines: LineTotals[] = [];
  /** The files whose lines may have moved since the run started. */
  private readonly edited = new Set<string>();
  private session: string | undefined = undefined;
  private readonly listeners: vscode.Disposable;

  constructor(private readonly run: RecordedRun) {
    this.listeners = vscode.Disposable.from(
      this.quiet,
      this.busy,
      run.onChange((update) => {
        if (!update?.run && !update?.traffic) return;
        if (run.session?.id !== this.session) this.edited.clear();
        this.session = run.session?.id;
        this.lines = totalsByLine(update.traffic ?? [], run.sites);
        this.draw();
      }),
      vscode.workspace.onDidChangeTextDocument(({ document: { uri }, contentChanges }) => {
        if (contentChanges.length === 0 || this.edited.has(uri.fsPath)) return;
        this.edited.add(uri.fsPath);
        this.draw();
      }),
      vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(SETTING) && this.draw()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.draw()),
    );
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private draw(): void {
    const run = this.run.updates.at(0)?.run;
    if (!run) return;
    const wanted = vscode.workspace.getConfiguration().get(SETTING, true);
    const least = Math.max(BUSY, this.lines.length > 0 ? sumOf(this.lines[0]) / 10 : 0);
    for (const editor of vscode.window.visibleTextEditors) {
      const { document } = editor;
      const { fsPath } = document.uri;
      const shown = wanted && !this.edited.has(fsPath) ? this.lines : [];
      const lines = shown.filter(
        ({ site }) => vscode.Uri.file(site.path).fsPath === fsPath && site.line <= document.lineCount,
      );
      const decorate = (line: LineTotals): vscode.DecorationOptions => {
        const { end } = document.lineAt(line.site.line - 1).range;
        const renderOptions = { after: { contentText: `⇄ ${trafficText(line)}` } };
        return { range: new vscode.Range(end, end), renderOptions, hoverMessage: hoverFor(run, line.rows) };
      };
      editor.setDecorations(this.quiet, lines.filter((line) => sumOf(line) < least).map(decorate));
      editor.setDecorations(this.busy, lines.filter((line) => sumOf(line) >= least).map(decorate));
    }
  }
}
