// The parser's place in the tokens, and how it reports and recovers from errors.
import { lineOf, type Span } from "../../../source";
import type { Name } from "../ast";
import { KEYWORDS, Lexer, type TokenType } from "../lexer";

/** Later phases recurse over the tree, so its height is bounded here, where a clear message can be given. */
const DEEPEST_NESTING = 400;
const LONGEST_CHAIN = 1000;

class LimitExceeded extends Error {}

export class Cursor extends Lexer {
  private depth = 0;
  /** After an error, others are most likely its echoes until the next statement starts. */
  private recovering = false;

  at(type: TokenType): boolean {
    return this.type === type;
  }

  /** For words that are keywords only in one position. */
  atWord(word: string): boolean {
    return this.type === "name" && this.text === word;
  }

  accept(type: TokenType): boolean {
    if (this.type !== type) return false;
    this.advance();
    return true;
  }

  /** Takes the current token if it is one of `types`. */
  acceptOneOf<Type extends TokenType>(types: readonly Type[]): Type | undefined {
    const position = (types as readonly TokenType[]).indexOf(this.type); // Widening only.
    if (position < 0) return undefined;
    this.advance();
    return types[position];
  }

  expect(type: TokenType): boolean {
    if (this.accept(type)) return true;
    this.expected(`'${type}'`);
    return false;
  }

  /** Takes the current token, whatever it is, as a name. */
  takeName(): Name {
    const name = { text: this.text, span: this.tokenSpan() };
    this.advance();
    return name;
  }

  expectName(what: string = "a name"): Name {
    if (this.type === "name") return this.takeName();
    if (KEYWORDS.has(this.text) && !this.startsLine()) {
      this.fail(this.tokenSpan(), `'${this.text}' is a reserved word and cannot be used as a name`);
      return this.takeName();
    }
    return this.missingName(what);
  }

  missingName(what: string): Name {
    this.expected(what);
    return { text: "", span: this.gap() };
  }

  /** Items between commas, of which there is at least one. */
  commaList<Item>(parseItem: (cursor: Cursor) => Item): Item[] {
    const items = [parseItem(this)];
    while (this.accept(",")) items.push(parseItem(this));
    return items;
  }

  /** Items between commas, then `closer`. The opening bracket has been taken. */
  listUntil<Item>(closer: TokenType, parseItem: (cursor: Cursor) => Item, trailingComma: boolean = false): Item[] {
    const items: Item[] = [];
    if (this.type !== closer) {
      do items.push(parseItem(this));
      while (this.accept(",") && !(trailingComma && this.type === closer));
    }
    this.close(closer);
    return items;
  }

  /** Takes a closing bracket, skipping what stands before it on this line. */
  close(closer: TokenType): void {
    if (this.expect(closer)) return;
    for (let depth = 0; !this.startsLine() && !this.at(";") && !this.at("{") && !this.at("end"); this.advance()) {
      if (depth === 0 && this.accept(closer)) return;
      if (this.at("(") || this.at("[")) depth++;
      else if ((this.at(")") || this.at("]") || this.at("}")) && --depth < 0) return;
    }
  }

  /** Takes a statement's `;`. Without one, the statement ends with its line or at the next brace. */
  endStatement(): void {
    if (this.accept(";")) return;
    this.expected("';'");
    while (!this.startsLine() && !this.at("{") && !this.at("}") && !this.at("end") && !this.accept(";")) this.advance();
  }

  tokenSpan(): Span {
    return this.source.span(this.start, this.end);
  }

  /** From `start` to the end of the last token taken. */
  spanFrom(start: number): Span {
    return this.source.span(Math.min(start, this.previousEnd), this.previousEnd);
  }

  /** The empty span where something is missing. */
  gap(): Span {
    return this.spanFrom(this.previousEnd);
  }

  startsLine(): boolean {
    return /[\r\n]/.test(this.source.text.slice(this.previousEnd, this.start));
  }

  expected(what: string): void {
    if (this.at("invalid")) return this.fail(this.tokenSpan(), describeInvalid(this.text));
    // What is missing at the end of a line is marked there, and not on the innocent line that follows.
    if ((this.at("end") || this.startsLine()) && this.previousEnd > 0 && !what.includes("statement")) {
      return this.fail(this.spanFrom(this.previousEnd - 1), `Expected ${what} after this`);
    }
    const found = this.at("end") ? "the end of the file" : this.at("quoted") ? "a string" : `'${this.text}'`;
    this.fail(this.tokenSpan(), `Expected ${what}, but found ${found}`);
  }

  fail(span: Span, message: string): void {
    const last = this.diagnostics.at(-1)?.span;
    const echo = this.recovering || (last !== undefined && last.end >= Math.min(span.start, this.previousEnd));
    this.recovering = true;
    if (!echo) this.report(span, message);
  }

  /** A statement that follows a `;` or a brace, or begins a line, is on firm ground again. */
  beginStatement(): void {
    if (this.recovering && this.startsLine()) this.recovering = false;
    else if (this.recovering && ";{}".includes(this.source.text[this.previousEnd - 1])) this.recovering = false;
  }

  /** For library code that is parsed on demand, when there is no longer anyone to give diagnostics to. */
  assertFlawless(): void {
    const [problem] = this.diagnostics;
    if (problem) throw new Error(`${this.source.name}:${lineOf(problem.span)}: ${problem.message}`);
  }

  enter(): void {
    if (++this.depth > DEEPEST_NESTING) this.exceed(`This code is nested more than ${DEEPEST_NESTING} levels deep`);
  }

  leave(): void {
    this.depth--;
  }

  /** Each operator or call applied to the result of another adds a level to the tree. */
  checkChain(links: number): void {
    if (links > LONGEST_CHAIN) this.exceed(`This expression chains more than ${LONGEST_CHAIN} operations`);
  }

  withinLimits(parse: () => void): void {
    try {
      parse();
    } catch (error) {
      if (!(error instanceof LimitExceeded)) throw error;
    }
  }

  private exceed(problem: string): never {
    this.report(this.tokenSpan(), `${problem}, which is Homeplace's limit; split it up`);
    throw new LimitExceeded();
  }
}

function describeInvalid(character: string): string {
  const code = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  if ("\u2018\u2019\u201c\u201d".includes(character)) return `${character} is a typographic quote; write a plain one`;
  if (character === "\u00a0") return "This is a no-break space; write a plain one";
  return `The character ${/[!-~]/.test(character) ? `'${character}'` : code} cannot stand here`;
}
