// One call of `readf`, which is offered its variables one at a time.
import { badCastMessage, type FormatValue } from "../../../compiler/formats/chapel/convert";
import { parseComplex, parseImaginary, parseReal } from "../../../compiler/formats/chapel/numerals";
import type { Conversion, Piece } from "../../../compiler/formats/chapel/parse";
import { castComplex, castImaginary, castReal } from "../../../compiler/formats/chapel/reals";
import { quotingOf, radixOf } from "../../../compiler/formats/chapel/render";
import { type Primitive, pure, routine, type Steps, withTask } from "../../machine/primitives";
import { type Integer, truncateReal } from "../../machine/integers";
import { Fault } from "../../machine/signals";
import type { Task } from "../../machine/task";
import { decode, encode, unescape } from "./encoding";
import { mismatchIn, piecesOf, TOO_FEW, TOO_MANY, withStar } from "./format-walk";
import { opened } from "./handles";
import { fitted, matchNewline } from "./reading";
import { compilePattern, matchAhead, Pattern } from "./regex";
import { type Scanner, scanning, type Source } from "./scanner";
import { systemFault } from "./system-errors";
import { integerFrom } from "./text-casts";

const BAD_REGEX = "Bad regular expression in format string";
const PLAIN_KINDS = ["int", "uint", "real", "imag", "complex", "bool", "enum", "string", "bytes"];

/** A variable to read into. An abstract enum has no bits. */
interface Target {
  readonly kind: string;
  readonly bits: number;
  readonly typeName: string;
  readonly current: Integer | string | boolean | Pattern;
}

type Outcome = "value" | "name" | "any" | "unchanged" | "end";

/** How far the format has been read. It is replaced as a whole, since a scan of standard input may be run again. */
interface Progress {
  next: number;
  current: Conversion | undefined;
  captures: readonly string[];
}

class Scanning {
  /** What the last conversion read: two parts for a complex. */
  parts: readonly unknown[] = [];
  private readonly pieces: readonly Piece[];
  private progress: Progress = { next: 0, current: undefined, captures: [] };
  private offered = 0;
  private mismatched = false;

  constructor(
    private readonly source: Source,
    format: string,
    private readonly caller: string,
  ) {
    this.pieces = piecesOf(format);
  }

  offer(task: Task, target: Target): Steps<Outcome> {
    this.offered++;
    return this.step(task, "end", (scanner) => this.read(scanner, target));
  }

  /** As in `writef`, a conversion without an argument is missed only if text remains after it. */
  rest(task: Task): Steps<boolean> {
    return this.step(task, false, (scanner) => {
      const piece = this.matchUpToConversion(scanner);
      if (piece && (this.progress.next < this.pieces.length || this.offered === 0)) throw this.invalid(TOO_FEW);
      return true;
    });
  }

  /** A failed literal takes the channel back to where the call began. */
  close(task: Task): void {
    if (this.mismatched) this.source.stream.rewind(task);
    else this.source.stream.commit(task);
  }

  private step<Result>(task: Task, atEnd: Result, scan: (scanner: Scanner) => Result): Steps<Result> {
    const before = this.progress;
    return scanning(task, this.source, `in ${this.caller}`, (scanner) => {
      this.progress = { ...before };
      try {
        return scan(scanner);
      } catch (error) {
        if (error instanceof Fault && error.kind === "EofError") return atEnd;
        throw error;
      }
    });
  }

  private invalid(why: string, code: string = "EINVAL"): Fault {
    return systemFault(code, `in ${this.caller}${this.source.place}`, why);
  }

  private misfit(scanner: Scanner, why: string, atEnd: boolean): Fault {
    this.mismatched = !atEnd;
    return atEnd ? new Fault("EofError") : scanner.bad(why);
  }

