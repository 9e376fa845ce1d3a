import { lineOf, type Source, type Span, textOf } from "../../compiler/source";
import { startsLine } from "../../compiler/source/spans";
import { languageFor } from "./languages";

/** Hides the lines after `firstLine` up to `lastLine`. */
export interface Fold {
  readonly firstLine: number;
  readonly lastLine: number;
  readonly kind?: "comment" | "imports" | "region";
}

const lastLineOf = ({ source, end }: Span): number => source.positionAt(end).line;

export function foldsOf(source: Source): Fold[] {
  const language = languageFor(source);
  const comments = language.comments(source);
  const syntax = language.folds(source).map(({ span, kind }) => foldOf(span, kind));
  const folds = [...bracketFolds(source), ...regionFolds(comments), ...commentFolds(comments), ...joined(syntax)]
    .filter(({ firstLine, lastLine }) => lastLine > firstLine)
    .sort((a, b) => a.firstLine - b.firstLine || b.lastLine - a.lastLine);
  return folds.filter(({ firstLine }, index) => firstLine !== folds[index - 1]?.firstLine);
}

function foldOf(span: Span, kind?: Fold["kind"]): Fold {
  return { firstLine: lineOf(span), lastLine: lastLineOf(span), kind };
}

/** The closing bracket's line stays in view, since an `else` may follow on it. */
function bracketFolds(source: Source): Fold[] {
  const folds: Fold[] = [];
  const open: { closer: string; firstLine: number }[] = [];
  const tokens = languageFor(source).tokens(source);
  for (const [index, { text, start, end }] of tokens.entries()) {
    const closer = CLOSERS.get(text);
    if (closer) {
      // A brace on a line of its own folds with the heading above it.
      const before = tokens[index - 1];
      const hangs = text === "{" && before && !/^[;{}]$/.test(before.text) && startsLine(source.span(start, end));
      open.push({ closer, firstLine: source.positionAt(hangs ? before.end : start).line });
    }
    if (text === "}") open.length = open.findLastIndex((each) => each.closer === "}") + 1;
    const opener = open.at(-1)?.closer === text ? open.pop() : undefined;
    if (opener) folds.push({ firstLine: opener.firstLine, lastLine: source.positionAt(start).line - 1 });
  }
  return folds;
}

const CLOSERS = new Map([
  ["{", "}"],
  ["(", ")"],
  ["[", "]"],
]);

const REGION_MARK = /^\/\/\s*#(end)?region\b/;

function regionFolds(comments: readonly Span[]): Fold[] {
  const starts: number[] = [];
  return comments.flatMap((comment): Fold[] => {
    const mark = REGION_MARK.exec(textOf(comment));
    if (mark && !mark[1]) starts.push(lineOf(comment));
    const firstLine = mark?.[1] ? starts.pop() : undefined;
    return firstLine === undefined ? [] : [{ firstLine, lastLine: lineOf(comment), kind: "region" }];
  });
}

function commentFolds(comments: readonly Span[]): Fold[] {
  const whole = comments.filter((comment) => startsLine(comment) && !REGION_MARK.test(textOf(comment)));
  return joined(whole.map((comment) => foldOf(comment, "comment")));
}

/** Makes one fold of comments on neighbouring lines, or of imports with at most a blank line between them. */
function joined(folds: readonly Fold[]): Fold[] {
  const runs: Fold[] = [];
  for (const fold of folds) {
    const last = runs.at(-1);
    const gap = fold.kind === "imports" ? 2 : 1;
    if (fold.kind && last?.kind === fold.kind && fold.firstLine <= last.lastLine + gap) {
      runs[runs.length - 1] = { ...last, lastLine: fold.lastLine };
    } else runs.push(fold);
  }
  return runs;
}
