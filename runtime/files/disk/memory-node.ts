import { constants } from "node:fs";
import { FileError } from "../errors";
import type { DiskFile, FileStatus } from "./disk";
import type { Original } from "./originals";
import { SparseBytes } from "./sparse-bytes";

const UID = process.getuid?.() ?? -1;
const GID = process.getgid?.() ?? -1;
const FOLDER_SIZE = 4096;

/** A file, folder or link in memory: a new one, or an `Original` with this run's changes. */
export class MemoryNode implements DiskFile {
  private readonly entries = new Map<string, MemoryNode | undefined>();
  private bytes: SparseBytes | undefined = undefined;
  private player: ((into: Uint8Array) => number) | undefined = undefined;
  private modeChanged = false;

  private constructor(
    private facts: FileStatus,
    private readonly now: () => number,
    readonly target: string,
    readonly original?: Original,
  ) {}

  static over(original: Original, now: () => number): MemoryNode {
    return new MemoryNode(original.status, now, original.target, original);
  }

  static create(kind: FileStatus["kind"], identity: string, mode: number, now: () => number, target = ""): MemoryNode {
    const size = kind === "folder" ? FOLDER_SIZE : Buffer.byteLength(target);
    return new MemoryNode({ kind, identity, size, mode, uid: UID, gid: GID, modified: now() }, now, target);
  }

  get kind(): FileStatus["kind"] {
    return this.facts.kind;
  }

  status(): FileStatus {
    return { ...this.facts, size: this.bytes?.size ?? this.facts.size };
  }

  setMode(mode: number): void {
    if (UID > 0 && UID !== this.facts.uid) throw new FileError("EPERM");
    this.facts = { ...this.facts, mode: mode & 0o7777 };
    this.modeChanged = true;
  }

  /** `access` is `R_OK` or `W_OK`. */
  demand(access: number): void {
    const ownerBit = access === constants.R_OK ? 0o400 : 0o200;
    const allowed =
      this.original && !this.modeChanged ? this.original.allows(access) : UID === 0 || (this.facts.mode & ownerBit) > 0;
    if (!allowed) throw new FileError("EACCES");
  }

  entry(name: string): MemoryNode | undefined {
    if (!this.entries.has(name)) {
      const original = this.original?.child(name);
      this.entries.set(name, original && MemoryNode.over(original, this.now));
    }
    return this.entries.get(name);
  }

  setEntry(name: string, node: MemoryNode | undefined): void {
    this.demand(constants.W_OK);
    this.entries.set(name, node);
    this.touch();
  }

  names(): string[] {
    const names = new Set([...(this.original?.names() ?? []), ...this.entries.keys()]);
    return [...names].filter((name) => this.entry(name)).sort();
  }

  /** Call it when the file is opened. */
  contents(): SparseBytes {
    if (this.kind === "folder") throw new FileError("EISDIR");
    if (!this.bytes) this.original?.load();
    return (this.bytes ??= new SparseBytes(this.original));
  }

  read(into: Uint8Array, offset: number): number {
    return this.contents().read(into, offset);
  }

  /** A device has no offsets: whoever opens it reads on from where the last read ended. */
  readDevice(into: Uint8Array): number {
    return (this.player ??= this.original?.tape.play())?.(into) ?? 0;
  }

  write(bytes: Uint8Array, offset: number): void {
    this.contents().write(bytes, offset);
    this.touch();
  }

  truncate(size: number): void {
    this.contents().truncate(size);
    this.touch();
  }

  sync(): void {}

  close(): void {}

  private touch(): void {
    const modified = this.now();
    if (modified !== this.facts.modified) this.facts = { ...this.facts, modified };
  }
}
