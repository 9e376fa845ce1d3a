// Between a `string`, which is JavaScript's, and `bytes`, a string with one unit a byte.
// A byte that `decodePolicy.escape` could not decode is held as the lone surrogate 0xDC00 plus its value.
import { isUtf8 } from "node:buffer";
import { Fault } from "../../machine/signals";

const NOT_ASCII = /[^\0-\x7f]/;
const SURROGATE = /[\ud800-\udfff]/;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;

const TAIL = "[\\x80-\\xbf]";
/** The first two bytes of a sequence of three, and of one of four. */
const OF_THREE = `(?:\\xe0[\\xa0-\\xbf]|[\\xe1-\\xec\\xee\\xef]${TAIL}|\\xed[\\x80-\\x9f])`;
const OF_FOUR = `(?:\\xf0[\\x90-\\xbf]|[\\xf1-\\xf3]${TAIL}|\\xf4[\\x80-\\x8f])`;
const WHOLE = `[\\0-\\x7f]|[\\xc2-\\xdf]${TAIL}|${OF_THREE}${TAIL}|${OF_FOUR}${TAIL}{2}`;
/** A well-formed run of UTF-8, or else the longest start of a sequence that breaks off. */
const SEQUENCES = new RegExp(`((?:${WHOLE}){1,4096})|${OF_THREE}|${OF_FOUR}${TAIL}?|[^]`, "g");

const WORTH_REMEMBERING = 64;

/** Remembers the results for the last two long texts, so that a loop over the positions of a text stays linear. */
function remembering<Result>(compute: (text: string) => Result): (text: string) => Result {
  let latest: { text: string; result: Result } | undefined;
  let earlier: typeof latest;
  return (text) => {
    if (text.length < WORTH_REMEMBERING) return compute(text);
    if (latest?.text === text) return latest.result;
    [latest, earlier] = [earlier?.text === text ? earlier : { text, result: compute(text) }, latest];
    return latest.result;
  };
}

function encodeAround(text: string, escaped: (unit: number) => string): string {
  if (!NOT_ASCII.test(text)) return text;
  const parts = text.split(ESCAPED_BYTE);
  return parts
    .map((part, at) => (at % 2 ? escaped(part.charCodeAt(0)) : Buffer.from(part).toString("latin1")))
    .join("");
}

/** As Chapel stores it, where an escaped byte takes three. */
export const encode = remembering((text) =>
  encodeAround(text, (unit) => String.fromCharCode(0xed, 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f))),
);

/** Gives escaped bytes their first value back. */
export function unescape(text: string): string {
  return encodeAround(text, (unit) => String.fromCharCode(unit & 0xff));
}

/** `policy` is the name of a `decodePolicy`. */
export function decode(data: string, policy: string): string {
  if (!NOT_ASCII.test(data)) return data;
  const buffer = Buffer.from(data, "latin1");
  if (isUtf8(buffer)) return buffer.toString();
  if (policy === "strict") throw new Fault("DecodeError");
  return data.replace(SEQUENCES, (sequence, valid: string | undefined) => {
    if (valid) return Buffer.from(valid, "latin1").toString();
    if (policy === "escape")
      return Array.from(sequence, (byte) => String.fromCharCode(0xdc00 + byte.charCodeAt(0))).join("");
    return policy === "replace" ? "\ufffd" : "";
  });
}

/** The code points of a text, by position. Without surrogate pairs that is the text itself. */
export const itemsOf = remembering((text): string | string[] => (SURROGATE.test(text) ? Array.from(text) : text));
