// Judges a format against the arguments of its call.
import { type Direction, type FormatArgument, nounFor, type Use, usesOf, valueIndex } from "./arguments";
import { type Conversion, isNumeric, type Malformed, NO_LETTER, type Star, type Stretch } from "./parse";
import { NATURAL_LETTER, typeVerdict } from "./type-rules";

export type FormatCode =
  "format-syntax" | "format-count" | "format-type" | "format-precision" | "format-c-style" | "format-removed";

export interface FormatFix {
  readonly title: string;
  /** Takes the place of the problem's stretch. */
  readonly replacement: string;
}

export interface FormatProblem extends Stretch {
  readonly code: FormatCode;
  readonly severity: "error" | "warning";
  readonly message: string;
  /** Counts from 0 after the format. */
  readonly argument?: number;
  readonly fixes: readonly FormatFix[];
}

interface Call {
  readonly format: string;
  readonly direction: Direction;
  readonly args: readonly FormatArgument[];
}

const UNKNOWN: FormatArgument = { class: "unknown" };

/** `args` is undefined when even their number is unknown. */
export function judgeFormat(
  format: string,
  direction: Direction,
  args: readonly FormatArgument[] | undefined,
): FormatProblem[] {
  const call: Call = { format, direction, args: args ?? [] };
  const uses = usesOf(format, direction);
  const problems = uses.flatMap((use, index) => judgeUse(call, use, uses[index + 1]));
  const miscount = args && judgeCount(call, uses);
  return miscount ? [...problems, miscount] : problems;
}

function changeTo(...replacements: (string | undefined)[]): FormatFix[] {
  return replacements.flatMap((replacement) =>
    replacement ? [{ title: `Change to ${replacement}`, replacement }] : [],
  );
}

function judgeUse(call: Call, use: Use, next: Use | undefined): FormatProblem[] {
  const { piece, misspelling } = use;
  const index = valueIndex(use);
  const value = (index !== undefined && call.args[index]) || UNKNOWN;
  const pointer = index !== undefined && index < call.args.length ? { argument: index } : {};
  if (misspelling) {
    const { code, end, advice, replacement } = misspelling;
    const spelling = call.format.slice(piece.start, end);
    const origin =
      code === "format-c-style" ? "is C's spelling and throws in Chapel" : "is Chapel 1.x and throws in 2.x";
    // 1.x's %t put strings in quotes, and %? does not.
    const quotes = code === "format-removed" && replacement === "%?" && value.class === "string";
    const fixes = changeTo(replacement, quotes ? '%"S' : undefined);
    const message = `${spelling} ${origin}: ${advice}`;
    return [{ code, severity: "error", message, start: piece.start, end, fixes, ...pointer }];
  }
  if (piece.kind === "malformed") return [judgeMalformed(call.format, piece)];
  const spelling = call.format.slice(piece.start, piece.end);
  const where = { start: piece.start, end: piece.end };
  if (piece.letter === "/" && call.direction === "write") {
    const message = "A regular expression can only be read, so this call throws";
    return [{ code: "format-syntax", severity: "error", message, fixes: [], ...where }];
  }
  const doubt = misreading(call, piece, value) ?? ignoredWidth(call, piece, next) ?? oddPrecision(call, piece, value);
  const doubts: FormatProblem[] = doubt ? [{ severity: "warning", ...where, ...pointer, ...doubt }] : [];
  // A misread conversion is not the one that its author chose for this argument.
  if (doubt?.code === "format-c-style") return doubts;
  return [...doubts, ...judgeTypes(call, use, piece, spelling)];
}

