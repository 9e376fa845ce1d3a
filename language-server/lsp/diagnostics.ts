import * as lsp from "vscode-languageserver/node";
import { checkSource } from "../checks/check";
import { documentationOf } from "../checks/codes";
import { withSeverities } from "../checks/severities";
import { suppressionFix } from "../checks/suppression";
import type { Diagnostic, Fix, Severity } from "../diagnostic";
import type { Source } from "../source";
import { offsetOf, rangeOf } from "./positions";
import type { Workspace } from "./workspace";

/** Long enough to gather the keystrokes that queued up behind one check. */
const EDITED_DELAY_MS = 5;
/** Keys this close together are typing. A slow check then waits for a pause, so that completion need not wait for it. */
const TYPING_GAP_MS = 300;
const QUICK_CHECK_MS = 30;
/** The other open files wait for a pause in the typing. */
const OTHERS_DELAY_MS = 200;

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
  private lastEdit = -Infinity;
  private lastCheckMs = 0;
  private timer: NodeJS.Timeout | undefined;
  private readonly known = new WeakMap<Source, Diagnostic[]>();

  constructor(
    private readonly connection: lsp.Connection,
    private readonly workspace: Workspace,
    private readonly versionOf: (uri: string) => number | undefined,
  ) {}

  /** Any open file may use the one that changed, so all are checked again, that one first. */
  refresh(editedUri?: string): void {
    const isTyping = performance.now() - this.lastEdit < TYPING_GAP_MS && this.lastCheckMs > QUICK_CHECK_MS;
    if (editedUri) {
      this.edited.add(editedUri);
      this.lastEdit = performance.now();
    }
    this.stale = this.workspace.openUris.filter((uri) => !this.edited.has(uri));
    this.schedule(this.edited.size > 0 && !isTyping ? EDITED_DELAY_MS : OTHERS_DELAY_MS);
  }

  codeActions({ textDocument, range }: lsp.CodeActionParams): lsp.CodeAction[] {
    const source = this.workspace.sourceAt(textDocument.uri);
    if (!source) return [];
    const [start, end] = [offsetOf(source, range.start), offsetOf(source, range.end)];
    const touched = (this.known.get(source) ?? this.check(source)).filter(
      ({ span }) => span.start <= end && start <= span.end,
    );
    return [
      ...touched.flatMap((found) => (found.fixes ?? []).map((fix, rank) => this.action(found, fix, rank === 0))),
      ...touched.filter(({ code }) => code !== "syntax").map((found) => this.action(found, suppressionFix(found))),
    ];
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
    const start = performance.now();
    const diagnostics = this.check(source).map((found) => this.convert(found));
    if (wasEdited) this.lastCheckMs = performance.now() - start;
    void this.connection.sendDiagnostics({ uri, version: this.versionOf(uri), diagnostics });
  }

  private check(source: Source): Diagnostic[] {
    if (source.library) return [];
    const { project, settings } = this.workspace;
    const onFault = (fault: unknown): void =>
      this.connection.console.error(`While checking ${source.path}: ${fault instanceof Error ? fault.stack : fault}`);
    const leavesSyntax = this.workspace.showsChecksOnly(source);
    const found = checkSource(source, project, onFault).filter(({ code }) => !leavesSyntax || code !== "syntax");
    const diagnostics = withSeverities(found, settings.severities);
    this.known.set(source, diagnostics);
    return diagnostics;
  }

  private convert({ span, severity, code, message, related }: Diagnostic): lsp.Diagnostic {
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

  private action(diagnostic: Diagnostic, { title, edits }: Fix, isPreferred = false): lsp.CodeAction {
    const changes = this.workspace.changesOf(edits);
    const diagnostics = [this.convert(diagnostic)];
    return { title, kind: lsp.CodeActionKind.QuickFix, isPreferred, diagnostics, edit: { changes } };
  }
}
