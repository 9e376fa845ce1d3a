import type { Check } from "../check";
import { checkAbsOverflow } from "./abs-overflow";
import { checkAtCopyWrite } from "./at-copy-write";
import { checkAtUnserializable } from "./at-unserializable";
import { checkCompile } from "./compile";
import { checkFileTruncate } from "./file-truncate";
import { checkFormatStrings } from "./format-strings";
import { checkGlobalRefs } from "./globalref";

export const X10_CHECKS: readonly Check[] = [
  checkCompile,
  checkFormatStrings,
  checkGlobalRefs,
  checkAtCopyWrite,
  checkAtUnserializable,
  checkFileTruncate,
  checkAbsOverflow,
];
