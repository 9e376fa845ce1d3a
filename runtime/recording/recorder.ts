import type { Span } from "../../compiler/source";
import type { OpenMode } from "../files/disk/disk";
import { attempt } from "../files/errors";
import type { EventOf, FileEvent, FileIdentity } from "../files/events";
import { fileModelOf } from "../files/files";
import { launchOf } from "../launch";
import type { Finding, MachineEvent } from "../machine/events";
import type { Machine } from "../machine/machine";
import type { Task } from "../machine/task";
import {
  type Entry,
  type Kind,
  KINDS,
  LONGER_WRITE,
  NEXT_WRITE,
  type RecordedFinding,
  RECORDING_VERSION,
  type RunFacts,
  type Update,
} from "./format";
import { describeSite, Table } from "./tables";
import { Tape } from "./tape";
import { TrafficCounter } from "./traffic";

export const MOST_TASK_EVENTS = 500_000;
export const MOST_FILE_EVENTS = 4_000_000;
export const MOST_KEPT_BYTES = 64 * 2 ** 20;
/** Of what a file held before the run. */
const MOST_KEPT_CONTENTS = 2 ** 20;
const LONGEST_ENTRY = 11 * 8;

const CODES = new Map(KINDS.map((kind, code) => [kind, code]));

function modeText({ read, write, truncate, append }: OpenMode, created: boolean): string {
  const access = append ? "to append" : read && write ? "to read and write" : write ? "to write" : "to read";
  return access + (created ? ", creating it" : truncate ? ", emptying it" : "");
}

/** Records a run for the File Writes and Timeline views. Make it before the run starts. */
export class Recorder {
  /** Whether the moment given to `stopAt` has come. */
  reached = false;
  private moments = 0;
  private target = -1;
  private taskEvents = 0;
  private fileEvents = 0;
  private keptBytes = 0;
  private run: RunFacts | undefined;
  private findings: RecordedFinding[] = [];
  private findingCount = 0;
  private readonly cutOff: { tasks?: number; files?: number } = {};
  private readonly entries = new Tape();
  private readonly bytes = new Tape();
  private readonly sites = new Table(describeSite);
  private readonly texts = new Table((text: string) => text);
  private readonly files = new Table(({ id, name }: FileIdentity) => ({ id, name }));
  private readonly cached = new Set<FileIdentity>();
  private readonly opened = new Set<FileIdentity>();
  private readonly traffic: TrafficCounter;
  private readonly countsAccesses: boolean;
  /** The last entry, which is reused for the next. */
  private readonly entry: Entry = {
    kind: "exit",
    task: 0,
    locale: 0,
    site: 0,
    file: 0,
    offset: 0,
    length: 0,
    cache: 0,
    from: 0,
    detail: 0,
    kept: 0,
  };
  /** The last entry's write, while later ones can join it. `added` is what they have added. */
  private readonly write = { channel: -1, step: 0, end: 0, added: 0 };
  private writeSite: Span | undefined = undefined;

  constructor(
    private readonly machine: Machine,
    { communication = false }: { readonly communication?: boolean } = {},
  ) {
    const { program, locales, seed } = machine;
    const facts = { language: program.language, program: program.sources[0]?.name ?? "", locales, seed };
    this.run = { ...facts, ...fileModelOf(machine), countsTraffic: communication };
    this.traffic = new TrafficCounter((span) => this.siteOf(span));
    this.countsAccesses = communication;
    if (communication) machine.accessObservers.push(this.traffic);
    machine.observe((event) => this.observe(event));
  }

  /** Interrupts the machine when that moment is recorded. Moments count from 0. */
  stopAt(moment: number): void {
    this.target = moment;
  }

  /** Hands over what is new, in parts of a few megabytes. */
  *updates(): Generator<Update> {
    this.sealWrite();
    let traffic = this.traffic.takeIfChanged();
    while (this.run || traffic || !this.entries.isEmpty || !this.bytes.isEmpty) {
      const { run, findings } = this;
      const tables = { sites: this.sites.take(), texts: this.texts.take(), files: this.files.take(), findings };
      const tapes = { entries: this.entries.take(), bytes: this.bytes.take() };
      const more = !this.entries.isEmpty || !this.bytes.isEmpty;
      const update = {
        version: RECORDING_VERSION,
        run,
        ...tapes,
        ...tables,
        traffic,
        cutOff: { ...this.cutOff },
        total: { moments: this.moments, bytes: this.keptBytes },
        more,
      };
      this.run = traffic = undefined;
      this.findings = [];
      yield update;
    }
  }

