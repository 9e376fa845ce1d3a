import { oncePerSource } from "../../../compiler/project";
import type { Span } from "../../../compiler/source";
import { contains } from "../../../compiler/source/spans";
import type { Check } from "../check";
import { absOverflow } from "./abs-overflow";
import { skimmedAnalysisOf } from "../../analysis/chapel/analysis";
import { arrayReturnQuery } from "./array-return-query";
import { bytesElement } from "./bytes-element";
import { compileErrors } from "./compile";
import { deprecated } from "./deprecated";
import { fileTruncate } from "./file-truncate";
import { formatStrings } from "./format-strings";
import { manifestProblem, missingModules } from "./project";
import { readlnWord } from "./readln-word";

const CHECKS = [formatStrings, fileTruncate, deprecated, bytesElement, readlnWord, absOverflow, arrayReturnQuery];

export const PROGRAM_CHECKS: readonly Check[] = [compileErrors, manifestProblem, missingModules];
/** The codes that they raise. */
export const PROGRAM_CODES: ReadonlySet<string> = new Set(["compile", "unsupported", "manifest", "missing-module"]);

/** They share one analysis, which knows no types outside `part`. */
export function chapelChecks(part: Span): Check[] {
  const analysisOf = oncePerSource((source, project) => {
    const suspects = CHECKS.flatMap((check) => check.suspectsIn(source)).filter(({ span }) => contains(part, span));
    return skimmedAnalysisOf(source, project, suspects);
  });
  // The resolver goes on after a fault of ours, so that the checks can, but the fault is still to be reported.
  const raiseResolverFault: Check = (source, project) => {
    const { faults } = analysisOf(source, project);
    if (faults.length > 0) throw faults[0];
    return [];
  };
  return [
    ...CHECKS.map(
      (check): Check =>
        (source, project) =>
          check.diagnose(source, analysisOf(source, project)),
    ),
    raiseResolverFault,
  ];
}
