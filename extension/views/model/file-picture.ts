// Who wrote each byte of a file, wherever a copy of that byte is. A byte's origin is its run of writes, or the moment
// of the open which found it there.
import { RangeMap } from "../../../runtime/files/range-map";
import type { Recording } from "./recording";
import { WriteRuns } from "./write-runs";

export interface Loss {
  readonly write: number;
  /** The moment that destroyed it. */
  readonly by: number;
}

/** The file as it is seen from one place. Bytes with no origin are holes. */
export interface Layer {
  /** `file`, `channels` or a locale's number. */
  readonly id: string;
  readonly size: number;
  readonly origins: Pick<RangeMap<number>, "each">;
  /** For a locale: the pages in its cache. */
  readonly pages?: RangeMap<"clean" | "dirty">;
}

class Cache {
  size = 0;
  opens = 0;
  readonly origins = new RangeMap<number>();
  readonly pages = new RangeMap<"clean" | "dirty">();
  /** What this locale has written and not sent. */
  readonly own = new RangeMap<true>();

  dropCleanPages(): void {
    const clean: [number, number][] = [];
    this.pages.each(0, Infinity, (start, end, state) => state === "clean" && clean.push([start, end]));
    for (const [start, end] of clean) {
      this.pages.clear(start, end);
      this.origins.clear(start, end);
    }
  }
}

export class FilePicture {
  size = 0;
  state: "present" | "removed" | "replaced" = "present";
  /** The locales that have written to it. */
  readonly writers = new Set<number>();
  /** Whether it holds bytes from before the run. */
  hadContents = false;
  origins = new RangeMap<number>();
  readonly lost = new RangeMap<Loss>();
  readonly overlaps = new RangeMap<true>();
  private known = false;
  private wiped = { origins: new RangeMap<number>(), by: 0 };
  private readonly caches = new Map<number, Cache>();
  private readonly runs: WriteRuns;

  constructor(
    private readonly recording: Recording,
    readonly id: number,
    public name: string,
  ) {
    this.runs = new WriteRuns(recording);
  }

  /** Whether the file is under the `nfs` model. */
  get hasCaches(): boolean {
    return this.caches.size > 0;
  }

  /** The file itself, then what each locale with a cache would read, then the channels. */
  layers(): Layer[] {
    const buffered = new RangeMap<number>();
    this.runs.eachHeld((start, end, run) => buffered.set(start, end, run));
    return [
      { id: "file", size: this.size, origins: this.origins },
      ...[...this.caches].sort(([a], [b]) => a - b).map(([locale, cache]) => this.viewFrom(locale, cache)),
      { id: "channels", size: buffered.end, origins: buffered },
    ];
  }

  /** The moment that wrote a byte, or the open that found it. */
  originAt(layer: Layer, offset: number): number | undefined {
    let origin: number | undefined;
    layer.origins.each(offset, offset + 1, (_start, _end, found) => (origin = this.runs.writeAt(found, offset)));
    return origin;
  }

  /** With the byte's own write, and not its run. */
  lossAt(offset: number): Loss | undefined {
    const loss = this.lost.get(offset);
    return loss && { ...loss, write: this.runs.writeAt(loss.write, offset) };
  }

  /** Visits the stretches of the file that nobody has written. */
  eachHole(start: number, end: number, visit: (start: number, end: number) => void): void {
    this.origins.eachGap(start, Math.min(end, this.size), (from, to) => this.lost.eachGap(from, to, visit));
  }

  /** Bytes that have been flushed, and are in a cache but not on the server. */
  unsent(): number {
    return [...this.caches.values()].reduce((total, cache) => total + cache.own.count(), 0);
  }

  apply(moment: number): void {
    const { recording } = this;
    const start = recording.offset[moment];
    const end = recording.endOf(moment);
    const cache = recording.cache[moment] > 0 ? this.cacheOf(recording.cache[moment] - 1) : undefined;
    switch (recording.kind(moment)) {
      case "open":
        return this.open(moment, cache);
      case "close":
        if (cache) cache.opens--;
        return;
      case "truncate":
        return this.truncate(moment, start, cache);
      case "write":
        if (this.runs.add(moment)) this.writers.add(recording.locale[moment]);
        return;
      case "flush":
        return this.flush(moment, start, end, cache);
      case "abandon":
        return this.runs.drain(recording.detail[moment], start, end, (from, to, write) =>
          this.lost.set(from, to, { write, by: moment }),
        );
      case "load":
        cache?.origins.copyFrom(this.origins, start, end);
        return cache?.pages.set(start, end, "clean");
      case "send":
        return cache && this.send(moment, start, end, cache);
      case "overlap":
        return this.overlaps.set(start, end, true);
      case "wipe":
        return this.wiped.origins.each(start, end, (from, to, write) =>
          this.lost.set(from, to, { write, by: this.wiped.by }),
        );
      case "rename":
        this.name = recording.textAt(moment);
        return;
      case "remove":
        this.state = "removed";
        return;
      default:
        return;
    }
  }

