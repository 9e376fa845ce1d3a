// SplitMix, with the constants that X10 uses, so that a seed gives the same numbers. It works on 32-bit halves, since bigints are slow.
import { pure, withTask } from "../../machine/primitives";
import { touch } from "../../machine/accesses";
import { fromBig, type Integer } from "../../machine/integers";
import type { Instance } from "../../machine/memory";
import { RunState } from "../../machine/run-state";
import { membersOf, type NativeTable } from "./table";

/** The first fields of x10.util.Random: the high and low half of its state, then those of its step. */
type Random = Instance & Record<"f0" | "f1" | "f2" | "f3", number>;

/** A 64-bit word that is changed in place. */
class Word {
  high = 0;
  low = 0;

  /** `this ^= this >>> count`. */
  fold(count: number): this {
    const { high, low } = this;
    this.low = low ^ (count >= 32 ? high >>> (count - 32) : (low >>> count) | (high << (32 - count)));
    this.high = count >= 32 ? high : high ^ (high >>> count);
    return this;
  }

  times(high: number, low: number): this {
    // Each partial product has 48 bits at most, so it is exact.
    const own = this.low >>> 0;
    const carry = Math.floor((own * (low >>> 16) + Math.floor((own * (low & 0xffff)) / 0x10000)) / 0x10000);
    this.high = (carry + Math.imul(this.high, low) + Math.imul(own, high)) | 0;
    this.low = Math.imul(own, low);
    return this;
  }

  get value(): bigint {
    return (BigInt(this.high) << 32n) | BigInt(this.low >>> 0);
  }
}

const word = new Word();

/** Steps the generator. The result is good until the next call. */
function nextSeed(random: Random): Word {
  touch(random, 1, true);
  const low = (random.f1 >>> 0) + (random.f3 >>> 0);
  random.f0 = word.high = (random.f0 + random.f2 + (low >= 2 ** 32 ? 1 : 0)) | 0;
  random.f1 = word.low = low | 0;
  return word;
}

function mix64(seed: Word): Word {
  return seed.fold(33).times(0xff51afd7, 0xed558ccd).fold(33).times(0xc4ceb9fe, 0x1a85ec53).fold(33);
}

function nextInt(random: Random): number {
  return mix64(nextSeed(random)).high;
}

function nextDouble(random: Random): number {
  const { high, low } = mix64(nextSeed(random));
  return ((high >>> 0) * 2 ** 21 + (low >>> 11)) / 2 ** 53;
}

/** A step is odd. X10 flips every other bit of one that changes often, where the paper flips one that does not. */
function nextStep(random: Random): Integer {
  const mixed = nextSeed(random).fold(30).times(0xbf58476d, 0x1ce4e5b9).fold(27).times(0x94d049bb, 0x133111eb).fold(31);
  const step = BigInt.asUintN(64, mixed.value) | 1n;
  const changes = (step ^ (step >> 1n)).toString(2).replaceAll("0", "").length;
  return fromBig(BigInt.asIntN(64, changes >= 24 ? step ^ 0xaaaaaaaaaaaaaaaan : step));
}

const seeded = new RunState(() => ({ count: 0 }));

export const randomNatives: NativeTable = membersOf("Random", {
  freshSeed: withTask(({ machine }) => {
    word.high = machine.seed | 0;
    word.low = ++seeded.of(machine).count;
    return fromBig(mix64(word).value);
  }),
  nextInt: pure(nextInt),
  nextLong: pure((random: Random) => fromBig(mix64(nextSeed(random)).value)),
  nextMasked: pure((random: Random, mask: number) => mix64(nextSeed(random)).low & mask),
  nextDouble: pure(nextDouble),
  nextStep: pure(nextStep),
});