function judgeMalformed(format: string, { start, end, reason }: Malformed): FormatProblem {
  const problem = { code: "format-syntax", severity: "error", start } as const;
  if (reason === NO_LETTER && /^%(?:$|[^\w{.*<^>+@~])/.test(format.slice(start, start + 2))) {
    const message = "This % starts no conversion, so the call throws: write %% for a percent sign";
    return { ...problem, message, end: start + 1, fixes: changeTo("%%") };
  }
  if (reason === NO_LETTER) {
    const last = /\w/.test(format[end] ?? "") ? end + 1 : end;
    const message = `${format.slice(start, last)} has no conversion letter (one of i u r m z n s S c ?), so the call throws`;
    return { ...problem, message, end: last, fixes: [] };
  }
  const spelling = format.slice(start, end);
  const mended = reason.startsWith("Found {") && !spelling.includes("/") ? `${spelling}}` : undefined;
  return { ...problem, message: `${spelling} throws: ${reason}`, end, fixes: changeTo(mended) };
}

type Doubt = Pick<FormatProblem, "code" | "message" | "fixes"> & { readonly end?: number };

/** Spellings that run, with a meaning that their author is unlikely to have had. */
function misreading({ format }: Call, piece: Conversion, value: FormatArgument): Doubt | undefined {
  const { letter, base, exponent, start, end } = piece;
  const spelling = format.slice(start, end);
  if (letter === "S") return oddQuote(piece, spelling);
  if (base === "j" || base === "h") {
    const message = `The ${base} of ${spelling} is left over from Chapel 1.x and no longer documented`;
    const replacement = letter === "s" ? spelling.replace(/[jh]s/, '"S') : spelling.replace(base, "");
    return { code: "format-removed", message, fixes: changeTo(replacement) };
  }
  const meant = { d: "i", x: "xu", X: "Xu", o: "ou", e: "er", E: "Er" }[base + exponent];
  const swallowed = letter === "s" || letter === "c" || (letter === "m" && base === "d" && isPlainNumber(value));
  if (meant && swallowed && !spelling.endsWith("}")) {
    const replacement = spelling.slice(0, -2) + meant + letter;
    const message = `Chapel reads ${spelling} as one %${letter} conversion, not as C's ${spelling.slice(0, -1)} and then '${letter}': write ${replacement}`;
    return { code: "format-c-style", message, fixes: changeTo(replacement) };
  }
  const after = format[end];
  if (letter === "z" && (after === "u" || after === "d") && value.class !== "complex") {
    const replacement = spelling.slice(0, -1) + (after === "u" ? "u" : "i");
    const message = `Chapel reads ${spelling}${after} as a complex number and then '${after}': write ${replacement}`;
    return { code: "format-c-style", message, end: end + 1, fixes: changeTo(replacement) };
  }
  return undefined;
}

function isPlainNumber({ class: kind }: FormatArgument): boolean {
  return kind === "int" || kind === "uint" || kind === "real";
}

function oddQuote({ openQuote, flags }: Conversion, spelling: string): Doubt | undefined {
  if (!/[\d<^>+ @~.]/.test(openQuote) || spelling.startsWith("%{")) return undefined;
  if (/^%[<>]\d+S$/.test(spelling) && "1248".includes(spelling.slice(2, -1)) && flags.length === 1) {
    const message = `${spelling} was a binary string in Chapel 1.x, and now quotes with '${openQuote}': use writeBinary or readBinary`;
    return { code: "format-removed", message, fixes: [] };
  }
  const replacement = `${spelling.slice(0, -1)}"S`;
  const message = `${spelling} takes the '${openQuote}' before S as its quotation mark: write ${replacement}`;
  return { code: "format-syntax", message, fixes: changeTo(replacement) };
}

function ignoredWidth({ format, direction }: Call, piece: Conversion, next: Use | undefined): Doubt | undefined {
  const follower = next?.piece;
  if (direction === "write" || !isNumeric(piece.letter) || piece.width === 0) return undefined;
  if (follower?.kind !== "conversion" || follower.start !== piece.end || !isNumeric(follower.letter)) return undefined;
  const replacement = `%.${piece.width}s`;
  const message = `readf ignores the width of ${format.slice(piece.start, piece.end)}, so it also takes the next number's digits: write ${replacement}`;
  return { code: "format-c-style", message, fixes: changeTo(replacement) };
}

function oddPrecision({ format, direction }: Call, piece: Conversion, value: FormatArgument): Doubt | undefined {
  const { letter, precision } = piece;
  if (direction === "read" || (precision === undefined && !piece.stars.includes("precision"))) return undefined;
  const code = "format-precision";
  const spelling = format.slice(piece.start, piece.end);
  const without = spelling.replace(/\.\d+/, "");
  const removal = precision === undefined ? undefined : without;
  if (letter === "c") return { code, message: `${spelling} ignores its precision`, fixes: changeTo(removal) };
  if (letter === "i" || letter === "u") {
    const message = `The precision of ${spelling} adds a point and zeros, not leading zeros, and Chapel warns each time it runs`;
    const leading = precision && piece.width === 0 ? `%0${precision}${piece.base}${letter}` : undefined;
    return { code, message, fixes: changeTo(spelling.replace(/[iu](\}?)$/, "n$1"), leading, removal) };
  }
  if (letter !== "s" || !(isPlainNumber(value) || value.class === "imag" || value.class === "complex"))
    return undefined;
  const message = `${spelling} cuts the text of ${nounFor(value)} short instead of rounding it`;
  return { code, message, fixes: changeTo(value.class === "real" ? spelling.replace(/s(\}?)$/, "r$1") : undefined) };
}

