import type * as ast from "../../../compiler/chapel/syntax/ast";
import type { ChapelAnalysis } from "../../../compiler/chapel/resolve/analysis";
import type { Diagnostic } from "../../../compiler/source/diagnostic";
import type { Source } from "../../../compiler/source";

/** Resolving all of a large file takes too long for each keystroke, so a check first says what it wants typed. */
export interface ChapelCheck {
  /** The expressions that, by their form, it may have something to say about. */
  suspectsIn(source: Source): readonly ast.Expression[];
  diagnose(source: Source, analysis: ChapelAnalysis): readonly Diagnostic[];
}
