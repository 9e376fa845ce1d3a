// `file-unflushed`: bytes that stayed in a writer's buffer.
import type { EventOf, Piece } from "../events";
import { countText, type Witness } from "./witness";

function lengthOf(pieces: readonly Piece[]): number {
  return pieces.reduce((total, piece) => total + piece.length, 0);
}

export function checkBuffered(witness: Witness, event: EventOf<"sync" | "rename">): void {
  const { task, file, operation } = event;
  // What a task running beside this one holds is that task's to flush.
  const pieces = event.buffered.filter((piece) => piece.task === task || piece.task.state === "ended");
  if (pieces.length === 0) return;
  const act = witness.act(task);
  const sides = [
    [act, operation],
    [pieces[0], "write that is still buffered"],
  ] as const;
  const [did, cure] =
    event.operation === "sync"
      ? [`syncs ${file.name}`, "Flush or close the writer before fsync, which covers only what has been flushed"]
      : [
          `renames ${event.from.name} to ${file.name}`,
          "Close the writer before the rename, or a reader can find the file short",
        ];
  witness.report(
    "file-unflushed",
    sides,
    () =>
      `${witness.name(act)} ${did} while a writer's buffer still holds ${countText(lengthOf(pieces))} from ` +
      `${witness.name(pieces[0])}. ${cure}.`,
  );
}

export function reportAbandoned(witness: Witness, { task, file, pieces, why }: EventOf<"abandon">): void {
  const write = [pieces[0], "write"] as const;
  const sides = why === "exit" ? [write] : [write, [witness.act(task), "flush that failed"] as const];
  const [reason, cure] =
    why === "exit"
      ? ["the program ended first", "Close or flush the writer."]
      : why === "closed"
        ? ["the file was closed before its writer", "Close the writer first."]
        : [`the flush failed with "${why.description}"`, "Catch the error where the writer is flushed or closed."];
  witness.report(
    "file-unflushed",
    sides,
    () =>
      `${countText(lengthOf(pieces))} that ${witness.name(pieces[0])} wrote never reached ${file.name}: ${reason}. ${cure}`,
  );
}
