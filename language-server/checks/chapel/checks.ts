import { oncePerSource } from "../../project";
import type { Check } from "../check";
import { absOverflow } from "./abs-overflow";
import { skimmedAnalysisOf } from "./analysis";
import { arrayReturnQuery } from "./array-return-query";
import { bytesElement } from "./bytes-element";
import { deprecated } from "./deprecated";
import { fileTruncate } from "./file-truncate";
import { formatStrings } from "./format-strings";
import { readlnWord } from "./readln-word";

const CHECKS = [formatStrings, fileTruncate, deprecated, bytesElement, readlnWord, absOverflow, arrayReturnQuery];

const suspectedAnalysisOf = oncePerSource((source, project) =>
  skimmedAnalysisOf(
    source,
    project,
    CHECKS.flatMap((check) => check.suspectsIn(source)),
  ),
);

/** The resolver goes on after a fault of ours, so that the checks can, but the fault is still to be reported. */
const raiseResolverFault: Check = (source, project) => {
  const { faults } = suspectedAnalysisOf(source, project);
  if (faults.length > 0) throw faults[0];
  return [];
};

export const CHAPEL_CHECKS: readonly Check[] = [
  ...CHECKS.map(
    (check): Check =>
      (source, project) =>
        check.diagnose(source, suspectedAnalysisOf(source, project)),
  ),
  raiseResolverFault,
];
