import type { FilePicture, Layer, Loss } from "./file-picture";
import type { Recording } from "./recording";
import { byteText, localeName } from "./wording";

const LONGEST_HISTORY = 8;

/** What one byte is, in one layer. */
export interface ByteFacts {
  /** Past the end it is undefined, or what a lost byte was. Also undefined where the recording had no room for it. */
  readonly value: number | undefined;
  readonly origin: number | undefined;
  readonly state: "written" | "old" | "hole" | "absent";
  readonly lost: boolean;
  readonly overlap: boolean;
}

export function byteFacts(recording: Recording, file: FilePicture, layer: Layer, offset: number): ByteFacts {
  const origin = file.originAt(layer, offset);
  const onFile = layer.id === "file";
  const loss = onFile ? file.lossAt(offset) : undefined;
  const marks = { lost: loss !== undefined, overlap: onFile && !!file.overlaps.get(offset) };
  if (origin !== undefined) {
    const state = recording.kind(origin) === "write" ? "written" : "old";
    return { value: recording.byteOf(origin, offset), origin, state, ...marks };
  }
  const inside = offset < layer.size && layer.id !== "channels";
  return {
    value: inside ? 0 : loss && recording.byteOf(loss.write, offset),
    origin,
    state: inside ? "hole" : "absent",
    ...marks,
  };
}

export interface ByteStory {
  readonly summary: string;
  /** The moment to show for a click: what destroyed a lost byte, or else its write. */
  readonly culprit: number | undefined;
  /** The last moments that touched the byte, in order. */
  readonly history: readonly number[];
}

function touches(recording: Recording, moment: number, offset: number): boolean {
  const kind = recording.kind(moment);
  if (kind === "truncate") return recording.offset[moment] <= offset;
  if (kind === "open" || kind === "read" || kind === "overlap" || kind === "wipe") return false;
  return recording.offset[moment] <= offset && offset < recording.endOf(moment) && kind !== "rename";
}

function lossText(recording: Recording, { write, by }: Loss, offset: number): string {
  const value = recording.byteOf(write, offset);
  const wrote = `${localeName(recording.run, recording.locale[write])} wrote ${value === undefined ? "it" : `${byteText(value)} here`}`;
  const other = localeName(recording.run, recording.locale[by]).toLowerCase();
  const kind = recording.kind(by);
  if (kind === "send") return `Lost. ${wrote}, and then ${other} sent its own copy of the whole page over it.`;
  if (kind === "truncate") return `Lost. ${wrote}, and then ${other} emptied the file by opening it.`;
  return `Lost. ${wrote}, but it never left the writer's buffer.`;
}

function summaryOf(recording: Recording, layer: Layer, { state, origin, overlap }: ByteFacts, offset: number): string {
  if (state === "absent") return layer.id === "channels" ? "No channel holds this byte." : "Past the end of the file.";
  const page = layer.pages?.get(offset);
  const where = page ? ` It is in a ${page} page of this cache.` : "";
  if (origin === undefined) return `A hole: it reads as NUL.${where}`;
  if (state === "old") return `It was there before the run.${where}`;
  const writer = localeName(recording.run, recording.locale[origin]);
  if (layer.id === "channels") return `${writer} wrote it, and it has not been flushed.`;
  return overlap ? `Overlap. ${writer} wrote it last, but nothing orders the writes.` : `${writer} wrote it.${where}`;
}

/** `count` is the number of moments that `file` has seen. */
export function byteStory(
  recording: Recording,
  count: number,
  file: FilePicture,
  layer: Layer,
  offset: number,
): ByteStory {
  const facts = byteFacts(recording, file, layer, offset);
  const loss = facts.lost ? file.lossAt(offset) : undefined;
  const history = new Set(loss ? [loss.write, loss.by] : facts.state === "written" ? [facts.origin ?? 0] : []);
  // What came after a loss explains nothing of it.
  for (
    let moment = Math.min(count - 1, loss?.by ?? Infinity);
    moment >= 0 && history.size < LONGEST_HISTORY;
    moment--
  ) {
    const ours = recording.isFileOperation(moment) && recording.file[moment] === file.id;
    if (ours && touches(recording, moment, offset)) history.add(moment);
  }
  // A truncation is part of the story only if the byte was there to be cut off.
  const matters = (moment: number, index: number, all: number[]): boolean =>
    recording.kind(moment) !== "truncate" ||
    moment === loss?.by ||
    (index > 0 && recording.kind(all[index - 1]) !== "truncate");
  return {
    summary: loss ? lossText(recording, loss, offset) : summaryOf(recording, layer, facts, offset),
    culprit: loss?.by ?? (facts.state === "written" ? facts.origin : undefined),
    history: [...history].sort((a, b) => a - b).filter(matters),
  };
}
