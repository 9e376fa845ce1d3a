// The natives of the package modules, and of the internals that they rest on.
import type { Primitive } from "../../ir/primitive";
import { memoryTrackingNatives } from "./memory-tracking";
import { privatizationNatives } from "./privatization";
import { timeParsingNatives } from "./time-parsing";
import { tomlNatives } from "./toml";
import { usageNatives } from "./usage";

export const moduleNatives: Record<string, Primitive> = {
  ...memoryTrackingNatives,
  ...privatizationNatives,
  ...timeParsingNatives,
  ...tomlNatives,
  ...usageNatives,
};
