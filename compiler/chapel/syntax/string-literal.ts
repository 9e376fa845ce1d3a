import { isUtf8 } from "node:buffer";
import { type Span, textOf } from "../../source";
import type { StringLiteral } from "./ast";

// prettier-ignore
const ESCAPES: Readonly<Record<string, string | undefined>> = {
  "'": "'", '"': '"', "?": "?", "\\": "\\", a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v",
  "\n": "", "\r": "", "\r\n": "",
};

const ESCAPED_PIECE = /(?:\\x[\da-fA-F]{1,2})+|\\(?:\r\n|[^])|[^]/gu;
const VERBATIM_PIECE = /\r\n|[^]/gu;

type Complain = (span: Span, message: string) => void;

/** Decodes the token at `span`, which may lack its closing quote. */
export function decodeStringLiteral(span: Span, complain: Complain): StringLiteral {
  const type = typeOf(span);
  const { text } = contentOf(span);
  if (!/[\\\r]/.test(text) && type !== "bytes") return { kind: "string", span, type, value: text };
  let value = "";
  for (const piece of piecesOf(span, complain)) value += piece.value;
  return { kind: "string", span, type, value };
}

/** Where the character at `offset` of the decoded value is written. The value's length gives the closing quote. */
export function sourceOffset(literal: StringLiteral, offset: number): number {
  let decoded = 0;
  for (const piece of piecesOf(literal.span, () => undefined)) {
    decoded += piece.value.length;
    if (decoded > offset) return piece.start;
  }
  const { start, text } = contentOf(literal.span);
  return start + text.length;
}

function typeOf({ source, start }: Span): StringLiteral["type"] {
  const prefix = source.text[start];
  return prefix === "b" ? "bytes" : prefix === "c" ? "c_string" : "string";
}

/** What stands between the quotes. Triple quotes make it verbatim. */
function contentOf(span: Span): { start: number; text: string; verbatim: boolean } {
  const prefix = typeOf(span) === "string" ? 0 : 1;
  const token = textOf(span).slice(prefix);
  const verbatim = token.startsWith(token[0].repeat(3));
  const quotes = token.slice(0, verbatim ? 3 : 1);
  const rest = token.slice(quotes.length);
  const text = rest.endsWith(quotes) ? rest.slice(0, -quotes.length) : rest;
  return { start: span.start + prefix + quotes.length, text, verbatim };
}

function* piecesOf(span: Span, complain: Complain): Generator<{ start: number; value: string }> {
  const bytes = typeOf(span) === "bytes";
  const content = contentOf(span);
  for (const { 0: written, index } of content.text.matchAll(content.verbatim ? VERBATIM_PIECE : ESCAPED_PIECE)) {
    const start = content.start + index;
    const place = span.source.span(start, start + written.length);
    if (written === "\r\n") {
      // A program means the same whichever line ends its editor wrote.
      yield { start, value: "\n" };
    } else if (written[0] !== "\\" || written.length === 1) {
      yield { start, value: bytes ? Buffer.from(written).toString("latin1") : written };
    } else if (written[1] === "x" && written.length > 2) {
      yield* hexadecimalPieces(place, bytes, complain);
    } else {
      const value = ESCAPES[written.slice(1)];
      if (value === undefined) complain(place, `Chapel has no escape '${written}'; write '\\\\' for a backslash`);
      yield { start, value: value ?? written };
    }
  }
}

/** Each `\xHH` is one byte, so in a string a run of them spells characters in UTF-8. */
function* hexadecimalPieces(
  run: Span,
  bytes: boolean,
  complain: Complain,
): Generator<{ start: number; value: string }> {
  const escapes = Array.from(textOf(run).matchAll(/\\x(\w+)/g));
  const encoded = Buffer.from(escapes.map((escape) => parseInt(escape[1], 16)));
  const valid = bytes || isUtf8(encoded);
  if (!valid) complain(run, 'These escapes are not valid UTF-8; a bytes literal, b"…", can hold them');
  let position = 0;
  for (const value of encoded.toString(bytes || !valid ? "latin1" : "utf8")) {
    yield { start: run.start + escapes[position].index, value };
    position += bytes || !valid ? 1 : Buffer.byteLength(value);
  }
}
