import * as lsp from "vscode-languageserver/node";
import { isLarge } from "../analysis/chapel/analysis";
import { checkSource } from "../checks/check";
import { documentationOf } from "../checks/codes";
import { type Checked, recheckEdit } from "../checks/recheck";
import { withSeverities } from "../checks/severities";
import type { Diagnostic, Severity } from "../../compiler/source/diagnostic";
import { moduleGraphOf } from "../../compiler/project/module-graph";
import { languageOf, type Source } from "../../compiler/source";
import { Checker, describeFault } from "./checker";
import { offsetOf, rangeOf } from "./positions";
import type { Workspace } from "./workspace";

/** Long enough to gather the keystrokes that queued up behind one check. */
const EDITED_DELAY_MS = 1;
/** Whole checks wait for a pause in the typing. */
const PAUSE_MS = 200;

const SEVERITIES: Record<Severity, lsp.DiagnosticSeverity> = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  information: lsp.DiagnosticSeverity.Information,
  hint: lsp.DiagnosticSeverity.Hint,
};

/**
 * Keeps the squiggles of the open files up to date. An edit gets a quick check at once. At a pause each open file gets a
 * whole one, which the next edit cancels.
 */
export class DiagnosticPublisher {
  private readonly checker: Checker;
  /** Those that await a quick check. */
  private readonly edited = new Set<string>();
  /** Those that await a whole check, the most urgent first. */
  private stale: string[] = [];
  private timer: NodeJS.Timeout | undefined;
  /** What each open file had when it was last checked, before the user's severities. */
  private readonly latest = new Map<string, Checked>();
  /** What quick checks have published since the last change, which a whole check need not repeat. */
  private readonly said = new Map<string, string>();
  private waiting: { readonly uri: string; readonly resume: (isChecked: boolean) => void }[] = [];

  constructor(
    private readonly connection: lsp.Connection,
    private readonly workspace: Workspace,
  ) {
    this.checker = new Checker(workspace, (fault) => this.report(fault));
  }

  /** Any open file may use the one that changed, so all are checked again, that one first. */
  refresh(editedUri?: string): void {
    const { openUris } = this.workspace;
    this.checker.cancel();
    this.said.clear();
    for (const { resume } of this.waiting.splice(0)) resume(false);
    for (const uri of this.latest.keys()) if (!openUris.includes(uri)) this.latest.delete(uri);
    if (editedUri) this.edited.add(editedUri);
    this.stale = [...new Set([...this.edited, ...this.stale, ...openUris])].filter((uri) => openUris.includes(uri));
    this.after(EDITED_DELAY_MS, () => this.checkEdited());
  }

  /** What a whole check finds in part of a file. There is nothing if any file changes before that check ends. */
  async touching(uri: string, range: lsp.Range): Promise<Diagnostic[]> {
    if (this.stale.includes(uri) && !(await new Promise((resume) => this.waiting.push({ uri, resume })))) return [];
    const checked = this.latest.get(uri);
    if (!checked) return [];
    const [start, end] = [offsetOf(checked.source, range.start), offsetOf(checked.source, range.end)];
    return this.shown(checked).filter(({ span }) => span.start <= end && start <= span.end);
  }

  private after(delay: number, work: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(work, delay);
  }

  private checkEdited(): void {
    const { project } = this.workspace;
    const onFault = (fault: unknown): void => this.report(describeFault(fault));
    let isTyping = this.edited.size === 0;
    for (const uri of this.edited) {
      const [source, before] = [this.workspace.sourceAt(uri), this.latest.get(uri)];
      isTyping ||= before !== undefined;
      if (!source) continue;
      if (!needsThread(source)) this.settle(uri, source, this.checkHere(source));
      else if (before) this.said.set(uri, this.publish(uri, source, recheckEdit(before, source, project, onFault)));
      else if (isLarge(source, project)) {
        const found = checkSource(source, project, onFault, source.span(0, source.text.length));
        this.said.set(uri, this.publish(uri, source, found));
      }
    }
    this.edited.clear();
    this.after(isTyping ? PAUSE_MS : 0, () => this.checkStale());
  }

  /** One file in each turn, so that requests get in between. */
  private checkStale(): void {
    const uri = this.waiting.at(0)?.uri ?? this.stale.at(0);
    const source = uri === undefined ? undefined : this.workspace.sourceAt(uri);
    if (uri === undefined || !source) return;
    const done = (diagnostics: Diagnostic[]): void => {
      this.settle(uri, source, diagnostics);
      this.after(0, () => this.checkStale());
    };
    if (!needsThread(source)) return done(this.checkHere(source));
    // The project can tell that a file has changed only if it has read that file itself.
    moduleGraphOf(source, this.workspace.project);
    this.checker.check(uri, done);
  }

  private checkHere(source: Source): Diagnostic[] {
    return source.library
      ? []
      : checkSource(source, this.workspace.project, (fault) => this.report(describeFault(fault)));
  }

  private settle(uri: string, source: Source, diagnostics: Diagnostic[]): void {
    this.stale = this.stale.filter((each) => each !== uri);
    this.publish(uri, source, diagnostics);
    for (const { resume } of this.waiting.filter((each) => each.uri === uri)) resume(true);
    this.waiting = this.waiting.filter((each) => each.uri !== uri);
  }

  /** Gives what it says, as text. */
  private publish(uri: string, source: Source, found: Diagnostic[]): string {
    const checked = { source, diagnostics: found };
    this.latest.set(uri, checked);
    const diagnostics = this.shown(checked).map((each) => this.convert(each));
    const text = JSON.stringify(diagnostics);
    if (text !== this.said.get(uri)) {
      void this.connection.sendDiagnostics({ uri, version: this.workspace.versionOf(uri), diagnostics });
    }
    return text;
  }

  private shown({ source, diagnostics }: Checked): Diagnostic[] {
    const leavesSyntax = this.workspace.showsChecksOnly(source);
    const found = diagnostics.filter(({ code }) => !leavesSyntax || code !== "syntax");
    return withSeverities(found, this.workspace.settings.severities);
  }

  private report(fault: string): void {
    this.connection.console.error(`While checking: ${fault}`);
  }

  convert({ span, severity, code, message, related }: Diagnostic): lsp.Diagnostic {
    return {
      range: rangeOf(span),
      severity: SEVERITIES[severity],
      code,
      codeDescription: { href: documentationOf(code) },
      source: "homeplace",
      message,
      tags: code === "deprecated" ? [lsp.DiagnosticTag.Deprecated] : undefined,
      relatedInformation: related?.map((note) => ({
        location: { uri: this.workspace.uriOf(note.span.source), range: rangeOf(note.span) },
        message: note.message,
      })),
    };
  }
}

/** X10's checks share their analysis with the editor's features, so another thread would only repeat it. */
function needsThread(source: Source): boolean {
  return languageOf(source.path) === "chapel" && !source.library;
}
