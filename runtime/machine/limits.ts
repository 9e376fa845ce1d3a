// docs/limits.md states each of these for users.
import v8 from "node:v8";
import { Refusal } from "./signals";

export const MOST_LOCALES = 4096;
export const MOST_FRAMES = 500_000;
export const MOST_LIVE_TASKS = 1_000_000;
/** The engine keeps longer plain arrays as hash tables, which would exhaust the heap. */
export const MOST_BOXED_ELEMENTS = 2 ** 25;
export const MOST_ARRAY_BYTES = 2 ** 31;
/** The share of the engine's heap beyond which a run is ended, before the engine itself would abort. */
const MOST_HEAP_SHARE = 0.75;

export function checkHeap(): void {
  const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
  const most = limit * MOST_HEAP_SHARE;
  if (used > most) throw new Refusal(`the program's data is beyond the limit of ${Math.round(most / 2 ** 20)} MB`);
}
