// The generators behind the Random module: O'Neill's PCG with 64 bits of state and the XSH RR output.
import { type Primitive, pure, withTask } from "../../machine/primitives";
import { fromBig, type Integer } from "../../machine/integers";
import { RunState } from "../../machine/run-state";

const MULTIPLIER = 6364136223846793005n;
const MULTIPLIER_HIGH = Number(MULTIPLIER >> 32n);
const MULTIPLIER_LOW = Number(MULTIPLIER & 0xffffffffn);
const WORD = 2 ** 32;

/** The state is held in two words, since a bigint would be allocated at each step. */
class Pcg {
  private high: number;
  private low: number;
  private readonly increment: number;

  /** Ready to give the word at `position` of the numbered sequence. */
  constructor(seed: bigint, sequence: number, position: Integer) {
    this.increment = 2 * sequence + 1;
    let state = seed + BigInt(this.increment);
    let [factor, term] = [MULTIPLIER, BigInt(this.increment)];
    for (let steps = BigInt(position) + 1n; steps > 0n; steps >>= 1n) {
      if (steps & 1n) state = BigInt.asUintN(64, state * factor + term);
      [factor, term] = [BigInt.asUintN(64, factor * factor), BigInt.asUintN(64, (factor + 1n) * term)];
    }
    this.high = Number(state >> 32n);
    this.low = Number(state & 0xffffffffn);
  }

  next(): number {
    const { high, low } = this;
    const lower = (low & 0xffff) * MULTIPLIER_LOW + this.increment;
    const carry = Math.floor(((low >>> 16) * MULTIPLIER_LOW + Math.floor(lower / 0x10000)) / 0x10000);
    this.low = (Math.imul(low, MULTIPLIER_LOW) + this.increment) >>> 0;
    this.high = (carry + Math.imul(high, MULTIPLIER_LOW) + Math.imul(low, MULTIPLIER_HIGH)) >>> 0;
    const mixedHigh = high ^ (high >>> 18);
    const mixedLow = low ^ ((low >>> 18) | (high << 14));
    const word = (mixedLow >>> 27) | (mixedHigh << 5);
    const rotation = high >>> 27;
    return ((word >>> rotation) | (word << -rotation)) >>> 0;
  }
}

class Generator {
  private readonly words: Uint32Array;
  private sources: Pcg[] = [];
  private position = NaN;

  constructor(
    private readonly seed: bigint,
    count: number,
  ) {
    this.words = new Uint32Array(count);
  }

  at(position: Integer): Uint32Array {
    const { words } = this;
    if (position === this.position) return words;
    if (position !== this.position + 1)
      this.sources = Array.from(words, (_, at) => new Pcg(this.seed, at + 1, position));
    for (let at = 0; at < words.length; at++) words[at] = this.sources[at].next();
    this.position = typeof position === "number" ? position : NaN;
    return words;
  }

  /** A word that would bias the result is replaced by one of a spare sequence, so later positions are unaffected. */
  upTo(position: Integer, word: number, most: number): number {
    let value = this.at(position)[word];
    if (most === WORD - 1) return value;
    // As unsigned words these divide in one instruction, and as reals in many.
    const count = (most + 1) >>> 0;
    for (let spare = 101 + word; value < count && value < WORD % count; spare += 4)
      value = new Pcg(this.seed, spare, position).next();
    return ((value >>> 0) % count) >>> 0;
  }
}

function joined(high: number, low: number): bigint {
  return (BigInt(high) << 32n) | BigInt(low);
}

function randomUpTo(generator: Generator, position: Integer, wide: boolean, most: Integer): Integer {
  if (most < WORD) return generator.upTo(position, wide ? 1 : 0, Number(most));
  const [high, low] = [Number(BigInt(most) >> 32n), Number(BigInt(most) & 0xffffffffn)];
  return fromBig(joined(generator.upTo(position, 0, high), generator.upTo(position, 1, low)));
}

/** Streams without a seed differ from each other, and repeat with the run's own seed. */
const defaultSeeds = new RunState((machine) => new Pcg(BigInt(machine.seed), 0, 0));

export const randomNatives: Record<string, Primitive> = {
  chpl_newGenerator: pure((seed: Integer, words: number) => new Generator(BigInt(seed), words)),
  chpl_defaultSeed: withTask((task) => defaultSeeds.of(task.machine).next()),
  chpl_randomWord: pure((generator: Generator, position: Integer, word: number) => generator.at(position)[word]),
  chpl_randomPair: pure((generator: Generator, position: Integer) => {
    const words = generator.at(position);
    return fromBig(joined(words[0] | 0, words[1]));
  }),
  chpl_randomFraction: pure((generator: Generator, position: Integer, word: number) => {
    const words = generator.at(position);
    return (words[word] + words[word + 1] / WORD) / WORD;
  }),
  chpl_randomUpTo: pure(randomUpTo),
};
