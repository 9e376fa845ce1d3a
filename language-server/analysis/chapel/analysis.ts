import type * as ast from "../../chapel/ast";
import { analyzeChapel, type ChapelAnalysis } from "../../chapel/resolver/analysis";
import type { WorldOptions } from "../../chapel/resolver/world";
import { oncePerSource, type Project } from "../../project";
import { valueAmong } from "../../project/configs";
import type { Source } from "../../source";
import { instantiatingCalls } from "./instantiating-calls";

/** The types of a whole file. */
export const analysisOf = oncePerSource((source, project) => analyzeChapel(source, optionsFor(source, project)));

/** The types of some expressions of a file, which cost far less. */
export function skimmedAnalysisOf(source: Source, project: Project, wanted: readonly ast.Expression[]): ChapelAnalysis {
  return analyzeChapel(source, optionsFor(source, project), [...wanted, ...instantiatingCalls(wanted, source)]);
}

export function optionsFor(source: Source, project: Project): WorldOptions {
  const { searchPath, files, configs } = project.buildOf(source);
  return {
    loader: project,
    sourcePath: searchPath,
    files,
    checkpoint: project.options.checkpoint,
    configs: { take: () => undefined, initializer: (module, name) => valueAmong(configs, module, name) },
  };
}
