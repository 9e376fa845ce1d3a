// The checks on each use of a pointer, and the finding `bad-pointer`.
import { lineOf } from "../../../compiler/source";
import { type FindingLocation, locationOf } from "../../machine/events";
import { currentTask, here } from "../../machine/registers";
import { Halt, Refusal } from "../../machine/signals";
import type { Block, Origin, Pointer } from "./blocks";

const FREED: Record<Origin, string> = {
  heap: "its memory was freed",
  array: "its array was destroyed",
  stencil: "its array was destroyed",
  variable: "its variable went out of scope",
  object: "its object was deleted",
  text: "its string was freed",
  nowhere: "",
};

const at = (location: FindingLocation | undefined): string =>
  location?.span ? ` at ${location.span.source.name}:${lineOf(location.span)}` : "";

/** Completes "after …", if the block's memory has gone. */
export function howGone({ ending, origin, holder, mirror }: Block): string | undefined {
  if (ending?.how === "moved")
    return `its ${origin === "heap" ? "memory was reallocated" : "array was resized"}${at(ending.at)}`;
  if (ending) return FREED[origin] + at(ending.at);
  if (origin === "object" && "deleted" in holder) return FREED.object;
  return mirror && !mirror.isCurrent() ? `its ${mirror.noun} was given another value` : undefined;
}

/** What is wrong with reaching `size` bytes through the pointer on `locale`. It completes "A C pointer is used …". */
export function faultOf(pointer: Pointer | null, size: number, locale: number = here()): string | undefined {
  if (!pointer) return "while it is nil";
  const { block, offset } = pointer;
  if (block.origin === "nowhere")
    return "that points at no memory: it was never set, or was computed from nil or a number";
  const gone = howGone(block);
  if (gone) return `after ${gone}`;
  if (block.home !== locale) return `on locale ${locale}, but the memory that it points at is on locale ${block.home}`;
  if (offset >= 0 && offset + size <= block.size) return undefined;
  if (block.origin === "stencil")
    throw new Refusal(
      "Homeplace does not support a pointer that goes from one element of a 'stencilDist' array to another",
    );
  const [first, last] = [offset, offset + Math.max(size, 1) - 1];
  const whole = offset % block.stride === 0 && size % block.stride === 0 && block.stride > 1;
  const [unit, from, to] = whole
    ? ["element", first / block.stride, Math.floor(last / block.stride)]
    : ["byte", first, last];
  const reached = from === to ? `${unit} ${from}` : `${unit}s ${from}..${to}`;
  return `out of bounds: it reaches ${reached} of memory that holds ${block.contents}`;
}

/** Ends the run. */
export function badPointer(pointer: Pointer | null, fault: string, verb: string = "used"): never {
  const task = currentTask();
  const { madeAt, block } = pointer ?? {};
  const message = `A C pointer is ${verb} ${fault}.${madeAt?.span ? ` It was made${at(madeAt)}.` : ""}`;
  const locations = [locationOf(task, verb)];
  if (madeAt) locations.push({ ...madeAt, note: "made" });
  if (block?.ending?.at) locations.push({ ...block.ending.at, note: block.ending.how });
  else if (block?.adoptedAt) locations.push({ ...block.adoptedAt, note: "adopted" });
  task.machine.report({ kind: "bad-pointer", message, locations });
  throw new Halt(message);
}

export function checked(pointer: Pointer | null, size: number, locale: number = here()): Pointer {
  if (pointer?.block.quickOn === locale && pointer.offset >= 0 && pointer.offset + size <= pointer.block.size)
    return pointer;
  const fault = faultOf(pointer, size, locale);
  return pointer && fault === undefined ? pointer : badPointer(pointer, fault ?? "");
}

/** For `deallocate`, and whatever else takes memory over. */
export function checkFreeable(pointer: Pointer, verb: string = "freed"): void {
  const { block, offset } = pointer;
  const fault = faultOf(pointer.plus(-offset), 0);
  if (fault) badPointer(pointer, fault, block.ending && verb === "freed" ? "freed again" : verb);
  if (block.adoptedAt)
    badPointer(pointer, `after a string adopted its memory${at(block.adoptedAt)}, and frees it too`, verb);
  if (block.origin !== "heap") badPointer(pointer, "that did not come from 'allocate'", verb);
  if (offset !== 0) badPointer(pointer, `that points ${offset} bytes from the start of its memory`, verb);
}
