// The natives of text, input and output, synchronisation and the standard modules.
import type { Primitive } from "../../ir/primitive";
import { atomicNatives } from "./atomics";
import { channelNatives } from "./channels";
import { formatScanningNatives } from "./format-scanning";
import { formattingNatives } from "./formatting";
import { gateNatives } from "./gates";
import { hashingNatives } from "./hashing";
import { mathNatives } from "./math";
import { readingNatives } from "./reading";
import { regexNatives } from "./regex";
import { sinkNatives } from "./sinks";
import { textNatives } from "./text";
import { textCastNatives } from "./text-casts";

export const libraryNatives: Record<string, Primitive> = {
  ...atomicNatives,
  ...channelNatives,
  ...formatScanningNatives,
  ...formattingNatives,
  ...gateNatives,
  ...hashingNatives,
  ...mathNatives,
  ...readingNatives,
  ...regexNatives,
  ...sinkNatives,
  ...textNatives,
  ...textCastNatives,
};
