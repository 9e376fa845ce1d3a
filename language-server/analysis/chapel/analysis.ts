import type * as ast from "../../../compiler/chapel/syntax/ast";
import { analyzeChapel, type ChapelAnalysis } from "../../../compiler/chapel/resolve/analysis";
import type { WorldOptions } from "../../../compiler/chapel/model/world";
import { oncePerSource, type Project } from "../../../compiler/project";
import { valueAmong } from "../../../compiler/project/configs";
import { moduleGraphOf } from "../../../compiler/project/module-graph";
import type { Source } from "../../../compiler/source";
import { instantiatingCalls } from "./instantiating-calls";

/** A shorter file is checked whole within a keystroke. */
const LEAST_LINES = 400;
/** With fewer in the modules that it uses, those are too. */
const LEAST_USED_LINES = 1_500;

/** Whether the file, or the modules that it uses, are too long to resolve at each key. */
export function isLarge(source: Source, project: Project): boolean {
  if (source.lineCount >= LEAST_LINES) return true;
  const used = moduleGraphOf(source, project).sources.slice(1);
  return used.reduce((sum, { lineCount }) => sum + lineCount, 0) >= LEAST_USED_LINES;
}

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
