import paths from "node:path";
import type { Machine } from "../machine/machine";
import type { Task } from "../machine/task";
import type { Change, Disk, DiskFile, FileStatus, OpenMode } from "./disk/disk";
import { MemoryNode } from "./disk/memory-node";
import { attempt, FileError } from "./errors";
import { OpenFile, type Tracking } from "./open-file";
import { PageCache } from "./page-cache";
import { CREATION, RENAMING, TrackedFile } from "./tracked-file";

const READ_AND_WRITE: OpenMode = { read: true, write: true };

/** The files of one run, as its locales see them. Paths may be relative; every method throws `FileError`. */
export class FileSystem {
  private readonly workingFolders = new Map<number, string>();
  private readonly byIdentity = new Map<string, TrackedFile>();
  private readonly tracked: TrackedFile[] = [];
  private readonly opened = new Set<OpenFile>();
  private channels = 0;
  private temporaries = 0;

  constructor(
    private readonly machine: Machine,
    private readonly disk: Disk,
    /** Under `nfs`, the size of a page. */
    private readonly pageSize: number | undefined,
    /** Called before the first event. */
    private readonly onFirstUse: () => void,
  ) {}

  open(task: Task, path: string, mode: OpenMode): OpenFile {
    task.machine.refuseAside("open a file");
    const absolute = this.absolute(task, path);
    const stream = standardStreamAt(absolute, this.machine);
    if (stream) return new OpenFile(task, absolute, mode, stream);
    const before = this.find(absolute, true);
    const file = attempt(() => this.disk.open(absolute, mode));
    if (file instanceof FileError) {
      if (file.code === "ENOENT")
        this.machine.publish({ kind: "file", task, operation: "miss", path: paths.resolve(absolute) });
      throw file;
    }
    const status = file.status();
    if (status.kind === "folder") {
      file.close();
      throw new FileError("EISDIR");
    }
    if (status.kind !== "file") return this.register(task, absolute, mode, file, undefined);
    if (!before) this.byIdentity.delete(status.identity);
    const tracking = this.trackingOf(this.track(status.identity, absolute), task.locale, this.pageSize);
    const { cache } = tracking;
    const client = task.locale;
    cache?.revalidate(status.size);
    if (mode.truncate) cache?.truncate(0);
    tracking.file.publish(task, {
      operation: "open",
      mode,
      created: !before,
      size: before?.size ?? 0,
      client,
      cached: cache !== undefined,
      contents: file,
    });
    if (mode.truncate) tracking.file.publish(task, { operation: "truncate", size: 0, byOpen: true, client });
    if (!before) tracking.file.appear(task, CREATION);
    // An open that just happens to follow the creation has not waited for it. A renamed file is whole either way.
    else if (!mode.truncate) tracking.file.beFound(task, RENAMING);
    return this.register(task, absolute, mode, file, tracking);
  }

  /** A file with no name, on the locale's own disk. */
  openTemporary(task: Task): OpenFile {
    task.machine.refuseAside("open a file");
    const name = `temporary file ${++this.temporaries}`;
    const tracking = this.trackingOf(this.track(name, name), task.locale, undefined);
    const mode = READ_AND_WRITE;
    const file = unnamedFile(this.machine);
    tracking.file.publish(task, {
      operation: "open",
      mode,
      created: true,
      size: 0,
      client: task.locale,
      cached: false,
      contents: file,
    });
    return this.register(task, "", mode, file, tracking);
  }

  status(task: Task, path: string, followLink: boolean = true): FileStatus {
    const status = this.disk.status(this.absolute(task, path), followLink);
    const file = this.byIdentity.get(status.identity);
    file?.beFound(task, CREATION, RENAMING);
    const cache = file?.caches.get(task.locale);
    return cache?.isDirty ? { ...status, size: Math.max(status.size, cache.size) } : status;
  }

  /** Like `status`, but gives `undefined` where that fails. */
  statusIfAny(task: Task, path: string, followLink: boolean = true): FileStatus | undefined {
    const status = attempt(() => this.status(task, path, followLink));
    return status instanceof FileError ? undefined : status;
  }

  /** The names in a folder, sorted, without `.` and `..`. */
  list(task: Task, path: string): string[] {
    const folder = this.absolute(task, path);
    const names = this.disk.list(folder);
    for (const file of this.byIdentity.values()) {
      if (paths.dirname(file.path) === paths.resolve(folder)) file.beFound(task, CREATION, RENAMING);
    }
    return names;
  }

  readLink(task: Task, path: string): string {
    return this.disk.readLink(this.absolute(task, path));
  }

  realPath(task: Task, path: string): string {
    return this.disk.realPath(this.absolute(task, path));
  }

  rename(task: Task, from: string, to: string): void {
    const change = { kind: "rename", path: this.absolute(task, from), to: this.absolute(task, to) } as const;
    const moved = this.find(change.path, false);
    const target = this.find(change.to, false);
    this.change(task, change);
    if (moved?.identity === target?.identity) return;
    if (moved?.kind === "folder") return this.followFolder(paths.resolve(change.path), paths.resolve(change.to));
    if (moved?.kind !== "file") return;
    const replaced = target && this.byIdentity.get(target.identity);
    if (target) this.byIdentity.delete(target.identity);
    const file = this.track(moved.identity, change.path);
    const old = { id: file.id, ...this.naming(change.path) };
    Object.assign(file, this.naming(change.to));
    file.publish(task, { operation: "rename", from: old, replaced, buffered: file.buffered() });
    file.appear(task, RENAMING);
  }

