// Reads one token at a time, so that the parser can skip a library procedure's body without tokenizing it.
import type { Diagnostic } from "../../source/diagnostic";
import type { Source, Span } from "../../source";
import type { Comment } from "./ast";

// prettier-ignore
const RESERVED = [
  "align", "as", "atomic", "begin", "bool", "borrowed", "break", "by", "bytes", "catch", "class", "cobegin",
  "coforall", "complex", "config", "const", "continue", "defer", "delete", "dmapped", "do", "domain", "else", "enum",
  "except", "export", "extern", "false", "for", "forall", "foreach", "forwarding", "if", "imag", "implements",
  "import", "in", "include", "index", "inline", "inout", "int", "interface", "iter", "label", "let", "lifetime",
  "local", "locale", "manage", "module", "new", "nil", "noinit", "none", "nothing", "on", "only", "operator",
  "otherwise", "out", "override", "owned", "param", "pragma", "private", "proc", "prototype", "public", "real",
  "record", "reduce", "ref", "require", "return", "scan", "select", "serial", "shared", "sparse", "string",
  "subdomain", "sync", "then", "this", "throw", "throws", "true", "try", "type", "uint", "union", "unmanaged", "use",
  "var", "void", "when", "where", "while", "with", "yield", "zip",
] as const;

// Longest first, so that the first match is the right one.
// prettier-ignore
const SYMBOLS = [
  "**=", "&&=", "||=", "<<=", ">>=", "<=>", "<~>", "...", "..<",
  "**", "&&", "||", "<<", ">>", "<=", ">=", "==", "!=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "=>", "..",
  "(", ")", ",", ";", ".", "=", ":", "{", "}", "[", "]", "+", "-", "*", "/", "%", "&", "|", "^", "~", "!", "<", ">",
  "#", "?", "@",
] as const;

export type Keyword = (typeof RESERVED)[number];
export type TokenType =
  Keyword | (typeof SYMBOLS)[number] | "try!" | "reduce=" | "name" | "number" | "quoted" | "invalid" | "end";

export const KEYWORDS: ReadonlyMap<string, Keyword> = new Map(RESERVED.map((word) => [word, word]));

const SYMBOLS_BY_FIRST = new Map<string, (typeof SYMBOLS)[number][]>();
for (const symbol of SYMBOLS) SYMBOLS_BY_FIRST.set(symbol[0], [...(SYMBOLS_BY_FIRST.get(symbol[0]) ?? []), symbol]);

const SPACE = /[ \t\r\n\f]*/y;
const REST_OF_LINE = /[^\r\n]*/y;
const COMMENT_MARK = /\/\*|\*\//g;
// Any character beyond ASCII may stand in a name, but for the spaces and quotes that word processors put in.
const WORD = /[\w$\u00a1-\u1fff\u2020-\u2fff\u3001-\ufefe\uff00-\uffff]+/y;
const NUMBER =
  /0x(?:(?:[\da-f][\da-f_]*)?\.[\da-f][\da-f_]*|[\da-f][\da-f_]*(?:\.(?=p[+-]?\d))?)(?:p[+-]?\d[\d_]*)?i?|0b[01][01_]*i?|0o[0-7][0-7_]*i?|(?:(?:\d[\d_]*)?\.\d[\d_]*|\d[\d_]*(?:\.(?=e[+-]?\d))?)(?:e[+-]?\d[\d_]*)?i?/iy;
