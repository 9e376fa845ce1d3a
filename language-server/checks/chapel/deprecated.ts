import type { Check } from "../check";
import { analysisOf } from "./analysis";

/** The resolver notes each 1.x spelling that it meets, as it does for a launch. */
export const checkDeprecated: Check = (source, project) =>
  [...analysisOf(source, project).world.warnings.values()].filter(
    ({ span, code }) => span.source === source && code === "deprecated",
  );
