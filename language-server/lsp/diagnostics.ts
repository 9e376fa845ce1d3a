import * as lsp from "vscode-languageserver/node";
import { checkSource } from "../checks/check";
import { documentationOf } from "../checks/codes";
import { type Checked, recheckEdit } from "../checks/recheck";
import { withSeverities } from "../checks/severities";
import type { Diagnostic, Severity } from "../diagnostic";
import type { Project } from "../project";
import type { Source } from "../source";
import { offsetOf, rangeOf } from "./positions";
import type { Workspace } from "./workspace";

/** Long enough to gather the keystrokes that queued up behind one check. */
const EDITED_DELAY_MS = 5;
/** The other open files wait for a pause in the typing. */
const OTHERS_DELAY_MS = 500;

const SEVERITIES: Record<Severity, lsp.DiagnosticSeverity> = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  information: lsp.DiagnosticSeverity.Information,
  hint: lsp.DiagnosticSeverity.Hint,
};

/** Keeps the squiggles of the open files up to date, one file per turn so that requests get in between. */
export class DiagnosticPublisher {
  private readonly edited = new Set<string>();
  private stale: string[] = [];
  private timer: NodeJS.Timeout | undefined;
  /** What each open file had when it was last checked, before the user's severities. */
  private readonly latest = new Map<string, Checked>();
  /** By project, since a fix may hang on any file. */
  private readonly known = new WeakMap<Project, Map<Source, Diagnostic[]>>();

  constructor(
    private readonly connection: lsp.Connection,
    private readonly workspace: Workspace,
  ) {}

  /** Any open file may use the one that changed, so all are checked again, that one first. */
  refresh(editedUri?: string): void {
    if (editedUri) this.edited.add(editedUri);
    this.stale = this.workspace.openUris.filter((uri) => !this.edited.has(uri));
    this.schedule(this.edited.size > 0 ? EDITED_DELAY_MS : OTHERS_DELAY_MS);
  }

  /** What is wrong in part of a file, as it now stands. */
  touching(uri: string, range: lsp.Range): Diagnostic[] {
    const source = this.workspace.sourceAt(uri);
    if (!source) return [];
    const [start, end] = [offsetOf(source, range.start), offsetOf(source, range.end)];
    const known = this.known.get(this.workspace.project)?.get(source);
    return (known ?? this.check(uri, source)).filter(({ span }) => span.start <= end && start <= span.end);
  }

  private schedule(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.publishNext(), delay);
  }

  private publishNext(): void {
    const [editedUri] = this.edited;
    const wasEdited = this.edited.delete(editedUri);
    const uri = wasEdited ? editedUri : this.stale.shift();
    if (uri === undefined) return;
    this.schedule(wasEdited && this.edited.size === 0 ? OTHERS_DELAY_MS : 0);
    const source = this.workspace.sourceAt(uri);
    if (!source) return;
    for (const other of this.latest.keys()) if (!this.workspace.sourceAt(other)) this.latest.delete(other);
    const diagnostics = this.check(uri, source, wasEdited).map((found) => this.convert(found));
    void this.connection.sendDiagnostics({ uri, version: this.workspace.versionOf(uri), diagnostics });
  }

  private check(uri: string, source: Source, quickly = false): Diagnostic[] {
    if (source.library) return [];
    const { project, settings } = this.workspace;
    const onFault = (fault: unknown): void =>
      this.connection.console.error(`While checking ${source.path}: ${fault instanceof Error ? fault.stack : fault}`);
    const leavesSyntax = this.workspace.showsChecksOnly(source);
    const before = quickly ? this.latest.get(uri) : undefined;
    const first = before && recheckEdit(before, source, project, onFault);
    // The whole file is checked when the typing pauses.
    if (first) this.stale.unshift(uri);
    const all = first ?? checkSource(source, project, onFault);
    this.latest.set(uri, { source, diagnostics: all });
    const found = all.filter(({ code }) => !leavesSyntax || code !== "syntax");
    const diagnostics = withSeverities(found, settings.severities);
    this.known.set(project, (this.known.get(project) ?? new Map()).set(source, diagnostics));
    return diagnostics;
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
