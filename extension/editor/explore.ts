// "Explore Schedules": runs a program under many schedules, and puts what they show in the Problems panel.
import path from "node:path";
import * as vscode from "vscode";
import { languageOf } from "../../compiler/source";
import type { ExploreReport } from "../../runtime/explore/explore";
import type { ReportedFinding, ReportedLine } from "../../runtime/report";
import { reportText, summaryText } from "../cli/explore-text";
import { counted, localeWord, numberText } from "../views/model/wording";
import { exploreInProcess, type ExploreRequest } from "./explore-process";
import { type Findings, type Problem, sideNote } from "./findings";
import { settingsFor } from "./launch-settings";
import { debugAgain } from "./recorded-run";
import { EXPLORE_COMMAND } from "./task-lenses";

/** The line without its indentation. */
async function locationOf(cwd: string, { file, line }: ReportedLine): Promise<vscode.Location> {
  const document = await vscode.workspace.openTextDocument(path.resolve(cwd, file));
  const { range, firstNonWhitespaceCharacterIndex: indent } = document.lineAt(Math.min(line, document.lineCount) - 1);
  return new vscode.Location(document.uri, range.with(range.start.translate(0, indent)));
}

function nounFor({ program }: ExploreRequest): string {
  return localeWord({ language: languageOf(program) ?? "chapel" });
}

async function problemFrom(
  finding: ReportedFinding,
  total: number,
  request: ExploreRequest,
  configuration: vscode.DebugConfiguration,
): Promise<Problem> {
  const placed = finding.locations.filter(({ file }) => file !== "");
  // What fails outside the user's lines is shown at the top of the program.
  const locations =
    placed.length > 0 ? placed : [{ file: request.program, line: 1, locale: 0, task: 1, note: undefined }];
  const sides = locations.map(async (side) => ({
    location: await locationOf(request.cwd, side),
    note: sideNote(side.note, nounFor(request), side.locale, side.task),
  }));
  const deaths = (finding.killed ?? [])
    .filter(({ file }) => file !== "")
    .map(async (death) => ({
      location: await locationOf(request.cwd, death),
      note: `place ${death.locale} is killed when task ${death.task} is here`,
    }));
  return {
    kind: finding.kind,
    message: `${finding.message} (Seen in ${numberText(finding.runs ?? 1)} of ${counted(total, "run")}.)`,
    sides: await Promise.all([...sides, ...deaths]),
    replay: () => debugAgain(configuration, { replay: finding.replay }),
  };
}

export class Explorer implements vscode.Disposable {
  /** By program. */
  private readonly searches = new Map<string, AbortController>();
  private output: vscode.OutputChannel | undefined = undefined;
  private readonly command = vscode.commands.registerCommand(EXPLORE_COMMAND, (uri?: unknown) => this.explore(uri));

  constructor(
    private readonly script: string,
    private readonly findings: Findings,
  ) {}

  dispose(): void {
    for (const search of this.searches.values()) search.abort();
    this.command.dispose();
    this.output?.dispose();
  }

  private async explore(uri: unknown): Promise<void> {
    const document =
      uri instanceof vscode.Uri
        ? await vscode.workspace.openTextDocument(uri)
        : vscode.window.activeTextEditor?.document;
    if (!document || !languageOf(document.fileName)) {
      return void vscode.window.showErrorMessage("Open a saved .chpl or .x10 program to explore its schedules.");
    }
    if (!(await vscode.workspace.saveAll())) return;
    const configuration = await settingsFor(document);
    if (!configuration || this.searches.has(configuration.program)) return;
    const { program, cwd = path.dirname(program) } = configuration;
    const budget = vscode.workspace.getConfiguration("homeplace.explore");
    const request = {
      ...configuration,
      program,
      cwd,
      runs: budget.get("runs", 1000),
      seconds: budget.get("seconds", 30),
      failures: configuration.resilient ? budget.get("failures", 1) : undefined,
    };
    try {
      const report = await this.search(request);
      const problems = report.findings.map((finding) =>
        problemFrom(finding, report.explored.runs, request, configuration),
      );
      // An editor that loses the focus drops the lenses that it was about to show, so the focus moves first.
      if (problems.length > 0) await vscode.commands.executeCommand("workbench.panel.markers.view.focus");
      this.findings.set(program, await Promise.all(problems));
      void this.announce(request, report);
    } catch (error) {
      void vscode.window.showErrorMessage(error instanceof Error ? error.message : String(error));
    }
  }

  private search(request: ExploreRequest): Thenable<ExploreReport> {
    const search = new AbortController();
    this.searches.set(request.program, search);
    const title = `Exploring ${path.basename(request.program)}`;
    const started = Date.now();
    return vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title, cancellable: true },
      (bar, cancellation) => {
        cancellation.onCancellationRequested(() => search.abort());
        let shown = 0;
        return exploreInProcess(this.script, request, search.signal, ({ done, planned }) => {
          // The search ends at whichever of its two budgets is spent first.
          const percent = 100 * Math.min(1, Math.max(done / planned, (Date.now() - started) / 1000 / request.seconds));
          bar.report({ message: `${counted(done, "schedule")} tried`, increment: percent - shown });
          shown = percent;
        }).finally(() => this.searches.delete(request.program));
      },
    );
  }

  private async announce(request: ExploreRequest, report: ExploreReport): Promise<void> {
    const name = path.basename(request.program);
    const output = (this.output ??= vscode.window.createOutputChannel("Homeplace Explore"));
    output.replace(`${name}\n\n${reportText(report, nounFor(request))}`);
    const found = report.findings.length > 0;
    const { outputs } = report.explored;
    const details = outputs.length > 1 ? `Show ${counted(outputs.length, "Distinct Output")}` : "Show Details";
    const show = found ? vscode.window.showWarningMessage : vscode.window.showInformationMessage;
    if (await show(`${name}: ${summaryText(report).trim()}`, details)) output.show();
  }
}
