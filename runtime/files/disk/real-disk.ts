import fs from "node:fs";
import { systemCall } from "../errors";
import type { Change, Disk, DiskFile, FileStatus, OpenMode } from "./disk";

const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND } = fs.constants;

function statusFrom(stats: fs.BigIntStats): FileStatus {
  return {
    kind: stats.isFile() ? "file" : stats.isDirectory() ? "folder" : stats.isSymbolicLink() ? "link" : "device",
    identity: `${stats.dev}:${stats.ino}`,
    size: Number(stats.size),
    mode: Number(stats.mode) & 0o7777,
    uid: Number(stats.uid),
    gid: Number(stats.gid),
    modified: Number(stats.mtimeMs),
  };
}

function flagsOf(mode: OpenMode): number {
  const access = !mode.write ? O_RDONLY : mode.read ? O_RDWR : O_WRONLY;
  const creation = (mode.create ? O_CREAT : 0) | (mode.exclusive ? O_EXCL : 0);
  return access | creation | (mode.truncate ? O_TRUNC : 0) | (mode.append ? O_APPEND : 0);
}

class RealFile implements DiskFile {
  /** Pipes and terminals have no offsets. */
  private readonly seekable: boolean;

  constructor(private readonly descriptor: number) {
    this.seekable = this.status().kind !== "device";
  }

  status(): FileStatus {
    return statusFrom(systemCall(() => fs.fstatSync(this.descriptor, { bigint: true })));
  }

  read(into: Uint8Array, offset: number): number {
    return systemCall(() => fs.readSync(this.descriptor, into, 0, into.length, this.seekable ? offset : null));
  }

  write(bytes: Uint8Array, offset: number): void {
    for (let done = 0; done < bytes.length;) {
      const position = this.seekable ? offset + done : null;
      done += systemCall(() => fs.writeSync(this.descriptor, bytes, done, bytes.length - done, position));
    }
  }

  truncate(size: number): void {
    systemCall(() => fs.ftruncateSync(this.descriptor, size));
  }

  sync(): void {
    if (this.seekable) systemCall(() => fs.fsyncSync(this.descriptor));
  }

  close(): void {
    systemCall(() => fs.closeSync(this.descriptor));
  }
}

function apply(change: Change): void {
  switch (change.kind) {
    case "rename":
      return fs.renameSync(change.path, change.to);
    case "remove":
      return fs.unlinkSync(change.path);
    case "remove-folder":
      return fs.rmdirSync(change.path);
    case "make-folder":
      return fs.mkdirSync(change.path, change.mode);
    case "set-mode":
      return fs.chmodSync(change.path, change.mode);
    case "make-link":
      return fs.symlinkSync(change.target, change.path);
  }
}

/** The user's own disk. */
export const realDisk: Disk = {
  open: (path, mode) => new RealFile(systemCall(() => fs.openSync(path, flagsOf(mode)))),
  status: (path, followLink) =>
    statusFrom(systemCall(() => (followLink ? fs.statSync : fs.lstatSync)(path, { bigint: true }))),
  list: (path) => systemCall(() => fs.readdirSync(path)).sort(),
  readLink: (path) => systemCall(() => fs.readlinkSync(path)),
  realPath: (path) => systemCall(() => fs.realpathSync.native(path)),
  change: (change) => systemCall(() => apply(change)),
};
