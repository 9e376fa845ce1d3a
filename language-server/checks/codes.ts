import path from "node:path";
import { pathToFileURL } from "node:url";
import { packageFolder } from "../../compiler/source/loader";

/** Every code that a check raises. Each has a section in docs/diagnostics.md, and none is ever renamed. */
export const CODES = {
  syntax: "Text that does not parse.",
  compile: "Anything else that the real compiler refuses.",
  unsupported: "A line that Homeplace cannot run.",
  "format-syntax": "A malformed conversion in a format string.",
  "format-count": "A format string and its arguments differ in number.",
  "format-type": "A conversion does not suit the type of its argument.",
  "format-precision": "A precision that does not do what it seems to.",
  "format-c-style": "A conversion written as in C, which Chapel reads differently.",
  "format-removed": "A conversion of Chapel 1.x that 2.x no longer has.",
  "format-portability": "A conversion that works on only one of X10's back ends.",
  "globalref-away": "A GlobalRef is opened away from its home place.",
  "globalref-unproven": "Nothing shows that a GlobalRef is opened at its home place.",
  "at-copy-write": "A write inside `at` lands on a copy and is lost.",
  "at-unserializable": "`at` captures a value that cannot travel.",
  "file-truncate": "Several locales or tasks open one path in a mode that empties it.",
  deprecated: "A Chapel 1.x spelling that 2.x renamed.",
  "bytes-element": "An element of `bytes`, which is a number, is used as text.",
  "readln-word": "`readln` of one string reads a word, not a line.",
  "abs-overflow": "`abs` of the least integer of a type.",
  "array-return-query": "`[?]` as a return type.",
  "missing-module": "A module that is used is not on the source path.",
  manifest: "The package's Mason.toml is malformed.",
} as const;

export type Code = keyof typeof CODES;

export function isCode(word: string): word is Code {
  return Object.hasOwn(CODES, word);
}

/** The code's section in the manual that ships with this copy of Homeplace. */
export function documentationOf(code: string): string {
  return `${pathToFileURL(path.join(packageFolder(), "docs", "diagnostics.md")).href}#${code}`;
}