  private observe(event: MachineEvent): void {
    switch (event.kind) {
      case "file":
        return this.observeFile(event);
      case "spawn": {
        const { task, parent } = event;
        if (parent) this.traffic.move(task.spawnedAt, parent.locale, task.locale);
        const { label, index } = task.origin;
        return this.addForTask("spawn", task, index === undefined ? label : `${label} ${index}`, parent?.id);
      }
      case "move": {
        const { task, move, returning } = event;
        // An `on` or `at` that stays where it is would only clutter the picture.
        if (move.from === move.to) return;
        if (!returning) this.traffic.move(task.site, move.from, move.to);
        return this.addForTask(returning ? "return" : "move", task, move.label, returning ? move.to : move.from);
      }
      case "gpu": {
        const { task, operation, gpu, whole } = event;
        this.traffic.gpu(task, operation === "launch");
        return whole ? this.addForTask(operation === "launch" ? "launch" : "copy", task, operation, gpu) : undefined;
      }
      case "block":
        return this.addForTask("block", event.task, event.wait.what);
      case "switch":
      case "wake":
      case "end":
        return this.addForTask(event.kind, event.task);
      case "acquire":
      case "release":
        if (this.countsAccesses) this.traffic.synchronize(event.task, event.object, event.kind === "release");
        return;
      case "finding":
        return this.addFinding(event.finding);
      case "death":
      case "birth":
        Object.assign(this.begin(event.kind, event.task), { task: 0, locale: event.locale });
        this.commit();
        for (const task of event.kind === "death" ? event.lost : []) this.addForTask("loss", task, "", event.locale);
        return;
      case "exit":
        this.begin("exit", undefined).detail = event.status & 0xff;
        return this.commit();
      default:
        return;
    }
  }

  private addForTask(kind: Kind, task: Task, text: string = "", from: number = 0): void {
    if (++this.taskEvents > MOST_TASK_EVENTS) return void (this.cutOff.tasks ??= this.moments);
    const entry = this.begin(kind, task);
    entry.detail = this.texts.numberOf(text);
    entry.from = from;
    this.commit();
  }

  private addFinding({ kind, message, locations }: Finding): void {
    const recorded = locations.map(({ span, locale, task, note = "" }) => ({
      site: this.siteOf(span),
      locale,
      task,
      note,
    }));
    const { site = 0, locale = 0, task = 0 } = recorded.at(0) ?? {};
    Object.assign(this.begin("finding", undefined), { site, locale, task, detail: this.findingCount++ });
    const replay = launchOf(this.machine)?.tokenFor(this.entry.detail);
    this.findings.push({ kind, message, replay, moment: this.moments, locations: recorded });
    this.commit();
  }

  private observeFile(event: FileEvent): void {
    if (event.operation === "miss" || (event.operation === "write" && this.continueWrite(event))) return;
    if (++this.fileEvents > MOST_FILE_EVENTS) return void (this.cutOff.files ??= this.moments);
    const entry = this.begin(event.operation, event.task);
    entry.file = event.file.id;
    if (event.operation === "write") this.describeWrite(entry, event);
    else this.describe(entry, event);
    this.commit();
  }

  private describeWrite(entry: Entry, event: EventOf<"write">): void {
    const { write } = this;
    entry.offset = event.offset;
    entry.length = event.length;
    entry.detail = write.channel = event.channel;
    entry.kept = this.keep(event.buffer, event.at, event.length);
    this.writeSite = event.task.site;
    write.step = this.machine.stepsNow;
    write.end = event.offset + event.length;
  }

  /** Records a write in short, if it goes on from the last entry's. */
  private continueWrite({ task, channel, offset, length, buffer, at }: EventOf<"write">): boolean {
    const { write, entry, machine } = this;
    if (write.channel !== channel || write.end !== offset || entry.task !== task.id || entry.locale !== task.locale)
      return false;
    if (this.keptBytes + length > MOST_KEPT_BYTES || this.fileEvents >= MOST_FILE_EVENTS) return false;
    write.end += length;
    this.keep(buffer, at, length);
    // The parts of one statement's write are one moment. Where statements are not counted, so are a loop's writes.
    if (this.writeSite === task.site && write.step === machine.stepsNow) {
      write.added += length;
      return true;
    }
    this.sealWrite();
    this.writeSite = task.site;
    write.step = machine.stepsNow;
    this.fileEvents++;
    this.encodeShort(NEXT_WRITE, this.siteOf(task.site), length);
    this.countMoment();
    return true;
  }