  private matchText(scanner: Scanner, text: string): void {
    for (const [run] of text.matchAll(/\n\s*|[^\S\n]+|\S+/g)) {
      if (run[0] === "\n") {
        const found = matchNewline(scanner);
        if (found !== "newline") throw this.misfit(scanner, "encountered non-whitespace", found === "end");
      } else if (run.trim() === "") {
        if (!scanner.skipSpace()) throw this.misfit(scanner, "", false);
      } else {
        const literal = unescape(run);
        if (scanner.accept(literal)) continue;
        throw this.misfit(scanner, "missing expected literal", scanner.peek(scanner.matching(literal)) < 0);
      }
    }
  }

  private matchPattern(scanner: Scanner, pattern: Pattern | string): void {
    if (typeof pattern === "string") throw this.invalid(BAD_REGEX);
    const captures = matchAhead(scanner, pattern);
    if (!captures) throw this.misfit(scanner, "no match", scanner.atEnd);
    this.progress.captures = captures;
  }

  /** Undefined at the end of the format, and once a regex has captured something. */
  private matchUpToConversion(scanner: Scanner): Conversion | undefined {
    const { progress, pieces } = this;
    while (progress.next < pieces.length && progress.captures.length === 0) {
      const piece = pieces[progress.next++];
      if (piece.kind === "malformed") throw this.invalid(piece.reason);
      if (piece.kind === "literal") this.matchText(scanner, piece.text);
      else if (piece.regex) this.matchPattern(scanner, compilePattern(piece.regex.pattern, piece.regex.flags, false));
      else return piece;
    }
    return undefined;
  }

  private read(scanner: Scanner, target: Target): Outcome {
    const { progress } = this;
    const last = this.pieces.at(-1);
    const reached = progress.current ?? this.matchUpToConversion(scanner);
    progress.current = undefined;
    if (progress.captures.length > 0) {
      const [capture, ...others] = progress.captures;
      progress.captures = others;
      return PLAIN_KINDS.includes(target.kind) ? this.fromText(capture, target, BAD_REGEX) : "unchanged";
    }
    // Surplus variables are read by a conversion that ends the format.
    const conversion = reached ?? (last?.kind === "conversion" && last.letter !== "/" ? last : undefined);
    if (!conversion) throw this.invalid(TOO_MANY);
    if (conversion.stars.length > 0) return this.takeStar(scanner, conversion, target);
    if (conversion.letter === "?") return "any";
    if (!PLAIN_KINDS.includes(target.kind)) throw this.mismatch();
    scanner.during = `while reading ${target.typeName}`;
    if (conversion.letter === "c") return this.readCharacter(scanner, target);
    if (conversion.letter !== "s" && conversion.letter !== "S") return this.readNumber(scanner, conversion, target);
    if (target.kind === "bytes") throw this.mismatch();
    const text = readText(scanner, conversion);
    return target.kind === "bool" ? this.give(text !== "") : this.fromText(text, target, "");
  }

  private mismatch(): Fault {
    return this.invalid(mismatchIn(this.offered - 1));
  }

  private give(...parts: unknown[]): Outcome {
    this.parts = parts;
    return "value";
  }

  private takeStar(scanner: Scanner, conversion: Conversion, { current, kind, bits }: Target): Outcome {
    if (conversion.stars[0] === "regex" && current instanceof Pattern) {
      this.matchPattern(scanner, current);
      return "unchanged";
    }
    let argument: FormatValue = { class: "other" };
    if (typeof current === "string") argument = { class: "string", value: current };
    else if (kind === "int" || kind === "uint") argument = { class: kind, value: Number(current), bits };
    this.progress.current = withStar(conversion, argument);
    if (!this.progress.current) throw this.mismatch();
    return "unchanged";
  }

  private readCharacter(scanner: Scanner, { kind, bits }: Target): Outcome {
    if (kind !== "string" && kind !== "int" && kind !== "uint") throw this.mismatch();
    if (scanner.atEnd) return "end";
    const character = scanner.characters(1);
    return this.give(kind === "string" ? character : fitted(character.codePointAt(0) ?? 0, kind === "int", bits));
  }

