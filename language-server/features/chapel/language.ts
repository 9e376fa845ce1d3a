import { pathTo, walk } from "../../../compiler/chapel/syntax/ast-walk";
import { KEYWORDS, Lexer } from "../../../compiler/chapel/syntax/lexer";
import { parseChapel } from "../../../compiler/chapel/syntax/parser";
import type { Source } from "../../../compiler/source";
import type { Language, Token } from "../language";
import { completions } from "./completion";
import { hints } from "./hints";
import { mentionsOf } from "./mentions";
import { outline } from "./outline";

const KEYWORD_NOTES = new Map([
  [
    "on",
    "`on e` moves this task to the locale of `e` for the block, and then back. Variables from outside stay where they are, and are read and written remotely.",
  ],
  [
    "forall",
    "A data-parallel loop. What it iterates over decides how many tasks run it, and on which locales. It waits for them all.",
  ],
  ["coforall", "Starts one task for each iteration, on this locale, and waits for them all."],
  ["foreach", "A loop in one task, whose iterations may run in any order."],
  ["begin", "Starts a task and goes on. A `sync` statement around it waits for it."],
  ["cobegin", "Starts one task for each statement of the block, and waits for them all."],
  [
    "sync",
    "As a statement, waits for every task that `begin` starts inside it. As a type, makes a variable that is full or empty, so that reading and writing can block.",
  ],
  [
    "atomic",
    "A variable that tasks read and change in single steps, through methods such as `read`, `write` and `add`.",
  ],
  ["serial", "While its condition holds, what would start tasks runs in the current task."],
  ["local", "Asserts that the block needs no communication."],
  ["dmapped", "Gives a domain a distribution, which decides the locale of each index and of its array elements."],
  [
    "with",
    "Task intents. Without one, a task sees an outer scalar as a constant copy. `ref` shares it, `in` copies it, and `op reduce` combines each task's own.",
  ],
  ["config", "Can be set on the command line, as `--name=value`."],
]);

function tokens(source: Source): Token[] {
  const found: Token[] = [];
  for (const lexer = new Lexer(source); lexer.type !== "end"; lexer.advance()) {
    found.push({ text: lexer.text, start: lexer.start, end: lexer.end });
  }
  return found;
}

function folds(source: Source): ReturnType<Language["folds"]> {
  const found: ReturnType<Language["folds"]> = [];
  walk(parseChapel(source).tree, (node) => {
    if (node.kind === "use" || node.kind === "import") found.push({ span: node.span, kind: "imports" });
    const body = node.kind === "if" ? node.then : "body" in node ? node.body : undefined;
    // A body after `do` or `then` has no braces to fold by.
    if (body?.kind === "block" && source.text[body.span.end - 1] !== "}") {
      found.push({ span: source.span((node.kind === "procedure" ? node.name : node).span.start, body.span.end) });
    }
  });
  return found;
}

export const CHAPEL: Language = {
  keywords: new Set(KEYWORDS.keys()),
  keywordNotes: KEYWORD_NOTES,
  tokens,
  comments: (source) => parseChapel(source).comments.map(({ span }) => span),
  folds,
  spansAround: (source, offset) => pathTo(parseChapel(source).tree, offset).map(({ span }) => span),
  outline,
  mentions: mentionsOf,
  completions,
  hints,
};
