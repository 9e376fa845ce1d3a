// The memory that `allocate` and `malloc` give.
import { type Type, VOID } from "../../../compiler/chapel/model/types";
import type { IntegerType } from "../../ir/ir";
import { type Integer, wrap } from "../../machine/integers";
import { allocateElements, type Instance, Storage } from "../../machine/memory";
import { currentTask, here } from "../../machine/registers";
import { trackBlock, untrack } from "../natives/memory-tracking";
import { strayPointer } from "./addresses";
import { Block, Pointer, whereNow } from "./blocks";
import { seat } from "./exposing";
import { checkFreeable } from "./misuse";
import { BYTE, type Leaf, type Shape, shapeOf } from "./shapes";

/** What nobody has written must not pass for zero. */
const JUNK = 0xa5a5_a5a5_a5a5_a5a5n;
const junkIntegers = new Map<IntegerType, Integer>();

function blankLeaf({ form, type }: Leaf, cleared: boolean): unknown {
  switch (form) {
    case "bool":
      return !cleared;
    case "enum":
      return 0;
    case "pointer":
      return cleared ? null : strayPointer(BigInt.asIntN(64, JUNK));
    case "object":
      return null;
    case "opaque":
      return type.kind === "string" || type.kind === "bytes" ? "" : undefined;
    case "real32":
    case "real64":
      return cleared ? 0 : NaN;
    default:
      if (!junkIntegers.has(form)) junkIntegers.set(form, wrap(form, JUNK));
      return cleared ? 0 : junkIntegers.get(form);
  }
}

/** Records are made when they are first reached, since most of a buffer of them often never is. */
function blankStorage(shape: Shape, count: Integer, cleared: boolean, home: number): Storage {
  const [form, blank] = shape.kind === "leaf" ? [shape.form, blankLeaf(shape, cleared)] : ["", undefined];
  return new Storage(allocateElements(form, count, blank), home);
}

type Maker = (home: number) => unknown;

function makerOf(shape: Shape, cleared: boolean): Maker {
  if (shape.kind === "leaf") {
    const blank = blankLeaf(shape, cleared);
    return () => blank;
  }
  const slots: (Maker | undefined)[] = shape.layout.fieldNames.map(() => undefined);
  if (shape.kind === "struct") for (const member of shape.members) slots[member.slot] = makerOf(member.shape, cleared);
  else {
    const { element, count } = shape;
    const make = makerOf(element, cleared);
    slots[shape.slot] = (home) =>
      new Storage(
        Array.from({ length: count }, () => make(home)),
        home,
      );
  }
  return (home) =>
    shape.layout.create(
      slots.map((make) => make?.(home)),
      home,
    );
}

/** The record or tuple that is element `index` of a block. */
export function instanceAt(block: Block, index: number): Instance {
  const { holder, shape } = block;
  // The block's shape says what its holder holds.
  if (!(holder instanceof Storage)) return holder as Instance;
  const key = block.keyOf(index);
  if (holder.data[key] === undefined && shape.kind !== "leaf") {
    const made = (block.makeBlank ??= makerOf(shape, block.cleared))(block.home) as Instance;
    // It has been there since the block was made, as far as races go.
    if (typeof made.shadow === "number")
      made.shadow = typeof holder.shadow === "object" ? holder.shadow.birth : holder.shadow;
    seat(made, holder, key);
    holder.data[key] = made;
  }
  return holder.data[key] as Instance;
}

export function allocate(type: Type, count: Integer, cleared: boolean): Pointer {
  const shape = type === VOID ? BYTE : shapeOf(type);
  const storage = blankStorage(shape, count, cleared, here());
  const block = new Block("heap", storage, shape, Number(count), here());
  storage.exposure = block;
  block.cleared = cleared;
  block.untyped = type === VOID;
  if (block.untyped) block.slowDown();
  trackBlock(currentTask(), block, block.size);
  return new Pointer(block, 0, whereNow());
}

/** Call it before any use of a block, with the shape of that use. */
export function settleType(block: Block, shape: Shape): void {
  if (!block.untyped) return;
  block.untyped = false;
  block.quickOn = block.ending ? block.quickOn : block.home;
  if (shape.type === VOID || shape === BYTE || block.size % shape.size !== 0) return;
  const count = block.size / shape.size;
  const storage = blankStorage(shape, count, block.cleared, block.home);
  storage.shadow = block.holder.shadow;
  storage.exposure = block;
  Object.assign(block, { holder: storage, shape, type: shape.type, stride: shape.size, count });
}

export function free(pointer: Pointer | null, how: "freed" | "moved" = "freed"): void {
  if (!pointer) return;
  checkFreeable(pointer);
  pointer.block.end(how);
  untrack(currentTask(), pointer.block);
}
