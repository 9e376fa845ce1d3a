// The clock and the calendar of the Time module. Day 1 is 1 January of year 1.
import { type Primitive, pure, routine, withTask } from "../../machine/primitives";
import { sleep } from "../../machine/routines";

const DAY_MILLISECONDS = 86_400_000;
const EPOCH_DAY = 719_163;

export function dayNumber(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day) / DAY_MILLISECONDS + EPOCH_DAY;
}

function dateOf(day: number, microseconds: number = 0): Date {
  return new Date((day - EPOCH_DAY) * DAY_MILLISECONDS + Math.floor(microseconds / 1000));
}

/** The year, month and day; then the ISO year and week, which are those of the week's Thursday. */
function partsOf(day: number): number[] {
  const date = dateOf(day);
  const thursday = day - ((day + 6) % 7) + 3;
  const isoYear = dateOf(thursday).getUTCFullYear();
  const isoWeek = Math.floor((thursday - dayNumber(isoYear, 1, 1)) / 7) + 1;
  return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate(), isoYear, isoWeek];
}

export const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);

const ABBREVIATIONS: Record<string, string | undefined> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  R: "%H:%M",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
};

export const expandAbbreviations = (format: string): string =>
  format.replace(/%(.)/g, (whole, letter: string) => ABBREVIATIONS[letter] ?? whole);

export function strftime(format: string, day: number, microseconds: number): string {
  const date = dateOf(day, microseconds);
  const [year, month, dayOfMonth, isoYear, isoWeek] = partsOf(day);
  const padded = (value: number, width = 2, fill = "0"): string => String(value).padStart(width, fill);
  const fields: Record<string, string | number | undefined> = {
    a: WEEKDAYS[day % 7].slice(0, 3),
    A: WEEKDAYS[day % 7],
    b: MONTHS[month - 1].slice(0, 3),
    B: MONTHS[month - 1],
    d: padded(dayOfMonth),
    e: padded(dayOfMonth, 2, " "),
    f: padded(microseconds % 1e6, 6),
    G: isoYear,
    H: padded(date.getUTCHours()),
    I: padded(date.getUTCHours() % 12 || 12),
    j: padded(day - dayNumber(year, 1, 0), 3),
    m: padded(month),
    M: padded(date.getUTCMinutes()),
    p: date.getUTCHours() < 12 ? "AM" : "PM",
    S: padded(date.getUTCSeconds()),
    u: day % 7 || 7,
    V: padded(isoWeek),
    w: day % 7,
    y: padded(year % 100),
    Y: padded(year, 4),
    z: "",
    Z: "",
    "%": "%",
  };
  return expandAbbreviations(format).replace(/%(.)/g, (whole, letter: string) => String(fields[letter] ?? whole));
}

export const timeNatives: Record<string, Primitive> = {
  chpl_secondsRun: withTask((task) => task.machine.clock.read() / 1e9),
  chpl_microsecondsSinceEpoch: withTask(({ machine }) =>
    Math.floor(machine.host.epoch * 1000 + machine.clock.read() / 1000),
  ),
  chpl_sleep: routine((task, seconds: number) => sleep(task, seconds * 1e9)),
  chpl_dayNumber: pure(dayNumber),
  chpl_partOfDay: pure((day: number, part: number) => partsOf(day)[part]),
  chpl_strftime: pure(strftime),
};
