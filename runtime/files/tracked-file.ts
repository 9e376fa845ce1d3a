import type { Task } from "../machine/task";
import type { FileIdentity, FileOperation, Piece } from "./events";
import type { PageCache } from "./page-cache";
import type { Writer } from "./writer";

/**
 * Programs signal with files. A task that finds a file at a path comes after whatever put it there, as with an atomic
 * flag. These are the two ways to put it there.
 */
export const CREATION = 0;
export const RENAMING = 1;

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

  appear(task: Task, way: number): void {
    task.machine.publish({ kind: "release", task, object: this, key: way });
  }

  beFound(task: Task, ...ways: number[]): void {
    for (const key of ways) task.machine.publish({ kind: "acquire", task, object: this, key });
  }

  publish(task: Task, operation: FileOperation): void {
    task.machine.publish({ kind: "file", task, file: this, ...operation });
  }
}