  private cacheOf(locale: number): Cache {
    let cache = this.caches.get(locale);
    if (!cache) this.caches.set(locale, (cache = new Cache()));
    return cache;
  }

  private viewFrom(locale: number, cache: Cache): Layer {
    const id = String(locale);
    // It would have to open the file first, and so would see the server's bytes.
    if (cache.opens === 0 && cache.own.isEmpty) return { id, size: this.size, origins: this.origins };
    const each: RangeMap<number>["each"] = (start, end, visit) => {
      const stop = Math.min(end, cache.size);
      cache.pages.each(start, stop, (from, to) => cache.origins.each(from, to, visit));
      cache.pages.eachGap(start, stop, (from, to) => this.origins.each(from, to, visit));
    };
    return { id, size: cache.size, origins: { each }, pages: cache.pages };
  }

  private open(moment: number, cache: Cache | undefined): void {
    if (!this.known) {
      this.size = this.recording.length[moment];
      this.hadContents = this.size > 0;
      this.origins.set(0, this.size, moment);
    }
    this.known = true;
    if (!cache) return;
    cache.opens++;
    cache.dropCleanPages();
    cache.size = cache.pages.isEmpty ? this.size : Math.max(cache.size, this.size);
  }

  private truncate(moment: number, size: number, cache: Cache | undefined): void {
    if (size === 0) {
      this.wiped = { origins: this.origins, by: moment };
      this.origins = new RangeMap();
      this.hadContents = false;
    }
    this.origins.clear(size);
    this.overlaps.clear(size);
    this.size = size;
    if (!cache) return;
    cache.origins.clear(size);
    cache.own.clear(size);
    cache.pages.clear(this.pageEnd(size));
    cache.size = size;
  }

  private flush(moment: number, start: number, end: number, cache: Cache | undefined): void {
    const target = cache ?? this;
    this.runs.drain(this.recording.detail[moment], start, end, (from, to, write) =>
      target.origins.set(from, to, write),
    );
    target.size = Math.max(target.size, end);
    if (!cache) return this.lost.clear(start, end);
    cache.own.set(start, end, true);
    cache.pages.set(start - (start % this.recording.run.pageSize), this.pageEnd(end), "dirty");
  }

  private send(moment: number, start: number, end: number, cache: Cache): void {
    cache.own.each(start, end, (from, to) => this.lost.clear(from, to));
    cache.own.eachGap(start, end, (gapStart, gapEnd) => {
      this.origins.each(gapStart, gapEnd, (from, to, write) => {
        const lose = (first: number, last: number): void => this.lost.set(first, last, { write, by: moment });
        cache.origins.eachGap(from, to, lose);
        cache.origins.each(from, to, (first, last, copy) => copy !== write && lose(first, last));
      });
    });
    this.origins.copyFrom(cache.origins, start, end);
    this.size = Math.max(this.size, end);
    cache.own.clear(start, end);
    cache.pages.set(start, this.pageEnd(end), "clean");
  }

  private pageEnd(offset: number): number {
    const { pageSize } = this.recording.run;
    return Math.ceil(offset / pageSize) * pageSize;
  }
}

/** All the files of a run, after some of its moments. */
export class FilePictures {
  private files = new Map<number, FilePicture>();
  private applied = 0;

  constructor(private readonly recording: Recording) {}

  /** Going forward costs only the moments between; going back starts again. */
  after(count: number): ReadonlyMap<number, FilePicture> {
    const { recording } = this;
    if (count < this.applied) {
      this.files = new Map();
      this.applied = 0;
    }
    let file: FilePicture | undefined;
    for (; this.applied < count; this.applied++) {
      const moment = this.applied;
      if (!recording.isFileOperation(moment)) continue;
      const id = recording.file[moment];
      if (file?.id !== id) file = this.files.get(id);
      if (!file) this.files.set(id, (file = new FilePicture(recording, id, recording.fileNames.get(id) ?? "")));
      file.apply(moment);
      const replaced = recording.kind(moment) === "rename" ? this.files.get(recording.from[moment] - 1) : undefined;
      if (replaced) replaced.state = "replaced";
    }
    return this.files;
  }
}
