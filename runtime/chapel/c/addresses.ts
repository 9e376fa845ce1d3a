// Pointers as numbers. A block gets an address when the program first asks, so addresses repeat from run to run.
import { fromBig, type Integer } from "../../machine/integers";
import { currentTask, registers } from "../../machine/registers";
import { RunState } from "../../machine/run-state";
import { Refusal } from "../../machine/signals";
import { type Block, NOWHERE, Pointer, whereNow } from "./blocks";

const FIRST_ADDRESS = 0x7f00_0000_0000;
/** Blocks start at multiples of this, and lie at least this far apart. */
const PAGE = 4096;

/** By address. */
const numbered = new RunState((): Block[] => []);

function numberBlock(block: Block): number {
  const action = "give memory an address";
  if (!registers.task) throw new Refusal(`it would ${action}`);
  const { machine } = registers.task;
  machine.refuseAside(action);
  const blocks = numbered.of(machine);
  const last = blocks.at(-1);
  blocks.push(block);
  return (block.address = last ? last.address + (Math.ceil(last.size / PAGE) + 2) * PAGE : FIRST_ADDRESS);
}

/** As an `int`. */
export function addressOf(pointer: Pointer | null): Integer {
  if (!pointer) return 0;
  if (pointer instanceof StrayPointer) return pointer.address;
  const { block, offset } = pointer;
  return (block.address || numberBlock(block)) + offset;
}

/** A number that is the address of nothing, kept exactly, since programs pass numbers as pointers. */
class StrayPointer extends Pointer {
  constructor(readonly address: Integer) {
    super(NOWHERE, 0, undefined);
  }

  override plus(bytes: number): Pointer {
    return new StrayPointer(fromBig(BigInt.asIntN(64, BigInt(this.address) + BigInt(bytes))));
  }
}

export const strayPointer = (address: Integer): Pointer | null => (address === 0 ? null : new StrayPointer(address));

export function pointerAt(address: Integer): Pointer | null {
  if (address < FIRST_ADDRESS - PAGE || typeof address === "bigint") return strayPointer(address);
  const blocks = numbered.of(currentTask().machine);
  let [low, high] = [0, blocks.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (blocks[middle].address - PAGE <= address) low = middle;
    else high = middle;
  }
  const block = blocks.at(low);
  if (!block || address > block.address + block.size + PAGE) return strayPointer(address);
  return new Pointer(block, address - block.address, whereNow());
}

export function areEqual(one: Pointer | null, other: Pointer | null): boolean {
  if (!one || !other) return one === other;
  if (one.block !== other.block) return false;
  return one.block === NOWHERE ? addressOf(one) === addressOf(other) : one.offset === other.offset;
}

export function advanced(pointer: Pointer | null, bytes: number): Pointer | null {
  if (pointer && pointer.block !== NOWHERE) return pointer.plus(bytes);
  return strayPointer(fromBig(BigInt.asIntN(64, BigInt(addressOf(pointer)) + BigInt(bytes))));
}

/** In bytes. */
export function distance(to: Pointer | null, from: Pointer | null): number {
  if (to && from && to.block === from.block && to.block !== NOWHERE) return to.offset - from.offset;
  return Number(addressOf(to)) - Number(addressOf(from));
}
