// The natives of text, input and output, synchronisation and the standard modules.
import type { Primitive } from "../../ir/primitive";
import { atomicNatives } from "./atomics";
import { formattingNatives } from "./formatting";
import { gateNatives } from "./gates";
import { hashingNatives } from "./hashing";
import { mathNatives } from "./math";
import { sinkNatives } from "./sinks";
import { textNatives } from "./text";
import { textCastNatives } from "./text-casts";

export const libraryNatives: Record<string, Primitive> = {
  ...atomicNatives,
  ...formattingNatives,
  ...gateNatives,
  ...hashingNatives,
  ...mathNatives,
  ...sinkNatives,
  ...textNatives,
  ...textCastNatives,
};
