// Reads Chapel's text forms from a channel. A scan that fails consumes nothing but whitespace.
import { isUtf8 } from "node:buffer";
import { parseReal } from "../../../compiler/formats/chapel/numerals";
import type { Reader } from "../../files/files";
import { type Primitive, routine, type Steps } from "../../machine/primitives";
import { fromBig, type Integer } from "../../machine/integers";
import type { Fault } from "../../machine/signals";
import type { Task } from "../../machine/task";
import { type Channel, opened } from "./handles";
import { badFormat, endOfFile, systemFault, translated } from "./system-errors";

export type Source = Channel<Reader>;

export const NEWLINE = 0x0a;
const MINUS = 0x2d;
const LONGEST_NUMERAL = 1100;

const DIGITS: Record<number, string> = { 2: "[01]+", 8: "[0-7]+", 10: "\\d+", 16: "[\\da-f]+" };
const PREFIXES: Record<number, string> = { 2: "0b", 8: "0o", 10: "", 16: "0x" };
const REAL = /^[+-]?(?:inf(?:inity)?|nan|0x[\da-f]+\.?[\da-f]*(?:p[+-]?\d+)?|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)/i;

export function isSpace(byte: number): boolean {
  return byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
}

function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

function mayBeInNumeral(byte: number): boolean {
  return (
    isDigit(byte) ||
    byte === 0x2b ||
    byte === MINUS ||
    byte === 0x2e ||
    ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a)
  );
}

export class Scanner {
  readonly reader: Reader;

  /** `during` starts an error's details, as "while reading int(64)" does. */
  constructor(
    readonly task: Task,
    readonly source: Source,
    public during: string,
  ) {
    this.reader = source.stream;
  }

  get details(): string {
    return this.during + this.source.place;
  }

  get atEnd(): boolean {
    return this.peek() < 0;
  }

  peek(ahead: number = 0): number {
    return this.reader.peek(this.task, ahead);
  }

  skip(count: number): void {
    for (let left = count; left > 0; left--) this.reader.readByte(this.task);
  }

  /** Whether there was any. */
  skipSpace(): boolean {
    const start = this.reader.offset;
    while (isSpace(this.peek())) this.skip(1);
    return this.reader.offset > start;
  }

  /** Skips whitespace to where a value must start. */
  reachValue(): void {
    this.skipSpace();
    if (this.atEnd) throw endOfFile(this.details);
  }

  bad(why: string): Fault {
    return badFormat(why, this.details);
  }

  /** Takes `count` bytes, or all that are left, as a `string` or as `bytes`. */
  take(count: number, isBytes: boolean): string {
    return this.textOf(this.reader.readBytes(this.task, count), isBytes);
  }

  textOf(data: Buffer, isBytes: boolean): string {
    if (isBytes) return data.toString("latin1");
    if (!isUtf8(data)) throw systemFault("EILSEQ", this.details);
    return data.toString();
  }

  /** The next `count` bytes, unconsumed. */
  ahead(count: number): string {
    this.reader.mark(this.task);
    const data = this.take(count, true);
    this.reader.rewind(this.task);
    return data;
  }

  /** How many bytes of `literal` the input has, `from` bytes on. */
  matching(literal: string, from: number = 0): number {
    let length = 0;
    while (length < literal.length && this.peek(from + length) === literal.charCodeAt(length)) length++;
    return length;
  }

  accept(literal: string): boolean {
    const found = this.matching(literal) === literal.length;
    if (found) this.skip(literal.length);
    return found;
  }

  characters(count: number): string {
    let length = 0;
    for (let left = count, lead = this.peek(); left > 0 && lead >= 0; left--) {
      length += lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
      if (left > 1) lead = this.peek(length);
    }
    return this.take(length, false);
  }

  word(isBytes: boolean, mostBytes: number = Infinity): string {
    this.reachValue();
    let length = 0;
    while (length < mostBytes && this.peek(length) >= 0 && !isSpace(this.peek(length))) length++;
    return this.take(length, isBytes);
  }

