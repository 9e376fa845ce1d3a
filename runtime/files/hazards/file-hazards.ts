import type { Machine } from "../../machine/machine";
import type { FileEvent, FileIdentity } from "../events";
import { MissingFiles } from "./missing-files";
import { Overwrites } from "./overwrites";
import { SharedPages } from "./shared-pages";
import { TornReads } from "./torn-reads";
import { checkBuffered, reportAbandoned } from "./unflushed";
import { Witness } from "./witness";

interface Watchers {
  readonly overwrites: Overwrites;
  readonly tornReads: TornReads;
  readonly sharedPages: SharedPages | undefined;
}

/** Hands each file event to the detectors of the `file-*` findings. */
export class FileHazards {
  private readonly witness: Witness;
  private readonly missingFiles: MissingFiles;
  private readonly files = new Map<FileIdentity, Watchers>();

  /** `pageSize` is given under `nfs`. */
  constructor(
    machine: Machine,
    private readonly pageSize: number | undefined,
  ) {
    this.witness = new Witness(machine);
    this.missingFiles = new MissingFiles(this.witness);
  }

  add(event: FileEvent): void {
    if (event.operation === "write") return;
    const { witness, missingFiles } = this;
    if (event.operation === "miss") return missingFiles.missed(event.task, event.path);
    const { task, file } = event;
    const { overwrites, tornReads, sharedPages } = this.watchersOf(file);
    switch (event.operation) {
      case "open":
        if (event.created) missingFiles.created(task, file.path);
        else if (!event.mode.create) missingFiles.found(task, file.path);
        return sharedPages?.open(event);
      case "truncate":
        tornReads.truncate(event);
        overwrites.truncate(event);
        return sharedPages?.truncate(event);
      case "flush":
        overwrites.flush(event);
        tornReads.flush(event);
        return sharedPages?.flush(event);
      case "read":
        overwrites.read(event);
        return tornReads.read(event);
      case "close":
        return tornReads.close(event);
      case "load":
        return sharedPages?.load(event);
      case "send":
        return sharedPages?.send(event);
      case "sync":
        return checkBuffered(witness, event);
      case "abandon":
        return reportAbandoned(witness, event);
      case "rename":
        missingFiles.removed(task, event.from);
        missingFiles.created(task, file.path);
        return checkBuffered(witness, event);
      case "remove":
        return missingFiles.removed(task, file);
      case "overlap":
      case "wipe":
        return;
    }
  }

  finish(): void {
    for (const { tornReads } of this.files.values()) tornReads.settle();
  }

  private watchersOf(file: FileIdentity): Watchers {
    let watchers = this.files.get(file);
    if (watchers) return watchers;
    const { witness, pageSize } = this;
    const overwrites = new Overwrites(witness, file);
    const tornReads = new TornReads(witness, file, overwrites.written);
    watchers = { overwrites, tornReads, sharedPages: pageSize ? new SharedPages(witness, file, pageSize) : undefined };
    this.files.set(file, watchers);
    return watchers;
  }
}