  /** Removes a file, a link or an empty folder, as C's `remove` does. */
  remove(task: Task, path: string): void {
    const absolute = this.absolute(task, path);
    const status = this.disk.status(absolute, false);
    this.change(task, { kind: status.kind === "folder" ? "remove-folder" : "remove", path: absolute });
    if (status.kind !== "file") return;
    const file = this.track(status.identity, absolute);
    this.byIdentity.delete(status.identity);
    file.publish(task, { operation: "remove" });
  }

  /** Makes one folder, whose parent must exist. */
  makeFolder(task: Task, path: string, mode: number = 0o777): void {
    this.change(task, { kind: "make-folder", path: this.absolute(task, path), mode });
  }

  /** Makes a symbolic link at `path`. */
  makeLink(task: Task, target: string, path: string): void {
    this.change(task, { kind: "make-link", path: this.absolute(task, path), target });
  }

  setMode(task: Task, path: string, mode: number): void {
    this.change(task, { kind: "set-mode", path: this.absolute(task, path), mode });
  }

  /** Each locale is a process, with a working folder of its own. */
  workingFolder(locale: number): string {
    return this.workingFolders.get(locale) ?? this.machine.host.cwd;
  }

  changeFolder(task: Task, path: string, locale: number = task.locale): void {
    task.machine.refuseAside("change the working folder");
    const folder = this.disk.realPath(resolveFrom(this.workingFolder(locale), path));
    if (this.disk.status(folder, true).kind !== "folder") throw new FileError("ENOTDIR");
    this.workingFolders.set(locale, folder);
  }

  /** What the end of a process does: buffers are lost, and files are closed. The loss is no fault of a program that we stopped. */
  shutDown(isOwnEnd: boolean): void {
    for (const file of isOwnEnd ? this.tracked : []) {
      for (const writer of file.writers) {
        const task = writer.buffered().at(-1)?.task;
        if (task) writer.abandon(task, "exit");
      }
    }
    for (const file of this.opened) attempt(() => file.close(file.opener));
  }

  private change(task: Task, change: Change): void {
    task.machine.refuseAside("change a file");
    this.disk.change(change);
  }

  private absolute(task: Task, path: string): string {
    return resolveFrom(this.workingFolder(task.locale), path);
  }

  private find(absolute: string, followLink: boolean): FileStatus | undefined {
    const status = attempt(() => this.disk.status(absolute, followLink));
    return status instanceof FileError ? undefined : status;
  }

  private naming(absolute: string): { path: string; name: string } {
    if (!paths.isAbsolute(absolute)) return { path: absolute, name: absolute };
    const path = paths.resolve(absolute);
    const relative = paths.relative(this.machine.host.cwd, path);
    return { path, name: relative.split(paths.sep)[0] === ".." ? path : relative };
  }

  private followFolder(from: string, to: string): void {
    for (const file of this.byIdentity.values()) {
      if (file.path.startsWith(from + paths.sep)) Object.assign(file, this.naming(to + file.path.slice(from.length)));
    }
  }

  private track(identity: string, absolute: string): TrackedFile {
    let file = this.byIdentity.get(identity);
    if (file) return file;
    if (this.tracked.length === 0) this.onFirstUse();
    const { path, name } = this.naming(absolute);
    file = new TrackedFile(this.tracked.length, path, name);
    this.tracked.push(file);
    this.byIdentity.set(identity, file);
    return file;
  }

  private trackingOf(file: TrackedFile, locale: number, pageSize: number | undefined): Tracking {
    if (pageSize && !file.caches.has(locale)) file.caches.set(locale, new PageCache(file, locale, pageSize));
    return { file, cache: file.caches.get(locale), newChannel: () => this.channels++ };
  }

  private register(task: Task, path: string, mode: OpenMode, disk: DiskFile, tracking: Tracking | undefined): OpenFile {
    const file = new OpenFile(task, path && paths.resolve(path), mode, disk, tracking, () => this.opened.delete(file));
    this.opened.add(file);
    return file;
  }
}

/** It leaves `..` in place, whose meaning depends on links. */
function resolveFrom(folder: string, path: string): string {
  if (path === "") throw new FileError("ENOENT");
  return paths.isAbsolute(path) ? path : folder + paths.sep + path;
}

/** Milliseconds since 1970, by the run's virtual clock. */
export function timeOf(machine: Machine): number {
  return machine.host.epoch + Math.floor(machine.clock.now / 1e6);
}

function unnamedFile(machine: Machine): MemoryNode {
  return MemoryNode.create("file", "", 0o600, () => timeOf(machine));
}

/** A file that exists only in memory. It makes no events. */
export function openMemory(task: Task): OpenFile {
  return new OpenFile(task, "", READ_AND_WRITE, unnamedFile(task.machine));
}

/** These paths mean the program's streams, not those of the process that simulates it. */
function standardStreamAt(path: string, machine: Machine): DiskFile | undefined {
  if (path !== "/dev/stdout" && path !== "/dev/stderr") return undefined;
  const stream = path === "/dev/stdout" ? "stdout" : "stderr";
  return Object.assign(unnamedFile(machine), {
    write: (bytes: Uint8Array) => machine.write(stream, Uint8Array.from(bytes)),
  });
}
