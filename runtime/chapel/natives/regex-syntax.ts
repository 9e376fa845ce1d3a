// Translates a pattern from RE2's syntax, which Chapel uses, to JavaScript's.
import { Refusal } from "../../machine/signals";

const POSIX_CLASSES: Record<string, string | undefined> = {
  alnum: "0-9A-Za-z",
  alpha: "A-Za-z",
  ascii: "\\0-\\x7f",
  blank: "\\t ",
  cntrl: "\\0-\\x1f\\x7f",
  digit: "0-9",
  graph: "!-~",
  lower: "a-z",
  print: " -~",
  punct: "!-\\/:-@\\[-`\\{-~",
  space: "\\t-\\r ",
  upper: "A-Z",
  word: "\\w",
  xdigit: "0-9A-Fa-f",
};

const ESCAPE = String.raw`\\(?:[pP](?:\{\^?\w+\}|\w)|x\{[\da-fA-F]+\}|x[\da-fA-F]{2}|0[0-7]{0,2}|[1-7][0-7]{1,2}|[^]|$)`;
const CLASS = String.raw`\[\^?\]?(?:\[:\^?\w+:\]|\\[^]|[^\]])*\]`;
const TOKENS = new RegExp(
  String.raw`\\Q[^]*?(?:\\E|$)|${ESCAPE}|${CLASS}|\(\?(?:P?<\w+>|[imsU-]*[:)]|<?[^]?)|(?:[*+?]|\{\d+(?:,\d*)?\})\??|[^]`,
  "gu",
);
const CLASS_TOKENS = new RegExp(String.raw`\[:\^?\w+:\]|${ESCAPE}|[^]`, "gu");

/** A pattern that RE2 refuses. The message is RE2's. */
export class BadPattern extends Error {}

function code(point: number): string {
  return `\\u{${point.toString(16)}}`;
}

export function literally(text: string): string {
  return text.replace(/[^\w]/gu, (character) => code(character.codePointAt(0) ?? 0));
}

function escaped(token: string, inClass: boolean): string {
  const letter = token[1] ?? "";
  if (/[pP]/.test(letter)) {
    const name = token.slice(2).replace(/[{}^]/g, "");
    const property = name.length <= 2 || name === "Any" ? name : `Script=${name}`;
    return `\\${(letter === "P") === token.includes("^") ? "p" : "P"}{${property}}`;
  }
  if (letter === "x" && token.length > 2) return code(parseInt(token.slice(2).replace("{", ""), 16));
  if (letter === "0" || /^\\[1-7][0-7]/.test(token)) return code(parseInt(token.slice(1), 8));
  if (letter === "s") return inClass ? "\\t\\n\\f\\r " : "[\\t\\n\\f\\r ]";
  if (letter === "a") return code(7);
  if (/[dDSwWfnrtv]/.test(letter)) return token;
  const anchor = { A: "(?<![^])", z: "(?![^])", b: token, B: token, C: "[^]" }[letter];
  if (anchor && !inClass) return anchor;
  if (/[^A-Za-z\d]/.test(letter)) return code(token.codePointAt(1) ?? 0);
  throw new BadPattern(letter ? `invalid escape sequence: ${token}` : "trailing \\");
}

function characterClass(token: string): string {
  const negated = token[1] === "^";
  const parts = token.slice(negated ? 2 : 1, -1).match(CLASS_TOKENS) ?? [];
  const isSet = (part: string | undefined): boolean => /^(?:\[:|\\[dDsSwWpP])/.test(part ?? "");
  const inside = parts.map((part, at) => {
    if (part.startsWith("[:^")) throw new Refusal(`a negated class such as ${part} is not supported in a regex`);
    if (part.startsWith("[:"))
      return POSIX_CLASSES[part.slice(2, -2)] ?? fail(`invalid character class range: ${part}`);
    if (part === "-" && at > 0 && at < parts.length - 1 && !isSet(parts[at - 1]) && !isSet(parts[at + 1])) return part;
    return part[0] === "\\" ? escaped(part, true) : literally(part);
  });
  return `[${negated ? "^" : ""}${inside.join("")}]`;
}

function fail(message: string): never {
  throw new BadPattern(message);
}

function withFlags(flags: string, change: string): string {
  const [added, removed = ""] = change.split("-");
  return Array.from(flags + added, (flag) => (removed.includes(flag) ? "" : flag)).join("");
}

/**
 * `given` holds RE2's flags `i`, `m`, `s` and `U`, with `l` for a literal pattern and `n` for no captures.
 * JavaScript can only ignore case throughout.
 */
export function translatePattern(pattern: string, given: string): { source: string; ignoreCase: boolean } {
  if (given.includes("l")) return { source: literally(pattern), ignoreCase: given.includes("i") };
  const outer: string[] = [];
  const foldings = new Set<boolean>();
  let flags = given;
  const translated = (token: string): string => {
    const [, change, ending] = /^\(\?([imsU-]*)([:)])$/.exec(token) ?? [];
    if (token[0] === "(" && ending !== ")") outer.push(flags);
    if (ending) {
      flags = withFlags(flags, change);
      return ending === ":" ? "(?:" : "";
    }
    if (token === "(" && given.includes("n")) return "(?:";
    if (token[0] === "(") return /^\((?:\?P?<\w+>)?$/.test(token) ? "(" : fail(`invalid perl operator: ${token}`);
    if (token === ")") flags = outer.pop() ?? fail(`unexpected ): ${pattern}`);
    if (token === ")" || token === "|") return token;
    if (/^(?:[*+?]|\{\d)/.test(token)) {
      const lazy = token.length > 1 && token.endsWith("?");
      return (lazy ? token.slice(0, -1) : token) + (lazy === flags.includes("U") ? "" : "?");
    }
    if (token === ".") return flags.includes("s") ? "[^]" : "[^\\n]";
    if (token === "^") return flags.includes("m") ? "(?<![^\\n])" : "^";
    if (token === "$") return flags.includes("m") ? "(?![^\\n])" : "$";
    if (token === "[") fail(`missing ]: ${pattern}`);
    if (/\p{Cased}/u.test(token.replace(/\\./g, ""))) foldings.add(flags.includes("i"));
    if (token.startsWith("\\Q")) return literally(token.slice(2).replace(/\\E$/, ""));
    return token[0] === "\\" ? escaped(token, false) : token[0] === "[" ? characterClass(token) : literally(token);
  };
  const source = Array.from(pattern.match(TOKENS) ?? [], translated).join("");
  if (outer.length > 0) fail(`missing ): ${pattern}`);
  if (foldings.size > 1) throw new Refusal("a regex that ignores case in only a part is not supported");
  return { source, ignoreCase: foldings.has(true) };
}