const QUOTE_OR_ESCAPE = /\\(?:\r\n|[^])|["'\r\n]/g;
const STRUCTURE = /[{};"']|\/[/*]/g;

export class Lexer {
  type: TokenType = "end";
  /** The token's text. */
  text = "";
  start = 0;
  end = 0;
  previousEnd = 0;
  readonly comments: Comment[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** Text before this offset has been read once; reading it again must not repeat its comments and errors. */
  private furthest = 0;

  constructor(
    readonly source: Source,
    offset: number = 0,
  ) {
    this.restartAt(offset);
  }

  /** Makes the first token at or after `offset` the current one. */
  restartAt(offset: number): void {
    this.end = offset;
    this.advance();
  }

  advance(): void {
    const { text } = this.source;
    this.previousEnd = this.end;
    const start = this.skipTrivia(this.end);
    this.start = start;
    this.type = this.scan(text, start);
    this.text = text.slice(start, this.end);
    if (this.end > this.furthest) this.furthest = this.end;
  }

  /** The type of the token that is `distance` after the current one. */
  peek(distance: number = 1): TokenType {
    const { type, text, start, end, previousEnd } = this;
    for (let step = 0; step < distance; step++) this.advance();
    const found = this.type;
    this.type = type;
    this.text = text;
    this.start = start;
    this.end = end;
    this.previousEnd = previousEnd;
    return found;
  }

  /** Moves past the next `closer` that stands outside the braces opened on the way, making no tokens. */
  skipThrough(closer: "}" | ";"): void {
    const { text } = this.source;
    let depth = 0;
    let offset = this.start;
    for (;;) {
      STRUCTURE.lastIndex = offset;
      if (!STRUCTURE.test(text)) return this.restartAt(text.length);
      offset = STRUCTURE.lastIndex;
      const mark = text[offset - 1];
      if (mark === "{") depth++;
      else if (mark === "}") depth--;
      else if (mark === '"' || mark === "'") offset = this.endOfString(offset - 1);
      else if (mark !== ";") offset = this.skipTrivia(offset - 2);
      if (mark === closer && depth <= 0) return this.restartAt(offset);
    }
  }

  report(span: Span, message: string): void {
    this.diagnostics.push({ span, severity: "error", code: "syntax", message });
  }

  private scan(text: string, start: number): TokenType {
    if (start >= text.length) {
      this.end = start;
      return "end";
    }
    const first = text[start];
    if (isDigit(first) || (first === "." && isDigit(text[start + 1]))) {
      this.end = endOfMatch(NUMBER, text, start);
      return "number";
    }
    const symbols = SYMBOLS_BY_FIRST.get(first);
    for (let choice = 0; symbols && choice < symbols.length; choice++) {
      const symbol = symbols[choice];
      if (!text.startsWith(symbol, start)) continue;
      this.end = start + symbol.length;
      return symbol;
    }
    const quote = first === "b" || first === "c" ? start + 1 : start;
    if (text[quote] === '"' || text[quote] === "'") {
      this.end = this.endOfString(quote);
      return "quoted";
    }
    const end = endOfMatch(WORD, text, start);
    this.end = Math.max(end, start + 1);
    if (end === start) return "invalid";
    const keyword = KEYWORDS.get(text.slice(start, end));
    if ((keyword === "try" && text[end] === "!") || (keyword === "reduce" && text[end] === "=")) {
      this.end++;
      return keyword === "try" ? "try!" : "reduce=";
    }
    return keyword ?? "name";
  }

  private skipTrivia(from: number): number {
    const { text } = this.source;
    for (let offset = from; ;) {
      const start = endOfMatch(SPACE, text, offset);
      if (text[start] !== "/") return start;
      const block = text[start + 1] === "*";
      if (!block && text[start + 1] !== "/") return start;
      offset = block ? this.endOfBlockComment(start) : endOfMatch(REST_OF_LINE, text, start);
      if (start < this.furthest) continue;
      this.comments.push({ span: this.source.span(start, offset), block });
      this.furthest = offset;
    }
  }

  /** Block comments nest. */
  private endOfBlockComment(start: number): number {
    const { text } = this.source;
    COMMENT_MARK.lastIndex = start + 2;
    for (let depth = 1; COMMENT_MARK.test(text);) {
      depth += text[COMMENT_MARK.lastIndex - 1] === "*" ? 1 : -1;
      if (depth === 0) return COMMENT_MARK.lastIndex;
    }
    return this.unterminated(start, start + 2, text.length, "This comment is never closed with '*/'");
  }

  private endOfString(start: number): number {
    const { text } = this.source;
    const quote = text[start];
    const triple = quote.repeat(3);
    if (text.startsWith(triple, start)) {
      const close = text.indexOf(triple, start + 3);
      if (close >= 0) return close + 3;
      return this.unterminated(start, start + 3, text.length, `This string is never closed with ${triple}`);
    }
    QUOTE_OR_ESCAPE.lastIndex = start + 1;
    let match = QUOTE_OR_ESCAPE.exec(text);
    for (; match && match[0] !== "\n" && match[0] !== "\r"; match = QUOTE_OR_ESCAPE.exec(text)) {
      if (match[0] === quote) return match.index + 1;
    }
    const end = match?.index ?? text.length;
    return this.unterminated(start, end, end, `This string is not closed with ${quote} before the end of its line`);
  }

  private unterminated(start: number, markedEnd: number, end: number, message: string): number {
    if (start >= this.furthest) this.report(this.source.span(start, markedEnd), message);
    return end;
  }
}

function isDigit(character: string): boolean {
  return character >= "0" && character <= "9";
}

function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}
