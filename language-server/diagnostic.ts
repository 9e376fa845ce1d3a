import type { Span } from "./source";

export type Severity = "error" | "warning" | "information" | "hint";

export interface Edit {
  readonly span: Span;
  readonly text: string;
}

/** Edits that mend a diagnostic and keep the program's meaning. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

export interface Diagnostic {
  readonly span: Span;
  readonly severity: Severity;
  /** Stable across releases; each has a section in docs/diagnostics.md. */
  readonly code: string;
  readonly message: string;
  readonly related?: readonly { readonly span: Span; readonly message: string }[];
  readonly fixes?: readonly Fix[];
  /** The ways to mend it by a setting: each is a list of what to add to the source path. */
  readonly sourcePaths?: readonly (readonly string[])[];
}
