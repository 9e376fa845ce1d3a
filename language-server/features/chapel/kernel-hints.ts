// Whether each loop under a GPU becomes a kernel. Chapel falls back to the CPU without a word.
import { optionsFor } from "../../analysis/chapel/analysis";
import { parseChapel } from "../../../compiler/chapel/syntax/parser";
import { reasonOf } from "../../../compiler/chapel/resolve/gpu/eligibility";
import { findMistakes, usesGpus } from "../../../compiler/chapel/resolve/mistakes";
import { oncePerSource } from "../../../compiler/project";
import { languageOf, type Source } from "../../../compiler/source";
import type { Hint } from "../language";

export const mayHaveKernels = (source: Source): boolean => languageOf(source.path) === "chapel" && usesGpus(source);

/** It resolves the whole program, so ask in a thread. */
export const kernelHints = oncePerSource((source, project): Hint[] => {
  if (parseChapel(source).diagnostics.some(({ severity }) => severity === "error")) return [];
  const kernels = [...findMistakes(source, optionsFor(source, project)).kernels].filter(
    ({ span }) => span.source === source,
  );
  // One hint for each line. Of nested expressions and of instantiations, one that falls back matters most.
  const byLine = new Map<number, Hint>();
  for (const kernel of kernels.sort((a, b) => Number(a.obstacle !== undefined) - Number(b.obstacle !== undefined))) {
    const { span, obstacle } = kernel;
    const parts = obstacle
      ? [{ text: "runs on the CPU, because " }, { text: reasonOf(obstacle, kernel), target: obstacle.span }]
      : [{ text: "kernel" }];
    byLine.set(source.positionAt(span.end).line, { topic: "place", offset: span.end, parts });
  }
  return [...byLine.values()];
});
