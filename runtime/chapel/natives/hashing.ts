// The slots of `chpl_keyTable`.
import { type Primitive, pure } from "../../machine/primitives";
import type { Storage } from "../../machine/memory";

const FREE = Symbol("free");
const NONE = -1;

/** Slots with one fingerprint form a chain, latest first. */
export class Slots {
  readonly first = new Map<unknown, number>();
  readonly next: number[] = [];
  readonly fingerprints: unknown[] = [];
  private readonly freed: number[] = [];

  held(): number[] {
    return this.fingerprints.flatMap((fingerprint, slot) => (fingerprint === FREE ? [] : [slot]));
  }

  claim(fingerprint: unknown): number {
    const slot = this.freed.pop() ?? this.next.length;
    this.next[slot] = this.first.get(fingerprint) ?? NONE;
    this.fingerprints[slot] = fingerprint;
    this.first.set(fingerprint, slot);
    return slot;
  }

  free(slot: number): void {
    const { first, next } = this;
    const fingerprint = this.fingerprints[slot];
    let before = first.get(fingerprint) ?? slot;
    if (before !== slot) {
      while (next[before] !== slot) before = next[before];
      next[before] = next[slot];
    } else if (next[slot] === NONE) first.delete(fingerprint);
    else first.set(fingerprint, next[slot]);
    this.fingerprints[slot] = FREE;
    this.freed.push(slot);
  }
}

const identities = new WeakMap<object, number>();
let identified = 0;

/** The result stays a small integer, which a `Map` finds fastest. */
function mix(soFar: number, word: number): number {
  const mixed = Math.imul(soFar ^ word, 0x9e3779b1) + 0x7f4a7c15;
  return (mixed ^ (mixed >>> 15)) & 0x3fffffff;
}

function mixHash(soFar: number, value: number | bigint | boolean | string | object | null): number {
  if (typeof value === "string") {
    let mixed = soFar;
    for (let at = 0; at < value.length; at++) mixed = mix(mixed, value.charCodeAt(at));
    return mix(mixed, value.length);
  }
  if (typeof value === "bigint") return mix(mix(soFar, Number(value & 0xffffffffn)), Number(value >> 32n));
  if (typeof value === "object" && value !== null) {
    if (!identities.has(value)) identities.set(value, identified++);
    return mix(soFar, identities.get(value) ?? 0);
  }
  const number = Number(value);
  if (number === (number | 0)) return mix(soFar, number);
  return mix(mix(mix(soFar, number), number / 2 ** 32), (number % 1) * 2 ** 31);
}

export const hashingNatives: Record<string, Primitive> = {
  chpl_newSlots: pure(() => new Slots()),
  chpl_firstSlot: pure((slots: Slots, fingerprint: unknown) => slots.first.get(fingerprint) ?? NONE),
  chpl_nextSlot: pure((slots: Slots, slot: number) => slots.next[slot]),
  chpl_claimSlot: pure((slots: Slots, fingerprint: unknown) => slots.claim(fingerprint)),
  chpl_freeSlot: pure((slots: Slots, slot: number) => slots.free(slot)),
  chpl_holdsSlot: pure((slots: Slots, slot: number) => slot < slots.next.length && slots.fingerprints[slot] !== FREE),
  chpl_slotLimit: pure((slots: Slots) => slots.next.length),
  // A finding names a map's value by its key, where that is text or an integer.
  chpl_indexByKeys: pure((values: Storage, keys: Storage, legible: boolean) => {
    values.index = (slot) => (legible ? `'${keys.data[slot]}'` : `#${slot}`);
  }),
  chpl_mixHash: pure(mixHash),
};
