import type * as ast from "../../chapel/ast";
import { analyzeChapel, type ChapelAnalysis } from "../../chapel/resolver/analysis";
import { oncePerSource, type Project } from "../../project";
import type { Source } from "../../source";
import { instantiatingCalls } from "./instantiating-calls";

/** The types of a whole file. */
export const analysisOf = oncePerSource((source, project) =>
  analyzeChapel(source, { loader: project, sourcePath: project.searchPath(source) }),
);

/** The types of some expressions of a file, which cost far less. */
export function skimmedAnalysisOf(source: Source, project: Project, wanted: readonly ast.Expression[]): ChapelAnalysis {
  const options = { loader: project, sourcePath: project.searchPath(source) };
  return analyzeChapel(source, options, [...wanted, ...instantiatingCalls(wanted, source)]);
}