  private sealWrite(): void {
    if (this.write.added > 0) this.encodeShort(LONGER_WRITE, 0, this.write.added);
    this.write.added = 0;
  }

  private describe(entry: Entry, event: Exclude<FileEvent, { operation: "miss" | "write" }>): void {
    const { file } = event;
    if (event.operation === "open" && event.cached) this.cached.add(file);
    if ("client" in event && this.cached.has(file)) entry.cache = event.client + 1;
    if ("channel" in event) entry.detail = event.channel;
    const range = "fetch" in event ? event.fetch : "offset" in event ? event : undefined;
    entry.offset = range?.offset ?? 0;
    entry.length = range?.length ?? 0;
    this.files.numberOf(file);
    if (event.operation === "open") {
      entry.length = event.size;
      entry.detail = this.texts.numberOf(modeText(event.mode, event.created));
      if (!this.opened.has(file) && !event.mode.truncate) entry.kept = this.keepContents(event);
      this.opened.add(file);
    } else if (event.operation === "read" && event.atEnd) {
      entry.length = 0;
    } else if (event.operation === "truncate") {
      entry.offset = event.size;
      entry.from = Number(event.byOpen);
    } else if (event.operation === "flush") {
      entry.from = event.offset - event.shift;
    } else if (event.operation === "abandon") {
      entry.offset = event.pieces[0].offset;
      entry.length = event.pieces.reduce((total, piece) => total + piece.length, 0);
    } else if (event.operation === "rename") {
      entry.detail = this.texts.numberOf(file.name);
      entry.offset = this.texts.numberOf(event.from.name);
      entry.from = event.replaced ? event.replaced.id + 1 : 0;
    }
  }

  private keepContents({ contents, size }: EventOf<"open">): number {
    const bytes = new Uint8Array(Math.min(size, MOST_KEPT_CONTENTS));
    const count = attempt(() => contents.read(bytes, 0));
    return typeof count === "number" ? this.keep(bytes, 0, count) : 0;
  }

  private keep(bytes: Uint8Array, start: number, length: number): number {
    const kept = Math.min(length, MOST_KEPT_BYTES - this.keptBytes);
    this.bytes.addBytes(bytes, start, kept);
    this.keptBytes += kept;
    return kept;
  }

  private siteOf(span: Span | undefined): number {
    return span ? this.sites.numberOf(span) + 1 : 0;
  }

  private begin(kind: Kind, task: Task | undefined): Entry {
    this.sealWrite();
    this.write.channel = -1;
    const { entry } = this;
    entry.kind = kind;
    entry.task = task?.id ?? 0;
    entry.locale = task?.locale ?? 0;
    entry.site = this.siteOf(task?.site);
    entry.file = entry.offset = entry.length = entry.cache = entry.from = entry.detail = entry.kept = 0;
    return entry;
  }

  private commit(): void {
    this.encode();
    this.countMoment();
  }

  private countMoment(): void {
    if (this.moments++ !== this.target) return;
    this.reached = true;
    this.machine.interrupt();
  }

  private encodeShort(code: number, site: number, length: number): void {
    const { entries } = this;
    entries.reserve(LONGEST_ENTRY);
    entries.addNumber(code);
    entries.addNumber(site);
    entries.addNumber(length);
  }

  private encode(): void {
    const { entries, entry } = this;
    entries.reserve(LONGEST_ENTRY);
    entries.addNumber(CODES.get(entry.kind) ?? 0);
    entries.addNumber(entry.task);
    entries.addNumber(entry.locale);
    entries.addNumber(entry.site);
    entries.addNumber(entry.file);
    entries.addNumber(entry.offset);
    entries.addNumber(entry.length);
    entries.addNumber(entry.cache);
    entries.addNumber(entry.from);
    entries.addNumber(entry.detail);
    entries.addNumber(entry.kept);
  }
}
