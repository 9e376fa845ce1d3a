// How a parallel loop over a domain is divided: among the locales that own it, then among each one's tasks.
import { here } from "../../../machine/registers";
import { Axis } from "./axis";
import { type Box, sizeOf } from "./box";
import { least, shareStart, subtract } from "./exact";
import { BoxSet, type SlotSet } from "./index-sets";

/** What one locale does. Each task has a list of pieces, given as zero-based positions. */
export interface Share {
  readonly locale: number;
  readonly tasks: readonly (readonly Box[])[];
}

export function scheduleFor(set: BoxSet | SlotSet, mostTasks: number): Share[] {
  const { placement } = set;
  const whole =
    set instanceof BoxSet ? set.box.map(({ size }) => new Axis(0, subtract(size, 1))) : [new Axis(0, set.size - 1)];
  if (!placement || placement.replicated) return [{ locale: here(), tasks: tasksFor([whole], mostTasks) }];
  const runs = set instanceof BoxSet ? undefined : runsByOwner(set);
  const piecesOn = (locale: number): Box[] =>
    set instanceof BoxSet
      ? placement.sharesOn(set.box, locale).map((share) => share.map((axis, d) => set.box[d].positionsOf(axis)))
      : (runs?.get(locale) ?? []);
  return [...new Set(placement.locales)]
    .map((locale) => ({ locale, tasks: tasksFor(piecesOn(locale), mostTasks) }))
    .filter(({ tasks }) => tasks.length > 0);
}

/** Chunk number `chunk` of `chunks` even ones. */
export function chunkOf(axis: Axis, chunks: number, chunk: number): Axis {
  return axis.pick(
    new Axis(shareStart(axis.size, chunks, chunk), subtract(shareStart(axis.size, chunks, chunk + 1), 1)),
  );
}

function tasksFor(allPieces: readonly Box[], mostTasks: number): Box[][] {
  const pieces = allPieces.filter((piece) => sizeOf(piece) !== 0);
  if (pieces.length === 1) return split(pieces[0], mostTasks).map((piece) => [piece]);
  const count = Math.min(pieces.length, mostTasks);
  const start = (task: number): number => Number(shareStart(pieces.length, count, task));
  return Array.from({ length: count }, (_, task) => pieces.slice(start(task), start(task + 1)));
}

/** Cuts the first dimension that is long enough for all the tasks, or else the longest. */
function split(box: Box, mostTasks: number): Box[] {
  const counts = box.map(({ size }) => Number(least(size, mostTasks)));
  const count = Math.max(...counts);
  const dimension = counts.indexOf(count);
  const chunks: Box[] = [];
  for (let chunk = 0; chunk < count; chunk++) chunks.push(box.with(dimension, chunkOf(box[dimension], count, chunk)));
  return chunks;
}

export function runsByOwner(set: SlotSet): Map<number | undefined, Box[]> {
  const owners = set.slots.map((slot) => set.ownerOf(slot));
  const runs = new Map<number | undefined, Box[]>(owners.map((owner) => [owner, []]));
  for (let start = 0, end = 1; start < owners.length; end++) {
    if (end < owners.length && owners[end] === owners[start]) continue;
    runs.get(owners[start])?.push([new Axis(start, end - 1)]);
    start = end;
  }
  return runs;
}
