// Lets the debugger run a program again and again while the real disk sees one run.
import { attempt, FileError } from "../errors";
import type { Change, Disk, DiskFile, FileStatus, OpenMode } from "./disk";
import { MemoryDisk, type Place } from "./memory-disk";
import type { MemoryNode } from "./memory-node";
import { Originals } from "./originals";
import { realDisk } from "./real-disk";

/** FNV-1a. */
function fingerprint(description: string, bytes: Uint8Array | undefined): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < description.length; at++) hash = Math.imul(hash ^ description.charCodeAt(at), 0x01000193);
  if (bytes) for (let at = 0; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash;
}

/** What the runs of one program share: the files as they first were, and the changes made to the real disk so far. */
export class FileJournal {
  readonly originals = new Originals();
  readonly changes: number[] = [];
  /** By the number of the change that failed. */
  readonly failures = new Map<number, FileError>();
  /** By the number of the change that opened them. They stay open from one run to the next. */
  readonly realFiles = new Map<number, DiskFile>();
  /** The files as they were each time that a child process may have changed them. */
  private readonly later: Originals[] = [];
  private departed = false;

  /** `onDeparture` is told, once, that a run has left the course that the disk has seen, and so writes no more to it. */
  constructor(private readonly onDeparture?: () => void) {}

  noteDeparture(): void {
    if (!this.departed) this.onDeparture?.();
    this.departed = true;
  }

  /** Whether the real disk is out of bounds to every run from now on. */
  get isSealed(): boolean {
    return this.originals.arePast;
  }

  originalsAfter(refreshes: number): Originals {
    return (this.later[refreshes] ??= Object.assign(new Originals(), { arePast: this.isSealed }));
  }

  seal(): void {
    this.departed = true;
    for (const each of [this.originals, ...this.later]) each.arePast = true;
    for (const file of this.realFiles.values()) attempt(() => file.close());
    this.realFiles.clear();
  }
}

/** Makes a change to the real disk, once the originals that `memory` has at its paths are safe. */
export function changeForReal(memory: MemoryDisk, change: Change): void {
  const preserve = (path: string): Place | undefined => {
    const place = attempt(() => memory.find(path, change.kind === "set-mode"));
    if (place instanceof FileError) return undefined;
    place.node?.original?.preserve();
    return place;
  };
  const from = preserve(change.path);
  const to = change.kind === "rename" ? preserve(change.to) : undefined;
  realDisk.change(change);
  if (to) from?.node?.original?.movedTo(to.realPath);
}

function filePassingTo(current: () => DiskFile): DiskFile {
  return {
    status: () => current().status(),
    read: (into, offset) => current().read(into, offset),
    write: (bytes, offset) => current().write(bytes, offset),
    truncate: (size) => current().truncate(size),
    sync: () => current().sync(),
    close: () => current().close(),
  };
}

/** Reads from memory. A change goes to memory, and to the real disk too unless an earlier run has made it there. */
export class JournaledDisk implements Disk {
  hasDeparted = false;
  private memory: MemoryDisk;
  private next = 0;
  private refreshes = 0;

  constructor(
    private readonly journal: FileJournal,
    private readonly now: () => number,
  ) {
    this.memory = new MemoryDisk(journal.originals, now);
  }

  open(path: string, mode: OpenMode): DiskFile {
    if (!mode.write && !mode.create) return filePassingTo(this.follow(path, mode));
    const { realFiles } = this.journal;
    const number = this.next;
    this.mirror(`open ${path} ${JSON.stringify(mode)}`, () => {
      this.memory.find(path, !mode.exclusive).node?.original?.preserve();
      realFiles.set(number, realDisk.open(path, mode));
    });
    const current = this.follow(path, mode);
    const both = (description: string, act: (file: DiskFile) => void, bytes?: Uint8Array): void => {
      const actForReal = (): void => {
        const real = realFiles.get(number);
        if (real) act(real);
      };
      const file = current();
      this.mirror(`${number} ${description}`, actForReal, bytes);
      act(file);
    };
    return {
      ...filePassingTo(current),
      write: (bytes, offset) => both(`write ${offset}`, (each) => each.write(bytes, offset), bytes),
      truncate: (size) => both(`truncate ${size}`, (each) => each.truncate(size)),
      sync: () => both("sync", (each) => each.sync()),
      close: () =>
        both("close", (each) => {
          if (each === realFiles.get(number)) realFiles.delete(number);
          each.close();
        }),
    };
  }

  status(path: string, followLink: boolean): FileStatus {
    return this.memory.status(path, followLink);
  }

  list(path: string): string[] {
    return this.memory.list(path);
  }

  readLink(path: string): string {
    return this.memory.readLink(path);
  }

  realPath(path: string): string {
    return this.memory.realPath(path);
  }

  change(change: Change): void {
    this.mirror(JSON.stringify(change), () => changeForReal(this.memory, change));
    this.memory.change(change);
  }

  refresh(): void {
    this.memory = new MemoryDisk(this.journal.originalsAfter(this.refreshes++), this.now);
  }

  /** Opens a file in memory. What it gives is that file as of the latest refresh, for as long as it is at its path. */
  private follow(path: string, mode: OpenMode): () => DiskFile {
    let { memory } = this;
    let file = memory.open(path, mode);
    const nodeIn = (disk: MemoryDisk): MemoryNode | undefined => {
      const place = attempt(() => disk.find(path, true));
      return place instanceof FileError ? undefined : place.node;
    };
    return () => {
      if (memory === this.memory) return file;
      const [before, now] = [nodeIn(memory), nodeIn(this.memory)];
      memory = this.memory;
      if (before !== file || now?.kind !== "file") return file;
      if (before.original && before.status().identity !== now.status().identity) return file;
      if (mode.write) now.original?.preserve();
      now.contents();
      return (file = now);
    };
  }

  /** Does `act` if no run has come this far, and fails as the real disk did. */
  private mirror(description: string, act: () => void, bytes?: Uint8Array): void {
    if (this.hasDeparted) return;
    const { changes, failures } = this.journal;
    const number = this.next++;
    const print = fingerprint(description, bytes);
    if (number === changes.length && !this.journal.isSealed) {
      changes.push(print);
      const outcome = attempt(act);
      if (outcome instanceof FileError) failures.set(number, outcome);
    } else if (changes[number] !== print) {
      this.hasDeparted = true;
      return this.journal.noteDeparture();
    }
    const failure = failures.get(number);
    if (failure) throw failure;
  }
}
