// The natives of text, input and output, synchronisation and the standard modules.
import type { Primitive } from "../../machine/primitives";
import { atomicNatives } from "./atomics";
import { barrierNatives } from "./barriers";
import { bigIntegerNatives } from "./big-integers";
import { bitPatternNatives } from "./bit-patterns";
import { cNatives } from "./c";
import { channelNatives } from "./channels";
import { communicationNatives } from "./communication";
import { containerNatives } from "./containers";
import { denseMatrixNatives } from "./dense-matrices";
import { formatScanningNatives } from "./format-scanning";
import { formattingNatives } from "./formatting";
import { functionStaticNatives } from "./function-statics";
import { gateNatives } from "./gates";
import { hashingNatives } from "./hashing";
import { mathNatives } from "./math";
import { memoryTrackingNatives } from "./memory-tracking";
import { pathNatives } from "./paths";
import { privatizationNatives } from "./privatization";
import { randomNatives } from "./random";
import { readingNatives } from "./reading";
import { regexNatives } from "./regex";
import { sinkNatives } from "./sinks";
import { subprocessNatives } from "./subprocess";
import { textNatives } from "./text";
import { textCastNatives } from "./text-casts";
import { threadNatives } from "./threads";
import { timeNatives } from "./time";
import { timeParsingNatives } from "./time-parsing";
import { tomlNatives } from "./toml";
import { usageNatives } from "./usage";

export const libraryNatives: Record<string, Primitive> = {
  ...atomicNatives,
  ...barrierNatives,
  ...bigIntegerNatives,
  ...bitPatternNatives,
  ...cNatives,
  ...channelNatives,
  ...communicationNatives,
  ...containerNatives,
  ...denseMatrixNatives,
  ...formatScanningNatives,
  ...formattingNatives,
  ...functionStaticNatives,
  ...gateNatives,
  ...hashingNatives,
  ...mathNatives,
  ...memoryTrackingNatives,
  ...pathNatives,
  ...privatizationNatives,
  ...randomNatives,
  ...readingNatives,
  ...regexNatives,
  ...sinkNatives,
  ...subprocessNatives,
  ...textCastNatives,
  ...textNatives,
  ...threadNatives,
  ...timeNatives,
  ...timeParsingNatives,
  ...tomlNatives,
  ...usageNatives,
};
