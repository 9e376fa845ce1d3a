// The natives of text, input and output, synchronisation and the standard modules.
import type { Primitive } from "../../ir/primitive";
import { atomicNatives } from "./atomics";
import { barrierNatives } from "./barriers";
import { bigIntegerNatives } from "./big-integers";
import { bitPatternNatives } from "./bit-patterns";
import { channelNatives } from "./channels";
import { communicationNatives } from "./communication";
import { containerNatives } from "./containers";
import { formatScanningNatives } from "./format-scanning";
import { formattingNatives } from "./formatting";
import { gateNatives } from "./gates";
import { hashingNatives } from "./hashing";
import { mathNatives } from "./math";
import { pathNatives } from "./paths";
import { randomNatives } from "./random";
import { readingNatives } from "./reading";
import { regexNatives } from "./regex";
import { sinkNatives } from "./sinks";
import { textNatives } from "./text";
import { textCastNatives } from "./text-casts";
import { timeNatives } from "./time";

export const libraryNatives: Record<string, Primitive> = {
  ...atomicNatives,
  ...barrierNatives,
  ...bigIntegerNatives,
  ...bitPatternNatives,
  ...channelNatives,
  ...communicationNatives,
  ...containerNatives,
  ...formatScanningNatives,
  ...formattingNatives,
  ...gateNatives,
  ...hashingNatives,
  ...mathNatives,
  ...pathNatives,
  ...randomNatives,
  ...readingNatives,
  ...regexNatives,
  ...sinkNatives,
  ...textNatives,
  ...textCastNatives,
  ...timeNatives,
};
