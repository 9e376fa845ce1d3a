import type { Diagnostic } from "../../../source/diagnostic";
import type { Source, Span } from "../../../source";
import type { ErrorNode, Name } from "../ast";
import type { Token, TokenKind } from "../lexer";
import { unquote } from "../lexer-literals";

/** Both limits keep the later, recursive phases within the JavaScript stack. */
const DEEPEST_NESTING = 250;
const TALLEST_TREE = 1000;
const LINK_WEIGHTS = { operations: 1, "calls and fields": 2 };

const MOST_ERRORS = 100;

/**
 * The parser's position in the tokens. It only moves forward: choices are made by looking past bracketed groups, never by
 * backtracking. A mistake is reported and the parser goes on as if what it expected had been there.
 */
export class Cursor {
  index = 0;
  token: Token;
  /** Inside `{…}` after a type or signature, where types may stand as operands. */
  inConstraint = false;
  /** The first token of the constructor body being read, the only point where `this(…)` calls a constructor. */
  constructorCallIndex = -1;
  private lastErrorIndex = -1;
  private abandoned = false;
  private depth = 0;
  private height = 0;

  constructor(
    readonly source: Source,
    private readonly tokens: readonly Token[],
    readonly diagnostics: Diagnostic[],
  ) {
    this.token = tokens[0];
  }

  get previous(): Token {
    return this.tokens[Math.max(this.index - 1, 0)];
  }

  at(kind: TokenKind): boolean {
    return this.token.kind === kind;
  }

  kindAt(index: number): TokenKind {
    return index >= 0 && index < this.tokens.length ? this.tokens[index].kind : "end";
  }

  peek(distance = 1): TokenKind {
    return this.kindAt(this.index + distance);
  }

  /** The index after the group that opens at `index`, or one past the end of the file if it is never closed. */
  pastGroup(index: number = this.index): number {
    const { partner } = this.tokens[index];
    return partner < 0 ? this.tokens.length : partner + 1;
  }

  next(): Token {
    const { token } = this;
    if (token.kind !== "end") this.token = this.tokens[++this.index];
    return token;
  }

  eat(kind: TokenKind): boolean {
    if (this.token.kind !== kind) return false;
    this.next();
    return true;
  }

  expect(kind: TokenKind): boolean {
    if (this.eat(kind)) return true;
    this.expected(`'${kind}'`);
    return false;
  }

  /** Whether a line ends before the token `distance` ahead. */
  startsLine(distance = 0): boolean {
    const index = Math.min(this.index + distance, this.tokens.length - 1);
    return index === 0 || /[\r\n]/.test(this.source.text.slice(this.tokens[index - 1].end, this.tokens[index].start));
  }

  /** From `start` to the end of the last token taken; empty, just after that token, if none was taken since. */
  spanFrom(start: number): Span {
    const end = this.index > 0 ? this.tokens[this.index - 1].end : 0;
    return { source: this.source, start: start < end ? start : end, end };
  }

  /** Takes one token. */
  nextSpan(): Span {
    return this.spanFrom(this.next().start);
  }

  name(): Name {
    const { kind, text, start } = this.token;
    if (kind !== "name") {
      this.expected("a name");
      return { text: "", span: this.spanFrom(start) };
    }
    const span = this.nextSpan();
    return { text: text[0] === "`" ? unquote(span, this.report) : text, span };
  }

  /** Items with commas between, up to and including `close`. The opening bracket is the current token. */
  bracketed<Item>(close: TokenKind, item: (cursor: Cursor) => Item): Item[] {
    const closeIndex = this.next().partner;
    const items = this.at(close) ? [] : this.separated(item);
    if (!this.expect(close) && closeIndex > this.index) this.moveTo(closeIndex + 1);
    return items;
  }

  separated<Item>(item: (cursor: Cursor) => Item): Item[] {
    const items = [item(this)];
    while (this.eat(",")) items.push(item(this));
    return items;
  }

  /** Takes the `;` that ends a statement or member, or else skips what is left of it on this line. */
  endStatement(): void {
    if (this.expect(";")) return;
    while (!this.at("end") && !this.at("}") && !this.startsLine() && !this.eat(";")) this.skip();
  }

  /** Passes over one token, or a whole block, without further complaint. */
  skip(): void {
    if (this.at("{") && this.token.partner >= 0) this.moveTo(this.token.partner);
    this.next();
    this.lastErrorIndex = this.index;
  }

  readonly report = (span: Span, message: string): void => {
    if (this.abandoned || this.diagnostics.length >= MOST_ERRORS) return;
    this.diagnostics.push({ span, severity: "error", code: "syntax", message });
  };

  /** Says what should have come here, unless this is the echo of the last mistake. */
  expected(what: string): void {
    const isEcho = this.lastErrorIndex >= 0 && this.index - this.lastErrorIndex < 2;
    this.lastErrorIndex = this.index;
    if (isEcho) return;
    const { token, previous } = this;
    if (this.index > 0 && (this.at("end") || this.startsLine()) && !";{}".includes(previous.kind)) {
      this.report(this.source.span(previous.start, previous.end), `Expected ${what} after ${describe(previous)}.`);
    } else {
      const { start, end } = this.at("end") ? previous : token;
      this.report(this.source.span(start, end), `Expected ${what}, but found ${describe(token)}.`);
    }
  }

  missing(what: string): ErrorNode {
    this.expected(what);
    return { kind: "error", span: this.spanFrom(this.token.start) };
  }

  /** Goes one level down. Hand the result to `leave`. */
  enter(): number {
    if (++this.depth > DEEPEST_NESTING) this.abandon(`is nested more than ${DEEPEST_NESTING} levels deep`);
    const outerHeight = this.height;
    this.height = 0;
    return outerHeight;
  }

  leave(outerHeight: number): void {
    this.depth--;
    this.height = Math.max(outerHeight, this.height + 1);
  }

  /** Counts one link of a chain such as `a + b + c` or `a.b.c`, which makes the tree taller with no recursion. */
  link(what: keyof typeof LINK_WEIGHTS = "operations"): void {
    this.height += LINK_WEIGHTS[what];
    if (this.height > TALLEST_TREE) this.abandon(`chains more than ${TALLEST_TREE / LINK_WEIGHTS[what]} ${what}`);
  }

  private abandon(reason: string): void {
    const span = this.source.span(this.token.start, this.token.end);
    this.report(span, `This code ${reason}, which is Homeplace's limit. Split it up.`);
    this.abandoned = true;
    this.moveTo(this.tokens.length - 1);
  }

  private moveTo(index: number): void {
    this.index = index;
    this.token = this.tokens[index];
  }
}

function describe(token: Token): string {
  if (token.kind === "end") return "the end of the file";
  return token.kind === "string" ? "a string" : `'${token.text.slice(0, 40)}'`;
}
