// A format string, pieced together from the literals that spell it, and the way back from it to the source.
import type { Diagnostic, Fix, Severity } from "../../compiler/source/diagnostic";
import { type Span, textOf } from "../../compiler/source";
import { contains } from "../../compiler/source/spans";
import { abridged } from "../../compiler/source/wording";

export interface FormatPiece {
  readonly text: string;
  /** Absent for text that was computed. */
  readonly literal?: { readonly span: Span; sourceOffset(offset: number): number };
}

export interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** What either language's judge says of a stretch of the format. */
export interface FormatProblem extends Stretch {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly argument?: number;
  readonly fixes: readonly { readonly title: string; readonly replacement: string }[];
}

export class FormatText {
  readonly text: string;

  /** `span` is the expression that gives the format to its call. */
  constructor(
    readonly span: Span,
    private readonly pieces: readonly FormatPiece[],
  ) {
    this.text = pieces.map(({ text }) => text).join("");
  }

  /** Where a stretch is written, if one literal holds all of it. */
  spanOf({ start, end }: Stretch): Span | undefined {
    let base = 0;
    for (const { text, literal } of this.pieces) {
      if (literal && base <= start && end <= base + text.length) {
        return literal.span.source.span(literal.sourceOffset(start - base), literal.sourceOffset(end - base));
      }
      base += text.length;
    }
    return undefined;
  }

  /** The position in the format of the character under `cursor`. */
  offsetOf(cursor: Span): number | undefined {
    let base = 0;
    for (const { text, literal } of this.pieces) {
      if (literal && contains(literal.span, cursor)) {
        const offset = firstWhere(text.length, (index) => literal.sourceOffset(index + 1) > cursor.start);
        return offset < text.length && literal.sourceOffset(offset) <= cursor.start ? base + offset : undefined;
      }
      base += text.length;
    }
    return undefined;
  }

  /**
   * The squiggle sits on the conversion. A named constant may serve other calls rightly, so then the squiggle sits on
   * its name in this call.
   */
  diagnose(problem: FormatProblem, args: readonly Span[]): Diagnostic {
    const { code, severity, message } = problem;
    const written = this.spanOf(problem);
    const inCall = written !== undefined && contains(this.span, written);
    const argument = problem.argument === undefined ? undefined : args.at(problem.argument);
    const role = code === "format-count" ? "has no conversion" : "is its argument";
    const related = [
      ...(written && !inCall ? [{ span: written, message: "The format is written here" }] : []),
      ...(argument ? [{ span: argument, message: `${abridged(textOf(argument))} ${role}` }] : []),
    ];
    const mendable = written !== undefined && (inCall || code !== "format-type");
    const fixes = mendable ? problem.fixes.map(({ title, replacement }) => this.fix(title, written, replacement)) : [];
    return { span: inCall ? written : this.span, severity, code, message, related, fixes };
  }

  private fix(title: string, span: Span, replacement: string): Fix {
    const literal = this.pieces.find((piece) => piece.literal && contains(piece.literal.span, span))?.literal;
    const quotes = /"""|'''|"|'/.exec(literal ? textOf(literal.span) : "")?.[0] ?? '"';
    const text =
      quotes.length > 1
        ? replacement
        : replacement.replaceAll("\\", "\\\\").replaceAll("\n", "\\n").replaceAll(quotes, `\\${quotes}`);
    return { title, edits: [{ span, text }] };
  }
}

/** The least index below `count` from which on `holds` is true, or `count`. */
function firstWhere(count: number, holds: (index: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
