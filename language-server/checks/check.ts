import { parseChapel } from "../../compiler/chapel/syntax/parser";
import type { Diagnostic } from "../../compiler/source/diagnostic";
import type { Project } from "../../compiler/project";
import { type LanguageId, languageOf, lineOf, type Source, type Span } from "../../compiler/source";
import { contains } from "../../compiler/source/spans";
import { parseX10 } from "../../compiler/x10/syntax/parser";
import { chapelChecks, PROGRAM_CHECKS } from "./chapel/checks";
import { withoutSuppressed } from "./suppression";
import { X10_CHECKS } from "./x10/checks";

export type Check = (source: Source, project: Project) => readonly Diagnostic[];

interface Checker {
  parse(source: Source): { diagnostics: readonly Diagnostic[]; comments: readonly { span: Span }[] };
  checksFor(part: Span): readonly Check[];
  /** Those that look at the whole program, and take too long for a keystroke. */
  readonly programChecks: readonly Check[];
}

const CHECKERS: Record<LanguageId, Checker> = {
  chapel: { parse: parseChapel, checksFor: chapelChecks, programChecks: PROGRAM_CHECKS },
  x10: { parse: parseX10, checksFor: () => X10_CHECKS, programChecks: [] },
};

/**
 * The diagnostics of one file, in order. A fault of ours in one check goes to `onFault`, and the other checks still
 * answer. With `only`, just syntax errors are sought outside that part, and the program is not looked at as a whole.
 */
export function checkSource(
  source: Source,
  project: Project,
  onFault: (fault: unknown) => void,
  only?: Span,
): Diagnostic[] {
  const language = languageOf(source.path);
  if (!language) return [];
  const { parse, checksFor, programChecks } = CHECKERS[language];
  const part = only ?? source.span(0, source.text.length);
  const parsed = parse(source);
  const found = [...checksFor(part), ...(only ? [] : programChecks)].flatMap((check) => {
    try {
      return check(source, project).filter(({ span }) => contains(part, span));
    } catch (fault) {
      onFault(fault);
      return [];
    }
  });
  // What a half-typed line seems to say is not what it will say.
  const broken = new Set(parsed.diagnostics.map(({ span }) => lineOf(span)));
  const sure = found.filter(({ span }) => !broken.has(lineOf(span)));
  const comments = parsed.comments.map(({ span }) => span);
  return distinct([...parsed.diagnostics, ...withoutSuppressed(sure, comments)]).sort(
    (a, b) => a.span.start - b.span.start,
  );
}

/** Code that is reached by several calls or instantiations may earn one diagnostic several times. */
function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ span, code, message }: Diagnostic): string => `${span.start} ${span.end} ${code} ${message}`;
  return [...new Map(diagnostics.map((diagnostic) => [keyOf(diagnostic), diagnostic])).values()];
}
