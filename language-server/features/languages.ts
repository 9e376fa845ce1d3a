import { languageOf, type Source } from "../../compiler/source";
import { CHAPEL } from "./chapel/language";
import type { Language } from "./language";
import { X10 } from "./x10/language";

export function languageFor(source: Source): Language {
  return languageOf(source.path) === "x10" ? X10 : CHAPEL;
}
