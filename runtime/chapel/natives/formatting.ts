// One call of `writef` or `format`, which is given its arguments one at a time.
import { convertValue, type FormatValue } from "../../../compiler/formats/chapel/convert";
import type { Conversion, Piece } from "../../../compiler/formats/chapel/parse";
import { lineOf } from "../../../compiler/source";
import { type Primitive, pure, withTask } from "../../machine/primitives";
import type { Integer } from "../../machine/integers";
import { Fault } from "../../machine/signals";
import type { Task } from "../../machine/task";
import { decode, unescape } from "./encoding";
import { mismatchIn, piecesOf, TOO_FEW, TOO_MANY, withStar } from "./format-walk";
import type { Sink } from "./sinks";
import { systemFault } from "./system-errors";

const PRECISION_WARNING = "Setting precision for integer format specifiers is not supported; use '%n' instead";

class Formatting {
  private readonly pieces: readonly Piece[];
  private next = 0;
  private given = 0;
  /** The conversion that the next argument goes to, once it has been reached. */
  private current: Conversion | undefined = undefined;
  /** Rendered but not yet written. */
  private text = "";

  constructor(
    private readonly sink: Sink,
    format: string,
    private readonly isBytes: boolean,
    private readonly caller: string,
  ) {
    this.pieces = piecesOf(isBytes ? decode(format, "escape") : format);
  }

  take(task: Task, argument: FormatValue): void {
    const conversion = this.reach(task);
    const index = this.given++;
    if (conversion.stars.length > 0) {
      this.current = withStar(conversion, argument) ?? this.fail(task, mismatchIn(index));
      return;
    }
    this.current = undefined;
    const { letter, precision } = conversion;
    if (precision !== undefined && (letter === "i" || letter === "u")) this.warnOfPrecision(task);
    const text = convertValue(conversion, argument);
    if (typeof text !== "string") {
      if (text.kind === "mismatch") this.fail(task, mismatchIn(index));
      if (this.caller === "bytes.format") this.fail(task, text.message);
      this.flush(task);
      throw new Fault("IllegalArgumentError", text.message);
    }
    if (argument.class !== "bytes") this.text += text;
    else {
      this.flush(task);
      this.sink.put(task, text, "latin1");
    }
  }

  takesAny(task: Task): boolean {
    if (this.reach(task).letter !== "?") return false;
    this.flush(task);
    this.current = undefined;
    this.given++;
    return true;
  }

  /** Chapel goes on to the next conversion, and misses an argument only if text remains after that. */
  end(task: Task): void {
    const piece = this.skipLiterals();
    if (piece && this.next < this.pieces.length) this.fail(task, TOO_FEW);
    if (piece?.kind === "malformed") this.fail(task, piece.reason);
    if (piece && this.given === 0) this.fail(task, TOO_FEW);
    this.flush(task);
  }

  private skipLiterals(): Exclude<Piece, { kind: "literal" }> | undefined {
    while (this.next < this.pieces.length) {
      const piece = this.pieces[this.next++];
      if (piece.kind !== "literal") return piece;
      this.text += piece.text;
    }
    return undefined;
  }

  private reach(task: Task): Conversion {
    if (this.current) return this.current;
    const piece = this.skipLiterals() ?? this.fail(task, TOO_MANY);
    if (piece.kind === "malformed") this.fail(task, piece.reason);
    if (piece.letter === "/") this.fail(task, "Regular expressions are not supported in writef format strings");
    return (this.current = piece);
  }

  private flush(task: Task): void {
    if (this.isBytes) this.sink.put(task, unescape(this.text), "latin1");
    else this.sink.put(task, this.text);
    this.text = "";
  }

  private warnOfPrecision(task: Task): void {
    this.flush(task);
    const { site } = task;
    task.machine.write(
      "stderr",
      `${site ? `${site.source.name}:${lineOf(site)}: ` : ""}warning: ${PRECISION_WARNING}\n`,
    );
  }

  private fail(task: Task, why: string): never {
    this.flush(task);
    throw systemFault("EINVAL", `in ${this.caller}${this.sink.place}`, why);
  }
}

function scalarArgument(value: string | number | boolean, kind: string): FormatValue {
  if (typeof value === "string") return { class: kind === "bytes" ? "bytes" : "string", value };
  return typeof value === "boolean" ? { class: "bool", value } : { class: kind === "imag" ? "imag" : "real", value };
}

export const formattingNatives: Record<string, Primitive> = {
  chpl_startFormat: pure(
    (sink: Sink, format: string, isBytes: boolean, caller: string) => new Formatting(sink, format, isBytes, caller),
  ),
  chpl_endFormat: withTask((task, formatting: Formatting) => formatting.end(task)),
  chpl_formatTakesAny: withTask((task, formatting: Formatting) => formatting.takesAny(task)),
  chpl_formatInteger: withTask((task, formatting: Formatting, value: Integer, kind: "int" | "uint", bits: number) =>
    formatting.take(task, { class: kind, value, bits }),
  ),
  chpl_formatScalar: withTask((task, formatting: Formatting, value: string | number | boolean, kind: string) =>
    formatting.take(task, scalarArgument(value, kind)),
  ),
  chpl_formatComplex: withTask((task, formatting: Formatting, real: number, imaginary: number) =>
    formatting.take(task, { class: "complex", real, imaginary }),
  ),
  chpl_formatEnum: withTask((task, formatting: Formatting, name: string, hasValue: boolean, value: Integer) =>
    formatting.take(task, { class: "enum", name, value: hasValue ? value : undefined }),
  ),
  chpl_formatOther: withTask((task, formatting: Formatting) => formatting.take(task, { class: "other" })),
};
