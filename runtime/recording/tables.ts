import type { Span } from "../../compiler/source";
import type { Site } from "./format";

const LONGEST_LINE = 400;

/** Numbers each distinct key, and keeps its item until the next update. */
export class Table<Key, Item> {
  private readonly numbers = new Map<Key, number>();
  private unsent: Item[] = [];

  constructor(private readonly describe: (key: Key) => Item) {}

  numberOf(key: Key): number {
    let number = this.numbers.get(key);
    if (number === undefined) {
      this.numbers.set(key, (number = this.numbers.size));
      this.unsent.push(this.describe(key));
    }
    return number;
  }

  take(): Item[] {
    const items = this.unsent;
    this.unsent = [];
    return items;
  }
}

export function describeSite({ source, start, end }: Span): Site {
  const { line, column } = source.positionAt(start);
  const last = source.positionAt(end);
  const text = source.lineText(line).slice(0, LONGEST_LINE);
  return { path: source.path, line, column, endLine: last.line, endColumn: last.column, text };
}
