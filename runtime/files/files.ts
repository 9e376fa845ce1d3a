// The way into the file layer: the launcher attaches it, and the natives of both languages ask for it by task.
import type { Machine } from "../machine/machine";
import { RunState } from "../machine/run-state";
import type { Task } from "../machine/task";
import type { Disk } from "./disk/disk";
import { FileJournal, JournaledDisk } from "./disk/journal";
import { MemoryDisk } from "./disk/memory-disk";
import { realDisk } from "./disk/real-disk";
import { WatchedDisk } from "./disk/watched-disk";
import { FileSystem, timeOf } from "./file-system";
import { FileHazards } from "./hazards/file-hazards";
import { Reader } from "./reader";
import { type ReportedWrite, WriteList } from "./write-list";
import { Writer } from "./writer";

export type { FileStatus, OpenMode } from "./disk/disk";
export { FileJournal } from "./disk/journal";
export { attempt, FileError } from "./errors";
export { type FileSystem, openMemory } from "./file-system";
export type { OpenFile } from "./open-file";
export type { Reader } from "./reader";
export type { ReportedWrite } from "./write-list";
export type { Writer } from "./writer";

export const DEFAULT_PAGE_SIZE = 4096;

export interface FileOptions {
  readonly model?: "posix" | "nfs";
  readonly pageSize?: number;
  /** False keeps every change in memory, as `nfs` always does. */
  readonly writeDisk?: boolean;
  /** Runs that share one start from the same files, and make each change to the real disk only once. */
  readonly journal?: FileJournal;
  /** No other run will use the journal until it is sealed, so this one can use the real disk as it is. */
  readonly runsOnce?: boolean;
  /** Keeps the list that `reportedWrites` gives. */
  readonly listWrites?: boolean;
}

class RunFiles {
  options: FileOptions = {};
  readonly writes = new WriteList();
  readonly stdin = new Reader("stdin");
  readonly stdout = new Writer("stdout");
  readonly stderr = new Writer("stderr");
  disk: Disk | undefined = undefined;
  private made: FileSystem | undefined = undefined;

  constructor(private readonly machine: Machine) {}

  get system(): FileSystem {
    return (this.made ??= new FileSystem(this.machine, (this.disk = this.chooseDisk()), this.pageSize, () =>
      this.watch(),
    ));
  }

  private get pageSize(): number | undefined {
    const { model, pageSize } = fileModelOf(this.machine);
    return model === "nfs" ? pageSize : undefined;
  }

  private chooseDisk(): Disk {
    const { model, writeDisk = true, journal, runsOnce } = this.options;
    const now = (): number => timeOf(this.machine);
    if (model === "nfs" || !writeDisk) return new MemoryDisk((journal ?? new FileJournal()).originals, now);
    if (!journal) return realDisk;
    return runsOnce ? new WatchedDisk(journal.originals, now) : new JournaledDisk(journal, now);
  }

  /** Nothing listens to the machine until a file is used, so a program without files pays nothing. */
  private watch(): void {
    const hazards = new FileHazards(this.machine, this.pageSize);
    const { listWrites } = this.options;
    this.machine.observe((event) => {
      if (event.kind === "file") {
        if (listWrites) this.writes.add(event);
        hazards.add(event);
      } else if (event.kind === "exit") {
        this.system.shutDown(this.machine.failure?.kind !== "refused" && this.machine.failure?.kind !== "crashed");
        hazards.finish();
      }
    });
  }
}

const runFiles = new RunState((machine) => new RunFiles(machine));

/** Call it before the run starts. Without it, a run has `posix` on the real disk. */
export function attachFiles(machine: Machine, options: FileOptions): void {
  runFiles.of(machine).options = options;
}

export function fileModelOf(machine: Machine): { readonly model: "posix" | "nfs"; readonly pageSize: number } {
  const { model = "posix", pageSize = DEFAULT_PAGE_SIZE } = runFiles.of(machine).options;
  return { model, pageSize };
}

export function filesOf(task: Task): FileSystem {
  return runFiles.of(task.machine).system;
}

/** Why the run's writes do not reach the real disk: by its kind, or since the user has changed it in the debugger. */
export function keepsWritesInMemory(machine: Machine): "always" | "changed" | undefined {
  const { options, disk } = runFiles.of(machine);
  if (options.model === "nfs" || options.writeDisk === false) return "always";
  return disk instanceof JournaledDisk && disk.hasDeparted ? "changed" : undefined;
}

/** Call it when the run learns that a child process has started, or has got somewhere. */
export function seeOutsideChanges(machine: Machine): void {
  runFiles.of(machine).disk?.refresh?.();
}

export function standardStreams(task: Task): {
  readonly stdin: Reader;
  readonly stdout: Writer;
  readonly stderr: Writer;
} {
  return runFiles.of(task.machine);
}

/** The report's `writes`, so far. */
export function reportedWrites(machine: Machine): ReportedWrite[] {
  return runFiles.of(machine).writes.list();
}
