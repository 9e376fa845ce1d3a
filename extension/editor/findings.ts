// What runs have found, in the Problems panel, each with one click to see it in the debugger.
import * as vscode from "vscode";
import type { RecordedFinding } from "../../runtime/recording/format";
import { PROGRAMS } from "./languages";
import { debugAgain, locationOf, type RecordedRun } from "./recorded-run";

const REPLAY_COMMAND = "homeplace.replay";
/** These end the program; the others let it go on. */
const FATAL_KINDS = ["deadlock", "hang", "halt", "uncaught-error", "assertion", "bad-place", "bad-pointer"];

export interface Problem {
  readonly kind: string;
  readonly message: string;
  /** The first is where it is shown. */
  readonly sides: readonly { readonly location: vscode.Location; readonly note: string }[];
  /** Opens the debugger at the fault. */
  readonly replay: () => Thenable<unknown>;
}

export function sideNote(note: string | undefined, noun: string, locale: number, task: number): string {
  return `${note ? `${note}: ` : ""}${noun} ${locale}, task ${task}`;
}

function keyOf({ kind, sides }: Problem): string {
  const lines = sides.map(({ location: { uri, range } }) => `${uri.fsPath}:${range.start.line}`);
  return [kind, ...new Set(lines.sort())].join("\n");
}

export class Findings implements vscode.CodeLensProvider, vscode.CodeActionProvider, vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChangeCodeLenses = this.changes.event;
  private readonly diagnostics = vscode.languages.createDiagnosticCollection("homeplace-findings");
  /** By where they come from: the debug session, or the search of a program. */
  private readonly groups = new Map<string, readonly Problem[]>();
  private shown = new Map<string, Problem>();
  private readonly registrations: vscode.Disposable;

  constructor() {
    this.registrations = vscode.Disposable.from(
      this.changes,
      this.diagnostics,
      vscode.languages.registerCodeLensProvider(PROGRAMS, this),
      vscode.languages.registerCodeActionsProvider(PROGRAMS, this, {
        providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
      }),
      vscode.commands.registerCommand(REPLAY_COMMAND, (id: number) => [...this.shown.values()][id]?.replay()),
      vscode.workspace.onDidSaveTextDocument(({ uri }) => this.forget(uri)),
    );
  }

  set(group: string, problems: readonly Problem[]): void {
    this.groups.set(
      group,
      problems.filter(({ sides }) => sides.length > 0),
    );
    this.publish();
  }

  provideCodeLenses({ uri }: vscode.TextDocument): vscode.CodeLens[] {
    return this.commandsIn(uri).map(
      ({ range, command }) =>
        new vscode.CodeLens(range, { ...command, title: `$(debug-alt-small)\u00a0${command.title}` }),
    );
  }

  provideCodeActions({ uri }: vscode.TextDocument, wanted: vscode.Range): vscode.CodeAction[] {
    return this.commandsIn(uri)
      .filter(({ range }) => range.intersection(wanted))
      .map(({ command }) =>
        Object.assign(new vscode.CodeAction(`${command.title} in the debugger`, vscode.CodeActionKind.QuickFix), {
          command,
        }),
      );
  }

  dispose(): void {
    this.registrations.dispose();
  }

  private commandsIn(uri: vscode.Uri): { range: vscode.Range; command: vscode.Command }[] {
    return [...this.shown.values()].flatMap(({ kind, sides: [{ location }] }, id) => {
      const command = { title: `Replay ${kind}`, command: REPLAY_COMMAND, arguments: [id] };
      return location.uri.fsPath === uri.fsPath ? [{ range: location.range, command }] : [];
    });
  }

  /** A finding's lines and its token are good only for the source that it was found in. */
  private forget({ fsPath }: vscode.Uri): void {
    for (const [group, problems] of this.groups) {
      this.groups.set(
        group,
        problems.filter(({ sides }) => sides.every(({ location }) => location.uri.fsPath !== fsPath)),
      );
    }
    this.publish();
  }

  private publish(): void {
    this.shown = new Map();
    for (const problem of [...this.groups.values()].flat()) {
      if (!this.shown.has(keyOf(problem))) this.shown.set(keyOf(problem), problem);
    }
    this.diagnostics.clear();
    this.diagnostics.set(
      [...this.shown.values()].map((problem, id) => [problem.sides[0].location.uri, [diagnosticFor(problem, id)]]),
    );
    this.changes.fire();
  }
}

function diagnosticFor({ kind, message, sides }: Problem, id: number): vscode.Diagnostic {
  const { Error, Warning } = vscode.DiagnosticSeverity;
  const diagnostic = new vscode.Diagnostic(
    firstLineOf(sides[0].location.range),
    message,
    FATAL_KINDS.includes(kind) ? Error : Warning,
  );
  diagnostic.source = "Homeplace run";
  diagnostic.code = {
    value: kind,
    target: vscode.Uri.from({ scheme: "command", path: REPLAY_COMMAND, query: JSON.stringify([id]) }),
  };
  diagnostic.relatedInformation = sides.map(
    ({ location, note }) => new vscode.DiagnosticRelatedInformation(location, note),
  );
  return diagnostic;
}

/** Shows a debug session's findings. They stay when the user steps back to before them. */
export function followSessions(findings: Findings, run: RecordedRun): vscode.Disposable {
  let shown = { session: "", problems: new Array<Problem>() };
  const problemFrom = (
    session: vscode.DebugSession,
    { kind, message, locations, moment, replay }: RecordedFinding,
  ): Problem => {
    const noun = run.updates[0].run?.language === "x10" ? "place" : "locale";
    return {
      kind,
      message,
      sides: locations
        .filter(({ site }) => site > 0)
        .map(({ site, note, locale, task }) => ({
          location: locationOf(run.sites[site - 1]),
          note: sideNote(note, noun, locale, task),
        })),
      replay: () =>
        run.canGoTo && run.session?.id === session.id
          ? run.goTo(moment)
          : debugAgain(session.configuration, { replay }),
    };
  };
  return run.onChange((update) => {
    const { session } = run;
    if (!update || !session || (session.id === shown.session && update.findings.length === 0)) return;
    const earlier = session.id === shown.session ? shown.problems : [];
    const all = [...earlier, ...update.findings.map((finding) => problemFrom(session, finding))];
    shown = { session: session.id, problems: [...new Map(all.map((problem) => [keyOf(problem), problem])).values()] };
    findings.set("session", shown.problems);
  });
}

/** VS Code cuts a column back to the length of its line. */
const END_OF_LINE = 1_000_000;

/** A mark on a statement of many lines would hide those inside it. */
function firstLineOf(range: vscode.Range): vscode.Range {
  return range.isSingleLine ? range : range.with({ end: range.start.with({ character: END_OF_LINE }) });
}
