// The sequences of glibc's `rand` and of POSIX's `drand48`, so that a seeded program prints what it does on Linux.

const DEGREE = 31;
const SEPARATION = 3;

/** Each word is the sum of those 3 and 31 places before it. */
export class AdditiveRandom {
  private readonly words = new Int32Array(DEGREE);
  private position = 0;

  constructor(seed: number) {
    const { words } = this;
    words[0] = seed || 1;
    for (let at = 1; at < DEGREE; at++) {
      const product = (16807 * words[at - 1]) % 0x7fff_ffff;
      words[at] = product < 0 ? product + 0x7fff_ffff : product;
    }
    for (let discarded = 0; discarded < 10 * DEGREE; discarded++) this.next();
  }

  next(): number {
    const { words, position } = this;
    this.position = (position + 1) % DEGREE;
    return (words[(position + SEPARATION) % DEGREE] += words[position]) >>> 1;
  }
}

export const seeded48 = (seed: bigint): bigint => (BigInt.asUintN(32, seed) << 16n) | 0x330en;

export const after48 = (state: bigint): bigint => BigInt.asUintN(48, state * 0x5_deec_e66dn + 0xbn);
