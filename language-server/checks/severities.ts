import type { Diagnostic, Severity } from "../../compiler/source/diagnostic";

export const LEVELS = ["error", "warning", "information", "hint", "off"] as const satisfies (Severity | "off")[];

export type Level = (typeof LEVELS)[number];

/** The user's choice of severity, by code. */
export type Severities = ReadonlyMap<string, Level>;

export function isLevel(word: unknown): word is Level {
  return LEVELS.some((level) => level === word);
}

export function withSeverities(diagnostics: readonly Diagnostic[], severities: Severities): Diagnostic[] {
  return diagnostics.flatMap((diagnostic) => {
    const severity = severities.get(diagnostic.code) ?? diagnostic.severity;
    return severity === "off" ? [] : [{ ...diagnostic, severity }];
  });
}
