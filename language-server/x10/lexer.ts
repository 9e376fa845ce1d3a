import type { Diagnostic } from "../diagnostic";
import type { Source } from "../source";
import type { Comment } from "./ast";

// prettier-ignore
export const KEYWORDS = [
  "abstract", "as", "assert", "async", "at", "ateach", "athome", "atomic", "break", "case", "catch", "class", "clocked",
  "continue", "def", "default", "do", "else", "extends", "false", "final", "finally", "finish", "for", "goto", "haszero",
  "here", "if", "implements", "import", "in", "instanceof", "interface", "isref", "native", "new", "null", "offer",
  "offers", "operator", "package", "private", "property", "protected", "public", "return", "self", "static", "struct",
  "super", "switch", "this", "throw", "throws", "transient", "true", "try", "type", "val", "var", "void", "when", "while",
] as const;

// prettier-ignore
const PUNCTUATION = [
  "(", ")", "[", "]", "{", "}", ",", ";", ".", ":", "?", "@", "=", "=>", "<:", ":>", "++", "--", "...",
  "..", "*", "/", "%", "**", "+", "-", "<<", ">>", ">>>", "->", "<-", "-<", ">-", "!", "<>", "><",
  "<", ">", "<=", ">=", "==", "!=", "~", "!~", "&", "^", "|", "&&", "||",
  "..=", "*=", "/=", "%=", "**=", "+=", "-=", "<<=", ">>=", ">>>=", "->=", "<-=", "-<=", ">-=", "<>=", "><=",
  "~=", "&=", "^=", "|=",
] as const;

export type TokenKind =
  (typeof KEYWORDS)[number] | (typeof PUNCTUATION)[number] | "name" | "number" | "string" | "char" | "end";

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** For an opening bracket, the index of the token that closes it, else -1. It lets the parser look past a group. */
  partner: number;
}

export interface Lexed {
  /** The last is always `end`. */
  readonly tokens: readonly Token[];
  readonly comments: readonly Comment[];
  readonly diagnostics: Diagnostic[];
}

const FIXED_KINDS = new Map<string, TokenKind>([...KEYWORDS, ...PUNCTUATION].map((kind) => [kind, kind]));

const OPENERS: Partial<Record<TokenKind, TokenKind>> = { ")": "(", "]": "[", "}": "{" };

// One regular expression cuts the whole file, because it runs at full speed before any JavaScript has warmed up.
const LEXEME = new RegExp(
  [
    /[ \t\r\n\f]+/,
    /[A-Za-z_$\u0080-\ufffe][\w$\u0080-\ufffe]*/,
    /\/\/[^\r\n]*/,
    /\/\*[^]*?(?:\*\/|$)/,
    // In `1..2` and `1.abs()` the dot is not the number's, but in `1.`, `1.e3` and `1.f` it is.
    /0[xX]\w*/,
    /(?:\d[\d_]*(?:\.(?:\d[\d_]*|(?=[eE][+-]?\d|[fFdD](?![\w$]))|(?![.A-Za-z_`])))?|\.\d[\d_]*)(?:[eE][+-]\d)?\w*/,
    /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"/,
    // A string may span lines. Unless what follows fits, a quote has more likely yet to be typed.
    /"[^"\\]*(?:\\.[^"\\]*)*"(?=\s*[;,)\]+])/,
    /"[^\r\n]*/,
    /'(?:[^'\\\r\n]|\\.)*'?/,
    /`(?:[^`\\\r\n]|\\.)*`?/,
    new RegExp(
      [...PUNCTUATION]
        .sort((a, b) => b.length - a.length)
        .map((mark) => mark.replace(/./g, "\\$&"))
        .join("|"),
    ),
    /[^]/,
  ]
    .map((pattern) => pattern.source)
    .join("|"),
  "g",
);

export function lexX10(source: Source): Lexed {
  const tokens: Token[] = [];
  const comments: Comment[] = [];
  const diagnostics: Diagnostic[] = [];
  const brackets = new BracketMatcher();
  const report = (start: number, end: number, message: string): void => {
    diagnostics.push({ span: source.span(start, end), severity: "error", code: "syntax", message });
  };
  const lexemes = source.text.match(LEXEME) ?? [];
  let end = 0;
  let strayEnd = -1;
  for (let index = 0; index < lexemes.length; index++) {
    const text = lexemes[index];
    const start = end;
    end += text.length;
    const first = text[0];
    if (first === " " || first === "\n" || first === "\t" || first === "\r" || first === "\f") continue;
    const kind = FIXED_KINDS.get(text) ?? variableKind(first);
    if (kind) {
      const token = { kind, text, start, end, partner: -1 };
      if (text.length === 1) brackets.see(token, tokens.length);
      tokens.push(token);
    } else if (first === "/") {
      const style = text[1] === "/" ? "line" : text[2] === "*" && text.length > 4 ? "doc" : "block";
      comments.push({ style, span: source.span(start, end) });
      if (style !== "line" && !text.endsWith("*/", text.length < 4 ? 0 : undefined)) {
        report(start, start + 2, "This comment is never closed with '*/'.");
      }
    } else {
      if (start !== strayEnd) report(start, end, `The character ${JSON.stringify(text)} has no meaning in X10.`);
      strayEnd = end;
    }
  }
  tokens.push({ kind: "end", text: "", start: end, end, partner: -1 });
  return { tokens, comments, diagnostics };
}

/** The kind of a token that is neither keyword nor punctuation, by its first character. */
function variableKind(first: string): TokenKind | undefined {
  if ((first >= "_" && first <= "z") || (first >= "A" && first <= "Z") || first === "$") return "name";
  if ((first >= "0" && first <= "9") || first === ".") return "number";
  if (first === '"') return "string";
  if (first === "'") return "char";
  return first >= "\u0080" && first < "\uffff" ? "name" : undefined;
}

/** Braces outrank the other brackets, so that one unclosed `(` does not upset the pairs around it. */
class BracketMatcher {
  private readonly open: Token[] = [];

  see(token: Token, index: number): void {
    const { kind } = token;
    if (kind === "(" || kind === "[" || kind === "{") this.open.push(token);
    else if (kind === ")" || kind === "]" || kind === "}") this.close(kind, index);
  }

  private close(kind: TokenKind, index: number): void {
    const { open } = this;
    while (kind === "}" && open.length > 0 && open[open.length - 1].kind !== "{") open.pop();
    const opener = open.at(-1);
    if (!opener || opener.kind !== OPENERS[kind]) return;
    opener.partner = index;
    open.pop();
  }
}
