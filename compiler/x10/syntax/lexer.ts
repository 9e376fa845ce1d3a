import type { Diagnostic } from "../../source/diagnostic";
import type { Source } from "../../source";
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

/** All beyond ASCII but the blocks of spaces, punctuation and symbols. */
const FOREIGN_LETTERS = String.raw`\xa2-\xa5\xaa\xb5\xba\xc0-\xd6\xd8-\xf6\xf8-\u1fff\u2070-\u218f\u2c00-\u2fff\u3004-\ufdff\uff21-\uffdc`;
const FOREIGN_LETTER = new RegExp(`[${FOREIGN_LETTERS}]`);

/** What word processors and web pages put in place of ASCII. */
const LOOK_ALIKES: readonly [RegExp, string][] = [
  [/[\xa0\u2000-\u200a\u202f\u3000]/, "a special space, such as a no-break space. Retype it as a plain one"],
  [/[\u200b-\u200f\u2060\ufeff]/, "an invisible character. Delete it"],
  [/[“”]/, 'a curly quote. Retype it as "'],
  [/[‘’]/, "a curly quote. Retype it as '"],
  [/[‐-―−]/, "a dash. Retype it as -"],
];

function describeStray(character: string): string {
  const lookAlike = LOOK_ALIKES.find(([pattern]) => pattern.test(character));
  const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return lookAlike
    ? `U+${code} is ${lookAlike[1]}.`
    : `The character ${JSON.stringify(character)} has no meaning in X10.`;
}

// One regular expression cuts the whole file, because it runs at full speed before any JavaScript has warmed up.
const LEXEME = new RegExp(
  [
    /[ \t\r\n\f]+/,
    new RegExp(`[A-Za-z_$${FOREIGN_LETTERS}][\\w$${FOREIGN_LETTERS}]*`),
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
      if (start !== strayEnd) report(start, end, describeStray(text));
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
  return first >= "\u0080" && FOREIGN_LETTER.test(first) ? "name" : undefined;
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
