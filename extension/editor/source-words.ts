// What the lenses and the inline values need to know of a file, from its tokens alone.
import { Lexer } from "../../compiler/chapel/syntax/lexer";
import { type LanguageId, Source } from "../../compiler/source";
import { lexX10 } from "../../compiler/x10/syntax/lexer";

const ROUTINE_KEYWORDS = { chapel: ["proc", "iter", "operator"], x10: ["def", "operator"] };

interface Word {
  readonly text: string;
  readonly start: number;
}

function wordsOf(language: LanguageId, text: string): readonly Word[] {
  const source = new Source("", text);
  if (language === "x10") return lexX10(source).tokens.slice(0, -1);
  const words: Word[] = [];
  for (const lexer = new Lexer(source); lexer.type !== "end"; lexer.advance())
    words.push({ text: lexer.text, start: lexer.start });
  return words;
}

/** The offset of `main`. A Chapel file without one runs from its first statement. */
export function entryPointOf(language: LanguageId, text: string): number | undefined {
  const words = wordsOf(language, text);
  const main = words.find((word, at) => word.text === "main" && words[at - 1]?.text === ROUTINE_KEYWORDS[language][0]);
  return (main ?? (language === "chapel" ? words.at(0) : undefined))?.start;
}

/** For each of the names, the offset of its last use before `end`, within the routine or module that `end` is in. */
export function lastMentions(
  language: LanguageId,
  text: string,
  end: number,
  names: ReadonlySet<string>,
): Map<string, number> {
  /** The routines that are open, innermost last, each with the depth of brackets at which it was declared. */
  const open = [{ depth: -1, mentions: new Map<string, number>() }];
  const lastLine = text.lastIndexOf("\n", end - 1);
  let depth = 0;
  wordsOf(language, text.slice(0, end)).forEach(({ text, start }, at, words) => {
    const routine = open[open.length - 1];
    if (["(", "[", "{"].includes(text)) depth++;
    else if ([")", "]", "}"].includes(text)) depth--;
    if (ROUTINE_KEYWORDS[language].includes(text)) open.push({ depth, mentions: new Map() });
    // A routine that ends on the last line is still the one that the program stands in.
    else if ((text === "}" || text === ";") && depth === routine.depth && start < lastLine) open.pop();
    else if (names.has(text) && words[at - 1]?.text !== ".") routine.mentions.set(text, start);
  });
  return open[open.length - 1].mentions;
}
