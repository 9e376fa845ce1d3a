import type { Task } from "../machine/task";
import type { FileIdentity, FileOperation, Piece } from "./events";
import type { PageCache } from "./page-cache";
import type { Writer } from "./writer";

/** What all who have one file open share. */
export class TrackedFile implements FileIdentity {
  /** The writers that hold bytes for it. */
  readonly writers = new Set<Writer>();
  /** Under `nfs`, by locale. */
  readonly caches = new Map<number, PageCache>();

  constructor(
    readonly id: number,
    public path: string,
    public name: string,
  ) {}

  buffered(): Piece[] {
    return [...this.writers].flatMap((writer) => writer.buffered());
  }

  publish(task: Task, operation: FileOperation): void {
    task.machine.publish({ kind: "file", task, file: this, ...operation });
  }
}
