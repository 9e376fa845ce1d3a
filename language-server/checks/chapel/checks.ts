import type { Check } from "../check";
import { checkAbsOverflow } from "./abs-overflow";
import { checkArrayReturnQuery } from "./array-return-query";
import { checkBytesElement } from "./bytes-element";
import { checkDeprecated } from "./deprecated";
import { checkFileTruncate } from "./file-truncate";
import { checkFormatStrings } from "./format-strings";
import { checkReadlnWord } from "./readln-word";

export const CHAPEL_CHECKS: readonly Check[] = [
  checkFormatStrings,
  checkFileTruncate,
  checkDeprecated,
  checkBytesElement,
  checkReadlnWord,
  checkAbsOverflow,
  checkArrayReturnQuery,
];
