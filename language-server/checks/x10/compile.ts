// What would stop a launch, in the resolver's own words.
import { analysisOf } from "../../analysis/x10/analysis";
import type { Diagnostic } from "../../../compiler/source/diagnostic";
import type { Span } from "../../../compiler/source";
import { contains } from "../../../compiler/source/spans";
import type { Problem, Unit } from "../../../compiler/x10/model/world";
import { pathTo } from "../../../compiler/x10/syntax/ast-walk";
import { lexX10 } from "../../../compiler/x10/syntax/lexer";
import type { Check } from "../check";

export const checkCompile: Check = (source, project) => {
  const { problems, unit } = analysisOf(source, project);
  const isSound = soundnessOf(unit, problems);
  const said = new Set<string>();
  return problems
    .filter(({ code, span }) => code !== "syntax" && span.source === source)
    .sort((a, b) => a.span.start - b.span.start)
    .flatMap(({ code, span, message, isDoubtful, fixes, related }): Diagnostic[] => {
      if (code === "invalid-program" && !isSound(span)) return [];
      const mark = { span, message, fixes, related };
      if (code === "invalid-program" && !isDoubtful) return [{ ...mark, severity: "error", code: "compile" }];
      // One class that is out of sight may be named on every line.
      if (isDoubtful && said.has(message)) return [];
      said.add(message);
      return [{ ...mark, severity: "information", code: "unsupported" }];
    });
};

/**
 * Whether a fault at a span is more than the echo of another. A syntax error inside a body spoils that body alone, while
 * the braces match. Elsewhere it may have swallowed a declaration, and so may one of our limits.
 */
function soundnessOf({ source, syntax }: Unit, problems: readonly Problem[]): (span: Span) => boolean {
  const spoiled: Span[] = [];
  for (const { code, span } of problems) {
    if (code !== "syntax" && code !== "limit") continue;
    const member = pathTo(syntax.tree, span.start).find(
      (node) => node.kind === "method" || node.kind === "constructor",
    );
    if (code === "limit" || !member?.body || !contains(member.body.span, span)) return () => false;
    spoiled.push(member.span);
  }
  if (spoiled.length === 0) return () => true;
  const { tokens } = lexX10(source);
  const count = (brace: string): number => tokens.filter(({ kind }) => kind === brace).length;
  return count("{") === count("}") ? (span) => !spoiled.some((body) => contains(body, span)) : () => false;
}