  /** What stands between two quotes, with its backslashes. */
  quoted(open: string, close: string): string {
    this.reachValue();
    if (this.matching(open) < open.length) throw this.bad("missing string start");
    let end = open.length;
    while (this.matching(close, end) < close.length) {
      if (this.peek(end) < 0) throw endOfFile(this.details);
      end += this.peek(end) === 0x5c ? 2 : 1;
    }
    this.skip(open.length);
    const inside = this.take(end - open.length, false);
    this.skip(close.length);
    return inside;
  }

  bool(): boolean {
    this.reachValue();
    if (this.accept("true")) return true;
    if (this.accept("false")) return false;
    throw this.bad("missing expected literal");
  }

  /** With `prefixed`, the numeral's own `0x`, `0o` or `0b` sets its base. */
  integer(signed: boolean, radix: number, prefixed: boolean): Integer {
    this.reachValue();
    const start = signed && this.peek() === MINUS ? 1 : 0;
    let length = start;
    let value = 0;
    for (; length < 15 && isDigit(this.peek(length)); length++) value = value * 10 + this.peek(length) - 0x30;
    // A zero may begin a prefix.
    if (radix === 10 && length > start && length < 15 && (value > 0 || !mayBeInNumeral(this.peek(length)))) {
      this.skip(length);
      return start > 0 ? 0 - value : value;
    }
    const forms = prefixed ? [16, 8, 2].map((base) => PREFIXES[base] + DIGITS[base]) : [];
    const form = new RegExp(`^(${signed ? "[+-]" : "\\+"}?)(?:(${forms.join("|") || "(?!)"})|(${DIGITS[radix]}))`, "i");
    const [, sign, withPrefix, bare] = this.numeral(form);
    const magnitude = BigInt(withPrefix ?? PREFIXES[radix] + bare);
    return fromBig(sign === "-" ? -magnitude : magnitude);
  }

  real(): number {
    this.reachValue();
    const [numeral] = this.numeral(REAL);
    return Number(numeral) || (parseReal(numeral) ?? NaN);
  }

  imaginary(): number {
    const value = this.real();
    if (!this.accept("i")) throw this.bad("missing i when reading an imaginary number");
    return value;
  }

  /** As `a + bi` or `(a,b)`. */
  complex(): [number, number] {
    this.reachValue();
    const paired = this.accept("(");
    const real = this.real();
    this.reachValue();
    const negative = !paired && this.accept("-");
    if (!negative && !this.accept(paired ? "," : "+")) throw this.bad("missing + or - when reading #.# + #.#i complex");
    const imaginary = this.real();
    if (paired) this.skipSpace();
    if (!this.accept(paired ? ")" : "i")) throw this.bad("missing i when reading #.# + #.#i complex");
    return [real, negative ? -imaginary : imaginary];
  }

  private numeral(form: RegExp): RegExpExecArray {
    let text = "";
    while (text.length < LONGEST_NUMERAL && mayBeInNumeral(this.peek(text.length))) {
      text += String.fromCharCode(this.peek(text.length));
    }
    const match = form.exec(text);
    if (!match) throw this.bad("malformed number");
    this.skip(match[0].length);
    return match;
  }
}

/** `scan` may run again from the start, when standard input was not ready. */
export function scanning<Result>(
  task: Task,
  source: Source | undefined,
  during: string,
  scan: (scanner: Scanner) => Result,
): Steps<Result> {
  const scanner = new Scanner(task, opened(source, "fileReader"), during);
  return scanner.reader.scanning(task, () => {
    try {
      scanner.source.noteUse();
      return scan(scanner);
    } catch (error) {
      throw translated(error, scanner.details);
    }
  });
}

/** A native whose first argument is a source, which `scan` sees as a scanner. */
export function scanNative(during: string, scan: (scanner: Scanner, ...args: never[]) => unknown): Primitive {
  return routine((task, source: Source | undefined, ...args: never[]) =>
    scanning(task, source, during, (scanner) => scan(scanner, ...args)),
  );
}