  private readNumber(scanner: Scanner, conversion: Conversion, target: Target): Outcome {
    const { kind, bits, current } = target;
    const natural = { uint: "u", real: "r", imag: "m", complex: "z" }[kind] ?? "i";
    const letter = conversion.letter === "n" ? natural : conversion.letter;
    const integral = letter === "i" || letter === "u";
    if (kind === "enum" && bits === 0) throw this.mismatch();
    if (typeof current === "string" && parseReal(current) === undefined) {
      const message = badCastMessage(kind === "bytes" ? kind : "string", current, integral ? "int(64)" : "real(64)");
      throw new Fault("IllegalArgumentError", message);
    }
    let parts: readonly [Integer, number];
    if (integral) {
      parts = [
        scanner.integer(letter === "i", radixOf(conversion), conversion.alternate || conversion.letter === "n"),
        0,
      ];
    } else parts = letter === "z" ? scanner.complex() : letter === "m" ? [0, scanner.imaginary()] : [scanner.real(), 0];
    const [real, imaginary] = parts;
    const value = letter === "m" || (letter === "z" && kind === "imag") ? imaginary : real;
    if (kind === "complex") return this.give(Number(real), imaginary);
    if (kind === "bool") return this.give(value !== 0);
    if (kind === "real" || kind === "imag") return this.give(bits === 32 ? Math.fround(Number(value)) : Number(value));
    if (typeof current !== "string") {
      return this.give(fitted(integral ? value : truncateReal("int64", Number(value)), kind !== "uint", bits));
    }
    if (letter === "z") return this.give(castComplex(Number(real), imaginary));
    return this.give(integral ? String(value) : (letter === "m" ? castImaginary : castReal)(Number(value)));
  }

  private fromText(text: string, target: Target, why: string): Outcome {
    const parts = castParts(text, target);
    if (parts.includes(undefined)) throw this.invalid(why, why ? "EINVAL" : "ERANGE");
    this.parts = parts;
    return target.kind === "enum" ? "name" : "value";
  }
}

function readText(scanner: Scanner, conversion: Conversion): string {
  const quoting = quotingOf(conversion);
  if (quoting) {
    const inside = scanner.quoted(encode(quoting.open), encode(quoting.close));
    const controls: Record<string, string> = "jh".includes(conversion.base || "S") ? { n: "\n", t: "\t", r: "\r" } : {};
    return inside.replace(/\\([^])/g, (_, escaped: string) => controls[escaped] ?? escaped);
  }
  if (conversion.precision === undefined) return scanner.word(false, conversion.width || Infinity);
  if (scanner.atEnd && conversion.precision > 0) throw new Fault("EofError");
  return scanner.characters(conversion.precision);
}

/** An undefined part means that the cast fails. */
function castParts(text: string, { kind, bits }: Target): unknown[] {
  if (kind === "int" || kind === "uint") return [integerFrom(text, kind === "int", bits)];
  if (kind === "complex") return parseComplex(text) ?? [undefined];
  if (kind === "bool") return [text === "true" || (text === "false" ? false : undefined)];
  if (kind !== "real" && kind !== "imag") return [kind === "bytes" ? unescape(text) : text];
  const value = kind === "real" ? parseReal(text) : parseImaginary(text);
  return [bits === 32 && value !== undefined ? Math.fround(value) : value];
}

export const formatScanningNatives: Record<string, Primitive> = {
  chpl_startScan: withTask((task, source: Source | undefined, format: string, isBytes: boolean, caller: string) => {
    const open = opened(source, "fileReader");
    open.stream.mark(task);
    return new Scanning(open, isBytes ? decode(format, "escape") : format, caller);
  }),
  chpl_scanArgument: routine(
    (task, call: Scanning, kind: string, bits: number, typeName: string, current: Target["current"]) =>
      call.offer(task, { kind, bits, typeName, current }),
  ),
  chpl_scanned: pure((call: Scanning, part: number) => call.parts[part]),
  chpl_scanRest: routine((task, call: Scanning) => call.rest(task)),
  chpl_closeScan: withTask((task, call: Scanning) => call.close(task)),
};
