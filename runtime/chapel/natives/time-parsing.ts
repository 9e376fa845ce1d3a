// `dateTime.strptime`, with the directives of POSIX in the C locale.
import { type Primitive, pure } from "../../machine/primitives";
import { Storage } from "../../machine/memory";
import { Halt, Refusal } from "../../machine/signals";
import { dayNumber, expandAbbreviations, MONTHS, WEEKDAYS } from "./time";

/** The digits that each takes at most, and its least and greatest value. */
const NUMBERS: Record<string, readonly [number, number, number] | undefined> = {
  d: [2, 1, 31],
  e: [2, 1, 31],
  H: [2, 0, 23],
  I: [2, 1, 12],
  j: [3, 1, 366],
  m: [2, 1, 12],
  M: [2, 0, 59],
  S: [2, 0, 59],
  u: [1, 1, 7],
  w: [1, 0, 6],
  y: [2, 0, 99],
  Y: [4, 1, 9999],
};

const HALVES = ["AM", "PM"];
const NAMES: Record<string, readonly string[] | undefined> = { a: WEEKDAYS, b: MONTHS, h: MONTHS, p: HALVES };

type Fields = Partial<Record<string, number>>;

/** By directive. Undefined if the text does not fit. What follows the format is left. */
function readFields(text: string, format: string): Fields | undefined {
  const fields: Fields = {};
  let rest = text;
  for (const [piece] of expandAbbreviations(format).matchAll(/%.|./gsu)) {
    const letter = piece.startsWith("%") ? piece.slice(1) : "";
    const [number, names] = [NUMBERS[letter], NAMES[/[AB]/.test(letter) ? letter.toLowerCase() : letter]];
    let taken: string | undefined;
    if (number) {
      const [digits, least, most] = number;
      taken = new RegExp(`^\\s*\\d{1,${digits}}`).exec(rest)?.[0];
      if (Number(taken) < least || Number(taken) > most) return undefined;
      fields[letter === "e" ? "d" : letter] = Number(taken);
    } else if (names) {
      const spellings = [...names, ...names.map((name) => name.slice(0, 3))];
      const at = spellings.findIndex((name) => rest.toLowerCase().startsWith(name.toLowerCase()));
      taken = at < 0 ? undefined : spellings[at];
      if (names === MONTHS) fields.m = (at % names.length) + 1;
      if (names === HALVES) fields.p = at;
    } else if (/^(\s|%n|%t)$/.test(piece)) taken = /^\s*/.exec(rest)?.[0];
    else if (letter === "" || letter === "%") taken = [letter || piece].find((literal) => rest.startsWith(literal));
    else throw new Refusal(`Homeplace does not support the directive '${piece}' of strptime`);
    if (taken === undefined) return undefined;
    rest = rest.slice(taken.length);
  }
  return fields;
}

function strptime(text: string, format: string): Storage {
  const fields = readFields(text, format);
  if (!fields) throw new Halt(`halt reached - the time '${text}' does not have the format '${format}'`);
  const { Y, y, m = 1, d = 1, j, H = 0, I, p = 0, M = 0, S = 0 } = fields;
  const year = Y ?? (y === undefined ? 1900 : y + (y < 69 ? 2000 : 1900));
  const [day, next] =
    j === undefined
      ? [dayNumber(year, m, d), dayNumber(year, m + 1, 1)]
      : [dayNumber(year, 1, j), dayNumber(year + 1, 1, 1)];
  if (day >= next) throw new Halt("halt reached - day is out of the valid range");
  const hour = I === undefined ? H : (I % 12) + 12 * p;
  return new Storage([day, ((hour * 60 + M) * 60 + S) * 1e6]);
}

export const timeParsingNatives: Record<string, Primitive> = { chpl_strptime: pure(strptime) };
