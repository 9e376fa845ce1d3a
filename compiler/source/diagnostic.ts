import type { Span } from ".";

export type Severity = "error" | "warning" | "information" | "hint";

export interface Edit<Where = Span> {
  readonly span: Where;
  readonly text: string;
}

/** Edits that mend a diagnostic and keep the program's meaning. */
export interface Fix<Where = Span> {
  readonly title: string;
  readonly edits: readonly Edit<Where>[];
}

export type Diagnostic = DiagnosticAt<Span>;

export interface DiagnosticAt<Where> {
  readonly span: Where;
  readonly severity: Severity;
  /** Stable across releases; each has a section in docs/diagnostics.md. */
  readonly code: string;
  readonly message: string;
  readonly related?: readonly { readonly span: Where; readonly message: string }[];
  readonly fixes?: readonly Fix<Where>[];
  /** The ways to mend it by a setting: each is a list of what to add to the source path. */
  readonly sourcePaths?: readonly (readonly string[])[];
}

/** The same diagnostic with each of its spans replaced. */
export function relocated<From, To>(diagnostic: DiagnosticAt<From>, move: (span: From) => To): DiagnosticAt<To> {
  const { span, related, fixes } = diagnostic;
  return {
    ...diagnostic,
    span: move(span),
    related: related?.map((note) => ({ ...note, span: move(note.span) })),
    fixes: fixes?.map((fix) => ({ ...fix, edits: fix.edits.map((edit) => ({ ...edit, span: move(edit.span) })) })),
  };
}
