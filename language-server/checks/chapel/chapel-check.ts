import type * as ast from "../../chapel/ast";
import type { ChapelAnalysis } from "../../chapel/resolver/analysis";
import type { Diagnostic } from "../../diagnostic";
import type { Source } from "../../source";

/** Resolving all of a large file takes too long for each keystroke, so a check first says what it wants typed. */
export interface ChapelCheck {
  /** The expressions that, by their form, it may have something to say about. */
  suspectsIn(source: Source): readonly ast.Expression[];
  diagnose(source: Source, analysis: ChapelAnalysis): readonly Diagnostic[];
}
