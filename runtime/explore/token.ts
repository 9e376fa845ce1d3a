// The replay token: a stored format, described in docs/exploring.md. A change needs a new version beside this one.
import { LaunchError } from "../machine/program";
import type { Death } from "./failures";
import type { Departure, Schedule } from "./schedule";

const FLAGS = { races: 1, nfs: 2, input: 4, epoch: 8, seeded: 16, resilient: 32 };

export interface Token {
  /**
   * The versions differ only in how the clock counts work, so a run that never consults it keeps to the first.
   * A resilient one does not, since a release that knows only the first would misread its token.
   */
  readonly version: 1 | 2;
  /** Fingerprints of the program's files and of its arguments. */
  readonly source: number;
  readonly args: number;
  readonly locales: number;
  readonly seed: number;
  readonly races: boolean;
  /** Present for `nfs`. */
  readonly pageSize: number | undefined;
  /** Present if the program read standard input: the bytes that it was given. */
  readonly input: { readonly length: number; readonly fingerprint: number } | undefined;
  /** Present if the program asked for the time of day. */
  readonly epoch: number | undefined;
  /** Which of the run's findings it is for, from 0. */
  readonly finding: number;
  /** Present for a resilient run: the deaths that a search brought about. */
  readonly deaths?: readonly Death[];
  /** `seed` means the interleaving that the seed picks. */
  readonly schedule: Schedule | "seed";
}

export const EMPTY_FINGERPRINT = 0x811c9dc5;

/** FNV-1a, which can go on from an earlier result. It guards against mistakes, not against forgery. */
export function fingerprintOf(bytes: Iterable<number>, from: number = EMPTY_FINGERPRINT): number {
  let hash = from;
  for (const byte of bytes) hash = Math.imul(hash ^ byte, 0x01000193);
  return hash >>> 0;
}

function checksum(bytes: readonly number[]): number[] {
  const hash = fingerprintOf(bytes);
  return [hash & 0xff, (hash >>> 8) & 0xff];
}

export function encodeToken(token: Token): string {
  const { races, pageSize, input, epoch, deaths, schedule } = token;
  const present = {
    races,
    nfs: pageSize !== undefined,
    input,
    epoch: epoch !== undefined,
    seeded: schedule === "seed",
    resilient: deaths,
  };
  const flags = (["races", "nfs", "input", "epoch", "seeded", "resilient"] as const).reduce(
    (sum, name) => sum + (present[name] ? FLAGS[name] : 0),
    0,
  );
  const departures = schedule === "seed" ? [] : schedule.flatMap(({ task, choice, to }) => [task, choice, to]);
  const fields = [
    flags,
    token.source,
    token.args,
    token.locales,
    token.seed,
    token.finding,
    pageSize,
    input?.length,
    input?.fingerprint,
    epoch,
    deaths?.length,
    ...(deaths ?? []).flatMap(({ task, point, place }) => [task, point, place]),
  ];
  const bytes: number[] = [];
  for (let number of [...fields.filter((field) => field !== undefined), ...departures]) {
    for (; number >= 128; number = Math.floor(number / 128)) bytes.push(128 + (number % 128));
    bytes.push(number);
  }
  return `hp${token.version}-${Buffer.from([...bytes, ...checksum(bytes)]).toString("base64url")}`;
}

function damaged(): LaunchError {
  return new LaunchError("bad-argument", "the replay token is damaged or incomplete; copy all of it from the finding");
}

function numbersOf(text: string): number[] {
  const bytes = [...Buffer.from(text, "base64url")];
  const sum = bytes.splice(-2);
  if (!/^[\w-]+$/.test(text) || String(sum) !== String(checksum(bytes))) throw damaged();
  const numbers: number[] = [];
  let number = 0;
  let weight = 1;
  for (const byte of bytes) {
    number += (byte % 128) * weight;
    weight *= 128;
    if (byte >= 128) continue;
    numbers.push(number);
    [number, weight] = [0, 1];
  }
  if (weight !== 1 || !numbers.every(Number.isSafeInteger)) throw damaged();
  return numbers;
}

/** Throws `LaunchError`. */
export function decodeToken(given: string): Token {
  const text = given.trim();
  const version = ([1, 2] as const).find((each) => text.startsWith(`hp${each}-`));
  if (!version) {
    const why = /^hp\d+-/.test(text)
      ? "was made by a later release of Homeplace"
      : "is not one: a token starts with hp1- or hp2-";
    throw new LaunchError("bad-argument", `the replay token ${why}`);
  }
  const numbers = numbersOf(text.slice("hp1-".length)).reverse();
  const next = (): number => {
    const number = numbers.pop();
    if (number === undefined) throw damaged();
    return number;
  };
  const flags = next();
  const head = { source: next(), args: next(), locales: next(), seed: next(), finding: next() };
  const pageSize = flags & FLAGS.nfs ? next() : undefined;
  const input = flags & FLAGS.input ? { length: next(), fingerprint: next() } : undefined;
  const epoch = flags & FLAGS.epoch ? next() : undefined;
  const deaths: Death[] | undefined = flags & FLAGS.resilient ? [] : undefined;
  for (let left = deaths ? next() : 0; left > 0; left--) deaths?.push({ task: next(), point: next(), place: next() });
  const departures: Departure[] = [];
  while (numbers.length > 0) departures.push({ task: next(), choice: next(), to: next() });
  const schedule = flags & FLAGS.seeded ? "seed" : departures;
  return {
    version,
    ...head,
    races: (flags & FLAGS.races) !== 0,
    pageSize,
    input,
    epoch,
    ...(deaths && { deaths }),
    schedule,
  };
}
