import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Refusal } from "../../machine/signals";
import { attempt, FileError, systemCall } from "../errors";
import { DeviceTape } from "./device-tape";
import type { DiskFile, FileStatus } from "./disk";
import { realDisk } from "./real-disk";

/** A file up to this size is read once and kept; a larger one is read from the disk, a part at a time. */
const LARGEST_KEPT = 16 * 2 ** 20;

/** A file, folder or link of the real disk, as it was when a run first looked at it. Many runs can share it. */
export class Original {
  private readonly children = new Map<string, Original | undefined>();
  private readonly permissions = new Map<number, boolean>();
  private listed = false;
  private bytes: Uint8Array | undefined = undefined;
  private copy: DiskFile | undefined = undefined;
  private recorded: DeviceTape | undefined = undefined;
  readonly target: string;

  private constructor(
    private readonly disk: Originals,
    private parent: Original | undefined,
    private name: string,
    readonly status: FileStatus,
  ) {
    this.target = status.kind === "link" ? realDisk.readLink(this.location) : "";
  }

  /** `root` is `/`, or a drive. */
  static root(disk: Originals, root: string): Original {
    return new Original(disk, undefined, root, realDisk.status(root, true));
  }

  /** Where it is on the real disk now. */
  get location(): string {
    return this.parent ? path.join(this.parent.location, this.name) : this.name;
  }

  /** Follows a rename on the real disk. */
  movedTo(location: string): void {
    this.parent = undefined;
    this.name = location;
  }

  get size(): number {
    return this.bytes?.length ?? this.status.size;
  }

  /** For a device. */
  get tape(): DeviceTape {
    return (this.recorded ??= new DeviceTape(this.location));
  }

  child(name: string): Original | undefined {
    if (!this.children.has(name)) {
      const status = attempt(() => realDisk.status(path.join(this.location, name), false));
      if (status instanceof FileError && status.code !== "ENOENT") throw status;
      this.children.set(name, status instanceof FileError ? undefined : new Original(this.disk, this, name, status));
    }
    return this.children.get(name);
  }

  names(): string[] {
    if (!this.listed) for (const name of realDisk.list(this.location)) this.child(name);
    this.listed = true;
    return [...this.children].flatMap(([name, child]) => (child ? [name] : []));
  }

  /** `access` is `R_OK` or `W_OK`. */
  allows(access: number): boolean {
    let allowed = this.permissions.get(access);
    if (allowed === undefined) {
      allowed = !(attempt(() => systemCall(() => fs.accessSync(this.location, access))) instanceof FileError);
      this.permissions.set(access, allowed);
    }
    return allowed;
  }

  /** Reads a small file now. Only that tells the size of one in `/proc`. */
  load(): void {
    if (this.bytes || this.copy) return;
    if (this.disk.arePast) this.requireUnchanged();
    if (this.status.size > LARGEST_KEPT || !this.allows(fs.constants.R_OK)) return;
    this.bytes = systemCall(() => fs.readFileSync(this.location));
  }

  read(into: Uint8Array, offset: number): void {
    this.load();
    if (this.bytes) return into.set(this.bytes.subarray(offset, offset + into.length));
    if (!this.copy) this.requireUnchanged();
    const file = this.copy ?? realDisk.open(this.location, { read: true });
    try {
      file.read(into, offset);
    } finally {
      if (file !== this.copy) file.close();
    }
  }

  /** Call it before the real one is changed or removed. */
  preserve(): void {
    this.allows(fs.constants.W_OK);
    if (!this.allows(fs.constants.R_OK)) return;
    if (this.status.kind === "folder") this.names();
    if (this.status.kind !== "file") return;
    this.load();
    if (this.bytes || this.copy) return;
    const folder = systemCall(() => fs.mkdtempSync(path.join(os.tmpdir(), "homeplace-")));
    try {
      const copy = path.join(folder, "original");
      systemCall(() => fs.copyFileSync(this.location, copy, fs.constants.COPYFILE_FICLONE));
      this.copy = realDisk.open(copy, { read: true });
    } finally {
      fs.rmSync(folder, { recursive: true, force: true });
    }
  }

  /** For one whose bytes were not kept. */
  private requireUnchanged(): void {
    const { identity, size, modified } = this.status;
    const now = attempt(() => realDisk.status(this.location, false));
    if (!(now instanceof FileError) && now.identity === identity && now.size === size && now.modified === modified)
      return;
    throw new Refusal(
      `${this.location} has changed since this run first saw it, and no copy was kept; start a new run`,
    );
  }
}

/** The real disk as it first was. */
export class Originals {
  /** The run that saw them has ended, so anyone may have changed the real ones since. */
  arePast = false;
  private readonly roots = new Map<string, Original>();

  root(name: string): Original {
    let root = this.roots.get(name);
    if (!root) this.roots.set(name, (root = Original.root(this, name)));
    return root;
  }
}
