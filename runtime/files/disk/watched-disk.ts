import { attempt } from "../errors";
import type { Change, Disk, DiskFile, FileStatus, OpenMode } from "./disk";
import { changeForReal } from "./journal";
import { MemoryDisk } from "./memory-disk";
import type { Originals } from "./originals";
import { realDisk } from "./real-disk";

/** The real disk, for a run that may be revisited once it has ended. It saves only what the run is about to destroy. */
export class WatchedDisk implements Disk {
  /** It follows the run's changes to names, so that a path leads to the original that it now stands for. */
  private readonly names: MemoryDisk;

  constructor(originals: Originals, now: () => number) {
    this.names = new MemoryDisk(originals, now);
  }

  open(path: string, mode: OpenMode): DiskFile {
    attempt(() => {
      const { node } = this.names.find(path, !mode.exclusive);
      if (mode.write) node?.original?.preserve();
      if (mode.create && !node) this.names.open(path, mode);
    });
    return realDisk.open(path, mode);
  }

  status(path: string, followLink: boolean): FileStatus {
    attempt(() => this.names.status(path, followLink));
    return realDisk.status(path, followLink);
  }

  list(path: string): string[] {
    attempt(() => this.names.list(path));
    return realDisk.list(path);
  }

  readLink(path: string): string {
    attempt(() => this.names.readLink(path));
    return realDisk.readLink(path);
  }

  realPath(path: string): string {
    attempt(() => this.names.realPath(path));
    return realDisk.realPath(path);
  }

  change(change: Change): void {
    changeForReal(this.names, change);
    attempt(() => this.names.change(change));
  }
}
