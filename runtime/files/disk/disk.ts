// Where bytes end up. A disk knows nothing of tasks or locales, takes absolute paths, and throws `FileError`.
import type { Steps } from "../../machine/primitives";
import type { Task } from "../../machine/task";

export interface OpenMode {
  readonly read?: boolean;
  readonly write?: boolean;
  readonly create?: boolean;
  /** With `create`: the path must not exist yet. */
  readonly exclusive?: boolean;
  readonly truncate?: boolean;
  /** Every flush lands at the file's end. */
  readonly append?: boolean;
}

export interface FileStatus {
  readonly kind: "file" | "folder" | "link" | "device";
  /** Equal for two paths that name one file. */
  readonly identity: string;
  readonly size: number;
  /** The permission bits. */
  readonly mode: number;
  readonly uid: number;
  readonly gid: number;
  /** Milliseconds since 1970. */
  readonly modified: number;
}

export interface DiskFile {
  status(): FileStatus;
  /** Fills `into` as far as the file goes, and gives the count. */
  read(into: Uint8Array, offset: number): number;
  write(bytes: Uint8Array, offset: number): void;
  truncate(size: number): void;
  sync(): void;
  close(): void;
  /** For a pipe, whose `read` throws `INPUT_PENDING` when nothing has come yet. */
  readonly awaitMore?: (task: Task) => Steps<void>;
}

export interface Disk {
  open(path: string, mode: OpenMode): DiskFile;
  status(path: string, followLink: boolean): FileStatus;
  /** In sorted order, so that runs repeat. */
  list(path: string): string[];
  readLink(path: string): string;
  realPath(path: string): string;
  change(change: Change): void;
  /** For one that remembers what it has seen: a child process may have changed any file since. */
  refresh?(): void;
}

/** A change to names or permissions, as opposed to one to a file's bytes. */
export type Change =
  | { readonly kind: "rename"; readonly path: string; readonly to: string }
  | { readonly kind: "remove" | "remove-folder"; readonly path: string }
  | { readonly kind: "make-folder" | "set-mode"; readonly path: string; readonly mode: number }
  | { readonly kind: "make-link"; readonly path: string; readonly target: string };
