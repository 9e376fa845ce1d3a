import path from "node:path";

export type LanguageId = "chapel" | "x10";

/** A stretch of one file, in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** Both count from 1. A column counts UTF-16 units, as editors do. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The decoded text of one file. */
export class Source {
  private starts: number[] | undefined;

  /** `library` marks the modules that ship with Homeplace, whose lines are never blamed or stepped into. */
  constructor(
    readonly path: string,
    readonly text: string,
    readonly library: boolean = false,
  ) {}

  get name(): string {
    return path.basename(this.path);
  }

  get lineCount(): number {
    return this.lineStarts().length;
  }

  span(start: number, end: number): Span {
    return { source: this, start, end };
  }

  positionAt(offset: number): Position {
    const starts = this.lineStarts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  }

  offsetAt({ line, column }: Position): number {
    if (line > this.lineCount) return this.text.length;
    const start = this.lineStarts()[Math.max(line, 1) - 1];
    return start + Math.min(Math.max(column, 1) - 1, this.lineText(line).length);
  }

  /** One line, without its ending. */
  lineText(line: number): string {
    const starts = this.lineStarts();
    if (line < 1 || line > starts.length) return "";
    return this.text.slice(starts[line - 1], starts[line]).replace(/\r?\n$|\r$/, "");
  }

  private lineStarts(): number[] {
    this.starts ??= [0, ...Array.from(this.text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
    return this.starts;
  }
}

export function lineOf(span: Span): number {
  return span.source.positionAt(span.start).line;
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}

export function languageOf(file: string): LanguageId | undefined {
  const extension = path.extname(file).toLowerCase();
  return extension === ".chpl" ? "chapel" : extension === ".x10" ? "x10" : undefined;
}
