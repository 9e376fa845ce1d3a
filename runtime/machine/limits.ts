// docs/limits.md states each of these for users.
import { constants } from "node:buffer";
import v8 from "node:v8";
import vm from "node:vm";
import { Refusal } from "./signals";

const MB = 2 ** 20;

export const MOST_LOCALES = 4096;
export const MOST_FRAMES = 500_000;
export const MOST_LIVE_TASKS = 1_000_000;
/** The engine keeps longer plain arrays as hash tables, which would exhaust the heap. */
export const MOST_BOXED_ELEMENTS = 2 ** 25;
export const MOST_ARRAY_BYTES = 2 ** 31;
/** These two are the engine's own. */
const MOST_KEYS = 2 ** 24;
const MOST_BIG_INTEGER_BITS = 2 ** 30;
/** Typed arrays lie outside the heap, where nothing else would stop them before the system does. */
const MOST_PACKED_BYTES = 2 ** 32;
/** The share of the engine's heap beyond which a run is ended, before the engine itself would abort. */
const MOST_HEAP_SHARE = 0.75;
/** How far past a limit garbage may take a run before it is collected, so that a run near one does not crawl. */
const SLACK = 1.1;
const BYTES_BETWEEN_CHECKS = 16 * MB;

let unchecked = 0;

function excess(heapBytes: number, packedBytes: number, slack: number): string | undefined {
  const { used_heap_size: heap, heap_size_limit: size, external_memory: packed } = v8.getHeapStatistics();
  const most = size * MOST_HEAP_SHARE;
  if (heap + heapBytes > most * slack) return `the program's data is beyond the limit of ${Math.round(most / MB)} MB`;
  if (packed + packedBytes <= MOST_PACKED_BYTES * slack) return undefined;
  return `the program's arrays of numbers are beyond the limit of ${MOST_PACKED_BYTES / MB} MB in all`;
}

/** Refuses to go on if live data, with the bytes about to be taken on and off the heap, is beyond a limit. */
export function checkMemory(heapBytes: number = 0, packedBytes: number = 0): void {
  if (!excess(heapBytes, packedBytes, SLACK)) return;
  v8.setFlagsFromString("--expose-gc");
  // Array buffers are freed in the background, and counted as free only by the next collection.
  vm.runInNewContext("gc(); gc()");
  const message = excess(heapBytes, packedBytes, 1);
  if (message) throw new Refusal(message);
}

/** Call it before an allocation that may be large: a loop of those exhausts memory well within one turn. */
export function reserve(bytes: number, where: "heap" | "packed"): void {
  if ((unchecked += bytes) < BYTES_BETWEEN_CHECKS) return;
  unchecked = 0;
  checkMemory(where === "heap" ? bytes : 0, where === "packed" ? bytes : 0);
}

/** Names the limit of the engine's own that the error stands for. */
export function engineLimit({ message }: RangeError): string {
  if (message.includes("string length")) {
    return `a string is beyond the limit of ${constants.MAX_STRING_LENGTH} characters`;
  }
  if (message.includes("Map maximum size")) return `a map or a set is beyond the limit of ${MOST_KEYS} keys`;
  if (message.includes("BigInt size")) return `a big integer is beyond the limit of ${MOST_BIG_INTEGER_BITS} bits`;
  if (message.includes("call stack")) return "code or data is nested too deeply for Homeplace";
  if (message.includes("allocation failed")) return "this computer has no memory left for another array";
  return `a value is beyond a limit of the JavaScript engine (${message})`;
}
