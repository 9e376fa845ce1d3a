import { pathTo } from "../../../compiler/x10/syntax/ast-walk";
import { KEYWORDS, lexX10 } from "../../../compiler/x10/syntax/lexer";
import { parseX10 } from "../../../compiler/x10/syntax/parser";
import type { Language } from "../language";
import { completions } from "./completion";
import { hints } from "./hints";
import { mentionsOf } from "./mentions";
import { outline } from "./outline";

const KEYWORD_NOTES = new Map([
  [
    "at",
    "`at (p) S` runs `S` at the place `p`, and waits for it. The `val`s that `S` uses are deep-copied, even when `p` is `here`. A `GlobalRef` travels as a reference, and opens only at its `home`.",
  ],
  ["async", "`async S` starts an activity that runs `S` at this place. The nearest `finish` waits for it."],
  ["ateach", "`ateach (p in d) S` starts an activity for each point of the distribution `d`, at that point's place."],
  [
    "finish",
    "`finish S` runs `S`, and waits for every activity that it starts, at any place. Their exceptions arrive together as `MultipleExceptions`.",
  ],
  ["atomic", "Runs as one step with respect to the other `atomic` and `when` blocks of this place."],
  ["when", "`when (c) S` waits until `c` holds, and then runs `S` atomically."],
  ["here", "The `Place` at which this activity is running now."],
  ["clocked", "Registers the activity on clocks. `Clock.advanceAll()` waits for all that are registered."],
  ["offer", "Gives a value to the reducer of the nearest collecting `finish`."],
  ["transient", "`at` does not copy this field: it arrives with its type's zero."],
]);

export const X10: Language = {
  keywords: new Set(KEYWORDS),
  keywordNotes: KEYWORD_NOTES,
  tokens: (source) => lexX10(source).tokens,
  comments: (source) => parseX10(source).comments.map(({ span }) => span),
  folds: (source) => parseX10(source).tree.imports.map(({ span }) => ({ span, kind: "imports" })),
  spansAround: (source, offset) => pathTo(parseX10(source).tree, offset).map(({ span }) => span),
  outline,
  mentions: mentionsOf,
  completions,
  hints,
};