function starAccepts(star: Star, kind: FormatArgument["class"]): boolean {
  if (kind === "unknown") return true;
  if (star === "regex") return kind === "regex";
  if (star === "quote") return kind === "int" || kind === "uint" || kind === "string";
  return kind !== "other" && kind !== "regex" && kind !== "abstract-enum";
}

function judgeTypes({ args, direction }: Call, use: Use, piece: Conversion, spelling: string): FormatProblem[] {
  const { first, count = piece.stars.length } = use;
  if (first === undefined) return [];
  return args.slice(first, first + count).flatMap((value, offset): FormatProblem[] => {
    const problem = { code: "format-type", start: piece.start, end: piece.end, argument: first + offset } as const;
    const star = piece.stars.at(offset);
    if (star) {
      if (starAccepts(star, value.class)) return [];
      const message = `The * of ${spelling} cannot take its ${star} from ${nounFor(value)}, so the call throws`;
      return [{ ...problem, severity: "error", message, fixes: [] }];
    }
    const verdict = typeVerdict(piece, value, direction);
    if (!verdict) return [];
    const fixes = changeTo(suitedTo(piece, value, direction));
    return [{ ...problem, severity: verdict.severity, message: `${spelling} ${verdict.says}`, fixes }];
  });
}

/** A conversion for this argument that keeps the columns. */
function suitedTo(piece: Conversion, value: FormatArgument, direction: Direction): string | undefined {
  if (piece.stars.length > 0 || piece.letter === "/") return undefined;
  const letter = direction === "read" && value.class === "bool" ? "?" : NATURAL_LETTER[value.class];
  if (letter === "?") return "%?";
  return `%${piece.flags.replace(letter === "s" ? /[^<^>]/g : /@/g, "")}${piece.width || ""}${letter}`;
}

function counted(count: number): string {
  return count === 1 ? "1 argument" : `${count} arguments`;
}

function judgeCount({ format, direction, args }: Call, uses: readonly Use[]): FormatProblem | undefined {
  let needed = 0;
  for (const { count } of uses) {
    if (count === undefined) return undefined;
    needed += count;
  }
  if (needed === args.length) return undefined;
  const tally = `The format takes ${counted(needed)} but the call gives ${args.length}`;
  const problem = { code: "format-count", fixes: [] } as const;
  const endOf = (use: Use): number => use.misspelling?.end ?? use.piece.end;
  const last = uses.at(-1);
  const endsFormat = last !== undefined && endOf(last) === format.length;
  const starved = uses.find(({ first = 0, count = 0 }) => first + count > args.length);
  if (!starved) {
    const reused = direction === "read" && endsFormat;
    const message = `${tally}, so ${reused ? "the last conversion is used again" : "it throws"}`;
    const severity = reused ? "warning" : "error";
    return { ...problem, severity, message, start: 0, end: format.length, argument: needed };
  }
  // Chapel looks for the next conversion once the arguments run out, and complains only if text remains after it.
  const unstarted = uses.find(({ first = 0, count = 0 }) => count > 0 && first >= args.length);
  const unnoticed = args.length > 0 && (unstarted === undefined || endOf(unstarted) === format.length);
  const spelling = format.slice(starved.piece.start, endOf(starved));
  const message = `${tally}, so ${unnoticed ? `${spelling} is silently left out` : `it throws at ${spelling}`}`;
  const where = { start: starved.piece.start, end: endOf(starved) };
  if (/^% +[a-z]$/.test(spelling) && /[a-z]/.test(format[where.end] ?? "")) {
    const fixes = [{ title: "Change to %%", replacement: `%${spelling}` }];
    return { ...problem, ...where, severity: "error", message: `${message}: write %% for a percent sign`, fixes };
  }
  return { ...problem, ...where, severity: unnoticed ? "warning" : "error", message };
}
